//! Whether the arms of a `match` cover every value, so that the last one needs no test.
//!
//! The macro cannot see an enum. It takes the variants that the arms name for all there are, and has Rust check that.

use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::{Expr as Syntax, Member, Pat};

use super::reader::BodyReader;
use super::source;
use super::spelling::{heads, outline, variant_name};
use super::value::Value;
use crate::model::{Argument, Call, Callee, Expr, Gather, Mapped, Node, PushAll, Shape, Type, Verbatim};

/// A pattern for each of some values, the last first. `None` matches anything.
type Row<'p> = Vec<Option<&'p Pat>>;

impl BodyReader {
    /// The patterns have no guards.
    pub fn is_covered(&mut self, subject: &Value, at: &Syntax, patterns: &[&Pat]) -> bool {
        let rows = patterns.mapped(|&pattern| vec![Some(pattern)]);
        let checks = self.covering(rows, std::slice::from_ref(subject), at);
        let is_covered = checks.is_some();
        self.form.coverings.push_all(checks.into_iter().flatten());
        is_covered
    }

    /// What Rust must check for the rows to cover the values.
    fn covering(&mut self, rows: Vec<Row<'_>>, values: &[Value], at: &Syntax) -> Option<Vec<Expr>> {
        rows.first()?;
        let Some((value, others)) = values.split_last() else { return Some(Vec::new()) };
        let mut split: Vec<(Option<&Pat>, Row<'_>)> = Vec::new();
        for mut row in rows {
            split.push_all(heads(row.pop().flatten()).into_iter().map(|head| (head, row.clone())));
        }
        let open = split.iter().filter(|(head, _)| head.is_none()).map(|(_, rest)| rest.clone());
        if let Some(checks) = self.covering(open.gather(), others, at) {
            return Some(checks);
        }
        let mut variants: Vec<(String, &Pat)> = Vec::new();
        for head in split.iter().filter_map(|(head, _)| *head) {
            variants.push_all(
                kind(head)
                    .filter(|name| variants.iter().all(|(known, _)| known != name))
                    .map(|name| (name, head)),
            );
        }
        let mut checks = all_variants(value, &variants, at)?;
        for (name, variant) in &variants {
            let mut members: Vec<Member> = Vec::new();
            let (mut parts, mut rows) = (others.to_vec(), Vec::new());
            for (head, rest) in
                split.iter().filter(|(head, _)| head.is_none_or(|head| kind(head).as_ref() == Some(name)))
            {
                let named = head.map_or(Ok(Vec::new()), |head| self.members_of(head, value)).ok()?;
                for (member, _) in &named {
                    if !members.contains(member) {
                        members.push(member.clone());
                        parts.push(self.part_of(head.unwrap_or(variant), member, (value, at)).ok()?);
                    }
                }
                rows.push((rest, named));
            }
            let rows = rows.into_iter().map(|(rest, named)| {
                let inner = |member| named.iter().find(|(known, _)| known == member).map(|(_, inner)| *inner);
                rest.iter().copied().chain(members.iter().map(inner)).gather()
            });
            checks.push_all(self.covering(rows.gather(), &parts, at)?);
        }
        Some(checks)
    }
}

/// What tells a variant, a tuple or a truth value from the other values of its type.
fn kind(pattern: &Pat) -> Option<String> {
    match pattern {
        Pat::Tuple(_) => Some("()".into()),
        Pat::Lit(syn::PatLit { lit: syn::Lit::Bool(_), .. }) => Some(source::text(pattern)),
        _ => variant_name(pattern),
    }
}

/// What Rust must check for these to be all that the value can be.
fn all_variants(value: &Value, variants: &[(String, &Pat)], at: &Syntax) -> Option<Vec<Expr>> {
    let has = |name: &&str| variants.iter().any(|(known, _)| known == name);
    let is_ordering = matches!(value.sample(), Value::Ordering(..));
    let complete: [&[&str]; 4] =
        [&["()"], &["true", "false"], &["Some", "None"], &["Less", "Equal", "Greater"]];
    if complete[..3 + usize::from(is_ordering)].iter().any(|names| names.iter().all(has)) {
        return Some(Vec::new());
    }
    variants.first().filter(|_| !value.serves_as_option())?;
    let subject = match value.sample() {
        Value::Place(place, Shape::Unknown) => Argument::Value(place.anywhere()),
        Value::Call(call) => Argument::Computed(call.anywhere()?, None),
        _ => return None,
    };
    let outlines = variants.iter().map(|(_, variant)| outline(variant, None));
    let call = Call {
        callee: Callee::Covers(Verbatim::new(quote_spanned!(at.span()=> #(| #outlines)*))),
        arguments: vec![subject],
    };
    Some(vec![Node::Call(call, Type::Bool).into()])
}
