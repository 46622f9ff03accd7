//! Orders of cost, in the total size `n` of the arguments.

use std::fmt;

use crate::model::{Arith, Binder, Expr, Fold, Linear, Node, Op, Place, Query, Table, Var};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub degree: u8,
    pub log: bool,
    /// Whether the pairs that a geometric plan finds come on top.
    pub pairs: bool,
}

impl Cost {
    pub const CONSTANT: Self = Self { degree: 0, log: false, pairs: false };
    pub const LOG: Self = Self { log: true, ..Self::CONSTANT };
    pub const LINEAR: Self = Self { degree: 1, ..Self::CONSTANT };
    pub const N_LOG_N: Self = Self { log: true, ..Self::LINEAR };
    pub const QUADRATIC: Self = Self { degree: 2, ..Self::CONSTANT };

    pub fn parse(text: &str) -> Option<Self> {
        [Self::LINEAR, Self::N_LOG_N, Self::QUADRATIC].into_iter().find(|cost| cost.to_string() == text)
    }

    pub fn exceeds(self, limit: Self) -> bool {
        (self.degree, self.log) > (limit.degree, limit.log)
    }

    /// The cost of doing both.
    pub fn and(self, other: Self) -> Self {
        Self { pairs: self.pairs || other.pairs, ..self.max(other) }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.degree, self.log) {
            (0, log) => out.write_str(if log { "log n" } else { "1" })?,
            (1, log) => out.write_str(if log { "n log n" } else { "n" })?,
            (degree, log) => write!(out, "n^{degree}{}", if log { " log n" } else { "" })?,
        }
        out.write_str(if self.pairs { " + pairs" } else { "" })
    }
}

/// The power of `n` that bounds the iterations of nested loops, outermost first.
///
/// A loop over what belongs to one item of an outer loop, such as its row or its component, adds nothing:
/// the two together visit each member once.
pub fn degree<'a>(loops: impl IntoIterator<Item = &'a Binder>) -> u8 {
    let mut unspent: Vec<&Binder> = Vec::new();
    let mut degree = 0;
    for over in loops {
        if has_constant_span(over) {
            continue;
        }
        let owners = owners(&over.end);
        let shares =
            |outer: &&Binder| owners.contains(&outer.var) || crosses(outer, over) || crosses(over, outer);
        // Two rows side by side are no longer than either, so one owner is enough.
        match unspent.iter().rposition(shares) {
            Some(owner) => drop(unspent.remove(owner)),
            None => degree += 1,
        }
        unspent.push(over);
    }
    degree
}

fn has_constant_span(over: &Binder) -> bool {
    let at_most_constant = |term: &Expr| match term.node() {
        Node::Arith(Arith::Min, a, b) => a.as_int().or(b.as_int()).is_some(),
        Node::Len(Place::Constant(_)) => true,
        Node::Entry(table, Query::Members(_), _) => {
            matches!(&**table, Table::Paths(_, length) if length.as_int().is_some())
        }
        _ => false,
    };
    Linear::difference(&over.end, &over.start)
        .terms
        .iter()
        .all(|(term, factor)| *factor > 0 && at_most_constant(term))
}

/// The positions whose own collections or components bound `end`.
fn owners(end: &Expr) -> Vec<Var> {
    match end.node() {
        // Paths overlap, and many items may name one row.
        Node::Entry(table, Query::Members(_), _) if matches!(**table, Table::Paths(..)) => Vec::new(),
        Node::Len(place) if place.steps().iter().any(|(_, position)| is_named_by_an_item(position)) => {
            Vec::new()
        }
        Node::Len(_) | Node::Entry(_, Query::Members(_) | Query::Rows, _) => end.free_vars().to_vec(),
        Node::Arith(..) | Node::Guard(..) | Node::If(..) => end.children().iter().flat_map(owners).collect(),
        _ => Vec::new(),
    }
}

fn is_named_by_an_item(position: &Expr) -> bool {
    let is_read = |term: &Expr| matches!(term.node(), Node::Read(..) | Node::OrElse(..) | Node::Fold(_));
    Linear::of(position).terms.iter().any(|(term, _)| is_read(term) && !term.free_vars().is_empty())
}

/// Whether `columns` runs over the width of the matrix whose rows `rows` runs over.
fn crosses(columns: &Binder, rows: &Binder) -> bool {
    let mut found = false;
    columns.end.for_each(&mut |part| {
        if let Node::Fold(Fold { op: Op::Min, over, values }) = part.node() {
            found |= over.end == rows.end && matches!(values[0].node(), Node::Len(_));
        }
    });
    found
}
