//! `collect()`, which allocates nothing: a `Vec` is the items themselves, and a set those that differ.

use std::borrow::Cow;
use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::reader::BodyReader;
use super::source;
use super::value::{Kind, Part, Read, Seq, Value};
use crate::model::{Expr, Relation};

impl BodyReader {
    pub fn collected(&mut self, seq: &Seq, call: &ExprMethodCall) -> Read<Seq> {
        let Some(syn::AngleBracketedGenericArguments { args: target, .. }) = &call.turbofish else {
            return self.fail(&call.method, "say what to collect into, as in `collect::<Vec<_>>()`");
        };
        let path = source::text(target);
        match path.split('<').next().and_then(|path| path.rsplit("::").next()).unwrap_or_default().trim() {
            "Vec" | "VecDeque" | "Box" => Ok(Seq::new(seq.parts())),
            name if name.ends_with("HashSet") || name == "BTreeSet" => self.without_repeats(seq, &call.receiver),
            _ => self.fail(
                target,
                "a description collects into a `Vec` or a set; in place of a map, write `items.find(|item| item.id == key)` \
                or `items.group_by(|item| item.id)`",
            ),
        }
    }

    fn without_repeats(&mut self, seq: &Seq, at: &Syntax) -> Read<Seq> {
        let sorted = self.sorted(seq, None, at)?;
        let position = sorted.over.var.expr();
        let differs =
            self.comparison(Relation::Ne, (&sorted.nth(&position.offset(-1)), at), (&sorted.item, at))?;
        let is_new = position.compare(Relation::Ge, &Expr::int(1)).guard(&differs, &Expr::bool(true));
        Ok(Seq::new([Part::from(sorted).such_that(is_new)]).with_kind(Kind::Set(Rc::new(seq.clone()))))
    }

    /// `None` unless the method can ask the items that a set was collected from, with no need to sort them.
    pub fn method_of_collected_set(
        &mut self,
        receiver: &Value,
        call: &ExprMethodCall,
    ) -> Option<Read<Value>> {
        let Value::Seq(set) = receiver.plain() else { return None };
        let Kind::Set(items) = &set.kind else { return None };
        Some(match (call.method.to_string().as_str(), call.args.len()) {
            ("len" | "count", 0) => self.of_values("count_distinct", items, &call.receiver).map(Value::from),
            ("is_empty" | "all" | "any" | "min" | "max" | "contains", _) => self.aggregate(items, call),
            _ => return None,
        })
    }
}

impl Value {
    /// The same, or what it was collected from, where neither order nor repeats matter.
    pub fn as_members(&self) -> Self {
        if let Self::Seq(set) = self.plain()
            && let Kind::Set(items) = &set.kind
        {
            return Self::Seq(items.clone());
        }
        self.clone()
    }
}

/// The value of a `let`, with the type to collect into if the pattern gives that.
pub fn with_target<'a>(pattern: &syn::Pat, value: &'a Syntax) -> Cow<'a, Syntax> {
    match (pattern, value) {
        (syn::Pat::Type(syn::PatType { ty, .. }), Syntax::MethodCall(call))
            if call.method == "collect" && call.turbofish.is_none() =>
        {
            Cow::Owned(Syntax::MethodCall(ExprMethodCall {
                turbofish: Some(syn::parse_quote!(::<#ty>)),
                ..call.clone()
            }))
        }
        _ => Cow::Borrowed(value),
    }
}
