//! Gives registers to what the clauses ask of the stream's past.

use super::window::{Measure, lag};
use crate::model::{
    Automaton, Binder, Description, Expr, Facts, Fold, Node, Op, Param, Place, Query, Relation, Rewrite,
    Shape, Signal, Table, Type,
};

pub struct Run {
    pub automaton: Automaton,
    first: usize,
}

/// An `Any`, `Count` or `Sum` of the items so far.
pub struct Past {
    pub fold: Fold,
    pub register: usize,
}

pub struct Tracker<'d> {
    description: &'d Description,
    pub stream: usize,
    pub window: usize,
    pub registers: Vec<Param>,
    pub runs: Vec<Run>,
    pub folds: Vec<Past>,
}

/// The registers of a run, in the runtime's order.
impl Run {
    pub fn state(&self) -> usize {
        self.first
    }

    /// 0 while it runs, 1 after a `break`, and 2 after a missing transition.
    fn ending(&self) -> usize {
        self.first + 1
    }

    pub fn stop(&self) -> usize {
        self.first + 2
    }

    pub fn counter(&self, nth: usize) -> usize {
        self.first + 3 + nth
    }

    pub fn named_counters(&self) -> impl Iterator<Item = (String, usize)> {
        self.automaton
            .counters
            .iter()
            .enumerate()
            .map(|(nth, counter)| (counter.name.clone(), self.counter(nth)))
    }
}

impl<'d> Tracker<'d> {
    /// The automata must all read one collection, of items that need no conversion.
    pub fn new<'a>(
        description: &'d Description,
        automata: impl Iterator<Item = &'a Automaton> + Clone,
    ) -> Option<Self> {
        let over = &automata.clone().next()?.over;
        let stream =
            (0..description.params.len()).find(|&nth| lag(over, &Place::Param(nth).len()).is_some())?;
        if !matches!(&description.params[stream].shape, Shape::Slice(item) if !item.is_collection()) {
            return None;
        }
        let mut tracker = Self {
            description,
            stream,
            window: 1,
            registers: Vec::new(),
            runs: Vec::new(),
            folds: Vec::new(),
        };
        for automaton in automata {
            tracker.add_run(automaton)?;
        }
        Some(tracker)
    }

    pub fn param(&self, register: usize) -> usize {
        self.description.params.len() + register
    }

    pub fn register(&self, register: usize) -> Expr {
        Place::Param(self.param(register)).read(Type::Int)
    }

    pub fn len(&self) -> Expr {
        Place::Param(self.stream).len()
    }

    pub fn is_empty(&self) -> Expr {
        self.len().compare(Relation::Eq, &Expr::int(0))
    }

    fn is(&self, register: usize, value: usize) -> Expr {
        self.register(register).compare(Relation::Eq, &Expr::int(value as i128))
    }

    pub fn is_running(&self, run: &Run) -> Expr {
        self.is(run.ending(), 0)
    }

    /// Whether the run has met a `break`, or else is running and in one of `states`.
    pub fn is_among(&self, run: &Run, states: &[bool]) -> Expr {
        let chosen =
            (0..states.len()).filter(|&state| states[state]).map(|state| self.is(run.state(), state));
        let is_chosen = if states.contains(&false) { Expr::or(chosen) } else { Expr::bool(true) };
        Expr::or([self.is(run.ending(), 1), Expr::and([self.is_running(run), is_chosen])])
    }

    /// `expr` in terms of registers and the window, if it can be.
    pub fn replace(&mut self, expr: &Expr) -> Option<Expr> {
        let replaced = self.with_registers(expr);
        let mut measure = Measure::at_end(self.stream);
        measure.expr(&replaced);
        self.widen(&measure).map(|()| replaced)
    }

    fn with_registers(&mut self, expr: &Expr) -> Expr {
        let tracked = match expr.node() {
            _ if !expr.mentions_param(self.stream) => return expr.clone(),
            Node::Entry(table, query, _) => self.answer(table, query),
            Node::Fold(Fold { op: Op::All, over, values }) => {
                self.past(&Expr::any(over.such_that(values[0].not()))).map(|found| found.not())
            }
            Node::Fold(_) => self.past(expr),
            _ => None,
        };
        tracked.unwrap_or_else(|| expr.rewrite(&mut |child: &Expr| self.with_registers(child)))
    }

    fn answer(&self, table: &Table, query: &Query) -> Option<Expr> {
        let run =
            self.runs.iter().find(|run| matches!(table, Table::Run(known) if *known == run.automaton))?;
        match query {
            Query::Accepted => Some(self.is_among(run, &run.automaton.accepting)),
            Query::State => Some(self.register(run.state())),
            Query::Counter(nth) => {
                let (initial, kept) =
                    (&run.automaton.counters[*nth].initial, self.register(run.counter(*nth)));
                // The register has no initial value while there is no first item to take it from.
                Some(if initial.mentions_param(self.stream) {
                    self.is_empty().guard(initial, &kept)
                } else {
                    kept
                })
            }
            _ => None,
        }
    }

    fn past(&mut self, expr: &Expr) -> Option<Expr> {
        let Node::Fold(fold @ Fold { op: Op::Any | Op::Count | Op::Sum, over, values }) = expr.node() else {
            return None;
        };
        let known = self.folds.iter().find(|past| Expr::from(Node::Fold(past.fold.clone())).same(expr));
        let register = match known {
            Some(past) => past.register,
            None => {
                (expr.free_vars().is_empty() && Facts::default().is_total(expr)).then_some(())?;
                self.add_step(over, values.iter().chain([&over.filter]))?;
                self.folds.push(Past { fold: fold.clone(), register: self.registers.len() });
                self.add_register(if fold.op == Op::Sum { "the sum" } else { "the count" })
            }
        };
        let value = self.register(register);
        Some(if fold.op == Op::Any { value.compare(Relation::Gt, &Expr::int(0)) } else { value })
    }

    fn add_run(&mut self, automaton: &Automaton) -> Option<()> {
        automaton.arrays.is_empty().then_some(())?;
        let signals = automaton.signature.iter().flat_map(Signal::operands);
        let effects = automaton.transitions.iter().flat_map(|transition| {
            transition.updates.iter().map(|(_, value)| value).chain([&transition.guard, &transition.next])
        });
        let initial = automaton.counters.iter().map(|counter| &counter.initial);
        self.add_step(&automaton.over, signals.chain(effects).chain(initial))?;
        self.runs.push(Run { automaton: automaton.clone(), first: self.registers.len() });
        let counters = automaton.counters.iter().map(|counter| counter.name.as_str());
        for name in ["state", "ending", "stop"].into_iter().chain(counters) {
            self.add_register(name);
        }
        Some(())
    }

    /// Makes room for what a step reads. An `#[out]` argument is not known in time for it.
    fn add_step<'e>(&mut self, over: &Binder, exprs: impl Iterator<Item = &'e Expr>) -> Option<()> {
        let (mut measure, outs) = (Measure::of_step(self.stream, over)?, self.description.outs());
        for expr in exprs {
            outs.iter().all(|&out| !expr.mentions_param(out)).then_some(())?;
            measure.expr(expr);
        }
        self.widen(&measure)
    }

    fn add_register(&mut self, name: &str) -> usize {
        self.registers.push(Param { name: name.to_owned(), shape: Shape::Int, is_out: false });
        self.registers.len() - 1
    }

    fn widen(&mut self, measure: &Measure) -> Option<()> {
        self.window = self.window.max(usize::try_from(measure.window?).ok()?);
        Some(())
    }
}
