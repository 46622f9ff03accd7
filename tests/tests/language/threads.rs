//! The buffer behind the plain function: one for each thread, and safe to enter twice.

use arcwright::{constraint, view};
use std::panic::catch_unwind;
use std::thread;

/// Long enough that the stack does not serve as scratch.
const LEN: usize = 20_000;

#[constraint]
fn unique(xs: &[i64]) {
    ensure(xs.distinct());
}

fn spread_out(seed: i64) -> Vec<i64> {
    (0..LEN as i64).map(|i| (i + seed) * 1_000_003).collect()
}

fn spreads_uniquely(seed: i64) -> bool {
    unique(spread_out(seed).as_slice())
}

#[constraint]
fn unique_with_seeds(xs: &[i64]) {
    ensure(xs.sorted().take(3).all(|x| spreads_uniquely(x)));
    ensure(xs.distinct());
}

#[test]
fn threads_do_not_share_scratch() {
    thread::scope(|scope| {
        for seed in 0..4 {
            scope.spawn(move || {
                let mut values = spread_out(seed);
                for _ in 0..3 {
                    assert!(unique(&values));
                }
                values[LEN - 1] = values[0];
                assert!(!unique(&values));
            });
        }
    });
}

#[test]
fn a_rust_function_may_call_a_checker_from_inside_another() {
    let mut values = spread_out(0);
    assert!(unique_with_seeds(&values));
    values[LEN - 1] = values[0];
    assert!(!unique_with_seeds(&values));
}

#[test]
fn a_view_may_call_the_checker_that_reads_it() {
    let values = spread_out(0);
    let item = |i| if i == LEN / 2 && !spreads_uniquely(1) { 0 } else { values[i] };
    assert!(unique(view(LEN, item)));
}

#[test]
fn a_panic_in_a_view_leaves_the_thread_usable() {
    let short = &spread_out(0)[..LEN - 1];
    assert!(catch_unwind(|| unique(view(LEN, |i| short[i]))).is_err());
    assert!(spreads_uniquely(0));
}

#[test]
fn a_checker_runs_while_its_thread_ends() {
    struct CheckOnDrop;
    impl Drop for CheckOnDrop {
        fn drop(&mut self) {
            assert!(spreads_uniquely(0));
        }
    }
    thread_local!(static GUARD: CheckOnDrop = const { CheckOnDrop });
    let worker = thread::spawn(|| GUARD.with(|_| spreads_uniquely(0)));
    assert!(worker.join().unwrap());
}
