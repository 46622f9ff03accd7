//! How the iterations of nested loops grow with the total size `n` of the arguments.
//!
//! A loop over what belongs to one item of an outer loop, such as its row or its component, adds nothing: the two
//! together visit each member once.

use super::facts::Facts;
use super::owners::{Owners, apparent_owners, crosses};
use super::sizes::Sizes;
use crate::model::{Arith, Binder, Expr, Linear, Node, Place, Query, Table, Unary, Var};

/// `n` to the power `degree`, times the length of a range that no collection bounds if `values`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Growth {
    pub degree: u8,
    pub values: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reckoning {
    Exact,
    /// The same, except that a range which no collection bounds counts as `n`.
    RangesAsSizes,
    /// As the first release reckoned, which counted a range as `n` and took too many rows for an item's own. An
    /// `at_most` that it accepted must still compile.
    FirstRelease,
}

/// The growth of nested loops, outermost first.
pub fn growth<'a>(
    loops: impl IntoIterator<Item = &'a Binder>,
    sizes: &Sizes<'_>,
    reckoning: Reckoning,
) -> Growth {
    let mut nest = Nest {
        sizes: sizes.with_counts(),
        reckoning,
        owners: Owners::default(),
        unspent: Vec::new(),
        total: Growth::default(),
    };
    loops.into_iter().for_each(|over| nest.enter(over));
    nest.total
}

/// The degree by form alone, where a range counts as `n`.
pub fn degree<'a>(loops: impl IntoIterator<Item = &'a Binder>) -> u8 {
    let Growth { degree, values } = growth(loops, &Sizes::new(&[], &Facts::default()), Reckoning::Exact);
    degree + u8::from(values)
}

/// The most iterations of a loop, if the description states them as a number.
pub fn written_span(over: &Binder) -> Option<i128> {
    let at_most = |term: &Expr| match term.node() {
        Node::Arith(Arith::Min, a, b) => a.as_int().or(b.as_int()),
        Node::Undefined(..) | Node::Len(Place::Constant(_)) => Some(0),
        Node::Entry(table, query, _) => match (&**table, query) {
            (Table::Paths(_, length), Query::Members(_)) => length.as_int(),
            (Table::Groups { over, .. }, _) => written_span(over),
            _ => None,
        },
        _ => None,
    };
    let span = Linear::difference(&over.end, &over.start);
    span.terms.iter().try_fold(span.constant, |sum, (term, factor)| {
        Some(sum.saturating_add(at_most(term).filter(|_| *factor > 0)?.saturating_mul(*factor)))
    })
}

struct Nest<'a> {
    sizes: Sizes<'a>,
    reckoning: Reckoning,
    owners: Owners,
    /// The loops that own no inner one yet, each with the positions that tell its items apart.
    unspent: Vec<(Binder, Vec<Var>)>,
    total: Growth,
}

impl Nest<'_> {
    fn enter(&mut self, over: &Binder) {
        let is_exact = self.reckoning != Reckoning::FirstRelease;
        if written_span(over).is_none() {
            match listed_loops(&over.end).filter(|_| is_exact) {
                Some(loops) => {
                    self.owners.note_list(over.var, &loops);
                    loops.iter().for_each(|inner| self.enter(inner));
                }
                None => self.count(over, is_exact),
            }
        }
        self.sizes.enter(over);
        self.owners.facts = self.sizes.facts().clone();
    }

    fn count(&mut self, over: &Binder, is_exact: bool) {
        let is_of_groups =
            matches!(over.end.node(), Node::Entry(table, ..) if matches!(**table, Table::Groups { .. }));
        let own = match is_exact && over.of.is_none() && (is_of_groups || has_range(&over.end)) {
            true => self.sizes.bound(&over.end).map(|size| size.degree()),
            false => Some(1),
        };
        let own = own.or((self.reckoning == Reckoning::RangesAsSizes).then_some(1));
        let Some(own @ 1..) = own else { return self.total.values |= own.is_none() };
        let owners = if is_exact { self.owners.of_loop(over) } else { apparent_owners(&over.end) };
        let shares = |(outer, vars): &(Binder, Vec<Var>)| {
            let is_own =
                owners.contains(&outer.var) && (!is_exact || vars.iter().all(|var| owners.contains(var)));
            // A row and a column make one cell, but only once: a further loop across visits each cell again.
            let is_first_across = |rows: &Binder| {
                let owners = self.owners.of_loop(rows);
                !is_exact || vars.iter().all(|var| *var == outer.var || owners.contains(var))
            };
            is_own
                || crosses(outer, over) && is_first_across(over)
                || crosses(over, outer) && is_first_across(outer)
        };
        // Two rows side by side are no longer than either, so one owner is enough.
        let owner = self.unspent.iter().rposition(shares).map(|nth| self.unspent.remove(nth).1);
        self.total.degree += own - u8::from(owner.is_some());
        self.unspent.push((over.clone(), [owner.unwrap_or_default(), vec![over.var]].concat()));
    }
}

/// The loops whose items a list holds, if `end` is its length give or take a number.
fn listed_loops(end: &Expr) -> Option<Vec<Binder>> {
    let Node::Entry(table, Query::Rows, _) = end.split_constant().0?.node() else { return None };
    match &**table {
        Table::List { loops, .. } => Some(loops.clone()),
        Table::Ordered { over, .. } => Some(vec![over.clone()]),
        _ => None,
    }
}

/// Whether the length of a range of numbers is part of `end`.
fn has_range(end: &Expr) -> bool {
    match end.node() {
        Node::Unary(Unary::Size, _) => true,
        Node::Arith(_, a, b) | Node::If(_, a, b) | Node::Guard(_, a, b) => has_range(a) || has_range(b),
        _ => false,
    }
}
