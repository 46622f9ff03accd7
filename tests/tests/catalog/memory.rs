//! Checkers keep to their scratch, whatever it holds and however short it is.

use arcwright::{FailureKind, Scratch, Undecided};
use arcwright_cli::catalog::Job;
use arcwright_cli::{Bump, Data, Entry};

use crate::instance::{Instance, Verdict, apply, as_holds, verdict};
use crate::subject::for_each_constraint;

/// Words for the tables of a fixed size that some plans keep.
const FIXED_TABLES: usize = 1 << 14;

fn scratch_len(entry: &Entry, data: &Data) -> usize {
    let mut words = 0;
    apply(entry, data, Job::ScratchLen(&mut words)).unwrap().unwrap();
    words
}

/// Runs `job` in `len` words of `dirt`, and fails if it allocates.
fn run_within(entry: &Entry, data: &Data, job: Job<'_>, len: usize, dirt: u64) -> Verdict {
    let mut words = vec![dirt; len];
    let arena = Bump::with_capacity(64 * (data.integers.len() + 1));
    let mut outcome = None;
    let heap = allocation_counter::measure(|| {
        outcome = entry.apply(data, &arena, job, &mut Scratch::fixed(&mut words));
    });
    assert_eq!(heap.count_total, 0, "{} allocates", entry.name());
    verdict(outcome.unwrap())
}

/// Asserts that `check` and `holds` give `expected` in exactly `scratch_len` dirty words.
pub fn assert_scratch_suffices(entry: &Entry, instance: &Instance, expected: Verdict) {
    let data = instance.data();
    let len = scratch_len(entry, &data);
    for dirt in [u64::MAX, 0x0000_0001_0000_0001] {
        assert_eq!(run_within(entry, &data, Job::Check, len, dirt), expected, "{len} words for {instance}");
        let mut holds = Err(Undecided::Undefined);
        run_within(entry, &data, Job::Holds(&mut holds), len, dirt).unwrap();
        assert_eq!(holds, as_holds(expected), "{len} words for {instance}");
    }
}

#[test]
fn scratch_len_dirty_words_suffice_and_nothing_is_allocated() {
    for_each_constraint(|subject| {
        for instance in subject.instances() {
            assert_scratch_suffices(subject.entry, instance, instance.verdict());
        }
    });
}

#[test]
fn eval_needs_no_more_than_scratch_len() {
    for_each_constraint(|subject| {
        let mut results = vec![0; subject.entry.results().count()];
        for instance in subject.instances().filter(|_| subject.entry.results().count() > 0) {
            let expected = verdict(instance.run(Job::Eval(&mut results)));
            let data = instance.data();
            let len = scratch_len(subject.entry, &data);
            let found = run_within(subject.entry, &data, Job::Eval(&mut results), len, u64::MAX);
            assert_eq!(found, expected, "{len} words for {instance}");
        }
    });
}

#[test]
fn short_scratch_never_gives_a_wrong_answer() {
    for_each_constraint(|subject| {
        for instance in subject.instances() {
            let (data, expected) = (instance.data(), instance.verdict());
            let allowed = [expected, Err(FailureKind::ScratchTooSmall)];
            let enough = scratch_len(subject.entry, &data);
            for len in [0, 3, enough / 8, enough / 2].into_iter().filter(|&len| len < enough) {
                let found = run_within(subject.entry, &data, Job::Check, len, u64::MAX);
                assert!(allowed.contains(&found), "{found:?} in {len} words for {instance}");
                let mut holds = Err(Undecided::Undefined);
                run_within(subject.entry, &data, Job::Holds(&mut holds), len, 0).unwrap();
                assert!(allowed.map(as_holds).contains(&holds), "{holds:?} in {len} words for {instance}");
            }
        }
    });
}

#[test]
fn scratch_len_is_linear_whatever_the_magnitudes() {
    for_each_constraint(|subject| {
        for instance in subject.instances() {
            let data = instance.data();
            let len = scratch_len(subject.entry, &data);
            assert!(len <= FIXED_TABLES + 128 * data.integers.len(), "{len} words for {instance}");
        }
    });
}
