//! Going through a map or a set. Its entries have no positions to come back to, so they are taken in turn.

use super::reader::BodyReader;
use super::usage::Named;
use super::value::{Read, Seq, Value};
use crate::model::{
    Argument, Binder, Callee, Entries, Expr, Fold, Gather, Mapped, Node, Op, Place, Query, Shape, Table, Way,
};

pub const NO_POSITIONS: &str = "a map, a set or `chars()` is gone through in turn, as by `for`, `all`, `any`, `count`, `sum`, \
    `min` and `max`, but this needs positions; declare a slice `&[X]` in its place, or write `bytes()` for a string";

impl BodyReader {
    /// The entries of a map or a set, each as these of its sides.
    pub fn entries(
        &mut self,
        subject: &Value,
        entries: Entries,
        sides: &[usize],
        at: &dyn quote::ToTokens,
    ) -> Read<Seq> {
        let seq =
            self.seq(&subject.with_places(&|place| place.through(Way::Entries(entries.clone()))), at)?;
        Ok(Seq::new(seq.parts().into_iter().map(|mut part| {
            let mut sides = sides.mapped(|&nth| part.item.with_places(&|entry| entry.side_of_entry(nth)));
            part.item = if sides.len() == 1 { sides.remove(0) } else { Value::Tuple(sides) };
            part
        })))
    }

    /// The entries, if the signature shows a map or a set, or a call asks for those of any value.
    pub fn entries_of(&mut self, value: &Value, at: &dyn quote::ToTokens) -> Option<Read<Seq>> {
        let (place, method) = match value.plain() {
            Value::Place(Place::Through(_, way), _) if *way != Way::Behind => return None,
            Value::Place(place, Shape::Unknown) => (place, ""),
            Value::Call(call) => match (&call.callee, call.arguments.as_slice()) {
                (Callee::Method(name), [Argument::Value(place)]) => (place, &*name.text),
                _ => return None,
            },
            _ => return None,
        };
        let (entries, sides): (_, &[usize]) = match (method, self.usage.named(place)) {
            ("chars", _) => {
                let characters = place.through(Way::Entries(Entries::Characters));
                return Some(Ok(Seq::of_place(&characters, &Shape::Unknown)));
            }
            ("keys", _) => (Entries::Pairs, &[0]),
            ("values", _) => (Entries::Pairs, &[1]),
            ("" | "into_iter", Some(Named::Map)) => (Entries::Pairs, &[0, 1]),
            ("", Some(Named::Set)) | ("into_iter", Some(Named::Set) | None) => (Entries::Singles, &[0]),
            _ => return None,
        };
        Some(self.entries(&Value::Place(place.clone(), Shape::Unknown), entries, sides, at))
    }
}

/// Whether each entry that `condition` reads is the one that a plain loop is at. Outside all loops, any one will do.
pub fn are_in_turn(condition: &Expr) -> bool {
    let mut has_entries = false;
    condition.for_each_unshared(&mut |part| {
        has_entries |=
            part.places().iter().any(|place| place.ways().iter().any(|way| matches!(way, Way::Entries(_))));
    });
    !has_entries || in_turn(condition, &[], true)
}

fn in_turn(expr: &Expr, loops: &[&Binder], is_read_once: bool) -> bool {
    let (own, repeats) = match expr.node() {
        Node::Shared(..) => return expr.unshared().is_none_or(|value| in_turn(&value, loops, is_read_once)),
        Node::Fold(Fold { op: Op::Distinct | Op::CountDistinct, .. }) | Node::Measure(..) => (None, true),
        Node::Fold(fold) => (Some(&fold.over), true),
        // A run that is asked for its state at a position stops and goes on.
        Node::Entry(_, Query::Before(_), _) => (None, true),
        Node::Entry(table, ..) => (if let Table::Run(run) = &**table { Some(&run.over) } else { None }, true),
        Node::Call(call, _) => (None, call.arguments.iter().any(|given| matches!(given, Argument::View(..)))),
        _ => (None, false),
    };
    let is_read_once = is_read_once && !repeats;
    let is_reached = |(collection, position): (&Place, &Expr)| {
        let is_own = |over: &&Binder| over.var.expr() == *position && over.entries() == Some(collection);
        !collection.is_entries() || is_read_once || position.as_int().is_some() || loops.iter().any(is_own)
    };
    let inside = loops.iter().copied().chain(own).gather();
    expr.places().iter().all(|place| place.steps().into_iter().all(is_reached))
        && expr.children().iter().all(|child| in_turn(child, &inside, is_read_once))
}
