//! The variables of a plain loop, which have whatever type their first values have.

use std::rc::Rc;

use super::operands::Opener;
use crate::model::{Argument, Automaton, Expr, Gather, Node, Open, Place, Query, Rewrite, Table, Type};

impl Opener<'_> {
    /// The first value of the variable that `expr` reads, in a step or from outside.
    pub fn first_value<'e>(&'e self, expr: &'e Expr) -> Option<&'e Expr> {
        match expr.node() {
            _ if self.is_of_arguments() => None,
            Node::Var(var) => self.carried.iter().rfind(|(known, _)| known == var).map(|(_, first)| first),
            Node::Entry(table, Query::Counter(nth) | Query::Before(nth), _) => match &**table {
                Table::Run(automaton) if automaton.is_plain_loop() => Some(&automaton.counters[*nth].initial),
                _ => None,
            },
            _ => None,
        }
    }

    /// Such a variable as an operand.
    pub fn variable(&mut self, expr: &Expr) -> Argument {
        let value = match expr.node() {
            Node::Var(var) => Place::Held(*var).read(Type::Open),
            _ => self.asked(expr).unwrap_or(expr.clone()),
        };
        Argument::Computed(value, None)
    }

    /// A question to a plain loop, whose variables are opened.
    pub fn asked(&mut self, expr: &Expr) -> Option<Expr> {
        let Node::Entry(table, query, arguments) = expr.node() else { return None };
        let Table::Run(automaton) = &**table else { return None };
        let open = (0..automaton.counters.len())
            .filter(|&nth| self.can_open(&automaton.counters[nth].initial))
            .gather();
        if open.is_empty() || !automaton.is_plain_loop() {
            return None;
        }
        let outer = self.carried.len();
        self.carried.extend(
            open.iter().map(|&nth| (automaton.counters[nth].var, automaton.counters[nth].initial.clone())),
        );
        let mut run = Automaton { over: self.binder(&automaton.over), ..automaton.clone() };
        for (nth, value) in &mut run.transitions[0].updates {
            if open.contains(nth) && !self.can_open(value) {
                self.expr(&automaton.counters[*nth].initial);
            }
            *value = if open.contains(nth) { self.kept(value) } else { self.expr(value) };
        }
        self.carried.truncate(outer);
        for (nth, counter) in run.counters.iter_mut().enumerate() {
            counter.initial =
                if open.contains(&nth) { self.kept(&counter.initial) } else { self.expr(&counter.initial) };
        }
        let arguments = arguments.iter().map(|position| self.expr(position)).gather();
        Some(Expr::entry(&Rc::new(Table::Run(run)), query.clone(), arguments))
    }

    fn kept(&mut self, value: &Expr) -> Expr {
        Open::Kept.of(&[&self.number(value)], Type::Open)
    }
}
