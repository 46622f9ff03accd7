//! Code for look-ups. The runtime's `lookup` module says how the types choose what it does.

use super::arguments::{Operands, argument};
use super::code::{Code, Name};
use super::open::consuming;
use crate::model::{Argument, Callee, Entries, Mapped, Place, Question, Type, Var, Verbatim, Way};
use crate::plan::Kernel;

#[derive(Clone)]
pub enum Key {
    /// An exact number, and the type that a cast gives it.
    Number(Code, Option<Verbatim>),
    Stored(Code),
    Lent(Box<Key>),
    Tuple(Vec<Key>),
    Array(Vec<Key>),
    Record(Code),
}

pub fn through(parent: &Place, way: &Way, lower: &dyn Operands) -> Code {
    let unkeyed = || seeking(parent, Kernel::NoKey.code([]), lower);
    let measured = || Kernel::Measured.code([lower.place(parent).borrowed()]);
    let type_of = |like: &Argument| {
        let named = with_key(like, lower, &|like| Kernel::Like.code([like.code().borrowed()]));
        Kernel::TypeOf.code([Code::Lambda(Vec::new(), Box::new(named))])
    };
    match way {
        Way::Index(key) => Kernel::Deref.code([with_key(key, lower, &|key| {
            Kernel::Slot
                .code([seeking(parent, key.plain(), lower), lambda(|theirs| index(theirs, key.written()))])
        })]),
        Way::Get(key) => {
            Kernel::Deref.code([Kernel::GotItems.code([Kernel::Got.code([get(parent, key, lower)])])])
        }
        Way::Members(like) => Kernel::Deref.code([Kernel::MembersIfAny.code([unkeyed(), type_of(like)])]),
        Way::Indices => Kernel::Indices.code([unkeyed(), method(measured(), "len", Vec::new())]),
        Way::Measured => measured(),
        Way::Entries(Entries::Pairs) => Kernel::PairsOfMap.code([unkeyed()]),
        Way::Entries(Entries::Singles) => Kernel::SinglesOfSet.code([unkeyed()]),
        Way::Entries(Entries::Like(like)) => Kernel::AnyEntries.code([seeking(parent, type_of(like), lower)]),
        Way::Witness => Kernel::WitnessOfCollection.code([unkeyed()]),
        Way::Entries(Entries::Characters) => Kernel::Characters.code([lower.place(parent).borrowed()]),
        Way::Getter(name) => {
            let result = Code::Invoke(Callee::Method(name.clone()), vec![lower.place(parent)]);
            Kernel::Deref.code([Kernel::Referent.code([Kernel::Returned.code([result])])])
        }
        Way::Given => Kernel::CopyOrLoan.code([lower.place(parent).borrowed()]),
        Way::Behind => Kernel::Deref.code([lower.place(parent)]),
    }
}

pub fn question(question: Question, arguments: &[Argument], lower: &dyn Operands) -> Code {
    let [Argument::Borrowed(subject), ..] = arguments else { unreachable!("a question is of a place") };
    let ask = |kernel: Kernel, own: &dyn Fn(&Key) -> Code| {
        with_key(&arguments[1], lower, &|key| kernel.code([seeking(subject, key.plain(), lower), own(key)]))
    };
    match question {
        Question::IsNoCollection => {
            Kernel::IsNoCollection.code([seeking(subject, Kernel::NoKey.code([]), lower)])
        }
        Question::Gets => Kernel::IsSome.code([get(subject, &arguments[1], lower)]),
        Question::Has => ask(Kernel::HasKey, &|key| {
            lambda(|theirs| Kernel::Fits.code([key.written(), lambda(|key| index(theirs, key))]))
        }),
        Question::ContainsKey => ask(Kernel::HasKey, &|key| own_method("contains_key", key)),
        Question::Contains => ask(Kernel::ContainsKey, &|key| own_method("contains", key)),
        Question::ContainsUnplanned => ask(Kernel::ContainsUnplanned, &|key| own_method("contains", key)),
    }
}

pub fn seeking(subject: &Place, key: Code, lower: &dyn Operands) -> Code {
    Kernel::Seek.code([Kernel::Sought.code([lower.place(subject).borrowed()]), key])
}

fn get(subject: &Place, key: &Argument, lower: &dyn Operands) -> Code {
    with_key(key, lower, &|key| {
        let own = lambda(|theirs| method(theirs, "get", vec![key.written()]));
        Kernel::GetKey.code([seeking(subject, key.plain(), lower), own])
    })
}

/// The result of a call may borrow from a temporary, so what uses the key stands inside its code.
pub fn with_key(key: &Argument, lower: &dyn Operands, then: &dyn Fn(&Key) -> Code) -> Code {
    match key {
        Argument::Computed(number, ty) if number.ty() == Type::Int => {
            then(&Key::Number(lower.value(number), ty.clone()))
        }
        Argument::Computed(..) => consuming(key, lower, &|value| then(&Key::Stored(value))),
        Argument::Lent(inner) => with_key(inner, lower, &|inner| then(&Key::Lent(Box::new(inner.clone())))),
        Argument::Tuple(parts) => with_parts(parts, &[], lower, &|parts| then(&Key::Tuple(parts.to_vec()))),
        Argument::Array(parts) => with_parts(parts, &[], lower, &|parts| then(&Key::Array(parts.to_vec()))),
        Argument::Record(..) => then(&Key::Record(argument(key, lower))),
        _ => then(&Key::Stored(argument(key, lower))),
    }
}

fn with_parts(parts: &[Argument], done: &[Key], lower: &dyn Operands, then: &dyn Fn(&[Key]) -> Code) -> Code {
    let Some((first, later)) = parts.split_first() else { return then(done) };
    with_key(first, lower, &|key| with_parts(later, &[done, std::slice::from_ref(key)].concat(), lower, then))
}

impl Key {
    /// In one of the runtime's forms.
    pub fn plain(&self) -> Code {
        match self {
            Self::Lent(inner) => inner.plain(),
            Self::Number(exact, None) => Kernel::NumberKey.code([exact.clone()]),
            Self::Number(..) => Kernel::NumberKey.code([self.code()]),
            Self::Stored(value) => Kernel::PlainKey.code([Kernel::KeyOf.code([value.clone().borrowed()])]),
            _ => Kernel::BuiltKey.code([Code::Lambda(Vec::new(), Box::new(self.code()))]),
        }
    }

    /// As the user's own method takes it.
    fn written(&self) -> Code {
        match self {
            Self::Stored(value) => Kernel::PassOn.code([Kernel::PassedKey.code([value.clone().borrowed()])]),
            _ => self.code(),
        }
    }

    /// As Rust would read it.
    fn code(&self) -> Code {
        match self {
            Self::Number(exact, None) => Kernel::Unsuffixed.code([exact.clone(), Code::Number(0)]),
            Self::Number(exact, ty) => exact.clone().narrowed(ty.as_ref()),
            Self::Stored(value) | Self::Record(value) => value.clone(),
            Self::Lent(inner) => inner.code().borrowed(),
            Self::Tuple(parts) => Code::Tuple(parts.mapped(Self::code)),
            Self::Array(parts) => Code::Array(parts.mapped(Self::code)),
        }
    }
}

fn own_method(name: &'static str, key: &Key) -> Code {
    lambda(|theirs| Kernel::IfSound.code([key.written(), lambda(|key| method(theirs, name, vec![key]))]))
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
