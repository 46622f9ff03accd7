//! `seen.insert(key)` as a test. The set is never built: the test is that no earlier step came there with that key.

use quote::ToTokens;
use syn::{Expr as Syntax, ExprMethodCall, Ident, Stmt};

use super::methods::nested;
use super::reader::BodyReader;
use super::source::{self, ungrouped};
use super::value::{Part, Read, Seq, Value};
use crate::model::{Expr, Gather, Relation};

impl BodyReader {
    /// Marks the variable that `local` has just declared, if it is an empty set which `later` uses in one such test.
    pub fn note_seen_set(&mut self, local: &syn::Local, later: &[Stmt]) {
        let pattern = if let syn::Pat::Type(typed) = &local.pat { &typed.pat } else { &local.pat };
        let (syn::Pat::Ident(syn::PatIdent { ident: name, .. }), Some(init)) = (pattern, &local.init) else {
            return;
        };
        if self.first_local.is_some() || !is_empty_set(&init.expr) {
            return;
        }
        let text = later.iter().map(|statement| statement.to_token_stream().to_string()).gather().join(" ");
        let words = without_prose(&text);
        let mentions = words.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let is_sole_use = mentions.filter(|word| name == word).count() == 1 && has_test(later, name);
        self.scope.last_mut().into_iter().for_each(|binding| binding.is_seen_set = is_sole_use);
    }

    /// `None` unless the step depends only on the positions of the loops, so that earlier ones can be looked at again.
    pub fn is_first_seen(&mut self, depth: usize, call: &ExprMethodCall) -> Option<Read<Value>> {
        let written = &call.args[0];
        let Ok(key) = self.expr(written) else { return Some(Err(super::value::Failed)) };
        let innermost = Part::new(Vec::new(), key.clone());
        let steps = self.frames[depth..].iter().rev().fold(innermost, |inner, outer| nested(outer, inner));
        let mut repeats = Vec::new();
        for (level, current) in steps.loops.iter().enumerate() {
            let mut earlier = Part::new(steps.loops[level..].to_vec(), key.clone());
            earlier = Seq::from(earlier).parts().remove(0);
            earlier.loops[0].end = current.var.expr();
            match self.comparison(Relation::Eq, (&earlier.item, written), (&key, written)) {
                Ok(is_same) => repeats.push(earlier.such_that(is_same).exists()),
                Err(failed) => return Some(Err(failed)),
            }
        }
        let is_first = Expr::or(repeats).not();
        let positions = self.frames.iter().flat_map(|frame| &frame.loops).map(|over| over.var).gather();
        is_first.free_vars().iter().all(|var| positions.contains(var)).then(|| Ok(is_first.into()))
    }
}

fn is_empty_set(value: &Syntax) -> bool {
    let Syntax::Call(call) = ungrouped(value) else { return false };
    let Syntax::Path(function) = &*call.func else { return false };
    let names = function.path.segments.iter().map(|segment| segment.ident.to_string()).gather();
    matches!(names.as_slice(), [.., owner, name]
        if (owner.ends_with("HashSet") || owner == "BTreeSet")
            && ["new", "default", "with_capacity"].contains(&name.as_str()))
}

/// The text without the words of its messages, but with the values that they show.
fn without_prose(text: &str) -> String {
    if text.contains("\\\"") || text.contains("'\"'") || text.contains("#\"") {
        return text.into();
    }
    let shown = |message: &str| {
        message.split('{').skip(1).filter_map(|hole| hole.split('}').next()).gather().join(" ")
    };
    let pieces = text.split('"').enumerate();
    pieces.map(|(nth, piece)| if nth % 2 == 0 { piece.into() } else { shown(piece) }).gather().join(" ")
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
