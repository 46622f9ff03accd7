//! A whole form: its clauses in order, and the results of `eval`.

use super::context::Reading;
use super::explain::{Asked, Explanation, Sides, Trail, explain, explain_demand};
use super::rules::Applies;
use super::scopes::Kind;
use super::selector::Selector;
use crate::analysis::shapes::may_overflow;
use crate::analysis::{Facts, Reckoning, written_span};
use crate::model::{
    Arith, Binder, ClauseId, Description, Determined, Expr, Fold, Gather, Mapped, Node, Op, PushAll, Var,
};
use crate::plan::{Check, Cost, Plan, Role, Scalar, Sort, Step, Survey, Term, Test, When};
use crate::rewrite::{Casts, normalise, with_tables_of_keys};

/// What a plan does beside a verdict.
#[derive(Clone, Copy)]
pub enum Explained<'a> {
    Never,
    /// It explains failures, and computes results. A clause that is listed has that explanation or none, and the
    /// others one that is derived.
    Unless(&'a [(ClauseId, Option<Term>)]),
}

/// The index of the cheapest form among those that determine every `#[out]`. The first wins a tie.
pub fn cheapest(description: &Description, reading: Reading) -> usize {
    let cost = |form: &usize| {
        Survey::of_plan(&plan(description, *form, reading, Explained::Never), &description.params)
            .cost()
            .rank()
    };
    match description.complete_forms().as_slice() {
        [only] => *only,
        forms => forms.iter().copied().min_by_key(cost).unwrap_or(0),
    }
}

pub fn plan(description: &Description, form: usize, reading: Reading, explained: Explained<'_>) -> Plan {
    match (reading == Reading::Planned).then(|| joined(description, form)).flatten() {
        Some(joined) => Plan { is_amended: true, ..as_it_is(&joined, form, reading, explained) },
        None => as_it_is(description, form, reading, explained),
    }
}

/// The description with tables of keys in the clauses that they serve, if there are any.
fn joined(description: &Description, form: usize) -> Option<Description> {
    let ids = (0..description.requires.len()).map(ClauseId::Require);
    let mut best: Option<Description> = None;
    let ids = ids.chain((0..description.forms[form].ensures.len()).map(ClauseId::Ensure));
    for (id, casts) in ids.flat_map(|id| [(id, Casts::InPlace), (id, Casts::InTables)]) {
        if casts == Casts::InTables && !description.is_limited {
            continue;
        }
        let written = &description.clause(form, id).condition;
        let condition = with_tables_of_keys(written, casts);
        if condition == *written {
            continue;
        }
        let mut trial = best.clone().unwrap_or_else(|| description.clone());
        let cost = |trial: &Description| {
            let plan = as_it_is(trial, form, Reading::Planned, Explained::Never);
            let own = plan.checks.iter().filter(|check| check.clause == id);
            own.fold(Cost::CONSTANT, |cost, check| {
                cost.and(Survey::of_check(check, &trial.params, Reckoning::Exact).cost())
            })
        };
        let before = cost(&trial);
        // A cast leaves its place only in a clause that `at_most` would otherwise refuse.
        if casts == Casts::InTables && before.order() <= 1 {
            continue;
        }
        match id {
            ClauseId::Require(nth) => trial.requires[nth].condition = condition,
            ClauseId::Ensure(nth) => {
                let originals = description.forms[form].results.iter().filter(|result| result.clause == nth);
                let form = &mut trial.forms[form];
                form.ensures[nth].condition = condition;
                let results = form.results.iter_mut().filter(|result| result.clause == nth);
                for (result, written) in results.zip(originals) {
                    result.value = with_tables_of_keys(&written.value, casts);
                }
            }
        }
        let after = cost(&trial);
        if after.rank() < before.rank() || casts == Casts::InPlace && after == before && before.order() > 1 {
            best = Some(trial);
        }
    }
    best
}

fn as_it_is(description: &Description, form: usize, reading: Reading, explained: Explained<'_>) -> Plan {
    let mut selector = Selector::new(&description.params, reading);
    selector.is_limited = description.is_limited;
    selector.call_costs = &description.call_costs;
    let mut writer = Writer {
        description,
        form,
        reading,
        explained,
        selector,
        checks: Vec::new(),
        assumes_earlier: false,
    };
    let deferred = writer.restrictions();
    writer.ensures(deferred);
    let used = writer.selector.used;
    let mut is_amended = used.iter().any(|rule| rule.applies == Applies::SinceFirstRelease);
    for clause in description.clauses(form) {
        clause.condition.for_each(&mut |part| {
            is_amended |= matches!(part.node(), Node::Fold(fold) if written_span(&fold.over).is_some_and(|span| span > 8));
        });
    }
    let rules = used.mapped(|rule| rule.name);
    Plan { form, checks: writer.checks, rules, is_literal: reading == Reading::Literal, is_amended }
}

#[derive(Clone)]
struct Writer<'d> {
    description: &'d Description,
    form: usize,
    reading: Reading,
    explained: Explained<'d>,
    selector: Selector<'d>,
    checks: Vec<Check>,
    assumes_earlier: bool,
}

impl Writer<'_> {
    fn prepared(&self, expr: &Expr) -> Expr {
        if self.reading == Reading::Literal {
            expr.without_tallies()
        } else {
            normalise(expr, &self.selector.facts)
        }
    }

    /// The `#[out]` arguments that a run may have to compute.
    fn unknowns(&self) -> Vec<usize> {
        if let Explained::Never = self.explained { Vec::new() } else { self.description.outs() }
    }

    /// Gives those that wait for an `#[out]` argument.
    fn restrictions(&mut self) -> Vec<(ClauseId, Expr)> {
        let (outs, unknowns) = (self.description.outs(), self.unknowns());
        let (mut deferred, mut screened) = (Vec::new(), Vec::new());
        for (nth, clause) in self.description.requires.iter().enumerate() {
            let (id, condition) = (ClauseId::Require(nth), self.prepared(&clause.condition));
            if screened.iter().all(|(covered, _)| *covered != nth) {
                screened.push_all(self.screen(nth));
            }
            let when = match screened.iter().find(|(covered, _)| *covered == nth) {
                Some((_, screen)) => When::Unless(*screen),
                None if mentions_any(&clause.condition, &unknowns) => When::Given,
                None => When::Always,
            };
            self.check(id, &condition, when);
            if when == When::Given {
                deferred.push((id, condition));
            } else if !mentions_any(&clause.condition, &outs) {
                self.selector.facts.assume(&condition);
            }
        }
        deferred
    }

    /// One scan for the restriction `first` and later ones on all items of its collection. Gives those it covers.
    fn screen(&mut self, first: usize) -> Vec<(usize, Var)> {
        let requires = &self.description.requires;
        let Some((over, _)) = self.on_all_items(&requires[first].condition) else { return Vec::new() };
        // None is taken ahead of a restriction that may be undefined, which would change the verdict.
        let ahead =
            (first..requires.len()).take_while(|&nth| self.selector.facts.is_total(&requires[nth].condition));
        let joined = |nth: usize| {
            let (same, test) = self.on_all_items(&requires[nth].condition)?;
            (same.whole() == over.whole()).then(|| (nth, test.substitute(same.var, &over.var.expr())))
        };
        let (covered, tests): (Vec<usize>, Vec<Expr>) = ahead.filter_map(joined).gather_both();
        if covered.len() < 2 {
            return Vec::new();
        }
        let passes = Step::new(
            Sort::Other,
            self.selector.place(&Term::value(&Expr::all(over.clone(), Expr::and(tests)))),
        );
        let screen = passes.var;
        self.selector.scopes.push(passes);
        self.add(ClauseId::Require(first), When::Always, Test::Screen(screen));
        covered.into_iter().map(|nth| (nth, screen)).gather()
    }

    /// The range and the test of a condition on every item of a collection, if a scan can check it at any time.
    fn on_all_items<'e>(&self, condition: &'e Expr) -> Option<(&'e Binder, &'e Expr)> {
        let Node::Fold(Fold { op: Op::All, over, values }) = condition.node() else { return None };
        let test = &values[0];
        let is_plain =
            over.filter.is_true() && over.whole().is_some() && condition.is_simple() && !test.has_loop();
        let suits = self.reading != Reading::Literal
            && is_plain
            && !mentions_any(test, &self.description.outs())
            && !may_overflow(test)
            && self.selector.context().streams(over, values).is_some();
        suits.then_some((over, test))
    }

    fn ensures(&mut self, mut deferred: Vec<(ClauseId, Expr)>) {
        let form = &self.description.forms[self.form];
        let conditions: Vec<Expr> = form.ensures.mapped(|clause| self.prepared(&clause.condition));
        self.selector.clauses = conditions.as_slice().into();
        let (mut unknowns, mut earlier) = (self.unknowns(), None::<Facts>);
        for (nth, condition) in conditions.iter().enumerate() {
            let results: Vec<&Determined> =
                form.results.iter().filter(|it| it.clause == nth && unknowns.contains(&it.param)).gather();
            unknowns.retain(|&out| results.iter().all(|result| result.param != out));
            let due: Vec<_> =
                deferred.extract_if(.., |(_, condition)| !mentions_any(condition, &unknowns)).gather();
            let write = |writer: &mut Self, condition: &Expr| {
                results.iter().for_each(|result| writer.determine(result));
                due.iter().for_each(|(id, condition)| writer.check(*id, condition, When::Evaluated));
                writer.check(ClauseId::Ensure(nth), condition, When::Always);
            };
            let mut assuming =
                earlier.clone().filter(|_| condition.has_loop() || !condition.is_simple()).map(|facts| {
                    let mut writer = Self { assumes_earlier: true, ..self.clone() };
                    writer.selector.facts = facts;
                    writer
                });
            let before = self.checks.len();
            write(self, condition);
            if let Some(writer) = &mut assuming {
                let condition = writer.prepared(&form.ensures[nth].condition);
                write(writer, &condition);
            }
            // A verdict stops at the first failure, so it may use the earlier clauses where that changes its plan.
            if let Some(writer) = assuming.filter(|writer| writer.summary(before) != self.summary(before)) {
                *self = writer;
            }
            if self.reading != Reading::Literal && tells_of_items(condition) {
                earlier.get_or_insert_with(|| self.selector.facts.clone()).assume(condition);
            }
        }
    }

    /// The cost and the algorithms of the checks from `first` on.
    fn summary(&self, first: usize) -> Vec<(Cost, Vec<String>)> {
        let surveys = self.checks[first..]
            .iter()
            .map(|check| Survey::of_check(check, &self.description.params, Reckoning::Exact));
        surveys.map(|survey| (survey.cost(), survey.algorithms())).gather()
    }

    fn determine(&mut self, result: &Determined) {
        let id = ClauseId::Ensure(result.clause);
        // The clause computes the same value, unless it asks whether a given one has a rank.
        let is_costly = matches!(self.description.clause(self.form, id).condition.node(), Node::Measure(..));
        let value = Term::value(&self.prepared(&result.value));
        let value = if is_costly {
            self.selector.scope(Kind::Apart, |selector| selector.place(&value))
        } else {
            self.selector.place(&value)
        };
        self.selector.scopes.forget(result.param);
        let nth = self.description.outs().iter().take_while(|&&out| out != result.param).count();
        self.add(id, When::Always, Test::Result { param: result.param, nth, value, is_costly });
    }

    fn check(&mut self, id: ClauseId, condition: &Expr, when: When) {
        if when != When::Always {
            self.selector.scopes.open(Kind::Apart, Vec::new(), &[]);
        }
        self.selector.is_cold = matches!(when, When::Unless(_));
        let test = self.test(id, condition);
        self.selector.is_cold = false;
        self.add(id, when, test);
        if when != When::Always {
            self.selector.scopes.close();
        }
    }

    fn add(&mut self, clause: ClauseId, when: When, test: Test) {
        let (steps, facts) = (self.selector.scopes.take_steps(), self.selector.facts.clone());
        self.checks.push(Check { clause, when, steps, test, facts, assumes_earlier: self.assumes_earlier });
    }

    fn test(&mut self, id: ClauseId, condition: &Expr) -> Test {
        let given = match self.explained {
            Explained::Never => Some(None),
            Explained::Unless(given) => {
                given.iter().find(|(clause, _)| *clause == id).map(|(_, given)| given.clone())
            }
        };
        let refuted = condition.not();
        self.selector.sought = (given.is_none()
            && matches!(refuted.node(), Node::Fold(Fold { op: Op::Any, .. })))
        .then_some(refuted);
        let holds = self.selector.place(&Term::value(condition));
        self.selector.sought = None;
        match given {
            Some(given) => Test::Condition { holds, explanation: given.map(|term| self.cold(&term)) },
            None => self.derived(id, condition, holds),
        }
    }

    /// Places what only a failure runs.
    fn cold(&self, term: &Term) -> Term {
        let mut selector = self.selector.clone();
        selector.is_cold = true;
        selector.scope(Kind::Apart, |selector| selector.place(term))
    }

    /// The test with the fullest explanation that keeps the clause's order of cost.
    fn derived(&self, id: ClauseId, condition: &Expr, holds: Term) -> Test {
        let (params, clause) = (&self.description.params, self.description.clause(self.form, id));
        let mut cold = self.selector.clone();
        cold.is_cold = true;
        let steps = cold.scopes.take_steps();
        let order =
            |terms: Vec<&Term>| Survey::of(terms, params, &cold.facts, Reckoning::Exact).cost().order();
        let most = || order(steps.iter().map(|step| &step.term).chain([&holds]).gather()).max(1);
        for searches in [true, false] {
            let evidence = |expr: &Expr, facts: &Facts| cold.evidence(expr, facts);
            let (trail, asked) =
                (Trail::new(params, &cold.facts, &clause.source), Asked { searches, asks_callees: true });
            let explanation =
                match clause.demand.as_ref().filter(|demand| searches || demand.frames.is_empty()) {
                    Some(demand) => explain_demand(condition, demand, &trail, asked, &evidence),
                    None => explain(condition, &trail, asked, &evidence),
                };
            let Some(Explanation { term, comparison }) = explanation else { continue };
            if let Some((operands, wording)) = comparison
                && let Some([relation, measured, required]) = compared(&holds, operands)
            {
                return Test::Comparison { relation, measured, required, wording };
            }
            let explanation = self.cold(&term);
            if order(vec![&explanation]) <= most() {
                return Test::Condition { holds, explanation: Some(explanation) };
            }
        }
        Test::Condition { holds, explanation: None }
    }
}

/// The relation and the two sides of a planned comparison, in the order written or else the other way round.
fn compared(holds: &Term, sides: Sides) -> Option<[Term; 3]> {
    let Term::Scalar(Scalar { expr, holes, .. }) = holds else { return None };
    let is_product = |side: &Expr| matches!(side.node(), Node::Arith(Arith::Mul, ..));
    let (relation, a, b) = match expr.node() {
        // Two products are compared in 256 bits, which neither figure has.
        Node::Compare(_, a, b) if is_product(a) && is_product(b) => return None,
        Node::Compare(relation, a, b) => sides.arrange(&Node::Relation(*relation).into(), a, b),
        Node::Holds(relation, a, b) => sides.arrange(relation, a, b),
        _ => return None,
    };
    let part = |expr: Expr| {
        Term::Scalar(Scalar { role: Role::Value, expr, holes: holes.clone() }).without_unused_holes()
    };
    Some([relation, a.clone(), b.clone()].mapped(part))
}

fn mentions_any(condition: &Expr, params: &[usize]) -> bool {
    params.iter().any(|&param| condition.mentions_param(param))
}

/// Whether a clause is of a kind that proofs can use.
fn tells_of_items(condition: &Expr) -> bool {
    match condition.node() {
        Node::Fold(Fold { op: Op::All, over, values }) => {
            over.filter.is_true() && over.whole().is_some() && tells_of_items(&values[0])
        }
        Node::Fold(fold) => matches!(fold.op, Op::Distinct | Op::Any),
        Node::And(parts) => parts.iter().any(tells_of_items),
        Node::Compare(..) => {
            let mut is_of_graph = false;
            condition.for_each(&mut |part| {
                is_of_graph |= matches!(part.node(), Node::Measure(..) | Node::Entry(..))
            });
            !is_of_graph
        }
        _ => false,
    }
}
