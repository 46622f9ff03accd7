//! Where a run must look for a fault before it goes on.
//!
//! A kernel that runs short of scratch gives a harmless value, but the proofs behind a plan are about the true one.
//! So nothing is read, called or counted by such a value until the run is known to be sound.

use crate::model::{Node, Var};
use crate::plan::{Kernel, Scalar, Step, Term};

#[derive(Default)]
pub struct Trust {
    /// The steps since the last look that may have run short, and those computed from them.
    doubtful: Vec<Var>,
}

impl Trust {
    /// Whether to look before `term`. If so, every step so far can be trusted afterwards.
    pub fn looks_before(&mut self, term: &Term) -> bool {
        let must_look = self.is_doubtful(term) && !is_harmless(term) && !self.is_built_on_tables(term);
        if must_look {
            self.clear();
        }
        must_look
    }

    pub fn note(&mut self, step: &Step) {
        let is_deferred = matches!(&step.term, Term::Apply(operator) if matches!(operator.kernel, Kernel::LazyWithScratch | Kernel::RememberedWithScratch));
        if self.is_doubtful(&step.term) || !is_deferred && step.term.has(&|part| part.hold().is_some()) {
            self.doubtful.push(step.var);
        }
    }

    pub fn clear(&mut self) {
        self.doubtful.clear();
    }

    fn is_doubtful(&self, term: &Term) -> bool {
        !self.doubtful.is_empty()
            && term.has(&|part| match part {
                Term::Name(var) => self.doubtful.contains(var),
                Term::Scalar(scalar) => scalar.expr.mentions_any(&self.doubtful),
                _ => false,
            })
    }

    /// A kernel that takes a table copes with one that ran short.
    fn is_built_on_tables(&self, term: &Term) -> bool {
        let Term::Apply(operator) = term else { return false };
        let is_sound = |operand: &Term| {
            is_table(operand) || !self.is_doubtful(operand) || self.is_built_on_tables(operand)
        };
        term.hold().is_some()
            && operator.kernel != Kernel::ForceWithScratch
            && operator.operands.iter().all(is_sound)
    }
}

fn is_table(term: &Term) -> bool {
    match term {
        Term::Apply(operator) => {
            matches!(operator.kernel, Kernel::Borrow | Kernel::Deref | Kernel::Some)
                && is_table(&operator.operands[0])
        }
        _ => matches!(term, Term::Name(_)),
    }
}

/// Whether it is only arithmetic, and questions that any table can answer.
fn is_harmless(term: &Term) -> bool {
    use Kernel::{
        Accepted, Borrow, Counter, Excess, Get, GreatestOfClasses, Gt, Invoke, IsDistinct, IsNone, IsSome,
        LeastOfClasses, Not, Part, Rows, Size, SumOfClasses,
    };
    !term.has(&|part| match part {
        Term::Name(_) | Term::Constant(_) | Term::Tuple(_) | Term::Array(_) => false,
        Term::Scalar(Scalar { expr, .. }) => {
            let mut reads = false;
            expr.for_each(&mut |part| {
                reads |= matches!(part.node(), Node::Call(..))
                    || part.places().iter().any(|place| !place.steps().is_empty());
            });
            reads
        }
        Term::Apply(operator) => !matches!(
            operator.kernel,
            Accepted
                | Borrow
                | Counter
                | Excess
                | Get
                | GreatestOfClasses
                | Gt
                | Invoke
                | IsDistinct
                | IsNone
                | IsSome
                | LeastOfClasses
                | Not
                | Part
                | Rows
                | Size
                | SumOfClasses
        ),
        _ => true,
    })
}
