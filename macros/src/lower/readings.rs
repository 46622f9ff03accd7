//! One body from those of the readings of a description. The user's types choose among them at compile time.

use super::code::{Code, Name};
use super::terms::Lowering;
use crate::model::{Argument, Description, Mapped, Open, Type};
use crate::plan::{Kernel, Plan, Receiver, Term};
use crate::select::place_literally;

/// A description for some types, with its plan.
pub struct Typed {
    pub description: Description,
    pub plan: Plan,
    /// Samples of the values that must be integers, or else the next reading applies. The last one has none.
    pub integers: Vec<Argument>,
}

impl Typed {
    /// A closure whose type says whether this reading applies.
    fn probe(&self) -> Option<Code> {
        let probes =
            self.integers.iter().map(|sample| Term::value(&Open::IsInteger.of(&[sample], Type::Open)));
        let (all, params) = (probes.reduce(|a, b| Term::Tuple(vec![a, b]))?, &self.description.params);
        Some(Lowering::new(params, true).term(&place_literally(&Term::at(&[], all), params)))
    }
}

/// `body` may use the scratch. Only that of the reading which applies is instantiated.
pub fn by_types(readings: &[Typed], body: &mut dyn FnMut(usize, &Typed) -> Code) -> Code {
    in_closures(readings, body, |closure| closure)
}

/// The same, where the reading becomes part of its caller.
pub fn inlined_by_types(readings: &[Typed], body: &mut dyn FnMut(usize, &Typed) -> Code) -> Code {
    in_closures(readings, body, |closure| Kernel::Inlined.code([closure]))
}

fn in_closures(
    readings: &[Typed],
    body: &mut dyn FnMut(usize, &Typed) -> Code,
    mark: fn(Code) -> Code,
) -> Code {
    joined(readings, 0, body, &|probe, branches| {
        let branches = branches
            .mapped(|code| mark(Code::Lambda(vec![Name::Service(Receiver::Scratch)], Box::new(code))));
        Kernel::Either.code([probe].into_iter().chain(branches))
    })
}

/// The same without closures, for a small `body`. Every reading is instantiated.
pub fn value_by_types(readings: &[Typed], body: &mut dyn FnMut(usize, &Typed) -> Code) -> Code {
    joined(readings, 0, body, &|probe, [then, otherwise]| {
        Kernel::HoldsFor.code([probe]).choose(then, otherwise)
    })
}

fn joined(
    readings: &[Typed],
    nth: usize,
    body: &mut dyn FnMut(usize, &Typed) -> Code,
    join: &dyn Fn(Code, [Code; 2]) -> Code,
) -> Code {
    let own = body(nth, &readings[nth]);
    match readings[nth].probe() {
        Some(probe) => join(probe, [own.assuming_integers(), joined(readings, nth + 1, body, join)]),
        None => own,
    }
}

impl Code {
    /// The same, such that it compiles where a value that it takes for an integer is none.
    pub fn assuming_integers(mut self) -> Self {
        self.assume_integers();
        self
    }

    fn assume_integers(&mut self) {
        self.parts_mut().into_iter().for_each(Self::assume_integers);
        if let (Self::Call(function, operands), Self::Call(search, _)) =
            (&mut *self, Kernel::SearchOwn.code([]))
            && *function == search
        {
            let sought = Kernel::Sought.code([operands[0].clone()]);
            operands[0] = Kernel::IntegersIfAny.code([Kernel::Seek.code([sought, Kernel::NoKey.code([])])]);
        }
        if let Self::Taken(kernel @ Kernel::TakenInteger, _) = self {
            *kernel = Kernel::AssumedInteger;
        }
    }
}
