//! From the text of one record to its verdict.

use arcwright::{Failure, FailureKind, Scratch};
use arcwright_cli::catalog::Job;
use arcwright_cli::decode::{self, Instance, Results};
use arcwright_cli::error::{Read, ReadError};
use arcwright_cli::syntax::{Node, Tree};
use arcwright_cli::{Bump, Catalog, Data, Entry};

use crate::input::Record;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    Violated,
    Invalid,
    Undefined,
    Error,
}

impl Verdict {
    pub const ALL: [Self; 5] = [Self::Holds, Self::Violated, Self::Invalid, Self::Undefined, Self::Error];

    pub fn name(self) -> &'static str {
        ["holds", "violated", "invalid", "undefined", "error"][self as usize]
    }

    pub fn exit_status(self) -> u8 {
        match self {
            Self::Holds => 0,
            Self::Violated | Self::Invalid | Self::Undefined => 1,
            Self::Error => 2,
        }
    }
}

pub enum Outcome {
    Holds,
    Fails(Failure),
    /// An item lacks too many attributes to be built, which the report counts as a broken restriction.
    Incomplete(Box<ReadError>),
    Unreadable(Box<ReadError>),
}

/// All that is known of one record.
pub struct Answer<'a> {
    pub record: &'a Record<&'a [u8]>,
    pub id: Option<Node<'a>>,
    pub entry: Option<&'a Entry>,
    pub data: &'a Data,
    /// What `eval` computed.
    pub results: Option<&'a [i128]>,
    pub outcome: Outcome,
}

impl Answer<'_> {
    pub fn verdict(&self) -> Verdict {
        match &self.outcome {
            Outcome::Holds => Verdict::Holds,
            Outcome::Fails(failure) => match failure.kind() {
                FailureKind::Violated => Verdict::Violated,
                FailureKind::Invalid => Verdict::Invalid,
                _ => Verdict::Undefined,
            },
            Outcome::Incomplete(_) => Verdict::Invalid,
            Outcome::Unreadable(_) => Verdict::Error,
        }
    }

    pub fn warning(&self) -> Option<&'static str> {
        let guessed = self.id.is_some_and(|id| !id.is_utf8());
        guessed.then_some("the id is not UTF-8 and was read as Windows-1252; save the file as UTF-8")
    }

    /// The line and the column in the file of a mistake in the record.
    pub fn place(&self, error: &ReadError) -> (u64, u64) {
        let before = self.record.text.as_ref().map_or(&[][..], |text| &text[..error.offset]);
        let (mut line, mut column, mut previous) = (self.record.line, self.record.column, 0);
        for &byte in before {
            line += u64::from(byte == b'\r' || byte == b'\n' && previous != b'\r');
            column = if matches!(byte, b'\n' | b'\r') { 1 } else { column + 1 };
            previous = byte;
        }
        (line, column)
    }
}

/// One thread's memory, reused from record to record.
pub struct Checker {
    tree: Tree,
    work: Work,
}

struct Work {
    catalog: &'static Catalog,
    mode: Results,
    data: Data,
    arena: Bump,
    scratch: Scratch<'static>,
    results: Vec<i128>,
}

impl Checker {
    pub fn new(catalog: &'static Catalog, mode: Results) -> Self {
        let (data, arena, scratch, results) = Default::default();
        Self { tree: Tree::default(), work: Work { catalog, mode, data, arena, scratch, results } }
    }

    pub fn answer<'a>(&'a mut self, record: &'a Record<&'a [u8]>) -> Answer<'a> {
        let root = match &record.text {
            Ok(text) => self.tree.parse(text),
            Err(cause) => Err(ReadError::at(0, cause)),
        };
        let id = root.as_ref().ok().and_then(|&root| decode::id(root));
        let mut entry = None;
        let outcome = root.and_then(Instance::new).and_then(|instance| {
            let found = *entry.insert(instance.constraint(self.work.catalog)?);
            self.work.run(instance, found)
        });
        let outcome = outcome.unwrap_or_else(Outcome::Unreadable);
        let computed = self.work.mode == Results::Ignored && matches!(outcome, Outcome::Holds);
        Answer {
            record,
            id,
            entry,
            data: &self.work.data,
            results: computed.then_some(&self.work.results),
            outcome,
        }
    }
}

impl Work {
    fn run(&mut self, instance: Instance<'_>, entry: &Entry) -> Read<Outcome> {
        if let Some(item) = instance.arguments(entry, self.mode, &mut self.data)? {
            return Ok(Outcome::Incomplete(item));
        }
        self.arena.reset();
        self.results.resize(if self.mode == Results::Ignored { entry.results().count() } else { 0 }, 0);
        let job = if self.results.is_empty() { Job::Check } else { Job::Eval(&mut self.results) };
        match entry.apply(&self.data, &self.arena, job, &mut self.scratch) {
            Some(Ok(())) => Ok(Outcome::Holds),
            Some(Err(failure)) if failure.kind() == FailureKind::ScratchTooSmall => {
                Err(ReadError::at(0, "there is not enough memory to check the instance"))
            }
            Some(Err(failure)) => Ok(Outcome::Fails(failure)),
            None => Err(ReadError::at(0, "an integer does not fit the type of its argument")),
        }
    }
}
