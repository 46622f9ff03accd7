//! The test that is derived from facts must pass whenever some values of the unknowns meet them.

use super::samples::random_below;
use crate::analysis::invariants::elimination::{Solver, Symbol};
use crate::analysis::invariants::{Input, Operator, Term, Test};

const INPUTS: [Input; 3] = [Input::Out(0), Input::Out(1), Input::Length(2)];

fn random_number(below: &mut impl FnMut(usize) -> usize, depth: usize) -> Term<Symbol> {
    use Operator::*;
    match below(if depth == 0 { 3 } else { 7 }) {
        0 => Term::Number(below(6) as i128 - 2),
        1 => Term::Variable(Symbol::Input(INPUTS[below(3)])),
        2 => Term::Variable(Symbol::Unknown(below(3))),
        3 => random_condition(below, depth - 1),
        _ => {
            let operator = [Add, Add, Sub, Sub, Mul, Div, Mod, Min, Max][below(9)];
            random_number(below, depth - 1).join(operator, random_number(below, depth - 1))
        }
    }
}

fn random_condition(below: &mut impl FnMut(usize) -> usize, depth: usize) -> Term<Symbol> {
    use Operator::*;
    if depth > 0 && below(4) == 0 {
        random_condition(below, depth - 1)
            .join([And, Or, Implies][below(3)], random_condition(below, depth - 1))
    } else {
        random_number(below, depth).join([Lt, Le, Eq, Ne][below(4)], random_number(below, depth))
    }
}

fn passes(test: &Test, inputs: [i128; 3]) -> bool {
    let mut locals = Vec::new();
    let value = |term: &Term<Input>, locals: &[Option<i128>]| {
        term.evaluate(&|input| match input {
            Input::Out(nth) | Input::Length(nth) => Some(inputs[nth]),
            Input::Local(nth) => locals[nth],
        })
    };
    test.locals.iter().for_each(|local| locals.push(value(local, &locals)));
    test.conditions.iter().all(|condition| value(condition, &locals) != Some(0))
}

#[test]
fn eliminating_unknowns_from_invariants_loses_no_solution() {
    let mut below = random_below();
    let mut refusals = 0;
    for _ in 0..5000 {
        let [inputs, other_inputs] = [(); 2].map(|()| [3, 3, 0].map(|lowest| below(7) as i128 - lowest));
        let unknowns = [(); 3].map(|()| below(4) as i128);
        let value = |symbol| match symbol {
            Symbol::Input(input) => INPUTS.iter().position(|known| *known == input).map(|nth| inputs[nth]),
            Symbol::Unknown(nth) => Some(unknowns[nth]),
        };
        let facts = (0..12).map(|nth| random_condition(&mut below, nth % 3));
        let facts: Vec<_> = facts.filter(|fact| fact.evaluate(&value) == Some(1)).collect();
        let mut solver = Solver::default();
        facts.iter().for_each(|fact| solver.assume(fact.clone()));
        let test = solver.into_test();
        assert!(passes(&test, inputs), "{facts:?} with {inputs:?} and {unknowns:?}");
        refusals += usize::from(!passes(&test, other_inputs));
    }
    assert!(refusals > 1000, "only {refusals} other arguments were refused");
}
