//! Descriptions as data, and their spelling in the language.
//!
//! Each is over `xs` and `ys`, whose items have the attributes `a`, `b` and `c`, and the scalars `k`, `m` and `ctr`.
//! An item is named by its depth among the closures around it.

use std::fmt::{self, Display, Formatter};

pub const ATTRIBUTES: [&str; 3] = ["a", "b", "c"];
pub const RELATIONS: [(&str, &str); 6] =
    [("==", "Eq"), ("!=", "Ne"), ("<", "Lt"), (">=", "Ge"), (">", "Gt"), ("<=", "Le")];

#[derive(Clone, Debug)]
pub enum Term {
    Literal(i128),
    /// `k` or `m`.
    Scalar(&'static str),
    Attribute(usize, usize),
    Key(usize),
    Len(Items),
    /// An operator, or a method of two numbers.
    Binary(&'static str, Box<[Term; 2]>),
    Abs(Box<Term>),
    If(Box<Test>, Box<[Term; 2]>),
    At(Items, Box<Term>, usize),
    /// The aggregate's name, its items and their depth, the filter, and the value.
    Aggregate(&'static str, Items, usize, Box<(Test, Term)>),
    /// A characteristic, and the depth of the first end of an arc.
    Figure(&'static str, Box<Graph>, usize),
    /// The sum over `succ()` or `cc()` of the square of the sum of `a`.
    Sets(&'static str, Box<Graph>, usize),
    /// The number of windows of a length whose aggregate of `a` is so related to `k`.
    Windows(Items, Box<Term>, &'static str, usize),
}

#[derive(Clone, Debug)]
pub enum Test {
    Compare(usize, Term, Term),
    Holds(Term, Term),
    Both(Vec<Test>),
    Either(Vec<Test>),
    Not(Box<Test>),
    /// `all` or `any`.
    Quantified(&'static str, Items, usize, Box<Test>),
    Distinct(Items, usize, Vec<Term>),
}

#[derive(Clone, Debug)]
pub enum Items {
    Xs,
    Ys,
    /// `take` or `skip`.
    Cut(&'static str, Box<Items>, Box<Term>),
    Reversed(Box<Items>),
    Chain(Box<[Items; 2]>),
    Sorted(Box<Items>, usize),
    /// Those whose `a` is at most their `b`.
    Filtered(Box<Items>),
}

#[derive(Clone, Debug)]
pub struct Graph {
    /// `path+loops` stands for the sum of the two.
    pub generator: &'static str,
    pub sides: Vec<Items>,
    pub relation: Option<usize>,
    pub condition: Test,
}

/// An automaton over the pairs of `path(xs)`, whose signature is the order of two attributes. `S0` is the start.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub attribute: usize,
    pub accepting: Vec<bool>,
    /// For each state and letter: the next state or `break`, and an assignment to the counter.
    pub transitions: Vec<[Option<Transition>; 3]>,
}

#[derive(Clone, Debug)]
pub struct Transition {
    pub next: Option<usize>,
    pub update: Option<(&'static str, Term)>,
}

#[derive(Clone, Debug)]
pub enum Subject {
    Term(Term),
    Automaton(Automaton),
}

/// `ensure(result == subject)`, after the restrictions and the other clauses.
#[derive(Clone, Debug)]
pub struct Description {
    pub requires: Vec<Test>,
    pub ensures: Vec<Test>,
    pub subject: Subject,
}

fn joined(parts: &[impl Display], separator: &str) -> String {
    parts.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(value) => write!(out, "({value})"),
            Self::Scalar(name) => write!(out, "{name}"),
            Self::Attribute(item, attribute) => write!(out, "v{item}.{}", ATTRIBUTES[*attribute]),
            Self::Key(item) => write!(out, "v{item}.key()"),
            Self::Len(items) => write!(out, "{items}.len()"),
            Self::Binary(symbol, both) if symbol.len() == 1 => {
                write!(out, "({} {symbol} {})", both[0], both[1])
            }
            Self::Binary(method, both) => write!(out, "{}.{method}({})", both[0], both[1]),
            Self::Abs(inner) => write!(out, "abs({inner})"),
            Self::If(test, both) => write!(out, "(if {test} {{ {} }} else {{ {} }})", both[0], both[1]),
            Self::At(items, key, attribute) => write!(out, "{items}.at({key}).{}", ATTRIBUTES[*attribute]),
            Self::Aggregate(name, items, item, parts) => match (*name, &**parts) {
                ("count" | "position", (test, _)) => write!(out, "{items}.{name}(|v{item}| {test})"),
                ("min_or" | "max_or", (test, value)) => {
                    write!(out, "{items}.filter(|v{item}| {test}).{name}(-1, |v{item}| {value})")
                }
                (_, (test, value)) => {
                    write!(out, "{items}.filter(|v{item}| {test}).{name}(|v{item}| {value})")
                }
            },
            Self::Figure(name, graph, item) => {
                let arguments = match *name {
                    "sum" | "range" => "|v| v.b".to_owned(),
                    "sum_weight_arc" => "|v, w| v.a - w.b".to_owned(),
                    "path_from_to" => "|v| v.key(), 1, 3".to_owned(),
                    "order" => "m, -1, |v| v.a".to_owned(),
                    _ => String::new(),
                };
                let figure = format!("{}.{name}({arguments})", graph.spelling(*item));
                if *name == "order" {
                    write!(out, "(({figure} == k) as i64)")
                } else {
                    write!(out, "{figure}")
                }
            }
            Self::Sets(name, graph, item) => {
                let pattern = match *name {
                    "succ" => "(_, set)",
                    "pred" => "(set, _)",
                    _ => "set",
                };
                write!(
                    out,
                    "{}.{name}().sum(|{pattern}| set.len() * set.sum(|v| v.a))",
                    graph.spelling(*item)
                )
            }
            Self::Windows(items, length, name, relation) => {
                write!(
                    out,
                    "path({items}, {length}).count(|w| w.{name}(|v| v.a) {} k)",
                    RELATIONS[*relation].0
                )
            }
        }
    }
}

impl Graph {
    fn spelling(&self, item: usize) -> String {
        let relation = self.relation.map_or(String::new(), |relation| format!(", {}", RELATIONS[relation].1));
        let generators: Vec<String> = self
            .generator
            .split('+')
            .map(|name| format!("{name}({}{relation})", joined(&self.sides, ", ")))
            .collect();
        format!("({}).arcs(|v{item}, v{}| {})", generators.join(" + "), item + 1, self.condition)
    }
}

impl Display for Test {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Compare(relation, a, b) => write!(out, "{a} {} {b}", RELATIONS[*relation].0),
            Self::Holds(a, b) => write!(out, "ctr.holds({a}, {b})"),
            Self::Both(parts) => write!(out, "({})", joined(parts, " && ")),
            Self::Either(parts) => write!(out, "({})", joined(parts, " || ")),
            Self::Not(inner) => write!(out, "!({inner})"),
            Self::Quantified(name, items, item, test) => write!(out, "{items}.{name}(|v{item}| {test})"),
            Self::Distinct(items, item, keys) => {
                write!(out, "{items}.distinct(|v{item}| ({},))", joined(keys, ", "))
            }
        }
    }
}

impl Display for Items {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Xs => write!(out, "xs"),
            Self::Ys => write!(out, "ys"),
            Self::Cut(name, items, count) => write!(out, "{items}.{name}({count})"),
            Self::Reversed(items) => write!(out, "{items}.rev()"),
            Self::Chain(both) => write!(out, "{}.chain({})", both[0], both[1]),
            Self::Sorted(items, attribute) => {
                write!(out, "{items}.sorted_by_key(|v| v.{})", ATTRIBUTES[*attribute])
            }
            Self::Filtered(items) => write!(out, "{items}.filter(|v| v.a <= v.b)"),
        }
    }
}

impl Display for Automaton {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let accepting: Vec<String> = (0..self.accepting.len())
            .filter(|&state| self.accepting[state])
            .map(|state| format!("S{state}"))
            .collect();
        write!(out, "let mut counter = 0; #[automaton(start = S0, accept = [{}])] ", accepting.join(", "))?;
        write!(
            out,
            "for (v0, v1) in path(xs) {{ match (state, v0.{0}.cmp(v1.{0})) {{",
            ATTRIBUTES[self.attribute]
        )?;
        for (state, row) in self.transitions.iter().enumerate() {
            for (letter, transition) in ["Less", "Equal", "Greater"].iter().zip(row) {
                let Some(Transition { next, update }) = transition else { continue };
                let update = update
                    .as_ref()
                    .map_or(String::new(), |(operator, term)| format!("counter {operator} {term};"));
                write!(
                    out,
                    "(S{state}, {letter}) => {{ {update} {} }}",
                    next.map_or("break".into(), |next| format!("S{next}"))
                )?;
            }
        }
        write!(out, "}} }}")
    }
}

/// The arguments that follow the item type in `case!`: the names of the parameters, and the body.
impl Display for Description {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "[result xs ys k m ctr] {{")?;
        self.requires.iter().try_for_each(|test| write!(out, " require({test});"))?;
        self.ensures.iter().try_for_each(|test| write!(out, " ensure({test});"))?;
        match &self.subject {
            Subject::Term(term) => write!(out, " ensure({term} == result); }}"),
            Subject::Automaton(automaton) => write!(out, " {automaton} ensure(counter == result); }}"),
        }
    }
}
