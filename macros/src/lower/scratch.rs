//! The code behind `scratch_len`.

use super::code::{Code, Name};
use super::readings::{Typed, value_by_types};
use super::terms::Lowering;
use crate::analysis::{Reckoning, Size, totals};
use crate::model::{Description, Expr, Gather, Mapped, Place, PushAll};
use crate::plan::{Kernel, Need, Plan, Survey, Term};
use crate::select::place_literally;

pub struct ScratchCode {
    /// The words that suffice, from the arguments.
    pub size: Code,
    /// The same from the size of the largest collection, whatever the types.
    pub words: Code,
}

impl ScratchCode {
    /// The size that serves this walk and also its verdict.
    pub fn size_beside(&self, verdict: &Self) -> Code {
        match (&self.size, &verdict.size) {
            // The words of a walk include those of the verdict.
            (Code::OwnWords(_, most), Code::OwnWords(_, same)) if most == same => self.size.clone(),
            _ => Kernel::Larger.code([verdict.size.clone(), self.size.clone()]),
        }
    }
}

/// `None` if neither a verdict nor an explanation needs any.
pub fn scratch(readings: &[Typed]) -> Option<ScratchCode> {
    needed(readings, "words")
}

/// The same for walks.
pub fn walk_scratch(walks: &[Typed]) -> Option<ScratchCode> {
    needed(walks, "list_words")
}

/// `hidden` is the function of a constraint that tells what such a plan needs.
fn needed(readings: &[Typed], hidden: &'static str) -> Option<ScratchCode> {
    let each: Vec<Option<[Code; 2]>> =
        readings.mapped(|typed| of_plan(&typed.plan, &typed.description, hidden));
    let words =
        each.iter().flatten().map(|[_, words]| words.clone()).reduce(|a, b| Kernel::Larger.code([a, b]))?;
    let size = value_by_types(readings, &mut |nth, _| match each[nth].clone() {
        Some([largest, _]) if readings.len() == 1 => Code::OwnWords(hidden, Box::new(largest)),
        Some([largest, words]) => words.after(vec![(Some(Name::Largest), largest)]),
        None => Code::usize(0),
    });
    Some(ScratchCode { size, words })
}

/// The size of the largest collection, and the words that suffice for that size.
fn of_plan(plan: &Plan, description: &Description, of_callee: &'static str) -> Option<[Code; 2]> {
    of_needs(needs(plan, description), description, plan.form, of_callee)
}

pub fn needs(plan: &Plan, description: &Description) -> Vec<Need> {
    let params = &description.params;
    let surveys = plan.checks.iter().map(|check| {
        Survey::of(
            check.terms().into_iter().chain(check.explanation()),
            params,
            &check.facts,
            Reckoning::Exact,
        )
    });
    surveys.flat_map(|survey| survey.needs()).gather()
}

/// The words that some needs of a tracker take together, from the arguments and from the size of the largest. `form` is
/// the one whose operators they are.
pub fn words(needs: Vec<Need>, description: &Description, form: usize) -> Option<ScratchCode> {
    let calls = needs.iter().any(|need| matches!(need, Need::Callee(..)));
    let [largest, mut words] = of_needs(needs.clone(), description, form, "list_words")?;
    if calls {
        let [_, nested] = of_needs(needs, description, form, "pass_words")?;
        words = Kernel::Larger.code([words, nested]);
    }
    Some(ScratchCode { size: words.clone().after(vec![(Some(Name::Largest), largest)]), words })
}

fn of_needs(
    needs: Vec<Need>,
    description: &Description,
    form: usize,
    of_callee: &'static str,
) -> Option<[Code; 2]> {
    let params = &description.params;
    if needs.is_empty() {
        return None;
    }
    let collections = (0..params.len()).filter(|&nth| params[nth].shape.is_collection());
    let mut sizes: Vec<Expr> = collections.map(|nth| Place::Param(nth).len()).gather();
    sizes.push_all(totals(description.clauses(form).map(|clause| &clause.condition)));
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
            Code::Call(Box::new(Code::Runtime(function.into())), most.mapped(size))
        }
        Need::Callee(path, most) => {
            let others = most.iter().filter(|&most| *most != Size::Largest).map(size);
            Code::Words(
                path,
                of_callee,
                Box::new(others.fold(size(&Size::Largest), |a, b| Kernel::Larger.code([a, b]))),
            )
        }
    });
    // A call gives its scratch back, so its explanation can have the same.
    let mut words = words.fold(Vec::new(), |mut words, need| {
        if !matches!(need, Code::Words(..)) || !words.contains(&need) {
            words.push(need);
        }
        words
    });
    let words =
        if words.len() > 1 { Kernel::Total.code([Code::Array(words).borrowed()]) } else { words.remove(0) };
    Some([Lowering::new(params, true).term(&place_literally(&largest, params)), words])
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
