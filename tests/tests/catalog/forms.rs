//! All the forms of a constraint, planned and literal, give one verdict.

use arcwright::Undecided;
use arcwright_cli::catalog::Job;

use crate::enumerate;
use crate::instance::{HOLDS, INVALID, Instance, VIOLATED, apply, as_holds, verdict};
use crate::subject::{Subject, for_each_constraint};

/// Their literal reading takes minutes on the longest instances.
const QUARTIC_WHEN_LITERAL: [&str; 2] = ["golomb", "size_maximal_sequence_alldifferent"];

fn assert_agreement(subject: &Subject, instance: &Instance) {
    let data = instance.data();
    let run = |job: Job<'_>| verdict(apply(subject.entry, &data, job).unwrap());
    let expected = run(Job::Check);
    assert!([HOLDS, VIOLATED, INVALID].contains(&expected), "{expected:?} for {instance}");

    let mut holds = Err(Undecided::Undefined);
    run(Job::Holds(&mut holds)).unwrap();
    assert_eq!(holds, as_holds(expected), "`holds` against `check` for {instance}");

    for (index, form) in subject.forms.iter().enumerate() {
        assert_eq!(run(Job::Form(index)), expected, "form `{form}` against `check` for {instance}");
    }
}

#[test]
fn forms_agree_on_all_small_instances() {
    for_each_constraint(|subject| {
        for mut instance in enumerate::small(&subject.example) {
            assert_agreement(subject, &instance);
            if let Some(result) = instance.results().last() {
                *result ^= 1;
                assert_agreement(subject, &instance);
            }
        }
    });
}

#[test]
fn forms_agree_on_written_and_random_instances() {
    for_each_constraint(|subject| {
        assert_eq!(subject.forms.len(), 2 * subject.entry.declaration.forms().len());
        let longest = if QUARTIC_WHEN_LITERAL.contains(&subject.entry.name()) { 24 } else { usize::MAX };
        for instance in subject.instances().filter(|instance| instance.longest() <= longest) {
            assert_agreement(subject, instance);
        }
    });
}
