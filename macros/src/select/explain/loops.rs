//! What the words for an aggregate have to say of its loops.

use super::sides::{place_of, sides_of};
use crate::analysis::Facts;
use crate::model::{Arith, Binder, Expr, Fold, Gather, Linear, Node, Op, Place, Query, Relation, Unary};

/// An aggregate of aggregates of the same kind, as one.
pub struct Nest {
    /// Outermost first.
    pub loops: Vec<Binder>,
    pub values: Vec<Expr>,
}

impl Nest {
    pub fn of(Fold { op, over, values }: &Fold) -> Self {
        let continues = |inner: &&Fold| inner.op == *op && *op != Op::CountDistinct;
        if let Some(inner) = values.first().and_then(Expr::as_fold).filter(continues) {
            return Self::of(inner).inside(over);
        }
        // An extreme of extremes leaves out the loops that have no item.
        if let Some(Node::OrElse(inner, _)) = values.first().map(Expr::node)
            && let Some(inner) = inner.as_fold().filter(continues).filter(|_| *op != Op::First)
            && let Some((last, others)) = over.filter.conjuncts().split_last()
            && last.same(&Expr::any(inner.over.clone()))
        {
            return Self::of(inner).inside(&Binder { filter: Expr::and(others.to_vec()), ..over.clone() });
        }
        Self { loops: vec![over.clone()], values: values.clone() }
    }

    /// The loops of a count, or of a sum of counts.
    pub fn of_count(expr: &Expr) -> Option<Self> {
        match expr.as_fold()? {
            count @ Fold { op: Op::Count, .. } => Some(Self::of(count)),
            Fold { op: Op::Sum, over, values } => Some(Self::of_count(&values[0])?.inside(over)),
            _ => None,
        }
    }

    /// The loops of a search, and of the searches that end its filter.
    pub fn of_search(over: &Binder) -> Self {
        let mut parts = over.filter.conjuncts();
        match parts.pop().as_ref().and_then(Expr::as_fold) {
            Some(Fold { op: Op::Any, over: inner, .. })
                if inner.end.mentions(over.var) && inner.of.is_some() =>
            {
                Self::of_search(inner).inside(&Binder { filter: Expr::and(parts), ..over.clone() })
            }
            _ => Self { loops: vec![over.clone()], values: Vec::new() },
        }
    }

    fn inside(mut self, over: &Binder) -> Self {
        self.loops.insert(0, over.clone());
        self
    }

    pub fn filter(&self) -> Expr {
        Expr::and(self.loops.iter().map(|over| over.filter.clone()))
    }

    /// Whether each loop runs over the members of an item of the one before.
    pub fn is_of_members(&self) -> bool {
        self.loops.windows(2).all(|pair| {
            let row = pair[1].of.as_ref().and_then(|of| of.steps().pop());
            row.is_some_and(|(_, position)| *position == pair[0].var.expr())
        })
    }

    /// The loops whose ranges have to be stated.
    pub fn partial(&self, facts: &Facts) -> Vec<&Binder> {
        let read = [&self.values[..], &[self.filter()]].concat();
        self.loops.iter().filter(|over| !goes_without_saying(over, &read, facts)).gather()
    }
}

/// Whether a loop takes every position at which the items exist that its filter and `values` read.
pub fn goes_without_saying(over: &Binder, values: &[Expr], facts: &Facts) -> bool {
    let mut reads: Vec<(Expr, Expr)> = Vec::new();
    for value in values.iter().chain([&over.filter]) {
        value.for_each(&mut |part| {
            let steps = part.node().places().into_iter().flat_map(Place::steps);
            let own = steps.filter(|(_, position)| position.mentions(over.var));
            reads.extend(own.map(|(collection, position)| (collection.len(), position.clone())));
        });
    }
    let is_outside = |at: &Expr| {
        reads.iter().any(|(len, position)| {
            let position = position.substitute(over.var, at);
            let is_at_most = |a: &Expr, b: &Expr| {
                let gap = Linear::difference(b, a);
                if gap.terms.is_empty() { gap.constant >= 0 } else { facts.at_most(a, b) }
            };
            is_at_most(len, &position) || is_at_most(&position, &Expr::int(-1))
        })
    };
    // The members of a component stand as `nodes[_]`, which claims no range.
    let is_of_members = matches!(over.end.node(), Node::Entry(_, Query::Members(_), _));
    (over.start.as_int() == Some(0) || is_outside(&over.start.offset(-1)))
        && (is_of_members || limits(&over.end).iter().all(is_outside))
}

/// The expressions of which `end` is the least.
fn limits(end: &Expr) -> Vec<Expr> {
    match (bare(end).node(), bare(end).split_constant()) {
        (Node::Arith(Arith::Min, a, b), _) => [limits(a), limits(b)].concat(),
        (_, (Some(base), by)) if by < 0 => limits(base).iter().map(|limit| limit.offset(by)).gather(),
        _ => vec![bare(end).clone()],
    }
}

/// An end of a loop, without what only keeps it defined and at least 0.
pub fn bare(end: &Expr) -> &Expr {
    match end.node() {
        Node::Unary(Unary::Size, inner) => bare(inner),
        Node::Arith(Arith::Max, inner, zero) if zero.as_int() == Some(0) => bare(inner),
        Node::Guard(_, inner, missing) if matches!(missing.node(), Node::Undefined(..)) => bare(inner),
        _ => end,
    }
}

/// The collection and the value, if a loop looks for one in the other.
pub fn membership(over: &Binder) -> Option<(Place, Expr)> {
    let (Relation::Eq, a, b) = sides_of(&over.filter)? else { return None };
    let (member, wanted) = if a.mentions(over.var) { (a, b) } else { (b, a) };
    let Place::Item(collection, position) = place_of(&member)? else { return None };
    let is_fixed = !wanted.mentions(over.var) && !collection.len().mentions(over.var);
    (is_fixed && position == over.var.expr()).then(|| ((*collection).clone(), wanted))
}
