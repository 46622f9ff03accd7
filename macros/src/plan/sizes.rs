//! Bounds on sizes, from which `scratch_len` is made. They are written in terms of one number, the size of
//! the largest collection, where the rows of a nested collection count together.

use super::{Code, Name, Planner, cost};
use crate::model::{Arith, Binder, Expr, Fold, Node, Op, Place, Query, Table, Unary};

const MOST: Code = Code::Name(Name::Most);

impl Planner<'_> {
    /// A `usize` that `size` never exceeds, for use in [`reserve`](Self::reserve).
    pub fn most(&mut self, size: &Expr) -> Code {
        self.bounded(size).unwrap_or_else(|| {
            let mut is_scalar = size.is_simple() && !size.has_loop();
            size.for_each(&mut |part| {
                is_scalar &= part.places().iter().all(|place| place.steps().is_empty())
            });
            if is_scalar && size.free_vars().is_empty() {
                self.magnitudes.push(size.clone());
                return MOST;
            }
            Code::Number(u32::MAX.into())
        })
    }

    /// The same for the iterations of nested loops.
    pub fn most_rows(&mut self, loops: &[Binder]) -> Code {
        let facts = self.facts.clone();
        let mut most = Code::usize(1);
        for (depth, over) in loops.iter().enumerate() {
            let here = self.most(&over.end);
            let is_own_row = matches!(over.end.node(), Node::Len(place) if place.steps().last().is_some_and(|(_, position)| {
                depth > 0 && *position.node() == Node::Var(loops[depth - 1].var)
            }));
            let shares = is_own_row && cost::degree(&loops[..=depth]) == cost::degree(&loops[..depth]);
            most = if depth == 0 || shares && depth == 1 { here } else { most.saturating_mul(here) };
            self.facts = self.facts.within(over);
        }
        self.facts = facts;
        most
    }

    /// The same, if the sizes of the arguments bound it.
    pub fn bounded(&mut self, size: &Expr) -> Option<Code> {
        let larger = |a: Code, b: Code| if a == b { a } else { Code::call("memory::larger", [a, b]) };
        let by_form = match size.node() {
            Node::Int(value) => Some(Code::Number(*value.clamp(&0, &u32::MAX.into()) as u128)),
            Node::Undefined(..) => Some(Code::usize(0)),
            Node::Len(_) => Some(MOST),
            Node::Var(var) => self.facts.range(*var).cloned().and_then(|(_, end)| self.bounded(&end)),
            Node::Unary(Unary::Size, count) => self.bounded(count),
            Node::Unary(Unary::FromBool | Unary::Sign, _) => Some(Code::usize(1)),
            Node::Arith(Arith::Add, a, b) => self.both(a, b, Code::saturating_add),
            Node::Arith(Arith::Mul, a, b) if self.is_natural(a) || self.is_natural(b) => {
                self.both(a, b, Code::saturating_mul)
            }
            Node::Arith(Arith::Sub | Arith::Div | Arith::DivEuclid, a, b) if self.is_natural(b) => {
                self.bounded(a)
            }
            Node::Arith(Arith::Min, a, b) => self.bounded(a).or_else(|| self.bounded(b)),
            Node::If(test, a, b) | Node::Guard(test, a, b) => {
                let outer = self.facts.clone();
                self.facts.assume(test);
                let then = self.bounded(a);
                self.facts = outer;
                then.zip(self.bounded(b)).map(|(a, b)| larger(a, b))
            }
            Node::Arith(Arith::Max, a, b) | Node::OrElse(a, b) => self.both(a, b, larger),
            Node::Fold(fold) => self.bounded_fold(fold),
            Node::Entry(table, query, _) => self.bounded_entry(table, query),
            _ => None,
        };
        let lengths =
            self.description.params.iter().enumerate().filter(|(_, param)| param.shape.is_collection());
        by_form.or_else(|| {
            lengths
                .map(|(nth, _)| Place::Param(nth).len())
                .any(|len| self.facts.at_most(size, &len))
                .then_some(MOST)
        })
    }

    fn is_natural(&self, expr: &Expr) -> bool {
        self.facts.at_most(&Expr::int(0), expr)
    }

    fn both(&mut self, a: &Expr, b: &Expr, combine: impl Fn(Code, Code) -> Code) -> Option<Code> {
        Some(combine(self.bounded(a)?, self.bounded(b)?))
    }

    fn bounded_fold(&mut self, Fold { op, over, values }: &Fold) -> Option<Code> {
        match op {
            Op::Count | Op::CountDistinct => self.bounded(&over.end),
            Op::Min | Op::Max | Op::First => {
                self.facts.enter(over.var, Some((&over.start, &over.end)));
                let most = self.bounded(&values[0]);
                self.facts.leave();
                most
            }
            _ => None,
        }
    }

    fn bounded_entry(&mut self, table: &Table, query: &Query) -> Option<Code> {
        match (table, query) {
            (Table::Ordered { over, .. }, _) => self.bounded(&over.end),
            (Table::List { loops, .. }, Query::Rows) => Some(self.most_rows(loops)),
            (Table::List { loops, .. }, Query::Position(nth)) => self.bounded(&loops[*nth].end),
            (Table::Components(graph), Query::Rows)
            | (Table::Components(graph) | Table::Paths(graph, _), Query::Members(_) | Query::Member(_)) => {
                self.bounded(&graph.sides.iter().fold(Expr::int(0), |sum, side| sum.plus(&side.len)))
            }
            (Table::Run(automaton), Query::Written(nth)) => Some(
                self.bounded(&automaton.over.end)?
                    .saturating_mul(Code::usize(automaton.writes_per_step(*nth))),
            ),
            _ => None,
        }
    }
}

/// For each collection that `clauses` measure, its number of items, over all the items that hold one.
pub fn totals(clauses: &[Expr]) -> Vec<Expr> {
    let mut totals: Vec<Expr> = Vec::new();
    for clause in clauses {
        clause.for_each(&mut |part| {
            if let Node::Len(place @ (Place::Item(..) | Place::Field(..) | Place::Constant(_))) = part.node()
            {
                let (loops, any) = place.everywhere();
                let total = loops.into_iter().rev().fold(any.len(), |inner, over| Expr::sum(over, inner));
                if !totals.iter().any(|known| known.same(&total)) {
                    totals.push(total);
                }
            }
        });
    }
    totals
}
