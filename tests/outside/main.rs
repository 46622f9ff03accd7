//! What a crate outside the checkout does with the libraries.

use arcwright::{Int, Scratch, constraint};
use arcwright_catalog::alldifferent;

#[constraint(at_most = "n log n")]
fn shuffled<T: Int>(#[out] descents: i64, values: &[T]) {
    require(alldifferent(values));
    ensure(path(values).arcs(|a, b| a > b).narc() == descents);
}

fn main() {
    assert!(shuffled(1, &[2, 1, 3]) && !shuffled(1, &[2, 1, 2]));
    assert_eq!(shuffled::eval(&[3_u8, 2, 1], &mut Scratch::new()), Ok(2));
    println!("declared and ran a constraint: {}", shuffled::PLAN);
}
