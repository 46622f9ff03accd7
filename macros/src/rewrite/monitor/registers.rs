//! Gives registers to what the clauses ask of the stream's past.

use super::obstacle::Obstacle;
use super::window::{Extent, lag};
use crate::model::{
    Automaton, Binder, Description, Expr, Fold, Node, Op, Param, Place, Query, Relation, Rewrite, Shape,
    Signal, Table, Type, Unary,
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

pub struct Registers<'d> {
    description: &'d Description,
    pub stream: usize,
    pub window: usize,
    /// One for each register.
    pub params: Vec<Param>,
    pub runs: Vec<Run>,
    pub folds: Vec<Past>,
    /// The shared values met so far, each in terms of registers.
    shared: Vec<(Expr, Expr)>,
}

/// The registers of a run, in the runtime's order.
impl Run {
    pub fn state(&self) -> usize {
        self.first
    }

    /// 0 while it runs, 1 after a `break`, and 2 after a missing transition or a fault.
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

impl<'d> Registers<'d> {
    /// The automata must all read one collection, of items that need no conversion.
    pub fn new(description: &'d Description, automata: &[&Automaton]) -> Result<Self, Obstacle> {
        let over = &automata.first().ok_or(Obstacle::Nested)?.over;
        let has_items = |nth: &usize| matches!(&description.params[*nth].shape, Shape::Slice(item) if !item.is_collection());
        let stream = (0..description.params.len()).find(|&nth| lag(over, &Place::Param(nth).len()).is_some());
        let stream = stream.filter(has_items).ok_or(Obstacle::NoStream)?;
        let mut registers = Self {
            description,
            stream,
            window: 1,
            params: Vec::new(),
            runs: Vec::new(),
            folds: Vec::new(),
            shared: Vec::new(),
        };
        automata.iter().try_for_each(|automaton| registers.add_run(automaton))?;
        Ok(registers)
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
        let has_broken = self.register(run.ending()).unary(Unary::Raise).compare(Relation::Eq, &Expr::int(1));
        Expr::or([has_broken, Expr::and([self.is_running(run), is_chosen])])
    }

    /// `expr` in terms of registers and the window.
    pub fn replace(&mut self, expr: &Expr) -> Result<Expr, Obstacle> {
        let replaced = self.with_registers(expr)?;
        let mut extent = Extent::at_end(self.stream);
        extent.expr(&replaced);
        self.widen(&extent).map(|()| replaced).ok_or(Obstacle::WholeStream)
    }

    fn with_registers(&mut self, expr: &Expr) -> Result<Expr, Obstacle> {
        let tracked = match expr.node() {
            _ if !expr.mentions_param(self.stream) => return Ok(expr.clone()),
            Node::Entry(table, query, _) if matches!(**table, Table::Run(_)) => {
                Some(self.answer(table, query).ok_or(Obstacle::Nested)?)
            }
            Node::Fold(Fold { op: Op::All, over, values }) => {
                self.past(&Expr::any(over.such_that(values[0].not())))?.map(|found| found.not())
            }
            Node::Fold(_) => self.past(expr)?,
            Node::Shared(..) => Some(self.with_registers_shared(expr)?),
            _ => None,
        };
        if let Some(tracked) = tracked {
            return Ok(tracked);
        }
        let mut obstacle = None;
        let replaced = expr.rewrite(&mut |child: &Expr| {
            self.with_registers(child).unwrap_or_else(|met| {
                obstacle = obstacle.or(Some(met));
                child.clone()
            })
        });
        obstacle.map_or(Ok(replaced), Err)
    }

    fn with_registers_shared(&mut self, expr: &Expr) -> Result<Expr, Obstacle> {
        if let Some((_, replaced)) = self.shared.iter().find(|(known, _)| known == expr) {
            return Ok(replaced.clone());
        }
        let replaced = self.with_registers(&expr.unshared().unwrap_or(expr.clone()))?.shared();
        self.shared.push((expr.clone(), replaced.clone()));
        Ok(replaced)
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

    /// The register of a fold over the stream, if it is one that can be kept up.
    fn past(&mut self, expr: &Expr) -> Result<Option<Expr>, Obstacle> {
        let Node::Fold(fold @ Fold { op: Op::Any | Op::Count | Op::Sum, over, values }) = expr.node() else {
            return Ok(None);
        };
        let known = self.folds.iter().find(|past| Expr::from(Node::Fold(past.fold.clone())).same(expr));
        let register = match known {
            Some(past) => past.register,
            None if !expr.free_vars().is_empty() || lag(over, &self.len()).is_none() => return Ok(None),
            None => {
                self.add_step(over, values.iter().chain([&over.filter]))?;
                self.folds.push(Past { fold: fold.clone(), register: self.params.len() });
                self.add_register(if fold.op == Op::Sum { "the sum" } else { "the count" })
            }
        };
        let value = self.register(register).unary(Unary::Raise);
        Ok(Some(if fold.op == Op::Any { value.compare(Relation::Gt, &Expr::int(0)) } else { value }))
    }

    fn add_run(&mut self, automaton: &Automaton) -> Result<(), Obstacle> {
        if !automaton.arrays.is_empty() {
            return Err(Obstacle::Arrays);
        }
        let signals = automaton.signature.iter().flat_map(Signal::operands);
        let effects = automaton.transitions.iter().flat_map(|transition| {
            transition.updates.iter().map(|(_, value)| value).chain([&transition.guard, &transition.next])
        });
        let initial = automaton.counters.iter().map(|counter| &counter.initial);
        self.add_step(&automaton.over, signals.chain(effects).chain(initial))?;
        self.runs.push(Run { automaton: automaton.clone(), first: self.params.len() });
        let counters = automaton.counters.iter().map(|counter| counter.name.as_str());
        for name in ["state", "ending", "stop"].into_iter().chain(counters) {
            self.add_register(name);
        }
        Ok(())
    }

    /// Makes room for what a step reads. An `#[out]` argument is not known in time for it.
    fn add_step<'e>(&mut self, over: &Binder, exprs: impl Iterator<Item = &'e Expr>) -> Result<(), Obstacle> {
        let (mut extent, outs) =
            (Extent::of_step(self.stream, over).ok_or(Obstacle::NoStream)?, self.description.outs());
        for expr in exprs {
            if outs.iter().any(|&out| expr.mentions_param(out)) {
                return Err(Obstacle::ReadsResult);
            }
            extent.expr(expr);
        }
        self.widen(&extent).ok_or(Obstacle::FarRead)
    }

    fn add_register(&mut self, name: &str) -> usize {
        self.params.push(Param {
            name: name.to_owned(),
            shape: Shape::Int,
            is_out: false,
            varies: false,
            is_count: false,
            uses: Vec::new(),
        });
        self.params.len() - 1
    }

    fn widen(&mut self, extent: &Extent) -> Option<()> {
        self.window = self.window.max(usize::try_from(extent.window?).ok()?);
        Some(())
    }
}
