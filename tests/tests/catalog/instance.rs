//! One instance of any constraint, and the ways to run it.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;

use arcwright::{Failure, FailureKind, Scratch, Undecided};
use arcwright_cli::catalog::Job;
use arcwright_cli::{Bump, Data, Entry};

use crate::value::{Value, write_object};

/// `Ok` if the instance holds.
pub type Verdict = Result<(), FailureKind>;

pub const HOLDS: Verdict = Ok(());
pub const VIOLATED: Verdict = Err(FailureKind::Violated);
pub const INVALID: Verdict = Err(FailureKind::Invalid);

/// The position of an argument, and one of its attributes or else `""`.
pub type Column = (usize, &'static str);

#[derive(Clone)]
pub struct Instance {
    pub entry: &'static Entry,
    pub arguments: Vec<Value>,
}

/// Runs `job` with the thread's growing scratch, which is left dirty by the jobs before it. Gives `None`
/// if an integer does not fit the entry's type.
pub fn apply(entry: &Entry, data: &Data, job: Job<'_>) -> Option<Result<(), Failure>> {
    thread_local! {
        static MEMORY: RefCell<(Bump, Scratch<'static>)> = RefCell::default();
    }
    MEMORY.with_borrow_mut(|(arena, scratch)| {
        arena.reset();
        entry.apply(data, arena, job, scratch)
    })
}

pub fn verdict(outcome: Result<(), Failure>) -> Verdict {
    outcome.map_err(|failure| failure.kind())
}

/// What `holds` must say of an instance for which `check` gives `verdict`.
pub fn as_holds(verdict: Verdict) -> Result<bool, Undecided> {
    match verdict {
        HOLDS => Ok(true),
        VIOLATED | INVALID => Ok(false),
        Err(FailureKind::ScratchTooSmall) => Err(Undecided::ScratchTooSmall),
        Err(_) => Err(Undecided::Undefined),
    }
}

impl Instance {
    pub fn new(entry: &'static Entry, data: &Data) -> Self {
        let mut integers = data.integers.iter().copied();
        let arguments = entry.shapes.iter().map(|&shape| Value::read(shape, &mut integers, &data.names));
        Self { entry, arguments: arguments.collect() }
    }

    pub fn data(&self) -> Data {
        let mut data = Data::default();
        self.arguments.iter().for_each(|argument| argument.write(&mut data));
        data
    }

    pub fn run(&self, job: Job<'_>) -> Result<(), Failure> {
        apply(self.entry, &self.data(), job).expect("integers of 64 bits")
    }

    pub fn verdict(&self) -> Verdict {
        verdict(self.run(Job::Check))
    }

    /// The length of its longest collection.
    pub fn longest(&self) -> usize {
        self.arguments.iter().map(Value::longest).max().unwrap_or(0)
    }

    /// The integers of each argument and attribute.
    pub fn columns(&mut self) -> BTreeMap<Column, Vec<&mut i64>> {
        let mut columns = BTreeMap::<_, Vec<_>>::new();
        for (position, argument) in self.arguments.iter_mut().enumerate() {
            argument.visit("", &mut |name, number| columns.entry((position, name)).or_default().push(number));
        }
        columns
    }

    /// The attributes that number their items, like the `index` of a node.
    pub fn numberings(&mut self) -> Vec<Column> {
        let counts_up = |numbers: &[&mut i64]| numbers.iter().zip(1..).all(|(number, key)| **number == key);
        let columns = self.columns().into_iter();
        let numberings = columns
            .filter(|((_, name), numbers)| !name.is_empty() && numbers.len() > 1 && counts_up(numbers));
        numberings.map(|(column, _)| column).collect()
    }

    pub fn derive_ends(&mut self) {
        self.arguments.iter_mut().for_each(Value::derive_ends);
    }

    /// Its `#[out]` arguments.
    pub fn results(&mut self) -> impl Iterator<Item = &mut i64> {
        let arguments = self.entry.declaration.parameters().zip(&mut self.arguments);
        arguments.filter(|(parameter, _)| parameter.is_out()).map(|(_, argument)| &mut argument.number)
    }

    /// Sets the `#[out]` arguments to what `eval` computes, or leaves them if it fails.
    pub fn evaluate(&mut self) -> Result<(), Failure> {
        let mut computed = vec![0; self.results().count()];
        if !computed.is_empty() {
            self.run(Job::Eval(&mut computed))?;
        }
        for (result, value) in self.results().zip(computed) {
            *result = value.try_into().expect("a result of its argument's type");
        }
        Ok(())
    }

    /// Derives all that the other arguments determine, which gives the instance its best chance to hold.
    pub fn completed(mut self) -> Self {
        self.derive_ends();
        // An instance that no result can satisfy is still one to test.
        let _ = self.evaluate();
        self
    }
}

/// A line for `arcwright check`.
impl fmt::Display for Instance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, r#"{{"constraint":"{}","args":"#, self.entry.name())?;
        write_object(out, self.entry.declaration.parameters().map(|p| p.name()).zip(&self.arguments))?;
        out.write_str("}")
    }
}
