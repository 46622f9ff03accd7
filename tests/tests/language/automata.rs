//! Signatures, transitions, counters and final conditions.

use crate::harness::{Holds, Undefined, Violated};

const NONE: &[i32] = &[];

verdicts! {
    integer_letters_and_missing_transitions(xs: &[i32]) {
        #[automaton(start = Closed, accept = [Closed])]
        for x in xs {
            match (state, x) {
                (Closed, 1) => Open,
                (Open, 2..=4 | -1) => Open,
                (Open, 0) => Closed,
            }
        }
    } (NONE) => Holds, (&[1, 4, -1, 0]) => Holds, (&[1, 2]) => Violated, (&[1, 5, 0]) => Violated, (&[0]) => Violated;

    a_signature_of_several_parts(xs: &[i32]) {
        #[automaton(start = Rising, accept = [Falling])]
        for (a, b) in path(xs) {
            let even = b % 2 == 0;
            match (state, a.cmp(b), even) {
                (Rising, Less, _) | (_, Equal, _) => state,
                (_, Greater, true) => Falling,
            }
        }
    } (&[1, 5, 5, 4, 2]) => Holds, (&[1, 5, 3]) => Violated, (&[4, 2, 3]) => Violated, (&[1, 2]) => Violated;

    windows_as_letters(xs: &[i32], len: i64) {
        #[automaton(start = Light, accept = [Light, Heavy])]
        for window in path(xs, len) {
            match (state, window.sum() > 9) {
                (_, false) => Light,
                (Light, true) => Heavy,
            }
        }
    } (&[5, 5, 1, 9], 2) => Holds, (&[5, 5, 5], 2) => Violated, (&[5, 5, 5], 3) => Holds;

    parallel_collections_and_break(xs: &[i32], ys: &[u8]) {
        #[automaton(start = Tied, accept = [])]
        for (x, y) in xs.zip(ys) {
            match (state, x.cmp(y)) {
                (Tied, Equal) => Tied,
                (Tied, Less) => break,
            }
        }
    } (&[1, -1, 9], &[1, 0, 0]) => Holds, (&[1], &[1]) => Violated, (&[2, 0], &[1, 9]) => Violated;

    the_first_of_two_arms_wins(xs: &[i32], limit: i32) {
        let mut run = 0;
        #[automaton(start = Reading, accept = [Reading])]
        for x in xs {
            match (state, x == 0) {
                (Reading, false) if run < limit => { run += 1; Reading }
                (Reading, false) => Overrun,
                (Reading, true) => { run = 0; Reading }
                _ => state,
            }
        }
    } (&[1, 1, 0, 1], 2) => Holds, (&[1, 1, 1, 0], 2) => Violated;

    counters_are_updated_in_order(xs: &[i32], expected: i64) {
        let mut scale = 1;
        let mut total = 0;
        #[automaton(start = Reading, accept = [Reading])]
        for x in xs {
            match state {
                Reading => {
                    scale *= 10;
                    if x > 0 { total += scale * x; } else { total -= 1; }
                    Reading
                }
            }
        }
        ensure(total == expected);
    } (&[2, 0, 3], 3019) => Holds, (&[2], 2) => Violated;

    counters_do_not_wrap(xs: &[i64]) {
        let mut total = 0;
        #[automaton(start = Adding, accept = [Adding])]
        for x in xs {
            match state {
                Adding => { total += x; Adding }
            }
        }
        ensure(total > 0);
    } (&[i64::MAX, i64::MAX]) => Holds, (&[i64::MIN, i64::MIN, i64::MAX]) => Violated;

    an_array_of_counters(xs: &[i64], least: i64) {
        let mut seen = counters(0);
        #[automaton(start = Counting, accept = [Counting])]
        for x in xs {
            match state {
                Counting if seen[x] < 2 => { seen[x] += 1; Counting }
            }
        }
        ensure(seen.len() == 2 && seen.sum() == xs.len() && seen.first().key() == least);
    } (&[i64::MAX, i64::MIN, i64::MAX], i64::MIN) => Holds, (&[7, 3], 7) => Violated, (&[3, 7, 7, 7], 3) => Violated;

    the_final_condition_reads_the_state(xs: &[i32], odd: bool) {
        #[automaton(start = Even, accept = [Even, Odd])]
        for x in xs {
            match (state, 6 / x > 0) {
                (Even, true) => Odd,
                (Odd, true) => Even,
                (_, false) => state,
            }
        }
        ensure((state == Odd) == odd);
    } (&[1, -1], true) => Holds, (&[1, 1], true) => Violated, (NONE, false) => Holds, (&[0], false) => Undefined;
}
