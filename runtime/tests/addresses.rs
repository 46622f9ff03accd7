//! Whole checkers where the width of a pointer matters. CI runs these with 32 bits too.

use arcwright::{Scratch, Undecided, constraint, view};

#[constraint]
fn all_differ(rows: &[&[i64]]) {
    ensure(rows.flatten().distinct());
}

#[constraint]
fn few_sums(xs: &[i64]) {
    ensure(product(xs, xs).count_distinct(|(a, b)| a + b) < 2 * xs.len());
}

#[constraint]
fn short_runs(xs: &[u8]) {
    ensure((path(xs) + loops(xs)).arcs(|a, b| a == b).cc().all(|run| run.len() <= 2));
}

/// Runs `check` on exactly `words` words, at each address that they can have.
fn at_every_address(words: usize, check: impl Fn(&mut Scratch<'_>) -> Result<bool, Undecided>) {
    let mut storage = vec![0_u128; words / 2 + 2];
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut storage);
    for offset in (0..16).step_by(align_of::<u64>()) {
        let words = bytemuck::cast_slice_mut(&mut bytes[offset..][..8 * words]);
        assert_eq!(check(&mut Scratch::fixed(words)), Ok(true), "at {offset}");
    }
}

#[test]
fn scratch_may_start_anywhere() {
    for len in [1, 2, 3, 40] {
        let xs: Vec<i64> = (0..len).map(|x| x << 50).collect();
        let rows = [&xs[..1], &xs[1..]];
        at_every_address(all_differ::scratch_len(&rows), |scratch| all_differ::holds(&rows, scratch));
        at_every_address(few_sums::scratch_len(&xs), |scratch| few_sums::holds(&xs, scratch));
    }
}

#[test]
fn the_longest_collection_overflows_no_size() {
    let longest = view(u32::MAX as usize - 1, |_| 0);
    assert!(short_runs::scratch_len(longest) >= 1 << 29);
    assert_eq!(
        short_runs::holds(longest, &mut Scratch::fixed(&mut [0; 64])),
        Err(Undecided::ScratchTooSmall)
    );
}
