//! The sentence for each kind of condition that can fail.

use std::rc::Rc;

use super::draft::{Draft, Note};
use super::phrases::Phrases;
use super::trail::Trail;
use crate::analysis::{Facts, guard_of_row};
use crate::model::{
    Automaton, Binder, Characteristic, Expr, Fold, Gather, Graph, Node, Op, Param, Place, Query, Relation,
    Table, Type, Unary,
};
use crate::plan::Term;

/// The order in which a sentence names the two sides of a comparison. What is measured goes first.
#[derive(Clone, Copy, PartialEq)]
pub enum Sides {
    AsWritten,
    Exchanged,
}

impl Sides {
    pub fn of(relation: &Expr, a: &Expr, b: &Expr) -> Self {
        let weight = |side: &Expr| (side.has_loop(), !side.free_vars().is_empty(), side.as_int().is_none());
        if matches!(relation.node(), Node::Relation(_)) && weight(a) < weight(b) {
            Self::Exchanged
        } else {
            Self::AsWritten
        }
    }

    pub fn arrange<'e>(self, relation: &Expr, a: &'e Expr, b: &'e Expr) -> (Expr, &'e Expr, &'e Expr) {
        match (self, relation.node()) {
            (Self::Exchanged, Node::Relation(known)) => (Node::Relation(known.flipped()).into(), b, a),
            _ => (relation.clone(), a, b),
        }
    }
}

pub fn comparison(
    relation: &Expr,
    a: &Expr,
    b: &Expr,
    trail: &Trail<'_>,
    vertices: Vec<(Place, Term)>,
) -> Note {
    let mut phrases = Phrases::new(trail, Draft::comparing(a, b)).about(a);
    let text = demand(&mut phrases, relation, a, b).unwrap_or_else(|| {
        format!("{}: it compares {} with {}", quoted(trail), hole(&mut phrases, a), hole(&mut phrases, b))
    });
    let text = completed(&mut phrases, &text, a, trail);
    phrases.draft.finish(trail.params, text, vertices)
}

fn finished(mut phrases: Phrases<'_>, text: &str, subject: &Expr, trail: &Trail<'_>) -> Term {
    let text = completed(&mut phrases, text, subject, trail);
    phrases.draft.finish(trail.params, text, Vec::new()).term()
}

pub fn repeat(keys: &[Expr], again: &[Expr], trail: &Trail<'_>) -> Term {
    let mut phrases = Phrases::new(trail, Draft::default());
    if keys.iter().any(|key| matches!(key.node(), Node::Entry(_, Query::Number, _))) {
        return finished(
            phrases,
            &format!("{}: a row is there twice", quoted(trail)),
            &Expr::bool(false),
            trail,
        );
    }
    let tuple = |parts: Vec<String>| {
        if parts.len() == 1 { parts.concat() } else { format!("({})", parts.join(", ")) }
    };
    let value = tuple(keys.iter().map(|key| hole(&mut phrases, key)).gather());
    let [first, second] =
        [keys, again].map(|keys| keys.iter().map(|key| phrases.short(key)).collect::<Option<_>>().map(tuple));
    let text = match first.zip(second) {
        Some((first, second)) if first != second => format!("{first} and {second} are {}", both(&value)),
        _ => format!("{}: {value} is there twice", quoted(trail)),
    };
    finished(phrases, &text, &Expr::bool(false), trail)
}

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
    reads.filter(|read| read.free_vars() == [automaton.over.var]).gather()
}

/// That the figure of one vertex, or of its strong component, is beyond a limit.
pub fn beyond(
    graph: &Graph,
    characteristic: &Characteristic,
    [vertex, figure, limit]: [&Expr; 3],
    relation: Relation,
    trail: &Trail<'_>,
) -> Term {
    let mut phrases = Phrases::new(trail, Draft::comparing(figure, limit));
    let (mut slots, mut start) = (String::new(), Expr::int(0));
    for side in &graph.sides {
        let (position, zero) = (vertex.minus(&start), Expr::int(0));
        let [from, to] =
            [0, 1].map(|by| side.binder().contains(&position).select(&position.offset(by), &zero));
        slots.extend(
            side.argument().and_then(|of| phrases.draft.item(of, &from, &to)).map(|slot| slot.to_string()),
        );
        start = start.plus(&side.len);
    }
    let subject = match characteristic {
        Characteristic::InDegree(_) => "the in-degree",
        Characteristic::OutDegree(_) => "the out-degree",
        _ => "the size of a strong component",
    };
    let object =
        phrases.short(limit).filter(|_| limit.as_int().is_none()).map_or(String::new(), |it| it + " = ");
    let see = if slots.is_empty() { slots } else { format!("{{w{slots}}}") };
    finished(
        phrases,
        &format!("{subject} is {{n0}}, but must {{r{}}} {object}{{n1}}{see}", relation as usize),
        limit,
        trail,
    )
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
    let mut there = |expr: &Expr| expr.substitute(automaton.over.var, stop);
    let mut phrases = Phrases::new(trail, Draft::naming(state.clone(), automaton.states.clone()));
    let ended = finished(
        phrases.clone(),
        "the automaton ends in {s0}, which does not accept",
        &Expr::bool(false),
        trail,
    );
    if is_stuck.is_false() {
        return ended;
    }
    let slots = automaton.reads.iter().filter_map(|(of, start, end)| {
        phrases.draft.item(&of.rewrite(&mut there), &there(start), &there(end))
    });
    let items = listed(slots.map(|slot| format!("{{i{slot}}}")), " at ", " and ", "");
    let values =
        listed(values.iter().filter_map(|value| phrases.draft.figure(&there(value))), " (", ", ", ")");
    let stuck =
        finished(phrases, &format!("no transition from {{s0}}{items}{values}"), &Expr::bool(false), trail);
    if is_stuck.is_true() { stuck } else { Term::value(is_stuck).guard(stuck, ended) }
}

pub fn other(failed: &Expr, trail: &Trail<'_>) -> Term {
    let mut phrases = Phrases::new(trail, Draft::default()).about(failed);
    let search = failed
        .as_fold()
        .filter(|fold| fold.op == Op::Any && trail.alternatives.iter().all(|other| !other.has_loop()));
    let text = match search.and_then(|search| phrases.denial(&search.over)) {
        Some(denial) => denial,
        None if trail.witnesses.is_empty() => return Term::UNIT,
        None => {
            let reads = item_reads(failed).into_iter().filter_map(|read| {
                Some(format!("{} is {}", phrases.short(&read)?, phrases.draft.figure(&read)?))
            });
            format!("{}{}", quoted(trail), listed(reads, ": ", ", ", ""))
        }
    };
    finished(phrases, &text, failed, trail)
}

fn demand(phrases: &mut Phrases<'_>, relation: &Expr, a: &Expr, b: &Expr) -> Option<String> {
    let known = if let Node::Relation(known) = relation.node() { Some(*known) } else { None };
    let demand = known
        .map_or_else(|| phrases.draft.figure(relation), |known| Some(format!("{{r{}}}", known as usize)))?;
    let (subject, object, measured, required) =
        (phrases.short(a)?, phrases.short(b)?, hole(phrases, a), hole(phrases, b));
    let is_literal = b.as_int().is_some()
        || matches!(b.node(), Node::Unary(Unary::FloatKey, float) if matches!(float.node(), Node::Float(_)));
    let is_truth = |side: &Expr| matches!(side.node(), Node::Unary(Unary::FromBool, _));
    Some(match known {
        Some(Relation::Eq) if is_truth(a) && is_truth(b) => {
            format!("only one of {subject} and {object} holds")
        }
        _ if is_literal => format!("{subject} is {measured}, but must {demand} {required}"),
        Some(Relation::Ne) if subject != object && !matches!(b.node(), Node::Read(Place::Constant(_), _)) => {
            format!("{subject} and {object} are {}", both(&measured))
        }
        _ => {
            let (is, equals) = (if_shown(&measured, "is ", ", but "), if_shown(&required, " = ", ""));
            format!("{subject} {is}must {demand} {object}{equals}")
        }
    })
}

/// A figure between two texts. All three are left out if it is of a type that a failure cannot hold.
fn if_shown(hole: &str, before: &str, after: &str) -> String {
    match hole.strip_prefix("{o") {
        Some(slot) => format!("{{?{slot}{before}{hole}{after}{{.}}"),
        None => format!("{before}{hole}{after}"),
    }
}

fn both(value: &str) -> String {
    let slots: String = value.split("{o").skip(1).map(|after| &after[..1]).collect();
    match slots.as_str() {
        "" => format!("both {value}"),
        _ => format!("{{?{slots}}}both {value}{{.}}{{!{slots}}}equal{{.}}"),
    }
}

fn hole(phrases: &mut Phrases<'_>, figure: &Expr) -> String {
    phrases.draft.figure(figure).unwrap_or("..".into())
}

fn quoted(trail: &Trail<'_>) -> String {
    format!("`{}` is false", trail.source.replace(['{', '}'], ""))
}

/// The different `parts` between `open` and `close`, or nothing.
fn listed(parts: impl Iterator<Item = String>, open: &str, separator: &str, close: &str) -> String {
    let mut different: Vec<String> = Vec::new();
    for part in parts {
        if !different.contains(&part) {
            different.push(part);
        }
    }
    if different.is_empty() { String::new() } else { format!("{open}{}{close}", different.join(separator)) }
}

/// `text` between the items that it does not name, and the alternatives that bear on as many items as any.
fn completed(phrases: &mut Phrases<'_>, text: &str, subject: &Expr, trail: &Trail<'_>) -> String {
    // One that asks whether a collection is empty, or the like, tells nothing.
    let is_of_lengths =
        |other: &Expr| other.conjuncts().iter().any(|part| part.free_vars().is_empty() && has_length(part));
    let short: Vec<&Expr> = trail
        .alternatives
        .iter()
        .filter(|other| !other.has_loop() && other.is_simple() && !is_of_lengths(other))
        .gather();
    let widest = short.iter().map(|other| other.free_vars().len()).max();
    let telling = short.iter().filter(|other| Some(other.free_vars().len()) == widest).take(2);
    let unless = listed(telling.filter_map(|other| phrases.short(other)), ", unless ", " or ", "");
    let named = format!("{text}{unless}");
    let mut places = Vec::from_iter(phrases.subject_window());
    let in_window = !places.is_empty();
    places.retain(|window| !named.contains(window));
    let groups: Vec<String> = trail.witnesses.iter().filter_map(|over| group(phrases, over)).gather();
    for over in &trail.witnesses {
        for (of, position) in items_at(over, subject) {
            let is_new =
                phrases.is_known(&position) && !(in_window && phrases.draft.has_item(&of, &position));
            let Some(slot) =
                is_new.then(|| phrases.draft.item(&of, &position, &position.offset(1))).flatten()
            else {
                continue;
            };
            if !named.contains(&format!("{{i{slot}}}")) {
                places.push(format!("{{i{slot}}}{}", context(phrases, over, subject)));
            }
        }
    }
    let groups = listed(groups.into_iter(), "in ", " and ", ", ");
    format!("{groups}{}{named}", listed(places.into_iter(), "at ", " and ", ", "))
}

/// Names the group that a witness stands for by its first member, as in `the group of shifts[3] (nurse 7)`.
fn group(phrases: &mut Phrases<'_>, witness: &Binder) -> Option<String> {
    let Node::Entry(table, Query::Rows, _) = witness.end.node() else { return None };
    let Table::Groups { over, keys } = &**table else { return None };
    let first = Expr::entry(table, Query::Member(0), vec![witness.var.expr(), Expr::int(0)]);
    let (of, position) = items_at(over, &Expr::covering(over, keys)).into_iter().next()?;
    let position =
        Some(position.substitute(over.var, &first)).filter(|position| phrases.is_known(position))?;
    let slot = phrases.draft.item(&of, &position, &position.offset(1))?;
    let parts = keys.iter().filter(|key| matches!(key.node(), Node::Read(_, Type::Int))).filter_map(|key| {
        let value = phrases.draft.figure(&key.substitute(over.var, &first))?;
        Some(key.places()[0].attribute().map_or(value.clone(), |attribute| format!("{attribute} {value}")))
    });
    Some(format!("the group of {{i{slot}}}{}", listed(parts, " (", ", ", ")")))
}

fn has_length(expr: &Expr) -> bool {
    matches!(expr.node(), Node::Len(_)) || expr.children().iter().any(has_length)
}

/// The items of the arguments that a witness stands for: its own, or those that a view reads through it.
fn items_at(over: &Binder, subject: &Expr) -> Vec<(Place, Expr)> {
    if let Some(of) = &over.of {
        return vec![
            of.steps()
                .first()
                .map_or((of.clone(), over.var.expr()), |&(rows, row)| (rows.clone(), row.clone())),
        ];
    }
    let mut items = Vec::new();
    for place in unguarded_places(subject) {
        items.extend(
            place
                .steps()
                .first()
                .filter(|(_, position)| position.mentions(over.var))
                .map(|&(of, position)| (of.clone(), position.clone())),
        );
    }
    items
}

fn unguarded_places(expr: &Expr) -> Vec<Place> {
    match expr.node() {
        Node::Guard(..) | Node::Measure(..) | Node::Entry(..) => Vec::new(),
        Node::Fold(Fold { over, .. }) if guard_of_row(&over.end).is_some() => Vec::new(),
        node => node
            .places()
            .into_iter()
            .cloned()
            .chain(expr.children().iter().flat_map(unguarded_places))
            .gather(),
    }
}

/// What an aggregate's own items are compared with, as in ` (origin 4)`.
fn context(phrases: &mut Phrases<'_>, witness: &Binder, subject: &Expr) -> String {
    let Node::Fold(Fold { over, .. }) = subject.node() else { return String::new() };
    let links = over.filter.conjuncts().into_iter().filter(|part| part.mentions(over.var));
    let reads = links.flat_map(|link| item_reads(&link)).filter(|read| read.free_vars() == [witness.var]);
    listed(
        reads.filter_map(|read| {
            Some(format!("{} {}", read.places()[0].attribute()?, phrases.draft.figure(&read)?))
        }),
        " (",
        ", ",
        ")",
    )
}

/// The integers of items that `expr` reads outside any loop or guard of its own.
fn item_reads(expr: &Expr) -> Vec<Expr> {
    let mut reads: Vec<Expr> = Vec::new();
    match expr.node() {
        Node::Read(place, Type::Int) if !place.steps().is_empty() => reads.push(expr.clone()),
        Node::Guard(..) | Node::Measure(..) | Node::Entry(..) => {}
        // A loop may be empty just because a row that it reads is missing.
        Node::Fold(Fold { over, .. }) if guard_of_row(&over.end).is_some() => {}
        _ => {
            let is_outer = |read: &Expr| read.free_vars().iter().all(|&var| expr.mentions(var));
            for read in expr.children().iter().flat_map(item_reads).filter(is_outer) {
                if !reads.contains(&read) {
                    reads.push(read);
                }
            }
        }
    }
    reads
}
