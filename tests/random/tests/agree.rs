//! The planned checker, the literal one and the naive evaluator agree on random descriptions.

use arcwright::{Cmp, Failure, FailureKind, Int, Scratch, constraint};
use arcwright_random::evaluate::Stop;
use arcwright_random::generate::description;
use arcwright_random::instance::Instance;

const INSTANCES: usize = 150;

pub struct Item<T> {
    pub a: T,
    pub b: T,
    pub c: T,
}

type Eval<T> = fn(&[Item<T>], &[Item<T>], T, i64, Cmp, &mut Scratch) -> Result<i64, Failure>;
type ScratchLen<T> = fn(&[Item<T>], &[Item<T>], T, i64, Cmp) -> usize;

fn agree<T: Int + Into<i128>>(seed: u64, checkers: [(Eval<T>, ScratchLen<T>); 2]) {
    let (description, mut rng) = (description(seed), fastrand::Rng::with_seed(seed));
    for _ in 0..INSTANCES {
        let instance = Instance::draw(&mut rng, T::MIN.into(), T::MAX.into());
        let narrow = |value: i128| T::try_from(value).ok().unwrap();
        let [xs, ys] = [&instance.xs, &instance.ys].map(|items| {
            items.iter().map(|item| item.map(narrow)).map(|[a, b, c]| Item { a, b, c }).collect::<Vec<_>>()
        });
        let (k, m, ctr) = (narrow(instance.k), instance.m as i64, Cmp::ALL[instance.ctr]);
        let context = || format!("{description}\n{instance:?}");
        let [planned, literal] = checkers.map(|(eval, scratch_len)| {
            let words = scratch_len(&xs, &ys, k, m, ctr);
            assert!(words < 1 << 24, "{words} words for {}", context());
            eval(&xs, &ys, k, m, ctr, &mut Scratch::fixed(&mut vec![rng.u64(..); words]))
                .map(i128::from)
                .map_err(|failure| {
                    assert!(!failure.to_string().is_empty());
                    for item in failure.items() {
                        assert!(
                            item.positions().end <= if item.argument() == "xs" { xs.len() } else { ys.len() },
                            "{failure}\n{}",
                            context()
                        );
                    }
                    match failure.kind() {
                        FailureKind::Invalid => Stop::Invalid,
                        FailureKind::Violated => Stop::Violated,
                        FailureKind::Undefined => Stop::Undefined,
                        _ => panic!("{failure}\n{}", context()),
                    }
                })
        });
        match instance.result(&description) {
            Err(Stop::TooLarge) => {}
            Err(Stop::Undefined) => assert_eq!(planned, literal, "planned against literal: {}", context()),
            expected if planned == Err(Stop::Undefined) && instance.hides_a_huge_key(&description) => {
                assert_eq!(literal, expected, "literal against naive: {}", context());
            }
            expected => assert_eq!(
                [planned, literal],
                [expected; 2],
                "planned and literal against naive: {}",
                context()
            ),
        }
    }
}

macro_rules! declare {
    ($name:ident($($option:ident)?), [$result:ident $xs:ident $ys:ident $k:ident $m:ident $ctr:ident] $body:block) => {
        #[constraint($($option)?)]
        fn $name<T: Int>(#[out] $result: i64, $xs: &[Item<T>], $ys: &[Item<T>], $k: T, $m: i64, $ctr: Cmp) $body
    };
}

macro_rules! checker {
    ($name:ident) => {
        (
            |xs, ys, k, m, ctr, scratch| $name::eval(xs, ys, k, m, ctr, scratch),
            |xs, ys, k, m, ctr| $name::scratch_len(0, xs, ys, k, m, ctr),
        )
    };
}

macro_rules! case {
    ($test:ident, $seed:literal, $item:ty, $($description:tt)*) => {
        #[test]
        fn $test() {
            declare!(planned(), $($description)*);
            declare!(literal(literal), $($description)*);
            agree::<$item>($seed, [checker!(planned), checker!(literal)]);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
