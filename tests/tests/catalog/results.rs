//! `eval` computes the `#[out]` arguments exactly when some values of them make the instance hold.

use crate::instance::HOLDS;
use crate::subject::for_each_constraint;

#[test]
fn what_eval_computes_makes_the_instance_hold() {
    for_each_constraint(|subject| {
        for instance in subject.instances().filter(|_| subject.entry.results().count() > 0) {
            let mut evaluated = instance.clone();
            evaluated.results().for_each(|result| *result = -7);
            match evaluated.evaluate() {
                Ok(()) => assert_eq!(evaluated.verdict(), HOLDS, "{evaluated}"),
                Err(failure) => assert_ne!(instance.verdict(), HOLDS, "`{failure}` for {instance}"),
            }
        }
    });
}
