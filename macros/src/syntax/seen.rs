//! `seen.insert(key)` as a test. The set is never built: the test is that no earlier step came there with that key.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Expr as Syntax, ExprMethodCall, Ident, Stmt};

use super::methods::nested;
use super::reader::BodyReader;
use super::source::{self, ungrouped};
use super::value::{Part, Read, Seq, Value};
use crate::model::{Binder, Expr, Gather, Relation, Type};

impl BodyReader {
    /// Marks the variable that `local` has just declared, if it is an empty set which `later` uses in one such test.
    pub fn note_seen_set(&mut self, local: &syn::Local, later: &[Stmt]) {
        let pattern = if let syn::Pat::Type(typed) = &local.pat { &typed.pat } else { &local.pat };
        let (syn::Pat::Ident(syn::PatIdent { ident: name, .. }), Some(init)) = (pattern, &local.init) else {
            return;
        };
        let Syntax::Call(made) = ungrouped(&init.expr) else { return };
        if self.first_local.is_some() || !is_empty_container(&made.func, "Set") {
            return;
        }
        let uses: usize = later.iter().map(|statement| mentions(statement, &name.to_string())).sum();
        let is_sole_use = uses == 1 && has_test(later, name);
        self.scope.last_mut().into_iter().for_each(|binding| binding.is_seen_set = is_sole_use);
    }

    /// `None` unless the step depends only on the positions of the loops, so that earlier ones can be looked at again.
    pub fn is_first_seen(&mut self, depth: usize, call: &ExprMethodCall) -> Option<Read<Value>> {
        let written = &call.args[0];
        let Ok(key) = self.expr(written) else { return Some(Err(super::value::Failed)) };
        let innermost = Part::new(Vec::new(), key.clone());
        let steps = self.frames[depth..].iter().rev().fold(innermost, |inner, outer| nested(outer, inner));
        let mut earlier = Seq::from(steps.clone()).parts().remove(0);
        match steps.loops.as_slice() {
            [] => return Some(Ok(Expr::bool(true).into())),
            [only] => earlier.loops[0].end = only.var.expr(),
            // In one list of all the steps, an index finds the earlier ones.
            _ => {
                earlier.item = Value::Tuple(vec![earlier.item, rank(&earlier.loops)?.into()]);
                let all = Part::from(Seq::from(earlier).indexed());
                let parts = self.unpack(&all.item, 2, written).ok()?;
                let is_before = parts[1].scalar(Type::Int)?.compare(Relation::Lt, &rank(&steps.loops)?);
                earlier = Part { item: parts[0].clone(), ..all.such_that(is_before) };
            }
        }
        let is_first = match self.comparison(Relation::Eq, (&earlier.item, written), (&key, written)) {
            Ok(is_same) => earlier.such_that(is_same).exists().not(),
            Err(failed) => return Some(Err(failed)),
        };
        let positions = self.frames.iter().flat_map(|frame| &frame.loops).map(|over| over.var).gather();
        is_first.free_vars().iter().all(|var| positions.contains(var)).then(|| Ok(is_first.into()))
    }
}

/// A number that grows from each step of up to three nested loops to the next.
fn rank(loops: &[Binder]) -> Option<Expr> {
    let further = |outer: Expr, over: &Binder| outer.times(&Expr::int(1 << 32)).plus(&over.var.expr());
    (loops.len() <= 3).then(|| loops.iter().fold(Expr::int(0), further))
}

/// Whether `function` makes an empty hash or B-tree container of this kind.
pub fn is_empty_container(function: &Syntax, kind: &str) -> bool {
    let Syntax::Path(function) = function else { return false };
    let names = function.path.segments.iter().map(|segment| segment.ident.to_string()).gather();
    let [.., owner, name] = names.as_slice() else { return false };
    owner.strip_suffix(kind).is_some_and(|family| family.ends_with("Hash") || family == "BTree")
        && ["new", "default", "with_capacity"].contains(&name.as_str())
}

/// How often `name` stands in some code, or as a value in one of its messages.
pub fn mentions(code: &dyn ToTokens, name: &str) -> usize {
    let within = |token: TokenTree| match token {
        TokenTree::Group(group) => mentions(&group.stream(), name),
        TokenTree::Ident(word) => usize::from(word == name),
        TokenTree::Literal(text) => text
            .to_string()
            .split('{')
            .skip(1)
            .filter(|hole| hole.split([':', '}']).next() == Some(name))
            .count(),
        TokenTree::Punct(_) => 0,
    };
    code.to_token_stream().into_iter().map(within).sum()
}

/// Whether `set.insert(key)` is the whole condition of a clause or an `if`, which each step that comes there tests.
fn has_test(statements: &[Stmt], set: &Ident) -> bool {
    statements.iter().any(|statement| matches!(statement, Stmt::Expr(expr, _) if is_within(expr, set)))
}

fn is_within(statement: &Syntax, set: &Ident) -> bool {
    match ungrouped(statement) {
        Syntax::Block(block) => block.attrs.is_empty() && has_test(&block.block.stmts, set),
        Syntax::ForLoop(each) => each.attrs.is_empty() && has_test(&each.body.stmts, set),
        Syntax::Match(table) => table.arms.iter().any(|arm| is_within(&arm.body, set)),
        Syntax::If(branches) => {
            is_test(&branches.cond, set)
                || has_test(&branches.then_branch.stmts, set)
                || branches.else_branch.iter().any(|(_, otherwise)| is_within(otherwise, set))
        }
        Syntax::Call(call) => {
            ["ensure", "require"].contains(&source::text(&call.func).as_str())
                && call.args.first().is_some_and(|condition| is_test(condition, set))
        }
        _ => false,
    }
}

fn is_test(condition: &Syntax, set: &Ident) -> bool {
    match ungrouped(condition) {
        Syntax::Unary(syn::ExprUnary { op: syn::UnOp::Not(_), expr, .. }) => is_test(expr, set),
        Syntax::MethodCall(call) => {
            call.method == "insert" && call.args.len() == 1 && *set == source::text(&call.receiver)
        }
        _ => false,
    }
}
