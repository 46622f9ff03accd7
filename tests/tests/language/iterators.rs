//! The methods of Rust's slices and iterators, each against Rust's own.

use std::collections::{BTreeSet, HashSet};

use crate::harness::{Answer, Undefined, answer};

struct Week {
    days: Vec<i32>,
}

/// Rows of `name => expression;`, which is both a description and plain Rust, of `xs`, `week.days` and `k`.
macro_rules! as_in_rust {
    (|$xs:ident, $week:ident, $k:ident| $($name:ident => $figure:expr;)+) => {$(
        #[test]
        fn $name() {
            #[arcwright::constraint]
            fn planned(#[out] figure: i64, $xs: &[i32], $week: &Week, $k: usize) {
                ensure(($figure) as i64 == figure);
            }
            #[arcwright::constraint(literal)]
            fn literal(#[out] figure: i64, $xs: &[i32], $week: &Week, $k: usize) {
                ensure(($figure) as i64 == figure);
            }
            let mut random = fastrand::Rng::with_seed(3);
            for round in 0..200 {
                let $week = &Week { days: (0..round % 9).map(|_| random.i32(-1..3)).collect() };
                let ($xs, $k) = (&$week.days[..], random.usize(1..5));
                let wanted = Answer::Figure(($figure) as i64);
                let words = planned::scratch_len(0, $xs, $week, $k);
                assert_eq!(answer(words, |scratch| planned::eval($xs, $week, $k, scratch)), wanted, "{:?} {}", $xs, $k);
                let words = literal::scratch_len(0, $xs, $week, $k);
                assert_eq!(answer(words, |scratch| literal::eval($xs, $week, $k, scratch)), wanted, "{:?} {}", $xs, $k);
            }
        }
    )+};
}

as_in_rust! { |xs, week, k|
    copied => xs.iter().copied().filter(|&x| x > 0).count();
    enumerate => xs.iter().filter(|&&x| x != 0).enumerate().skip(1).map(|(i, &x)| i as i32 * x).sum::<i32>();
    windows_of_two => xs.windows(2).map(|w| (w[1] - w[0]).abs()).sum::<i32>();
    windows => xs.windows(k).filter(|w| w.iter().sum::<i32>() > w[0]).count();
    windows_of_an_attribute => week.days.windows(k).filter(|w| w[k - 1] > 0).count();
    chunks => xs.chunks(k).enumerate().map(|(i, c)| (i + 1) * c.len() * c.iter().filter(|&&x| x > 0).count()).sum::<usize>();
    chunks_exact => week.days.chunks_exact(k).map(|c| c[k - 1] + 7).sum::<i32>();
    step_by => xs.iter().skip(1).step_by(k).sum::<i32>() + (0..10).step_by(k).sum::<i32>();
    chunk_by => xs.chunk_by(|a, b| a <= b).enumerate().map(|(i, run)| (i + run.len()) as i32 * run[0]).sum::<i32>();
    take_while => xs.iter().take_while(|&&x| x >= 0).count() + 10 * xs.iter().skip_while(|&&x| x < 2).count();
    is_sorted => xs.is_sorted() as i32 + 2 * xs.is_sorted_by_key(|x| -x) as i32 + 4 * xs.is_sorted_by(|a, b| a < b) as i32;
    affixes => xs.starts_with(&[0, 1]) as i32 + 2 * xs.ends_with(&[2]) as i32 + 4 * xs.iter().eq(xs.iter().rev()) as i32;
    collect => xs.iter().map(|x| x + 1).collect::<Vec<_>>().windows(2).filter(|w| w[0] < w[1]).count();
}

figures! {
    windows_of_no_items(xs: &[i32], k: i32) { xs.windows(k).len() } (&[1], 0) => Undefined, (&[1], -1) => Undefined, (&[1], 3) => 0;
    chunks_of_no_items(xs: &[i32], k: u64) { xs.chunks(k).sum(|c| c.sum()) } (&[1], 0) => Undefined, (&[1, 2], u64::MAX) => 3;
}

as_in_rust! { |xs, week, k|
    position => xs.iter().position(|&x| x == 2).map_or(-1, |i| i as i64) + 100 * (xs.iter().position(|&x| x > 0) == Some(0)) as i64;
    position_in_a_view => xs.iter().skip(1).filter(|&&x| x != 0).position(|&x| x < 0).unwrap_or(77);
    rposition => xs.iter().rposition(|&x| x == 1).unwrap_or(50);
    get => xs.get(k).copied().unwrap_or(9) + 10 * week.days.get(k + 1).map_or(8, |&x| x) + 100 * xs.iter().skip(1).nth(k).map_or(7, |&x| x);
    get_a_range => xs.get(1..k).map_or(-9, |part| part.iter().sum::<i32>());
    ends => xs.first().map_or(5, |&x| x) + 10 * xs.iter().skip(2).next_back().map_or(6, |&x| x);
    filter_map => xs.iter().filter_map(|&x| if x > 0 { Some(x * x) } else { None }).enumerate().map(|(i, x)| i as i32 * x).sum::<i32>();
    filter_map_of_a_look_up => xs.iter().filter_map(|&x| week.days.get((x + 1) as usize)).sum::<i32>();
    find_map => xs.windows(2).find_map(|w| (w[0] > w[1]).then_some(w[0] - w[1])).unwrap_or(-1);
    first_of_the_least => xs.iter().enumerate().min_by_key(|(_, x)| x.abs()).map_or(99, |(i, _)| i);
    last_of_the_greatest => xs.iter().enumerate().filter(|(_, x)| **x < 2).max_by_key(|(_, x)| x.abs()).map_or(99, |(i, _)| i);
    best_by_two_keys => xs.iter().enumerate().max_by_key(|&(i, &x)| (x, i % 2)).map_or(99, |(i, _)| i);
    best_by_an_order => xs.iter().enumerate().min_by(|a, b| a.1.cmp(b.1)).map_or(99, |(i, _)| i);
    size_of_a_set => xs.iter().collect::<HashSet<_>>().len();
    items_of_a_set => { let seen: BTreeSet<_> = xs.iter().map(|x| x * x).collect(); seen.iter().enumerate().map(|(i, x)| (i as i32 + 1) * x).sum::<i32>() };
    open_ranges => xs.iter().zip(1..).map(|(x, nth)| x * nth).sum::<i32>() + (k..).zip(xs).filter(|(i, x)| (4..).contains(i) && (..1).contains(*x)).count() as i32;
    range_of_floats => xs.iter().filter(|&&x| (0.0..1.0).contains(&(x as f64 / 2.0))).count();
}
