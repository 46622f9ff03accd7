//! The sentence for each kind of condition that can fail.

use super::conditions::relation_in_words;
use super::draft::{Draft, Note, operand};
use super::forms::{as_contains, is_position, lent, plain};
use super::phrases::Phrases;
use super::setting::{item_reads, tells};
use super::sides::{is_literal, place_of, same_attribute, sides_of};
use super::template::{either, escaped, framed, if_shown, series};
use super::trail::Trail;
use crate::model::{
    Argument, Call, Callee, Characteristic, Expr, Gather, Mapped, Node, Open, Place, Query, Relation, Shape,
    Type, Unary, has_only_integers,
};
use crate::plan::Term;
use crate::select::answer::Evidence;

/// The order in which a sentence names the two sides of a comparison. What is measured goes first.
#[derive(Clone, Copy, PartialEq)]
pub enum Sides {
    AsWritten,
    Exchanged,
}

impl Sides {
    pub fn of(relation: &Expr, a: &Expr, b: &Expr) -> Self {
        let weight = |side: &Expr| (side.has_loop(), !side.free_vars().is_empty(), side.as_int().is_none());
        if matches!(relation.node(), Node::Relation(_)) && weight(a) < weight(b) {
            Self::Exchanged
        } else {
            Self::AsWritten
        }
    }

    pub fn arrange<'e>(self, relation: &Expr, a: &'e Expr, b: &'e Expr) -> (Expr, &'e Expr, &'e Expr) {
        match (self, relation.node()) {
            (Self::Exchanged, Node::Relation(known)) => (Node::Relation(known.flipped()).into(), b, a),
            _ => (relation.clone(), a, b),
        }
    }
}

/// `evidence` is that of `a`.
pub fn comparison(relation: &Expr, a: &Expr, b: &Expr, trail: &Trail<'_>, evidence: Evidence) -> Note {
    let mut phrases = Phrases::new(trail, Draft::comparing(a, b));
    let mut grounds = trail.grounds.clone();
    let known = if let Node::Relation(known) = relation.node() { Some(*known) } else { None };
    let mut special = None;
    if let Some(known) = known {
        // Tuples compare by the first parts that differ, which the sentence shows anyway.
        grounds.retain(|ground| {
            !sides_of(ground)
                .is_some_and(|(relation, x, y)| relation == Relation::Ne && x.same(a) && y.same(b))
        });
        let broken = (known.negated(), a.clone(), b.clone());
        special = phrases
            .overlap(&broken, &mut grounds)
            .or_else(|| phrases.clash(&broken, &mut grounds))
            .or_else(|| phrases.none_of(known, a, b, &mut grounds))
            .or_else(|| phrases.attempt(&|phrases| phrases.of_graph(known, a, b, &evidence)));
    }
    let is_special = special.is_some();
    let text = special.unwrap_or_else(|| {
        phrases.attempt(&|phrases| phrases.demand(relation, a, b)).unwrap_or_else(|| {
            let (demand, clause) = (phrases.relation(relation), escaped(trail.source));
            let figures = format!(
                "a figure in `{clause}` is {}, but must {demand} {}",
                phrases.hole(a),
                phrases.hole(b)
            );
            if_shown(&figures, &quoted(trail))
        })
    });
    let vertices = match (evidence, a.node()) {
        (Evidence::Vertices(found), _) => found,
        (Evidence::Run(found), Node::Measure(graph, _)) if !is_special => {
            graph.sides[0].argument().iter().map(|&of| (of.clone(), found.clone())).gather()
        }
        _ => Vec::new(),
    };
    phrases.note(&text, a, &grounds, vertices)
}

impl Phrases<'_> {
    pub fn hole(&mut self, figure: &Expr) -> String {
        self.draft.figure(figure).unwrap_or("..".into())
    }

    fn relation(&mut self, relation: &Expr) -> String {
        match relation.node() {
            Node::Relation(known) => format!("{{r{}}}", *known as usize),
            _ => self.hole(relation),
        }
    }

    /// What a figure is compared with, as in `most = 5`.
    pub fn limit(&mut self, limit: &Expr) -> Option<String> {
        let figure = self.hole(limit);

        Some(match is_literal(limit) || is_position(limit) {
            true if operand(limit).is_none() => figure,
            true => self.short(limit)?,
            false => match self.short(limit)? {
                name if name == figure => figure,
                name => name + &if_shown(&format!(" = {figure}"), ""),
            },
        })
    }

    fn demand(&mut self, relation: &Expr, a: &Expr, b: &Expr) -> Option<String> {
        let known = if let Node::Relation(known) = relation.node() { Some(*known) } else { None };
        let (subject, measured) = (self.short(a)?, self.hole(a));
        let truth = |side: &Expr| {
            if let Node::Unary(Unary::FromBool, inner) = side.node() { Some(inner.clone()) } else { None }
        };
        if let (Some(known @ (Relation::Eq | Relation::Ne)), Some(first), Some(second)) =
            (known, truth(a), truth(b))
        {
            let [holds, fails] = [[first.clone(), second.clone()], [first.not(), second.not()]]
                .mapped(|both| both.mapped(|part| self.fullest(&|phrases| phrases.fact(&part))));
            let ([first, second], [not_first, not_second]) = (holds, fails);
            let (link, if_first, otherwise) =
                if known == Relation::Eq { ("but", not_second, second) } else { ("and", second, not_second) };
            return Some(either(
                "#1",
                &format!("{}, {link} {}", first?, if_first?),
                &format!("{}, {link} {}", not_first?, otherwise?),
            ));
        }
        if let (Node::Len(place), Some((Relation::Gt | Relation::Ne, 0) | (Relation::Ge, 1))) =
            (a.node(), known.zip(b.as_int()))
        {
            return Some(format!("{} must not be empty", self.place(place)));
        }
        let is_constant = is_literal(b) || is_position(b) || matches!(place_of(b), Some(Place::Constant(_)));
        if known == Some(Relation::Ne) {
            let object = self.short(b)?;
            if is_constant || object == self.hole(b) {
                return Some(format!("{subject} must not be {object}"));
            } else if subject != object {
                return Some(format!("{subject} and {object} are {}", both(&measured)));
            }
        }
        let (demand, limit) = (self.relation(relation), self.limit(b)?);
        // "At most most" would stutter.
        let is_named_so = |word: &str| limit.split(" = ").next().is_some_and(|name| name.contains(word));
        let beyond = match known {
            Some(Relation::Le) if is_named_so("most") => Some("above"),
            Some(Relation::Ge) if is_named_so("least") && !b.has_loop() => Some("below"),
            _ => None,
        };
        Some(match beyond {
            Some(beyond) => {
                format!("{subject} is {}{beyond} {limit}", if_shown(&format!("{measured}, "), ""))
            }
            None => {
                format!("{subject} {}must {demand} {limit}", if_shown(&format!("is {measured}, but "), ""))
            }
        })
    }

    /// Two items that must not agree in all of some attributes, as in `a[0] and a[2] both have day 3 and room 1`.
    fn clash(
        &mut self,
        (relation, a, b): &(Relation, Expr, Expr),
        grounds: &mut Vec<Expr>,
    ) -> Option<String> {
        let (items, attribute) = same_attribute(a, b).filter(|_| *relation == Relation::Eq)?;
        let mut trial = self.clone();
        let (shared, others) = trial.shared_by_two(grounds);
        let (_, shared) = shared.filter(|(pair, _)| pair.iter().all(|item| items.contains(item)))?;
        let own = if_shown(&format!("{attribute} {}", trial.hole(a)), &format!("the same {attribute}"));
        let text = trial.both_have(&items, &format!("{shared} and {own}"));
        (self.draft, *grounds) = (trial.draft, others);
        Some(text)
    }

    /// Alternatives that all compare one value, as in `x is 3, but must be 1, 2 or 4`.
    fn none_of(&mut self, relation: Relation, a: &Expr, b: &Expr, grounds: &mut Vec<Expr>) -> Option<String> {
        let alternative = |ground: &Expr| match sides_of(ground)? {
            (relation, own, other) if own.same(a) => Some((relation.negated(), other)),
            (relation, other, own) if own.same(a) => Some((relation.negated().flipped(), other)),
            _ => None,
        };
        let others =
            grounds.iter().filter_map(alternative).filter(|(relation, _)| *relation != Relation::Ne).gather();
        if others.is_empty() || others.len() > 12 || relation == Relation::Ne {
            return None;
        }
        let are_equalities =
            relation == Relation::Eq && others.iter().all(|(other, _)| *other == Relation::Eq);
        let text = self.attempt(&|phrases| {
            let (subject, mut parts) = (phrases.short(a)?, Vec::new());
            for (relation, other) in others.iter().chain([&(relation, b.clone())]) {
                let mut object = phrases.short(other)?;
                let figure = if other == b && !is_literal(b) {
                    Some(phrases.hole(b))
                } else {
                    phrases.side_figure(other)
                };
                object += &figure.map(|figure| if_shown(&format!(" ({figure})"), "")).unwrap_or_default();
                parts.push(if *relation == Relation::Eq && are_equalities {
                    object
                } else {
                    format!("{} {object}", relation_in_words(*relation))
                });
            }
            let measured = if_shown(&format!("is {}, but ", phrases.hole(a)), "");
            Some(format!("{subject} {measured}must be {}", series(&parts, "or")))
        })?;
        grounds.retain(|ground| alternative(ground).is_none_or(|(relation, _)| relation == Relation::Ne));
        Some(text)
    }

    /// A condition that fails, with the values that it reads.
    fn unmet(&mut self, failed: &Expr) -> Option<String> {
        let remark = self.remark(failed)?;
        let demand = format!("must {}be {}", remark.not(), remark.complement);
        let failed = &as_contains(failed).unwrap_or(failed.clone());
        let asked = if let Node::Not(inner) = failed.node() { inner } else { failed };
        let values = self.values_in(asked);
        let subject = self.subject_of(&remark)?;
        if let Node::Fold(_) | Node::Holds(..) = asked.node() {
            let figure = self.within(&remark.search, &|phrases| phrases.side_figure(&remark.subject));
            let value = figure.map_or(String::new(), |figure| if_shown(&format!("is {figure}, but "), ""));
            return Some(format!("{subject} {value}{demand}"));
        }
        let mut said = String::new();
        for (name, value) in values.iter().filter(|_| {
            !remark.is_denied
                || remark.subject == *asked
                || matches!(asked.node(), Node::Call(Call { callee: Callee::Seek(_), .. }, _))
        }) {
            let (name, figure) = (self.phrase(name)?, self.draft.figure(value)?);
            if name == subject {
                return Some(format!("{subject} {}{demand}", if_shown(&format!("is {figure}, but "), "")));
            }
            said += &if_shown(&format!("{name} is {figure}, "), "");
        }
        let slots: String = said.split("{?").skip(1).map(|after| &after[..1]).collect();
        let but = if said.is_empty() || said.contains("{n") {
            "but ".into()
        } else {
            either(&format!("?{}", &slots[..1]), "but ", "")
        };
        Some(format!("{}{subject} {demand}", framed("", &said, &but)))
    }

    /// What a call is given that a failure may be able to show: each value as it is written, and its figure.
    fn values_in(&self, condition: &Expr) -> Vec<(Expr, Expr)> {
        let (callee, arguments) = match condition.node() {
            Node::Call(Call { callee, arguments }, _) if condition.as_presence().is_none() => {
                (callee, arguments)
            }
            Node::Measure(_, Characteristic::Order { equals: Some(value), .. }) => {
                return vec![(value.clone(), value.clone())];
            }
            _ => return Vec::new(),
        };
        // A field of a packed struct cannot be borrowed, so only one is shown that the user's code borrows too.
        let borrows = match callee {
            Callee::Method(name) => {
                ["starts_with", "ends_with", "contains", "is_empty", "is_ascii"].contains(&&*name.text)
            }
            _ => matches!(callee, Callee::Equals | Callee::Seek(_)),
        };
        let value = |argument: &Argument| {
            let figure = match argument {
                Argument::Computed(value, _)
                    if value.ty() == Type::Int && !value.has_loop() && !is_literal(value) =>
                {
                    value.clone()
                }
                Argument::Computed(value, _) if value.ty() == Type::Open && !value.has_loop() => {
                    Open::Key.of(&[argument], Type::Int)
                }
                Argument::Value(place) | Argument::Borrowed(place) if place.param().is_some() => {
                    let place = plain(place);
                    let can_borrow = borrows
                        || matches!(argument, Argument::Borrowed(_))
                        || !matches!(place, Place::Field(..));
                    match place.shape(self.trail.params) {
                        Shape::Int => place.read(Type::Int),
                        Shape::Unknown | Shape::Float if can_borrow && !has_only_integers() => {
                            Open::Key.of(&[&Argument::Value(place.clone())], Type::Int)
                        }
                        _ => return None,
                    }
                }
                _ => return None,
            };
            Some((argument.as_written(), figure))
        };
        let mut parts = Vec::new();
        for argument in arguments.iter().skip(usize::from(matches!(callee, Callee::Seek(_)))).map(lent) {
            parts.extend_from_slice(if let Argument::Tuple(inner) = argument {
                inner
            } else {
                std::slice::from_ref(argument)
            });
        }
        parts.iter().map(lent).filter_map(value).take(2).gather()
    }
}

pub fn repeat(keys: &[Expr], again: &[Expr], trail: &Trail<'_>) -> Term {
    let mut phrases = Phrases::new(trail, Draft::default());
    let text = phrases.attempt(&|phrases| repeated(phrases, keys, again)).unwrap_or_else(|| {
        let value = keys.iter().filter(|key| !is_row(key)).map(|key| phrases.hole(key)).gather();
        let value =
            if value.len() == keys.len() { if_shown(&tuple(&value), "a value") } else { "a row".into() };
        format!("{value} is there twice in `{}`", escaped(trail.source))
    });
    phrases.note(&text, &Expr::bool(false), &trail.grounds, Vec::new()).term()
}

fn is_row(key: &Expr) -> bool {
    matches!(key.node(), Node::Entry(_, Query::Number, _))
}

fn repeated(phrases: &mut Phrases<'_>, keys: &[Expr], again: &[Expr]) -> Option<String> {
    let attributes: Option<Vec<_>> =
        keys.iter().zip(again).map(|(key, again)| same_attribute(key, again)).try_gather();
    if let Some(attributes @ [(items, _), _, ..]) = attributes.as_deref()
        && attributes.iter().all(|(pair, _)| pair == items)
    {
        let shared = attributes.iter().zip(keys).map(|((_, name), key)| {
            let unknown = format!("the same {name}");
            phrases
                .draft
                .figure(key)
                .map_or(unknown.clone(), |figure| if_shown(&format!("{name} {figure}"), &unknown))
        });
        let shared = series(&shared.gather(), "and");
        return Some(phrases.both_have(items, &shared));
    }
    let [first, second] = [keys, again].mapped(|keys| keys.iter().map(|key| phrases.short(key)).try_gather());
    let (first, second) = (tuple(&first?), tuple(&second?));
    let value = tuple(&keys.iter().map(|key| phrases.hole(key)).gather());
    (first != second).then(|| format!("{first} and {second} are {}", both(&value)))
}

/// That of two sequences which agree as far as both go, the first is on the wrong side of the second.
pub fn unordered(relation: Relation, [a, b]: [&Expr; 2], trail: &Trail<'_>) -> Term {
    let mut phrases = Phrases::new(trail, Draft::comparing(a, b));
    let [first, second] =
        [(a, "the first sequence"), (b, "the second")].mapped(|(len, otherwise)| match len.node() {
            Node::Len(place) => phrases.place(place),
            _ => otherwise.into(),
        });
    let (longer, side) = match relation {
        Relation::Lt | Relation::Le => ("goes on from", "before"),
        _ => ("is only the start of", "after"),
    };
    let demand = match relation {
        Relation::Lt | Relation::Gt => format!("must come {side} it"),
        Relation::Ne => "must differ from it".into(),
        _ => format!("must equal it or come {side} it"),
    };
    let text = format!("{first} {} {second}, but {demand}", either("=01", "equals", longer));
    phrases.note(&text, a, &trail.grounds, Vec::new()).term()
}

pub fn other(failed: &Expr, trail: &Trail<'_>) -> Term {
    let mut phrases = Phrases::new(trail, Draft::default());
    // A function of the catalog is a constraint, which gives its own reason.
    let is_constraint = has_only_integers()
        && matches!(failed.node(), Node::Call(Call { callee: Callee::Function(_), .. }, _));
    let words = |phrases: &mut Phrases<'_>| {
        phrases.attempt(&|phrases| phrases.unmet(failed)).or_else(|| phrases.fact(&failed.not()))
    };
    let text = match (!is_constraint).then(|| phrases.fullest(&words)).flatten() {
        Some(text) => text,
        // Its grounds are all that is wrong.
        None if failed.is_false() && trail.grounds.iter().any(tells) => "this is not allowed".into(),
        None if trail.witnesses.is_empty() => return Term::UNIT,
        None => {
            let reads = item_reads(failed).into_iter().filter_map(|read| {
                Some(format!("{} is {}", phrases.short(&read)?, phrases.draft.figure(&read)?))
            });
            format!("{}{}", quoted(trail), framed(": ", &reads.gather().join(", "), ""))
        }
    };
    phrases.note(&text, failed, if is_constraint { &[] } else { &trail.grounds }, Vec::new()).term()
}

fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

fn both(value: &str) -> String {
    if_shown(&format!("both {value}"), "equal")
}

fn quoted(trail: &Trail<'_>) -> String {
    format!("`{}` is false", escaped(trail.source))
}
