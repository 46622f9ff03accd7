//! Rewrites a clause into an equal one that the rules know.

use super::tallies::is_never_short;
use super::{keys, ranks};
use crate::analysis::Facts;
use crate::model::{Arith, Binder, Expr, Fold, Gather, Linear, Mapped, Node, Op, Relation, Rewrite, Var};

pub fn normalise(clause: &Expr, facts: &Facts) -> Expr {
    let pass = |expr: &Expr, restate: bool| Normaliser::new(facts, restate).expr(expr);
    let simplified = pass(clause, false);
    if simplified.has_loop() { pass(&simplified, true) } else { simplified }
}

/// Whether a count of arcs that reaches `wanted` leaves none of the `total` to spare.
pub fn asks_for_all(wanted: &Expr, total: &Expr, facts: &Facts) -> bool {
    let [wanted, total] = [wanted, total].mapped(|side| Normaliser::new(facts, false).expr(side));
    wanted.is_simple() && !facts.at_most(&wanted, &Expr::int(-1)) && is_never_short(&wanted, &total, facts)
}

struct Normaliser {
    facts: Facts,
    /// Whether to try restatements, which expect simplified operands.
    restate: bool,
    /// The shared values met so far, each with its normal form.
    done: Vec<(Expr, Expr)>,
}

impl Rewrite for Normaliser {
    fn expr(&mut self, expr: &Expr) -> Expr {
        if self.restate && !expr.has_loop() && expr.is_simple() {
            return expr.clone();
        }
        let restated = match expr.node() {
            Node::Shared(..) => return self.shared(expr),
            Node::Tally(count, ..) => Some(count.clone()),
            Node::Compare(relation, a, b) => {
                self.tally(*relation, a, b).or_else(|| self.tally(relation.flipped(), b, a))
            }
            _ => None,
        };
        let by_shape = || keys::restate(expr, &self.facts).or_else(|| ranks::restate(expr, &self.facts));
        match restated.or_else(|| self.restate.then(by_shape).flatten()) {
            Some(restated) => self.expr(&restated),
            None => {
                let rewritten = expr.rewrite(self);
                self.simplified(&rewritten).unwrap_or(rewritten)
            }
        }
    }

    fn enter(&mut self, var: Var, range: Option<(&Expr, &Expr)>) -> Var {
        self.done.retain(|(value, _)| !value.mentions(var));
        self.facts.enter(var, range);
        var
    }

    fn leave(&mut self, _: Var) {
        self.facts.leave();
    }
}

impl Normaliser {
    fn new(facts: &Facts, restate: bool) -> Self {
        Self { facts: facts.clone(), restate, done: Vec::new() }
    }

    fn shared(&mut self, expr: &Expr) -> Expr {
        if let Some((_, normal)) = self.done.iter().find(|(value, _)| value == expr) {
            return normal.clone();
        }
        let normal = expr.unshared().map_or(expr.clone(), |value| self.expr(&value).shared());
        self.done.push((expr.clone(), normal.clone()));
        normal
    }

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
                Node::Fold(fold) if fold.op.is_of_integers() => self.direct(fold, default),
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
        is_never_short(&self.plain(wanted), &self.plain(&total), &self.facts)
            .then(|| if is_negated { every.not() } else { every })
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
            .gather();
        let is_unique = sources.filter.is_true() && self.facts.within(sources).is_distinct(targets, &keys);
        is_unique.then(|| (sources.span(), Expr::all(sources.clone(), Expr::any(targets.clone()))))
    }

    fn plain(&self, expr: &Expr) -> Expr {
        Normaliser::new(&self.facts, false).expr(expr)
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
