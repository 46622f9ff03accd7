//! What the sides of a comparison are, whether they are integers or values of any type.

use super::draft::operand;
use super::forms::plain;
use crate::model::{Call, Callee, Expr, Mapped, Node, Open, Place, Relation, Type, Unary};

/// The relation and the two sides, if it is a comparison.
pub fn sides_of(condition: &Expr) -> Option<(Relation, Expr, Expr)> {
    match condition.node() {
        Node::Compare(relation, a, b) => Some((*relation, a.clone(), b.clone())),
        Node::Call(Call { callee: Callee::Open(Open::Compare(relation)), arguments }, _) => {
            let [a, b] = [0, 1].mapped(|nth| Open::Key.of(&[&arguments[nth]], Type::Int));
            Some((*relation, a, b))
        }
        _ => None,
    }
}

/// The place whose value it is.
pub fn place_of(value: &Expr) -> Option<Place> {
    let value = operand(value).map_or(value.unranked(), |operand| operand.as_written());
    match value.node() {
        Node::Read(place, _) => Some(plain(place).clone()),
        Node::Unary(Unary::FloatKey | Unary::FromBool, inner) => place_of(inner),
        _ => None,
    }
}

/// Whether its phrase is its value.
pub fn is_literal(value: &Expr) -> bool {
    match operand(value).map_or(value.clone(), |operand| operand.as_written()).node() {
        Node::Int(_) | Node::Float(_) => true,
        Node::Unary(Unary::FloatKey | Unary::ToFloat, inner) => is_literal(inner),
        Node::Read(Place::Constant(text), _) => !text.text.starts_with(char::is_alphabetic),
        _ => false,
    }
}

/// The two items and the attribute, if `a` and `b` are that attribute of each.
pub fn same_attribute(a: &Expr, b: &Expr) -> Option<([Place; 2], String)> {
    let item = |place: &Place| place.steps().pop().map(|(of, position)| of.item(position.clone()));
    let (a, b) = (place_of(a)?, place_of(b)?);
    let attribute = a
        .attribute()
        .filter(|name| b.attribute().as_ref() == Some(name) && !name.starts_with(char::is_numeric))?;
    [&a, &b]
        .iter()
        .all(|place| !place.is_looked_up() && place.steps().iter().all(|(of, _)| !of.is_entries()))
        .then_some(([item(&a)?, item(&b)?], attribute.replace(".unwrap()", "")))
}
