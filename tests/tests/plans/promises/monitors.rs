//! Every clause that docs/monitors.md allows beside an automaton leaves the declaration its monitor.

use arcwright::{Monitor, Scratch, constraint};
use fastrand::Rng;

macro_rules! monitored {
    (|$xs:ident, $allowed:ident, $m:ident, $rises:ident| $($name:ident $(if $given:expr)? => $clause:expr;)*) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn rule($xs: &[i64], $allowed: &[i64], $m: i64) {
                require($m > 0);
                $(require($given);)?
                let mut $rises = 0;
                #[automaton(start = On, accept = [On])]
                for (a, b) in path($xs) {
                    match (state, a < b) {
                        (On, true) => {
                            $rises += 1;
                            On
                        }
                        (On, false) => On,
                    }
                }
                ensure($clause);
            }
            let (mut random, mut verdicts, scratch) = (Rng::with_seed(4), Vec::new(), &mut Scratch::new());
            for _ in 0..200 {
                let (xs, m): (Vec<i64>, i64) = ((0..6).map(|_| random.i64(-1..5)).collect(), random.i64(1..4));
                let allowed = [0, 2, random.i64(2..5)];
                let (mut monitor, mut was_viable) = (rule::monitor(&allowed, m), true);
                for len in 0..=xs.len() {
                    let literal = rule::check_form(1, &xs[..len], &allowed, m, scratch).map_err(|failure| failure.kind());
                    assert_eq!(monitor.finish(scratch).map_err(|failure| failure.kind()), literal, "{len} of {xs:?}, {m}");
                    assert!(was_viable || literal.is_err(), "{len} of {xs:?}, {m}");
                    verdicts.push(literal.is_ok());
                    was_viable &= xs.get(len).is_some_and(|&x| monitor.push(x));
                }
            }
            assert!(verdicts.contains(&true) && verdicts.contains(&false));
        }
    )*};
}

monitored! { |xs, allowed, m, rises|
    a_remainder => xs.all(|x| x % m != 1);
    a_quotient => xs.sum(|x| x / m) <= rises;
    a_division_by_an_item => xs.any(|x| m.div_euclid(x) == 1);
    a_member_of_a_list => xs.all(|x| allowed.contains(x));
    a_look_up => xs.count(|x| allowed.at(x) > 0) <= m;
    a_count_in_another_list => xs.sum(|x| allowed.count(|y| y <= x)) <= 6;
    a_figure_of_another_list => xs.all(|x| x <= allowed.max());
    a_filter => xs.filter(|x| x > m).sum() < 6;
    a_key => xs.all(|x| x.key() % m != 0 || x > 0);
    both_ends => xs.len() == 0 || xs.first() + rises >= xs.last();
    the_first_in_a_loop => xs.all(|x| x >= xs.first());
    an_average => xs.sum() <= m * xs.len();
    a_branch => if m > 1 { xs.any(|x| x == m) } else { xs.count(|x| x < 0) == rises };
    a_restriction_on_the_stream if xs.all(|x| x % m >= 0) => rises < 2;
    a_restriction_with_scratch if allowed.distinct() => xs.count(|x| allowed.contains(x)) <= m;
}
