//! Each row of the table of penalties, on instances whose figures are worked out by hand.

use std::ops::ControlFlow;

use arcwright::{Cmp, Failure, FailureKind, Scratch, Violation, constraint};

pub type Visit<'v> = &'v mut dyn FnMut(&Violation<'_>) -> ControlFlow<()>;

/// The penalties of the violations, in order. It holds every service to them, on exactly `words` words.
pub fn penalties(
    words: usize,
    holds: &dyn Fn(&mut Scratch<'_>) -> bool,
    penalty: &dyn Fn(&mut Scratch<'_>) -> Result<u64, Failure>,
    list: &dyn Fn(&mut Scratch<'_>, Visit<'_>) -> Result<(), Failure>,
) -> Vec<u64> {
    let mut dirty = vec![0xA5A5_A5A5_A5A5_A5A5; words];
    let first = |scratch: &mut Scratch<'_>, most: usize| {
        let mut found = Vec::new();
        list(scratch, &mut |violation| {
            found.push((violation.penalty(), violation.to_string()));
            if found.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
        .unwrap();
        found
    };
    let scratch = &mut Scratch::fixed(&mut dirty);
    let all = first(scratch, usize::MAX);
    assert_eq!(first(&mut Scratch::new(), usize::MAX), all);
    assert_eq!(first(scratch, 2), all[..all.len().min(2)]);
    let total = all.iter().fold(0_u64, |total, (penalty, _)| total.saturating_add(*penalty));
    assert_eq!((penalty(scratch), penalty(&mut Scratch::new())), (Ok(total), Ok(total)), "{all:?}");
    assert_eq!(holds(scratch), all.is_empty());
    all.into_iter().map(|(penalty, _)| penalty).collect()
}

macro_rules! penalties_of {
    ($name:ident($($argument:expr),*)) => {
        $crate::penalties::penalties(
            $name::scratch_len($($argument),*),
            &|scratch| $name::holds($($argument,)* scratch) == Ok(true),
            &|scratch| $name::penalty($($argument,)* scratch),
            &|scratch, visit| $name::for_each_violation($($argument,)* scratch, visit),
        )
    };
}
pub(crate) use penalties_of;

/// Rows of `name(parameters) { statements } (arguments) => [penalties], ..;`.
macro_rules! priced {
    ($($name:ident $parameters:tt $body:tt $(($($argument:expr),*) => $expected:expr),+;)+) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn planned $parameters $body
            #[constraint(literal)]
            fn literal $parameters $body
            $(
                let expected: &[u64] = &$expected;
                assert_eq!(penalties_of!(planned($($argument),*)), expected);
                assert_eq!(penalties_of!(literal($($argument),*)), expected);
            )+
        }
    )+};
}

#[constraint]
fn at_most(xs: &[i32], most: i32) {
    require(most >= 0);
    ensure(xs.all(|x| x <= most));
}

fn is_even(x: i32) -> bool {
    x % 2 == 0
}

priced! {
    comparisons(a: i32, b: i32) { ensure(a <= b); ensure(a < b); ensure(a == b); ensure(b > a); ensure(a != 7); }
        (7, 3) => [4, 5, 4, 5, 1], (3, 3) => [1, 1], (1, 3) => [2];
    an_operator_given_at_run_time(op: Cmp, a: i32) { ensure(op.holds(a, 3)); }
        (Cmp::Lt, 5) => [3], (Cmp::Eq, -1) => [4], (Cmp::Ne, 3) => [1], (Cmp::Ge, 3) => [];
    a_penalty_saturates(a: u64, b: i64) { ensure(a * a <= b * 2); ensure(a <= b); }
        (u64::MAX, -5) => [u64::MAX, u64::MAX], (3, 2) => [5, 1];
    other_conditions(xs: &[i32], ys: &[i32], f: f64) {
        ensure(xs.contains(9) && xs.equals(ys) && xs < ys && xs.is_empty() && f <= 1.0);
        ensure((10..20).contains(xs.len()) && (xs.first(), xs.last()) == (0, 0) && is_even(xs.first()));
    }
        (&[5, 4, 3], &[1, 1, 1], 9.5) => [1; 8];
    negations_go_inward(xs: &[i32], a: i32) { ensure(!(a > 3)); ensure(!xs.any(|x| x > 3)); ensure(!xs.all(|x| x > 3)); }
        (&[5, 9], 7) => [4, 2, 6, 2], (&[], 0) => [1];
    each_part_that_fails(rows: &[&[i32]], strict: bool) {
        for row in rows {
            ensure(row.all(|x| 0 <= x && x <= 5));
            if strict { ensure(row.len() == 1); } else { ensure(row.len() <= 2); }
        }
    }
        (&[&[-2, 3, 9][..], &[6]], true) => [2, 4, 1, 2], (&[&[1, 1, 1][..]], false) => [1];
    named_conditions(xs: &[i32], a: i32) {
        let (small, listed) = (|x| x <= 5 && x % 2 == 0, 4);
        let (has, both) = (xs.contains(listed), 0);
        let fine = a >= 3 && xs.contains(listed);
        ensure(xs.all(small) && small(a + both) && fine && has);
    }
        (&[9], 1) => [4, 1, 1, 2, 1, 1];
    the_least_alternative(a: i32, b: i32) { ensure(a <= 0 || b <= 0 && b <= 1); ensure(implies(a > 2, b == 0)); }
        (9, 3) => [5, 3], (4, 30) => [4, 2], (0, 5) => [];
    any_of_some_items(xs: &[i32], ys: &[i32]) {
        ensure(xs.any(|x| x >= 10));
        ensure(xs.filter(|x| x < 5).any(|x| x == 7));
        ensure(xs.chain(ys).any(|x| x == 20));
        ensure(ys.all(|y| xs.any(|x| x == y)));
    }
        (&[1, 3, 8], &[6, 12, 3, -4]) => [2, 4, 8, 2, 4, 5], (&[], &[]) => [1, 1, 1], (&[], &[15]) => [1, 1, 5, 1];
    an_alternative_that_is_a_call(xs: &[i32], a: i32) { ensure(at_most(xs, 2) || a == 0); }
        (&[3, 5], 9) => [4], (&[3, 5], 2) => [2];
    no_arc(xs: &[i32]) { ensure(clique(xs, Lt).arcs(|a, b| a == b).narc() == 0); }
        (&[4, 4, 1, 4]) => [1; 3], (&[1, 2]) => [];
    all_arcs(xs: &[i32]) { ensure(path(xs).arcs(|a, b| a <= b && b < 9).narc() == xs.len() - 1); }
        (&[5, 1, 20, 10]) => [1; 3], (&[]) => [1], (&[1]) => [];
    all_windows(xs: &[i32]) { ensure(path(xs, 2 + 1).arcs(|w| w.all(|x| x > 0)).narc() >= xs.len() - 2); }
        (&[0, 0, 1, 1, 1]) => [1; 2], (&[0]) => [];
    some_arcs(xs: &[i32], k: i32) { ensure(each(xs).arcs(|x| x > 0).narc() == k); ensure(xs.count(|x| x > 0) == 0); }
        (&[1, 1, 1, 0], 1) => [2, 3];
    greatest_and_least(xs: &[i32], k: i32) { ensure(xs.max() <= k); ensure(0 < xs.min_or(k)); ensure(xs.max_or(0) >= 9); }
        (&[5, -1, 7, 0], 4) => [1, 3, 2, 1, 2];
    an_extreme_of_no_item(xs: &[i32], k: i32) { ensure(xs.min_or(k) >= 3); }
        (&[], 1) => [2], (&[], 3) => [];
    extremes_of_rows(rows: &[&[i32]]) { ensure(rows.flatten().max() <= 1); ensure(rows.max(|r| r.max()) <= 1); }
        (&[&[2, 4][..], &[0, 3]]) => [1, 3, 2, 3, 2];
    runs(xs: &[i32], k: i32) {
        let runs = (path(xs) + loops(xs)).arcs(|a, b| a == 1 && b == 1);
        ensure(runs.max_ncc() <= k && runs.min_ncc() >= 2);
    }
        (&[1, 1, 1, 0, 1, 0, 1, 1, 1, 1], 2) => [1, 2, 1], (&[0], 2) => [2];
    classes(xs: &[i32]) { ensure(clique(xs).arcs(|a, b| a == b).max_nscc() <= 1); }
        (&[4, 2, 4, 2, 4, 9]) => [2, 1];
    circuits_and_degrees(next: &[i32]) {
        let g = clique(next).arcs(|a, b| a == b.key());
        ensure(g.max_nscc() <= 1 && g.max_id() < 2 && g.min_od() >= 1);
    }
        (&[2, 3, 1, 5, 4, 1, 1, 8]) => [2, 1, 2, 1], (&[0]) => [1];
    components_of_a_graph_with_a_long_description(xs: &[i32], ys: &[i32]) {
        ensure(path(xs.chain(ys).sorted().chunk_by(|a, b| a > b)).arcs(|a, b| a.equals(b)).max_nscc() <= 0);
    }
        (&[0, 1, 4, 4], &[0, 3]) => [1; 4];
    degrees_in_a_product(xs: &[i32], ys: &[i32]) { ensure(product(xs, ys).arcs(|x, y| x == y).max_id() <= 1); }
        (&[1, 1, 1, 2, 3, 3], &[3, 2, 1]) => [1, 2];
    repeats(xs: &[i32]) { ensure(xs.distinct()); ensure(xs.skip(1).filter(|x| x > 2).distinct(|x| (x % 2, x / 10))); }
        (&[4, 2, 4, 2, 4, 6]) => [1; 5];
    repeated_rows(rows: &[&[i32]]) { ensure(rows.distinct()); }
        (&[&[1, 2][..], &[3], &[1, 2], &[1, 2]]) => [1; 2];
    repeated_sums(xs: &[i32]) { ensure(clique(xs, Lt).distinct(|(a, b)| b - a)); }
        (&[0, 1, 2, 3]) => [1; 3];
    an_automaton(xs: &[i32]) {
        let mut ones = 0;
        #[automaton(start = Off, accept = [Off])]
        for x in xs {
            match (state, x) {
                (Off, 0) => Off,
                (Off, 1) if ones < 2 => { ones += 1; On }
                (On, 0) => Off,
                (On, 7) => break,
            }
        }
        ensure(ones == 0 && xs.len() <= 5);
    }
        (&[1, 1, 0]) => [1], (&[1, 1, 1, 1]) => [1; 3], (&[5, 5, 0, 1, 0, 0, 0]) => [1, 1, 2],
        (&[1, 0, 1]) => [1, 2], (&[1, 0, 1, 0, 1]) => [1], (&[1, 7, 5]) => [1], (&[0]) => [];
    arrays_start_afresh(xs: &[i32]) {
        let mut seen = counters(0);
        #[automaton(start = New, accept = [New])]
        for x in xs {
            match state {
                New if seen[x] == 0 => { seen[x] = 1; New }
            }
        }
    }
        (&[1, 2, 1, 2, 2]) => [1; 2];
    calls(rows: &[&[i32]], most: i32) { for row in rows { ensure(at_most(row, most), weight = row.len()); } }
        (&[&[1, 5, 4][..], &[], &[9]], 2) => [9, 6, 7], (&[&[1][..]], -3) => [3];
    a_penalty_of_its_own(xs: &[i32]) { for x in xs { ensure(x > 0 && x > 1, penalty = -x * 10, weight = 2); } }
        (&[-3, 5, 0, 1]) => [60, 2, 2];
    a_penalty_outside_loops(a: i32, b: i32) { ensure(a > 0 && b > 0, "both", penalty = 7); }
        (0, 0) => [7];
    weights(xs: &[i32], w: i32) { ensure(xs.distinct(), weight = w); ensure(xs.all(|x| x < 3), "small", weight = 10); }
        (&[1, 4, 1], 5) => [5, 20], (&[1, 1], -2) => [1];
    what_is_undefined_after_a_failure_counts_nothing(keys: &[i32], xs: &[i32]) {
        ensure(keys.all(|k| k <= xs.len() && xs.at(k) <= 0));
        ensure(keys.all(|k| k < xs.filter(|x| x > 50).max()));
        ensure(xs.len() == 0);
    }
        (&[5, 1, 3, 2], &[10, 20]) => [3, 10, 1, 20, 2];
    the_form_named_penalty(xs: &[i32]) {
        #[form(whole)] { ensure(xs.count(|x| x > 0) == 0); }
        #[form(penalty)] { ensure(xs.all(|x| x <= 0)); }
    }
        (&[3, 0, 4]) => [3, 4];
    the_form_so_marked(xs: &[i32]) {
        #[form(whole)] { ensure(xs.count(|x| x > 0) == 0); }
        #[form(each, penalty)] { ensure(xs.all(|x| x <= 0)); }
    }
        (&[3, 0, 4]) => [3, 4];
    or_else_the_first(xs: &[i32]) {
        #[form(slow)] { ensure(xs.all(|a| xs.all(|b| a * b <= 10 + a % 1))); }
        #[form(fast)] { ensure(xs.all(|a| a * a <= 10)); }
    }
        (&[3, 4]) => [2, 2, 6];
    each_failing_step(xs: &[i32]) {
        let mut stock = 0;
        for x in xs {
            stock += 12 / x;
            ensure(stock >= 0, "{stock} in stock");
        }
        ensure(stock == 0);
    }
        (&[4, -2, -12, 1]) => [3, 4, 8], (&[-4, 0, -1]) => [3];
    steps_up_to_a_break(xs: &[i32]) {
        for x in xs {
            if x == 0 { break; }
            match x { 1..=5 => continue, _ => ensure(x <= 5) }
        }
    }
        (&[7, 2, 9, 0, 20]) => [2, 4];
    options_and_indices(xs: &[Option<i32>], caps: &[i32]) {
        for (nth, x) in xs.iter().enumerate() {
            if let Some(x) = x { ensure(x <= caps[nth], "{x} at {nth}"); }
        }
    }
        (&[Some(5), None, Some(9), Some(1)], &[3, 0, 4]) => [2, 5];
    groups(xs: &[i32]) { for (_, own) in xs.group_by(|x| x % 10) { ensure(own.sum() <= 20); } }
        (&[11, 2, 21, 13, 12, 13]) => [12, 6];
}

#[test]
fn an_invalid_instance_has_no_penalty_and_lists_only_its_restrictions() {
    #[constraint]
    fn shares(xs: &[i32], by: i32) {
        require(by > 0 && xs.all(|x| x >= 0));
        require(xs.all(|x| x % by == 0));
        ensure(xs.len() == 0);
    }

    let failure = shares::penalty(&[-1, 4, -6], 0, &mut Scratch::new()).unwrap_err();
    assert_eq!(Err(failure), shares::check(&[-1, 4, -6], 0, &mut Scratch::new()));
    let report = shares::violations(&[-1, 4, -6], 0).unwrap();
    assert!(report.iter().all(|violation| violation.failure().kind() == FailureKind::Invalid));
    assert!(report.iter().map(|violation| violation.penalty()).eq([1, 1, 6]));
}

#[test]
fn an_undefined_instance_or_weight_is_an_error() {
    #[constraint]
    fn ratio(a: i32, b: i32, c: i32) {
        ensure(a / b <= 1, weight = 10 / c);
    }

    let kind = |a, b, c| ratio::penalty(a, b, c, &mut Scratch::new()).map_err(|failure| failure.kind());
    assert_eq!([kind(4, 0, 1), kind(4, 1, 0)], [Err(FailureKind::Undefined); 2]);
    assert_eq!([kind(4, 1, 5), kind(1, 1, 0)], [Ok(6), Ok(0)]);
    assert_eq!(ratio::violations(4, 0, 1).unwrap_err().kind(), FailureKind::Undefined);
}

#[test]
fn every_short_scratch_gives_the_true_list_or_says_so() {
    #[constraint]
    fn varied(xs: &[i32]) {
        ensure(xs.all(|x| x < 50));
        ensure(xs.distinct() && xs.all(|x| xs.count(|y| y % 7 == x % 7) <= 5));
    }

    let xs: Vec<i32> = (0..60).map(|nth| nth * nth % 53).collect();
    let whole = varied::violations(&xs).unwrap();
    for words in (0..varied::scratch_len(&xs)).step_by(7) {
        let mut listed = Vec::new();
        let outcome =
            varied::for_each_violation(&xs, &mut Scratch::fixed(&mut vec![!0; words]), |violation| {
                listed.push(violation.to_string());
                ControlFlow::Continue(())
            });
        assert!(whole.iter().zip(&listed).all(|(violation, text)| violation.to_string() == *text));
        let expected = if listed.len() == whole.len() { Ok(()) } else { Err(FailureKind::ScratchTooSmall) };
        assert_eq!(outcome.map_err(|failure| failure.kind()), expected);
    }
}

#[test]
fn integers_have_their_excess_beside_values_of_other_types() {
    use std::time::Duration;

    struct Shift {
        nurse: &'static str,
        hours: u8,
        most: u8,
        length: Duration,
    }

    #[constraint]
    fn fair(shifts: &[Shift], longest: Duration) {
        ensure(shifts.all(|s| s.hours <= s.most) && shifts.max(|s| s.hours) <= shifts.first().most);
        ensure(shifts.distinct(|s| s.nurse) && shifts.max(|s| s.length) <= longest);
        for (nurse, own) in shifts.group_by(|s| s.nurse) {
            let (length, hours) = (own.sum(|s| s.length), own.sum(|s| s.hours));
            ensure(
                length <= longest,
                "{nurse} works {length:?} or {hours} hours",
                weight = own.sum(|s| s.most),
            );
        }
    }

    let shift =
        |(nurse, hours, most)| Shift { nurse, hours, most, length: Duration::from_secs(hours.into()) };
    let (shifts, longest) =
        ([("Ada", 9, 5), ("Bo", 7, 8), ("Ada", 12, 10)].map(shift), Duration::from_secs(8));
    assert_eq!(penalties_of!(fair(&shifts, longest)), [4, 2, 4, 2, 7, 1, 1, 1, 15]);
    let report = fair::violations(&shifts, longest).unwrap().to_string();
    assert!(report.lines().last().unwrap().starts_with("fair: Ada works 21s or 21 hours: "), "{report}");
}
