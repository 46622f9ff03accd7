//! Patterns that may fail: the condition under which a value matches, and the names that it then binds.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{BinOp, Expr as Syntax, Member, Pat};

use super::comparisons::Operand;
use super::reader::BodyReader;
use super::source::{self, ungrouped};
use super::spelling::{is_constant, is_rest, is_some, outline, variant_name};
use super::value::{Binding, Failed, Optional, Read, Value};
use crate::model::{
    Call, Callee, Expr, Fault, Gather, Payload, PushAll, Relation, Shape, Signal, Type, Verbatim,
};

impl BodyReader {
    /// The condition of an `if` or a guard. The names of any `let` in it stay defined.
    pub fn binding_condition(&mut self, condition: &Syntax) -> Read<Expr> {
        match ungrouped(condition) {
            Syntax::Let(test) => {
                let subject = self.expr(&test.expr);
                self.matching(&test.pat, subject, &test.expr)
            }
            Syntax::Binary(both) if matches!(both.op, BinOp::And(_)) && has_let(condition) => {
                let (first, second) =
                    (self.binding_condition(&both.left), self.binding_condition(&both.right));
                Ok(Expr::and([first?, second?]))
            }
            _ => self.condition(condition),
        }
    }

    /// Whether `subject` matches. The pattern's names are defined, also after an error.
    pub fn matching(&mut self, pattern: &Pat, subject: Read<Value>, at: &Syntax) -> Read<Expr> {
        let test = subject.and_then(|value| self.test_pattern(pattern, (&value, at)));
        if test.is_err() {
            let names = super::names::identifiers(super::spelling::unguarded(pattern).0);
            names.iter().filter(|name| !is_constant(name)).for_each(|name| self.define(name, Err(Failed)));
        }
        test
    }

    fn test_pattern(&mut self, pattern: &Pat, subject @ (value, at): Operand<'_>) -> Read<Expr> {
        match pattern {
            Pat::Wild(_) | Pat::Rest(_) => Ok(Expr::bool(true)),
            Pat::Paren(syn::PatParen { pat, .. }) | Pat::Type(syn::PatType { pat, .. }) => {
                self.test_pattern(pat, subject)
            }
            Pat::Reference(inner) => self.test_pattern(&inner.pat, (&value.dereferenced(), at)),
            Pat::Guard(guarded) => {
                let test = self.test_pattern(&guarded.pat, subject)?;
                Ok(Expr::and([test, self.binding_condition(&guarded.guard)?]))
            }
            Pat::Ident(named) if named.subpat.is_some() || !is_constant(&named.ident) => {
                let bound = if named.by_ref.is_some() {
                    Value::Borrowed(Rc::new(value.clone()))
                } else {
                    value.clone()
                };
                self.define(&named.ident, Ok(bound));
                named
                    .subpat
                    .as_ref()
                    .map_or(Ok(Expr::bool(true)), |(_, inner)| self.test_pattern(inner, subject))
            }
            Pat::Or(or) => self.test_alternatives(or, subject),
            Pat::Slice(slice) => self.test_slice(slice, subject),
            Pat::Tuple(_) | Pat::TupleStruct(_) | Pat::Struct(_) => {
                let members = self.members_of(pattern, value)?;
                let mut tests = vec![self.is_variant(pattern, subject)?];
                for (member, inner) in members {
                    let part = self.part_of(pattern, &member, subject)?;
                    tests.push(self.test_pattern(inner, (&part, at))?);
                }
                Ok(Expr::and(tests))
            }
            Pat::Range(range)
                if !source::text(range).contains('\'') || source::text(range).starts_with('b') =>
            {
                let closed = matches!(range.limits, syn::RangeLimits::Closed(_));
                let ends = [
                    (&range.start, Relation::Ge),
                    (&range.end, if closed { Relation::Le } else { Relation::Lt }),
                ];
                let tests = ends.into_iter().filter_map(|(end, relation)| {
                    let end = end.as_deref()?;
                    Some(self.expr(end).and_then(|bound| self.comparison(relation, subject, (&bound, end))))
                });
                Ok(Expr::and(tests.try_gather()?))
            }
            Pat::Range(_) => self.test_in_rust(pattern.to_token_stream(), subject),
            Pat::Lit(_) | Pat::Ident(_) | Pat::Path(_) => self.test_constant(pattern, subject),
            _ => self.fail(pattern, "a description has no such pattern; compare with `==` in a guard"),
        }
    }

    /// Each name stands for what the first alternative that matches binds to it.
    fn test_alternatives(&mut self, or: &syn::PatOr, subject: Operand<'_>) -> Read<Expr> {
        let outer = self.scope.len();
        let (mut tests, mut bound) = (Vec::new(), Vec::<Binding>::new());
        for alternative in or.cases.iter().rev() {
            let test = self.test_pattern(alternative, subject)?;
            let mut names = self.scope.split_off(outer);
            if !tests.is_empty() && names.len() != bound.len() {
                return self.fail(alternative, "every alternative of a pattern binds the same names");
            }
            for binding in names.iter_mut().filter(|_| !tests.is_empty()) {
                let Some(later) = bound.iter().find(|later| later.name.spelling == binding.name.spelling)
                else {
                    return self.fail(alternative, "every alternative of a pattern binds the same names");
                };
                binding.value =
                    Ok(Value::choice(test.clone(), false, binding.value.clone()?, later.value.clone()?));
            }
            bound = names;
            tests.insert(0, test);
        }
        self.scope.push_all(bound);
        Ok(Expr::or(tests))
    }

    fn test_slice(&mut self, slice: &syn::PatSlice, (value, at): Operand<'_>) -> Read<Expr> {
        let items = self.seq(value, at)?.indexed();
        let (count, rest) = (slice.elems.len() as i128, slice.elems.iter().position(is_rest));
        let fits = match rest {
            Some(_) => items.len().compare(Relation::Ge, &Expr::int(count - 1)),
            None => items.len().compare(Relation::Eq, &Expr::int(count)),
        };
        let mut tests = vec![fits.clone()];
        for (nth, inner) in slice.elems.iter().enumerate() {
            let (from_start, from_end) = (Expr::int(nth as i128), items.len().offset(nth as i128 - count));
            let part = match rest {
                Some(rest) if nth == rest => {
                    let end = from_end.offset(1);
                    items.slice(&from_start.least(&items.len()), &end.at_least_zero()).into()
                }
                Some(rest) if nth > rest => items.nth(&from_end).provided(fits.clone(), Fault::Unreached),
                _ => items.nth(&from_start).provided(fits.clone(), Fault::Unreached),
            };
            tests.push(self.test_pattern(inner, (&part, at))?);
        }
        Ok(Expr::and(tests))
    }

    /// A literal, a constant, or a variant without a payload.
    fn test_constant(&mut self, pattern: &Pat, subject @ (value, at): Operand<'_>) -> Read<Expr> {
        let written = source::text(pattern);
        match value.plain() {
            _ if written == "None" && (value.serves_as_option() || value.is_written_none()) => {
                Ok(self.optional(value, at)?.present.not())
            }
            Value::Ordering(a, b) => match super::spelling::letters(pattern, Type::Relation).flatten() {
                Some(letters) => Ok(Signal::Ordering(a.clone(), b.clone()).is_in(&letters)),
                None => self.fail(pattern, "expected `Less`, `Equal` or `Greater`"),
            },
            _ if written == "true" || written == "false" => {
                let truth = self.scalar(value, Type::Bool, at)?;
                Ok(if written == "true" { truth } else { truth.not() })
            }
            // That may be an enum of the user's.
            Value::Place(_, Shape::Relation) if written.contains("::") => {
                self.test_in_rust(pattern.to_token_stream(), subject)
            }
            plain
                if matches!(pattern, Pat::Lit(_))
                    || matches!(plain, Value::State(..))
                    || value.ty().is_some() =>
            {
                let constant: Syntax = syn::parse2(pattern.to_token_stream()).map_err(|_| Failed)?;
                let expected = self.expr(&constant)?;
                self.comparison(Relation::Eq, subject, (&expected, &constant))
            }
            _ => self.test_in_rust(pattern.to_token_stream(), subject),
        }
    }

    pub fn test_in_rust(&mut self, pattern: TokenStream, subject: Operand<'_>) -> Read<Expr> {
        let callee = Callee::Matches(Verbatim::new(pattern));
        self.test_of(subject, &|argument| Call { callee: callee.clone(), arguments: vec![argument] })
    }

    /// The parts that a pattern of a tuple, a struct or a variant names. After `..` they count from the end.
    pub fn members_of<'p>(&mut self, pattern: &'p Pat, value: &Value) -> Read<Vec<(Member, &'p Pat)>> {
        let parts = match pattern {
            Pat::Struct(record) => {
                return Ok(record.fields.iter().map(|field| (field.member.clone(), &*field.pat)).gather());
            }
            Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => {
                elems
            }
            _ => return Ok(Vec::new()),
        };
        let rest = parts.iter().position(is_rest);
        let size = value.members().filter(|_| matches!(pattern, Pat::Tuple(_))).map(|members| members.len());
        let skipped = match (rest, size) {
            (None, Some(size)) if size != parts.len() => {
                return self.fail(pattern, format!("this takes {} parts, but there are {size}", parts.len()));
            }
            (Some(_), Some(size)) => size.saturating_sub(parts.len() - 1),
            (Some(rest), None) if rest + 1 < parts.len() => {
                return self.fail(&parts[rest], "write `_` for each part that is left out here");
            }
            _ => 1,
        };
        let position = |nth: usize| if rest.is_some_and(|rest| nth > rest) { nth + skipped - 1 } else { nth };
        let named = parts.iter().enumerate().filter(|(_, part)| !is_rest(part));
        Ok(named.map(|(nth, part)| (Member::from(position(nth)), part)).gather())
    }

    /// Whether the value is what a pattern names, whatever its parts are.
    pub fn is_letter(&mut self, pattern: &Pat, subject: Operand<'_>) -> Read<Expr> {
        match pattern {
            Pat::TupleStruct(_) | Pat::Struct(_) => self.is_variant(pattern, subject),
            _ => self.test_constant(pattern, subject),
        }
    }

    /// Whether the value is of the variant that a pattern with parts names.
    fn is_variant(&mut self, pattern: &Pat, subject @ (value, at): Operand<'_>) -> Read<Expr> {
        match pattern {
            Pat::TupleStruct(variant) if is_some(&variant.path) => Ok(self.optional(value, at)?.present),
            _ if matches!(pattern, Pat::Tuple(_)) || value.members().is_some() => Ok(Expr::bool(true)),
            _ => self.test_in_rust(outline(pattern, None), subject),
        }
    }

    /// One of those parts, which means something only where the value is of that variant.
    pub fn part_of(&mut self, pattern: &Pat, member: &Member, (value, at): Operand<'_>) -> Read<Value> {
        match (pattern, value) {
            (Pat::TupleStruct(variant), _) if is_some(&variant.path) => Ok(self.optional(value, at)?.payload),
            (Pat::Tuple(_), _) if value.is_collection() => {
                self.fail(pattern, "match the items of a collection as `[a, b]`")
            }
            _ if matches!(pattern, Pat::Tuple(_)) || value.members().is_some() => self.field(value, member),
            (_, Value::Item(inner, _) | Value::Copied(inner)) => self.part_of(pattern, member, (inner, at)),
            (_, Value::Found(found)) => self.part_of(pattern, member, (&found.payload, at)),
            (_, Value::Borrowed(inner)) => {
                Ok(Value::Borrowed(Rc::new(self.part_of(pattern, member, (inner, at))?)))
            }
            (_, Value::Choice(choice)) => {
                let then = self.part_of(pattern, member, (&choice.then, at))?;
                let otherwise = self.part_of(pattern, member, (&choice.otherwise, at))?;
                Ok(Value::choice(choice.test.clone(), choice.guards, then, otherwise))
            }
            // The test of the variant has raised the fault.
            (_, Value::Undefined(_)) => Ok(Value::Undefined(Fault::Unreached)),
            _ => {
                let name = format!("{}.{}", variant_name(pattern).unwrap_or_default(), source::text(member));
                let Some(payload) =
                    value.field(&Payload::Matched.named(&name, outline(pattern, Some(member))))
                else {
                    return self.fail(
                        pattern,
                        format!(
                            "this is a pattern for an enum or a struct, but the value is {}",
                            value.noun()
                        ),
                    );
                };
                Ok(payload.provided(self.is_variant(pattern, (value, at))?, Fault::Unreached))
            }
        }
    }

    /// `matches!`, unless Rust can be left to read the pattern.
    pub fn matches_here(
        &mut self,
        subject @ (value, at): Operand<'_>,
        pattern: &Pat,
        guard: Option<&Syntax>,
    ) -> Option<Read<Value>> {
        let names_option = super::spelling::alternatives(pattern)
            .iter()
            .any(|case| matches!(variant_name(case).as_deref(), Some("Some" | "None")));
        let is_found =
            names_option && value.as_found().is_some_and(|found| !self.is_declared_option(&found.payload));
        let is_computed = |value: &Value| {
            value.as_found().is_none() && value.serves_as_option()
                || matches!(value.plain(), Value::Ordering(..))
        };
        let has_computed = matches!(value.plain(), Value::Tuple(parts) if parts.iter().any(|part| is_computed(part) || part.as_found().is_some() && source::text(pattern).contains("Some")));
        let is_ours = guard.is_some()
            || is_found
            || is_computed(value)
            || has_computed
            || matches!(value.plain(), Value::Seq(_));
        is_ours.then(|| {
            let subject = match is_found && guard.is_none() {
                true => self.flat_optional(value, at).map(|optional: Optional| optional.into()),
                false => Ok(subject.0.clone()),
            };
            self.scoped(|reader| {
                let test = reader.matching(pattern, subject, at);
                let guard = guard.map_or(Ok(Expr::bool(true)), |guard| reader.binding_condition(guard));
                Ok(Expr::and([test?, guard?]).into())
            })
        })
    }
}

fn has_let(condition: &Syntax) -> bool {
    match ungrouped(condition) {
        Syntax::Binary(both) => has_let(&both.left) || has_let(&both.right),
        other => matches!(other, Syntax::Let(_)),
    }
}
