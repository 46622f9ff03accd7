//! `collect()`, which allocates nothing: a `Vec` is the items themselves, a set those that differ, and a map a search.

use std::borrow::Cow;
use std::rc::Rc;

use syn::{Expr as Syntax, ExprMethodCall};

use super::aggregates::{end_of, exists};
use super::reader::{BodyReader, ONLY_LOOK_UPS};
use super::source;
use super::value::{Kind, Optional, Part, Read, Seq, Value};
use crate::model::{Expr, Gather, Op, Relation};

impl BodyReader {
    pub fn collected(&mut self, seq: &Seq, call: &ExprMethodCall) -> Read<Seq> {
        let Some(syn::AngleBracketedGenericArguments { args: target, .. }) = &call.turbofish else {
            return self.fail(&call.method, "say what to collect into, as in `collect::<Vec<_>>()`");
        };
        let path = source::text(target);
        match path.split('<').next().and_then(|path| path.rsplit("::").next()).unwrap_or_default().trim() {
            "Vec" | "VecDeque" | "Box" => Ok(Seq::new(seq.parts())),
            name if name.ends_with("HashSet") || name == "BTreeSet" => {
                self.without_repeats(seq, &call.receiver)
            }
            name if name.ends_with("HashMap") || name == "BTreeMap" => {
                let pairs = seq.parts().into_iter().map(|part| {
                    Ok(Part { item: Value::Tuple(self.unpack(&part.item, 2, &call.receiver)?), ..part })
                });
                Ok(Seq::new(pairs.try_gather()?).with_kind(Kind::Map))
            }
            _ => self.fail(target, "a description collects into a `Vec`, a set or a map"),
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

    /// What a collected map has for a key: the value of the last pair with it, or what all those add up to.
    pub fn in_collected_map(&mut self, map: &Seq, written: &Syntax) -> Read<Optional> {
        let key = self.expr(written)?;
        let mut values = Vec::new();
        let pairs = if let Kind::Filled(added, _) = &map.kind { added } else { map };
        for part in pairs.parts() {
            let pair = self.unpack(&part.item, 2, written)?;
            let is_wanted = self.comparison(Relation::Eq, (&pair[0], written), (&key, written))?;
            values.push(Part { item: pair[1].clone(), ..part.such_that(is_wanted) });
        }
        let values = Seq::new(values);
        let Kind::Filled(_, entry) = &map.kind else {
            return self.optional(&end_of(&values, Op::Max), written);
        };
        Ok(Optional { present: exists(&values), payload: self.apply(entry, &values.into())? })
    }

    /// `None` unless the receiver is a collected map.
    pub fn method_of_collected_map(
        &mut self,
        receiver: &Value,
        call: &ExprMethodCall,
    ) -> Option<Read<Value>> {
        let pairs = receiver.as_collected_map()?;
        let is_distinct = matches!(pairs.kind, Kind::Filled(..));
        Some(match (call.method.to_string().as_str(), call.args.first()) {
            ("get", Some(key)) => self.in_collected_map(pairs, key).map(Value::from),
            ("contains_key", Some(key)) => {
                self.in_collected_map(pairs, key).map(|found| found.present.into())
            }
            ("keys" | "into_keys", None) if is_distinct => {
                self.mapped(pairs, Some(&syn::parse_quote!(|(key, _)| key))).map(Value::from)
            }
            ("values" | "into_values", None) if is_distinct => {
                self.mapped(pairs, Some(&syn::parse_quote!(|(_, value)| value))).map(Value::from)
            }
            _ if is_distinct => return None,
            ("len", None) => self
                .mapped(pairs, Some(&syn::parse_quote!(|(key, _)| key)))
                .and_then(|keys| self.of_values("count_distinct", &keys, &call.receiver))
                .map(Value::from),
            _ => self.fail(&call.method, ONLY_LOOK_UPS),
        })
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
    pub fn as_collected_map(&self) -> Option<&Seq> {
        let Self::Seq(pairs) = self.plain() else { return None };
        matches!(pairs.kind, Kind::Map | Kind::Filled(..)).then_some(pairs)
    }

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
