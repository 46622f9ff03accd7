//! The methods of Rust's slices and iterators, each against Rust's own.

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
