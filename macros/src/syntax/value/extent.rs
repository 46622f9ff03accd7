//! How large a value is once it is written out.

use super::{Seq, Value};
use crate::model::{Expr, Gather, Mapped, Node, Type};

impl Value {
    /// How many terms it has once written out, and how deep they are nested.
    pub fn extent(&self) -> (usize, usize) {
        let of = |expr: &Expr| (expr.size(), expr.depth());
        let parts: Vec<(usize, usize)> = match self {
            Self::Scalar(expr) | Self::State(expr, _) | Self::Counters(expr) => return of(expr),
            Self::Place(place, _) => return of(&place.len()),
            Self::Call(call) => return of(&Node::Call((**call).clone(), Type::Bool).into()),
            Self::Tuple(parts) => parts.mapped(Self::extent),
            Self::Record(_, fields) => fields.mapped(|(_, value)| value.extent()),
            Self::Seq(seq) => seq.extents(),
            Self::Graph(network) => network.kept().extents(),
            Self::Item(inner, key) => vec![inner.extent(), of(key)],
            Self::Position(position) => return position.key.extent(),
            Self::Found(found) => return found.payload.extent(),
            Self::Optional(optional) => vec![of(&optional.present), optional.payload.extent()],
            Self::Borrowed(inner) | Self::Copied(inner) => vec![inner.extent()],
            Self::Choice(choice) => vec![of(&choice.test), choice.then.extent(), choice.otherwise.extent()],
            Self::Ordering(a, b) => vec![of(a), of(b)],
            Self::Closure(_) | Self::Undefined(_) | Self::Array(..) => Vec::new(),
        };
        parts
            .into_iter()
            .fold((1, 1), |(size, depth), part| (size.saturating_add(part.0), depth.max(part.1 + 1)))
    }
}

impl Seq {
    /// As [`Value::extent`], for each part and each of its conditions.
    fn extents(&self) -> Vec<(usize, usize)> {
        let conditions = self.parts.iter().flat_map(|part| {
            part.loops.iter().flat_map(|over| [&over.start, &over.end, &over.filter]).chain([&part.when])
        });
        let parts = self
            .parts
            .iter()
            .map(|part| (part.item.extent(), part.loops.len()))
            .map(|((size, depth), loops)| (size, depth + loops));
        conditions.map(|expr| (expr.size(), expr.depth())).chain(parts).gather()
    }
}
