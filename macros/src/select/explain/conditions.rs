//! Conditions in words: as facts, as demands, and as what tells some items from the others.

use super::draft::operand;
use super::forms::{as_contains, is_position, lent};
use super::loops::Nest;
use super::phrases::{Binding, Phrases, bare_pattern, spelled};
use super::selections::Mention;
use super::sides::{is_literal, place_of, same_attribute, sides_of};
use super::template::{framed, if_shown, series};
use crate::model::{
    Argument, Binder, Call, Callee, Characteristic, Expr, Fold, Gather, Node, Op, Place, Question, Relation,
    Type, Unary,
};

/// A condition as a subject and what it is, or is not.
pub struct Remark {
    pub subject: Expr,
    /// The parts of the subject, if it is a tuple.
    pub parts: Vec<Argument>,
    /// The loop that looks for the subject, and may never have read it.
    pub search: Vec<Binder>,
    pub is_denied: bool,
    pub complement: String,
}

impl Remark {
    pub fn not(&self) -> &'static str {
        if self.is_denied { "not " } else { "" }
    }
}

pub fn relation_in_words(relation: Relation) -> &'static str {
    ["equal to", "other than", "below", "at least", "above", "at most"][relation as usize]
}

impl Phrases<'_> {
    pub fn is_subject(&self, value: &Expr) -> bool {
        self.subject.as_ref().is_some_and(|subject| place_of(value).as_ref() == Some(&subject.item))
    }

    /// Whether a run that explains may read it, wherever it stands.
    pub fn is_at_hand(&self, value: &Expr) -> bool {
        let is_there =
            |place: &Place| place.is_plain() && place.steps().iter().all(|(of, at)| self.is_there(of, at));
        match (operand(value), value.node()) {
            (Some(Argument::Value(place) | Argument::Borrowed(place)), _) => is_there(&place),
            (Some(_), _) => false,
            (_, Node::Entry(..)) => value.unranked() != *value && self.is_at_hand(&value.unranked()),
            (_, Node::Read(place, _) | Node::Len(place)) => is_there(place),
            (_, Node::Var(_) | Node::Int(_)) => self.is_bound(value),
            (_, Node::Arith(..) | Node::Unary(Unary::FloatKey, _)) => {
                value.is_simple() && value.children().iter().all(|part| self.is_at_hand(part))
            }
            _ => false,
        }
    }

    /// The hole for a value that the condition alone reads.
    pub fn side_figure(&mut self, value: &Expr) -> Option<String> {
        let value = value.unranked();
        (!is_literal(&value) && !is_position(&value) && self.is_at_hand(&value))
            .then(|| self.draft.figure(&value))?
    }

    /// As in `limit (5)`.
    fn with_value(&mut self, value: &Expr) -> Option<String> {
        if is_position(value) && self.is_bound(value) {
            return self.draft.figure(value);
        }
        let name = self.operand(value, Binding::Sum)?;
        let figure = (!self.loops.is_empty()).then(|| self.side_figure(value)).flatten();
        Some(name + &figure.map_or(String::new(), |figure| if_shown(&format!(" ({figure})"), "")))
    }

    /// The comparison with that side first which the sentence is about.
    fn turned(&self, condition: &Expr) -> Option<(Relation, Expr, Expr)> {
        let (relation, a, b) = sides_of(condition)?;
        let weight = |side: &Expr| {
            (
                self.loops.last().is_some_and(|&var| side.mentions(var)),
                !side.free_vars().is_empty(),
                !is_literal(side),
            )
        };
        Some(if weight(&a) < weight(&b) { (relation.flipped(), b, a) } else { (relation, a, b) })
    }

    pub fn remark(&mut self, condition: &Expr) -> Option<Remark> {
        let is = |subject: Expr, complement: String| {
            Some(Remark { subject, parts: Vec::new(), search: Vec::new(), is_denied: false, complement })
        };
        let argument_is = |subject: &Argument, complement: String| match lent(subject) {
            Argument::Tuple(parts) => {
                Some(Remark { parts: parts.clone(), ..is(condition.clone(), complement)? })
            }
            subject => is(subject.as_written(), complement),
        };
        if let Some(plainer) = as_contains(condition) {
            return self.remark(&plainer);
        }
        if let Some((place, is_set)) = condition.as_presence() {
            return Some(Remark { is_denied: !is_set, ..is(place.read(Type::Int), "set".into())? });
        }
        if let Some((relation, a, b)) = self.turned(condition) {
            let object = self.with_value(&b)?;
            return match relation {
                Relation::Eq | Relation::Ne
                    if is_literal(&b) || matches!(place_of(&b), Some(Place::Constant(_))) =>
                {
                    Some(Remark { is_denied: relation == Relation::Ne, ..is(a, object)? })
                }
                _ => is(a, format!("{} {object}", relation_in_words(relation))),
            };
        }
        match condition.node() {
            Node::Not(inner) => self.remark(inner).map(|remark| match remark.complement.as_str() {
                "true" => Remark { complement: "false".into(), ..remark },
                _ => Remark { is_denied: !remark.is_denied, ..remark },
            }),
            Node::Fold(Fold { op: Op::Any, over, .. }) => {
                let (among, wanted) = self.whole_membership(over)?;
                // A loop may have read nothing.
                let among =
                    self.within(std::slice::from_ref(over), &|phrases| Some(phrases.place(&among)))?;
                Some(Remark { search: vec![over.clone()], ..is(wanted, format!("in {among}"))? })
            }
            Node::Measure(graph, Characteristic::Order { rank, equals: Some(value), .. }) => is(
                value.clone(),
                format!("a value of rank {}{}", self.operand(rank, Binding::Sum)?, self.in_sides(graph)),
            ),
            Node::Call(Call { callee, arguments }, _) => match (callee, arguments.as_slice()) {
                (Callee::Matches(pattern), [subject]) => {
                    argument_is(subject, bare_pattern(&spelled(&pattern.text)))
                }
                (Callee::Equals, [subject, other]) => argument_is(subject, self.argument(other)),
                (Callee::Seek(Question::Contains | Question::ContainsUnplanned), [among, key]) => {
                    argument_is(key, format!("in {}", self.argument(among)))
                }
                (Callee::Seek(_), [among, key]) => {
                    argument_is(key, format!("a key of {}", self.argument(among)))
                }
                (Callee::Method(_) | Callee::Function(_) | Callee::Associated(_) | Callee::Open(_), _) => {
                    is(condition.clone(), "true".into())
                }
                _ => None,
            },
            Node::Holds(relation, a, b) => {
                let figure = self.is_at_hand(relation).then(|| self.draft.figure(relation)).flatten();
                let words = figure
                    .map(|figure| figure.replace("{d", "{e"))
                    .or_else(|| Some(format!("in the relation {} to", self.phrase(relation)?)))?;
                is(a.clone(), format!("{words} {}", self.with_value(b)?))
            }
            Node::Read(..) | Node::Entry(..) => is(condition.clone(), "true".into()),
            _ => None,
        }
    }

    pub fn subject_of(&mut self, remark: &Remark) -> Option<String> {
        match remark.parts.as_slice() {
            [] => self.within(&remark.search, &|phrases| phrases.phrase(&remark.subject)),
            parts => Some(format!("({})", self.arguments(parts))),
        }
    }

    /// A condition that holds, as in `xs[0] is above 3`.
    pub fn fact(&mut self, condition: &Expr) -> Option<String> {
        let plain = self.attempt(&|phrases| {
            if let Some((Relation::Le, count, zero)) = phrases.turned(condition)
                && zero.as_int() == Some(0)
                && let Some(things) = phrases.phrase(&count)?.strip_prefix("the number of ")
            {
                return Some(format!("there are no {things}"));
            }
            let remark = phrases.remark(condition)?;
            Some(format!("{} is {}{}", phrases.subject_of(&remark)?, remark.not(), remark.complement))
        });
        let (search, quantifier) = match condition.node() {
            Node::Not(inner) => (inner, "no"),
            _ => (condition, "some"),
        };
        plain.or_else(|| match search.node() {
            Node::Fold(Fold { op: Op::Any, over, .. }) => {
                Some(format!("there is {quantifier} {}", self.counted(&Nest::of_search(over), Mention::One)?))
            }
            Node::Fold(Fold { op: Op::All, .. }) if search == condition => {
                self.fact(&Node::Not(search.not()).into())
            }
            Node::And(parts) | Node::Or(parts) => {
                let conjunction = if let Node::And(_) = search.node() { "and" } else { "or" };
                self.skippable(&|phrases| {
                    Some(series(&parts.iter().map(|part| phrases.fact(part)).try_gather()?, conjunction))
                })
            }
            Node::Guard(test, then, otherwise) => {
                let was_guarded = std::mem::replace(&mut self.is_guarded, true);
                let words = match (otherwise.node(), quantifier) {
                    (Node::Undefined(..), "no") => self.fact(&then.not()),
                    (Node::Undefined(..), _) | (Node::Bool(false), "some") => self.fact(then),
                    (Node::Bool(true), "no") => self.fact(&then.not()),
                    _ => self
                        .choice(test, then, otherwise)
                        .map(|words| format!("{words} is {}", quantifier == "some")),
                };
                self.is_guarded = was_guarded;
                words
            }
            _ => None,
        })
    }

    /// What a filter asks of the item itself, as in `above 0 and below 9`.
    pub fn adjective(&mut self, filter: &Expr) -> Option<String> {
        let parts = filter.conjuncts().into_iter().map(|part| {
            let remark =
                self.remark(&without_guard(&part)).filter(|remark| self.is_subject(&remark.subject))?;
            let is_bare = !remark.complement.starts_with(char::is_lowercase)
                && !remark.complement.starts_with("{e")
                || ["true", "false"].contains(&&*remark.complement);
            Some(match (is_bare, remark.is_denied) {
                (true, false) => format!("equal to {}", remark.complement),
                (true, true) => format!("other than {}", remark.complement),
                (false, _) => format!("{}{}", remark.not(), remark.complement),
            })
        });
        Some(series(&parts.try_gather()?, "and"))
    }

    /// What a filter asks of the attributes of an item, as in ` with bin 1 and weight above 0`.
    pub fn qualifier(&mut self, filter: &Expr) -> Option<String> {
        let (mut parts, mut words) = (filter.conjuncts(), Vec::new());
        let mut others = Vec::new();
        while !parts.is_empty() {
            let part = without_guard(&parts.remove(0));
            if let Some(range) =
                parts.first().and_then(|next| self.attempt(&|phrases| phrases.range(&part, next)))
            {
                parts.remove(0);
                words.push(range);
                continue;
            }
            let plain = self.attempt(&|phrases| {
                phrases.shared_with_witness(&part).or_else(|| {
                    let remark = phrases.remark(&part)?;
                    Some(format!("{} {}{}", phrases.subject_of(&remark)?, remark.not(), remark.complement))
                })
            });
            match plain {
                Some(plain) => words.push(plain),
                None => others.push(part),
            }
        }
        let others = if others.is_empty() { String::new() } else { self.phrase(&Expr::and(others))? };
        Some(framed(" with ", &series(&words, "and"), "") + &framed(" where ", &others, ""))
    }

    /// As in `bin 1`, where the sentence starts with the item whose bin that is.
    fn shared_with_witness(&mut self, condition: &Expr) -> Option<String> {
        let (Relation::Eq, own, other) = self.turned(condition)? else { return None };
        let ([item, witness], attribute) = same_attribute(&own, &other)?;
        let is_named = self
            .trail
            .witnesses
            .iter()
            .any(|over| over.of.as_ref().is_some_and(|of| of.item(over.var.expr()) == witness));
        let figure =
            (is_named && self.subject.as_ref()?.item == item).then(|| self.side_figure(&other))??;
        Some(if_shown(&format!("{attribute} {figure}"), &format!("the same {attribute}")))
    }

    /// Two conditions that put one value between two attributes, as in `now (4) in start..end`.
    fn range(&mut self, first: &Expr, second: &Expr) -> Option<String> {
        let mut both = [self.turned(first)?, self.turned(second)?];
        if both[1].0 == Relation::Le {
            both.swap(0, 1);
        }
        let [(Relation::Le, start, point), (upper @ (Relation::Gt | Relation::Ge), end, again)] = both else {
            return None;
        };
        let dots = if upper == Relation::Gt { ".." } else { "..=" };
        (point == again && self.is_bound(&point)).then(|| {
            Some(format!(
                "{} in {}{dots}{}",
                self.with_value(&point)?,
                self.operand(&start, Binding::Sum)?,
                self.operand(&end, Binding::Sum)?
            ))
        })?
    }

    /// What two items share, as in `crew 7`, if the condition equates an attribute of both.
    pub fn shared(&mut self, condition: &Expr) -> Option<([Place; 2], String)> {
        let (Relation::Eq, a, b) = sides_of(condition)? else { return None };
        let (items, attribute) = same_attribute(&a, &b)?;
        let unknown = format!("the same {attribute}");
        let figure = self.side_figure(&a).map(|figure| if_shown(&format!("{attribute} {figure}"), &unknown));
        Some((items, figure.unwrap_or(unknown)))
    }
}

/// A condition without the test that only keeps it defined.
fn without_guard(condition: &Expr) -> Expr {
    if let Node::Guard(_, inner, missing) = condition.node()
        && matches!(missing.node(), Node::Undefined(..))
        && matches!(inner.places().as_slice(), [cell] if cell.steps().len() > 1)
    {
        return inner.clone();
    }
    let Some((relation, a, b)) = sides_of(condition) else { return condition.clone() };
    let cell = |side: &Expr| match side.node() {
        Node::Guard(_, inner, missing) if matches!(missing.node(), Node::Undefined(..)) && is_cell(inner) => {
            inner.clone()
        }
        _ => side.clone(),
    };
    if let Node::Compare(..) = condition.node() {
        Node::Compare(relation, cell(&a), cell(&b)).into()
    } else {
        condition.clone()
    }
}

fn is_cell(value: &Expr) -> bool {
    matches!(value.node(), Node::Read(place, _) if place.steps().len() > 1)
}
