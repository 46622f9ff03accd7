//! Code for operations on values of any type.
//!
//! An operand may borrow from a temporary, so its code is handed to whatever consumes it, and stands inside that.

use super::arguments::{Operands, argument};
use super::code::{Code, Name};
use super::taking::{movable, taken};
use crate::model::{Argument, Arith, Call, Callee, Expr, Gather, Mapped, Node, Open, Relation, Type, Var};
use crate::plan::Kernel;

type Then<'a> = &'a dyn Fn(Code) -> Code;

struct Consumer<'a> {
    lower: &'a dyn Operands,
    /// That of the result.
    ty: Type,
}

/// Whether a call has an operand, or gives one.
pub fn is_open(call: &Call, ty: Type) -> bool {
    ty == Type::Open || matches!(call.callee, Callee::Open(_)) || call.arguments.iter().any(has_operand)
}

fn has_operand(argument: &Argument) -> bool {
    match argument {
        Argument::Computed(value, _) => value.ty() == Type::Open,
        Argument::Lent(inner) => has_operand(inner),
        Argument::Tuple(parts) => parts.iter().any(has_operand),
        _ => false,
    }
}

/// Whether a part of a call's result is asked something itself. It need not be `Copy`, so it stays where it is.
fn is_field_as_receiver(argument: &Argument) -> bool {
    let Argument::Computed(value, Some(_)) = argument else { return false };
    let Some((Open::Value, [Argument::Computed(operand, _)])) = value.as_open() else { return false };
    matches!(operand.as_open(), Some((Open::Field(_), _)))
}

pub fn open_call(call: &Call, ty: Type, lower: &dyn Operands) -> Code {
    let consumer = Consumer { lower, ty };
    let Callee::Open(open) = &call.callee else { return consumer.called(call, &|result| taken(result, ty)) };
    let ask =
        |question: Kernel, more: &[Code]| consumer.asking(question, &call.arguments, more, &|answer| answer);
    match open {
        Open::Compare(Relation::Eq) => ask(Kernel::OpenEquals, &[]),
        Open::Compare(Relation::Ne) => Kernel::Not.code([ask(Kernel::OpenEquals, &[])]),
        Open::Compare(relation) => ask(Kernel::OpenHolds, &[Code::Relation(*relation)]),
        Open::Cast => consumer.asking(Kernel::OpenCastable, &call.arguments, &[], &|value| {
            Code::Invoke(Callee::Discriminant, vec![value])
        }),
        Open::Key => ask(Kernel::OpenKey, &[]),
        Open::Shown => ask(Kernel::OpenShown, &[]),
        Open::IfInteger => ask(Kernel::OpenIfInteger, &[]),
        Open::IsNan => ask(Kernel::OpenIsNan, &[]),
        Open::Hash => ask(Kernel::OpenHash, &[]),
        Open::Before => ask(Kernel::OpenBefore, &[]),
        Open::Way(is_fast) => ask(if *is_fast { Kernel::OpenFastWay } else { Kernel::OpenWay }, &[]),
        Open::IsFloat => {
            Kernel::HoldsFor.code([Code::Lambda(Vec::new(), Box::new(ask(Kernel::OpenIsFloat, &[])))])
        }
        Open::IsInteger => {
            consumer.with(&call.arguments[0], &|value| Kernel::IsInteger.code([Kernel::Lend.code([value])]))
        }
        Open::Copied => consumer.with(&call.arguments[0], &|value| Kernel::Copied.code([value])),
        Open::Kept => ask(Kernel::OpenKept, &[]),
        Open::Lend(name) => consumer.with(&call.arguments[0], &|value| {
            Code::Bound(Name::Var(*name), Box::new([value.borrowed(), argument(&call.arguments[1], lower)]))
        }),
        Open::Term(is_stored) => {
            let term = if *is_stored { Kernel::OpenStoredTerm } else { Kernel::OpenTerm };
            consumer.with(&call.arguments[0], &|value| {
                // The branches of a choice may be integers of different types.
                let alike = |lent: Code| {
                    if call.arguments[0].is_choice() { Kernel::OpenWidened.code([one(lent)]) } else { lent }
                };
                term.code([one(alike(lent(value)))])
            })
        }
        _ => consumer.called(call, &|result| taken(result, ty)),
    }
}

/// Hands the code of an operand to `then`, which gives no number.
pub fn consuming(operand: &Argument, lower: &dyn Operands, then: Then<'_>) -> Code {
    Consumer { lower, ty: Type::Bool }.with(operand, then)
}

fn lent(value: Code) -> Code {
    Kernel::Plainer.code([Kernel::Lend.code([value])])
}

fn one(lent: Code) -> Code {
    Kernel::OneOperand.code([lent])
}

/// Goes on with what is in an `Option`, which is empty only after a fault.
fn if_some(value: Code, then: Then<'_>) -> Code {
    let name = Var::fresh();
    Kernel::OrHarmless.code([value, Code::Lambda(vec![Name::Var(name)], Box::new(then(name.into())))])
}

impl Consumer<'_> {
    fn with(&self, operand: &Argument, then: Then<'_>) -> Code {
        match operand {
            Argument::Guard(test, a, b) => {
                let [first, mut second] = [a, b].mapped(|branch| self.with(branch, then));
                if let Argument::Computed(otherwise, _) = &**b {
                    second = self.lower.naming_a_miss(test, otherwise, second);
                }
                let test = self.lower.value(test);
                if self.ty != Type::Int || a.is_undefined() || b.is_undefined() {
                    return test.choose(first, second);
                }
                Kernel::Merge.code([test.choose(Kernel::Then.code([first]), Kernel::Else.code([second]))])
            }
            Argument::Computed(value, _) => match value.node() {
                Node::Undefined(fault, _) => {
                    let raised = self.lower.value(&Node::Undefined(*fault, Type::Int).into());
                    Kernel::Harmless.code([]).after(vec![(None, raised)])
                }
                Node::Call(call, Type::Open)
                    if !matches!(call.callee, Callee::Open(Open::Copied | Open::Kept)) =>
                {
                    self.called(call, then)
                }
                _ if value.ty() == Type::Open => if_some(self.lower.value(value), then),
                _ => then(self.lower.value(value)),
            },
            _ => then(argument(operand, self.lower)),
        }
    }

    /// Puts a question to the ladder of one operand or two.
    fn asking(&self, question: Kernel, operands: &[Argument], more: &[Code], then: Then<'_>) -> Code {
        let ask = |ladder: Code| then(question.code([&[ladder], more].concat()));
        self.with(&operands[0], &|a| match operands.get(1) {
            None => ask(one(lent(a))),
            Some(second) => self.with(second, &|b| ask(Kernel::TwoOperands.code([lent(a.clone()), lent(b)]))),
        })
    }

    fn called(&self, call: &Call, then: Then<'_>) -> Code {
        use Kernel::{OpenAbs, OpenAdd, OpenDiv, OpenMax, OpenMin, OpenMul, OpenNeg, OpenSub};
        let operator = match &call.callee {
            Callee::Open(Open::Arith(Arith::Add)) => OpenAdd,
            Callee::Open(Open::Arith(Arith::Sub)) => OpenSub,
            Callee::Open(Open::Arith(Arith::Mul)) => OpenMul,
            Callee::Open(Open::Arith(Arith::Min)) => OpenMin,
            Callee::Open(Open::Arith(Arith::Max)) => OpenMax,
            Callee::Open(Open::Arith(_)) => OpenDiv,
            Callee::Open(Open::Neg) => OpenNeg,
            Callee::Open(Open::Abs) => OpenAbs,
            Callee::Open(Open::AbsDiff) => Kernel::OpenAbsDiff,
            Callee::Open(Open::Value) => return self.with(&call.arguments[0], then),
            Callee::Open(Open::Field(name)) => {
                return self.with(&call.arguments[0], &|value| then(super::builtins::field(value, name)));
            }
            _ => return self.invoked(call, then),
        };
        self.asking(operator, &call.arguments, &[], &|result| if_some(result, then))
    }

    /// A call to the user's code, which must not see a value that stands in for an undefined one.
    fn invoked(&self, Call { callee, arguments }: &Call, then: Then<'_>) -> Code {
        self.given(arguments, Vec::new(), &|given| {
            let mut computed = Vec::new();
            let given = arguments.iter().zip(given).map(|(argument, code)| match argument {
                Argument::Value(_) => movable(code),
                Argument::Borrowed(_) | Argument::Part(..) => code,
                _ if is_field_as_receiver(argument) => code,
                // An operand stays where it is, since it may borrow.
                _ if has_operand(argument) && !matches!(argument, Argument::Computed(..)) => code,
                _ => {
                    let name = Var::fresh();
                    computed.push((name, code));
                    name.into()
                }
            });
            let result = then(Code::Invoke(callee.clone(), given.gather()));
            let is_plain = |given: &Argument| {
                let alone: Expr = Open::Value.of(&[given], Type::Bool);
                alone.is_simple() && !matches!(given, Argument::Computed(..))
            };
            let result = if arguments.iter().all(is_plain) { result } else { result.if_sound() };
            computed
                .into_iter()
                .rev()
                .fold(result, |inner, (name, code)| Code::Bound(Name::Var(name), Box::new([code, inner])))
        })
    }

    /// Goes on with the code of each argument.
    fn given(&self, arguments: &[Argument], done: Vec<Code>, then: &dyn Fn(Vec<Code>) -> Code) -> Code {
        let Some((first, later)) = arguments.split_first() else { return then(done) };
        let next = |code: Code| self.given(later, [&done[..], &[code]].concat(), then);
        match first {
            _ if is_field_as_receiver(first) => self.with(first, &next),
            Argument::Computed(value, ty) if value.ty() == Type::Open => {
                let conversion = if ty.is_some() { Kernel::AsReceiver } else { Kernel::AsArgument };
                self.with(first, &|value| next(conversion.code([Kernel::Passed.code([value])])))
            }
            Argument::Lent(inner) => self.given(std::slice::from_ref(inner), Vec::new(), &|mut inner| {
                next(inner.remove(0).borrowed())
            }),
            Argument::Tuple(parts) => self.given(parts, Vec::new(), &|parts| next(Code::Tuple(parts))),
            Argument::Part(..) => next(Kernel::Lent.code([argument(first, self.lower)]).borrowed()),
            _ => next(argument(first, self.lower)),
        }
    }
}
