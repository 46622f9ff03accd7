//! The code behind `monitor`: a step for each item, and a verdict on the items so far.

use super::captions::Caption;
use super::code::{Code, Name};
use super::readings::{Typed, value_by_types};
use super::terms::Lowering;
use super::verdict::verdict;
use crate::analysis::{Facts, Reckoning};
use crate::model::{
    Automaton, Binder, ClauseId, Counter, Description, Expr, Gather, Op, Param, Relation, Unary,
};
use crate::plan::{Kernel, Step, Survey, Term};
use crate::rewrite::monitor::{Obstacle, Past, Registers, Run, Streamed};
use crate::select::{Explained, Reading, place_literally, plain_run, plan, rejection};

pub struct MonitorCode {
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

/// The readings share one monitor. One that cannot keep to its registers finds every stream undefined.
pub fn monitor(readings: &[Typed]) -> Result<MonitorCode, Obstacle> {
    let first = of_reading(&readings[0].description)?;
    let layout = |it: &MonitorCode| (it.stream, it.window, it.registers, it.counters.clone());
    let later = readings[1..].iter().map(|typed| {
        // A NaN that comes up is undefined.
        let implied = typed.description.requires.len() - readings[0].description.requires.len();
        let description = Description {
            requires: typed.description.requires[implied..].to_vec(),
            ..typed.description.clone()
        };
        of_reading(&description).ok().filter(|own| layout(own) == layout(&first))
    });
    let later = later.gather();
    let caption = Caption::of_constraint(&readings[0].description).code();
    let fault = vec![(None, Kernel::Undefined.code([Kernel::NotIntegers.code([])]))];
    let refusal =
        Kernel::Not.code([Kernel::Fails.code([Code::Name(Name::Reporter), caption, Code::Bool(false)])]);
    let joined = |part: fn(&MonitorCode) -> &Code, missing: Code| {
        value_by_types(readings, &mut |nth, _| {
            let own = if nth == 0 { Some(&first) } else { later[nth - 1].as_ref() };
            own.map_or(missing.clone(), |own| part(own).clone())
        })
    };
    let (step, finish) =
        (joined(|it| &it.step, Code::Bool(false)), joined(|it| &it.finish, refusal.after(fault)));
    Ok(MonitorCode { step, finish, ..first })
}

/// The monitor of the first form that can have one, or else why the first with an automaton cannot.
fn of_reading(description: &Description) -> Result<MonitorCode, Obstacle> {
    let complete = description.complete_forms();
    let forms = (0..description.forms.len()).filter(|&nth| description.forms[nth].has_automaton);
    let mut obstacle = None;
    for form in forms {
        let attempt =
            if complete.contains(&form) { of_form(description, form) } else { Err(Obstacle::ReadsResult) };
        match attempt {
            Ok(monitor) => return Ok(monitor),
            Err(met) => obstacle = obstacle.or(Some(met)),
        }
    }
    Err(obstacle.unwrap_or(Obstacle::NoAutomaton))
}

fn of_form(original: &Description, form: usize) -> Result<MonitorCode, Obstacle> {
    let Streamed { description, registers, runs, doomed } = &Streamed::of(original, form)?;
    let params = &description.params;
    let steps = registers
        .runs
        .iter()
        .map(|run| step_run(registers, run))
        .chain(registers.folds.iter().map(|past| step_fold(registers, past)));
    let update = scratchless(&Term::UNIT.after(steps.map(Step::effect)), params).ok_or(Obstacle::Scratch)?;
    let doomed =
        doomed.iter().filter(|test| !test.has_loop() || scratchless(&Term::value(test), params).is_some());
    let viable =
        scratchless(&Term::value(&Expr::or(doomed.cloned()).not()), params).ok_or(Obstacle::Scratch)?;
    let explained = explanations(description, registers, runs);
    let finish = verdict(&plan(description, 0, Reading::Literal, Explained::Unless(&explained)), description);
    // Each part loads only the registers that it reads.
    let load = |then: Code| {
        let read =
            (0..registers.params.len()).filter(|&nth| then.mentions(Name::Param(registers.param(nth))));
        let loads = read
            .map(|nth| (Some(Name::Param(registers.param(nth))), Kernel::Register.code([Code::usize(nth)])))
            .gather();
        then.after(loads)
    };
    Ok(MonitorCode {
        stream: registers.stream,
        window: registers.window,
        registers: registers.params.len(),
        states: registers.runs[0].automaton.states.clone(),
        counters: registers.runs.iter().flat_map(Run::named_counters).gather(),
        step: load(viable).after(vec![(None, load(update))]),
        finish: load(finish),
    })
}

/// Plans literally, unless that needs scratch. A call gets none, as it is most often to a plain function.
fn scratchless(term: &Term, params: &[Param]) -> Option<Code> {
    let placed = place_literally(term, params);
    let needs_scratch = Survey::of([&placed], params, &Facts::default(), Reckoning::Exact).has_tables();
    (!needs_scratch).then(|| Lowering::new(params, true).term(&placed))
}

/// The clauses that the checker explains by items which a monitor no longer has.
fn explanations(
    description: &Description,
    registers: &Registers<'_>,
    runs: &[ClauseId],
) -> Vec<(ClauseId, Option<Term>)> {
    let of_run = |(clause, run): (&ClauseId, &Run)| {
        let outcome = [
            &registers.is_running(run).not(),
            &registers.register(run.state()),
            &registers.register(run.stop()),
        ];
        (*clause, Some(rejection(&run.automaton, outcome, &description.params)))
    };
    let ids = (0..description.requires.len())
        .map(ClauseId::Require)
        .chain((0..description.forms[0].ensures.len()).map(ClauseId::Ensure));
    let searches = || {
        registers
            .folds
            .iter()
            .filter(|past| past.fold.op == Op::Any)
            .map(|past| registers.param(past.register))
    };
    let has_search =
        |id: &ClauseId| searches().any(|param| description.clause(0, *id).condition.mentions_param(param));
    runs.iter().zip(&registers.runs).map(of_run).chain(ids.filter(has_search).map(|id| (id, None))).gather()
}

/// The last position of `over`, if it has one.
fn newest(over: &Binder) -> Binder {
    Binder { start: over.start.greatest(&over.end.offset(-1)), ..over.clone() }
}

fn step_run(registers: &Registers<'_>, run: &Run) -> Term {
    let automaton = &run.automaton;
    let has_stepped = automaton.over.start.offset(1).compare(Relation::Lt, &automaton.over.end);
    let counters = automaton.counters.iter().enumerate().map(|(nth, counter)| {
        let initial = match counter.initial.mentions_param(registers.stream) {
            true => registers.is_empty().guard(&Expr::int(0), &counter.initial),
            false => counter.initial.clone(),
        };
        Counter {
            initial: has_stepped.select(&registers.register(run.counter(nth)), &initial),
            ..counter.clone()
        }
    });
    let rest = Automaton { over: newest(&automaton.over), counters: counters.gather(), ..automaton.clone() };
    let state = has_stepped.select(&registers.register(run.state()), &Expr::int(automaton.start as i128));
    let step = Kernel::KeepRun.of([Term::size(run.state()), plain_run(&rest, Term::position(&state))]);
    Term::value(&registers.is_running(run)).choose(step, Term::UNIT)
}

fn step_fold(registers: &Registers<'_>, Past { fold, register }: &Past) -> Term {
    let (so_far, term) =
        (registers.register(*register), Expr::fold(fold.op, newest(&fold.over), fold.values.clone()));
    // A search reads no item after the one that it finds.
    let total = match fold.op {
        Op::Any => Expr::or([so_far.compare(Relation::Gt, &Expr::int(0)), term]).unary(Unary::FromBool),
        _ => so_far.plus(&term),
    };
    Kernel::KeepTotal.of([Term::size(*register), Term::value(&total), Term::flag(fold.op == Op::Any)])
}
