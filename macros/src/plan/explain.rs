//! Says why a clause is false: follows it down to the items at fault, and words the comparison that fails there.

use std::cell::RefCell;
use std::rc::Rc;

use super::planner::Kind;
use super::{Code, Cost, Name, Planner, Wording, aggregates, graphs};
use crate::model::{
    Automaton, Binder, Expr, Fold, Node, Op, Place, Query, Relation, Table, Type, Unary, Var,
};

/// A failure has room for so many figures, and for so many items.
const SLOTS: usize = 4;

/// How many conditions of one clause get words of their own.
const MOST_WORDINGS: usize = 6;

/// What is known on the way down.
#[derive(Clone, Default)]
struct Trail {
    /// The loops that led here, whose positions are bound to the witnesses.
    witnesses: Vec<Binder>,
    /// Conditions that would also have satisfied the clause.
    alternatives: Vec<Expr>,
    /// Whether to search for witnesses, which may cost more than the clause did.
    searches: bool,
}

/// The note that is being put together.
#[derive(Default)]
struct Draft {
    items: RefCell<Vec<(Place, Expr, Expr)>>,
    figures: Vec<Expr>,
    names: Vec<String>,
    compares: bool,
}

impl Planner<'_> {
    pub(super) fn explanation(&mut self, condition: &Expr, source: &str) -> Option<Code> {
        // What only an explanation needs is no part of the plan.
        let (limit, algorithms) = (self.cost.and(Cost::N_LOG_N), self.algorithms.clone());
        self.cold = true;
        let explanation = [true, false].into_iter().find_map(|searches| {
            self.attempt(|planner| {
                planner.cost = Cost::CONSTANT;
                let trail = Trail { searches, ..Trail::default() };
                let code =
                    planner.branch(|planner| planner.explain(condition, source, &trail, MOST_WORDINGS));
                (code != Code::UNIT && planner.cost.degree <= limit.degree).then_some(code)
            })
        });
        (self.cold, self.algorithms) = (false, algorithms);
        explanation
    }

    fn explain(&mut self, failed: &Expr, source: &str, trail: &Trail, wordings: usize) -> Code {
        let inner =
            |planner: &mut Self, part: &Expr, wordings| planner.explain(part, source, trail, wordings);
        match failed.node() {
            Node::And(parts) if parts.len() <= wordings => {
                let share = wordings / parts.len();
                let first = self.value(&parts[0]);
                let rest =
                    self.branch(|planner| inner(planner, &Expr::and(parts[1..].to_vec()), wordings - share));
                first.choose(rest, self.branch(|planner| inner(planner, &parts[0], share)))
            }
            Node::Or(parts) => {
                let (others, last) = parts.split_at(parts.len() - 1);
                let alternatives = [&trail.alternatives, others].concat();
                self.explain(&last[0], source, &Trail { alternatives, ..trail.clone() }, wordings)
            }
            Node::If(test, then, otherwise) | Node::Guard(test, then, otherwise) if wordings > 1 => {
                let test = self.value(test);
                let [then, otherwise] = [then, otherwise].map(|part| {
                    self.scope(Kind::Guarded, &[], &[], |planner| inner(planner, part, wordings / 2))
                });
                test.choose(then, otherwise)
            }
            Node::Fold(Fold { op: Op::All, over, values }) if trail.searches => {
                self.at_witness(&over.such_that(values[0].not()), trail, |planner, trail| {
                    planner.explain(&values[0], source, trail, wordings)
                })
            }
            Node::Not(found)
                if trail.searches && matches!(found.node(), Node::Fold(Fold { op: Op::Any, .. })) =>
            {
                let Node::Fold(Fold { over, .. }) = found.node() else { return Code::UNIT };
                let parts = over.filter.conjuncts();
                let is_of_position = |part: &&Expr| {
                    part.children()
                        .iter()
                        .all(|side| matches!(side.split_constant().0.map(Expr::node), Some(Node::Var(_))))
                };
                let absent =
                    Expr::and(parts.iter().filter(|part| parts.len() == 1 || !is_of_position(part)).cloned())
                        .not();
                self.at_witness(over, trail, |planner, trail| {
                    planner.explain(&absent, source, trail, wordings)
                })
            }
            Node::Fold(fold @ Fold { op: Op::Distinct, .. }) if trail.searches => {
                self.explain_repeat(fold, trail)
            }
            Node::Compare(relation, a, b) => {
                self.explain_comparison(&Node::Relation(*relation).into(), a, b, trail)
            }
            Node::Holds(relation, a, b) => self.explain_comparison(relation, a, b, trail),
            Node::Entry(table, Query::Accepted, _) => match &**table {
                Table::Run(automaton) => self.explain_rejection(table, automaton, trail),
                _ => Code::UNIT,
            },
            _ if trail.witnesses.is_empty() => Code::UNIT,
            _ => {
                let mut draft = Draft::default();
                let mut reads = item_reads(failed);
                reads.truncate(SLOTS);
                let values: Vec<String> = reads
                    .iter()
                    .map(|read| format!("{} is {}", self.phrase(read, &draft), draft.figure(read)))
                    .collect();
                let values =
                    if values.is_empty() { String::new() } else { format!(": {}", values.join(", ")) };
                self.note(draft, &format!("`{}` is false{values}", source.replace(['{', '}'], "")), trail)
            }
        }
    }

    /// Binds the variable of `over` to a position that meets its filter.
    fn at_witness(
        &mut self,
        over: &Binder,
        trail: &Trail,
        then: impl FnOnce(&mut Self, &Trail) -> Code,
    ) -> Code {
        let special = |planner: &mut Self| {
            graphs::witness(planner, over).or_else(|| aggregates::witness(planner, over))
        };
        let found = if self.literal { None } else { self.attempt(special) };
        let found =
            found.unwrap_or_else(|| self.value(&Expr::fold(Op::First, over.clone(), vec![over.var.expr()])));
        self.with_position(found, over, trail, then)
    }

    fn with_position(
        &mut self,
        found: Code,
        over: &Binder,
        trail: &Trail,
        then: impl FnOnce(&mut Self, &Trail) -> Code,
    ) -> Code {
        let trail =
            Trail { witnesses: [&trail.witnesses[..], std::slice::from_ref(over)].concat(), ..trail.clone() };
        let body = self.scope(Kind::Branch, std::slice::from_ref(over), &[], |planner| then(planner, &trail));
        Code::call("report::at", [found, Code::Lambda(vec![Name::Var(over.var)], Box::new(body))])
    }

    fn explain_repeat(&mut self, fold @ Fold { over, values: keys, .. }: &Fold, trail: &Trail) -> Code {
        let var = Var::fresh();
        let rename = |expr: &Expr| expr.substitute(over.var, &var.expr());
        let equal = Expr::and(keys.iter().map(|key| rename(key).compare(Relation::Eq, key)));
        let same = Binder { var, filter: Expr::and([rename(&over.filter), equal]), ..over.clone() };
        let other = same.such_that(var.expr().compare(Relation::Ne, &over.var.expr()));
        let describe = |planner: &mut Self, trail: &Trail| {
            planner.at_witness(&other, trail, |planner, trail| {
                let mut draft = Draft::default();
                let [first, second] = [keys.clone(), keys.iter().map(rename).collect()].map(|keys| {
                    keys.iter().map(|key| planner.phrase(key, &draft)).collect::<Vec<_>>().join(", ")
                });
                let figures =
                    keys.iter().take(SLOTS).map(|key| draft.figure(key)).collect::<Vec<_>>().join(", ");
                let text = match keys.len() {
                    1 if first != second => format!("{first} and {second} are both {figures}"),
                    _ if first != second => format!("({first}) and ({second}) are both ({figures})"),
                    _ => format!("{first} is {figures} twice"),
                };
                planner.note(draft, &text, trail)
            })
        };
        match if self.literal { None } else { self.attempt(|planner| aggregates::repeat(planner, fold)) } {
            Some(found) => self.with_position(found, over, trail, describe),
            None => self.at_witness(
                &over.such_that(Expr::count(same.clone()).compare(Relation::Gt, &Expr::int(1))),
                trail,
                describe,
            ),
        }
    }

    fn explain_comparison(&mut self, relation: &Expr, a: &Expr, b: &Expr, trail: &Trail) -> Code {
        let weight = |side: &Expr| (side.has_loop(), !side.free_vars().is_empty(), side.as_int().is_none());
        let known = if let Node::Relation(known) = relation.node() { Some(*known) } else { None };
        if let Some(known) = known.filter(|_| weight(a) < weight(b)) {
            return self.explain_comparison(&Node::Relation(known.flipped()).into(), b, a, trail);
        }
        let mut draft = Draft { compares: !is_float(a), ..Draft::default() };
        let (measured, required) = (draft.figure(a), draft.figure(b));
        let (subject, object) = (self.phrase(a, &draft), self.phrase(b, &draft));
        let demand = match known {
            Some(known) => ["equal", "differ from", "be below", "be at least", "be above", "be at most"]
                [known as usize]
                .to_owned(),
            None => draft.figure(relation),
        };
        let is_constant = |side: &Expr| {
            matches!(side.node(), Node::Int(_))
                || is_float(side)
                    && side.children()[0].children().is_empty()
                    && side.children()[0].places().is_empty()
        };
        let text = match known {
            _ if is_constant(b) => format!("{subject} is {measured}, but must {demand} {required}"),
            Some(Relation::Ne) if subject != object => format!("{subject} and {object} are both {measured}"),
            _ => format!("{subject} is {measured}, but must {demand} {object} = {required}"),
        };
        match a.node() {
            Node::OrElse(extreme, _) if trail.searches && self.facts.is_total(extreme) => {
                match extreme.node() {
                    Node::Fold(Fold { op: Op::Min | Op::Max, over, values }) => {
                        let attained = over.such_that(values[0].compare(Relation::Eq, a));
                        let plain = self.note(
                            Draft {
                                items: draft.items.clone(),
                                figures: draft.figures.clone(),
                                names: Vec::new(),
                                ..draft
                            },
                            &text,
                            trail,
                        );
                        self.state(None, plain);
                        self.at_witness(&attained, trail, |planner, trail| planner.note(draft, &text, trail))
                    }
                    _ => self.note(draft, &text, trail),
                }
            }
            Node::Measure(graph, characteristic) if trail.searches => {
                let by_keys = self.special(|planner| aggregates::culprits(planner, graph, characteristic));
                let vertices = by_keys.unwrap_or_else(|| graphs::culprits(self, graph, characteristic));
                self.note_with_vertices(draft, &text, trail, vertices)
            }
            Node::Entry(table, Query::Figure(_) | Query::Members(_), row) if trail.searches => {
                let vertices = self.first_members(table, &row[0]);
                self.note_with_vertices(draft, &text, trail, vertices)
            }
            _ => self.note(draft, &text, trail),
        }
    }

    /// One vertex of a component from each argument, to tell which component it is.
    fn first_members(&mut self, table: &Rc<Table>, row: &Expr) -> Vec<(Place, Code, Code)> {
        let Table::Components(graph) = &**table else { return Vec::new() };
        let zero = Expr::int(0);
        let members = graph.sides.iter().enumerate().filter_map(|(side, vertices)| {
            let collection = vertices.of.clone().filter(|of| matches!(of, Place::Param(_)))?;
            let size = Expr::entry(table, Query::Members(side), vec![row.clone()]);
            let first = Expr::entry(table, Query::Member(side), vec![row.clone(), zero.clone()]);
            let exists = size.compare(Relation::Gt, &zero);
            let [start, end] = [0, 1].map(|by| self.bound(&exists.select(&first.offset(by), &zero)));
            Some((collection, start, end))
        });
        members.collect()
    }

    fn note_with_vertices(
        &mut self,
        draft: Draft,
        text: &str,
        trail: &Trail,
        vertices: Vec<(Place, Code, Code)>,
    ) -> Code {
        let Code::Note(mut wording, figures, mut items) = self.note(draft, text, trail) else {
            return Code::UNIT;
        };
        let first = items.len();
        for (collection, start, end) in vertices.into_iter().take(SLOTS - first) {
            wording.items.push(collection.path(&self.description.params));
            items.push((start, end));
        }
        if items.len() > first {
            wording.template +=
                &format!("{{w{}}}", (first..items.len()).map(|slot| slot.to_string()).collect::<String>());
        }
        Code::Note(wording, figures, items)
    }

    fn explain_rejection(&mut self, table: &Rc<Table>, automaton: &Automaton, trail: &Trail) -> Code {
        let ask = |query| Expr::entry(table, query, Vec::new());
        let (stop, over) = (ask(Query::Stop), &automaton.over);
        let in_state = || Draft {
            figures: vec![ask(Query::State)],
            names: automaton.states.clone(),
            ..Draft::default()
        };
        let stuck = self.value(&stop.compare(Relation::Lt, &over.end));
        let at_stop = self.scope(Kind::Guarded, &[], &[], |planner| {
            let mut draft = in_state();
            let there = |expr: &Expr| expr.substitute(over.var, &stop);
            let reads = automaton.reads.iter().map(|(of, start, end)| {
                draft.item(&of.rewrite(&mut |part: &Expr| there(part)), &there(start), &there(end))
            });
            let items = reads.flatten().collect::<Vec<_>>().join(" and ");
            let signals = automaton.signature.iter().flat_map(|signal| signal.operands());
            let values =
                signals.flat_map(item_reads).filter(|read| read.free_vars() == [over.var]).take(SLOTS - 1);
            let mut values: Vec<String> = values.map(|read| draft.figure(&there(&read))).collect();
            values.dedup();
            let values = if values.is_empty() { String::new() } else { format!(" ({})", values.join(", ")) };
            let items = if items.is_empty() { items } else { format!(" at {items}") };
            planner.note(draft, &format!("no transition from {{s0}}{items}{values}"), trail)
        });
        stuck.choose(
            at_stop,
            self.branch(|planner| {
                planner.note(in_state(), "the automaton ends in {s0}, which does not accept", trail)
            }),
        )
    }

    /// Words in which each item that is read stands as a hole.
    fn phrase(&self, expr: &Expr, draft: &Draft) -> String {
        let params = &self.description.params;
        expr.phrase(params, &|part| match part.node() {
            Node::Read(..) | Node::Len(_) | Node::Guard(..) => {
                self.item_phrase(part, draft).or_else(|| Some(part.phrase(params, &|_| None)))
            }
            _ => None,
        })
    }

    /// The words for a read, or for a choice among reads of which the failure then holds the one taken.
    fn item_phrase(&self, read: &Expr, draft: &Draft) -> Option<String> {
        let params = &self.description.params;
        let (mut slots, mut suffix) = (String::new(), String::new());
        for (when, leaf) in branches(read) {
            let (Node::Read(place, _) | Node::Len(place)) = leaf.node() else { return None };
            let &(collection, position) = place.steps().first()?;
            if !self.is_in_scope(position) {
                return None;
            }
            let [start, end] =
                [position.clone(), position.offset(1)].map(|end| when.guard(&end, &Expr::int(0)));
            slots += draft.item(collection, &start, &end)?.trim_matches(['{', 'i', '}']);
            suffix = place.path(params).split_off(collection.path(params).len());
            suffix += if place.steps().len() > 1 { "[..]" } else { "" };
            suffix += if let Node::Len(_) = leaf.node() { ".len()" } else { "" };
        }
        (!slots.is_empty()).then(|| format!("{{i{slots}}}{suffix}"))
    }

    fn is_in_scope(&self, position: &Expr) -> bool {
        position.free_vars().iter().all(|&var| self.facts.range(var).is_some())
    }

    /// Completes `text` with the witnesses that it does not name, and with the alternatives.
    fn note(&mut self, draft: Draft, text: &str, trail: &Trail) -> Code {
        let short = trail.alternatives.iter().filter(|other| !other.has_loop() && other.is_simple());
        let unless: Vec<String> = short.take(3).map(|other| self.phrase(other, &draft)).collect();
        let unless =
            if unless.is_empty() { String::new() } else { format!(", unless {}", unless.join(" or ")) };
        let mut places: Vec<String> = Vec::new();
        for over in &trail.witnesses {
            let position = over.var.expr();
            let hole = over.of.as_ref().and_then(|of| match of.steps().first() {
                Some(&(rows, row)) => self.is_in_scope(row).then(|| draft.item(rows, row, &row.offset(1)))?,
                None => draft.item(of, &position, &position.offset(1)),
            });
            places.extend(hole.filter(|hole| !text.contains(hole) && !places.contains(hole)));
        }
        let at = if places.is_empty() { String::new() } else { format!("at {}, ", places.join(" and ")) };
        let items = draft.items.into_inner();
        let wording = Wording {
            compares: draft.compares,
            items: items.iter().map(|(collection, ..)| collection.path(&self.description.params)).collect(),
            template: format!("{at}{text}{unless}"),
            names: draft.names,
        };
        let figures = draft.figures.iter().map(|figure| match (figure.ty(), self.value(figure)) {
            (Type::Relation, relation) => {
                Code::call("report::figure", [Code::call("report::ordinal", [relation])])
            }
            (_, number) => Code::call("report::figure", [number]),
        });
        Code::Note(
            wording,
            figures.collect(),
            items.iter().map(|(_, start, end)| (self.bound(start), self.bound(end))).collect(),
        )
    }
}

impl Draft {
    /// The hole for consecutive items of an argument, if there is room.
    fn item(&self, collection: &Place, start: &Expr, end: &Expr) -> Option<String> {
        let item = match collection.steps().first() {
            Some(&(rows, row)) => (rows.clone(), row.clone(), row.offset(1)),
            None => (collection.clone(), start.clone(), end.clone()),
        };
        let mut items = self.items.borrow_mut();
        if !items.contains(&item) && items.len() < SLOTS && matches!(item.0, Place::Param(_)) {
            items.push(item.clone());
        }
        items.iter().position(|known| *known == item).map(|slot| format!("{{i{slot}}}"))
    }

    fn figure(&mut self, value: &Expr) -> String {
        let slot =
            self.figures.iter().position(|known| known == value).filter(|_| !self.compares).unwrap_or_else(
                || {
                    self.figures.push(value.clone());
                    self.figures.len() - 1
                },
            );
        let shown = if value.ty() == Type::Relation {
            'd'
        } else if is_float(value) {
            'f'
        } else {
            'n'
        };
        format!("{{{shown}{slot}}}")
    }
}

fn is_float(figure: &Expr) -> bool {
    matches!(figure.node(), Node::Unary(Unary::FloatKey, _))
}

/// The integers of items that `expr` reads outside any loop or guard of its own.
fn item_reads(expr: &Expr) -> Vec<Expr> {
    let mut reads: Vec<Expr> = Vec::new();
    match expr.node() {
        Node::Read(place, Type::Int) if !place.steps().is_empty() => reads.push(expr.clone()),
        Node::Guard(..) | Node::Measure(..) | Node::Entry(..) => {}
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

/// What a tree of guards may give, each with the condition under which it does.
fn branches(expr: &Expr) -> Vec<(Expr, Expr)> {
    let under = |test: Expr, branch: &Expr| {
        branches(branch).into_iter().map(move |(when, leaf)| {
            (if when.is_true() { test.clone() } else { test.guard(&when, &Expr::bool(false)) }, leaf)
        })
    };
    match expr.node() {
        Node::Guard(test, then, otherwise) => {
            under(test.clone(), then).chain(under(test.not(), otherwise)).collect()
        }
        Node::Undefined(..) => Vec::new(),
        _ => vec![(Expr::bool(true), expr.clone())],
    }
}
