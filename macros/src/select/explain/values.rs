//! The values that a message shows.

use crate::analysis::Facts;
use crate::model::{Argument, Expr, Gather, Hole, Mapped, Node, Open, Shown, Type, Var};
use crate::plan::{Constant, Kernel, Role, Scalar, Term};
use crate::rewrite::normalise;

/// `then` of an array of the values. They borrow temporaries, so each choice among them is made around `then`. If one
/// is undefined the array is empty.
pub fn with_values(holes: &[Hole], facts: &Facts, then: &dyn Fn(Term) -> Term) -> Term {
    let nothing = || then(Term::Array(Vec::new()).borrowed());
    for (nth, hole) in holes.iter().enumerate() {
        match &hole.value {
            Shown::Undefined => return nothing(),
            Shown::Choice(test, branches) => {
                let [yes, no] = [0, 1].mapped(|side| {
                    let mut holes = holes.to_vec();
                    holes[nth].value = branches[side].clone();
                    holes.iter_mut().for_each(|hole| settle(&mut hole.value, test, side));
                    with_values(&holes, facts, then)
                });
                return Term::value(&normalise(test, facts)).guard(yes, no);
            }
            Shown::Computed(value) if value.ty() == Type::Open => {
                let (name, mut holes) = (Var::fresh(), holes.to_vec());
                holes[nth].value = Shown::Lent(name);
                let operands = [normalise(value, facts), Node::Hole(0, Type::Bool).into()];
                let operands = operands.map(|operand| Argument::Computed(operand, None));
                let expr = Open::Lend(name).of(&[&operands[0], &operands[1]], Type::Bool);
                let holes = vec![with_values(&holes, facts, then).branch()];
                return Term::Scalar(Scalar { role: Role::Value, expr, holes });
            }
            _ => {}
        }
    }
    then(Term::Array(holes.iter().map(|hole| shown(hole, facts)).gather()).borrowed())
}

/// Takes one side of a choice by the same test.
fn settle(value: &mut Shown, known: &Expr, side: usize) {
    if let Shown::Choice(test, branches) = value
        && test.same(known)
    {
        *value = branches[side].clone();
    }
}

fn shown(Hole { value, style, .. }: &Hole, facts: &Facts) -> Term {
    // What is read as a condition keeps its own type.
    let read = match value {
        Shown::Place(place) => place.read(Type::Bool),
        Shown::Computed(value) => value.clone(),
        _ => Expr::bool(false),
    };
    let read = normalise(&read, facts);
    let term = if let Shown::Lent(name) = value {
        Kernel::Deref.of([Term::Name(*name)])
    } else {
        Term::value(&read)
    };
    let mut shown = Kernel::Probe.of([term.clone().borrowed()]).ask(Kernel::Show, []);
    let positions = read.places().first().map_or(Vec::new(), |place| place.steps());
    if value.place().is_some_and(|place| place.has_pattern()) && !positions.is_empty() {
        let positions = positions.iter().map(|(_, position)| Term::position(position));
        shown = shown.ask(Kernel::At, [Term::Array(positions.gather()).borrowed()]);
    }
    if style.is_empty() {
        return shown;
    }
    let format = Constant::Text(format!("{{:{style}}}")).into();
    shown.ask(Kernel::Styled, [Kernel::Format.of([format, term]).borrowed()])
}
