//! A failure names its constraint and clause, and items that exist.

use arcwright_cli::catalog::Job;

use crate::subject::for_each_constraint;

#[test]
fn failures_point_at_items_that_exist() {
    for_each_constraint(|subject| {
        let name = subject.entry.name();
        for instance in subject.instances() {
            let Err(failure) = instance.run(Job::Check) else { continue };
            assert_eq!(failure.constraint(), name);
            assert!(!failure.clause().is_empty() && !failure.reason().to_string().is_empty(), "{instance}");
            for culprit in failure.items() {
                let mut arguments = subject.entry.declaration.parameters().zip(&instance.arguments);
                let named = arguments.find(|(parameter, _)| parameter.name() == culprit.argument());
                let exists = named.is_some_and(|(_, value)| culprit.positions().end <= value.parts.len());
                assert!(exists, "no {culprit} for `{failure}` in {instance}");
            }
        }
    });
}
