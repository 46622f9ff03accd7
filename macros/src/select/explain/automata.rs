//! Why an automaton rejects, and what could have come instead.

use std::rc::Rc;

use super::draft::{Draft, Span};
use super::loops::{Nest, bare};
use super::phrases::{Phrases, bare_pattern};
use super::selections::Mention;
use super::setting::item_reads;
use super::template::{escaped, length, series};
use super::trail::Trail;
use crate::analysis::Facts;
use crate::model::{
    Automaton, Binder, Case, Expr, Gather, Linear, Node, Param, Place, PushAll, Query, Relation, Signal,
    Table, Transition,
};
use crate::plan::Term;

/// The most letters for what one state takes, and for what all do.
const LONGEST: [usize; 2] = [160, 4000];

pub fn of_run(table: &Rc<Table>, trail: &Trail<'_>) -> Term {
    let Table::Run(automaton) = &**table else { return Term::UNIT };
    let ask = |query| Expr::entry(table, query, Vec::new());
    let (stop, over) = (ask(Query::Stop), &automaton.over);
    let outcome = [&stop.compare(Relation::Lt, &over.end), &ask(Query::State), &stop];
    rejected(automaton, outcome, &letters(automaton), trail)
}

/// What a step reads of its items.
pub fn letters(automaton: &Automaton) -> Vec<Expr> {
    let guards = automaton.transitions.iter().map(|transition| &transition.guard);
    let reads =
        automaton.signature.iter().flat_map(|signal| signal.operands()).chain(guards).flat_map(item_reads);
    let mut letters: Vec<Expr> = Vec::new();
    for read in reads.filter(|read| read.mentions(automaton.over.var) && !read.has_loop()) {
        let is_of_counters = automaton.counters.iter().any(|counter| read.mentions(counter.var));
        letters.push_all(
            (!letters.contains(&read) && !is_of_counters && !read.mentions(automaton.state)).then_some(read),
        );
    }
    letters
}

/// Why a monitor's automaton does not accept, given whether it is stuck, its state, and the position where it stopped.
pub fn rejection(automaton: &Automaton, outcome: [&Expr; 3], params: &[Param]) -> Term {
    rejected(automaton, outcome, &[], &Trail::new(params, &Facts::default(), ""))
}

/// `values` are what a step reads of its items.
pub fn rejected(
    automaton: &Automaton,
    [is_stuck, state, stop]: [&Expr; 3],
    values: &[Expr],
    trail: &Trail<'_>,
) -> Term {
    let note = |word: &dyn Fn(&mut Phrases<'_>) -> String| {
        let mut phrases = Phrases::new(trail, Draft::naming(state.clone(), automaton.states.clone()));
        let text = word(&mut phrases);
        phrases.note(&text, &Expr::bool(false), &[], Vec::new()).term()
    };
    let stuck = || note(&|phrases| phrases.stuck(automaton, stop, values));
    let ended = || note(&|phrases| phrases.ended(automaton));
    match is_stuck.node() {
        Node::Bool(true) => stuck(),
        Node::Bool(false) => ended(),
        _ if automaton.accepting.iter().all(|&accepts| accepts) => stuck(),
        _ if automaton.is_complete() => ended(),
        _ => Term::value(is_stuck).guard(stuck(), ended()),
    }
}

impl Phrases<'_> {
    /// As in `shifts[4] is 2, but after shifts[3] (Resting) it must be OFF`.
    fn stuck(&mut self, automaton: &Automaton, stop: &Expr, values: &[Expr]) -> String {
        let var = automaton.over.var;
        let mut there = |expr: &Expr| expr.substitute(var, stop);
        let slots = automaton.reads.iter().filter_map(|(of, start, end)| {
            let item = of.rewrite(&mut there);
            self.window(&item, Span::Between(there(start), there(end)))
        });
        let items = slots.gather();
        let values = values.iter().take(3).filter_map(|value| {
            let name = self.attempt(&|phrases| phrases.phrase(&there(value)))?;
            Some(format!("{name} is {}", self.draft.figure(&there(value))?))
        });
        let values = values.gather();
        let position = match (automaton.reads.as_slice(), items.as_slice()) {
            ([(_, start, end)], [item])
                if *start == var.expr()
                    && *end == start.offset(1)
                    && automaton.over.start.as_int() == Some(0)
                    && item.starts_with("{v") =>
            {
                item.replace("{v", "{b")
            }
            _ => "at that point".into(),
        };
        let is_single = matches!(automaton.reads.as_slice(), [(_, start, end)] if *end == start.offset(1));
        let needs = by_state(
            automaton,
            &mut |state| {
                let cases = cases(automaton, state, &|_| true);
                if cases.is_empty() {
                    return Some("nothing more may come".into());
                }
                self.attempt(&|phrases| match patterns(automaton, &cases).filter(|_| is_single) {
                    Some((subject, patterns)) if subject.is_empty() => Some(format!("it must be {patterns}")),
                    Some((subject, patterns)) if subject.starts_with('.') => {
                        Some(format!("its {} must be {patterns}", &subject[1..]))
                    }
                    _ => Some(format!("the rule needs {}", phrases.conditions(automaton, &cases, stop)?)),
                })
            },
            "that is not allowed",
        );
        match series(&values, "and") {
            values if values.is_empty() && items.is_empty() => {
                format!("an item is out of place: at that point ({{s0}}) {needs}")
            }
            values if values.is_empty() => {
                format!("{} is out of place: {position} ({{s0}}) {needs}", series(&items, "with"))
            }
            values => format!("{values}, but {position} ({{s0}}) {needs}"),
        }
    }

    /// As in `shifts ends too soon (Resting): the next item must be OFF`.
    fn ended(&mut self, automaton: &Automaton) -> String {
        let (over, distances) = (&automaton.over, distances(automaton));
        let sequence = automaton.reads.first().map(|(of, ..)| of).filter(|of| !of.len().mentions(over.var));
        let is_whole = |of: &&Place| {
            let short = Linear::difference(&of.len(), bare(&over.end));
            over.start.as_int() == Some(0)
                && automaton.reads.iter().any(|(_, start, end)| {
                    Linear::difference(end, start).constant > short.constant
                        && short.terms.is_empty()
                        && start.mentions(over.var)
                })
        };
        let sequence = sequence.filter(is_whole).map_or("the sequence".into(), |of| self.place(of));
        let needs = by_state(
            automaton,
            &mut |state| {
                if automaton.accepting[state] {
                    return Some(String::new());
                }
                let Some(own) = distances[state] else {
                    return Some("wrongly ({s0}), and no further item could mend that".into());
                };
                let cases = cases(automaton, state, &|transition| {
                    distance(transition, &distances).is_some_and(|next| next < own)
                });
                let needs = self.attempt(&|phrases| match patterns(automaton, &cases) {
                    Some((subject, patterns)) if subject.is_empty() => {
                        Some(format!("an item that is {patterns}"))
                    }
                    Some((subject, patterns)) => {
                        Some(format!("an item whose {} is {patterns}", subject.trim_start_matches('.')))
                    }
                    None => phrases.further(automaton, &cases),
                })?;
                Some(format!("too soon ({{s0}}): it still needs {needs}"))
            },
            "too soon ({s0})",
        );
        format!("{sequence} ends {needs}")
    }

    /// An item that meets one of the cases, as in `a value equal to k`.
    fn further(&mut self, automaton: &Automaton, cases: &[&Case]) -> Option<String> {
        let over = &automaton.over;
        let is_plain = cases.iter().all(|case| case.spelling.guard.is_none())
            && automaton.signature.iter().all(|signal| !matches!(signal, Signal::Integer(_)));
        let filter = Expr::or(merged(automaton, cases).iter().map(|case| tests(automaton, case)).gather());
        if is_plain && filter.is_true() {
            return Some("another item".into());
        }
        let nest = Nest { loops: vec![Binder { filter, ..over.clone() }], values: Vec::new() };
        let item = is_plain.then(|| self.selection(&nest, Mention::Further)).flatten();
        item.map(|item| format!("a further {item}")).or_else(|| {
            let conditions = self.within(std::slice::from_ref(over), &|phrases| {
                phrases.conditions(automaton, cases, &over.var.expr())
            })?;
            Some(format!("a position i where {conditions}"))
        })
    }

    /// That one of the cases applies at a position, as in `xs[2] > xs[3]`.
    fn conditions(&mut self, automaton: &Automaton, cases: &[&Case], position: &Expr) -> Option<String> {
        let mut alternatives = Vec::new();
        for case in merged(automaton, cases) {
            let mut parts = Vec::new();
            for (nth, signal) in automaton.signature.iter().enumerate() {
                match (signal, &case.letters[nth], case.spelling.patterns.get(nth).and_then(Option::as_ref)) {
                    (Signal::Integer(_), _, Some((subject, patterns))) => {
                        let subject =
                            if subject.is_empty() { "the item" } else { subject.trim_start_matches('.') };
                        parts.push(escaped(&format!("{subject} matching {}", patterns.join(" | "))));
                    }
                    (Signal::Integer(_), ..) | (_, None, _) => {}
                    (_, Some(letters), written) => {
                        let test = signal.is_in(letters).substitute(automaton.over.var, position);
                        let words =
                            self.attempt(&|phrases| phrases.skippable(&|phrases| phrases.phrase(&test)));
                        let written = || {
                            written.map(|(subject, patterns)| {
                                escaped(&format!("{subject} being {}", patterns.join(" | ")))
                            })
                        };
                        parts.push(words.or_else(written)?);
                    }
                }
            }
            parts.push_all(case.spelling.guard.as_deref().map(escaped));
            alternatives.push(Some(parts.join(" and ")).filter(|words| !words.is_empty())?);
        }
        Some(alternatives.join(", or "))
    }
}

/// The words for each state, each in a section that only that state shows.
fn by_state(automaton: &Automaton, word: &mut dyn FnMut(usize) -> Option<String>, otherwise: &str) -> String {
    let (mut sections, mut total) = (Vec::<(String, Vec<String>)>::new(), 0);
    for state in 0..automaton.states.len() {
        let words =
            (total < LONGEST[1]).then(|| word(state)).flatten().filter(|words| length(words) <= LONGEST[0]);
        let words = words.unwrap_or(otherwise.into());
        match sections.iter_mut().find(|(known, _)| *known == words) {
            Some((_, states)) => states.push(state.to_string()),
            None if words.is_empty() => {}
            None => {
                total += words.len();
                sections.push((words, vec![state.to_string()]));
            }
        }
    }
    match sections.as_slice() {
        [(words, _)] => words.clone(),
        _ => {
            sections.iter().map(|(words, states)| format!("{{#{}}}{words}{{.}}", states.join(","))).collect()
        }
    }
}

/// The cases of some transitions that apply in a state.
fn cases<'a>(
    automaton: &'a Automaton,
    state: usize,
    is_wanted: &dyn Fn(&Transition) -> bool,
) -> Vec<&'a Case> {
    let all = automaton
        .transitions
        .iter()
        .filter(|transition| is_wanted(transition))
        .flat_map(|transition| &transition.cases);
    all.filter(|case| case.covers(state, &[])).gather()
}

/// The one signal that the cases ask about, and its patterns, as in `0, 1 or 2 if n < most`.
fn patterns(automaton: &Automaton, cases: &[&Case]) -> Option<(String, String)> {
    let (mut subject, mut plain, mut guarded) = (None, Vec::new(), Vec::new());
    for case in cases {
        let ([Signal::Integer(_)], [Some((signal, patterns))]) =
            (automaton.signature.as_slice(), case.spelling.patterns.as_slice())
        else {
            return None;
        };
        subject = Some(signal);
        match &case.spelling.guard {
            Some(guard) => guarded.push(format!("{} if {guard}", series(patterns, "or"))),
            None => plain.push_all(patterns.iter().cloned()),
        }
    }
    let all =
        Some(series(&plain, "or")).filter(|plain| !plain.is_empty()).into_iter().chain(guarded).gather();
    Some((escaped(subject?), escaped(&bare_pattern(&all.join(", or ")))))
}

/// The cases, of which those without a guard are one if they differ only in one comparison or condition.
fn merged(automaton: &Automaton, cases: &[&Case]) -> Vec<Case> {
    let mut merged: Vec<Case> = Vec::new();
    for &case in cases {
        let only_difference = |other: &Case| {
            let differences =
                (0..case.letters.len()).filter(|&nth| case.letters[nth] != other.letters[nth]).gather();
            let is_plain = case.spelling.guard == other.spelling.guard
                && automaton.signature.iter().all(|signal| !matches!(signal, Signal::Integer(_)));
            if let ([nth], true) = (differences.as_slice(), is_plain) { Some(*nth) } else { None }
        };
        match merged.iter_mut().find_map(|other| only_difference(other).map(|nth| (nth, other))) {
            Some((nth, other)) => {
                let both = other.letters[nth].as_deref().zip(case.letters[nth].as_deref());
                let letters = both.map(|(a, b)| [a, b].concat());
                other.letters[nth] =
                    letters.filter(|letters| !automaton.signature[nth].is_in(letters).is_true());
            }
            None => merged.push(case.clone()),
        }
    }
    merged
}

/// What a case asks of the signals.
fn tests(automaton: &Automaton, case: &Case) -> Expr {
    let signals = automaton.signature.iter().zip(&case.letters);
    Expr::and(signals.filter_map(|(signal, letters)| Some(signal.is_in(letters.as_ref()?))))
}

/// For each state, the fewest steps to one that accepts, whatever the guards.
fn distances(automaton: &Automaton) -> Vec<Option<usize>> {
    let mut distances = automaton.accepting.iter().map(|&accepts| accepts.then_some(0)).gather();
    for steps in 1..=distances.len() {
        let is_closer = |transition: &Transition| distance(transition, &distances) == Some(steps - 1);
        let closer = automaton
            .transitions
            .iter()
            .filter(|transition| is_closer(transition))
            .flat_map(|transition| &transition.cases)
            .gather();
        if closer.is_empty() {
            break;
        }
        for (state, distance) in distances.iter_mut().enumerate() {
            *distance = distance.or(closer.iter().any(|case| case.covers(state, &[])).then_some(steps));
        }
    }
    distances
}

/// The least distance of a state that a transition may lead to, other than the one it leaves.
fn distance(transition: &Transition, distances: &[Option<usize>]) -> Option<usize> {
    fn least(next: &Expr, distances: &[Option<usize>]) -> Option<usize> {
        match next.node() {
            Node::Int(Automaton::ACCEPT) => Some(0),
            Node::Int(state) => *distances.get(*state as usize)?,
            Node::If(_, a, b) => [a, b].into_iter().filter_map(|next| least(next, distances)).min(),
            _ => None,
        }
    }
    least(&transition.next, distances)
}
