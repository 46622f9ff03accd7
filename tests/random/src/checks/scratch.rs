//! Too little scratch gives *scratch too small* or the true answer, and never a panic or another verdict.

use arcwright::{Failure, FailureKind, Scratch, Undecided};

use super::answers::{Answers, LITTER, with_answers};
use super::failures::assert_is_true_of;
use crate::case::{Case, Checker, noting};
use crate::evaluate::{MOST_STEPS, gives_up, takes_at_most};
use crate::generate::description;
use crate::instance::Instance;

/// An instance is run once for each word that it needs.
const MOST_STEPS_OF_A_REPEATED_RUN: usize = 4000;

pub fn survives_every_short_scratch(case: &Case) {
    let description = description(case.seed);
    let mut instances = case.instances(&[(16, 4), (6, 7), (2, 24)]);
    instances.retain(|instance| takes_at_most(MOST_STEPS_OF_A_REPEATED_RUN, &description, instance));
    // Without scratch the older plan may run, which looks nothing up ahead.
    instances.retain(|instance| !gives_up(&description, instance));
    case.described(|| {
        for instance in &instances {
            for reading in [case.planned, case.literal] {
                with_answers(reading, instance, |checker, answers| {
                    try_each_size(checker, &answers, instance)
                });
            }
        }
    });
}

/// A scratch that is reused runs short half way through a run, and so does that of the plain function.
pub fn survives_a_growing_scratch(case: &Case) {
    let description = description(case.seed);
    let mut instances = case.instances(&[(8, 3), (8, 7), (8, 14), (6, 28), (4, 56)]);
    instances.retain(|instance| takes_at_most(MOST_STEPS, &description, instance));
    let grow = |reading| {
        let [for_eval, for_check, for_holds] = &mut [(); 3].map(|()| Scratch::new());
        for instance in &instances {
            with_answers(reading, instance, |checker, answers| {
                assert_eq!(checker.eval(for_eval), answers.eval);
                assert_eq!(checker.check(answers.result, for_check), answers.check);
                assert_eq!(checker.holds(answers.result, for_holds), answers.holds);
                assert_eq!(checker.plain(answers.result), answers.holds == Ok(true));
            });
        }
    };
    for reading in [case.planned, case.literal] {
        // The plain function's buffer belongs to the thread.
        case.described(|| std::thread::scope(|threads| drop(threads.spawn(|| grow(reading)))));
    }
}

/// Gives each call every size from 0 to the first with which it answers in full.
fn try_each_size(checker: &dyn Checker, answers: &Answers, instance: &Instance) {
    let sufficient = checker.scratch_len();
    let until_enough = |call: &str, is_enough: &dyn Fn(&mut Scratch<'_>) -> bool| {
        let suffices = |words| {
            noting(&format_args!("{words} words for {call}"), || {
                is_enough(&mut Scratch::fixed(&mut vec![LITTER; words]))
            })
        };
        assert!((0..=sufficient).any(suffices), "scratch_len is {sufficient}, which is too small for {call}");
    };
    let result = answers.result;
    until_enough("eval", &|scratch| is_complete(checker.eval(scratch), answers.eval, instance));
    until_enough("check", &|scratch| is_complete(checker.check(result, scratch), answers.check, instance));
    until_enough("holds", &|scratch| {
        let verdict = checker.holds(result, scratch);
        assert!([answers.holds, Err(Undecided::ScratchTooSmall)].contains(&verdict), "it is {verdict:?}");
        verdict == answers.holds
    });
}

/// Whether `answer` is all of the true one. If not, it may lack only the explanation, or say why.
fn is_complete<T: PartialEq + std::fmt::Debug>(
    answer: Result<T, Failure>,
    truth: Result<T, Failure>,
    instance: &Instance,
) -> bool {
    match (&answer, &truth) {
        (Err(failure), _) if failure.kind() == FailureKind::ScratchTooSmall => {}
        (Err(failure), Err(explained)) => {
            assert_eq!((failure.kind(), failure.clause()), (explained.kind(), explained.clause()));
            assert_is_true_of(failure, instance);
        }
        _ => assert_eq!(answer, truth),
    }
    answer == truth
}
