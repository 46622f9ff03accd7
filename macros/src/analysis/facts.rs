//! What the restrictions have established, and a small prover over it.

use std::rc::Rc;

use crate::model::{
    Arith, Binder, Call, Callee, Expr, Fold, Gather, Linear, Mapped, Node, Op, Place, PushAll, Query,
    Relation, Rewrite, Table, Unary, Var, sort_few,
};

#[derive(Clone, Debug, Default)]
pub struct Facts {
    known: Rc<Vec<Fact>>,
    /// The positions in scope, each with its start and end.
    ranges: Vec<(Var, Option<(Expr, Expr)>)>,
}

/// A condition that holds for all items of some collections.
#[derive(Clone, Debug)]
struct Fact {
    every: Vec<Var>,
    condition: Expr,
    /// The places that it reads in collections which its loops cover from end to end.
    patterns: Vec<Place>,
}

/// How many bounds a proof may chain.
const PROOF_DEPTH: usize = 5;

impl Facts {
    /// Takes `condition` as true from here on. It has no free variable.
    pub fn assume(&mut self, condition: &Expr) {
        self.assume_for(&[], condition);
    }

    fn assume_for(&mut self, every: &[&Binder], condition: &Expr) {
        for condition in condition.conjuncts() {
            match condition.node() {
                Node::Fold(Fold { op: Op::All, over, values })
                    if over.filter.is_true() && over.whole().is_some() =>
                {
                    self.assume_for(&[every, &[over]].concat(), &values[0]);
                }
                _ => {
                    let is_covered = |(collection, position): (&Place, &Expr)| {
                        every.iter().any(|over| {
                            *position == over.var.expr() && self.at_most(&collection.len(), &over.end)
                        })
                    };
                    let mut patterns = places(&condition);
                    patterns.retain(|place| !every.is_empty() && place.steps().into_iter().all(is_covered));
                    Rc::make_mut(&mut self.known).push(Fact {
                        every: every.mapped(|over| over.var),
                        condition,
                        patterns,
                    });
                }
            }
        }
    }

    pub fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) {
        self.ranges.push((var, range.map(|(start, end)| (start.clone(), end.clone()))));
    }

    pub fn leave(&mut self) {
        self.ranges.pop();
    }

    /// These facts, inside a loop.
    pub fn within(&self, over: &Binder) -> Self {
        let mut inner = self.clone();
        inner.enter(over.var, Some((&over.start, &over.end)));
        inner
    }

    /// The start and end of a position in scope.
    pub fn range(&self, var: Var) -> Option<&(Expr, Expr)> {
        self.ranges.iter().rev().find(|(bound, _)| *bound == var)?.1.as_ref()
    }

    /// Whether `position` is that of a loop with this end.
    fn runs_up_to(&self, position: &Expr, end: &Expr) -> bool {
        matches!(position.node(), Node::Var(var) if self.range(*var).is_some_and(|(_, own)| own.same(end)))
    }

    /// Whether `condition` is true wherever it is defined. A proof uses the range of a position only if the
    /// condition depends on that position, so it stays valid when the condition leaves a loop.
    pub fn proves(&self, condition: &Expr) -> bool {
        match (condition.node(), condition.as_comparison()) {
            (Node::Bool(value), _) => *value,
            (Node::And(parts), _) => parts.iter().all(|part| self.proves(part)),
            _ if self.instances(condition).iter().any(|fact| fact.same(condition)) => true,
            (Node::Or(parts), _) => parts.iter().any(|part| self.proves(part)),
            (_, Some((Relation::Le, a, b))) => self.at_most(a, b),
            (_, Some((Relation::Lt, a, b))) => self.at_most(&a.offset(1), b),
            (_, Some((Relation::Eq, a, b))) => self.at_most(a, b) && self.at_most(b, a),
            (_, Some((_, a, b))) => self.at_most(&a.offset(1), b) || self.at_most(&b.offset(1), a),
            _ => false,
        }
    }

    pub fn at_most(&self, a: &Expr, b: &Expr) -> bool {
        self.is_natural(&Linear::difference(b, a), PROOF_DEPTH, &mut 400)
    }

    /// Whether no two positions of `over`, whatever its filter, have the same `keys`.
    pub fn is_distinct(&self, over: &Binder, keys: &[Expr]) -> bool {
        let position = over.var.expr();
        let is_position = |key: &Expr| {
            let (inner, _) = Linear::of(key).partition(|term| term.mentions(over.var));
            matches!(inner.terms.as_slice(), [(term, _)] if *term == position)
        };
        keys.iter().any(is_position)
            || keys.iter().flat_map(|key| self.instances(key)).any(|fact| match fact.node() {
                Node::Fold(Fold { op: Op::Distinct, over: known, values }) => {
                    let is_key = |value: &Expr| {
                        let value = value.substitute(known.var, &position).unranked();
                        keys.iter().map(Expr::unranked).any(|key| {
                            key.split_constant().0.is_some_and(|key| key.same(&value)) || key.same(&value)
                        })
                    };
                    let covers = (known.start.as_int() == Some(0) || known.start == over.start)
                        && (self.at_most(&over.end, &known.end)
                            || values.iter().any(|value| reads_only_within(value, known)));
                    known.filter.is_true() && covers && values.iter().all(is_key)
                }
                _ => false,
            })
    }

    /// Whether `expr` is defined for every value of its variables, so that a plan may evaluate it more or less
    /// often than the description does. Results beyond 128 bits are not considered.
    pub fn is_total(&self, expr: &Expr) -> bool {
        if expr.is_simple() {
            return true;
        }
        let mut check = Totality { facts: self.clone(), total: true, seen: Vec::new() };
        check.expr(expr);
        check.total
    }

    /// Whether `expr` measures a range that may be refused for its length. A plan must not do so ahead of time.
    pub fn may_be_too_long(&self, expr: &Expr) -> bool {
        let is_short = |count: &Expr| {
            let mut lengths = Vec::new();
            count.for_each(&mut |part| {
                lengths.push_all(matches!(part.node(), Node::Len(_)).then(|| part.clone()))
            });
            lengths.into_iter().chain([Expr::int(u32::MAX.into())]).any(|most| self.at_most(count, &most))
        };
        let mut found = false;
        expr.for_each_unshared(&mut |part| {
            found |= matches!(part.node(), Node::Unary(Unary::Size, count) if !is_short(count))
        });
        found
    }

    /// The facts, with those on all items applied to the items that `about` reads.
    fn instances(&self, about: &Expr) -> Vec<Expr> {
        let read = places(about);
        let mut found = Vec::new();
        for fact in self.known.iter() {
            if fact.every.is_empty() {
                found.push(fact.condition.clone());
                continue;
            }
            for pattern in &fact.patterns {
                for values in read.iter().filter_map(|place| unify(pattern, place, &fact.every)) {
                    let instance = fact.condition.substitute_all(&values);
                    if values.len() == fact.every.len() && !found.contains(&instance) {
                        found.push(instance);
                    }
                }
            }
        }
        found
    }

    /// Replaces one term at a time by a bound on it, until only a constant is left.
    fn is_natural(&self, sum: &Linear, depth: usize, steps: &mut usize) -> bool {
        if sum.constant >= 0 && sum.terms.iter().all(|(term, factor)| *factor > 0 && term.is_natural()) {
            return true;
        }
        // Inner positions go first, since their bounds mention the outer ones.
        let depth_of = |term: &Expr| self.ranges.iter().rposition(|(var, _)| term.mentions(*var));
        let mut terms: Vec<&(Expr, i128)> = sum.terms.iter().gather();
        sort_few(&mut terms, |(term, factor)| (std::cmp::Reverse(depth_of(term)), *factor > 0));
        terms.into_iter().take(3).any(|(term, factor)| {
            let mut holds_with = |bound: &Expr| {
                if depth == 0 || *steps == 0 || factor.abs() > 1 << 20 {
                    return false;
                }
                *steps -= 1;
                let mut replaced = sum.clone();
                replaced.add(term, -factor);
                replaced.add(bound, *factor);
                self.is_natural(&replaced, depth - 1, steps)
            };
            let branches = match term.node() {
                Node::Arith(Arith::Min, a, b) if *factor > 0 => Some([a, b]),
                Node::Arith(Arith::Max, a, b) if *factor < 0 => Some([a, b]),
                Node::If(_, a, b) => Some([a, b]),
                _ => None,
            };
            branches.is_some_and(|both| both.into_iter().all(&mut holds_with))
                || self.bounds(term, *factor < 0).iter().any(holds_with)
        })
    }

    /// Expressions that `term` is known to be at most, if `upper`, or else at least.
    fn bounds(&self, term: &Expr, upper: bool) -> Vec<Expr> {
        let zero = Expr::int(0);
        let mut bounds = match (term.node(), upper) {
            (Node::Var(var), _) => match self.range(*var) {
                Some((_, end)) if upper => vec![end.offset(-1)],
                Some((start, _)) => vec![start.clone(), zero.clone()],
                None => Vec::new(),
            },
            (Node::Arith(Arith::Min, a, b), true) | (Node::Arith(Arith::Max, a, b), false) => {
                vec![a.clone(), b.clone()]
            }
            (Node::Arith(Arith::RemEuclid, ..), false) => vec![zero.clone()],
            (Node::Arith(Arith::Rem, a, _), false) if self.at_most(&zero, a) => vec![zero.clone()],
            (Node::Arith(Arith::Rem | Arith::RemEuclid, _, b), true) if self.at_most(&zero, b) => {
                vec![b.offset(-1)]
            }
            (Node::Unary(Unary::Size, count), true) => vec![count.greatest(&zero)],
            // A range that is too long has no items.
            (Node::Unary(Unary::Size, count), false) if !self.may_be_too_long(term) => vec![count.clone()],
            (Node::Unary(Unary::FromBool | Unary::Sign, _), true) => vec![Expr::int(1)],
            (Node::Fold(Fold { op: Op::Count | Op::CountDistinct, over, .. }), true) => vec![over.span()],
            (Node::Entry(table, query, _), true) => table_bound(table, query).into_iter().gather(),
            (Node::Entry(table, Query::Members(_), row), false) => match &**table {
                Table::Groups { .. } if self.runs_up_to(&row[0], &table.key()) => vec![Expr::int(1)],
                Table::Components(graph) if graph.sides.len() == 1 => vec![Expr::int(1)],
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        for fact in self.instances(term) {
            let Some((inner, relation, outer)) = Linear::separate(&fact, |part| part.same(term)) else {
                continue;
            };
            bounds.push_all(match (relation, upper) {
                _ if !inner.same(term) => None,
                (Relation::Eq, _) | (Relation::Le, true) | (Relation::Ge, false) => Some(outer),
                (Relation::Lt, true) => Some(outer.offset(-1)),
                (Relation::Gt, false) => Some(outer.offset(1)),
                (Relation::Ne, false) if term.is_natural() && outer == zero => Some(Expr::int(1)),
                _ => None,
            });
        }
        if !upper && term.is_natural() {
            bounds.push(zero);
        }
        bounds
    }
}

/// Whether `value` reads, at the position of `over`, a collection that `over` covers. Any other loop that
/// computes it then stays within the same range.
fn reads_only_within(value: &Expr, over: &Binder) -> bool {
    let here = over.var.expr();
    matches!(value.node(), Node::Read(place, _) if place.steps().iter().any(|&(of, position)| Some(of) == over.whole() && *position == here))
}

fn places(expr: &Expr) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::new();
    expr.for_each(&mut |part| places.push_all(part.places().into_iter().cloned()));
    places
}

fn table_bound(table: &Table, query: &Query) -> Option<Expr> {
    match (table, query) {
        (Table::List { loops, .. }, Query::Rows) if loops.len() == 1 => Some(loops[0].span()),
        (Table::List { loops, .. }, Query::Position(0)) => Some(loops[0].end.offset(-1)),
        (Table::Groups { over, .. }, Query::Rows | Query::Members(_)) => Some(over.span()),
        (Table::Groups { over, .. }, Query::Member(_)) => Some(over.end.offset(-1)),
        (Table::Components(graph) | Table::Paths(graph, _), Query::Member(side)) => {
            Some(graph.sides[*side].len.offset(-1))
        }
        _ => None,
    }
}

/// The positions for the variables `every` that make `pattern` speak of the same items as `place`.
fn unify(pattern: &Place, place: &Place, every: &[Var]) -> Option<Vec<(Var, Expr)>> {
    let mut values: Vec<(Var, Expr)> = Vec::new();
    let steps = place.steps();
    for (nth, (collection, position)) in pattern.steps().into_iter().enumerate() {
        let (actual_collection, actual) = steps.get(nth)?;
        let Node::Var(var) = position.node() else { return None };
        if !every.contains(var)
            || collection.rewrite(&mut |part: &Expr| part.substitute_all(&values)) != **actual_collection
        {
            return None;
        }
        values.push((*var, (*actual).clone()));
    }
    Some(values)
}

struct Totality {
    facts: Facts,
    total: bool,
    /// The shared values that were found total.
    seen: Vec<Expr>,
}

impl Rewrite for Totality {
    fn expr(&mut self, expr: &Expr) -> Expr {
        if self.total && !expr.is_simple() {
            self.total = match expr.node() {
                Node::Arith(op, _, divisor) if op.divides() => {
                    self.facts.proves(&divisor.compare(Relation::Ne, &Expr::int(0)))
                }
                Node::OrElse(fold, default) if !default.is_simple() => {
                    let Node::Fold(Fold { over, .. }) = fold.node() else { return expr.clone() };
                    if self.facts.proves(&Expr::any(over.clone())) {
                        self.expr(fold);
                        return expr.clone();
                    }
                    true
                }
                Node::Call(Call { callee: Callee::Builtin(builtin), arguments }, _) => {
                    builtin.is_total(arguments)
                }
                Node::Call(Call { callee: Callee::Covers(_), .. }, _) => true,
                Node::Call(call, _) if call.is_lookup() => true,
                Node::Call(Call { callee: Callee::Open(open), .. }, _) => !open.may_fault(),
                Node::Call(..) if expr.as_presence().is_some() => true,
                Node::Call(call, _) => {
                    matches!(
                        call.callee,
                        Callee::Cell(_) | Callee::Matches(_) | Callee::Equals | Callee::Discriminant
                    )
                }
                Node::Unary(Unary::FloatKey, float) => {
                    matches!(float.node(), Node::Read(..) | Node::Float(_))
                }
                // A loop over the groups has built their table, so its keys were defined.
                Node::Entry(table, Query::Members(_) | Query::Member(_), at)
                    if matches!((&**table, at[0].node()), (Table::Groups { .. }, Node::Var(_))) =>
                {
                    at.iter().for_each(|part| drop(self.expr(part)));
                    return expr.clone();
                }
                Node::Shared(..) if !self.seen.contains(expr) => {
                    self.seen.push(expr.clone());
                    return expr.unshared().map_or(expr.clone(), |value| self.expr(&value));
                }
                Node::Entry(_, Query::Before(_) | Query::Whole, position) => position.is_empty(),
                Node::Undefined(..) | Node::Unary(Unary::Narrow(_) | Unary::Raise, _) => false,
                _ => true,
            };
            expr.rewrite(self);
        }
        expr.clone()
    }

    fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) -> Var {
        self.seen.retain(|value| !value.mentions(var));
        self.facts.enter(var, range);
        var
    }

    fn leave(&mut self, _: Var) {
        self.facts.leave();
    }
}
