//! Expressions in words. An item that is known stands as a hole, and the position of a loop as a letter.

use super::draft::{Draft, is_float};
use super::trail::Trail;
use crate::model::{
    Arith, Binder, Callee, Characteristic, Expr, Extreme, Fold, Node, Op, Place, Query, Relation, Table,
    Unary, Var,
};

/// A longer phrase gives way to a briefer one.
const LONGEST: usize = 88;

#[derive(Clone)]
pub struct Words<'a> {
    trail: &'a Trail<'a>,
    pub draft: Draft,
    /// The loops around the part that is being worded, and the items that they are at.
    loops: Vec<Var>,
    /// Inside a guard a position may be out of range, so nothing there becomes a hole.
    is_guarded: bool,
    /// Whether to leave the conditions of aggregates out.
    is_brief: bool,
}

impl<'a> Words<'a> {
    pub fn new(trail: &'a Trail<'a>, draft: Draft) -> Self {
        Self { trail, draft, loops: Vec::new(), is_guarded: false, is_brief: false }
    }

    /// The fullest phrase that is short enough.
    pub fn short(&mut self, expr: &Expr) -> Option<String> {
        [false, true].into_iter().find_map(|is_brief| {
            let mut trial = Self { is_brief, ..self.clone() };
            let phrase = trial.phrase(expr).filter(|phrase| phrase.len() <= LONGEST)?;
            self.draft = trial.draft;
            Some(phrase)
        })
    }

    /// Whether a run that explains can compute it.
    pub fn is_known(&self, expr: &Expr) -> bool {
        let is_bound = |var: &Var| self.trail.facts.range(*var).is_some() && !self.loops.contains(var);
        !self.is_guarded && expr.free_vars().iter().all(is_bound)
    }

    /// Whether there is such an item. A loop may have read nothing, so what stands in one needs a proof.
    fn exists(&self, collection: &Place, position: &Expr) -> bool {
        let facts = &self.trail.facts;
        let is_witness = |over: &Binder| over.var.expr() == *position && over.of.as_ref() == Some(collection);
        let is_listed = matches!(position.node(), Node::Entry(_, _, row) if row.iter().all(|row| matches!(row.node(), Node::Var(_))));
        self.loops.is_empty()
            || is_listed
            || self.trail.witnesses.iter().any(is_witness)
            || facts.at_most(&Expr::int(0), position) && facts.at_most(&position.offset(1), &collection.len())
    }

    fn phrase(&mut self, expr: &Expr) -> Option<String> {
        Some(match expr.node() {
            Node::Int(value) => value.to_string(),
            Node::Bool(value) => value.to_string(),
            Node::Float(bits) => f64::from_bits(*bits).to_string(),
            Node::Relation(relation) => format!("{relation:?}"),
            Node::Var(var) => match self.loops.iter().rposition(|bound| bound == var) {
                Some(depth) => "ijkl".get(depth..=depth)?.to_owned(),
                None => self.is_known(expr).then(|| self.draft.figure(expr))??,
            },
            Node::Read(place, _) => self.place(place),
            Node::Len(place) => format!("{}.len()", self.place(place)),
            Node::Unary(Unary::Abs, a) => format!("abs({})", self.phrase(a)?),
            Node::Unary(Unary::Sign, a) => format!("sign({})", self.phrase(a)?),
            Node::Unary(Unary::FromBool, a) => format!("({})", self.phrase(a)?),
            Node::Unary(_, a) | Node::OrElse(a, _) | Node::Tally(a, ..) => self.phrase(a)?,
            Node::Guard(..) => self.guarded(expr)?,
            Node::Arith(Arith::Max, a, b) if is_float(a) && is_opposite(a, b) => {
                format!("abs({})", self.phrase(a)?)
            }
            Node::Arith(op, a, b) | Node::FloatArith(op, a, b) => self.arithmetic(*op, a, b)?,
            Node::Compare(relation, a, b) => {
                format!("{} {} {}", self.phrase(a)?, relation.symbol(), self.phrase(b)?)
            }
            Node::Holds(relation, a, b) => {
                format!("{}.holds({}, {})", self.phrase(relation)?, self.phrase(a)?, self.phrase(b)?)
            }
            Node::Not(a) => format!("not {}", self.phrase(a)?),
            Node::And(parts) => self.joined(parts, " and ")?,
            Node::Or(parts) => format!("({})", self.joined(parts, " or ")?),
            Node::Fold(fold) => self.fold(fold)?,
            Node::Measure(_, characteristic) => described(characteristic),
            Node::Entry(table, query, _) => match (&**table, query) {
                (_, Query::Figure(characteristic)) => format!("{} in a component", meaning(characteristic)),
                (Table::Run(automaton), Query::Counter(nth)) => automaton.counters[*nth].name.clone(),
                (Table::Run(automaton), Query::Cell(nth) | Query::ValueAt(nth)) => {
                    format!("an entry of {}", automaton.arrays[*nth].name)
                }
                (Table::Components(_), Query::Members(_)) => "the size of a component".into(),
                (Table::Components(_), Query::Rows) => meaning(&Characteristic::Ncc),
                _ => return None,
            },
            Node::Call(call, _) => match &call.callee {
                Callee::Function(path) | Callee::Associated(path) | Callee::Method(path) => {
                    format!("{}(..)", path.text.replace(' ', ""))
                }
                _ => return None,
            },
            Node::If(..) | Node::Undefined(..) | Node::Shared(..) | Node::Hole(..) => return None,
        })
    }

    fn joined(&mut self, parts: &[Expr], separator: &str) -> Option<String> {
        Some(parts.iter().map(|part| self.phrase(part)).collect::<Option<Vec<_>>>()?.join(separator))
    }

    fn arithmetic(&mut self, op: Arith, a: &Expr, b: &Expr) -> Option<String> {
        let (left, right) = (self.phrase(a)?, self.phrase(b)?);
        let operand = |expr: &Expr, phrase: &str| match expr.node() {
            Node::Arith(Arith::Add | Arith::Sub, ..) | Node::FloatArith(..) | Node::Fold(_) => {
                format!("({phrase})")
            }
            _ => phrase.to_owned(),
        };
        Some(match op {
            Arith::Add if self.is_brief && left == right && a != b => left,
            Arith::Add => format!("{left} + {right}"),
            Arith::Sub if a.as_int() == Some(0) => format!("-{}", operand(b, &right)),
            Arith::Sub => format!("{left} - {}", operand(b, &right)),
            Arith::Mul => format!("{} * {}", operand(a, &left), operand(b, &right)),
            Arith::Div | Arith::DivEuclid => format!("{} / {}", operand(a, &left), operand(b, &right)),
            Arith::Rem | Arith::RemEuclid => format!("{} mod {}", operand(a, &left), operand(b, &right)),
            Arith::Min => format!("min({left}, {right})"),
            Arith::Max => format!("max({left}, {right})"),
        })
    }

    fn place(&mut self, place: &Place) -> String {
        let params = self.trail.params;
        match place {
            Place::Param(_) | Place::Constant(_) | Place::Held(_) => {
                place.path(params).replace(['{', '}'], "")
            }
            Place::Field(parent, name) => {
                format!("{}.{}", self.place(parent), name.text.trim_start_matches("r#"))
            }
            Place::Item(parent, position) => {
                let is_known = self.is_known(position) && self.exists(parent, position);
                let slot = (is_known && parent.steps().is_empty())
                    .then(|| self.draft.item(parent, position, &position.offset(1)))
                    .flatten();
                slot.map(|slot| format!("{{i{slot}}}")).unwrap_or_else(|| {
                    let parent = self.place(parent);
                    let inside = if is_known {
                        self.draft.figure(position)
                    } else {
                        (!position.has_loop()).then(|| self.phrase(position)).flatten()
                    };
                    format!("{parent}[{}]", inside.as_deref().unwrap_or(".."))
                })
            }
        }
    }

    /// A choice among reads of one attribute becomes one hole, of which a failure holds the item that was taken.
    fn guarded(&mut self, choice: &Expr) -> Option<String> {
        let (params, branches) = (self.trail.params, branches(choice));
        let (mut slots, mut attribute) = (String::new(), String::new());
        let is_named = self.is_known(choice)
            && branches.iter().all(|(when, leaf)| {
                let Node::Read(place, _) = leaf.node() else { return false };
                let [(collection, position)] = place.steps()[..] else { return false };
                let [start, end] =
                    [position.clone(), position.offset(1)].map(|end| when.guard(&end, &Expr::int(0)));
                attribute = place.path(params).split_off(collection.path(params).len());
                self.draft.item(collection, &start, &end).map(|slot| slots += &slot.to_string()).is_some()
            });
        match branches.as_slice() {
            [_, ..] if is_named => Some(format!("{{i{slots}}}{attribute}")),
            [(_, only)] => Self { is_guarded: true, ..self.clone() }.phrase(only),
            _ => None,
        }
    }

    fn fold(&mut self, fold: &Fold) -> Option<String> {
        self.loops.push(fold.over.var);
        let phrase = self.inside(fold);
        self.loops.pop();
        phrase
    }

    fn inside(&mut self, Fold { op, over, values }: &Fold) -> Option<String> {
        let params = self.trail.params;
        let (letter, items) = (
            self.phrase(&over.var.expr())?,
            over.of.as_ref().map_or("items".into(), |of| of.attribute().unwrap_or_else(|| of.path(params))),
        );
        let counts = values
            .first()
            .is_some_and(|value| matches!(value.node(), Node::Fold(Fold { op: Op::Count | Op::Sum, .. })));
        let lead = match op {
            Op::Sum if counts && is_count(&values[0]) => return Some("the number of matching pairs".into()),
            Op::Count if self.is_brief => return Some(format!("the number of matches in {items}")),
            Op::Count => return Some(format!("the number of {letter} with {}", self.phrase(&over.filter)?)),
            Op::Any => {
                return self
                    .membership(over.var, &over.filter)
                    .or_else(|| Some(format!("some {letter} has {}", self.phrase(&over.filter)?)));
            }
            Op::First if over.of.is_some() && matches!(over.filter.node(), Node::Fold(_)) => {
                return Some(format!("its class in {items}"));
            }
            Op::First => {
                return Some(format!("the first {letter} with {}", self.phrase(&over.filter)?))
                    .filter(|_| values[0] == over.var.expr());
            }
            Op::All | Op::Distinct => return None,
            Op::Sum | Op::FloatSum => "the sum of",
            Op::Product | Op::FloatProduct => "the product of",
            Op::Min => "the least of",
            Op::Max => "the greatest of",
            Op::CountDistinct => "the number of distinct values of",
        };
        let subject = match values.as_slice() {
            [value] => match value.node() {
                Node::Read(place, _) => place.attribute().unwrap_or_else(|| place.path(params)),
                Node::Fold(inner) if inner.op == *op => return self.phrase(value),
                _ => self.phrase(value)?,
            },
            _ => format!("({})", self.joined(values, ", ")?),
        };
        Some(format!("{lead} {subject}"))
    }

    /// `x in values`.
    fn membership(&mut self, var: Var, filter: &Expr) -> Option<String> {
        let Node::Compare(Relation::Eq, a, b) = filter.node() else { return None };
        let (member, wanted) = if a.mentions(var) { (a, b) } else { (b, a) };
        match member.node() {
            Node::Read(Place::Item(collection, _), _) if !wanted.mentions(var) => {
                Some(format!("{} in {}", self.phrase(wanted)?, self.place(collection)))
            }
            _ => None,
        }
    }
}

/// Whether two keys are those of a float and of 0 less that float.
fn is_opposite(key: &Expr, other: &Expr) -> bool {
    let Node::Unary(Unary::FloatKey, float) = other.node() else { return false };
    matches!(float.node(), Node::FloatArith(Arith::Sub, zero, same) if *zero.node() == Node::Float(0) && same.unary(Unary::FloatKey) == *key)
}

fn is_count(expr: &Expr) -> bool {
    matches!(expr.node(), Node::Fold(Fold { op, values, .. }) if *op == Op::Count || *op == Op::Sum && is_count(&values[0]))
}

/// What a tree of guards may give, each with the condition under which it does.
fn branches(expr: &Expr) -> Vec<(Expr, Expr)> {
    let under = |test: Expr, branch: &Expr| {
        let joined = move |when: Expr| {
            if when.is_true() { test.clone() } else { test.guard(&when, &Expr::bool(false)) }
        };
        branches(branch).into_iter().map(move |(when, leaf)| (joined(when), leaf))
    };
    match expr.node() {
        Node::Guard(test, then, otherwise) => {
            under(test.clone(), then).chain(under(test.not(), otherwise)).collect()
        }
        Node::Undefined(..) => Vec::new(),
        _ => vec![(Expr::bool(true), expr.clone())],
    }
}

/// Its meaning, and its name in the report.
fn described(characteristic: &Characteristic) -> String {
    format!("{} ({})", meaning(characteristic), characteristic.name().to_uppercase())
}

fn meaning(characteristic: &Characteristic) -> String {
    let (extreme, figure) = match characteristic {
        Characteristic::InDegree(extreme) => (extreme, "in-degree"),
        Characteristic::OutDegree(extreme) => (extreme, "out-degree"),
        Characteristic::ComponentSize(extreme) => (extreme, "size of a component"),
        Characteristic::StrongComponentSize(extreme) => (extreme, "size of a strong component"),
        Characteristic::Drg(extreme) => (extreme, "distance from a source to a sink"),
        Characteristic::Order { .. } => return "the value of that rank".into(),
        Characteristic::PathFromTo { .. } => return "whether there is a path".into(),
        counted => {
            let things = match counted {
                Characteristic::Narc => "arcs",
                Characteristic::NarcNoLoop => "arcs that are no loops",
                Characteristic::Nvertex => "vertices with an arc",
                Characteristic::Ncc => "components",
                Characteristic::Nscc => "strong components",
                Characteristic::Nsource => "sources",
                Characteristic::Nsink => "sinks",
                Characteristic::NsinkNsource => "sources that can be matched with a sink",
                _ => "vertices that lead into a circuit",
            };
            return format!("the number of {things}");
        }
    };
    match extreme {
        Extreme::Min => format!("the least {figure}"),
        Extreme::Max => format!("the greatest {figure}"),
        Extreme::Range => format!("the range of the {figure}"),
    }
}
