//! The code behind `scratch_len`.

use super::code::{Code, Name};
use super::terms::Lowering;
use crate::analysis::{Reckoning, Size, totals};
use crate::model::{Description, Expr, Gather, Place};
use crate::plan::{Kernel, Need, Plan, Survey, Term};
use crate::select::place_literally;

pub struct ScratchCode {
    /// The size of the largest collection, from the arguments.
    pub largest: Code,
    /// The words that suffice, from that size.
    pub words: Code,
}

/// `None` if neither a verdict nor an explanation needs any.
pub fn scratch(plan: &Plan, description: &Description) -> Option<ScratchCode> {
    let params = &description.params;
    let surveys = plan.checks.iter().map(|check| {
        Survey::of(
            check.terms().into_iter().chain(check.explanation()),
            params,
            &check.facts,
            Reckoning::Exact,
        )
    });
    let needs: Vec<Need> = surveys.flat_map(|survey| survey.needs()).gather();
    if needs.is_empty() {
        return None;
    }
    let collections = (0..params.len()).filter(|&nth| params[nth].shape.is_collection());
    let mut sizes: Vec<Expr> = collections.map(|nth| Place::Param(nth).len()).gather();
    sizes.extend(totals(description.clauses(plan.form).map(|clause| &clause.condition)));
    for Need::Words(_, most) | Need::Callee(_, most) in &needs {
        for measure in most.iter().flat_map(Size::measures) {
            if !sizes.iter().any(|known| known.same(&measure)) {
                sizes.push(measure);
            }
        }
    }
    let largest =
        sizes.iter().map(Term::bound).reduce(|a, b| Kernel::Larger.of([a, b])).unwrap_or(Term::size(0));
    let words = needs.into_iter().map(|need| match need {
        Need::Words(function, most) => {
            Code::Call(Box::new(Code::Runtime(function.into())), most.iter().map(size).gather())
        }
        Need::Callee(path, most) => {
            let others = most.iter().filter(|&most| *most != Size::Largest).map(size);
            Code::Words(path, Box::new(others.fold(size(&Size::Largest), |a, b| Kernel::Larger.code([a, b]))))
        }
    });
    let mut words: Vec<Code> = words.gather();
    let words =
        if words.len() > 1 { Kernel::Total.code([Code::Array(words).borrowed()]) } else { words.remove(0) };
    Some(ScratchCode { largest: Lowering::new(params, true).term(&place_literally(&largest, params)), words })
}

fn size(most: &Size) -> Code {
    let (kernel, both) = match most {
        Size::Written(number) => return Code::Number((*number).into()),
        Size::Largest | Size::Measured(_) => return Code::Name(Name::Largest),
        Size::Sum(both) => (Kernel::SaturatingAdd, both),
        Size::Product(both) => (Kernel::SaturatingMul, both),
        Size::Larger(both) => (Kernel::Larger, both),
    };
    kernel.code(both.iter().map(size))
}
