//! An `#[automaton]` loop: its states, its counters and its signature.

use std::rc::Rc;

use syn::spanned::Spanned;
use syn::{Expr as Syntax, ExprForLoop, Ident, Stmt};

use super::arms::{self, Step};
use super::letters::Named;
use super::names::{Name, identifiers, suggestion};
use super::reader::BodyReader;
use super::source;
use super::value::{Binding, Failed, Indexed, Kind, Read, Seq, Value};
use crate::model::{
    Automaton, Binder, Clause, Counter, Expr, Gather, Mapped, Node, Place, PushAll, Query, Signal, Table,
    Type, Var,
};

const MOST_STATES: usize = 255;

impl BodyReader {
    pub fn automaton(&mut self, each: &ExprForLoop) -> Read<()> {
        let held = self.assigned_counters(&each.body);
        let read = self.read_automaton(each, &held);
        let table = read.map(|automaton| (automaton.clone(), Rc::new(Table::Run(automaton))));
        // Its counters keep their final values, or cause no further error.
        let (mut plain, mut arrays) = (0, 0);
        for &nth in &held {
            let is_array = matches!(self.scope[nth].value, Ok(Value::Counters(_)));
            let earlier = if is_array { &mut arrays } else { &mut plain };
            self.scope[nth].value = table
                .as_ref()
                .map(|(_, table)| final_value(table, is_array, *earlier))
                .map_err(|failed| *failed);
            *earlier += 1;
        }
        let ask = |table: &Rc<Table>, query| Expr::entry(table, query, Vec::new());
        self.name_state(
            &each.body,
            table
                .as_ref()
                .map(|(automaton, table)| {
                    Value::State(ask(table, Query::State), automaton.states.clone().into())
                })
                .map_err(|failed| *failed),
        );
        self.form.has_automaton = true;
        let source = format!("#[automaton] for {} in {}", source::text(&each.pat), source::text(&each.expr));
        self.add_clause(
            Clause {
                condition: ask(&table?.1, Query::Accepted),
                source,
                message: None,
                demand: None,
                span: each.expr.span(),
            },
            false,
        );
        Ok(())
    }

    /// Defines `state`, unless the user has a name of their own so spelled.
    fn name_state(&mut self, body: &syn::Block, value: Read<Value>) {
        let subject = match body.stmts.last() {
            Some(Stmt::Expr(Syntax::Match(table), _)) => identifiers(&table.expr),
            _ => Vec::new(),
        };
        // It belongs to whoever wrote `match (state, ..)`.
        let span = subject.first().map_or(body.span(), Ident::span);
        let name = Name::of(&Ident::new("state", span));
        if self
            .visible(&name)
            .is_none_or(|nth| matches!(self.scope[nth].value, Ok(Value::State(..)) | Err(_)))
        {
            self.scope.push(Binding::new(name, value));
        }
    }

    /// Where in the scope the counters are that `body` mentions.
    fn assigned_counters(&self, body: &syn::Block) -> Vec<usize> {
        let mentioned: Vec<usize> =
            identifiers(body).iter().filter_map(|name| self.resolve(name, false)).gather();
        (0..self.scope.len())
            .filter(|nth| {
                self.scope[*nth].counter_depth == Some(self.frames.len()) && mentioned.contains(nth)
            })
            .gather()
    }

    fn read_automaton(&mut self, each: &ExprForLoop, held: &[usize]) -> Read<Automaton> {
        let (options, items) = (self.automaton_options(&each.attrs), self.collection(&each.expr));
        let Some((Stmt::Expr(Syntax::Match(table), _), lets)) = each.body.stmts.split_last() else {
            return self.fail(
                &each.body,
                "the body of an automaton is one `match (state, ..)`, after any `let` statements",
            );
        };
        let ((start, accepted), Indexed { over, item }) = (options?, items?.indexed());
        let states = self.states(&start, &accepted, table)?;
        let mut automaton = Automaton {
            reads: reads(&item),
            over,
            start: 0,
            accepting: states.mapped(|state| accepted.iter().any(|name| name == state)),
            states,
            state: Var::fresh(),
            counters: Vec::new(),
            arrays: Vec::new(),
            signature: Vec::new(),
            transitions: Vec::new(),
        };
        let before = self.scope.clone();
        let read = (|| {
            let counters = self.hold_counters(held, &mut automaton, each)?;
            self.name_state(
                &each.body,
                Ok(Value::State(automaton.state.expr(), automaton.states.clone().into())),
            );
            self.bind(&each.pat, Ok(item));
            for statement in lets {
                match statement {
                    Stmt::Local(local) => self.local(local),
                    other => self.report(
                        other,
                        "only `let` may come before the `match`; update a counter in a transition",
                    ),
                }
            }
            let state = Value::State(automaton.state.expr(), automaton.states.clone().into());
            let mut step =
                Step { subject: (state, &table.expr), named: Vec::new(), counters, item: &each.pat };
            automaton.signature = self.signature(table, &mut step)?;
            self.transitions(&mut automaton, table, &step).map(|()| step.named)
        })();
        self.scope = before;
        let named = read?;
        self.check_reachable(&automaton, &accepted, table)?;
        self.note_diagram(&automaton, each, table, &named);
        Ok(automaton)
    }

    /// Makes each counter's name stand for its value before a step. The answer is where the plain ones are.
    fn hold_counters(
        &mut self,
        held: &[usize],
        automaton: &mut Automaton,
        at: &ExprForLoop,
    ) -> Read<Vec<usize>> {
        let mut plain = Vec::new();
        for &nth in held {
            let (name, var) = (self.scope[nth].name.spelling.clone(), Var::fresh());
            self.scope[nth].value = Ok(match self.scope[nth].value.clone()? {
                Value::Counters(initial) => {
                    automaton.arrays.push(Counter { name, var, initial });
                    Value::Array(var, automaton.arrays.len() - 1, Vec::new())
                }
                other => {
                    let Some(initial) = other.scalar(Type::Int) else {
                        return self.fail(&at.attrs[0], format!("the counter `{name}` is {}; a counter is an integer, or an unused `counters(..)`", other.noun()));
                    };
                    automaton.counters.push(Counter { name, var, initial });
                    plain.push(nth);
                    var.expr().into()
                }
            });
        }
        Ok(plain)
    }

    fn automaton_options(&mut self, attributes: &[syn::Attribute]) -> Read<(Ident, Vec<Ident>)> {
        let (mut start, mut accepted) = (None, None);
        let parsed = attributes[0].parse_nested_meta(|option| {
            if option.path.is_ident("start") {
                start = Some(option.value()?.parse()?);
            } else if option.path.is_ident("accept") {
                let (value, names);
                value = option.value()?;
                syn::bracketed!(names in value);
                accepted = Some(
                    names
                        .parse_terminated(<Ident as syn::parse::Parse>::parse, syn::Token![,])?
                        .into_iter()
                        .gather(),
                );
            } else {
                return Err(option.error(""));
            }
            Ok(())
        });
        match start.zip(accepted) {
            Some(options)
                if parsed.is_ok() && attributes.len() == 1 && attributes[0].path().is_ident("automaton") =>
            {
                Ok(options)
            }
            _ => self.fail(&attributes[0], "write `#[automaton(start = State, accept = [State, ..])]`"),
        }
    }

    /// The start, then the others that are accepted or have transitions.
    fn states(&mut self, start: &Ident, accepted: &[Ident], table: &syn::ExprMatch) -> Read<Vec<String>> {
        let sources: Vec<Option<Ident>> = table.arms.iter().flat_map(|arm| arms::sources(&arm.pat)).gather();
        let targets =
            table.arms.iter().flat_map(|arm| arms::targets(&arm.body)).filter(|_| sources.contains(&None));
        let mut states: Vec<String> = Vec::new();
        for name in [start.clone()]
            .into_iter()
            .chain(sources.iter().flatten().cloned())
            .chain(accepted.iter().cloned())
            .chain(targets)
        {
            if !states.contains(&name.to_string()) {
                states.push(name.to_string());
            }
            if states.len() > MOST_STATES {
                return self.fail(
                    name,
                    format!("an automaton has at most {MOST_STATES} states; keep a number in a counter"),
                );
            }
        }
        if !sources.is_empty()
            && !sources.iter().any(|source| source.as_ref().is_none_or(|source| source == start))
        {
            let hint = suggestion(&states[0], states.iter().map(String::as_str));
            return self.fail(start, format!("unknown state `{start}`: it has no transition{hint}"));
        }
        Ok(states)
    }

    fn signature<'t>(&mut self, table: &'t syn::ExprMatch, step: &mut Step<'t>) -> Read<Vec<Signal>> {
        let parts: Vec<&Syntax> = if let Syntax::Tuple(tuple) = &*table.expr {
            tuple.elems.iter().gather()
        } else {
            vec![&table.expr]
        };
        if parts.first().is_none_or(|first| source::text(first) != "state") {
            return self.fail(&table.expr, "match on `state` first, as in `match (state, a.cmp(b))`");
        }
        let mut values = vec![step.subject.0.clone()];
        let signals = parts[1..].iter().enumerate().map(|(nth, part)| {
            let value = self.expr(part)?;
            let is_condition = value.ty().map_or_else(
                || table.arms.iter().any(|arm| arms::tests_truth(&arm.pat, nth + 1)),
                |ty| ty == Type::Bool,
            );
            let is_ordering = matches!(value.plain(), Value::Ordering(..));
            step.named.push(Named::of(table, nth + 1).filter(|_| !is_condition && !is_ordering));
            values.push(value.clone());
            if let Some(Some(named)) = step.named.last() {
                return self.named_signal(named, &value, part);
            }
            Ok(match value.plain() {
                Value::Ordering(a, b) => Signal::Ordering(a.clone(), b.clone()),
                _ if is_condition => Signal::Condition(self.scalar(&value, Type::Bool, part)?),
                _ => Signal::Integer(self.scalar(&value, Type::Int, part)?),
            })
        });
        let signals = signals.gather().into_iter().try_gather();
        step.subject.0 = Value::Tuple(values);
        signals
    }

    fn check_reachable(
        &mut self,
        automaton: &Automaton,
        accepted: &[Ident],
        table: &syn::ExprMatch,
    ) -> Read<()> {
        let mut reached = vec![automaton.states[0].clone()];
        let mut visited = 0;
        while let Some(state) = reached.get(visited).cloned() {
            let leaves = |arm: &&syn::Arm| {
                arms::sources(&arm.pat)
                    .iter()
                    .any(|source| source.as_ref().is_none_or(|source| *source == state))
            };
            for target in table.arms.iter().filter(leaves).flat_map(|arm| arms::targets(&arm.body)) {
                if !reached.iter().any(|known| target == known) {
                    reached.push(target.to_string());
                }
            }
            visited += 1;
        }
        let named: Vec<Ident> = table
            .arms
            .iter()
            .flat_map(|arm| arms::sources(&arm.pat))
            .flatten()
            .chain(accepted.iter().cloned())
            .gather();
        let unreached: Vec<&Ident> = automaton
            .states
            .iter()
            .filter(|state| !reached.contains(state))
            .filter_map(|state| named.iter().find(|name| *name == state))
            .gather();
        for name in &unreached {
            let hint = suggestion(&name.to_string(), reached.iter().map(String::as_str));
            self.report(name, format!("the state `{name}` is unreachable from `{}`{hint}", reached[0]));
        }
        if unreached.is_empty() { Ok(()) } else { Err(Failed) }
    }
}

/// That of the nth array, or of the nth plain counter.
fn final_value(table: &Rc<Table>, is_array: bool, nth: usize) -> Value {
    if !is_array {
        return Expr::entry(table, Query::Counter(nth), Vec::new()).into();
    }
    let over = Binder::new(Expr::int(0), Expr::entry(table, Query::Written(nth), Vec::new()));
    let [value, index] = [Query::ValueAt(nth), Query::IndexAt(nth)]
        .mapped(|query| Expr::entry(table, query, vec![over.var.expr()]));
    let kind = Kind::Entries(over.end.clone());
    Seq::from(Indexed { over, item: Value::from(value).keyed(index) }).with_kind(kind).into()
}

/// The items that a step takes, with neighbours in one collection joined.
fn reads(item: &Value) -> Vec<(Place, Expr, Expr)> {
    let mut found: Vec<(Place, Expr, Expr)> = Vec::new();
    let of_place = |place: &Place| {
        place.steps().first().map(|&(of, position)| (of.clone(), position.clone(), position.offset(1)))
    };
    match item.plain() {
        Value::Place(place, _) => found.push_all(of_place(place)),
        Value::Scalar(scalar) if !scalar.has_loop() && !matches!(scalar.node(), Node::Guard(..)) => {
            found.push_all(scalar.places().into_iter().filter_map(of_place));
        }
        Value::Seq(window) => {
            let over = window.indexed().over;
            found.push_all(over.of.map(|of| (of, over.start, over.end)));
        }
        Value::Tuple(parts) => {
            for read in parts.iter().flat_map(reads) {
                match found.iter_mut().find(|known| known.0 == read.0 && known.2 == read.1) {
                    Some(known) => known.2 = read.2,
                    None => found.push(read),
                }
            }
        }
        _ => {}
    }
    found
}
