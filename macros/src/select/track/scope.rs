//! The loops and the conditions around a value, which make the instances of its node.

use super::network::Network;
use super::parts::{Condition, Kind, Scope};
use crate::analysis::{Facts, calls_the_user, degree, is_fixed, needs_no_guard};
use crate::model::{Binder, Expr, Fold, Gather, Node, Place, PushAll, Query, Table, Var};
use crate::plan::Term;

impl Condition {
    pub fn plain(test: &Expr) -> Self {
        Self { test: test.clone(), is_guard: false }
    }

    /// Conditions that, tested in turn, hold where `self` does, and are undefined where it is.
    pub fn parts(&self) -> Vec<Self> {
        let both = |first: &Expr, is_guard: bool, second: &Expr| {
            let (first, second) =
                (Self { test: first.clone(), is_guard }, Self { test: second.clone(), ..*self });
            [first.parts(), second.parts()].concat()
        };
        match self.test.node() {
            Node::Bool(true) => Vec::new(),
            Node::And(parts) => {
                parts.iter().flat_map(|part| Self { test: part.clone(), ..*self }.parts()).gather()
            }
            Node::If(test, then, otherwise) if otherwise.is_false() => both(test, self.is_guard, then),
            Node::Guard(test, then, otherwise) if otherwise.is_false() => both(test, true, then),
            Node::Guard(test, then, otherwise)
                if !then.is_true() && matches!(otherwise.node(), Node::Undefined(..)) =>
            {
                both(&test.guard(&Expr::bool(true), otherwise), true, then)
            }
            _ => vec![self.clone()],
        }
    }

    /// One condition, in which each guards the later ones.
    pub fn all(conditions: &[Self]) -> Expr {
        conditions.iter().rev().fold(Expr::bool(true), |rest, first| match rest.is_true() {
            true => first.test.clone(),
            false => first.test.guard(&rest, &Expr::bool(false)),
        })
    }
}

impl Scope {
    pub fn outermost(facts: &Facts) -> Self {
        let reached = Expr::bool(true);
        Self { loops: Vec::new(), conditions: Vec::new(), kind: Kind::Loops, facts: facts.clone(), reached }
    }

    pub fn vars(&self) -> Vec<Var> {
        let own = match self.kind {
            Kind::Loops => None,
            Kind::Groups(_, row) | Kind::Runs(_, row) => Some(row),
        };
        self.loops.iter().map(|over| over.var).chain(own).gather()
    }

    pub fn is_of_groups(&self) -> bool {
        matches!(self.kind, Kind::Groups(..))
    }

    pub fn such_that(&self, conditions: &[Condition]) -> Self {
        let conditions = self.conditions.iter().cloned().chain(conditions.iter().flat_map(Condition::parts));
        Self { conditions: conditions.gather(), ..self.clone() }
    }

    /// An expression that stands for some values in all of its instances, whatever the variables are called.
    pub fn identity(&self, values: &[Expr]) -> Expr {
        let own = match &self.kind {
            Kind::Loops => None,
            Kind::Groups(grouping, row) => {
                Some(Binder { var: *row, ..Binder::up_to(&grouping.source.key()) })
            }
            Kind::Runs(pieces, row) => Some(Binder { var: *row, ..Binder::up_to(&pieces.source.key()) }),
        };
        let values = Expr::covering(
            &Binder::up_to(&Expr::int(1)),
            &[values, &[Condition::all(&self.conditions)]].concat(),
        );
        self.loops.iter().chain(&own).rev().fold(values, |inner, over| Expr::covering(over, &[inner]))
    }

    /// The conditions on the item at a position of the last loop, which may have changed without a report.
    pub fn still_holds_at(&self, position: &Expr) -> Expr {
        let plain =
            self.conditions.iter().take_while(|condition| !condition.test.has_loop()).cloned().gather();
        Condition::all(&plain).substitute(self.loops[self.loops.len() - 1].var, position)
    }

    /// Whether a condition only says that a position is within the ends of its loop.
    pub fn is_range(&self, condition: &Condition) -> bool {
        self.loops.iter().any(|over| over.contains(&over.var.expr()).conjuncts().contains(&condition.test))
    }

    /// Whether `expr` has no variable but the positions of the loops.
    pub fn binds(&self, expr: &Expr) -> bool {
        expr.free_vars().iter().all(|var| self.loops.iter().any(|over| over.var == *var))
    }
}

impl Network<'_> {
    pub fn is_fixed(&self, expr: &Expr) -> bool {
        is_fixed(expr, &self.description.params)
    }

    pub fn space_of(&mut self, scope: &Scope) -> Term {
        self.space(&scope.loops, &scope.reached)
    }

    /// The scope inside a loop, if its cases can be instances. With `may_multiply` there may be more than items.
    pub fn enter(&mut self, scope: &Scope, over: &Binder, may_multiply: bool) -> Option<Scope> {
        if !matches!(scope.kind, Kind::Loops) || scope.loops.len() == 2 {
            return None;
        }
        let inside = match over.end.node() {
            Node::Entry(table, Query::Rows, _) if over.start.as_int() == Some(0) => {
                let around = self.around(scope, &[], &over.end, scope.loops.len())?;
                let groups = self.attempt(|network| network.groups(scope, &around, table, over.var));
                groups.or_else(|| self.attempt(|network| network.runs(scope, &around, table, over.var)))?
            }
            _ => self.with_loop(scope, over, may_multiply)?,
        };
        Some(inside.such_that(&[Condition::plain(&over.filter)]))
    }

    /// For a fold over the items of all rows: the scope inside both loops, and the fold in terms of their positions.
    pub fn flattened(&mut self, scope: &Scope, fold: &Fold) -> Option<(Scope, Fold)> {
        let Node::Entry(table, Query::Rows, _) = fold.over.end.node() else { return None };
        let Table::List { loops, keys } = &**table else { return None };
        let is_plain = keys.is_empty() && fold.over.start.as_int() == Some(0) && scope.binds(&fold.over.end);
        let [rows, cells] = &loops[..] else { return None };
        let in_loops = |expr: &Expr| {
            let position = |nth: usize| Expr::entry(table, Query::Position(nth), vec![fold.over.var.expr()]);
            let own = expr.replace(&position(0), &rows.var.expr()).replace(&position(1), &cells.var.expr());
            let is_captured = expr.mentions_any(&[rows.var, cells.var]) || own.mentions(fold.over.var);
            (!is_captured).then_some(own)
        };
        let over = Binder { filter: in_loops(&fold.over.filter)?, ..cells.clone() };
        let own = Fold { op: fold.op, over, values: fold.values.iter().map(in_loops).try_gather()? };
        let mut inside = Some(scope.clone()).filter(|_| is_plain && matches!(scope.kind, Kind::Loops))?;
        for over in loops {
            inside = self.with_loop(&inside, over, false)?.such_that(&[Condition::plain(&over.filter)]);
        }
        Some((inside, own))
    }

    pub fn with_loop(&self, scope: &Scope, over: &Binder, may_multiply: bool) -> Option<Scope> {
        let is_known = |end: &Expr| self.is_fixed(end) && scope.binds(end);
        // A loop in an end runs once, ahead of any scratch.
        let is_measured =
            || scope.loops.is_empty() && !self.placed(&Term::bound(&over.end), &self.facts).uses_scratch();
        if !is_known(&over.start) || !is_known(&over.end) || scope.loops.len() == 2 || over.start.has_loop() {
            return None;
        }
        if over.end.has_loop() && !is_measured() {
            return None;
        }
        let loops = [&scope.loops[..], &[over.unfiltered()]].concat();
        let is_over_varying = |over: &Binder| {
            let params = &self.description.params;
            (0..params.len()).any(|nth| params[nth].varies && over.end.mentions_param(nth))
        };
        if loops.len() == 2 && degree(&loops) > 1 && (!may_multiply || loops.iter().all(is_over_varying)) {
            return None;
        }
        let ends = over.start.plus(&over.end);
        let mut reached = Expr::bool(true);
        if !needs_no_guard(&ends, &scope.facts) || !scope.facts.is_total(&ends) {
            let can_wait = |part: &Condition| !part.test.has_loop() && self.is_fixed(&part.test);
            if !scope.conditions.iter().all(can_wait) {
                return None;
            }
            reached = Condition::all(&scope.conditions);
        }
        if loops.len() == 1 && !reached.is_true() {
            return None;
        }
        let within = Condition { test: over.contains(&over.var.expr()), is_guard: false };
        let mut conditions = scope.conditions.clone();
        // A row may have become shorter without a report.
        let has_row = |end: &Expr| end.places().iter().any(|place| matches!(place, Place::Item(..)));
        let mut is_checked = false;
        ends.for_each(&mut |part| is_checked |= has_row(part) && is_over_varying(over) && !ends.has_loop());
        if !is_checked && loops.len() == 1 && over.start.as_int() != Some(0) {
            conditions.push_all(within.parts().into_iter().take(1));
        } else if is_checked {
            conditions.push_all(within.parts());
        }
        Some(Scope { loops, conditions, kind: Kind::Loops, facts: scope.facts.within(over), reached })
    }

    /// The scope with only so many of the loops, in which `expr` can be computed ahead of its use at the end of `path`.
    pub fn around(&self, scope: &Scope, path: &[Condition], expr: &Expr, loops: usize) -> Option<Scope> {
        let loops = scope.loops[..loops].to_vec();
        let facts = loops.iter().fold(self.facts.clone(), |facts, over| facts.within(over));
        let mut around = Scope { loops, facts, ..Scope::outermost(&self.facts) };
        if around.loops.len() == 2 {
            around.reached = scope.reached.clone();
        }
        let (is_safe, calls) = (needs_no_guard(expr, &scope.facts), calls_the_user(expr));
        let is_total = scope.facts.is_total(expr);
        for condition in scope.conditions.iter().chain(path).flat_map(Condition::parts) {
            let is_range = around.is_range(&condition);
            let is_needed = calls || condition.is_guard && !is_safe;
            let is_at_hand = around.binds(&condition.test) && !condition.test.has_loop();
            if is_at_hand && (is_needed || is_range || !is_total && self.is_fixed(&condition.test)) {
                around.conditions.push(condition);
            } else if is_needed && (is_at_hand || calls || may_guard(&condition.test, expr)) {
                return None;
            }
        }
        Some(around)
    }
}

/// A guard that has a variable which `expr` lacks is there for something else.
fn may_guard(test: &Expr, expr: &Expr) -> bool {
    test.has_loop() || test.free_vars().iter().all(|var| expr.mentions(*var))
}
