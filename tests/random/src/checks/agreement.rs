//! The planned reading, the literal one and the naive evaluator agree, and so do `eval`, `check` and `holds`.

use arcwright::{FailureKind, Undecided};

use super::answers::{Answers, with_answers};
use super::failures::assert_is_true_of;
use crate::case::{Case, noting};
use crate::evaluate::{self, Stop};
use crate::generate::description;

pub fn agrees_with_the_evaluator(case: &Case) {
    let description = description(case.seed);
    case.described(|| {
        for instance in case.instances(&[(130, 7), (10, 24), (10, 70)]) {
            let expected = evaluate::result(&description, &instance);
            if expected == Err(Stop::TooSlow) {
                continue;
            }
            let [planned, viewed, literal] = [case.planned, case.viewed, case.literal].map(|reading| {
                with_answers(reading, &instance, |_, answers| {
                    answers.failures().for_each(|failure| assert_is_true_of(&failure, &instance));
                    assert_are_consistent(&answers);
                    answers.outcome()
                })
            });
            let gives_up =
                |outcome| outcome == Err(Stop::Undefined) && evaluate::gives_up(&description, &instance);
            noting(&format_args!("{}, on {instance:?}", case.planned.plan), || {
                let truth = match expected {
                    Err(Stop::TooLarge) => return,
                    Err(Stop::Undefined) => literal,
                    _ => expected,
                };
                assert_eq!(literal, truth, "literal against naive");
                assert!(planned == truth || gives_up(planned), "planned is {planned:?}, not {truth:?}");
                assert!(viewed == truth || gives_up(viewed), "on views it is {viewed:?}, not {truth:?}");
            });
        }
    });
}

fn assert_are_consistent(answers: &Answers) {
    let checked = answers.check.map_err(|failure| failure.kind());
    match answers.eval {
        Ok(value) if value == answers.result => assert_eq!(checked, Ok(()), "check against eval"),
        Ok(_) => assert_eq!(checked, Err(FailureKind::Violated), "check against eval"),
        // A result that does not fit its type is undefined, and differs from the given one.
        Err(failure) if failure.kind() == FailureKind::Undefined && checked == Err(FailureKind::Violated) => {
        }
        Err(failure) => assert_eq!(checked, Err(failure.kind()), "check against eval"),
    }
    let verdict =
        if checked == Err(FailureKind::Undefined) { Err(Undecided::Undefined) } else { Ok(checked.is_ok()) };
    assert_eq!(answers.holds, verdict, "holds against check");
    if let (Ok(value), Err(failure)) = (answers.eval, answers.check)
        && let (Some(measured), Some(required)) = (failure.measured(), failure.required())
    {
        let (value, given) = (value.into(), answers.result.into());
        assert!([(value, given), (given, value)].contains(&(measured, required)), "it is {value}: {failure}");
    }
}
