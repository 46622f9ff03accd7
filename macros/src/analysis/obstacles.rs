//! What keeps an inner loop from a plan.

use super::facts::Facts;
use super::shapes::{plain_bounds, separate};
use crate::model::{
    Binder, Call, Callee, Expr, Fold, Gather, Node, Op, Query, Relation, Table, Var, Verbatim,
};

/// Most hold the part of the clause that is at fault.
pub enum Obstacle {
    /// The end of a loop that nothing bounds.
    Range(Expr),
    /// Only the logarithm of this algorithm is too much.
    Logarithm(Option<String>),
    /// It is charged for its collections.
    Call(Expr),
    CallOnBoth(Expr),
    PartialCall(Expr),
    Division(Expr),
    /// The test of a look-up, or anything else that may be undefined.
    Missing(Expr),
    Condition(Expr),
    /// One bound too many for the aggregate.
    Bounds(Expr),
    Value(Expr),
    RepeatedKey(Expr),
    /// The length of a list.
    List(Expr),
    Unknown,
}

/// An inner loop as the clause has it.
struct Inner {
    var: Var,
    conditions: Vec<Expr>,
    values: Vec<Expr>,
    is_of_graph: bool,
}

impl Obstacle {
    pub fn culprit(&self) -> Option<&Expr> {
        use Obstacle::*;
        match self {
            Range(part) | Call(part) | CallOnBoth(part) | PartialCall(part) | Division(part)
            | Missing(part) | Condition(part) | Bounds(part) | Value(part) | RepeatedKey(part)
            | List(part) => Some(part),
            Logarithm(_) | Unknown => None,
        }
    }

    pub fn call_to(path: &Verbatim, clause: &Expr) -> Option<Self> {
        let is_it = |part: &Expr| matches!(part.node(), Node::Call(Call { callee: Callee::Function(called), .. }, _) if called == path);
        find(clause, &is_it).map(Self::Call)
    }

    /// Why the last of `loops`, which are from the plan of `clause`, runs again for each item of the others.
    pub fn in_loop(loops: &[Binder], clause: &Expr, facts: &Facts) -> Self {
        let mut found = None;
        let is_outer = |var: &Var| loops[..loops.len() - 1].iter().any(|over| over.var == *var);
        // A plan may have put a loop of its own in the place of the inner one.
        for is_exact in [true, false] {
            let suits = |inner: &Inner| match is_exact {
                true => inner.var == loops[loops.len() - 1].var,
                false => !is_outer(&inner.var),
            };
            found = found.or_else(|| search(clause, facts, &suits));
        }
        found.unwrap_or(Self::Unknown)
    }
}

/// The first obstacle in an inner loop that `suits`.
fn search(expr: &Expr, facts: &Facts, suits: &dyn Fn(&Inner) -> bool) -> Option<Obstacle> {
    let mut inside = facts.clone();
    let mut loops = Vec::new();
    match expr.node() {
        Node::Fold(Fold { op, over, values }) => {
            inside = facts.within(over);
            let (filter, values) = match op {
                Op::All => (over.such_that(values[0].not()).filter, Vec::new()),
                _ => (over.filter.clone(), values.clone()),
            };
            loops.push(Inner { var: over.var, conditions: filter.conjuncts(), values, is_of_graph: false });
        }
        Node::Entry(table, Query::Rows, _) if is_listed_again(table) && !expr.free_vars().is_empty() => {
            return Some(Obstacle::List(expr.clone()));
        }
        _ => {}
    }
    let graph = match expr.node() {
        Node::Measure(graph, _) => Some(graph),
        Node::Entry(table, ..) => match &**table {
            Table::Components(graph) | Table::Paths(graph, _) => Some(graph),
            _ => None,
        },
        _ => None,
    };
    for arcs in graph.iter().flat_map(|graph| &graph.arcs) {
        loops.push(Inner {
            var: arcs.b,
            conditions: arcs.condition.conjuncts(),
            values: Vec::new(),
            is_of_graph: true,
        });
    }
    let own = loops.iter().filter(|inner| suits(inner)).find_map(|inner| inner.obstacle(&inside));
    own.or_else(|| {
        expr.children().iter().filter(|part| part.has_loop()).find_map(|part| search(part, &inside, suits))
    })
}

/// Whether a list has the items that an outer item chooses.
fn is_listed_again(table: &Table) -> bool {
    let Table::List { loops, .. } = table else { return false };
    matches!(loops.as_slice(), [over] if over.end.free_vars().is_empty() && over.filter.free_vars().len() > 1)
}

impl Inner {
    fn is_of_both(&self, part: &Expr) -> bool {
        part.mentions(self.var) && part.free_vars().len() > 1
    }

    fn obstacle(&self, facts: &Facts) -> Option<Obstacle> {
        let parts: Vec<&Expr> = self.conditions.iter().chain(&self.values).gather();
        if !parts.iter().any(|part| self.is_of_both(part)) {
            return None;
        }
        let is_call = |part: &Expr| matches!(part.node(), Node::Call(..)) && !part.is_simple();
        if let Some(call) = parts.iter().find_map(|part| find(part, &|it| is_call(it) && self.is_of_both(it)))
        {
            return Some(Obstacle::CallOnBoth(call));
        }
        let of_both: Vec<&Expr> = self.conditions.iter().filter(|part| self.is_of_both(part)).gather();
        let unserved = of_both.iter().find_map(|part| self.unserved(part)).map(Obstacle::Condition);
        let is_key =
            |part: &Expr| matches!(part.node(), Node::Compare(Relation::Eq, ..)) && self.is_of_both(part);
        let mixed = || self.values.iter().find(|value| self.is_of_both(value)).cloned().map(Obstacle::Value);
        let last = || match self.is_of_graph {
            true => of_both.iter().find_map(|part| find(part, &is_key)).map(Obstacle::RepeatedKey),
            false => of_both.last().filter(|_| of_both.len() > 1).map(|&part| Obstacle::Bounds(part.clone())),
        };
        unserved.or_else(mixed).or_else(|| parts.iter().find_map(|part| undefined(part, facts))).or_else(last)
    }

    /// A comparison in `condition` that does not have the two items on its two sides.
    fn unserved(&self, condition: &Expr) -> Option<Expr> {
        let outside: Vec<Var> = condition.free_vars().iter().copied().filter(|var| *var != self.var).gather();
        let is_apart = |test: &Expr| {
            let bounds = plain_bounds(test, &|term| self.is_of_both(term));
            bounds.iter().all(|bound| separate(bound, self.var, &outside).is_some())
        };
        match condition.node() {
            _ if !self.is_of_both(condition) => None,
            Node::Compare(..) => {
                (!is_apart(condition) && !is_apart(&condition.not())).then(|| condition.clone())
            }
            Node::And(_) | Node::Or(_) | Node::Not(_) | Node::Fold(_) => {
                condition.children().iter().find_map(|part| self.unserved(part))
            }
            _ => Some(condition.clone()),
        }
    }
}

/// The innermost part of `expr` that may be undefined.
fn undefined(expr: &Expr, facts: &Facts) -> Option<Obstacle> {
    match expr.node() {
        _ if facts.is_total(expr) => None,
        Node::Guard(test, ..) if facts.proves(test) => None,
        Node::Guard(test, ..) => Some(Obstacle::Missing(test.clone())),
        Node::Fold(fold) => {
            expr.children().iter().find_map(|part| undefined(part, &facts.within(&fold.over)))
        }
        _ if expr.children().iter().any(|part| !facts.is_total(part)) => {
            expr.children().iter().find_map(|part| undefined(part, facts))
        }
        Node::Arith(..) => Some(Obstacle::Division(expr.clone())),
        Node::Call(..) => Some(Obstacle::PartialCall(expr.clone())),
        _ => Some(Obstacle::Missing(expr.clone())),
    }
}

/// The first part of `expr` that meets `test`.
fn find(expr: &Expr, test: &dyn Fn(&Expr) -> bool) -> Option<Expr> {
    if test(expr) { Some(expr.clone()) } else { expr.children().iter().find_map(|part| find(part, test)) }
}
