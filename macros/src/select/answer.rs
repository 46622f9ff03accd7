//! What a rule gives.

use crate::analysis::shapes::PairSums;
use crate::model::{Expr, Place};
use crate::plan::{Kernel, Term};

pub struct Answer {
    /// A `bool` or a number, or for `Min`, `Max` and `First` an `Option` of a number.
    pub value: Term,
    pub evidence: Evidence,
    /// Whether a plain loop is better, if an index keeps that loop from costing more than its own length.
    pub is_last_resort: bool,
}

/// What the tables behind a value can tell an explanation.
#[derive(Clone, Default)]
pub enum Evidence {
    #[default]
    None,
    /// Of an `Any`: an `Option` of a position that meets the filter.
    Position(Term),
    /// Of a `Distinct`: an `Option` of two positions with equal keys, which count from the given start.
    Repeat(Term, Expr),
    /// The same over pairs: an `Option` of two pairs.
    RepeatedSum(Term, Box<PairSums>),
    /// Of a measure: items that account for it, each an argument and a range of positions in it.
    Vertices(Vec<(Place, Term)>),
    /// Of the length of the longest or the shortest run: its range of positions.
    Run(Term),
}

impl From<Term> for Answer {
    fn from(value: Term) -> Self {
        Self { value, evidence: Evidence::None, is_last_resort: false }
    }
}

impl Answer {
    /// The answer to an `Any`, from a search for a position.
    pub fn found_by(search: Term) -> Self {
        let search = search.once();
        Self::from(search.ask(Kernel::IsSome, [])).with(Evidence::Position(search))
    }

    pub fn with(self, evidence: Evidence) -> Self {
        Self { evidence, ..self }
    }

    pub fn for_last_resort(self) -> Self {
        Self { is_last_resort: true, ..self }
    }
}
