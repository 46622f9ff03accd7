//! A range of numbers takes time and scratch by its length, which the input's size need not bound.

use arcwright::{Scratch, Undecided, constraint};

promises! { |xs, rows, k|
    up_to_an_argument: "values" => (0..=k).sum(|t| t * t % 3);
    a_count_at_each_time: "n log n * values" => (0..k).max_or(0, |t| xs.count(|x| x <= t && t < x + 2));
    up_to_each_item: "n * values" => xs.sum(|x| (1..=x).count(|d| d * d > x));
    up_to_the_greatest: "n log n * values" => (0..=xs.max_or(0)).count(|v| xs.contains(v));
    up_to_a_sum: "n * values" => (0..xs.sum()).count(|v| v % 2 == 0);
    up_to_a_length: "n log n" => (1..=xs.len()).count(|v| xs.contains(v));
    up_to_a_square: "n^2" => (0..xs.len() * xs.len()).count(|v| xs.at(v / xs.len() + 1) > 0);
    bounded_by_a_restriction: "n log n" if k <= xs.len() => (1..=k).count(|v| xs.contains(v));
    written_out: "n" => (0..24).sum(|hour| xs.count(|x| x * hour > 5));
}

// The description bounds each of these, so `scratch_len` is small.
promises! { |xs, rows, k|
    as_long_as_all_rows: "n log n" => (0..rows.flatten().len()).count_distinct(|i| i / 2);
    up_to_a_residue: "n log n" => xs.flat_map(|x| (0..=x.rem_euclid(3))).count_distinct();
    cut_off: "n log n" => xs.flat_map(|x| (x..min(x + 3, k))).count_distinct();
    around_each_item: "n log n" => xs.flat_map(|x| (x - 1..=x + 1)).count_distinct();
    as_long_as_an_argument: "n log n * values" => xs.flat_map(|x| (x..x + k)).count_distinct();
    looked_up_in_a_row: "n * values" => (0..=k).any(|v| rows.first().contains(v)) as i64;
    keys_of_paths: "n log n" => path(xs).arcs(|a, b| a <= b).path_length(k).count_distinct(|p| p.sum());
    a_graph_on_one_window: "n^2" => clique(path(xs, rows.len() + 1).at(k)).arcs(|a, b| a < b).ncc();
}

#[test]
fn narrow_ends_bound_the_scratch() {
    struct Booking {
        from: i8,
        until: i8,
    }
    #[constraint]
    fn apart(bookings: &[Booking]) {
        ensure(bookings.flat_map(|booking| (booking.from..=booking.until)).distinct());
    }
    #[constraint]
    fn covered(#[out] count: i64, lengths: &[u8]) {
        ensure(lengths.flat_map(|length| (0..length)).count_distinct() == count);
    }
    let widest = [Booking { from: i8::MIN, until: i8::MAX }, Booking { from: 0, until: 0 }];
    let (first, second) = (apart::scratch_len(&widest), covered::scratch_len(0, &[u8::MAX; 2]));
    assert!(first.max(second) < 1 << 16, "{first} and {second} words");
    assert_eq!(apart::holds(&widest, &mut Scratch::fixed(&mut vec![0; first])), Ok(false));
    assert_eq!(covered::eval(&[u8::MAX; 2], &mut Scratch::fixed(&mut vec![0; second])), Ok(255));
}

const TOO_LONG: i64 = 1 << 40;

#[test]
fn a_range_that_is_too_long_gives_no_key() {
    #[constraint]
    fn rule(xs: &[i64], days: i64) {
        require(days > 0 && xs.len() > 0);
        ensure(xs.at((0..days).len() + 1 - days) == 7);
    }
    assert_eq!(rule::holds(&[7], 5, &mut Scratch::new()), Ok(true));
    assert_eq!(rule::holds(&[7], TOO_LONG, &mut Scratch::new()), Err(Undecided::Undefined));
}

#[test]
fn a_range_that_is_not_reached_may_be_too_long() {
    #[constraint]
    fn rule(xs: &[i64], days: i64) {
        ensure(xs.all(|x| x < (0..days).len()));
        ensure(xs.all(|x| x < (0..days).sum()));
    }
    assert_eq!(rule::holds(&[0_i64; 0], TOO_LONG, &mut Scratch::new()), Ok(true));
    assert_eq!(rule::holds(&[1], TOO_LONG, &mut Scratch::new()), Err(Undecided::Undefined));
}
