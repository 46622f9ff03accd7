//! The variables of a plain loop, which have whatever type their first values have.

use std::rc::Rc;

use super::operands::Opener;
use crate::model::{
    Argument, Automaton, Expr, Gather, Mapped, Node, Open, Place, PushAll, Query, Rewrite, Table, Type,
};

impl Opener<'_> {
    /// The first value of the variable that `expr` reads, in a step or from outside.
    pub fn first_value(&self, expr: &Expr) -> Option<Expr> {
        match expr.node() {
            Node::Var(var) => {
                self.carried.iter().rfind(|(known, _)| known == var).map(|(_, first)| first.clone())
            }
            Node::Entry(table, Query::Counter(nth) | Query::Before(nth), _) => match &**table {
                Table::Run(automaton) if automaton.is_plain_loop() => Some(first_value(automaton, *nth))
                    .filter(|first| {
                        !self.is_of_arguments() || self.can_open(first) && self.alone(expr).ty() == Type::Open
                    }),
                _ => None,
            },
            _ => None,
        }
    }

    /// Such a variable as an operand.
    pub fn variable(&mut self, expr: &Expr) -> Argument {
        let value = match expr.node() {
            Node::Var(var) => Place::Held(*var).read(Type::Open),
            _ if self.is_of_arguments() => self.alone(expr),
            _ => self.asked(expr).unwrap_or(expr.clone()),
        };
        Argument::Computed(value, None)
    }

    /// A variable that is passed to a call has its own type in every reading, so its loop is opened by itself.
    fn alone(&self, expr: &Expr) -> Expr {
        let (expr, mut opener) = (expr.rewrite(&mut self.clone()), self.clone());
        loop {
            let known = opener.start_afresh();
            let opened = opener.asked(&expr);
            if opener.integers() == known {
                return opened.unwrap_or(expr);
            }
        }
    }

    /// A question to a plain loop, whose variables are opened.
    pub fn asked(&mut self, expr: &Expr) -> Option<Expr> {
        let Node::Entry(table, query, arguments) = expr.node() else { return None };
        let Table::Run(automaton) = &**table else { return None };
        let firsts = (0..automaton.counters.len())
            .filter(|_| automaton.is_plain_loop())
            .map(|nth| first_value(automaton, nth));
        let open: Vec<Option<Expr>> =
            firsts.map(|first| Some(first).filter(|first| self.can_open(first))).gather();
        open.iter().flatten().next()?;
        let outer = self.carried.len();
        self.carried.push_all(
            automaton
                .counters
                .iter()
                .zip(&open)
                .filter_map(|(counter, first)| Some((counter.var, first.clone()?))),
        );
        let mut run = Automaton { over: self.binder(&automaton.over), ..automaton.clone() };
        for (nth, value) in &mut run.transitions[0].updates {
            if let Some(first) = open[*nth].as_ref().filter(|_| !self.can_open(value)) {
                self.expr(first);
            }
            *value = if open[*nth].is_some() { kept(&self.number(value)) } else { self.expr(value) };
        }
        self.carried.truncate(outer);
        for (counter, first) in run.counters.iter_mut().zip(&open) {
            counter.initial = match first {
                Some(first) if *first == counter.initial => kept(&self.number(first)),
                // The branch that is never taken gives the type.
                Some(first) => {
                    let [later, absent] =
                        [self.number(first).sample(), self.operand(&counter.initial)].mapped(Box::new);
                    kept(&Argument::Guard(Expr::bool(false), later, absent))
                }
                None => self.expr(&counter.initial),
            };
        }
        let arguments = arguments.mapped(|position| self.expr(position));
        Some(Expr::entry(&Rc::new(Table::Run(run)), query.clone(), arguments))
    }
}

fn kept(operand: &Argument) -> Expr {
    Open::Kept.of(&[operand], Type::Open)
}

/// That of the nth counter. The payload of an `Option` that starts as `None` has its first value later.
fn first_value(automaton: &Automaton, nth: usize) -> Expr {
    fn assigned(update: &Expr, counter: &Expr) -> Option<Expr> {
        match update.node() {
            Node::Undefined(..) => None,
            Node::If(_, a, b) | Node::Guard(_, a, b) => assigned(a, counter).or_else(|| assigned(b, counter)),
            Node::Shared(..) => assigned(&update.unshared()?, counter),
            _ => (!update.mentions_any(counter.free_vars())).then(|| update.clone()),
        }
    }
    let counter = &automaton.counters[nth];
    let updates = automaton.transitions[0].updates.iter();
    let update = updates
        .filter(|_| matches!(counter.initial.node(), Node::Undefined(..)))
        .find(|(changed, _)| *changed == nth);
    let initial = automaton.counters.mapped(|other| (other.var, other.initial.clone()));
    update
        .and_then(|(_, value)| assigned(value, &counter.var.expr()))
        .map_or(counter.initial.clone(), |value| value.substitute_all(&initial))
}
