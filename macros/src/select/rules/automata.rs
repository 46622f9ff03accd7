//! Automata. A table reads as far as it can, and the plain run goes on from there.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use crate::analysis::shapes::{Alphabet, Transitions, may_overflow};
use crate::model::{
    Automaton, Binder, Counter, Expr, Gather, Mapped, Node, PushAll, Query, Relation, Signal, Table,
    Transition, Unary, Var,
};
use crate::plan::{Calling, Constant, Function, Kernel, Sort, Step, Term};
use crate::select::answer::Answer;
use crate::select::context::Context;

pub fn by_table(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, Query::Whole, before) = expr.node() else { return None };
    let (Table::Run(automaton), []) = (&**table, before.as_slice()) else { return None };
    let (over, alphabet) = (
        &automaton.over,
        Alphabet::of(automaton)
            .filter(|_| automaton.arrays.is_empty() && automaton.open_counters().is_empty())?,
    );
    let (tests, weights): (Vec<Expr>, Vec<usize>) = alphabet.letter().into_iter().gather_both();
    let facts = context.facts.within(over);
    if tests.iter().any(|test| !facts.is_total(test) || may_overflow(test)) {
        return None;
    }
    let table = Rc::new(Transitions::of(automaton, &alphabet)?);
    let letter = Kernel::Letter.of([
        Term::Array(tests.mapped(Term::lane)),
        Term::Array(weights.into_iter().map(Term::size).gather()),
    ]);
    let operands = [
        Constant::Transitions(table.clone()).into(),
        Term::size(automaton.start),
        Term::bound(&over.start),
        Term::bound(&over.end),
        Term::in_blocks(over, letter),
    ];
    let progress = Step::new(Sort::Other, Kernel::RunAhead.over(over, operands));
    let position = Step::new(Sort::Position, progress.name().ask(Kernel::Reached, []));
    let gained = |nth: usize| Step::new(Sort::Number, progress.name().ask(Kernel::Gain, [Term::size(nth)]));
    let gained: Vec<Step> = (0..automaton.counters.len()).map(gained).gather();
    let steps = position.var.expr().minus(&over.start.at_least_zero());
    let counters =
        automaton.counters.iter().zip(&gained).zip(&table.gains).map(|((counter, gained), gains)| {
            let least = if gains.least == 0 { Expr::int(0) } else { steps.times(&Expr::int(gains.least)) };
            Counter { initial: counter.initial.plus(&gained.var.expr().plus(&least)), ..counter.clone() }
        });
    let rest = Automaton {
        over: Binder { start: position.var.expr(), ..over.clone() },
        counters: counters.gather(),
        ..automaton.clone()
    };
    let run = plain_run(&rest, progress.name().ask(Kernel::State, []));
    Some(run.after([progress, position].into_iter().chain(gained)).into())
}

/// A run as it is written, and the questions that any run answers.
pub fn run(expr: &Expr, context: &Context<'_>) -> Option<Answer> {
    let Node::Entry(table, query, arguments) = expr.node() else { return None };
    let Table::Run(automaton) = &**table else { return None };
    let run = Term::value(&Expr::entry(table, Query::Whole, Vec::new()));
    let array = |nth: &usize| run.ask(Kernel::Array, [Term::size(*nth)]);
    let is_by_cursor =
        automaton.is_plain_loop() && (!arguments.is_empty() || !automaton.open_counters().is_empty());
    let term = match query {
        Query::Whole if !is_by_cursor => plain_run(automaton, Term::size(automaton.start)),
        Query::Whole => run_up_to(automaton, table.key().free_vars(), arguments.first(), context.is_cold),
        Query::Before(nth) | Query::Counter(nth) if is_by_cursor => {
            let both = Term::value(&Expr::entry(table, Query::Whole, arguments.clone()));
            match open_counter(automaton, *nth, &part(&both, 1)) {
                Some(value) => Kernel::Cloned.of([value]),
                None => part(&both, 0).borrowed().ask(Kernel::ReadCounter, [Term::size(*nth)]),
            }
        }
        Query::Accepted => run.ask(
            Kernel::Accepted,
            [Term::Array(automaton.accepting.iter().copied().map(Term::flag).gather()).borrowed()],
        ),
        Query::Counter(nth) => run.ask(Kernel::Counter, [Term::size(*nth)]),
        Query::Cell(nth) => array(nth).ask(Kernel::Cell, [Term::value(&arguments[0])]),
        Query::Written(nth) => Kernel::Size.of([array(nth).ask(Kernel::Written, [])]),
        Query::IndexAt(nth) => array(nth).ask(Kernel::IndexAt, [Term::position(&arguments[0])]),
        Query::ValueAt(nth) => array(nth).ask(Kernel::ValueAt, [Term::position(&arguments[0])]),
        Query::Stop => Kernel::Size.of([run.ask(Kernel::Stop, [])]),
        _ => Kernel::Size.of([run.ask(Kernel::State, [])]),
    };
    Some(term.into())
}

fn widened(value: &Expr) -> Term {
    Kernel::Widen.of([Term::value(value)])
}

/// One step for each position from `state` on, by the first transition that applies.
pub fn plain_run(automaton: &Automaton, state: Term) -> Term {
    let (sizes, operands, step) = run_operands(automaton, state);
    Kernel::RunAutomaton.sized(sizes, operands.into_iter().chain([step.into()]))
}

/// What a run works through, its operands but the last, and the function for a step.
pub fn run_operands(automaton: &Automaton, state: Term) -> (Vec<Vec<Binder>>, Vec<Term>, Function) {
    let over = &automaton.over;
    let counters = automaton.counters.iter().map(|counter| widened(&counter.initial));
    let arrays = automaton.arrays.iter().enumerate().map(|(nth, array)| {
        let each = Expr::int(automaton.writes_per_step(nth) as i128);
        let operands = [Term::value(&array.initial), Term::bound(&over.span().times(&each))];
        Kernel::Counters.sized(vec![vec![over.clone(), Binder::up_to(&each)]], operands)
    });
    let initial = [state, Term::Array(counters.gather()), Term::Array(arrays.gather())];
    let operands = [Term::bound(&over.start), Term::bound(&over.end)].into_iter().chain(initial);
    (vec![vec![over.clone()]], operands.gather(), stepper(automaton))
}

fn part(tuple: &Term, nth: usize) -> Term {
    tuple.ask(Kernel::Part, [Term::size(nth)])
}

/// The nth counter, if it is among those of any type, which stand in the tuple `open`.
fn open_counter(automaton: &Automaton, nth: usize, open: &Term) -> Option<Term> {
    automaton.open_counters().iter().position(|&other| other == nth).map(|rank| part(open, rank))
}

/// The integers and the other counters of a plain loop, before the step at `position` or else at the end.
///
/// A cursor outside all loops keeps the run where it was last asked, with the variables `outer` that it depends on.
/// So a loop over the steps takes each once.
fn run_up_to(automaton: &Automaton, outer: &[Var], position: Option<&Expr>, is_cold: bool) -> Term {
    let (over, open) = (&automaton.over, automaton.open_counters());
    let mut identity = DefaultHasher::new();
    // An explanation has its own, so that the verdict's can stay in registers.
    (automaton, is_cold).hash(&mut identity);
    let cursor = Kernel::Cursor.of([Constant::Text(format!("{:x}", identity.finish())).into()]);
    let integer = |(nth, counter): (usize, &Counter)| {
        widened(&if open.contains(&nth) { Expr::int(0) } else { counter.initial.clone() })
    };
    let operands = |outer: &[Var], end: Term, step: Function| {
        [
            Term::Array(outer.mapped(|var| widened(&var.expr()))),
            Term::bound(&over.start),
            end,
            Term::Array(automaton.counters.iter().enumerate().map(integer).gather()),
            Term::Tuple(open.mapped(|&nth| Term::value(&automaton.counters[nth].initial))),
            step.into(),
        ]
    };
    match position {
        Some(position) => {
            let step = Function { loops: Vec::new(), at: vec![over.clone()], ..stepper(automaton) };
            cursor.once().ask(Kernel::Advance, operands(outer, Term::position(position), step))
        }
        None => Kernel::Advance.over(
            over,
            [cursor].into_iter().chain(operands(&[], Term::bound(&over.end), stepper(automaton))),
        ),
    }
}

fn stepper(automaton: &Automaton) -> Function {
    let (over, held) = (&automaton.over, [Var::fresh(), Var::fresh()]);
    let parameters = vec![
        (over.var, Sort::Position),
        (automaton.state, Sort::Position),
        (held[0], Sort::Other),
        (held[1], Sort::Other),
    ];
    Function {
        parameters,
        ..Function::over(
            std::slice::from_ref(over),
            Calling::Plain,
            step(automaton, &held.mapped(Term::Name)),
        )
    }
}

/// The next state at the automaton's position and state. `held` names the counters, and the arrays of counters or
/// else the counters of any type.
fn step(automaton: &Automaton, held @ [counters, arrays]: &[Term; 2]) -> Term {
    let read = |all: &[Counter], sort: Sort, kernel: Kernel, from: &Term| -> Vec<Step> {
        all.iter()
            .enumerate()
            .map(|(nth, it)| Step { var: it.var, sort, term: from.ask(kernel, [Term::size(nth)]) })
            .gather()
    };
    let mut steps = read(&automaton.counters, Sort::Number, Kernel::ReadCounter, counters);
    for nth in automaton.open_counters() {
        steps[nth].sort = Sort::Other;
        steps[nth].term = Kernel::Cloned.of(open_counter(automaton, nth, arrays));
    }
    steps.push_all(read(&automaton.arrays, Sort::Other, Kernel::ReadArray, arrays));
    let mut name = |value: &Expr| {
        steps.push(Step::new(Sort::Number, Term::value(value)));
        steps[steps.len() - 1].var.expr()
    };
    let signature = automaton.signature.iter().map(|signal| match signal {
        Signal::Ordering(a, b) => Signal::Ordering(name(a), name(b)),
        Signal::Condition(test) => {
            Signal::Condition(name(&test.unary(Unary::FromBool)).compare(Relation::Eq, &Expr::int(1)))
        }
        Signal::Integer(value) => Signal::Integer(name(value)),
    });
    let named = Automaton { signature: signature.gather(), ..automaton.clone() };
    let next =
        named.transitions.iter().rev().fold(Term::size(Automaton::REJECT as usize), |later, transition| {
            Term::value(&named.applies(transition)).choose(take(automaton, transition, held), later)
        });
    next.after(steps)
}

fn take(automaton: &Automaton, transition: &Transition, [counters, arrays]: &[Term; 2]) -> Term {
    // Each counter was read before the step, so it can be written at once.
    let update = |(nth, value): &(usize, Expr)| {
        Step::effect(match open_counter(automaton, *nth, arrays) {
            Some(variable) => Kernel::Keep.of([Kernel::BorrowToChange.of([variable]), Term::value(value)]),
            None => counters.ask(Kernel::Update, [Term::size(*nth), Term::value(value)]),
        })
    };
    let mut steps: Vec<Step> = transition.updates.mapped(update);
    if transition.writes.is_empty() {
        return Term::position(&transition.next).after(steps);
    }
    // An array is read in place, so everything is read before anything is written.
    let next = Step::new(Sort::Other, Term::position(&transition.next));
    let mut writes = Vec::new();
    for write in &transition.writes {
        let entry = Step::new(
            Sort::Other,
            Term::Tuple(vec![widened(&write.index), widened(&write.value)]).provided(&write.when),
        );
        writes.push(Step::effect(arrays.ask(Kernel::Write, [Term::size(write.array), entry.name()])));
        steps.push(entry);
    }
    next.name().after(steps.into_iter().chain([next]).chain(writes))
}
