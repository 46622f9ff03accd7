//! The arms of an automaton's `match`: their patterns, and their bodies run on symbols.

use std::rc::Rc;

use syn::{Arm, BinOp, Expr as Syntax, Ident, Pat, Stmt};

use super::names::suggestion;
use super::reader::BodyReader;
use super::source;
use super::spelling::{alternatives, column, heads, letters, unguarded};
use super::value::{Failed, Read, Value};
use crate::model::{
    Arith, Automaton, Case, Expr, Gather, Letters, Node, PushAll, Signal, Spelling, Transition, Type, Write,
};

const MOST_CASES: usize = 4096;

pub struct Step<'t> {
    /// The value of `(state, ..)`.
    pub subject: (Value, &'t Syntax),
    /// For each part of the signature, its letters if they have names.
    pub named: Vec<Option<super::letters::Named<'t>>>,
    /// Where in the scope the automaton's plain counters are.
    pub counters: Vec<usize>,
    /// The pattern of the `for`.
    pub item: &'t Pat,
}

impl Step<'_> {
    fn spelling(&self, case: &Pat, guard: Option<&Syntax>) -> Rc<Spelling> {
        let signals =
            if let Syntax::Tuple(tuple) = self.subject.1 { tuple.elems.iter().gather() } else { Vec::new() };
        let plain = |text: String| text.trim_start_matches(['&', '*']).to_owned();
        let item = plain(source::text(self.item));
        let patterns = signals.iter().enumerate().skip(1).map(|(nth, signal)| {
            let written = heads(column(case, nth).pop()).into_iter().map(|head| head.map(source::text));
            let signal = plain(source::text(signal));
            let signal = match signal.strip_prefix(&item) {
                Some(attribute) if attribute.is_empty() || attribute.starts_with('.') => attribute.to_owned(),
                _ => signal,
            };
            Some((signal, written.try_gather()?))
        });
        Rc::new(Spelling { patterns: patterns.gather(), guard: guard.map(source::text) })
    }
}

impl BodyReader {
    pub fn transitions(
        &mut self,
        automaton: &mut Automaton,
        table: &syn::ExprMatch,
        step: &Step<'_>,
    ) -> Read<()> {
        let errors = self.errors.len();
        if table.arms.iter().map(|arm| alternatives(unguarded(&arm.pat).0).len()).sum::<usize>() > MOST_CASES
        {
            return self.fail(&table.expr, format!("an automaton has at most {MOST_CASES} patterns"));
        }
        let mut result = Ok(());
        for arm in &table.arms {
            let before = self.scope.clone();
            match self.transition(automaton, arm, step) {
                Ok(transition) => automaton.transitions.push(transition),
                Err(failed) => result = Err(failed),
            }
            self.scope = before;
        }
        if self.errors.len() == errors { result } else { Err(Failed) }
    }

    fn transition(&mut self, automaton: &Automaton, arm: &Arm, step: &Step<'_>) -> Read<Transition> {
        let (pattern, guard) = unguarded(&arm.pat);
        let cases = alternatives(pattern)
            .into_iter()
            .map(|case| self.case(automaton, case, step, step.spelling(case, guard)))
            .try_gather()?;
        let is_exact = |case: &&Case| case.states.is_some() && case.letters.iter().all(Option::is_some);
        let mut unguarded_cases = automaton
            .transitions
            .iter()
            .filter(|earlier| earlier.guard.is_true())
            .flat_map(|earlier| &earlier.cases);
        if unguarded_cases.any(|earlier| cases.iter().filter(is_exact).any(|case| overlap(earlier, case))) {
            return self.fail(pattern, "this transition overlaps an earlier one; separate their patterns, or give the earlier one a guard");
        }
        let is_said = |(nth, named): (usize, &Option<_>)| {
            named.is_none() || column(pattern, nth + 1).into_iter().all(super::letters::is_plain)
        };
        let fits = match step.named.iter().enumerate().all(is_said) {
            true => Expr::bool(true),
            false => self.matching(pattern, Ok(step.subject.0.clone()), step.subject.1)?,
        };
        let test =
            Expr::and([fits, guard.map_or(Ok(Expr::bool(true)), |guard| self.binding_condition(guard))?]);
        let mut writes = Vec::new();
        let Some(next) = self.effect(&arm.body, automaton, &Expr::bool(true), &mut writes)? else {
            return self.fail(&arm.body, "a transition ends in the next state, in `state` or in `break`");
        };
        let values =
            step.counters.iter().filter_map(|&nth| self.scope[nth].value.as_ref().ok()?.scalar(Type::Int));
        let updates =
            values.enumerate().filter(|(nth, value)| *value != automaton.counters[*nth].var.expr()).gather();
        Ok(Transition { cases, guard: test, updates, writes, next })
    }

    fn case(
        &mut self,
        automaton: &Automaton,
        pattern: &Pat,
        step: &Step<'_>,
        spelling: Rc<Spelling>,
    ) -> Read<Case> {
        let count = automaton.signature.len();
        let parts: Vec<&Pat> = match pattern {
            Pat::Wild(_) => return Ok(Case { states: None, letters: vec![None; count], spelling }),
            Pat::Tuple(tuple) => tuple.elems.iter().gather(),
            _ => vec![pattern],
        };
        if parts.len() != count + 1 {
            return self.fail(
                pattern,
                format!("this pattern has {} parts, but the `match` has {}", parts.len(), count + 1),
            );
        }
        let index = |name: Ident| automaton.states.iter().position(|state| name == state);
        if let Some(other) =
            alternatives(parts[0]).into_iter().find(|part| !matches!(part, Pat::Ident(_) | Pat::Wild(_)))
        {
            return self.fail(other, "expected the name of a state, or `_`");
        }
        let states = state_names(parts[0]).into_iter().map(|name| index(name?)).try_gather();
        let letters =
            automaton.signature.iter().zip(&parts[1..]).zip(&step.named).map(|((signal, part), named)| {
                if let Some(named) = named {
                    return Ok(named.letters(part));
                }
                let (ty, expected) = match signal {
                    Signal::Ordering(..) => (Type::Relation, "`Less`, `Equal`, `Greater`"),
                    Signal::Condition(_) => (Type::Bool, "`true`, `false`"),
                    Signal::Integer(_) => (Type::Int, "a number, a range of numbers"),
                };
                letters(part, ty).map_or_else(|| self.fail(part, format!("expected {expected} or `_`")), Ok)
            });
        Ok(Case { states, letters: letters.try_gather()?, spelling })
    }

    /// Runs `body` where `when` holds. The answer is the next state, if it ends in one.
    fn effect(
        &mut self,
        body: &Syntax,
        automaton: &Automaton,
        when: &Expr,
        writes: &mut Vec<Write>,
    ) -> Read<Option<Expr>> {
        match body {
            Syntax::Break(syn::ExprBreak { expr: None, label: None, .. }) => Ok(Some(Expr::int(Automaton::ACCEPT))),
            Syntax::Path(path) if path.path.is_ident("state") => Ok(Some(automaton.state.expr())),
            Syntax::Path(path) => {
                let name = source::text(path);
                let hint = suggestion(&name, automaton.states.iter().map(String::as_str));
                let found = automaton.states.iter().position(|state| *state == name).map(|nth| Some(Expr::int(nth as i128)));
                found.map_or_else(|| self.fail(path, format!("unknown state `{name}`: it has no transition and does not accept{hint}")), Ok)
            }
            Syntax::Block(block) => self.effects(&block.block, automaton, when, writes),
            Syntax::If(branches) => self.branching_effect(branches, automaton, when, writes),
            Syntax::Assign(assign) => self.assign(&assign.left, None, &assign.right, when, writes).map(|()| None),
            Syntax::Binary(binary) if compound(binary.op).is_some() => self.assign(&binary.left, compound(binary.op), &binary.right, when, writes).map(|()| None),
            _ => self.fail(body, "a transition updates counters with `=`, `+=`, `-=` or `*=`, and ends in a state or in `break`"),
        }
    }

    fn effects(
        &mut self,
        block: &syn::Block,
        automaton: &Automaton,
        when: &Expr,
        writes: &mut Vec<Write>,
    ) -> Read<Option<Expr>> {
        self.scoped(|reader| {
            let mut next = None;
            for statement in &block.stmts {
                match statement {
                    _ if next.is_some() => {
                        return reader.fail(statement, "this comes after the transition's end");
                    }
                    Stmt::Local(local) => reader.local(local),
                    Stmt::Expr(expr, _) => next = reader.effect(expr, automaton, when, writes)?,
                    other => {
                        return reader
                            .fail(other, "a transition updates counters, and ends in a state or in `break`");
                    }
                }
            }
            Ok(next)
        })
    }

    fn branching_effect(
        &mut self,
        branches: &syn::ExprIf,
        automaton: &Automaton,
        when: &Expr,
        writes: &mut Vec<Write>,
    ) -> Read<Option<Expr>> {
        let test = self.condition(&branches.cond)?;
        let before = self.scope.clone();
        let then =
            self.effects(&branches.then_branch, automaton, &Expr::and([when.clone(), test.clone()]), writes)?;
        let after_then = std::mem::replace(&mut self.scope, before);
        let otherwise = match &branches.else_branch {
            Some((_, otherwise)) => {
                self.effect(otherwise, automaton, &Expr::and([when.clone(), test.not()]), writes)?
            }
            None => None,
        };
        for (binding, then) in
            self.scope.iter_mut().zip(after_then).filter(|(binding, _)| binding.counter_depth.is_some())
        {
            match (&mut binding.value, then.value) {
                (Ok(Value::Array(_, array, seen)), _) => {
                    *seen = writes.iter().filter(|write| write.array == *array).cloned().gather()
                }
                (Ok(Value::Scalar(otherwise)), Ok(Value::Scalar(then))) if then != *otherwise => {
                    *otherwise = merged(&test, &then, otherwise)
                }
                _ => {}
            }
        }
        match (then, otherwise) {
            (Some(then), Some(otherwise)) => Ok(Some(test.select(&then, &otherwise))),
            (None, None) => Ok(None),
            _ => self.fail(branches, "either both branches end in a state, or neither"),
        }
    }

    fn assign(
        &mut self,
        target: &Syntax,
        op: Option<Arith>,
        source: &Syntax,
        when: &Expr,
        writes: &mut Vec<Write>,
    ) -> Read<()> {
        let (named, index) = if let Syntax::Index(entry) = target {
            (&*entry.expr, Some(self.int(&entry.index)?))
        } else {
            (target, None)
        };
        let name = source::text(named);
        let found = match source::ungrouped(named) {
            Syntax::Path(path) => path.path.get_ident().and_then(|name| self.mention(name)),
            _ => None,
        };
        let Some(nth) = found.filter(|&nth| self.scope[nth].counter_depth == Some(self.frames.len())) else {
            return self.fail(
                named,
                format!("`{name}` is no counter; declare it with `let mut` just before the automaton"),
            );
        };
        let operand = self.int(source)?;
        let value = match op {
            Some(op) => self.int(target)?.arith(op, &operand),
            None => operand,
        };
        match (&mut self.scope[nth].value, index) {
            (Ok(Value::Array(_, array, seen)), Some(index)) => {
                let (index, value) = (index.reusable(), value.reusable());
                writes.push(Write { array: *array, when: when.clone(), index, value });
                seen.push_all(writes.last().cloned());
            }
            (Ok(counter @ Value::Scalar(_)), None) => *counter = value.reusable().into(),
            (Err(failed), _) => return Err(*failed),
            _ => {
                return self.fail(
                    target,
                    "assign a plain counter as `name`, and an entry of `counters(..)` as `name[index]`",
                );
            }
        }
        Ok(())
    }
}

/// A counter after an `if`. Where a branch only adds to it, it is mentioned once, so that a chain stays short.
fn merged(test: &Expr, then: &Expr, otherwise: &Expr) -> Expr {
    let zero = Expr::int(0);
    let is_updated = !matches!(otherwise.node(), Node::Var(_)) && test.is_simple();
    match (then.node(), otherwise.node()) {
        (Node::Arith(op @ (Arith::Add | Arith::Sub), before, change), _)
            if is_updated && before == otherwise =>
        {
            before.arith(*op, &test.select(change, &zero))
        }
        _ => test.select(then, otherwise).reusable(),
    }
}

pub fn compound(op: BinOp) -> Option<Arith> {
    super::expressions::arith(source::text(&op).strip_suffix('=')?)
}

fn state_names(pattern: &Pat) -> Vec<Option<Ident>> {
    alternatives(pattern)
        .into_iter()
        .map(|state| if let Pat::Ident(named) = state { Some(named.ident.clone()) } else { None })
        .gather()
}

/// The states that an arm leaves, where `None` is any.
pub fn sources(pattern: &Pat) -> Vec<Option<Ident>> {
    column(pattern, 0).into_iter().flat_map(state_names).gather()
}

/// The states that a body can end in.
pub fn targets(body: &Syntax) -> Vec<Ident> {
    let of_block = |block: &syn::Block| {
        if let Some(Stmt::Expr(last, _)) = block.stmts.last() { targets(last) } else { Vec::new() }
    };
    match body {
        Syntax::Path(path) => {
            path.path.get_ident().filter(|name| *name != "state").cloned().into_iter().gather()
        }
        Syntax::Block(block) => of_block(&block.block),
        Syntax::If(branches) => [
            of_block(&branches.then_branch),
            branches.else_branch.iter().flat_map(|(_, otherwise)| targets(otherwise)).gather(),
        ]
        .concat(),
        _ => Vec::new(),
    }
}

pub fn tests_truth(pattern: &Pat, nth: usize) -> bool {
    column(pattern, nth).into_iter().any(|part| matches!(letters(part, Type::Bool), Some(Some(_))))
}

fn overlap(a: &Case, b: &Case) -> bool {
    let meet = |(a, b): (&Option<Letters>, &Option<Letters>)| {
        a.as_ref()
            .zip(b.as_ref())
            .is_none_or(|(a, b)| a.iter().any(|a| b.iter().any(|b| a.0.max(b.0) <= a.1.min(b.1))))
    };
    a.states.as_ref().zip(b.states.as_ref()).is_none_or(|(a, b)| a.iter().any(|state| b.contains(state)))
        && a.letters.iter().zip(&b.letters).all(meet)
}
