//! Code that says which index or key is missing. It reads that from the test of the guard.

use super::arguments::Operands;
use super::captions::Caption;
use super::code::Code;
use super::lookups::{seeking, with_key};
use crate::model::{
    Argument, Call, Callee, Expr, Gather, Mapped, Node, Open, Param, Place, Relation, Type, Unary, Way,
};
use crate::plan::Kernel;

/// A statement that records the fault with its figures, if `test` shows them.
pub fn miss(test: &Expr, params: &[Param], lower: &dyn Operands) -> Option<Code> {
    let mut words = Words { params, positions: Vec::new() };
    if let Node::Call(Call { callee: Callee::Seek(_), arguments }, _) = test.node()
        && let [Argument::Borrowed(subject), key] = arguments.as_slice()
    {
        let (name, written) = (words.place(subject), words.key(key));
        let number = if is_stored(key) { format!("{written} = {{n0}}") } else { "{n0}".into() };
        let wordings = [
            format!("{name} has no entry for {written}"),
            format!("{name} has no entry for {number}"),
            out_of_range(&number, &name),
        ];
        let wordings = Code::Array(wordings.iter().map(|wording| Caption::of_fault(wording)).gather());
        return Some(with_key(key, lower, &|key| {
            Kernel::MissKey.code([
                seeking(subject, key.plain(), lower),
                wordings.clone().borrowed(),
                words.code(lower),
            ])
        }));
    }
    let (wording, index, len) = match test.conjuncts().last()?.node() {
        Node::Compare(Relation::Ge, index, zero) if zero.as_int() == Some(0) => {
            (format!("the index {} is negative", words.number(index)), index.clone(), zero.clone())
        }
        Node::Compare(Relation::Lt | Relation::Le, index, len) => {
            let name =
                if let Node::Len(place) = len.node() { words.place(place) } else { "a collection".into() };
            (out_of_range(&words.number(index), &name), index.clone(), len.clone())
        }
        _ => return None,
    };
    // Where the test stops early, the length may be undefined. That is then the fault.
    let operands =
        [Caption::of_fault(&wording).borrowed(), lower.value(&index), lower.value(&len), words.code(lower)];
    Some(Kernel::MissIndex.code(operands))
}

fn out_of_range(index: &str, collection: &str) -> String {
    format!("the index {index} is out of range for {collection} (length {{n1}})")
}

fn is_stored(key: &Argument) -> bool {
    match key {
        Argument::Lent(inner) => is_stored(inner),
        Argument::Computed(number, _) => number.ty() == Type::Open || source(number).is_some(),
        _ => true,
    }
}

/// The place that a number is read from.
fn source(number: &Expr) -> Option<&Place> {
    match number.node() {
        Node::Read(place, _) => Some(place),
        Node::Unary(Unary::Narrow(_), inner) => source(inner),
        _ => None,
    }
}

/// Names places. A failure has room for two of their positions.
struct Words<'p> {
    params: &'p [Param],
    positions: Vec<Expr>,
}

impl Words<'_> {
    fn place(&mut self, place: &Place) -> String {
        if let Some((subject, key)) = place.as_found() {
            return format!("{}[{}]", self.place(subject), self.key(key));
        }
        if let Some((entries, _, is_value)) = place.as_side_of_entry() {
            return format!("{} of {}", if is_value { "a value" } else { "a key" }, self.place(entries));
        }
        match place {
            Place::Item(parent, position) => format!("{}[{}]", self.place(parent), self.position(position)),
            Place::Field(parent, name) if !name.text.is_empty() => {
                format!("{}.{}", self.place(parent), name.text.trim_start_matches("r#"))
            }
            Place::Through(parent, Way::Getter(name)) => format!("{}.{}()", self.place(parent), name.text),
            Place::Field(parent, _) | Place::Through(parent, _) => self.place(parent),
            Place::Constant(text) if text.text.starts_with('"') => text.text.replace(['{', '}'], ""),
            _ => place.path(self.params).replace(['{', '}'], ""),
        }
    }

    fn position(&mut self, position: &Expr) -> String {
        if let Some(written) = position.as_int() {
            return written.to_string();
        }
        if !self.positions.contains(position) && self.positions.len() < 2 {
            self.positions.push(position.clone());
        }
        let slot = self.positions.iter().position(|known| known == position);
        slot.map_or("_".into(), |slot| format!("{{n{}}}", slot + 2))
    }

    fn number(&mut self, number: &Expr) -> String {
        source(number).map_or("{n0}".into(), |place| format!("{} = {{n0}}", self.place(place)))
    }

    fn key(&mut self, key: &Argument) -> String {
        match key {
            Argument::Value(place) | Argument::Borrowed(place) => self.place(place),
            Argument::Lent(inner) => self.key(inner),
            Argument::Computed(call, _) if call.ty() == Type::Open => self.call(call),
            Argument::Computed(number, _) => match (number.as_int(), source(number)) {
                (Some(written), _) => written.to_string(),
                (_, place) => place.map_or("_".into(), |place| self.place(place)),
            },
            Argument::Tuple(parts) | Argument::Array(parts) => {
                format!("({})", parts.mapped(|part| self.key(part)).join(", "))
            }
            _ => "the key".into(),
        }
    }

    fn call(&mut self, call: &Expr) -> String {
        let Node::Call(Call { callee, arguments }, _) = call.node() else { return "_".into() };
        let mut given = arguments.mapped(|given| self.key(given));
        match callee {
            Callee::Method(name) => format!("{}.{}({})", given.remove(0), name.text, given.join(", ")),
            Callee::Associated(path) | Callee::Open(Open::Function(path)) => {
                format!("{}({})", path.text.replace(' ', ""), given.join(", "))
            }
            Callee::Open(Open::Field(name)) => format!("{}.{}", given[0], name.text),
            _ => given.join(", "),
        }
    }

    fn code(&self, lower: &dyn Operands) -> Code {
        let position =
            |slot| self.positions.get(slot).map_or(Code::Number(0), |position| lower.position(position));
        Code::Array(vec![position(0), position(1)])
    }
}
