//! The tracker of any constraint behind one interface. The benchmark `updates` uses it too.

use std::fmt::Debug;

use arcwright::__private::track::Tracks;
use arcwright::__private::track::driver::allocate;
use arcwright::{Declaration, Failure, Scratch, Tracker};
use arcwright_cli::catalog::{Argument, Job, Shape};
use arcwright_cli::data::Cursor;

/// A row and a column. The column is 0 in a collection that is no matrix.
pub type Position = (usize, usize);

/// A constraint that has a tracker, on `i64`.
pub struct Tracked {
    pub declaration: Declaration,
    pub plan: &'static str,
    /// For each argument.
    pub varies: &'static [bool],
    #[allow(dead_code, reason = "the benchmark reads it")]
    pub shapes: &'static [Shape],
    pub track: for<'a> fn(&mut Cursor<'a>) -> Started<'a>,
}

type Started<'a> = Result<Box<dyn AnyTracker<'a> + 'a>, Failure>;

/// A tracker with a list of candidates, which are built beforehand so that the other calls allocate nothing.
pub trait AnyTracker<'a>: Debug {
    /// Adds a candidate that differs at `positions` from the one that it will follow, and gives its number.
    fn add(&mut self, arguments: &mut Cursor<'a>, positions: &[Position]) -> usize;
    fn update(&mut self, candidate: usize) -> Result<u64, Failure>;
    fn reset(&mut self, candidate: usize) -> Result<u64, Failure>;
    fn undo(&mut self);
    fn penalty(&self) -> u64;
    fn outputs(&self) -> Vec<i64>;
    /// The sum over the candidate's changed positions.
    fn conflict(&self, candidate: usize) -> u64;
}

impl Tracked {
    /// Whether an update is O(log n) or better, apart from the touched neighbourhood.
    pub fn is_fast(&self) -> bool {
        self.plan.starts_with("O(1)") || self.plan.starts_with("O(log n)")
    }
}

/// Every constraint that has a tracker, in alphabetical order.
pub fn all() -> Vec<Tracked> {
    macro_rules! tracked {
        // These have no collection that a solver chooses.
        (element_matrix) => {
            None
        };
        (eq_set) => {
            None
        };
        (r#in) => {
            None
        };
        (in_same_partition) => {
            None
        };
        (in_set) => {
            None
        };
        (not_in) => {
            None
        };
        (sum) => {
            None
        };
        (sum_set) => {
            None
        };
        ($name:ident) => {{
            use arcwright_catalog::$name as F;
            Some(Tracked {
                declaration: F::DECLARATION,
                plan: F::UPDATE_PLAN,
                varies: F::__VARIES,
                shapes: shapes(F::__apply_as::<i64>),
                track: |arguments| {
                    start::<F, _, _>(arguments, |it| F::__part(read(F::__apply_as::<i64>, it)))
                },
            })
        }};
    }
    macro_rules! table {
        ($($name:ident,)*) => { vec![$(tracked!($name)),*] };
    }
    arcwright_catalog::__with_constraints!(table).into_iter().flatten().collect()
}

/// The function only lends the type of its arguments.
fn shapes<'a, A: Argument<'a>, R>(_: impl FnOnce(A, Job<'a>, &'a mut Scratch<'a>) -> R) -> &'static [Shape] {
    if let Shape::Arguments(shapes) = A::SHAPE { shapes } else { &[] }
}

fn read<'a, A: Argument<'a>, R>(
    _: impl FnOnce(A, Job<'a>, &'a mut Scratch<'a>) -> R,
    arguments: &mut Cursor<'a>,
) -> A {
    A::read(arguments).expect("arguments that fit the signature")
}

trait FromPosition {
    fn from_position(position: Position) -> Self;
}

impl FromPosition for usize {
    fn from_position((row, _): Position) -> Self {
        row
    }
}

impl FromPosition for Position {
    fn from_position(position: Position) -> Self {
        position
    }
}

struct Typed<'a, F: Tracks<Given, Varying>, Given, Varying> {
    tracker: Tracker<F, Given>,
    candidates: Vec<(Varying, Vec<F::Position>)>,
    read: fn(&mut Cursor<'a>) -> (Given, Varying),
}

fn start<'a, F, Given: 'a, Varying: Copy + 'a>(
    arguments: &mut Cursor<'a>,
    read: fn(&mut Cursor<'a>) -> (Given, Varying),
) -> Started<'a>
where
    F: Tracks<Given, Varying, Position: FromPosition, Outputs: Debug> + 'a,
{
    let (given, varying) = read(arguments);
    let tracker = Tracker::<F, Given>::__start(given, varying, allocate)?;
    Ok(Box::new(Typed { tracker, candidates: Vec::new(), read }))
}

impl<F: Tracks<Given, Varying>, Given, Varying> Debug for Typed<'_, F, Given, Varying> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.tracker.fmt(out)
    }
}

impl<'a, F, Given, Varying: Copy> AnyTracker<'a> for Typed<'a, F, Given, Varying>
where
    F: Tracks<Given, Varying, Position: FromPosition, Outputs: Debug>,
{
    fn add(&mut self, arguments: &mut Cursor<'a>, positions: &[Position]) -> usize {
        let positions = positions.iter().copied().map(F::Position::from_position).collect();
        self.candidates.push(((self.read)(arguments).1, positions));
        self.candidates.len() - 1
    }

    fn update(&mut self, candidate: usize) -> Result<u64, Failure> {
        let (varying, positions) = &self.candidates[candidate];
        self.tracker.update(*varying, positions)
    }

    fn reset(&mut self, candidate: usize) -> Result<u64, Failure> {
        self.tracker.reset(self.candidates[candidate].0)
    }

    fn undo(&mut self) {
        self.tracker.undo();
    }

    fn penalty(&self) -> u64 {
        self.tracker.penalty()
    }

    fn outputs(&self) -> Vec<i64> {
        numbers_in(&self.tracker.outputs())
    }

    fn conflict(&self, candidate: usize) -> u64 {
        let (varying, positions) = &self.candidates[candidate];
        let mut sum = 0_u64;
        for &position in positions {
            sum = sum.saturating_add(self.tracker.conflict(*varying, position));
        }
        sum
    }
}

/// Several outputs are a struct of their own, and `Debug` is all that those have in common.
fn numbers_in(outputs: &dyn Debug) -> Vec<i64> {
    format!("{outputs:?}").split([' ', ',']).filter_map(|word| word.parse().ok()).collect()
}
