//! Blocks, branches, jumps and assignments, run on symbols.
//!
//! The statements after a jump apply where it was not taken. After a branch, a variable is a choice between the
//! values that the two ways left in it.

use syn::{Arm, BinOp, Expr as Syntax, ExprIf, ExprMatch, Pat, Stmt};

use super::reader::BodyReader;
use super::source::{self, ungrouped};
use super::value::{Failed, Part, Read, Seq, Value};
use crate::model::{Expr, Fault, Gather, Mapped, Node, PushAll, Relation, Type, Unary};

const ONLY_VARIABLES: &str = "only a variable changes, or an item of a short array such as `[0; 7]`; for a total by key, \
    loop over `group_by(key)` with a variable for each group";

/// The methods that change a collection or an `Option`, which a description would call on a fresh one each time.
const MUTATORS: [&str; 18] = [
    "insert",
    "remove",
    "entry",
    "get_mut",
    "push",
    "push_back",
    "push_front",
    "push_str",
    "pop",
    "pop_back",
    "pop_front",
    "extend",
    "clear",
    "retain",
    "replace",
    "take",
    "get_or_insert",
    "next",
];

/// What some statements give, and when they do not come to their end.
#[derive(Clone)]
pub struct Outcome {
    pub value: Read<Value>,
    /// By `continue`, `break` or `return`.
    pub leaves: Expr,
    pub breaks: Expr,
    pub returns: Expr,
}

impl Outcome {
    pub fn of(value: Read<Value>) -> Self {
        Self { value, leaves: Expr::bool(false), breaks: Expr::bool(false), returns: Expr::bool(false) }
    }

    pub fn done() -> Self {
        Self::of(Ok(Value::Tuple(Vec::new())))
    }
}

/// Whether the value of an expression is wanted, or only what it does.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Value,
    Effect,
}

type Way<'a> = &'a mut dyn FnMut(&mut BodyReader) -> Outcome;

impl BodyReader {
    /// A block, an `if` or a `match` within an expression. It may change only the variables that it declares.
    pub fn value_of(&mut self, expr: &Syntax) -> Read<Value> {
        let outer = self.first_local.replace(self.scope.len());
        let outcome = self.run(expr, Wanted::Value);
        self.first_local = outer;
        outcome.value
    }

    /// The body of a closure. A `return` in it assigns a variable that has no name.
    pub fn closure_value(&mut self, body: &Syntax) -> Read<Value> {
        if !Effects::of(body).returns {
            return self.expr(body);
        }
        let result = self.scope.len();
        self.define(
            &syn::Ident::new("__result", proc_macro2::Span::mixed_site()),
            Ok(Value::Undefined(Fault::Unreached)),
        );
        self.scope[result].counter_depth = Some(usize::MAX);
        let outer = (self.first_local.replace(result), self.result.replace(result));
        let Outcome { value, returns, .. } = self.run(body, Wanted::Value);
        (self.first_local, self.result) = outer;
        Ok(Value::branching(returns, self.scope[result].value.clone()?, value?))
    }

    /// Where in the scope that variable is, if a `return` may stand here.
    pub fn result(&self) -> Option<usize> {
        self.result.filter(|_| self.result == self.first_local)
    }

    pub fn run(&mut self, expr: &Syntax, wanted: Wanted) -> Outcome {
        match ungrouped(expr) {
            Syntax::Block(block) if block.attrs.is_empty() || wanted == Wanted::Value => {
                self.run_block(&block.block, wanted)
            }
            Syntax::If(branches) => self.run_if(branches, wanted),
            Syntax::Match(table) => self.run_match(table, wanted),
            jump @ (Syntax::Continue(_) | Syntax::Break(_) | Syntax::Return(_)) => self.jump(jump),
            _ if wanted == Wanted::Value => Outcome::of(self.expr(expr)),
            Syntax::Tuple(unit) if unit.elems.is_empty() => Outcome::done(),
            statement if self.run_building(statement) => Outcome::done(),
            Syntax::ForLoop(each) if each.attrs.is_empty() => self.run_loop(each),
            Syntax::Assign(assign) => {
                let value = self.initial_value(&assign.right);
                self.then(value, &mut |reader, value| {
                    reader.assign_to(&assign.left, value);
                    Outcome::done()
                })
            }
            Syntax::Binary(update) if is_update(update.op) => {
                let op = source::text(&update.op);
                let value = match syn::parse_str(op.trim_end_matches('=')) {
                    Ok(op) => self.expr(&Syntax::Binary(syn::ExprBinary { op, ..update.clone() })),
                    Err(_) => Err(Failed),
                };
                self.assign_to(&update.left, value);
                Outcome::done()
            }
            // It may be meant to change a variable, which has an error of its own.
            call @ Syntax::MethodCall(_) if self.expr(call).is_err() => Outcome::done(),
            other => {
                match self.first_local {
                    Some(_) => self
                        .report(other, "this cannot stand inside an expression; put it before the statement"),
                    None => self.statement(other),
                }
                Outcome::done()
            }
        }
    }

    pub fn run_block(&mut self, block: &syn::Block, wanted: Wanted) -> Outcome {
        let ends_well = match block.stmts.last() {
            Some(Stmt::Expr(last, semicolon)) => {
                semicolon.is_none()
                    || matches!(last, Syntax::Continue(_) | Syntax::Break(_) | Syntax::Return(_))
            }
            last => matches!(last, Some(Stmt::Macro(invocation)) if invocation.semi_token.is_none()),
        };
        if wanted == Wanted::Value && !ends_well {
            return Outcome::of(self.fail(block, "this block must end in a value"));
        }
        self.scoped(|reader| reader.run_all(&block.stmts, wanted))
    }

    /// What they define stays defined, unless it follows a jump.
    pub fn run_all(&mut self, mut statements: &[Stmt], wanted: Wanted) -> Outcome {
        let mut outcome = Outcome::done();
        while let Some((statement, later)) = statements.split_first() {
            let own = if later.is_empty() { wanted } else { Wanted::Effect };
            outcome = match statement {
                Stmt::Local(local) => {
                    let outcome = self.run_let(local);
                    self.note_seen_set(local, later);
                    outcome
                }
                Stmt::Expr(expr, _) => self.run(expr, own),
                Stmt::Item(item) => Outcome::of(self.fail(item, "declare this outside the constraint")),
                Stmt::Macro(invocation) if own == Wanted::Value => {
                    let mac = invocation.mac.clone();
                    Outcome::of(self.expr(&Syntax::Macro(syn::ExprMacro { attrs: Vec::new(), mac })))
                }
                Stmt::Macro(invocation) => Outcome::of(self.fail(
                    &invocation.mac.path,
                    "a description has no macros; write `ensure(..)` or `require(..)`",
                )),
            };
            if !outcome.leaves.is_false() && !later.is_empty() {
                return self.then(outcome, &mut |reader, _| reader.run_all(later, wanted));
            }
            statements = later;
        }
        outcome
    }

    /// `first`, and then `rest` where that came to its end.
    fn then(&mut self, first: Outcome, rest: &mut dyn FnMut(&mut Self, Read<Value>) -> Outcome) -> Outcome {
        if first.leaves.is_false() {
            return rest(self, first.value);
        }
        let outer = self.scope.len();
        let later = self.fork(
            &first.leaves.not(),
            outer,
            [&mut |reader| rest(reader, first.value.clone()), &mut |_| Outcome {
                leaves: Expr::bool(true),
                ..Outcome::done()
            }],
        );
        Outcome {
            breaks: Expr::or([first.breaks, later.breaks]),
            returns: Expr::or([first.returns, later.returns]),
            ..later
        }
    }

    /// One way where `test` holds and the other where it does not. Only the first sees the names from `outer` on.
    pub fn fork(&mut self, test: &Expr, outer: usize, ways: [Way<'_>; 2]) -> Outcome {
        let variables: Vec<usize> =
            (0..outer).filter(|&nth| self.scope[nth].counter_depth.is_some()).gather();
        let before = variables.mapped(|&nth| self.scope[nth].clone());
        let mut take = |way: Way<'_>, test: Expr| {
            let is_statement = self.first_local.is_none();
            self.frames.push_all(
                is_statement.then(|| Part::new(Vec::new(), Value::Tuple(Vec::new())).such_that(test)),
            );
            let outcome = way(self);
            self.frames.truncate(self.frames.len() - usize::from(is_statement));
            self.scope.truncate(outer);
            let restored = variables.iter().zip(&before);
            (
                outcome,
                restored.map(|(&nth, old)| std::mem::replace(&mut self.scope[nth], old.clone())).gather(),
            )
        };
        let [first, second] = ways;
        let ((then, after_then), (otherwise, after_otherwise)) =
            (take(first, test.clone()), take(second, test.not()));
        let either = |then: Read<Value>, otherwise: Read<Value>| {
            Ok(match (then?, otherwise?) {
                (Value::Undefined(Fault::Unreached), only) | (only, Value::Undefined(Fault::Unreached)) => {
                    only
                }
                (then, otherwise) => Value::branching(test.clone(), then, otherwise),
            })
        };
        for ((&nth, then), otherwise) in variables.iter().zip(after_then).zip(after_otherwise) {
            if then.assignments != otherwise.assignments {
                self.set(nth, either(then.value, otherwise.value));
            }
        }
        let chosen = |then: &Expr, otherwise: &Expr| {
            if then == otherwise && then.size() == 1 { then.clone() } else { test.select(then, otherwise) }
        };
        Outcome {
            value: match (then.leaves.is_true(), otherwise.leaves.is_true()) {
                (true, _) => otherwise.value,
                (_, true) => then.value,
                _ => either(then.value, otherwise.value),
            },
            leaves: chosen(&then.leaves, &otherwise.leaves),
            breaks: chosen(&then.breaks, &otherwise.breaks),
            returns: chosen(&then.returns, &otherwise.returns),
        }
    }

    fn run_if(&mut self, branches: &ExprIf, wanted: Wanted) -> Outcome {
        if wanted == Wanted::Value && branches.else_branch.is_none() {
            let message =
                "an `if` that gives a value needs an `else`; for a condition there is `implies(p, q)`";
            return Outcome::of(self.fail(branches, message));
        }
        let outer = self.scope.len();
        let test = self.binding_condition(&branches.cond);
        let outcome = self.fork(
            test.as_ref().unwrap_or(&Expr::bool(true)),
            outer,
            [&mut |reader| reader.run_block(&branches.then_branch, wanted), &mut |reader| {
                branches
                    .else_branch
                    .as_ref()
                    .map_or(Outcome::done(), |(_, otherwise)| reader.run(otherwise, wanted))
            }],
        );
        Outcome { value: test.and(outcome.value), ..outcome }
    }

    fn run_match(&mut self, table: &ExprMatch, wanted: Wanted) -> Outcome {
        let subject = self.expr(&table.expr).map(|subject| subject.reusable());
        let unguarded: Vec<&Pat> = table
            .arms
            .iter()
            .map(|arm| &arm.pat)
            .filter(|pattern| !matches!(pattern, Pat::Guard(_)))
            .gather();
        let is_covered =
            subject.as_ref().is_ok_and(|subject| self.is_covered(subject, &table.expr, &unguarded));
        self.run_arms(&table.arms, table, &subject, is_covered, wanted)
    }

    fn run_arms(
        &mut self,
        arms: &[Arm],
        table: &ExprMatch,
        subject: &Read<Value>,
        is_covered: bool,
        wanted: Wanted,
    ) -> Outcome {
        let Some((arm, later)) = arms.split_first() else {
            if wanted == Wanted::Effect && !is_covered && self.first_local.is_none() {
                self.no_arm_applies(table);
            }
            return Outcome::of(Ok(Value::Undefined(Fault::NoArm)));
        };
        let outer = self.scope.len();
        let test = self.matching(&arm.pat, subject.clone(), &table.expr);
        let is_last = is_covered && later.is_empty() && !matches!(arm.pat, Pat::Guard(_));
        let applies = test.clone().ok().filter(|_| !is_last).unwrap_or(Expr::bool(true));
        let outcome = self.fork(
            &applies,
            outer,
            [&mut |reader| reader.run(&arm.body, wanted), &mut |reader| {
                reader.run_arms(later, table, subject, is_covered, wanted)
            }],
        );
        Outcome { value: test.and(outcome.value), ..outcome }
    }

    /// The value of a `let` or an assignment, which may jump or hold statements.
    fn initial_value(&mut self, value: &Syntax) -> Outcome {
        if Effects::of(value).is_any() {
            self.run(value, Wanted::Value)
        } else {
            Outcome::of(self.expr(value))
        }
    }

    fn run_let(&mut self, local: &syn::Local) -> Outcome {
        let Some(init) = &local.init else {
            self.local(local);
            return Outcome::done();
        };
        let mut outcome = self.initial_value(&super::collecting::with_target(&local.pat, &init.expr));
        let value = std::mem::replace(&mut outcome.value, Outcome::done().value);
        let Some((_, otherwise)) = &init.diverge else {
            self.declare(local, value);
            return outcome;
        };
        let outer = self.scope.len();
        let test = self.matching(&local.pat, value, &init.expr).unwrap_or(Expr::bool(true));
        let names = self.scope.split_off(outer);
        let outcome = self.then(outcome, &mut |reader, _| {
            reader.fork(
                &test,
                outer,
                [&mut |_| Outcome::done(), &mut |reader| {
                    let errors = reader.errors.len();
                    let outcome = reader.run(otherwise, Wanted::Effect);
                    if !outcome.leaves.is_true() && reader.errors.len() == errors {
                        reader.report(otherwise, "end this in `continue`, `break` or `return`");
                    }
                    outcome
                }],
            )
        });
        self.scope.push_all(names);
        outcome
    }

    fn jump(&mut self, jump: &Syntax) -> Outcome {
        let is_in_loop = self.loops_around > 0;
        let (breaks, returns) = match jump {
            Syntax::Return(syn::ExprReturn { expr: Some(value), .. }) if self.result().is_some() => {
                let value = self.expr(value);
                self.result().into_iter().for_each(|result| self.set(result, value.clone()));
                (false, true)
            }
            _ if self.first_local.is_some_and(|first| self.loop_scope < first || !is_in_loop || matches!(jump, Syntax::Return(_))) => {
                return Outcome::of(self.fail(jump, "nothing jumps out of an expression; give its value with `if .. else` or `match`"));
            }
            Syntax::Return(syn::ExprReturn { expr: None, .. }) => (false, true),
            Syntax::Return(_) => return Outcome::of(self.fail(jump, "a description returns nothing; write `ensure(..);` and then `return;`")),
            _ if !is_in_loop => return Outcome::of(self.fail(jump, "this is in no loop; to end the description, write `return;`")),
            Syntax::Continue(syn::ExprContinue { label: None, .. }) => (false, false),
            Syntax::Break(syn::ExprBreak { label: None, expr: None, .. }) => (true, false),
            _ => return Outcome::of(self.fail(jump, "a jump has no label or value; set a `let mut` flag before `break`, and test it after the loop")),
        };
        let value = Ok(Value::Undefined(Fault::Unreached));
        Outcome { value, leaves: Expr::bool(true), breaks: Expr::bool(breaks), returns: Expr::bool(returns) }
    }

    fn assign_to(&mut self, target: &Syntax, value: Read<Value>) {
        match ungrouped(target) {
            Syntax::Infer(_) => {}
            Syntax::Tuple(targets) => {
                let parts = value.and_then(|value| self.unpack(&value, targets.elems.len(), target));
                for (nth, target) in targets.elems.iter().enumerate() {
                    self.assign_to(target, parts.clone().map(|parts| parts[nth].clone()));
                }
            }
            Syntax::Field(field) => {
                let whole = self.expr(&field.base).and_then(|whole| {
                    let replaced = whole.with_field(&crate::model::Verbatim::new(&field.member), value?);
                    replaced.map_or_else(|| self.fail(target, "only a part of a tuple or a struct that is written here is assigned; give it a `let mut` of its own"), Ok)
                });
                self.assign_to(&field.base, whole);
            }
            Syntax::Index(entry) => {
                let array = self.expr(&entry.expr).and_then(|array| {
                    let Some(items) = array.written_items() else { return self.fail(target, ONLY_VARIABLES) };
                    let (index, value) = (self.int(&entry.index)?, value?);
                    let is_there = Seq::of_items(items.clone()).indexed().has(&index);
                    let index =
                        is_there.guard(&index, &Node::Undefined(Fault::KeyOutOfRange, Type::Int).into());
                    let is_at = |nth: usize| index.compare(Relation::Eq, &Expr::int(nth as i128));
                    let items = items
                        .into_iter()
                        .enumerate()
                        .map(|(nth, old)| Value::branching(is_at(nth), value.clone(), old).reusable());
                    Ok(Seq::of_items(items).into())
                });
                if array.is_ok() {
                    self.assign_to(&entry.expr, array);
                }
            }
            Syntax::Path(path) => match path.path.get_ident().and_then(|name| self.mention(name)) {
                Some(nth) if self.first_local.is_some_and(|first| nth < first) => self.report(
                    target,
                    "an expression changes no variable from outside it; use a `for` loop, or `fold`",
                ),
                Some(nth) if self.scope[nth].counter_depth.is_some() => self.set(nth, value),
                _ => self.report(
                    target,
                    format!("`{}` is no variable; declare one with `let mut`", source::text(path)),
                ),
            },
            _ => self.report(target, ONLY_VARIABLES),
        }
    }

    /// A call that would change a variable in place: the test `seen.insert(key)`, or else an error.
    pub fn mutating_method(&mut self, receiver: &Value, call: &syn::ExprMethodCall) -> Option<Read<Value>> {
        let Syntax::Path(path) = ungrouped(&call.receiver) else { return None };
        let variable = &self.scope[self.resolve(path.path.get_ident()?, false)?];
        let depth = variable.counter_depth?;
        if variable.is_seen_set
            && let Some(test) = self.is_first_seen(depth, call)
        {
            return Some(test);
        }
        let is_owned =
            matches!(receiver.sample(), Value::Call(_) | Value::Optional(_)) || receiver.is_written_none();
        (is_owned && MUTATORS.iter().any(|name| call.method == name)).then(|| {
            let message = "a variable changes only by assignment, and holds no collection that grows; \
                for a set there is `distinct`, and for a total by key `group_by`";
            self.fail(&call.method, message)
        })
    }

    /// Gives a variable its next value.
    pub fn set(&mut self, nth: usize, value: Read<Value>) {
        let name = self.scope[nth].name.spelling.as_str().into();
        let value =
            value.map(|value| value.written_items().map_or(value, |items| Seq::of_items(items).into()));
        self.scope[nth].value = value.map(|value| match value.reusable() {
            Value::Scalar(number) if self.names_state && number.ty() == Type::Int && number.has_loop() => {
                number.unary(Unary::Named(name)).into()
            }
            other => other,
        });
        self.assignments += 1;
        self.scope[nth].assignments = self.assignments;
    }
}

/// Whether it is `+=` or the like.
fn is_update(op: BinOp) -> bool {
    source::text(&op).strip_suffix('=').is_some_and(|symbol| !["=", "!", "<", ">"].contains(&symbol))
}

/// What statements do beside giving a value.
#[derive(Default)]
pub struct Effects<'s> {
    pub assigned: Vec<&'s syn::Ident>,
    /// Of the loop that they are in.
    pub breaks: bool,
    pub returns: bool,
    has_others: bool,
}

impl<'s> Effects<'s> {
    fn of(expr: &'s Syntax) -> Self {
        let mut effects = Self::default();
        effects.add(expr);
        effects
    }

    pub fn of_block(block: &'s syn::Block) -> Self {
        let mut effects = Self::default();
        effects.add_block(block);
        effects
    }

    fn is_any(&self) -> bool {
        self.breaks || self.returns || self.has_others || !self.assigned.is_empty()
    }

    fn add_block(&mut self, block: &'s syn::Block) {
        for statement in &block.stmts {
            match statement {
                Stmt::Expr(expr, _) => self.add(expr),
                Stmt::Local(syn::Local { init: Some(init), .. }) => {
                    self.add(&init.expr);
                    init.diverge.iter().for_each(|(_, otherwise)| self.add(otherwise));
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, expr: &'s Syntax) {
        match ungrouped(expr) {
            Syntax::Block(block) => self.add_block(&block.block),
            Syntax::If(branches) => {
                self.add_block(&branches.then_branch);
                branches.else_branch.iter().for_each(|(_, otherwise)| self.add(otherwise));
            }
            Syntax::Match(table) => table.arms.iter().for_each(|arm| self.add(&arm.body)),
            Syntax::ForLoop(each) if each.attrs.is_empty() => {
                let breaks = self.breaks;
                self.add_block(&each.body);
                self.breaks = breaks;
            }
            Syntax::Assign(assign) => {
                self.add_target(&assign.left);
                self.add(&assign.right);
            }
            Syntax::Binary(update) if is_update(update.op) => self.add_target(&update.left),
            Syntax::Break(_) => self.breaks = true,
            Syntax::Return(_) => self.returns = true,
            Syntax::Continue(_) => self.has_others = true,
            Syntax::Call(call) => {
                self.has_others |= ["ensure", "require"].contains(&source::text(&call.func).as_str())
            }
            _ => {}
        }
    }

    fn add_target(&mut self, target: &'s Syntax) {
        match ungrouped(target) {
            Syntax::Path(path) => self.assigned.push_all(path.path.get_ident()),
            Syntax::Field(field) => self.add_target(&field.base),
            Syntax::Index(entry) => self.add_target(&entry.expr),
            Syntax::Tuple(targets) => targets.elems.iter().for_each(|target| self.add_target(target)),
            _ => {}
        }
    }
}
