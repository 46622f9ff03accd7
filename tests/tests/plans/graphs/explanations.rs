//! The vertices that a failure names, and instances too large for a recursion or for all pairs.

use arcwright::{Failure, Scratch, constraint};

#[constraint(at_most = "n log n")]
fn hierarchy(bosses: &[u32], most_reports: usize) {
    let reports_to = clique(bosses).arcs(|boss, other| other.key() == boss);
    ensure(reports_to.max_nscc() <= 1);
    ensure(reports_to.max_id() <= most_reports);
}

#[constraint(at_most = "n log n")]
fn one_ring(neighbours: &[(u32, u32)]) {
    let joined = clique(neighbours).arcs(|a, b| a.0 == b.key() || a.1 == b.key());
    ensure(joined.min_nscc() == neighbours.len());
}

#[constraint(at_most = "n")]
fn short_streaks(days: &[u8], most: usize) {
    ensure((path(days) + loops(days)).arcs(|a, b| a == 1 && b == 1).max_ncc() <= most);
}

#[constraint(at_most = "n log n")]
fn one_at_a_time(meetings: &[(i32, i32)]) {
    ensure(clique(meetings, Lt).arcs(|a, b| a.0 < b.1 && b.0 < a.1).narc() == 0);
}

#[constraint]
fn no_gap_twice(marks: &[i32]) {
    ensure(clique(marks, Lt).distinct(|(a, b)| b - a));
}

fn named(verdict: Result<(), Failure>) -> Vec<usize> {
    let mut positions: Vec<usize> = verdict.unwrap_err().items().flat_map(|item| item.positions()).collect();
    positions.sort_unstable();
    positions
}

#[test]
fn failures_name_the_vertices_at_fault() {
    let scratch = &mut Scratch::new();
    assert_eq!(named(hierarchy::check(&[1, 4, 1, 2], 2, scratch)), [1, 3]);
    assert_eq!(named(hierarchy::check(&[3, 3, 3, 3], 2, scratch)), [2]);
    assert_eq!(named(one_ring::check(&[(2, 2), (1, 3), (1, 4), (4, 4)], scratch)), [3]);
    assert_eq!(named(short_streaks::check(&[1, 0, 1, 1, 1, 0, 1, 1], 2, scratch)), [2, 3, 4]);
    assert_eq!(named(one_at_a_time::check(&[(0, 2), (7, 9), (2, 4), (5, 8)], scratch)), [1, 3]);
    let failure = no_gap_twice::check(&[0, 1, 20, 5, 21], scratch).unwrap_err();
    assert_eq!(failure.reason().to_string(), "marks[2] - marks[0] and marks[4] - marks[1] are both 20");
}

#[test]
fn long_paths_need_no_stack() {
    const N: u32 = 500_000;
    let check = || {
        let chain: Vec<u32> = (1..=N).map(|node| (node + 1).min(N)).collect();
        let ring: Vec<(u32, u32)> = (1..=N).map(|node| (node % N + 1, node)).collect();
        hierarchy(&chain, 1) && one_ring(&ring)
    };
    assert!(std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap());
}
