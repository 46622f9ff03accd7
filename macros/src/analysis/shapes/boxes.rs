//! Conditions that hold only where two intervals or boxes overlap.

use super::distances::plain_bounds;
use super::pairs::Pairs;
use super::parted::Parted;
use crate::analysis::{Facts, is_among, negative};
use crate::model::{Arith, Binder, Expr, Fold, Gather, Linear, Node, Op, Relation};

/// The half-open interval of the item `a` on one axis.
#[derive(Clone)]
pub struct Span {
    pub start: Expr,
    pub end: Expr,
    /// Whether it stands for an equality.
    pub is_point: bool,
}

impl Span {
    /// Reads `start(a) < end(b)`, `start(b) < end(a)` or `k(a) == k(b)`.
    fn of(condition: &Expr, pairs: &Pairs) -> Option<Self> {
        if let Node::Compare(Relation::Eq, a, b) = condition.node() {
            let parted = Parted::of(&Linear::difference(a, b), pairs.vars())?;
            let key = parted.key().filter(|_| parted.rest.constant == 0)?.expr();
            return Some(Self { end: key.offset(1), start: key, is_point: true });
        }
        let Parted { ends: [mut start, mut end], rest } = Parted::of(&negative(condition)?, pairs.vars())?;
        if start.terms[0].1 < 0 {
            std::mem::swap(&mut start, &mut end);
        }
        end.add(&rest.expr(), 1);
        Some(Self { start: start.expr(), end: end.negated().expr(), is_point: false })
    }
}

pub struct Boxes {
    pub pairs: Pairs,
    pub filter: Expr,
    pub spans: Vec<Span>,
    /// The axes of the item `a`, if they are the items of a collection. There is then one span.
    pub axes: Option<Binder>,
    /// Whether the condition asks for nothing but the overlap and the filter.
    pub is_exact: bool,
}

impl Boxes {
    pub fn of(pairs: &Pairs) -> Option<Self> {
        let conditions = pairs.condition.conjuncts();
        conditions
            .iter()
            .find_map(|condition| Self::zipped(pairs, condition))
            .or_else(|| Self::listed(pairs, &conditions))
    }

    fn listed(pairs: &Pairs, conditions: &[Expr]) -> Option<Self> {
        let is_of_both = |term: &Expr| pairs.vars().iter().all(|&var| term.mentions(var));
        let expanded: Vec<Expr> =
            conditions.iter().flat_map(|condition| plain_bounds(condition, &is_of_both)).gather();
        let (filter, others) = pairs.filter(&expanded);
        let (mut spans, mut is_exact) = (Vec::new(), true);
        for (nth, condition) in others.iter().enumerate() {
            let mirror = pairs.mirrored(condition);
            match Span::of(condition, pairs).filter(|_| is_among(&mirror, &others)) {
                // The earlier one gave this axis.
                Some(_) if is_among(&mirror, &others[..nth]) => {}
                Some(span) => spans.push(span),
                None => is_exact = false,
            }
        }
        let has_interval = spans.iter().any(|span| !span.is_point);
        has_interval.then(|| Self { pairs: pairs.clone(), filter, spans, axes: None, is_exact })
    }

    /// `a.zip(b).all(..)`.
    fn zipped(pairs: &Pairs, condition: &Expr) -> Option<Self> {
        let failing = condition.not();
        let Node::Fold(Fold { op: Op::Any, over, .. }) = failing.node() else { return None };
        let is_of_one_end = |len: &Expr| !pairs.vars().iter().all(|&var| len.mentions(var));
        let is_shortest = match over.end.node() {
            Node::Arith(Arith::Min, a, b) => is_of_one_end(a) && is_of_one_end(b),
            _ => is_of_one_end(&over.end),
        };
        let mut boxes = Self::listed(pairs, &over.filter.not().conjuncts())?;
        boxes.spans.retain(|span| !span.is_point);
        boxes.spans.truncate(1);
        let axes = Binder { var: over.var, ..Binder::new(Expr::int(0), pairs.on_loop(&over.end)) };
        (is_shortest && over.start.as_int() == Some(0)).then_some(Self {
            axes: Some(axes),
            is_exact: false,
            ..boxes
        })
    }

    pub fn has_one_axis(&self) -> bool {
        self.spans.len() == 1 && self.axes.is_none()
    }

    /// Whether the graph joins exactly the intervals that overlap, of which none is empty.
    pub fn is_interval_graph(&self, facts: &Facts) -> bool {
        let [Span { start, end, .. }] = self.spans.as_slice() else { return false };
        let is_proper = start.compare(Relation::Lt, end);
        self.is_exact
            && self.pairs.is_two_way()
            && (is_among(&is_proper, &self.filter.conjuncts())
                || facts.within(&self.pairs.a).proves(&is_proper))
    }
}
