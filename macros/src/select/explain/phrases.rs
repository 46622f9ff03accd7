//! Expressions in words. An item that is known stands as a hole, and the position of a loop as a letter.
//!
//! A phrase may be vague, but it never names another value than that of its expression.

use super::draft::{Draft, is_float};
use super::forms::{as_contains, is_lookup, is_position};
use super::template::{escaped, length};
use super::trail::Trail;
use crate::model::{
    Argument, Arith, Builtin, Call, Callee, Expr, Fold, Gather, Node, Op, Open, Place, Query, Table, Type,
    Unary, Var,
};

/// A longer phrase gives way to a brief one, and a longer brief one to the clause as it is written.
const LONGEST: usize = 160;

/// How well a phrase holds together beside an operator.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    /// It would take in whatever follows, as "the sum of xs" does.
    Open,
    Comparison,
    Sum,
    Product,
    Atom,
}

#[derive(Clone)]
pub struct Phrases<'a> {
    pub trail: &'a Trail<'a>,
    pub draft: Draft,
    /// The loops around the part that is being worded.
    pub loops: Vec<Var>,
    /// Those of them that have no letter, and those of these whose letter was needed after all.
    pub unlettered: Vec<Var>,
    pub missed: Vec<Var>,
    /// The item that such a loop is at. Its attributes go by their names alone.
    pub subject: Option<Subject>,
    /// Inside a guard a position may be out of range, so it becomes a hole only with a proof.
    pub is_guarded: bool,
    /// After `and` or `or` the run may not have come this far.
    pub is_skippable: bool,
    /// Whether only to hint at the conditions of aggregates.
    pub is_brief: bool,
}

#[derive(Clone)]
pub struct Subject {
    pub item: Place,
    /// Whether the words speak of the item itself, by [`Subject::NAME`].
    pub is_named: bool,
    /// If it is a chunk of the collection `item`: where that starts.
    pub start: Option<Expr>,
}

impl Subject {
    pub const NAME: &'static str = "x";
}

impl<'a> Phrases<'a> {
    pub fn new(trail: &'a Trail<'a>, draft: Draft) -> Self {
        Self {
            trail,
            draft,
            loops: Vec::new(),
            unlettered: Vec::new(),
            missed: Vec::new(),
            subject: None,
            is_guarded: false,
            is_skippable: false,
            is_brief: false,
        }
    }

    /// The fullest phrase that is short enough.
    pub fn short(&mut self, expr: &Expr) -> Option<String> {
        self.fullest(&|phrases| phrases.phrase(expr))
    }

    pub fn fullest(&mut self, word: &dyn Fn(&mut Self) -> Option<String>) -> Option<String> {
        [false, true].into_iter().find_map(|is_brief| {
            let mut trial = Self { is_brief, ..self.clone() };
            let phrase = word(&mut trial).filter(|phrase| length(phrase) <= LONGEST)?;
            self.draft = trial.draft;
            Some(phrase)
        })
    }

    /// Words that take no slot unless they succeed.
    pub fn attempt(&mut self, word: &dyn Fn(&mut Self) -> Option<String>) -> Option<String> {
        let mut trial = self.clone();
        let words = word(&mut trial)?;
        *self = trial;
        Some(words)
    }

    /// Words for what the run may not have come to.
    pub fn skippable(&mut self, word: &dyn Fn(&mut Self) -> Option<String>) -> Option<String> {
        let was_skippable = std::mem::replace(&mut self.is_skippable, true);
        let words = word(self);
        self.is_skippable = was_skippable;
        words
    }

    /// Whether the run has computed whatever is being worded.
    pub fn is_reached(&self) -> bool {
        self.loops.is_empty() && !self.is_guarded && !self.is_skippable
    }

    /// Whether a run that explains has the variables of `expr`.
    pub fn is_bound(&self, expr: &Expr) -> bool {
        expr.free_vars().iter().all(|var| self.trail.facts.range(*var).is_some() && !self.loops.contains(var))
    }

    /// Whether a run that explains can compute it.
    pub fn is_known(&self, expr: &Expr) -> bool {
        !self.is_guarded && self.is_bound(expr)
    }

    fn is_natural(&self, expr: &Expr) -> bool {
        expr.is_natural() || self.trail.facts.at_most(&Expr::int(0), expr)
    }

    pub fn phrase(&mut self, expr: &Expr) -> Option<String> {
        self.operand(expr, Binding::Open)
    }

    /// In brackets, unless it binds at least as well as `needed`.
    pub fn operand(&mut self, expr: &Expr, needed: Binding) -> Option<String> {
        self.bound(expr).map(|phrase| bracketed(phrase, needed))
    }

    pub fn bound(&mut self, expr: &Expr) -> Option<(String, Binding)> {
        let atom = match expr.node() {
            Node::Int(value) => value.to_string(),
            Node::Bool(value) => value.to_string(),
            Node::Float(bits) => f64::from_bits(*bits).to_string(),
            Node::Relation(relation) => format!("{relation:?}"),
            Node::Var(var) => self.position(*var)?,
            Node::Read(place, _) => self.place(place),
            Node::Len(place) => format!("{}.len()", self.place(place)),
            Node::Unary(Unary::Abs, a) => format!("abs({})", self.phrase(a)?),
            Node::Unary(Unary::Sign, a) => format!("sign({})", self.phrase(a)?),
            Node::Unary(Unary::FromBool, a) => self.operand(a, Binding::Atom)?,
            Node::Unary(Unary::Size, a) if !self.is_natural(a) => format!("max({}, 0)", self.phrase(a)?),
            Node::Unary(Unary::Named(name), _) => name.to_string(),
            Node::Unary(_, a) | Node::Tally(a, ..) => return self.bound(a),
            Node::OrElse(fold, default) => {
                return Some((self.or_else(fold.as_fold()?, default)?, Binding::Open));
            }
            Node::Guard(..) => return self.guarded(expr),
            Node::Arith(Arith::Max, a, b)
                if is_float(a) && is_opposite(a, b) || *b == Expr::int(0).minus(a) =>
            {
                format!("abs({})", self.phrase(a)?)
            }
            Node::Arith(..) if self.is_known(expr) && is_position(expr) => self.draft.figure(expr)?,
            Node::Arith(op, a, b) | Node::FloatArith(op, a, b) => return self.arithmetic(*op, a, b),
            Node::Compare(relation, a, b) => {
                let (a, b) = (self.operand(a, Binding::Sum)?, self.operand(b, Binding::Sum)?);
                return Some((format!("{a} {} {b}", relation.symbol()), Binding::Comparison));
            }
            Node::Holds(..) => return Some((self.fact(expr)?, Binding::Comparison)),
            Node::Not(_) | Node::Measure(..) | Node::Fold(_) if expr.ty() == Type::Bool => {
                return Some((self.fact(expr)?, Binding::Comparison));
            }
            Node::If(test, then, otherwise) => self.choice(test, then, otherwise)?,
            Node::And(parts) => return Some((self.joined(parts, " and ")?, Binding::Open)),
            Node::Or(parts) if as_contains(expr).is_none() => {
                return Some((self.joined(parts, " or ")?, Binding::Open));
            }
            Node::Or(_) => return Some((self.fact(expr)?, Binding::Comparison)),
            Node::Fold(fold) => return Some((self.fold(fold)?, Binding::Open)),
            Node::Measure(graph, characteristic) => {
                return Some((self.measure(graph, characteristic), Binding::Open));
            }
            Node::Entry(_, Query::Key(_), _) => return self.bound(&expr.unranked()),
            Node::Call(Call { callee: Callee::Open(open), arguments }, _) => match open {
                Open::Compare(relation) => {
                    return self.bound(
                        &Node::Compare(*relation, arguments[0].as_written(), arguments[1].as_written())
                            .into(),
                    );
                }
                Open::Field(name) => {
                    format!("{}.{}", self.operand(&arguments[0].as_written(), Binding::Atom)?, name.text)
                }
                Open::Function(path) => format!("{}({})", spelled(&path.text), self.arguments(arguments)),
                Open::Key | Open::Value | Open::Cast => return self.bound(&arguments[0].as_written()),
                _ => return None,
            },
            Node::Entry(table, query, row) => match (&**table, query) {
                (Table::Run(automaton), Query::Counter(nth) | Query::Before(nth)) => {
                    automaton.counters[*nth].name.clone()
                }
                (Table::Run(automaton), Query::Cell(nth) | Query::ValueAt(nth)) => {
                    format!("an entry of {}", automaton.arrays[*nth].name)
                }
                _ => return Some((self.of_groups(table, query, row)?, Binding::Open)),
            },
            Node::Call(Call { callee, arguments }, _) => match callee {
                _ if expr.as_presence().is_some() => return Some((self.fact(expr)?, Binding::Comparison)),
                Callee::Builtin(_) => return self.builtin(expr),
                Callee::Method(name) => {
                    let receiver = match &arguments[0] {
                        Argument::Computed(..) | Argument::Guard(..) => {
                            self.operand(&arguments[0].as_written(), Binding::Atom)?
                        }
                        other => self.argument(other),
                    };
                    match ["as_str", "as_ref", "clone", "to_string", "to_owned"].contains(&&*name.text) {
                        true => receiver,
                        false => {
                            format!("{receiver}.{}({})", spelled(&name.text), self.arguments(&arguments[1..]))
                        }
                    }
                }
                Callee::Function(path) | Callee::Associated(path) => {
                    format!("{}({})", spelled(&path.text), self.arguments(arguments))
                }
                Callee::Discriminant => self.argument(&arguments[0]),
                Callee::Matches(_) | Callee::Equals | Callee::Seek(_) => {
                    return Some((self.fact(expr)?, Binding::Comparison));
                }
                _ => return None,
            },
            Node::Not(_) | Node::Undefined(..) | Node::Shared(..) | Node::Hole(..) => return None,
        };
        Some((atom, Binding::Atom))
    }

    /// The letter of a loop, or the position of a witness.
    fn position(&mut self, var: Var) -> Option<String> {
        if self.unlettered.contains(&var) {
            self.missed.push(var);
            return None;
        }
        let lettered = self.loops.iter().filter(|var| !self.unlettered.contains(var)).gather();
        match lettered.iter().rposition(|&&bound| bound == var) {
            Some(depth) => "ijkl".get(depth..=depth).map(str::to_owned),
            None => self.is_known(&var.expr()).then(|| self.draft.figure(&var.expr()))?,
        }
    }

    pub fn choice(&mut self, test: &Expr, then: &Expr, otherwise: &Expr) -> Option<String> {
        self.skippable(&|phrases| {
            if is_lookup(test) && otherwise.free_vars().is_empty() && phrases.is_guarded {
                return Some(format!(
                    "{} (or {} if none)",
                    phrases.phrase(then)?,
                    phrases.phrase(otherwise)?
                ));
            }
            Some(format!(
                "({} if {}, else {})",
                phrases.phrase(then)?,
                phrases.phrase(test)?,
                phrases.phrase(otherwise)?
            ))
        })
    }

    fn builtin(&mut self, expr: &Expr) -> Option<(String, Binding)> {
        let (builtin, operands) = expr.as_builtin()?;
        let (name, first) = (builtin.name(), self.operand(operands.first()?, Binding::Atom)?);
        let is_mask = |ones: &Expr| {
            ones.as_int() == Some(-1)
                || ones.children().iter().any(|end| matches!(end.as_builtin(), Some((Builtin::TypeMin, _))))
        };
        Some(match operands.get(1) {
            _ if matches!(builtin, Builtin::TypeMin | Builtin::TypeMax) => return None,
            Some(ones) if builtin == Builtin::BitXor && is_mask(ones) => (format!("!{first}"), Binding::Atom),
            Some(second) if !name.starts_with(char::is_alphabetic) => {
                (format!("{first} {name} {}", self.operand(second, Binding::Atom)?), Binding::Comparison)
            }
            Some(second) => (format!("{first}.{name}({})", self.phrase(second)?), Binding::Atom),
            None => (format!("{first}.{name}()"), Binding::Atom),
        })
    }

    pub fn joined(&mut self, parts: &[Expr], separator: &str) -> Option<String> {
        let was_skippable = std::mem::replace(&mut self.is_skippable, true);
        let phrases: Option<Vec<_>> =
            parts.iter().map(|part| self.operand(part, Binding::Comparison)).try_gather();
        self.is_skippable = was_skippable;
        Some(phrases?.join(separator))
    }

    fn arithmetic(&mut self, op: Arith, a: &Expr, b: &Expr) -> Option<(String, Binding)> {
        use Binding::{Atom, Open, Product, Sum};
        if let Some(greatest) = spread(op, a, b) {
            return Some((self.aggregate("the range of", greatest)?, Open));
        }
        let (left, right) = (self.bound(a)?, self.bound(b)?);
        let infix = |symbol: &str, [before, after, whole]: [Binding; 3]| {
            (
                format!("{} {symbol} {}", bracketed(left.clone(), before), bracketed(right.clone(), after)),
                whole,
            )
        };
        Some(match op {
            Arith::Add => infix("+", [Sum, Sum, Sum]),
            Arith::Sub if a.as_int() == Some(0) => (format!("-{}", bracketed(right, Product)), Sum),
            Arith::Sub => infix("-", [Sum, Product, Sum]),
            Arith::Mul => infix("*", [Product, Atom, Product]),
            Arith::DivEuclid if !self.is_natural(a) => {
                (format!("{}.div_euclid({})", bracketed(left, Atom), right.0), Atom)
            }
            Arith::Div | Arith::DivEuclid => infix("/", [Product, Atom, Product]),
            Arith::Rem => infix("%", [Product, Atom, Product]),
            Arith::RemEuclid => infix("mod", [Atom, Atom, Sum]),
            Arith::Min => (format!("min({}, {})", left.0, right.0), Atom),
            Arith::Max => (format!("max({}, {})", left.0, right.0), Atom),
        })
    }
}

fn bracketed((phrase, binding): (String, Binding), needed: Binding) -> String {
    if binding < needed { format!("({phrase})") } else { phrase }
}

/// The greatest of some values, if `a op b` is that less the least of them, as `range` gives it.
fn spread<'e>(op: Arith, a: &'e Expr, b: &Expr) -> Option<&'e Fold> {
    let (Arith::Sub, Node::OrElse(greatest, default)) = (op, a.node()) else { return None };
    let greatest = greatest.as_fold().filter(|fold| fold.op == Op::Max)?;
    let least = Expr::pick(Op::Min, greatest.over.clone(), greatest.values[0].clone(), default.clone());
    least.same(b).then_some(greatest)
}

/// Whether two keys are those of a float and of 0 less that float.
fn is_opposite(key: &Expr, other: &Expr) -> bool {
    let Node::Unary(Unary::FloatKey, float) = other.node() else { return false };
    matches!(float.node(), Node::FloatArith(Arith::Sub, zero, same) if *zero.node() == Node::Float(0) && same.unary(Unary::FloatKey) == *key)
}

/// A pattern without the types of its variants.
pub fn bare_pattern(pattern: &str) -> String {
    let pieces = pattern.split("::").gather();
    let is_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    let is_typed = |nth: usize| {
        let next = pieces.get(nth + 1).and_then(|next| next.split(|letter| !is_name(letter)).next());
        next.is_some_and(|name| name.contains(char::is_lowercase)) && !pattern.contains('"')
    };
    let piece = |nth: usize| match is_typed(nth) {
        true => pieces[nth].trim_end_matches(is_name).to_owned(),
        false => format!("{}{}", pieces[nth], if nth + 1 < pieces.len() { "::" } else { "" }),
    };
    (0..pieces.len()).map(piece).gather().concat()
}

/// The user's own Rust, whose tokens stand apart.
pub fn spelled(tokens: &str) -> String {
    match tokens.contains(['"', '\'']) {
        true => escaped(&tokens.replace('\n', " ")),
        false => {
            escaped(&tokens.replace([' ', '\n'], "").replace("r#", "").replace('|', " | ").replace(',', ", "))
        }
    }
}
