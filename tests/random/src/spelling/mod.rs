//! A description in the language.

mod attributes;
mod statements;

use std::fmt::{self, Display, Formatter};

use self::attributes::{attribute, styled, taken};
use crate::grammar::{Graph, Items, Maybe, Term, Test, Var};

const RELATIONS: [(&str, &str); 6] =
    [("==", "Eq"), ("!=", "Ne"), ("<", "Lt"), (">=", "Ge"), (">", "Gt"), ("<=", "Le")];

fn joined(parts: &[impl Display], separator: &str) -> String {
    parts.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

impl Display for Var {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "v{}", self.id)
    }
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(value) => write!(out, "({value})"),
            Self::Scalar(name) => write!(out, "{name}"),
            Self::Attribute(..) | Self::At(..) | Self::Index(..) | Self::Find(..) => taken(self)
                .into_iter()
                .try_for_each(|(item, kind, nth)| out.write_str(&attribute(item, kind, nth))),
            Self::Styled(style, term) => out.write_str(&styled(*style, term)),
            Self::Entry(map, key) => write!(out, "{map}[&{key}]"),
            Self::Unwrap(maybe) => write!(out, "{maybe}.unwrap()"),
            Self::Choose(spelling, maybe, payload, both) => {
                let [some, none] = &**both;
                match *spelling {
                    "map_or" => write!(out, "{maybe}.map_or_else(|| {none}, |{payload}| {some})"),
                    "match" => write!(out, "(match {maybe} {{ None => {none}, Some({payload}) => {some} }})"),
                    _ => write!(out, "(if let Some({payload}) = {maybe} {{ {some} }} else {{ {none} }})"),
                }
            }
            Self::Phase(record, payload, arms) => {
                let [idle, busy, done] = &**arms;
                write!(
                    out,
                    "(match {record}.phase {{ Phase::Idle => {idle}, Phase::Busy({payload}) => {busy}, "
                )?;
                write!(out, "Phase::Done {{ at: {payload} }} => {done} }})")
            }
            Self::Match(parts) => {
                let [number, zero, few, rest] = &**parts;
                write!(out, "(match {number} {{ 0 => {zero}, 1..=2 | 5 => {few}, _ => {rest} }})")
            }
            Self::Fold(items, [total, item], step) => {
                write!(out, "{items}.fold(0, |{total}, {item}| {step})")
            }
            Self::Key(item) => write!(out, "{item}.key()"),
            Self::Len(items) => write!(out, "{items}.len()"),
            Self::Binary("unsigned_sub", both) => write!(out, "({} - {})", both[0], both[1]),
            Self::Binary(symbol, both) if symbol.len() <= 2 => {
                write!(out, "({} {symbol} {})", both[0], both[1])
            }
            Self::Binary(method, both) => write!(out, "{}.{method}({})", both[0], both[1]),
            Self::Abs(inner) => write!(out, "abs({inner})"),
            Self::If(test, both) => write!(out, "(if {test} {{ {} }} else {{ {} }})", both[0], both[1]),
            Self::Aggregate(name, items, item, parts) => {
                let (test, value) = &**parts;
                let filter = match test {
                    Test::Both(parts) if parts.is_empty() => String::new(),
                    _ => format!(".filter(|{item}| {test})"),
                };
                match *name {
                    "count" | "position" => write!(out, "{items}.{name}(|{item}| {test})"),
                    "weight" => write!(out, "({items}{filter}.sum(|{item}| {item}.weight).round() as i64)"),
                    "min_or" | "max_or" => write!(out, "{items}{filter}.{name}(-1, |{item}| {value})"),
                    _ => write!(out, "{items}{filter}.{name}(|{item}| {value})"),
                }
            }
            Self::Figure(name, graph) => {
                let of = |vertex, nth| attribute(vertex, graph.ends[0].kind, nth);
                match *name {
                    "sum" | "range" => write!(out, "{graph}.{name}(|v| {})", of("v", 1)),
                    "sum_weight_arc" => write!(out, "{graph}.{name}(|u, v| {} - {})", of("u", 0), of("v", 1)),
                    "path_from_to" => write!(out, "{graph}.{name}(|v| v.key(), 1, 3)"),
                    "order" => write!(out, "(({graph}.order(m, -1, |v| {}) == k) as i64)", of("v", 0)),
                    _ => write!(out, "{graph}.{name}()"),
                }
            }
            Self::Sets(name, graph) => {
                let pattern = match *name {
                    "succ" => "(_, group)",
                    "pred" => "(group, _)",
                    _ => "group",
                };
                let first = attribute("v", graph.ends[0].kind, 0);
                write!(out, "{graph}.{name}().sum(|{pattern}| group.len() * group.sum(|v| {first}))")
            }
        }
    }
}

impl Display for Maybe {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Slot(record) => write!(out, "{record}.slot"),
            Self::Get(items, index, nth) => {
                write!(out, "{items}.get({index}).map(|v| {})", attribute("v", items.kind(), *nth))
            }
            Self::Entry(map, key) => write!(out, "{map}.get(&{key}).copied()"),
            Self::Then(test, value) => write!(out, "({test}).then(|| {value})"),
            Self::Found(items, item, test, nth) => {
                write!(out, "{items}.find(|{item}| {test}).map(|v| {})", attribute("v", item.kind, *nth))
            }
            Self::Greatest(numbers) => write!(out, "{numbers}.max().map(|v| v + 0)"),
            Self::Filtered(inner, payload, test) => write!(out, "{inner}.filter(|&{payload}| {test})"),
            Self::Or(both) => write!(out, "{}.or_else(|| {})", both[0], both[1]),
        }
    }
}

impl Display for Graph {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let relation = self.relation.map_or(String::new(), |relation| format!(", {}", RELATIONS[relation].1));
        // A product of bare generators would join their arcs.
        let side = |items: &Items| match items {
            Items::Windows(..) | Items::Prefixes(_) if self.sides.len() == 2 => format!("{items}.kept()"),
            _ => items.to_string(),
        };
        let sides = self.sides.iter().map(side).collect::<Vec<_>>().join(", ");
        let generators: Vec<String> =
            self.generator.split('+').map(|name| format!("{name}({sides}{relation})")).collect();
        write!(out, "({}).arcs(|{}| {})", generators.join(" + "), joined(&self.ends, ", "), self.condition)
    }
}

impl Display for Test {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::HasRow(rows, row) => write!(out, "{rows}.contains({row})"),
            Self::Member(map @ ("map" | "table"), key) => write!(out, "{map}.contains_key(&{key})"),
            Self::Member(keys, key) => write!(out, "{keys}.contains(&{key})"),
            Self::Capped(numbers) => write!(out, "capped({numbers}, m)"),
            Self::Priced(test, prices) => {
                let option =
                    |(name, price): (&str, &Option<Term>)| Some(format!(", {name} = {}", price.as_ref()?));
                write!(
                    out,
                    "{test}{}",
                    String::from_iter(["weight", "penalty"].into_iter().zip(prices).filter_map(option))
                )
            }
            Self::IsBooked(record) => write!(out, "{record}.is_booked()"),
            Self::Options(relation, both) => {
                write!(out, "{} {} {}", both[0], RELATIONS[*relation].0, both[1])
            }
            Self::IsSomeAnd(maybe, payload, test) => write!(out, "{maybe}.is_some_and(|{payload}| {test})"),
            Self::Compare(relation, a, b) | Self::CompareOthers(relation, a, b) => {
                write!(out, "{a} {} {b}", RELATIONS[*relation].0)
            }
            Self::Holds(a, b) => write!(out, "ctr.holds({a}, {b})"),
            Self::Both(parts) if parts.is_empty() => write!(out, "true"),
            Self::Both(parts) => write!(out, "({})", joined(parts, " && ")),
            Self::Either(parts) => write!(out, "({})", joined(parts, " || ")),
            Self::Not(inner) => write!(out, "!({inner})"),
            Self::Quantified(name, items, item, test) => write!(out, "{items}.{name}(|{item}| {test})"),
            Self::Distinct(items, item, keys) => {
                write!(out, "{items}.distinct(|{item}| ({},))", joined(keys, ", "))
            }
            Self::DistinctRows(rows) => write!(out, "{rows}.distinct()"),
            Self::Contains(numbers, member) => write!(out, "{numbers}.contains({member})"),
            Self::Lexical(0, a, b) => write!(out, "{a}.equals({b})"),
            Self::Lexical(relation, a, b) => write!(out, "{a} {} {b}", RELATIONS[*relation].0),
        }
    }
}

impl Display for Items {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Xs => write!(out, "xs"),
            Self::Ys => write!(out, "ys"),
            Self::Ns => write!(out, "ns"),
            Self::Set => write!(out, "set"),
            Self::Rows => write!(out, "rows"),
            Self::Members(row) => write!(out, "{row}"),
            Self::Range(ends) => write!(out, "({}..={})", ends[0], ends[1]),
            Self::Cut(name, items, count) => write!(out, "{items}.{name}({count})"),
            Self::Reversed(items) => write!(out, "{items}.rev()"),
            Self::Chain(both) => write!(out, "{}.chain({})", both[0], both[1]),
            Self::Sorted(items, item, key) => write!(out, "{items}.sorted_by_key(|{item}| {key})"),
            Self::Filtered(items, item, test) => write!(out, "{items}.filter(|{item}| {test})"),
            Self::Among(name, both) => write!(out, "{}.{name}({})", both[0], both[1]),
            Self::Mapped(items, item, terms) => match terms.as_slice() {
                [a, b, c] => write!(out, "{items}.map(|{item}| Record {{ a: {a}, b: {b}, c: {c} }})"),
                _ => write!(out, "{items}.map(|{item}| {})", terms[0]),
            },
            Self::Zip(both) => {
                let [a, b, c] = [("u", 0, 0), ("v", 1, 1), ("u", 0, 2)]
                    .map(|(item, side, nth)| attribute(item, both[side].kind(), nth));
                write!(out, "{}.zip({}).map(|(u, v)| Record {{ a: {a}, b: {b}, c: {c} }})", both[0], both[1])
            }
            Self::Row(rows, key) => write!(out, "{rows}.at({key})"),
            Self::Flattened(rows) => write!(out, "{rows}.flatten()"),
            Self::FlatMapped(items, item, inner) => write!(out, "{items}.flat_map(|{item}| {inner})"),
            Self::Columns(rows) => write!(out, "{rows}.columns()"),
            Self::Windows(items, length) => write!(out, "path({items}, {length})"),
            Self::Prefixes(items) => write!(out, "path_1({items})"),
            Self::Pieces(name, items, length) => write!(out, "{items}.{name}({length})"),
            Self::Runs(items, [a, b], test) => write!(out, "{items}.chunk_by(|{a}, {b}| {test})"),
            Self::Groups(items, item, keys) => {
                write!(out, "{items}.group_by(|{item}| ({})).map(|(_, own)| own)", joined(keys, ", "))
            }
            Self::Enumerated(items) => {
                let [b, c] = [1, 2].map(|nth| attribute("v", items.kind(), nth));
                write!(out, "{items}.iter().enumerate().map(|(i, v)| Record {{ a: i, b: {b}, c: {c} }})")
            }
            Self::While(name, items, item, test) => write!(out, "{items}.{name}(|{item}| {test})"),
            Self::Slice(items, ends) => write!(out, "{items}[{}..{}]", ends[0], ends[1]),
            Self::Present(items, item, maybe) => write!(out, "{items}.filter_map(|{item}| {maybe})"),
        }
    }
}
