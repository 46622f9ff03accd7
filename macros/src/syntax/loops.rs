//! A plain `for`, which may carry variables from one step to the next, and `fold`.
//!
//! The variables are the counters of an automaton with one state. The clauses in the body are on all its steps, as
//! those of any loop are, and read the counters as they were before the step. So no clause bears on the run.

use std::rc::Rc;

use syn::{Expr as Syntax, ExprForLoop, ExprMethodCall};

use super::flow::{Effects, Outcome, Wanted};
use super::layout::Layout;
use super::reader::BodyReader;
use super::value::{Failed, Part, Read, Value};
use crate::model::{
    Automaton, Binder, Case, Counter, Expr, Gather, Mapped, PushAll, Query, Relation, Shape, Table,
    Transition, Var,
};

/// How often a step is read to find out what its variables hold.
const MOST_ROUNDS: usize = 8;

/// What the variable holds that a loop with a `break` or a `return` carries beside the user's.
const RUNNING: i128 = 0;
const BROKE: i128 = 1;
const RETURNED: i128 = 2;

/// The variables after a step, from those before it.
type Step<'a> = &'a mut dyn FnMut(&mut BodyReader, Vec<Value>) -> Read<Vec<Value>>;

struct Run {
    table: Rc<Table>,
    layouts: Vec<Layout>,
}

impl Run {
    /// The variables before the step at a position, or else after the last.
    fn variables(&self, before: Option<Expr>) -> Vec<Value> {
        let mut counters = (0..).map(|nth| match &before {
            Some(position) => Expr::entry(&self.table, Query::Before(nth), vec![position.clone()]),
            None => Expr::entry(&self.table, Query::Counter(nth), Vec::new()),
        });
        self.layouts.mapped(|layout| layout.restore(&mut counters))
    }
}

impl BodyReader {
    pub fn run_loop(&mut self, each: &ExprForLoop) -> Outcome {
        let effects = Effects::of_block(&each.body);
        let assigned: Vec<usize> = effects
            .assigned
            .iter()
            .filter_map(|name| self.resolve(name, false))
            .chain(self.result().filter(|_| effects.returns))
            .gather();
        let held: Vec<usize> = (0..self.scope.len())
            .filter(|nth| self.scope[*nth].counter_depth.is_some() && assigned.contains(nth))
            .gather();
        let may_stop = effects.breaks || effects.returns;
        let ended = match self.collection(&each.expr) {
            Ok(seq) if held.is_empty() && !may_stop => {
                // A step must see all those before it.
                let looks_back = seq.parts().len() > 1 && self.scope.iter().any(|name| name.is_seen_set);
                for part in if looks_back { vec![seq.single()] } else { seq.parts() } {
                    self.step(each, Ok(part), &Expr::bool(true));
                }
                return Outcome::done();
            }
            Ok(seq) => self.carrying(each, [seq.single(), seq.single()], &held, may_stop),
            Err(failed) => {
                self.step(each, Err(failed), &Expr::bool(true));
                Err(failed)
            }
        };
        for (nth, &variable) in held.iter().enumerate() {
            self.set(variable, ended.clone().map(|values| values[nth].clone()));
        }
        let returns = match ended.ok().filter(|_| effects.returns) {
            Some(values) => is_at(&values[held.len()], RETURNED),
            None => Expr::bool(false),
        };
        Outcome { leaves: returns.clone(), returns, ..Outcome::done() }
    }

    /// Reads the body for the items of `part` where `is_running`.
    fn step(&mut self, each: &ExprForLoop, part: Read<Part>, is_running: &Expr) -> Outcome {
        let (outer, frames) = (self.scope.len(), self.frames.len());
        let around = (self.loops_around, std::mem::replace(&mut self.loop_scope, outer));
        self.loops_around += 1;
        self.bind(&each.pat, part.as_ref().map(|part| part.item.clone()).map_err(|failed| *failed));
        self.frames.push_all(part.ok());
        let mut body = |reader: &mut Self| reader.run_block(&each.body, Wanted::Effect);
        let outcome = match is_running.is_true() {
            true => body(self),
            false => self.fork(is_running, outer, [&mut body, &mut |_| Outcome::done()]),
        };
        self.scope.truncate(outer);
        self.frames.truncate(frames);
        (self.loops_around, self.loop_scope) = around;
        outcome
    }

    /// Reads the body once for its run and once for its clauses, each over its own copy of the items. The answer is
    /// the variables at the end.
    fn carrying(
        &mut self,
        each: &ExprForLoop,
        [stepped, judged]: [Part; 2],
        held: &[usize],
        may_stop: bool,
    ) -> Read<Vec<Value>> {
        let mut names: Vec<String> = held.mapped(|&nth| self.scope[nth].name.spelling.clone());
        let mut initial = held.iter().map(|&nth| self.scope[nth].value.clone()).try_gather()?;
        if may_stop {
            names.push("the loop's end".into());
            initial.push(Expr::int(RUNNING).into());
        }
        let read = |reader: &mut Self, part: &Part, values: Vec<Value>| {
            held.iter().zip(&values).for_each(|(&nth, value)| reader.scope[nth].value = Ok(value.clone()));
            let ending = values.get(held.len());
            let is_running = Expr::and([
                ending.map_or(Expr::bool(true), |ending| is_at(ending, RUNNING)),
                part.loops[0].filter.clone(),
            ]);
            let all = Part::new(vec![part.loops[0].unfiltered()], part.item.clone());
            let Outcome { breaks, returns, .. } = reader.step(each, Ok(all), &is_running);
            let stop = |test: Expr, how, otherwise| Value::branching(test, Expr::int(how).into(), otherwise);
            let ending =
                ending.map(|ending| Ok(stop(returns, RETURNED, stop(breaks, BROKE, ending.clone()))));
            held.iter().map(|&nth| reader.scope[nth].value.clone()).chain(ending).try_gather()
        };
        let (form, requires, mut has_clauses) = (self.form.clone(), self.requires.len(), false);
        let run =
            self.carried(&stepped.loops[0], (&names, &initial), &each.expr, &mut |reader, values| {
                let after = read(reader, &stepped, values);
                has_clauses =
                    reader.form.ensures.len() > form.ensures.len() || reader.requires.len() > requires;
                let coverings = std::mem::take(&mut reader.form.coverings);
                reader.form = crate::model::Form { coverings, ..form.clone() };
                reader.requires.truncate(requires);
                after
            })?;
        if has_clauses {
            let was_naming = std::mem::replace(&mut self.names_state, true);
            let after = read(self, &judged, run.variables(Some(judged.loops[0].var.expr())));
            self.names_state = was_naming;
            after?;
        }
        Ok(run.variables(None))
    }

    /// `None` unless it is `fold` with a closure, which no method of the user's can be given.
    pub fn fold_method(&mut self, receiver: &Value, call: &ExprMethodCall) -> Option<Read<Value>> {
        let is_unknown = matches!(receiver.sample(), Value::Place(_, Shape::Unknown));
        let is_ours =
            receiver.is_collection() || is_unknown && matches!(call.args.last(), Some(Syntax::Closure(_)));
        (call.method == "fold" && is_ours).then(|| {
            self.expect_arguments(call, 2, 2)?;
            let (part, function) = (self.seq(receiver, &call.receiver)?.single(), &call.args[1]);
            let (initial, callee) = (self.expr(&call.args[0])?, self.callee(function)?);
            let over = &part.loops[0];
            let run = self.carried(
                over,
                (&["the result of the fold".into()], &[initial]),
                function,
                &mut |reader, mut values| {
                    let before = values.remove(0);
                    let after =
                        reader.apply_value(&callee, vec![before.clone(), part.item.clone()], function)?;
                    Ok(vec![Value::branching(over.filter.clone(), after, before)])
                },
            )?;
            Ok(run.variables(None).remove(0))
        })
    }

    /// The run of `step` over all the positions of a loop. What a variable holds shows only as the step is read, so
    /// that is done again until nothing new turns up.
    fn carried(
        &mut self,
        over: &Binder,
        (names, initial): (&[String], &[Value]),
        at: &Syntax,
        step: Step<'_>,
    ) -> Read<Run> {
        let mut layouts = vec![Layout::Nothing; initial.len()];
        let (errors, first_var, mut latest) = (self.errors.len(), over.var, Vec::new());
        for _ in 0..MOST_ROUNDS {
            let mut settled = layouts.clone();
            for values in [initial, &latest, initial, &latest] {
                for ((layout, value), name) in settled.iter_mut().zip(values).zip(names) {
                    if self.widen(layout, value, first_var, at).is_none() {
                        return self.fail(at, format!("`{name}` cannot carry {} from one step to the next; carry a number, a condition, an item, an attribute, or a tuple or an `Option` of those", value.noun()));
                    }
                }
            }
            layouts = settled;
            // An error may be due to a variable that was taken for something else.
            self.errors.truncate(errors);
            let widths = layouts.iter().zip(names).flat_map(|(layout, name)| vec![name; layout.width()]);
            let vars: Vec<(&String, Var)> = widths.map(|name| (name, Var::fresh())).gather();
            let mut counters = vars.iter().map(|(_, var)| var.expr());
            latest = step(self, layouts.mapped(|layout| layout.restore(&mut counters)))?;
            let is_settled = layouts.iter().zip(&latest).all(|(layout, value)| {
                let mut wider = layout.clone();
                self.widen(&mut wider, value, first_var, at).is_some() && wider == *layout
            });
            if !is_settled {
                continue;
            }
            let mut stored = |values: &[Value]| {
                let parts = layouts
                    .iter()
                    .zip(values)
                    .map(|(layout, value)| self.store(layout, value, first_var, at));
                Ok(parts.try_gather()?.concat())
            };
            let (first, next): (Vec<Expr>, Vec<Expr>) = (stored(initial)?, stored(&latest)?);
            let counters = vars.iter().zip(first).map(|(&(name, var), initial)| Counter {
                name: name.clone(),
                var,
                initial,
            });
            let updates = next.into_iter().enumerate().filter(|(nth, value)| *value != vars[*nth].1.expr());
            let table = Rc::new(Table::Run(one_state(over, counters.gather(), updates.gather())));
            return if self.errors.len() == errors { Ok(Run { table, layouts }) } else { Err(Failed) };
        }
        self.fail(at, "a variable of this loop is nested more deeply at each step")
    }
}

fn is_at(ending: &Value, how: i128) -> Expr {
    ending
        .scalar(crate::model::Type::Int)
        .map_or(Expr::bool(true), |ending| ending.compare(Relation::Eq, &Expr::int(how)))
}

fn one_state(over: &Binder, counters: Vec<Counter>, updates: Vec<(usize, Expr)>) -> Automaton {
    let cases = vec![Case { states: None, letters: Vec::new(), spelling: Default::default() }];
    Automaton {
        over: over.unfiltered(),
        reads: Vec::new(),
        states: vec![Automaton::RUNNING.into()],
        start: 0,
        accepting: vec![true],
        state: Var::fresh(),
        counters,
        arrays: Vec::new(),
        signature: Vec::new(),
        transitions: vec![Transition {
            cases,
            guard: Expr::bool(true),
            updates,
            writes: Vec::new(),
            next: Expr::int(0),
        }],
    }
}
