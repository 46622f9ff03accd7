//! Rewrites a clause into an equal one that the recognisers know. Which instances are undefined never changes.

use super::{aggregates, graphs};
use crate::model::{Arith, Binder, Expr, Facts, Fold, Linear, Node, Op, Relation, Rewrite, Var};

pub fn normalise(clause: &Expr, facts: &Facts) -> Expr {
    let pass = |expr: &Expr, restate: bool| Normaliser { facts: facts.clone(), restate }.expr(expr);
    let simplified = pass(clause, false);
    if simplified.has_loop() { pass(&simplified, true) } else { simplified }
}

/// The clause as it is written.
pub fn without_tallies(expr: &Expr) -> Expr {
    match expr.node() {
        Node::Tally(count, ..) => without_tallies(count),
        _ => expr.rewrite(&mut without_tallies),
    }
}

struct Normaliser {
    facts: Facts,
    /// Whether to ask the recognisers for restatements, which expect simplified operands.
    restate: bool,
}

impl Rewrite for Normaliser {
    fn expr(&mut self, expr: &Expr) -> Expr {
        if self.restate && !expr.has_loop() && expr.is_simple() {
            return expr.clone();
        }
        let restated = match expr.node() {
            Node::Tally(count, ..) => Some(count.clone()),
            Node::Compare(relation, a, b) => {
                self.tally(*relation, a, b).or_else(|| self.tally(relation.flipped(), b, a))
            }
            _ => None,
        };
        let by_recogniser =
            || aggregates::restate(expr, &self.facts).or_else(|| graphs::restate(expr, &self.facts));
        match restated.or_else(|| self.restate.then(by_recogniser).flatten()) {
            Some(restated) => self.expr(&restated),
            None => {
                let rewritten = expr.rewrite(self);
                self.simplified(&rewritten).unwrap_or(rewritten)
            }
        }
    }

    fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) -> Var {
        self.facts.enter(var, range);
        var
    }

    fn leave(&mut self, _: Var) {
        self.facts.leave();
    }
}

impl Normaliser {
    fn simplified(&mut self, expr: &Expr) -> Option<Expr> {
        match expr.node() {
            Node::Guard(test, then, otherwise) => {
                // A branch that does not depend on a position may leave that position's loop, even an empty one.
                let stays = |part: &Expr| part.free_vars().iter().all(|&var| then.mentions(var));
                let is_open =
                    |part: &Expr| !(stays(part) && self.facts.proves(part) && self.facts.is_total(part));
                Some(Expr::and(test.conjuncts().into_iter().filter(is_open)).guard(then, otherwise))
            }
            Node::Arith(op @ (Arith::Min | Arith::Max), a, b) if is_about_sizes(expr) => {
                let ordered = [(a, b), (b, a)].into_iter().find(|(low, high)| self.facts.at_most(low, high));
                ordered.map(|(low, high)| if *op == Arith::Min { low } else { high }.clone())
            }
            Node::Compare(relation, a, b) => {
                self.existence(*relation, a, b).or_else(|| self.existence(relation.flipped(), b, a))
            }
            Node::Fold(fold) => {
                let narrowed = Fold { over: self.narrowed(&fold.over), ..fold.clone() };
                let neutral = match fold.op {
                    Op::All | Op::Any => Some(Expr::bool(fold.op == Op::All)),
                    Op::Count | Op::Sum => Some(Expr::int(0)),
                    Op::Product => Some(Expr::int(1)),
                    _ => None,
                };
                let direct = neutral.and_then(|neutral| self.direct(&narrowed, &neutral));
                Some(direct.unwrap_or_else(|| Expr::fold(narrowed.op, narrowed.over, narrowed.values)))
            }
            Node::OrElse(fold, default) => match fold.node() {
                Node::Fold(fold) => self.direct(fold, default),
                _ => None,
            },
            _ => None,
        }
    }

    /// `narc == all arcs` is "for all".
    fn tally(&self, relation: Relation, tally: &Expr, wanted: &Expr) -> Option<Expr> {
        let Node::Tally(count, total, all) = tally.node() else { return None };
        let (reached, is_negated) = match relation {
            Relation::Eq | Relation::Ge => (relation, false),
            Relation::Ne | Relation::Lt => (relation.negated(), true),
            Relation::Le | Relation::Gt => return None,
        };
        if !wanted.is_simple() || !self.facts.is_total(&self.plain(count)) {
            return None;
        }
        let (total, all) = self
            .one_each(count)
            .filter(|(span, _)| span == wanted && reached == Relation::Eq)
            .unwrap_or((total.clone(), all.clone()));
        let is_trivial = if reached == Relation::Ge {
            wanted.compare(Relation::Lt, &Expr::int(0))
        } else {
            Expr::bool(false)
        };
        let every = Expr::or([is_trivial, Expr::and([all, total.compare(reached, wanted)])]);
        self.is_never_short(wanted, &total).then(|| if is_negated { every.not() } else { every })
    }

    /// Where a distinct key leaves each source one arc at most: the number of sources, and whether all have one.
    fn one_each(&self, count: &Expr) -> Option<(Expr, Expr)> {
        let Node::Fold(Fold { op: Op::Sum, over: sources, values }) = count.node() else { return None };
        let Node::Fold(Fold { op: Op::Count, over: targets, .. }) = values[0].node() else { return None };
        let equalities = targets
            .filter
            .conjuncts()
            .into_iter()
            .filter_map(|part| Linear::separate(&part, |term| term.mentions(targets.var)));
        let keys: Vec<Expr> = equalities
            .filter(|(key, relation, _)| *relation == Relation::Eq && !key.mentions(sources.var))
            .map(|(key, ..)| key)
            .collect();
        let is_unique = sources.filter.is_true() && self.facts.within(sources).is_distinct(targets, &keys);
        is_unique.then(|| (sources.span(), Expr::all(sources.clone(), Expr::any(targets.clone()))))
    }

    fn plain(&self, expr: &Expr) -> Expr {
        Normaliser { facts: self.facts.clone(), restate: false }.expr(expr)
    }

    /// Whether `wanted` is never from 0 up to `total - 1`. Both are piecewise polynomials of low degree in a few
    /// lengths and arguments, so trying small and large values of each decides it.
    fn is_never_short(&self, wanted: &Expr, total: &Expr) -> bool {
        const SAMPLES: [i128; 8] = [0, 1, 2, 3, 4, 7, 1000, 1_000_003];
        let (wanted, total) = (self.plain(wanted), self.plain(total));
        let mut unknowns: Vec<Expr> = Vec::new();
        let is_polynomial = collect_unknowns(&total, &mut unknowns) && {
            let of_total = unknowns.len();
            collect_unknowns(&wanted, &mut unknowns)
                && (unknowns.len() == of_total || self.facts.at_most(&total, &wanted))
        };
        let samples = |unknown: &Expr| {
            if unknown.is_natural() { SAMPLES.to_vec() } else { [&SAMPLES[..], &[-1, -5]].concat() }
        };
        let is_possible = |unknown: &Expr, value: &i128| {
            !self.facts.proves(&unknown.compare(Relation::Ne, &Expr::int(*value)))
        };
        let mut points: Vec<Vec<i128>> = vec![Vec::new()];
        for unknown in unknowns.iter().take(3).filter(|_| is_polynomial) {
            let values: Vec<i128> =
                samples(unknown).into_iter().filter(|value| is_possible(unknown, value)).collect();
            points = points
                .iter()
                .flat_map(|point| values.iter().map(move |value| [&point[..], &[*value]].concat()))
                .collect();
        }
        let is_short = |point: &Vec<i128>| match (
            evaluate(&wanted, &unknowns, point),
            evaluate(&total, &unknowns, point),
        ) {
            (Some(wanted), Some(total)) => (0..total).contains(&wanted),
            _ => true,
        };
        self.facts.at_most(&total, &wanted)
            || is_polynomial && points.len() > 1 && !points.iter().any(is_short)
    }

    /// `count == 0` is "for none", and `count > 0` is "for some".
    fn existence(&self, relation: Relation, count: &Expr, limit: &Expr) -> Option<Expr> {
        let some = match (relation, limit.as_int()?) {
            (Relation::Gt | Relation::Ne, 0) | (Relation::Ge, 1) => true,
            (Relation::Eq | Relation::Le, 0) | (Relation::Lt, 1) => false,
            _ => return None,
        };
        let exists = is_positive(count).filter(|_| self.facts.is_total(count))?;
        Some(if some { exists } else { exists.not() })
    }

    /// The conditions that may be taken out of the filter: none stands behind one that may be undefined.
    fn movable(&self, over: &Binder) -> (Vec<Expr>, Vec<Expr>) {
        let facts = self.facts.within(over);
        let mut conditions = over.filter.conjuncts();
        let fixed = conditions.split_off(conditions.iter().take_while(|part| facts.is_total(part)).count());
        (conditions, fixed)
    }

    /// Turns the bounds that the filter puts on the position into the range.
    fn narrowed(&self, over: &Binder) -> Binder {
        if !over.filter.conjuncts().iter().any(|part| on_position(part, over.var).is_some()) {
            return over.clone();
        }
        let (mut movable, fixed) = self.movable(over);
        let mut narrowed = over.clone();
        movable.retain(|condition| {
            match on_position(condition, over.var) {
                Some((Relation::Lt, limit)) => narrowed.end = narrowed.end.least(&limit),
                Some((Relation::Le, limit)) => narrowed.end = narrowed.end.least(&limit.offset(1)),
                Some((Relation::Ge, limit)) => narrowed.start = narrowed.start.greatest(&limit),
                Some((Relation::Gt, limit)) => narrowed.start = narrowed.start.greatest(&limit.offset(1)),
                _ => return true,
            }
            false
        });
        let filter = Expr::and(movable.into_iter().chain(fixed));
        Binder { start: self.plain(&narrowed.start), end: self.plain(&narrowed.end), filter, ..narrowed }
    }

    /// A fold whose filter names one position needs no loop.
    fn direct(&mut self, Fold { op, over, values }: &Fold, neutral: &Expr) -> Option<Expr> {
        let named = |condition: &Expr| {
            on_position(condition, over.var).filter(|(relation, _)| *relation == Relation::Eq)
        };
        over.filter.conjuncts().iter().find_map(named)?;
        let (mut movable, fixed) = self.movable(over);
        let (_, position) =
            named(&movable.remove(movable.iter().position(|condition| named(condition).is_some())?))?;
        let value =
            values.first().cloned().unwrap_or(if *op == Op::Any { Expr::bool(true) } else { Expr::int(1) });
        let there = Expr::and(movable.into_iter().chain(fixed))
            .select(&value, neutral)
            .substitute(over.var, &position);
        Some(self.expr(&over.contains(&position).guard(&there, neutral)))
    }
}

/// The condition as `var relation limit`.
fn on_position(condition: &Expr, var: Var) -> Option<(Relation, Expr)> {
    let (inner, relation, outer) = Linear::separate(condition, |term| term.mentions(var))?;
    (*inner.node() == Node::Var(var)).then_some((relation, outer))
}

/// Whether a count, or a sum of counts, is above 0.
fn is_positive(count: &Expr) -> Option<Expr> {
    match count.node() {
        Node::Fold(Fold { op: Op::Count, over, .. }) => Some(Expr::any(over.clone())),
        Node::Fold(Fold { op: Op::Sum, over, values }) => {
            Some(Expr::any(over.such_that(is_positive(&values[0])?)))
        }
        Node::Arith(Arith::Add, a, b) => Some(Expr::or([is_positive(a)?, is_positive(b)?])),
        _ => None,
    }
}

/// Whether it is worth the prover's time: no item's value is in it.
fn is_about_sizes(expr: &Expr) -> bool {
    match expr.node() {
        Node::Read(place, _) => place.steps().is_empty(),
        Node::Arith(..) => expr.is_simple() && expr.children().iter().all(is_about_sizes),
        node => matches!(node, Node::Int(_) | Node::Var(_) | Node::Len(_)),
    }
}

/// Gathers what an expression is a polynomial of, and tells whether the samples can judge it.
fn collect_unknowns(expr: &Expr, unknowns: &mut Vec<Expr>) -> bool {
    match expr.node() {
        Node::Int(value) => value.abs() <= 4,
        Node::Arith(Arith::Div, a, two) => two.as_int() == Some(2) && collect_unknowns(a, unknowns),
        Node::Arith(op, a, b) => {
            !op.divides() && collect_unknowns(a, unknowns) && collect_unknowns(b, unknowns)
        }
        Node::If(test, a, b) => [test, a, b].into_iter().all(|part| collect_unknowns(part, unknowns)),
        Node::Compare(_, a, b) => collect_unknowns(a, unknowns) && collect_unknowns(b, unknowns),
        _ => {
            if !unknowns.iter().any(|known| known.same(expr)) {
                unknowns.push(expr.clone());
            }
            unknowns.len() <= 3
        }
    }
}

fn evaluate(expr: &Expr, unknowns: &[Expr], point: &[i128]) -> Option<i128> {
    let at = |part: &Expr| evaluate(part, unknowns, point);
    match expr.node() {
        Node::Int(value) => Some(*value),
        Node::Arith(op, a, b) => op.apply(at(a)?, at(b)?),
        Node::Compare(relation, a, b) => Some(relation.holds(at(a)?, at(b)?).into()),
        Node::If(test, a, b) => at(if at(test)? == 1 { a } else { b }),
        _ => point.get(unknowns.iter().position(|known| known.same(expr))?).copied(),
    }
}
