//! The code behind a tracker: one pass over its nodes, and its results from scratch.

use super::captions::Caption;
use super::code::{Code, Name};
use super::readings::{Typed, by_types, inlined_by_types, value_by_types};
use super::scratch::{ScratchCode, needs, words};
use super::terms::Lowering;
use super::verdict::verdict;
use crate::analysis::Reckoning;
use crate::model::{Description, Gather, Site};
use crate::plan::{Kernel, Receiver, Survey, UpdatePlan};

pub struct TrackerCode {
    pub pass: Code,
    /// What determines the `#[out]` arguments, whether or not the other clauses hold.
    pub results: Option<Code>,
    /// The words of scratch for those two.
    pub words: Vec<Code>,
    /// Those for the pass of each reading, from the size of the largest collection.
    pub pass_words: Vec<Code>,
}

/// Each reading has its plan, and in `results` a description with only the clauses that determine something.
pub fn tracker(readings: &[Typed], plans: &[UpdatePlan], results: &[Typed]) -> TrackerCode {
    let or_none = |words: Option<ScratchCode>| words.map_or(Code::usize(0), |words| words.size);
    let mut pass_words = Vec::new();
    let of_nodes = value_by_types(readings, &mut |nth, Typed { description, .. }| {
        let terms = plans[nth].stages.iter().flat_map(|stage| &stage.steps).map(|step| &step.term);
        let needs = Survey::of(terms, &description.params, &plans[nth].facts, Reckoning::Exact).needs();
        let own = words(needs, description, description.penalty_form());
        pass_words.extend(own.as_ref().map(|own| own.words.clone()));
        or_none(own)
    });
    let of_results = (!results.is_empty()).then(|| {
        value_by_types(results, &mut |_, Typed { description, plan, .. }| {
            or_none(words(needs(plan, description), description, plan.form))
        })
    });
    TrackerCode {
        pass_words,
        pass: inlined_by_types(readings, &mut |nth, typed| pass(&plans[nth], &typed.description)),
        results: (!results.is_empty())
            .then(|| by_types(results, &mut |_, typed| verdict(&typed.plan, &typed.description))),
        words: [of_nodes].into_iter().chain(of_results).filter(|words| *words != Code::usize(0)).gather(),
    }
}

fn pass(plan: &UpdatePlan, description: &Description) -> Code {
    let mut lowering = Lowering::new(&description.params, false);
    let mut statements = Vec::new();
    for stage in &plan.stages {
        let site = stage.clause.as_ref().map(|clause| Site(clause.span));
        for step in &stage.steps {
            let (name, code) = lowering.step(step);
            statements.push((name, code.at(site)));
        }
    }
    let (mut nodes, walk) = (Code::UNIT.after(statements), Name::Service(Receiver::Walk));
    if nodes.mentions(walk) {
        nodes = nodes.after(vec![(Some(walk), Kernel::MuteWalk.code([]).borrowed())]);
    }
    // `track_len` runs before the restrictions are checked.
    match lowering.term(&plan.assumed) {
        Code::Bool(true) => nodes,
        assumed => assumed.choose(nodes, Kernel::GiveUp.code([])),
    }
}

/// What stands for a clause in the errors of a tracker's own.
pub fn constraint_caption(description: &Description) -> Code {
    Caption::of_constraint(description).code()
}
