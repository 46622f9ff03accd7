//! Monitors: a form with automata, read one item at a time.
//!
//! Each run and each fold over the stream gets *registers*, which a step updates. The clauses then read the
//! registers, as further arguments, in place of the stream.

mod doom;
mod tracking;
mod window;

use super::code::ClauseCode;
use super::normalise::without_tallies;
use super::{Code, Name, Planner, Reading, Wording, plan};
use crate::model::{
    Automaton, Binder, Clause, Counter, Description, Expr, Form, Node, Op, Relation, Table, Unary,
};
use tracking::{Past, Run, Tracker};

pub struct MonitorPlan {
    /// The argument that comes item by item, and how many of its last items are read.
    pub stream: usize,
    pub window: usize,
    pub registers: usize,
    pub states: Vec<String>,
    pub counters: Vec<(String, usize)>,
    /// Updates the registers, and gives whether the stream is viable.
    pub step: Code,
    pub finish: Code,
}

/// Holds the runtime's `Registers`. The planner counts its own locals from 1.
pub const REGISTERS: Name = Name::Local(0);

/// The monitor of the first form that can have one.
pub fn monitor(description: &Description) -> Option<MonitorPlan> {
    let is_candidate = |form: &&Form| form.has_automaton && form.results.len() == description.outs().len();
    description.forms.iter().filter(is_candidate).find_map(|form| of_form(description, form))
}

fn of_form(original: &Description, form: &Form) -> Option<MonitorPlan> {
    // A run that is a clause of its own is never skipped, so a fault in it leaves the instance undefined.
    let runs: Vec<(&Clause, &Automaton)> =
        form.ensures.iter().filter_map(|clause| Some((clause, run_of(clause)?))).collect();
    let mut tracker = Tracker::new(original, runs.iter().map(|(_, automaton)| *automaton))?;
    let (mut description, mut form) = (original.clone(), form.clone());
    let conditions =
        description.requires.iter_mut().chain(&mut form.ensures).map(|clause| &mut clause.condition);
    for expr in conditions.chain(form.results.iter_mut().map(|result| &mut result.value)) {
        *expr = tracker.replace(&without_tallies(expr))?;
    }
    description.params.extend(tracker.registers.iter().cloned());

    let doomed = doom::doomed(&description, &form, &tracker);
    let viable = scratchless(&description, |planner| planner.value(&doomed).prefixed("!"))?;
    let update = scratchless(&description, |planner| {
        tracker.runs.iter().for_each(|run| step_run(planner, &tracker, run));
        tracker.folds.iter().for_each(|fold| step_fold(planner, &tracker, fold));
        Code::UNIT
    })?;
    let mut finish = plan(&description, &form, Reading::Literal, true).body;
    if let Code::Block(statements, _) = &mut finish {
        for (_, statement) in statements {
            let Code::Clause(clause) = statement else { continue };
            match runs.iter().zip(&tracker.runs).find(|((written, _), _)| written.source == clause.source) {
                Some((_, run)) => explain_run(&description, &tracker, run, clause),
                // The items that would explain it are gone.
                None if has_search(&description, &form, &tracker, &clause.source) => {
                    clause.explanation = None
                }
                None => {}
            }
        }
    }
    let load = |then: Code| {
        let get = |nth| Code::Name(REGISTERS).method("get", [Code::usize(nth)]);
        let loads = (0..tracker.registers.len())
            .map(|nth| (Some(Name::Param(original.params.len() + nth)), get(nth)));
        Code::Block(loads.collect(), Box::new(then))
    };
    Some(MonitorPlan {
        stream: tracker.stream,
        window: tracker.window,
        registers: tracker.registers.len(),
        states: tracker.runs[0].automaton.states.clone(),
        counters: tracker.runs.iter().flat_map(Run::named_counters).collect(),
        step: Code::Block(vec![(None, load(update))], Box::new(load(viable))),
        finish: load(finish),
    })
}

fn run_of(clause: &Clause) -> Option<&Automaton> {
    let Node::Entry(table, ..) = clause.condition.node() else { return None };
    if let Table::Run(automaton) = &**table { Some(automaton) } else { None }
}

/// Whether the clause that is written as `source` asks if some item met a condition.
fn has_search(description: &Description, form: &Form, tracker: &Tracker<'_>, source: &str) -> bool {
    let clauses = description.requires.iter().chain(&form.ensures).filter(|clause| clause.source == source);
    let searches = || tracker.folds.iter().filter(|past| past.fold.op == Op::Any);
    clauses
        .into_iter()
        .any(|clause| searches().any(|past| clause.condition.mentions_param(tracker.param(past.register))))
}

/// Plans literally, unless that needs scratch. A call gets none, as it is most often to a plain function.
fn scratchless(description: &Description, body: impl FnOnce(&mut Planner<'_>) -> Code) -> Option<Code> {
    let mut planner = Planner::new(description, true);
    let value = body(&mut planner);
    planner.words.iter().all(|words| matches!(words, Code::Words(..))).then(|| planner.finish(value))
}

/// The last position of `over`, if it has one.
fn newest(over: &Binder) -> Binder {
    Binder { start: over.start.greatest(&over.end.offset(-1)), ..over.clone() }
}

fn step_run(planner: &mut Planner<'_>, tracker: &Tracker<'_>, run: &Run) {
    let automaton = &run.automaton;
    let has_stepped = automaton.over.start.offset(1).compare(Relation::Lt, &automaton.over.end);
    let counters = automaton.counters.iter().enumerate().map(|(nth, counter)| {
        let initial = match counter.initial.mentions_param(tracker.stream) {
            true => tracker.is_empty().guard(&Expr::int(0), &counter.initial),
            false => counter.initial.clone(),
        };
        Counter {
            initial: has_stepped.select(&tracker.register(run.counter(nth)), &initial),
            ..counter.clone()
        }
    });
    let rest = Automaton { over: newest(&automaton.over), counters: counters.collect(), ..automaton.clone() };
    let is_running = planner.value(&tracker.is_running(run));
    let step = planner.branch(|planner| {
        let state = has_stepped.select(&tracker.register(run.state()), &Expr::int(automaton.start as i128));
        let state = planner.position(&state);
        Code::Name(REGISTERS).method("keep", [Code::usize(run.state()), planner.plain_run(&rest, state)])
    });
    planner.state(None, is_running.choose(step, Code::UNIT));
}

fn step_fold(planner: &mut Planner<'_>, tracker: &Tracker<'_>, Past { fold, register }: &Past) {
    let (so_far, term) =
        (tracker.register(*register), Expr::fold(fold.op, newest(&fold.over), fold.values.clone()));
    let total =
        if fold.op == Op::Any { so_far.greatest(&term.unary(Unary::FromBool)) } else { so_far.plus(&term) };
    let total = planner.value(&total);
    planner.state(None, Code::Name(REGISTERS).method("set", [Code::usize(*register), total]));
}

/// Words the automaton's clause as the checker does, but for the values of the items.
fn explain_run(description: &Description, tracker: &Tracker<'_>, run: &Run, clause: &mut ClauseCode) {
    let mut planner = Planner::new(description, true);
    let automaton = &run.automaton;
    let stop = tracker.register(run.stop());
    let read = automaton.reads.iter().find(|(collection, ..)| collection.param() == Some(tracker.stream));
    let (start, end) = read.map_or((stop.clone(), stop.offset(1)), |(_, start, end)| {
        (start.substitute(automaton.over.var, &stop), end.substitute(automaton.over.var, &stop))
    });
    let state = Code::call("report::figure", [planner.value(&tracker.register(run.state()))]);
    let note = |template: &str, items: Vec<(Code, Code)>| {
        let collections = items.iter().map(|_| description.params[tracker.stream].name.clone()).collect();
        let wording = Wording {
            items: collections,
            template: template.into(),
            names: automaton.states.clone(),
            compares: false,
        };
        Code::Note(wording, vec![state.clone()], items)
    };
    let stuck = note("no transition from {s0} at {i0}", vec![(planner.bound(&start), planner.bound(&end))]);
    let ended = note("the automaton ends in {s0}, which does not accept", Vec::new());
    clause.explanation = Some(planner.value(&tracker.is_running(run)).choose(ended, stuck));
    let raise = Code::Name(REGISTERS).method("raise", [Code::CX]);
    clause.holds = Code::Block(vec![(None, raise)], Box::new(clause.holds.clone()));
}
