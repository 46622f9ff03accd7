//! A description in the language.

use std::fmt::{self, Display, Formatter};

use super::grammar::{Automaton, Description, Graph, Items, Kind, Term, Test, Transition, Update, Var};

const ATTRIBUTES: [&str; 3] = ["a", "b", "c"];
const RELATIONS: [(&str, &str); 6] =
    [("==", "Eq"), ("!=", "Ne"), ("<", "Lt"), (">=", "Ge"), (">", "Gt"), ("<=", "Le")];

fn joined(parts: &[impl Display], separator: &str) -> String {
    parts.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

fn attribute(item: impl Display, kind: Kind, nth: usize) -> String {
    match (kind.member(), nth) {
        (None, _) if kind == Kind::Number => item.to_string(),
        (None, _) => format!("{item}.{}", ATTRIBUTES[nth]),
        (Some(member), 0) => format!("{item}.sum(|w| {})", attribute("w", member, 0)),
        (Some(_), 1) => format!("{item}.len()"),
        (Some(member), _) => format!("{item}.max_or(-1, |w| {})", attribute("w", member, 0)),
    }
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
            Self::Attribute(item, nth) => out.write_str(&attribute(item, item.kind, *nth)),
            Self::Key(item) => write!(out, "{item}.key()"),
            Self::Len(items) => write!(out, "{items}.len()"),
            Self::Binary(symbol, both) if symbol.len() == 1 => {
                write!(out, "({} {symbol} {})", both[0], both[1])
            }
            Self::Binary(method, both) => write!(out, "{}.{method}({})", both[0], both[1]),
            Self::Abs(inner) => write!(out, "abs({inner})"),
            Self::If(test, both) => write!(out, "(if {test} {{ {} }} else {{ {} }})", both[0], both[1]),
            Self::At(items, key, nth) => {
                out.write_str(&attribute(format!("{items}.at({key})"), items.kind(), *nth))
            }
            Self::Find(items, item, test, nth) => {
                out.write_str(&attribute(format!("{items}.find(|{item}| {test})"), item.kind, *nth))
            }
            Self::Aggregate(name, items, item, parts) => {
                let (test, value) = &**parts;
                let filter = match test {
                    Test::Both(parts) if parts.is_empty() => String::new(),
                    _ => format!(".filter(|{item}| {test})"),
                };
                match *name {
                    "count" | "position" => write!(out, "{items}.{name}(|{item}| {test})"),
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
            Self::Compare(relation, a, b) => write!(out, "{a} {} {b}", RELATIONS[*relation].0),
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
            Self::Sorted(items, nth) => {
                write!(out, "{items}.sorted_by_key(|v| {})", attribute("v", items.kind(), *nth))
            }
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
            Self::Groups(items, item, keys) => {
                write!(out, "{items}.group_by(|{item}| ({},)).map(|(_, own)| own)", joined(keys, ", "))
            }
        }
    }
}

impl Display for Automaton {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { pair: [first, second], counter, .. } = self;
        let accepting: Vec<String> = (0..self.accepting.len())
            .filter(|&state| self.accepting[state])
            .map(|state| format!("S{state}"))
            .collect();
        let [left, right] = self.pair.map(|item| Term::Attribute(item, self.attribute));
        write!(out, "let mut {counter} = 0; #[automaton(start = S0, accept = [{}])] ", accepting.join(", "))?;
        write!(out, "for ({first}, {second}) in path(xs) {{ match (state, {left}.cmp({right})) {{")?;
        for (state, row) in self.transitions.iter().enumerate() {
            for (letter, transition) in ["Less", "Equal", "Greater"].iter().zip(row) {
                let Some(Transition { next, updates }) = transition else { continue };
                write!(out, " (S{state}, {letter}) => {{ ")?;
                for Update { condition, operator, value } in updates {
                    match condition {
                        Some(test) => write!(out, "if {test} {{ {counter} {operator} {value}; }} ")?,
                        None => write!(out, "{counter} {operator} {value}; ")?,
                    }
                }
                write!(out, "{} }}", next.map_or("break".into(), |next| format!("S{next}")))?;
            }
        }
        write!(out, " }} }}")
    }
}

/// The arguments that follow the item types in `case!`: the names of the parameters, and the body.
impl Display for Description {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "[result xs ys ns set rows k m ctr] {{")?;
        self.requires.iter().try_for_each(|test| write!(out, " require({test});"))?;
        self.ensures.iter().try_for_each(|test| write!(out, " ensure({test});"))?;
        self.automaton.iter().try_for_each(|automaton| write!(out, " {automaton}"))?;
        write!(out, " ensure({} == result); }}", self.subject)
    }
}
