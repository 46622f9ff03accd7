//! Takes apart the filter of a fold that stands in a loop, and picks the index that answers it.

use super::universe::universe;
use crate::analysis::Facts;
use crate::model::{Binder, Expr, Fold, Gather, Linear, Op, Relation, Var};

/// Bounds from outside, both included, on an expression of the item.
#[derive(Clone)]
pub struct Bounded {
    pub item: Expr,
    pub low: Option<Expr>,
    pub high: Option<Expr>,
}

pub struct Filter {
    /// From 0, with the conditions on the item alone.
    pub items: Binder,
    /// The conditions that do not depend on the item.
    pub gate: Vec<Expr>,
    /// Expressions of the item, and the values from outside that they must equal.
    pub keys: Vec<Expr>,
    pub wanted: Vec<Expr>,
    pub bounds: Vec<Bounded>,
    /// The conditions that are none of those.
    pub others: Vec<Expr>,
}

/// How an index finds the items, among those with the wanted keys.
pub enum Locator {
    Classes,
    Sequence(Bounded),
    Axis(Bounded),
    /// `start <= point < end`.
    Cover {
        start: Expr,
        end: Expr,
        point: Expr,
    },
}

pub struct Index {
    pub locator: Locator,
    /// For `any`: a single further bound, which the extreme of its expression decides.
    pub beyond: Option<Bounded>,
}

/// The condition as `item relation outside`, where `item` has `var` and none of `varying`.
pub fn separate(condition: &Expr, var: Var, varying: &[Var]) -> Option<(Expr, Relation, Expr)> {
    Linear::separate(condition, |term| term.mentions(var)).filter(|(item, ..)| !item.mentions_any(varying))
}

/// Whether two sums differ only in the order of their terms.
pub fn is_equal(a: &Expr, b: &Expr) -> bool {
    let difference = Linear::difference(a, b);
    difference.terms.is_empty() && difference.constant == 0
}

impl Bounded {
    pub fn negated(self) -> Self {
        let negated = |expr: Expr| Linear::of(&expr).negated().expr();
        Self { item: negated(self.item), low: self.high.map(negated), high: self.low.map(negated) }
    }

    fn is_single(&self) -> bool {
        self.low.is_none() || self.high.is_none()
    }
}

impl Filter {
    /// `varying` are the variables for which one index must serve.
    pub fn of(fold @ Fold { over, .. }: &Fold, varying: &[Var], facts: &Facts) -> Option<Self> {
        let mut filter = Self {
            items: Binder { start: Expr::int(0), filter: Expr::bool(true), ..over.clone() },
            gate: Vec::new(),
            keys: Vec::new(),
            wanted: Vec::new(),
            bounds: Vec::new(),
            others: Vec::new(),
        };
        let parts: Vec<Expr> = fold.values.iter().chain([&over.filter]).cloned().gather();
        let (start, end) = universe(over, &parts, varying, facts)?;
        let position = over.var.expr();
        if (&start, &end) != (&over.start, &over.end) {
            let low = Some(over.start.clone()).filter(|low| *low != start);
            let high = Some(&over.end).filter(|high| **high != end).map(|end| end.offset(-1));
            filter.bounds.push(Bounded { item: position.clone(), low, high });
        }
        filter.items.end = end;
        let mut own =
            Vec::from_iter((start.as_int() != Some(0)).then(|| start.compare(Relation::Le, &position)));
        for condition in over.filter.conjuncts() {
            match separate(&condition, over.var, varying) {
                _ if !condition.mentions(over.var) => filter.gate.push(condition),
                _ if !condition.mentions_any(varying) => own.push(condition),
                Some((item, Relation::Eq, outside)) => {
                    filter.keys.push(item);
                    filter.wanted.push(outside);
                }
                Some((_, Relation::Ne, _)) | None => filter.others.push(condition),
                Some((item, relation, outside)) => filter.bound(item, relation, &outside),
            }
        }
        // `&&` without a branch would read the items before the start.
        filter.items.filter = match own.split_first() {
            Some((from, rest)) if start.as_int() != Some(0) => {
                from.guard(&Expr::and(rest.to_vec()), &Expr::bool(false))
            }
            _ => Expr::and(own),
        };
        Some(filter)
    }

    fn bound(&mut self, item: Expr, relation: Relation, outside: &Expr) {
        let mut new = match relation {
            Relation::Lt => Bounded { item, low: None, high: Some(outside.offset(-1)) },
            Relation::Le => Bounded { item, low: None, high: Some(outside.clone()) },
            Relation::Gt => Bounded { item, low: Some(outside.offset(1)), high: None },
            _ => Bounded { item, low: Some(outside.clone()), high: None },
        };
        let opposite = new.clone().negated();
        if self.bounds.iter().any(|known| is_equal(&known.item, &opposite.item)) {
            new = opposite;
        }
        let Some(known) = self.bounds.iter_mut().find(|known| is_equal(&known.item, &new.item)) else {
            return self.bounds.push(new);
        };
        known.low = known.low.take().into_iter().chain(new.low).reduce(|a, b| a.greatest(&b));
        known.high = known.high.take().into_iter().chain(new.high).reduce(|a, b| a.least(&b));
    }

    /// The items that have the wanted keys, whatever the bounds and the other conditions.
    pub fn keyed_items(&self) -> Binder {
        let keys = self.keys.iter().zip(&self.wanted).map(|(key, wanted)| key.compare(Relation::Eq, wanted));
        self.items.such_that(Expr::and(self.gate.iter().cloned().chain(keys)))
    }

    /// Whether at most one item has the wanted keys.
    pub fn is_unique(&self, facts: &Facts) -> bool {
        !self.keys.is_empty() && facts.is_distinct(&self.items, &self.keys)
    }

    /// The bounds, if the fold counts or looks for items by those on just two expressions.
    pub fn rectangle(&self, op: Op) -> Option<&[Bounded; 2]> {
        let is_counted = matches!(op, Op::Any | Op::Count) && self.others.is_empty();
        self.bounds.as_slice().try_into().ok().filter(|_| is_counted)
    }

    /// The index for this filter and aggregate, if there is one.
    pub fn index(&self, Fold { op, values, .. }: &Fold, varying: &[Var]) -> Option<Index> {
        let is_own = *op == Op::First || !values.iter().any(|value| value.mentions_any(varying));
        if !self.others.is_empty() || !is_own {
            return None;
        }
        let along = |bounded: &Bounded| match self.keys.is_empty() && bounded.item == self.items.var.expr() {
            true => Locator::Sequence(bounded.clone()),
            false => Locator::Axis(bounded.clone()),
        };
        let (locator, beyond) = match self.bounds.as_slice() {
            [] => (Locator::Classes, None),
            [only] if *op == Op::Any && only.is_single() => (Locator::Classes, Some(only.clone())),
            [only] => (along(only), None),
            [a, b] => match [a.clone(), a.clone().negated()].iter().find_map(|a| cover(a, b, varying)) {
                Some(cover) => (cover, None),
                None if *op == Op::Any && b.is_single() => (along(a), Some(b.clone())),
                None if *op == Op::Any && a.is_single() => (along(b), Some(a.clone())),
                None => return None,
            },
            _ => return None,
        };
        let is_served = match op {
            Op::CountDistinct => matches!(locator, Locator::Classes | Locator::Cover { .. }),
            Op::Distinct => matches!(locator, Locator::Sequence(_)),
            _ => true,
        };
        is_served.then_some(Index { locator, beyond })
    }
}

/// Reads an upper bound on one expression and a lower bound on another, which move together, as an interval.
fn cover(a: &Bounded, b: &Bounded, varying: &[Var]) -> Option<Locator> {
    let (start, point, end, low) = match (&a.low, &a.high, &b.low, &b.high) {
        (None, Some(high), Some(low), None) => (&a.item, high, &b.item, low),
        (Some(low), None, None, Some(high)) => (&b.item, high, &a.item, low),
        _ => return None,
    };
    let gap = Linear::difference(&point.offset(1), low).expr();
    (!gap.mentions_any(varying)).then(|| Locator::Cover {
        start: start.clone(),
        end: end.plus(&gap),
        point: point.clone(),
    })
}
