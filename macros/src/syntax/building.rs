//! Statements that sort a list in place or fill a map. Each is read as the assignment of a view.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{BinOp, Expr as Syntax, ExprForLoop, ExprMethodCall, Stmt, parse_quote};

use super::finding::key_of_order;
use super::reader::BodyReader;
use super::seen::{is_empty_container, mentions};
use super::source::{self, ungrouped};
use super::value::{Kind, Read, Value};
use crate::model::{Argument, Callee, Shape};

/// A loop that does nothing but add to the entries of one map.
struct Filling<'s> {
    map: &'s Syntax,
    /// The key and the value of each addition.
    pairs: Syntax,
    /// A closure from the values that an entry is given to what it holds in the end.
    entry: Syntax,
}

impl BodyReader {
    /// Reads the statement and says so, if it is one of these.
    pub fn run_building(&mut self, statement: &Syntax) -> bool {
        let built = match statement {
            Syntax::MethodCall(call) => self.edited_list(call),
            Syntax::ForLoop(each) => self.filled_map(each),
            _ => None,
        };
        built.map(|(variable, value)| self.set(variable, value)).is_some()
    }

    /// Where in the scope a `let mut` is, unless a loop or an expression stands between it and here.
    fn near_variable(&self, name: &Syntax) -> Option<usize> {
        let Syntax::Path(path) = ungrouped(name) else { return None };
        let nth = self.resolve(path.path.get_ident()?, false)?;
        self.scope[nth].counter_depth?;
        (nth >= self.loop_scope.max(self.first_local.unwrap_or(0))).then_some(nth)
    }

    fn edited_list(&mut self, call: &ExprMethodCall) -> Option<(usize, Read<Value>)> {
        let (variable, list) = (self.near_variable(&call.receiver)?, &call.receiver);
        let view = match (call.method.to_string().replace("_unstable", "").as_str(), call.args.first()) {
            ("sort", None) => Ok(quote!(sorted())),
            ("sort_by_key" | "sort_by_cached_key", Some(key)) => {
                Ok(unreversed(key).map_or(quote!(sorted_by_key(#key)), descending))
            }
            ("sort_by", Some(order)) => match (key_of_order(order), key_of_order(&swapped(order))) {
                (Some(key), _) => Ok(quote!(sorted_by_key(#key))),
                (_, Some(key)) => Ok(descending(key)),
                _ => self.fail(
                    order,
                    "write the order as a key, as in `sort_by_key(|item| (item.day, item.start))`",
                ),
            },
            ("reverse", None) => Ok(quote!(rev())),
            ("retain", Some(test)) => Ok(quote!(filter(#test))),
            ("dedup", None) => Ok(quote!(chunk_by(|a, b| a == b).map(|run| run[0]))),
            _ => return None,
        };
        // A view of an attribute needs no copy of it.
        if let Ok(Value::Call(copy)) = &self.scope[variable].value
            && let (Callee::Method(name), [Argument::Value(place)]) =
                (&copy.callee, copy.arguments.as_slice())
            && ["clone", "to_owned"].contains(&&*name.text)
        {
            self.scope[variable].value = Ok(Value::Place(place.clone(), Shape::Unknown));
        }
        Some((variable, view.and_then(|view| self.expr(&parse_quote!(#list.iter().#view)))))
    }

    fn filled_map(&mut self, each: &ExprForLoop) -> Option<(usize, Read<Value>)> {
        let Filling { map, pairs, entry } = filling(each)?;
        let variable = self.near_variable(map)?;
        let binding = &self.scope[variable];
        let Ok(Value::Call(made)) = &binding.value else { return None };
        let Callee::Associated(maker) = &made.callee else { return None };
        if !is_empty_container(&syn::parse2(maker.tokens.clone()).ok()?, "Map")
            || binding.counter_depth != Some(self.frames.len())
            || self.first_local.is_some()
            || mentions(each, &binding.name.spelling) > 1
        {
            return None;
        }
        let order = maker.text.contains("BTreeMap").then(|| quote!(.sorted_by_key(|(key, _)| key)));
        let own = quote!(own.map(|(_, value)| value));
        let entries =
            parse_quote!(#pairs.group_by(|(key, _)| key)#order.map(|(key, own)| (key, (#entry)(#own))));
        let filled = self.collection(&pairs).and_then(|added| {
            Ok(self.collection(&entries)?.with_kind(Kind::Filled(added.into(), entry.into())).into())
        });
        Some((variable, filled))
    }
}

/// Items with equal keys keep their order.
fn descending(key: Syntax) -> TokenStream {
    quote!(rev().sorted_by_key(#key).rev())
}

/// `|a| f(a)` for the key `|a| Reverse(f(a))`.
fn unreversed(key: &Syntax) -> Option<Syntax> {
    let Syntax::Closure(syn::ExprClosure { inputs, body, .. }) = ungrouped(key) else { return None };
    let Syntax::Call(call) = ungrouped(body) else { return None };
    let is_reverse = ["Reverse", "cmp::Reverse", "std::cmp::Reverse", "core::cmp::Reverse"]
        .contains(&&*source::text(&call.func));
    call.args.first().filter(|_| is_reverse).map(|inner| parse_quote!(|#inputs| #inner))
}

/// The opposite order.
fn swapped(order: &Syntax) -> Syntax {
    let Syntax::Closure(closure) = ungrouped(order) else { return order.clone() };
    Syntax::Closure(syn::ExprClosure {
        inputs: closure.inputs.iter().rev().cloned().collect(),
        ..closure.clone()
    })
}

fn filling(each: &ExprForLoop) -> Option<Filling<'_>> {
    let (pattern, items) = (&each.pat, &each.expr);
    let (Stmt::Expr(last, _), lets) = each.body.stmts.split_last()? else { return None };
    if !each.attrs.is_empty() || !lets.iter().all(is_plain_let) {
        return None;
    }
    let (mut items, mut last) = (quote!((#items).iter()), last);
    if let Syntax::If(syn::ExprIf { cond, then_branch, else_branch: None, .. }) = last
        && let [Stmt::Expr(only, _)] = then_branch.stmts.as_slice()
        && mentions(cond, "let") == 0
    {
        (items, last) = (quote!(#items.filter(|#pattern| { #(#lets)* #cond })), only);
    }
    let (Filling { map, pairs, entry }, adapter) = match last {
        Syntax::ForLoop(inner) => (filling(inner)?, quote!(flat_map)),
        _ => (addition(last)?, quote!(map)),
    };
    Some(Filling { map, pairs: parse_quote!(#items.#adapter(|#pattern| { #(#lets)* #pairs })), entry })
}

fn is_plain_let(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Local(_))
        && mentions(statement, "continue") + mentions(statement, "return") == 0
}

/// `*map.entry(key).or_default() += value`, or the same with `push` or `insert`.
fn addition(statement: &Syntax) -> Option<Filling<'_>> {
    let values = quote!(|values| values);
    let (slot, value, entry) = match statement {
        Syntax::Binary(syn::ExprBinary { left, op: BinOp::AddAssign(_), right, .. }) => {
            let Syntax::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. }) = &**left else {
                return None;
            };
            (expr, &**right, parse_quote!(#values.sum()))
        }
        Syntax::MethodCall(call) if call.method == "push" => {
            (&call.receiver, call.args.first()?, parse_quote!(#values))
        }
        Syntax::MethodCall(call) if call.method == "insert" && call.args.len() == 1 => {
            (&call.receiver, call.args.first()?, parse_quote!(#values.collect::<BTreeSet<_>>()))
        }
        _ => return None,
    };
    let Syntax::MethodCall(start) = ungrouped(slot) else { return None };
    let Syntax::MethodCall(found) = ungrouped(&start.receiver) else { return None };
    let is_nothing = |written: &Syntax| {
        let text = source::text(written);
        let digits = text.split(char::is_alphabetic).next().unwrap_or_default().trim_end_matches('_');
        matches!(written, Syntax::Lit(_)) && digits.parse() == Ok(0.0) && !text.contains(['x', 'o', 'b'])
            || ["Duration::ZERO", "Vec::new", "Vec::new()", "HashSet::new", "HashSet::new()"]
                .contains(&&*text)
    };
    let starts_empty = match (start.method.to_string().as_str(), start.args.first()) {
        ("or_default", None) => true,
        ("or_insert" | "or_insert_with", Some(first)) => is_nothing(first),
        _ => false,
    };
    let key = found.args.first().filter(|_| starts_empty && found.method == "entry")?;
    // A map would own its key. Here a copy would only hide it from the plan.
    let key = match key {
        Syntax::MethodCall(copy) if copy.method == "clone" => &copy.receiver,
        _ => key,
    };
    Some(Filling { map: &found.receiver, pairs: parse_quote!((#key, #value)), entry })
}
