//! From the text of one record to its verdict.

use arcwright::{Failure, FailureKind, Scratch};
use arcwright_cli::catalog::Job;
use arcwright_cli::decode::{self, Instance, Results};
use arcwright_cli::error::{Read, ReadError};
use arcwright_cli::large::LargeRecord;
use arcwright_cli::syntax::{Node, Tree};
use arcwright_cli::{Bump, Catalog, Data, Entry};

use crate::input::Record;
use crate::listing::{Extent, Listing};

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
    /// What `--all` or `--json` found.
    pub listing: Option<&'a Listing>,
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
        let mut place = Place::new(self.record.line, self.record.column);
        place.advance(before);
        (place.line, place.column)
    }
}

struct Place {
    line: u64,
    column: u64,
    previous: u8,
}

impl Place {
    fn new(line: u64, column: u64) -> Self {
        Self { line, column, previous: 0 }
    }

    fn advance(&mut self, text: &[u8]) {
        for &byte in text {
            self.line += u64::from(byte == b'\r' || byte == b'\n' && self.previous != b'\r');
            self.column = if matches!(byte, b'\n' | b'\r') { 1 } else { self.column + 1 };
            self.previous = byte;
        }
    }
}

/// The part of a large record around `offset`, which is all that an answer shows, and the offset within it.
fn surroundings(mut place: Place, large: &LargeRecord, offset: usize) -> (Record<Vec<u8>>, usize) {
    const REACH: usize = 1 << 10;
    let mut start = offset.saturating_sub(REACH);
    // A CRLF that is cut in two would count twice.
    start -= usize::from(start > 0 && large.text().get(start - 1..start + 1) == b"\r\n");
    large.text().visit(0..start, |piece| place.advance(piece));
    let text = Ok(large.text().get(start..offset + REACH));
    (Record { line: place.line, column: place.column, text }, offset - start)
}

/// A record whose arguments have been read.
struct Decoded<'a> {
    id: Option<Node<'a>>,
    entry: Option<&'static Entry>,
    /// The first item that lacks too many attributes, or the mistake that ended the reading.
    incomplete: Read<Option<Box<ReadError>>>,
}

/// One thread's memory, reused from record to record.
pub struct Checker {
    tree: Tree,
    work: Work,
}

struct Work {
    catalog: &'static Catalog,
    mode: Results,
    /// Which violations to list, if any.
    extent: Option<Extent>,
    data: Data,
    arena: Bump,
    scratch: Scratch<'static>,
    results: Vec<i128>,
    listing: Listing,
}

impl Checker {
    pub fn new(catalog: &'static Catalog, mode: Results, extent: Option<Extent>) -> Self {
        let (data, arena, scratch, results, listing) = Default::default();
        Self {
            tree: Tree::default(),
            work: Work { catalog, mode, extent, data, arena, scratch, results, listing },
        }
    }

    pub fn answer<'a>(&'a mut self, record: &'a Record<&'a [u8]>) -> Answer<'a> {
        let root = match &record.text {
            Ok(text) => self.tree.parse(text),
            Err(cause) => Err(ReadError::at(0, cause)),
        };
        let decoded = self.work.decode(root, None);
        self.work.answer(record, decoded)
    }

    /// Gives `report` the answer. The text is freed before the check, which needs memory of its own.
    pub fn answer_large(
        &mut self,
        line: u64,
        column: u64,
        large: LargeRecord,
        report: impl FnOnce(&Answer<'_>),
    ) {
        let outline = large.outline();
        let root = self.tree.parse_outline(&outline, &large);
        // An id is repeated whole, and what looked like a list may be an item in the notation.
        let needs_whole_text = match &root {
            Ok(root) => decode::id(*root).is_some_and(Node::has_run),
            Err(error) => large.is_mark(error.offset),
        };
        if needs_whole_text {
            let record = Record { line, column, text: Ok(large.text().get(0..large.text().len())) };
            drop(large);
            return report(&self.answer(&record.borrowed()));
        }
        let mut decoded = self.work.decode(root, Some(&large));
        let place = Place::new(line, column);
        let record = match &mut decoded.incomplete {
            Ok(Some(error)) | Err(error) => {
                let (record, offset) = surroundings(place, &large, large.offset_of(error));
                error.offset = offset;
                record
            }
            Ok(None) => surroundings(place, &large, 0).0,
        };
        drop(large);
        report(&self.work.answer(&record.borrowed(), decoded));
    }
}

impl Work {
    fn decode<'a>(&mut self, root: Read<Node<'a>>, large: Option<&LargeRecord>) -> Decoded<'a> {
        let id = root.as_ref().ok().and_then(|&root| decode::id(root));
        let mut entry = None;
        let incomplete = root.and_then(Instance::new).and_then(|instance| {
            let found = *entry.insert(instance.constraint(self.catalog)?);
            instance.with_runs(large).arguments(found, self.mode, &mut self.data)
        });
        Decoded { id, entry, incomplete }
    }

    #[inline]
    fn answer<'a>(&'a mut self, record: &'a Record<&'a [u8]>, decoded: Decoded<'a>) -> Answer<'a> {
        let Decoded { id, entry, incomplete } = decoded;
        let outcome = match incomplete {
            Ok(None) => self.check(entry.expect("only a known constraint has arguments")),
            Ok(Some(item)) => Outcome::Incomplete(item),
            Err(error) => Outcome::Unreadable(error),
        };
        let computed = self.mode == Results::Ignored && matches!(outcome, Outcome::Holds);
        let is_listed =
            entry.zip(self.extent).is_some_and(|(entry, extent)| self.list(entry, &outcome, extent));
        let listing = is_listed.then_some(&self.listing);
        let results = computed.then_some(&self.results[..]);
        Answer { record, id, entry, data: &self.data, results, outcome, listing }
    }

    /// Tells whether the outcome has a listing.
    fn list(&mut self, entry: &Entry, outcome: &Outcome, extent: Extent) -> bool {
        self.listing = match outcome {
            Outcome::Holds => Listing::satisfied(),
            Outcome::Fails(failure) if failure.kind() != FailureKind::Undefined => {
                Listing::new(entry, &self.data, failure.kind(), extent, &mut self.arena, &mut self.scratch)
            }
            _ => return false,
        };
        true
    }

    fn check(&mut self, entry: &Entry) -> Outcome {
        let unreadable = |cause| Outcome::Unreadable(ReadError::at(0, cause));
        self.arena.reset();
        self.results.resize(if self.mode == Results::Ignored { entry.results().count() } else { 0 }, 0);
        let job = if self.results.is_empty() { Job::Check } else { Job::Eval(&mut self.results) };
        match entry.apply(&self.data, &self.arena, job, &mut self.scratch) {
            Some(Ok(())) => Outcome::Holds,
            Some(Err(failure)) if failure.kind() == FailureKind::ScratchTooSmall => {
                unreadable("there is not enough memory to check the instance")
            }
            Some(Err(failure)) => Outcome::Fails(failure),
            None => unreadable("an integer does not fit the type of its argument"),
        }
    }
}
