//! A whole form: its clauses in order, the results of `eval`, and its scratch.

use proc_macro2::Span;

use super::code::ClauseCode;
use super::joint::Joint;
use super::normalise::{normalise, without_tallies};
use super::{Code, Cost, Name, Planner, sizes};
use crate::model::{Clause, Description, Determined, Expr, Facts, Form, Node, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Planned,
    Literal,
}

pub struct Plan {
    /// Gives true if every clause holds.
    pub body: Code,
    /// The size of the largest collection, and the words that suffice for it.
    pub most: Code,
    pub words: Code,
    /// Whether a verdict needs scratch. An explanation may need some even if it does not.
    pub needs_scratch: bool,
    pub algorithms: Vec<String>,
    pub cost: Cost,
    /// The cost of each clause.
    pub costs: Vec<(Cost, Span)>,
}

/// One reading of one form, for tests to run against the others.
pub struct Variant {
    pub name: String,
    /// `None` for the one that the checker itself uses.
    pub body: Option<Code>,
}

pub fn variants(description: &Description, chosen: (usize, Reading)) -> Vec<Variant> {
    let readings = [(Reading::Planned, ""), (Reading::Literal, " literal")];
    let of_form = |(nth, form): (usize, &Form)| {
        readings.map(|(reading, suffix)| Variant {
            name: format!("{}{suffix}", form.name),
            body: ((nth, reading) != chosen).then(|| plan(description, form, reading, false).body),
        })
    };
    description.forms.iter().enumerate().flat_map(of_form).collect()
}

/// The index of the cheapest form among those that determine every `#[out]`. The first wins a tie.
pub fn cheapest(description: &Description, reading: Reading) -> usize {
    let complete = |nth: &usize| description.forms[*nth].results.len() == description.outs().len();
    let candidates: Vec<usize> = (0..description.forms.len()).filter(complete).collect();
    match candidates.as_slice() {
        [only] => *only,
        _ => candidates
            .into_iter()
            .min_by_key(|&nth| plan(description, &description.forms[nth], reading, false).cost)
            .unwrap_or(0),
    }
}

/// With `in_full` the plan also explains failures and computes results.
pub fn plan(description: &Description, form: &Form, reading: Reading, in_full: bool) -> Plan {
    let mut writer = Writer {
        planner: Planner::new(description, reading == Reading::Literal),
        in_full,
        costs: Vec::new(),
        needs_scratch: false,
    };
    let outs = if in_full { description.outs() } else { Vec::new() };
    let pending =
        |clause: &Clause, outs: &[usize]| outs.iter().any(|&out| clause.condition.mentions_param(out));
    let mut deferred: Vec<(&Clause, Expr)> = Vec::new();
    writer.limit_lengths();
    let mut joint = Joint::default();
    for (nth, clause) in description.requires.iter().enumerate() {
        let condition = writer.prepared(&clause.condition);
        if pending(clause, &outs) {
            writer.when_evaluating(false, |writer| writer.check(clause, &condition, true));
            deferred.push((clause, condition.clone()));
        } else {
            writer.check_with(clause, &condition, true, |planner| {
                joint.holds(planner, nth, &condition).unwrap_or_else(|| planner.value(&condition))
            });
        }
        if !pending(clause, &description.outs()) {
            writer.planner.facts.assume(&condition);
        }
    }
    let facts = writer.planner.facts.clone();
    let mut conditions: Vec<(Expr, Facts)> = Vec::new();
    for clause in &form.ensures {
        let condition = writer.prepared(&clause.condition);
        conditions.push((condition.clone(), writer.planner.facts.clone()));
        writer.planner.facts.assume(&condition);
    }
    writer.planner.facts = facts;
    writer.planner.clauses = conditions.iter().map(|(condition, _)| condition.clone()).collect();
    let mut unknown = outs;
    for (nth, (clause, (condition, facts))) in form.ensures.iter().zip(conditions).enumerate() {
        writer.planner.facts = facts;
        for result in form.results.iter().filter(|result| in_full && result.clause == nth) {
            writer.determine(result, clause);
            unknown.retain(|&out| out != result.param);
            for (require, condition) in
                deferred.extract_if(.., |(require, _)| !pending(require, &unknown)).collect::<Vec<_>>()
            {
                writer.when_evaluating(true, |writer| writer.check(require, &condition, true));
            }
        }
        writer.check(clause, &condition, false);
    }
    writer.finish(form)
}

struct Writer<'d> {
    planner: Planner<'d>,
    in_full: bool,
    costs: Vec<(Cost, Span)>,
    needs_scratch: bool,
}

impl<'d> Writer<'d> {
    fn prepared(&self, expr: &Expr) -> Expr {
        if self.planner.literal { without_tallies(expr) } else { normalise(expr, &self.planner.facts) }
    }

    fn collections(&self) -> impl Iterator<Item = usize> + use<'d> {
        let params = &self.planner.description.params;
        (0..params.len()).filter(|&nth| params[nth].shape.is_collection())
    }

    /// Refuses an argument whose positions would not fit the kernels' `u32`.
    fn limit_lengths(&mut self) {
        let length = |nth| (None, Code::CX.method("len", [Code::Name(Name::Param(nth)).prefixed("&")]));
        let lengths: Vec<_> = self.collections().map(length).collect();
        if !lengths.is_empty() {
            self.reject_unless(
                Code::Block(lengths, Box::new(Code::Bool(true))),
                &self.planner.description.name,
            );
        }
    }

    fn reject_unless(&mut self, holds: Code, source: &str) {
        self.state_clause(holds, source, None, false, None);
    }

    /// Plans something, and notes what that costs.
    fn measured(&mut self, span: Span, plan: impl FnOnce(&mut Planner<'d>) -> Code) -> Code {
        let words = self.planner.words.len();
        self.planner.cost = Cost::CONSTANT;
        let code = plan(&mut self.planner);
        self.costs.push((self.planner.cost, span));
        self.needs_scratch |= self.planner.words.len() > words;
        code
    }

    fn check(&mut self, clause: &Clause, condition: &Expr, restriction: bool) {
        self.check_with(clause, condition, restriction, |planner| planner.value(condition));
    }

    fn check_with(
        &mut self,
        clause: &Clause,
        condition: &Expr,
        restriction: bool,
        holds: impl FnOnce(&mut Planner<'d>) -> Code,
    ) {
        let holds = self.measured(clause.span, holds);
        let explanation = self.in_full.then(|| self.planner.explanation(condition, &clause.source)).flatten();
        self.state_clause(holds, &clause.source, clause.message.clone(), restriction, explanation);
    }

    fn state_clause(
        &mut self,
        holds: Code,
        source: &str,
        message: Option<String>,
        restriction: bool,
        explanation: Option<Code>,
    ) {
        let (constraint, source) = (self.planner.description.name.clone(), source.to_owned());
        let clause = ClauseCode { holds, constraint, source, message, restriction, explanation };
        self.planner.state(None, Code::Clause(Box::new(clause)));
    }

    fn when_evaluating(&mut self, evaluating: bool, body: impl FnOnce(&mut Self)) {
        self.planner.open_branch();
        body(self);
        let block = self.planner.close_scope(Code::UNIT);
        let test = if evaluating { evaluates() } else { evaluates().prefixed("!") };
        self.planner.state(None, test.choose(block, Code::UNIT));
    }

    /// In `eval`, gives an `#[out]` argument its value.
    fn determine(&mut self, result: &Determined, clause: &Clause) {
        let value = self.prepared(&result.value);
        let nth = self.planner.description.outs().iter().position(|&out| out == result.param).unwrap_or(0);
        let given = Code::Name(Name::Param(result.param));
        // The clause computes the same value, unless it asks whether a given one has a rank.
        let is_shared = !matches!(clause.condition.node(), Node::Measure(..));
        let shared = is_shared.then(|| self.measured(clause.span, |planner| planner.value(&value)));
        let computed = self.measured(clause.span, |planner| {
            planner.branch(|planner| {
                let value = Code::Narrow(Box::new(shared.unwrap_or_else(|| planner.value(&value))), None);
                Code::call(
                    "report::result",
                    [Code::Name(Name::Report).prefixed("&mut"), Code::usize(nth), value],
                )
            })
        });
        self.planner
            .state(Some(Name::Param(result.param)), evaluates().prefixed("!").choose(given, computed));
        self.reject_unless(Code::Bool(true), &clause.source);
    }

    fn finish(mut self, form: &Form) -> Plan {
        let description = self.planner.description;
        let clauses: Vec<Expr> =
            description.requires.iter().chain(&form.ensures).map(|clause| clause.condition.clone()).collect();
        let mut sizes: Vec<Expr> = Vec::new();
        if !self.planner.words.is_empty() {
            sizes.extend(self.collections().map(|nth| Place::Param(nth).len()));
            sizes.extend(
                sizes::totals(&clauses).into_iter().chain(std::mem::take(&mut self.planner.magnitudes)),
            );
        }
        let mut sizer = Planner::new(description, true);
        let most =
            sizes.iter().map(|size| sizer.bound(size)).reduce(|a, b| Code::call("memory::larger", [a, b]));
        Plan {
            body: self.planner.finish(Code::Bool(true)),
            most: sizer.finish(most.unwrap_or(Code::usize(0))),
            words: Code::call("memory::total", [Code::Array(self.planner.words).prefixed("&")]),
            needs_scratch: self.needs_scratch,
            algorithms: self.planner.algorithms,
            cost: self.costs.iter().fold(Cost::CONSTANT, |total, (cost, _)| total.and(*cost)),
            costs: self.costs,
        }
    }
}

fn evaluates() -> Code {
    Code::call("report::evaluates", [Code::Name(Name::Report).prefixed("&")])
}
