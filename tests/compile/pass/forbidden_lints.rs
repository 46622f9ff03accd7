//! An `#[allow]` in generated code would collide with these.

#![forbid(unsafe_code, missing_docs, missing_debug_implementations, unused, nonstandard_style)]
#![forbid(unused_qualifications, trivial_casts, trivial_numeric_casts, clippy::all)]
#![deny(warnings)]

use arcwright::{Int, constraint};

/// The least value and the number of classes of equal values.
#[constraint]
pub fn summary<T: Int>(#[out] least: T, #[out] classes: i64, xs: &[T]) {
    require(!xs.is_empty());
    ensure(xs.min() == least);
    ensure(clique(xs).arcs(|a, b| a == b).nscc() == classes);
}

/// The same with a tracker.
#[constraint(update_at_most = "log n")]
pub fn tracked<T: Int>(#[out] least: T, #[varies] xs: &[T], #[varies] names: &[&str], barred: &[T]) {
    ensure(xs.min() == least);
    ensure(names.distinct() && xs.all(|x| !barred.contains(x)));
}

#[constraint]
fn never_tracked(#[varies] rows: &[&[u8]]) {
    ensure(rows.all(|row| row.distinct()));
}

// Only the plain function is used; the rest of what is generated must not count as dead code.
#[constraint]
fn never_falls(xs: &[u8]) {
    #[automaton(start = Level, accept = [Level])]
    for (a, b) in path(xs) {
        match (state, a.cmp(b)) {
            (Level, Less | Equal) => Level,
        }
    }
}

fn main() {
    assert!(never_tracked(&[[1, 2]]));
    assert!(summary(1, 2, &[4, 1, 4]));
    assert!(never_falls(&[1, 1, 2]));
}
