//! Code for look-ups. The runtime's `lookup` module says how the types choose what it does.

use super::arguments::Operands;
use super::code::{Code, Name};
use crate::model::{Argument, Entries, Gather, Place, Question, Type, Var, Way};
use crate::plan::Kernel;

pub fn through(parent: &Place, way: &Way, lower: &dyn Operands) -> Code {
    let unkeyed = || seeking(parent, None, lower);
    let measured = || Kernel::Measured.code([lower.place(parent).borrowed()]);
    let type_of = |like: &Argument| {
        let named = Kernel::Like.code([stored(like, lower).borrowed()]);
        Kernel::TypeOf.code([Code::Lambda(Vec::new(), Box::new(named))])
    };
    match way {
        Way::Index(key) => {
            let index = lambda(|theirs| index(theirs, written(key, lower)));
            Kernel::Deref.code([Kernel::Slot.code([seeking(parent, Some(key), lower), index])])
        }
        Way::Get(key) => {
            Kernel::Deref.code([Kernel::GotItems.code([Kernel::Got.code([get(parent, key, lower)])])])
        }
        Way::Members(like) => Kernel::Deref.code([Kernel::MembersIfAny.code([unkeyed(), type_of(like)])]),
        Way::Indices => Kernel::Indices.code([unkeyed(), method(measured(), "len", Vec::new())]),
        Way::Measured => measured(),
        Way::Entries(Entries::Pairs) => Kernel::PairsOfMap.code([unkeyed()]),
        Way::Entries(Entries::Singles) => Kernel::SinglesOfSet.code([unkeyed()]),
        Way::Entries(Entries::Like(like)) => {
            let subject = Kernel::Sought.code([lower.place(parent).borrowed()]);
            Kernel::AnyEntries.code([Kernel::Seek.code([subject, type_of(like)])])
        }
        Way::Behind => Kernel::Deref.code([lower.place(parent)]),
    }
}

pub fn question(question: Question, arguments: &[Argument], lower: &dyn Operands) -> Code {
    let [Argument::Borrowed(subject), ..] = arguments else { unreachable!("a question is of a place") };
    let key = &arguments[arguments.len() - 1];
    let (kernel, own) = match question {
        Question::IsNoCollection => return Kernel::IsNoCollection.code([seeking(subject, None, lower)]),
        Question::Gets => return Kernel::IsSome.code([get(subject, key, lower)]),
        Question::Has => {
            let fits = |theirs| Kernel::Fits.code([written(key, lower), lambda(|key| index(theirs, key))]);
            (Kernel::HasKey, lambda(fits))
        }
        Question::ContainsKey => (Kernel::HasKey, own_method("contains_key", key, lower)),
        Question::Contains => (Kernel::ContainsKey, own_method("contains", key, lower)),
        Question::ContainsUnplanned => (Kernel::ContainsUnplanned, own_method("contains", key, lower)),
    };
    kernel.code([seeking(subject, Some(key), lower), own])
}

pub fn seeking(subject: &Place, key: Option<&Argument>, lower: &dyn Operands) -> Code {
    let key = key.map_or(Kernel::NoKey.code([]), |key| plain(key, lower));
    Kernel::Seek.code([Kernel::Sought.code([lower.place(subject).borrowed()]), key])
}

fn get(subject: &Place, key: &Argument, lower: &dyn Operands) -> Code {
    let own = lambda(|theirs| method(theirs, "get", vec![written(key, lower)]));
    Kernel::GetKey.code([seeking(subject, Some(key), lower), own])
}

/// The key in one of the runtime's forms.
fn plain(key: &Argument, lower: &dyn Operands) -> Code {
    match key {
        Argument::Lent(inner) => plain(inner, lower),
        Argument::Computed(number, ty) if number.ty() == Type::Int => {
            Kernel::NumberKey.code([if ty.is_some() { stored(key, lower) } else { lower.value(number) }])
        }
        Argument::Tuple(_) | Argument::Array(_) | Argument::Record(..) => {
            Kernel::BuiltKey.code([Code::Lambda(Vec::new(), Box::new(stored(key, lower)))])
        }
        _ => Kernel::PlainKey.code([Kernel::KeyOf.code([stored(key, lower).borrowed()])]),
    }
}

/// The key as the user's own method takes it.
fn written(key: &Argument, lower: &dyn Operands) -> Code {
    match key {
        Argument::Value(place) => {
            Kernel::PassOn.code([Kernel::PassedKey.code([lower.place(place).borrowed()])])
        }
        _ => stored(key, lower),
    }
}

/// The key as Rust would read it.
fn stored(key: &Argument, lower: &dyn Operands) -> Code {
    let each = |parts: &[Argument]| parts.iter().map(|part| stored(part, lower)).gather();
    match key {
        Argument::Computed(number, None) if number.ty() == Type::Int => {
            Kernel::Unsuffixed.code([lower.value(number), Code::Number(0)])
        }
        Argument::Lent(inner) => stored(inner, lower).borrowed(),
        Argument::Tuple(parts) => Code::Tuple(each(parts)),
        Argument::Array(parts) => Code::Array(each(parts)),
        _ => super::arguments::argument(key, lower),
    }
}

fn own_method(name: &'static str, key: &Argument, lower: &dyn Operands) -> Code {
    lambda(|theirs| {
        Kernel::IfSound.code([written(key, lower), lambda(|key| method(theirs, name, vec![key]))])
    })
}

fn index(base: Code, key: Code) -> Code {
    Code::Index(Box::new(base), Box::new(key)).borrowed()
}

fn method(receiver: Code, name: &'static str, arguments: Vec<Code>) -> Code {
    Code::Method(Box::new(receiver), name, None, arguments)
}

fn lambda(body: impl FnOnce(Code) -> Code) -> Code {
    let parameter = Var::fresh();
    Code::Lambda(vec![Name::Var(parameter)], Box::new(body(parameter.into())))
}
