//! `penalty` and the list of violations agree with the verdict, with each other, and with the naive evaluator.

use std::ops::ControlFlow;

use arcwright::{Failure, FailureKind, Scratch};

use super::answers::{Answers, with_answers, with_scratch};
use super::failures::assert_is_true_of;
use crate::case::{Case, Checker, Lister};
use crate::evaluate::{self, MOST_STEPS, takes_at_most};
use crate::generate::description;
use crate::grammar::{Description, Term};
use crate::instance::Instance;

pub fn lists_every_violation(case: &Case) {
    let description = description(case.seed);
    let mut instances = case.instances(&[(60, 7), (5, 24), (1, 70)]);
    instances.retain(|instance| takes_at_most(MOST_STEPS, &description, instance));
    case.described(|| {
        for instance in &instances {
            for (reading, lister) in [case.planned, case.literal].into_iter().zip(case.listers) {
                with_answers(reading, instance, |checker, answers| {
                    let listed = consistent_list(checker, &*lister(instance), &answers, instance);
                    let Ok(mut expected) = evaluate::penalties(&description, instance, answers.result) else {
                        return;
                    };
                    let Ok(mut listed) = listed else {
                        let is_excused = evaluate::gives_up(&description, instance);
                        return assert!(is_excused, "it is {listed:?}, not {expected:?}");
                    };
                    listed.sort_unstable();
                    expected.sort_unstable();
                    if may_ask_for_all_arcs(&description) {
                        assert_eq!(total(&listed), total(&expected), "{listed:?} against naive {expected:?}");
                    } else {
                        assert_eq!(listed, expected, "against naive");
                    }
                });
            }
        }
    });
}

fn total(penalties: &[u64]) -> u64 {
    penalties.iter().fold(0, |sum, &more| sum.saturating_add(more))
}

/// Whether a limit is the number of all arcs is a matter of algebra. Only the total is the same either way.
fn may_ask_for_all_arcs(description: &Description) -> bool {
    description.ensures.iter().any(|test| test.to_string().contains(".narc()"))
        || matches!(description.subject, Term::Figure("narc", _))
}

/// The penalty of each violation.
fn consistent_list(
    checker: &dyn Checker,
    lister: &dyn Lister,
    answers: &Answers,
    instance: &Instance,
) -> Result<Vec<u64>, Failure> {
    with_scratch(checker, instance, |scratch| {
        let (mut listed, kind) = (Vec::new(), answers.check.err().map(|failure| failure.kind()));
        let outcome = lister.for_each_violation(answers.result, scratch, &mut |violation| {
            assert_eq!(Some(violation.failure().kind()), kind, "{violation}");
            assert!(violation.penalty() > 0, "{violation}");
            if listed.len() < 8 {
                assert_is_true_of(&violation.failure(), instance);
            }
            listed.push(violation.penalty());
            ControlFlow::Continue(())
        });
        let penalty = lister.penalty(answers.result, scratch);
        assert_eq!(lister.penalty(answers.result, &mut Scratch::new()), penalty, "with a scratch that grows");
        match kind {
            None | Some(FailureKind::Violated) => {
                assert_eq!(penalty, outcome.map(|()| total(&listed)), "penalty against {listed:?}");
                assert_eq!(penalty == Ok(0), kind.is_none(), "{penalty:?} against check");
            }
            Some(FailureKind::Invalid) => assert!(outcome.is_ok() && !listed.is_empty(), "{outcome:?}"),
            _ => assert_eq!(outcome.err().map(|failure| failure.kind()), kind),
        }
        penalty.map(|_| listed)
    })
}
