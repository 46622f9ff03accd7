//! `admits` refuses the results of no solution, and most of those that are impossible.

use std::array;
use std::collections::BTreeSet;

use arcwright::{Cmp, Int, Scratch, constraint};
use arcwright_catalog as catalog;
use arcwright_cli::catalog::Shape;

use crate::enumerate;
use crate::instance::{HOLDS, Instance};
use crate::subject::for_each_constraint;

/// `admits`, with its arguments in a slice.
type Admits = fn(&[i128]) -> bool;

macro_rules! tests {
    ($($name:ident,)*) => { &[$((catalog::$name::DECLARATION.name(), catalog::$name::__admits)),*] };
}
static TESTS: &[(&str, Admits)] = catalog::__with_constraints!(tests);

fn admits(instance: &Instance) -> Admits {
    TESTS.iter().find(|(name, _)| *name == instance.entry.name()).unwrap().1
}

fn inputs(instance: &mut Instance) -> Vec<i128> {
    let mut inputs: Vec<i128> = instance.results().map(|result| (*result).into()).collect();
    let collections = instance.arguments.iter().filter(|argument| matches!(argument.shape, Shape::List(_)));
    inputs.extend(collections.map(|collection| collection.parts.len() as i128));
    inputs
}

#[test]
fn the_invariants_admit_every_solution() {
    for_each_constraint(|subject| {
        let admits = admits(&subject.example);
        for mut instance in subject.instances().cloned().chain(enumerate::small(&subject.example)) {
            assert!(admits(&inputs(&mut instance)) || instance.verdict() != HOLDS, "{instance}");
        }
    });
}

#[test]
fn the_invariants_are_exact_at_any_magnitude() {
    let (third, longest) = (i64::MAX / 3, i64::MAX as usize);
    assert!(catalog::group::admits(2, third, third, third + 1, third + 1, 2 * third, longest, 1));
    assert!(!catalog::group::admits(2, third, third, third + 2, third + 2, 2 * third, longest, 1));
    assert!(!catalog::group::admits(i64::MAX, i64::MAX, i64::MAX, 1, 1, i64::MAX, usize::MAX, 1));
    assert!(!catalog::nvalue::admits(i64::MIN, usize::MAX));
    assert!(catalog::nvalue::admits(i64::MAX, usize::MAX));
}

/// Tries each result from 0 to the most that a solution has, with those at `minima` no greater than the next.
/// Gives how many of these are possible, how many are impossible, and how many of the latter are admitted.
fn census<const N: usize>(
    solutions: impl Iterator<Item = [i64; N]>,
    minima: [usize; 2],
    admits: impl Fn([i64; N]) -> bool,
) -> [usize; 3] {
    let possible: BTreeSet<_> = solutions.collect();
    possible.iter().for_each(|&results| assert!(admits(results), "{results:?}"));
    let most: [_; N] = array::from_fn(|nth| possible.iter().map(|results| results[nth]).max().unwrap());
    let (mut results, mut tried, mut admitted) = ([0; N], 0, 0);
    loop {
        tried += 1;
        admitted += usize::from(admits(results));
        let limit = |nth: usize| if minima.contains(&nth) { results[nth + 1] } else { most[nth] };
        let Some(digit) = (0..N).find(|&nth| results[nth] < limit(nth)) else { break };
        results[..digit].fill(0);
        results[digit] += 1;
    }
    [possible.len(), tried - possible.len(), admitted - possible.len()]
}

fn binary_sequences(len: usize) -> impl Iterator<Item = Vec<u32>> {
    (0..1 << len).map(move |bits: u32| (0..len).map(|nth| bits >> nth & 1).collect())
}

#[test]
fn the_invariants_of_group_refuse_the_share_that_the_manual_gives() {
    let at_length = |len| {
        let solutions = binary_sequences(len).map(|variables| {
            let it = catalog::group::eval(&variables, [1], &mut Scratch::new()).unwrap();
            [it.ngroup, it.min_size, it.max_size, it.min_dist, it.max_dist, it.nval]
        });
        census(solutions, [1, 3], |[a, b, c, d, e, f]| catalog::group::admits(a, b, c, d, e, f, len, 1))
    };
    assert_eq!(at_length(8), [74, 91_051, 0]);
    assert_eq!(at_length(10), [171, 287_325, 1]);
}

#[test]
fn the_invariants_of_change_continuity_refuse_the_share_that_the_manual_gives() {
    let solutions = binary_sequences(8).map(|variables| {
        let it = catalog::change_continuity::eval(&variables, Cmp::Ne, &mut Scratch::new()).unwrap();
        [
            it.nb_period_change,
            it.nb_period_continuity,
            it.min_size_change,
            it.max_size_change,
            it.min_size_continuity,
            it.max_size_continuity,
            it.nb_change,
            it.nb_continuity,
        ]
    });
    let admits =
        |[a, b, c, d, e, f, g, h]: [i64; 8]| catalog::change_continuity::admits(a, b, c, d, e, f, g, h, 8);
    assert_eq!(census(solutions, [2, 4], admits), [48, 3_239_952, 0]);
}

#[constraint]
fn shifts<T: Int>(rota: &[T], #[out] count: u8, #[out] shortest: usize, rest: T) {
    let working = (path(rota) + loops(rota)).arcs(|a, b| a != rest && b != rest);
    ensure(count == working.ncc() && working.min_ncc() == shortest);
}

#[constraint]
fn repeats<T: Int>(#[out] least: T, #[out] surplus: i64, xs: &[T], limit: i64) {
    require(xs.len() % 2 == 0 && least != 7 && surplus <= limit);
    ensure(xs.min() == least);
    ensure(clique(xs).arcs(|a, b| a == b).nscc() == xs.len() - surplus);
}

/// Each loop is generated twice, which the propositions on `NARC` do not allow for.
#[constraint]
fn doubled(#[out] narc: i64, xs: &[i64]) {
    ensure((clique(xs) + loops(xs)).arcs(|a, b| a == b).narc() == narc);
}

#[constraint]
fn either(#[out] n: i64, xs: &[i64], is_strict: bool) {
    let rising = path(xs).arcs(|a, b| a < b);
    ensure(rising.ncc() == n);
    if is_strict {
        ensure(rising.min_ncc() >= 5);
    }
}

#[test]
fn invariants_serve_any_declaration() {
    assert!(!shifts::admits(3, 4, 10) && !shifts::admits(3, 4, 13) && shifts::admits(3, 4, 14));
    assert!(!shifts::admits(0, 1, 10) && shifts::admits(0, 0, 0));
    assert!(repeats::admits(u64::MAX, 3, 4) && !repeats::admits(0, 4, 4) && !repeats::admits(0, -1, 4));
    assert!(!repeats::admits(0, 1, 3) && !repeats::admits(7_i8, 1, 4));
    assert!(doubled::admits(doubled::eval([1, 1], &mut Scratch::new()).unwrap(), 2));
    assert!(either::admits(2, 4) && !either::admits(3, 4));
}

#[test]
fn invariants_bound_the_results_of_other_families() {
    assert!(catalog::common::admits(2, 1, 2, 3) && !catalog::common::admits(2, 0, 2, 3));
    assert!(catalog::balance::admits(3, 5) && !catalog::balance::admits(4, 5));
    assert!(catalog::tree::admits(4, 4) && !catalog::tree::admits(5, 4) && !catalog::tree::admits(0, 4));
    assert!(catalog::longest_change::admits(2, 4) && !catalog::longest_change::admits(1, 4));
}
