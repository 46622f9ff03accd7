//! One description with a tracker, as the checks see it.

use std::ops::RangeInclusive;

use arcwright::{Failure, Int, Scratch};

pub use crate::instance::Instance;
use crate::records::{KeyOf, Record, SpanOf, narrow};

/// A row and a column. An item of a plain collection is in column 0.
pub type Position = (usize, usize);

/// The collections that may vary, in the types that a tracker takes.
pub struct Candidate<T, K, S: SpanOf> {
    pub xs: Vec<Record<T, K, S>>,
    pub ys: Vec<Record<T, K, S>>,
    pub ns: Vec<T>,
    pub rows: Vec<Vec<T>>,
    pub keys: Vec<K>,
}

impl<T: Int, K: KeyOf, S: SpanOf> Candidate<T, K, S> {
    /// The collections that are not named stay empty.
    pub fn new(instance: &Instance, names: &[&str]) -> Self {
        fn built<X, Y>(is_wanted: bool, items: &[X], build: impl Fn(&X) -> Y) -> Vec<Y> {
            if is_wanted { items.iter().map(build).collect() } else { Vec::new() }
        }
        let (has, number) = (|name| names.contains(&name), |value: &i128| narrow(*value));
        Self {
            xs: built(has("xs"), &instance.xs, |&item| Record::new(item)),
            ys: built(has("ys"), &instance.ys, |&item| Record::new(item)),
            ns: built(has("ns"), &instance.ns, number),
            rows: built(has("rows"), &instance.rows, |row| built(true, row, number)),
            keys: built(has("keys"), &instance.ns, |&value| K::of(value as u32)),
        }
    }
}

/// How a tracker spells a position.
pub trait Place {
    fn of(position: Position) -> Self;
}

impl Place for usize {
    fn of((row, _): Position) -> Self {
        row
    }
}

impl Place for Position {
    fn of(position: Position) -> Self {
        position
    }
}

/// What is asked about a candidate.
pub enum Call<'a> {
    Update(&'a [Position]),
    Undo,
    Reset,
    /// It gives the conflict.
    Conflict(Position),
    /// It gives 1 or 0.
    IsCurrent,
}

/// What a call gave, and what the tracker says after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reply {
    pub outcome: Result<u64, Failure>,
    pub penalty: u64,
    pub result: i64,
}

/// Takes the varying arguments from the instance.
pub type Follower<'a> = Box<dyn FnMut(&Instance, Call<'_>) -> Reply + 'a>;

/// A declaration's functions, with the arguments that do not vary. Each takes the others from an instance.
pub trait Tracked {
    fn track_len(&self, candidate: &Instance) -> usize;
    fn track_in<'a>(&'a self, candidate: &Instance, memory: &'a mut [u64]) -> Result<Follower<'a>, Failure>;
    fn penalty(&self, result: i64, candidate: &Instance, scratch: &mut Scratch<'_>) -> Result<u64, Failure>;
    fn eval(&self, candidate: &Instance, scratch: &mut Scratch<'_>) -> Result<i64, Failure>;
}

pub struct TrackedCase {
    pub seed: u64,
    /// Those of the items' type.
    pub values: RangeInclusive<i128>,
    pub plan: &'static str,
    pub given: fn(&Instance) -> Box<dyn Tracked>,
}
