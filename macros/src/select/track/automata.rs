//! What is asked of a run, from a tree of summaries whose leaves are its steps.

use std::rc::Rc;

use super::machine::{BROKE, Machine, STUCK, as_fold, before, partial_counters, size};
use super::network::Network;
use super::node::{Draft, on_path};
use super::parts::{Condition, Key, Scope, Tree};
use crate::analysis::calls_the_user;
use crate::model::{
    Arith, Automaton, Expr, Gather, Mapped, Node, PushAll, Query, Relation, Signal, Table, Unary,
};
use crate::plan::{Cost, Kernel, Sort, Step, Term};

/// The columns of a row's slot, as in the runtime. Its figures follow.
const LAST_STATE: usize = 0;
const HAS_BROKEN: usize = 1;
const FIGURE: usize = 2;

impl Network<'_> {
    fn tree(&mut self, around: &Scope, source: &Rc<Table>, automaton: &Automaton) -> Option<Rc<Tree>> {
        let identity = around.identity(&[source.key()]);
        if let Some(known) = self.trees.iter().find(|known| known.identity.same(&identity)) {
            return Some(known.clone());
        }
        let (machine, steps) = (Machine::of(automaton)?, self.with_loop(around, &automaton.over, true)?);
        let mut asks_state = machine.digits.len() > 1;
        for clause in self.description.forms.iter().flat_map(|form| &form.ensures) {
            clause.condition.for_each_unshared(&mut |part| {
                asks_state |= matches!(part.node(), Node::Entry(_, Query::State, _))
            });
        }
        let table = self.table_for(&Key { row: around.loops.first().cloned(), parts: Vec::new() });
        let mut draft = Draft::new(self, &steps);
        let named = draft.with_letters(automaton);
        let each = (0..machine.states).map(|state| machine.step(&named, state)).try_gather()?;
        let (can_miss, can_break) =
            (has_exit(&each, &|exit| exit == STUCK), has_exit(&each, &|exit| exit & BROKE != 0));
        // The steps after a `break` are taken too.
        if can_break && calls_the_user(&source.key()) {
            return None;
        }
        let exits = each.mapped(|(exit, _)| draft.named(exit));
        let given =
            |(is_taken, amount): (Expr, Expr)| Kernel::Amount.of([Term::value(&amount)]).provided(&is_taken);
        let mut figures =
            Vec::from_iter(can_miss.then(|| (Arith::Add, exits.mapped(|_| Kernel::None.of([])))));
        for (nth, &(_, way)) in machine.counters.iter().enumerate() {
            let gains = each.mapped(|(_, gains)| {
                let is_taken = if way == Arith::Add { Expr::bool(true) } else { draft.value(&gains[nth].0) };
                given((is_taken, draft.value(&gains[nth].1)))
            });
            figures.push((way, gains));
        }
        let keeps_stop = can_miss && asks_state;
        let moves = exits.iter().enumerate().map(|(state, exit)| {
            let moved = exit.arith(Arith::Rem, &Expr::int(BROKE)).minus(&size(state));
            given((exit.compare(Relation::Lt, &Expr::int(STUCK)), moved))
        });
        figures.push_all(keeps_stop.then(|| (Arith::Add, moves.gather())));
        let mut traits = 0;
        for (way, _) in figures.iter().rev() {
            traits = 4 * traits + i128::from(*way != Arith::Add) + i128::from(*way == Arith::Min);
        }
        let traits = Term::int(4 * traits + 2 * i128::from(can_miss) + i128::from(can_break));
        (0..FIGURE + figures.len()).for_each(|_| _ = draft.network.new_column(table));
        let sink = Kernel::TreeSink.of([draft.space.clone().borrowed(), draft.network.lend(table), traits]);
        let (sink, figures) =
            (draft.network.part(sink), figures.mapped(|(_, gains)| Term::Array(gains.clone())));
        let step = Term::Tuple(vec![Term::Array(exits.mapped(Term::position)), Term::Array(figures)]);
        self.tables[table].varies = draft.finish(sink.clone().borrowed(), step)?;
        if self.tables[table].varies {
            self.cost.uses("tree of summaries", Cost::LOG);
        }
        self.trees.push(Rc::new(Tree { identity, machine, table, sink, can_miss, keeps_stop }));
        self.trees.last().cloned()
    }
}

/// Whether a step from some state may have such an exit.
fn has_exit<T>(steps: &[(Expr, T)], test: &dyn Fn(i128) -> bool) -> bool {
    fn may_be(exit: &Expr, test: &dyn Fn(i128) -> bool) -> bool {
        match exit.node() {
            Node::If(_, a, b) | Node::Guard(_, a, b) | Node::Arith(_, a, b) => {
                may_be(a, test) || may_be(b, test)
            }
            _ => exit.as_int().is_some_and(test),
        }
    }
    steps.iter().any(|(exit, _)| may_be(exit, test))
}

impl Draft<'_, '_> {
    fn named(&mut self, value: &Expr) -> Expr {
        let value = self.value(value);
        self.number(Term::value(&value))
    }

    /// The automaton with a signature that is computed once, whatever the state.
    fn with_letters(&mut self, automaton: &Automaton) -> Automaton {
        let counters = automaton.counters.iter().map(|counter| counter.var).chain([automaton.state]).gather();
        let mut name =
            |value: &Expr| if value.mentions_any(&counters) { value.clone() } else { self.named(value) };
        let signature = automaton.signature.mapped(|signal| match signal {
            Signal::Ordering(a, b) => Signal::Ordering(name(a), name(b)),
            Signal::Condition(test) => {
                Signal::Condition(name(&test.unary(Unary::FromBool)).compare(Relation::Ne, &size(0)))
            }
            Signal::Integer(value) => Signal::Integer(name(value)),
        });
        Automaton { signature, ..automaton.clone() }
    }

    /// The answer to a question about a run, in terms of folds or of its tree.
    pub fn of_run(&mut self, question: &Expr, path: &[Condition]) -> Option<Expr> {
        let Node::Entry(source, query, arguments) = question.node() else { return None };
        let Table::Run(automaton) = &**source else { return None };
        self.without_run(automaton, query, arguments.first(), path).or_else(|| {
            let earlier = self.snapshot();
            self.by_tree(source, Some(query), path).or_else(|| self.restore(earlier))
        })
    }

    /// A variable of a plain loop as what the last step left in it, or as a fold.
    fn without_run(
        &mut self,
        run: &Automaton,
        query: &Query,
        position: Option<&Expr>,
        path: &[Condition],
    ) -> Option<Expr> {
        let (Query::Counter(nth) | Query::Before(nth), true) = (query, run.is_plain_loop()) else {
            return None;
        };
        let partial = partial_counters(run, &self.scope.facts);
        // Only the steps before a position bear on what is read there.
        if position.is_some() {
            return before(run, *nth, position.filter(|_| partial.is_empty())?);
        }
        let value = before(run, *nth, &run.over.end).or_else(|| as_fold(run, *nth))?;
        for fold in partial.iter().map(|&other| as_fold(run, other)).try_gather()? {
            self.compute(&fold, path);
        }
        Some(value)
    }

    /// Meets any fault of a value that may not be asked for.
    fn compute(&mut self, value: &Expr, path: &[Condition]) {
        let value = self.cut(value, path);
        self.follow_reads(&value, path);
        let [value, zero] = [value, size(0)].mapped(|value| Kernel::Amount.of([Term::value(&value)]));
        self.step(Step::new(Sort::Other, on_path(path, value, zero)));
    }

    /// With no query: the penalty of the run.
    pub fn by_tree(&mut self, source: &Rc<Table>, query: Option<&Query>, path: &[Condition]) -> Option<Expr> {
        let (Table::Run(automaton), whole) = (&**source, source.key()) else { return None };
        let row = self.scope.loops.first().filter(|over| whole.mentions(over.var)).cloned();
        let rows = usize::from(row.is_some());
        let around =
            self.network.around(&self.scope, path, &whole, rows).filter(|around| around.binds(&whole))?;
        let tree = self.network.tree(&around, source, automaton)?;
        let slot = self.slot_of(tree.table, &Key { row, parts: Vec::new() }, path);
        for counter in automaton.counters.iter().filter(|counter| !around.facts.is_total(&counter.initial)) {
            self.compute(&counter.initial, path);
        }
        let mut column = |nth: usize| {
            self.number(Kernel::SumInSlot.of([self.network.lend(tree.table), slot.clone(), Term::size(nth)]))
        };
        let Tree { machine, can_miss, .. } = &*tree;
        let first_counter = FIGURE + usize::from(*can_miss);
        let var = match query {
            Some(Query::State) => automaton.state,
            Some(Query::Counter(nth)) => automaton.counters[*nth].var,
            None | Some(Query::Accepted | Query::Stop) => {
                let missing = if *can_miss { column(FIGURE) } else { size(0) };
                let is_whole = missing.compare(Relation::Eq, &size(0));
                if query == Some(&Query::Stop) {
                    // It is asked only whether a run that is not accepted came to the end.
                    return Some(automaton.over.end.minus(&missing));
                }
                let state = column(LAST_STATE).arith(Arith::Rem, &size(automaton.states.len()));
                let others = (0..automaton.states.len()).filter(|&nth| !automaton.accepting[nth]);
                let accepts = Expr::and(others.map(|nth| state.compare(Relation::Ne, &size(nth))));
                let accepts = Expr::or([accepts, column(HAS_BROKEN).compare(Relation::Ne, &size(0))]);
                return Some(match query {
                    None => is_whole.select(&accepts.select(&size(0), &size(1)), &missing),
                    _ => Expr::and([is_whole, accepts]),
                });
            }
            _ => return None,
        };
        if let Some(digit) = machine.digits.iter().find(|digit| digit.var == var) {
            let nth = if *can_miss { first_counter + machine.counters.len() } else { LAST_STATE };
            return (!can_miss || tree.keeps_stop).then(|| digit.value(&column(nth)));
        }
        let rank = machine.counters.iter().position(|&(nth, _)| automaton.counters[nth].var == var)?;
        let (nth, way) = machine.counters[rank];
        let initial = &automaton.counters[nth].initial;
        if way == Arith::Add {
            return Some(initial.plus(&column(first_counter + rank)));
        }
        let best =
            tree.sink.ask(Kernel::ExtremeOfRun, [slot.clone(), Term::size(first_counter + rank - FIGURE)]);
        let best = Term::Name(self.step(Step::new(Sort::Other, best)));
        let is_found = self.number(best.ask(Kernel::IsSome, [])).compare(Relation::Ne, &size(0));
        Some(is_found.select(&initial.arith(way, &self.number(best.or_else(Term::int(0)))), initial))
    }
}
