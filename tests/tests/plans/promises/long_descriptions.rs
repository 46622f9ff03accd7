//! A value that is used again and again is written out once, so these compile, and quickly.

use arcwright::{Monitor, Scratch, constraint};
use fastrand::Rng;

promises! { |xs, rows, k|
    ten_steps: "1" => xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(k))))))))));
    ten_steps_from_each: "n" => xs.count(|x| xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(xs.at(x)))))))))) == x);
    through_the_rows: "n" => rows.at(rows.at(rows.at(rows.at(rows.at(rows.at(k).len()).len()).len()).len()).len()).sum();
}

#[test]
fn a_counter_with_many_conditional_updates() {
    #[constraint]
    fn scored(#[out] total: i64, xs: &[i64]) {
        let mut score = 0;
        #[automaton(start = On, accept = [On])]
        for x in xs {
            match state {
                On => {
                    if x % 2 == 0 {
                        score = max(score - 1, x);
                    }
                    if x > 1 {
                        score += 2;
                    }
                    if x % 4 == 0 {
                        score = max(score - 1, x);
                    }
                    if x > 3 {
                        score += 1;
                    }
                    if x % 6 == 0 {
                        score = max(score - 1, x);
                    }
                    if x > 5 {
                        score += 3;
                    }
                    if x % 8 == 0 {
                        score = max(score - 1, x);
                    }
                    if x > 7 {
                        score += 2;
                    }
                    if x % 10 == 0 {
                        score = max(score - 1, x);
                    }
                    if x > 9 {
                        score += 1;
                    }
                    if x % 12 == 0 {
                        score = max(score - 1, x);
                    }
                    if x > 11 {
                        score += 3;
                    }
                    if x % 14 == 0 {
                        score = max(score - 1, x);
                    }
                    if x > 13 {
                        score += 2;
                    }
                    if x % 16 == 0 {
                        score = max(score - 1, x);
                    }
                    if x > 15 {
                        score += 1;
                    }
                    On
                }
            }
        }
        ensure(score == total);
    }
    let step = |score: i64, &x: &i64| {
        (0..16).fold(score, |score, n| match n % 2 {
            0 if x % (n + 2) == 0 => (score - 1).max(x),
            1 if x > n => score + n % 3 + 1,
            _ => score,
        })
    };
    let mut random = Rng::with_seed(8);
    for len in 0..40 {
        let xs: Vec<i64> = (0..len).map(|_| random.i64(-5..20)).collect();
        let (total, mut monitor) = (xs.iter().fold(0, step), scored::monitor());
        monitor.push_slice(&xs);
        assert_eq!(scored::eval(&xs, &mut Scratch::new()), Ok(total));
        assert_eq!(scored::check_form(1, total, &xs, &mut Scratch::new()), Ok(()));
        assert_eq!(monitor.finish(&mut Scratch::new()), Ok(total));
    }
}

#[test]
fn a_value_that_is_rebound_many_times() {
    #[constraint]
    fn stepped(#[out] last: i64, first: i64) {
        let step = |n| if n % 2 == 0 { n / 2 } else { 3 * n + 1 };
        let four_steps = |n| step(step(step(step(n))));
        ensure(four_steps(four_steps(four_steps(first))) == last);
    }
    for first in 1..50 {
        let last = (0..12).fold(first, |n, _| if n % 2 == 0 { n / 2 } else { 3 * n + 1 });
        assert_eq!(stepped::eval(first, &mut Scratch::new()), Ok(last));
    }
}
