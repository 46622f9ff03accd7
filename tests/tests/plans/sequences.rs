//! Sequences for the tests of scans, tables and monitors.

use arcwright::__private::simd::{HAS_LEVELS, Level, with_level};
use arcwright::{Failure, Int};
use fastrand::Rng;

/// On either side of each length at which a kernel changes its way. A path has one arc less.
const LENGTHS: [usize; 20] = [0, 1, 2, 3, 7, 8, 9, 10, 17, 47, 49, 64, 65, 66, 127, 128, 129, 130, 300, 1030];

pub fn small<T: Int>(value: u8) -> T {
    T::try_from(i128::from(value)).unwrap_or_default()
}

/// Random, extreme, ascending and constant sequences. The last two also with one item out of place,
/// at the edges of blocks.
pub fn sequences<T: Int>() -> Vec<Vec<T>> {
    let mut random = Rng::with_seed(11);
    let mut all = Vec::new();
    for n in LENGTHS {
        all.push((0..n).map(|_| small(random.u8(0..4))).collect());
        all.push((0..n).map(|_| [T::MIN, T::MAX, small(1)][random.usize(..3)]).collect());
        let ascending: Vec<T> = (0..n).map(|position| small((position * 100 / n) as u8)).collect();
        for orderly in [ascending, vec![small(1); n]] {
            for place in [0, 8, 127, 128, n / 2, n.saturating_sub(1)].into_iter().filter(|&place| place < n) {
                all.push(orderly.clone());
                all.last_mut().unwrap()[place] = [T::MIN, T::MAX, small(0), small(2)][random.usize(..4)];
            }
            all.push(orderly);
        }
    }
    all
}

/// Compares a plan, at every level of the processor, with the literal reading.
///
/// `check` runs the form at an index of `FORMS`, and is given a figure to want: 1, and then the one that
/// the plan measured. Only an optimised build has code for each level.
pub fn assert_agreement<I: std::fmt::Debug>(
    instances: &[I],
    check: impl Fn(usize, &I, i64) -> Result<(), Failure>,
) {
    let levels = if HAS_LEVELS { &Level::ALL } else { &Level::ALL[..1] };
    let mut verdicts = std::collections::HashSet::new();
    for instance in instances {
        let measured = check(0, instance, 1).err().and_then(|failure| failure.measured()?.try_into().ok());
        for wanted in [1].into_iter().chain(measured) {
            let verdict =
                |form| check(form, instance, wanted).map_err(|failure| (failure.kind(), failure.clause()));
            let literal = verdict(1);
            for &level in levels {
                assert_eq!(
                    with_level(level, || verdict(0)),
                    literal,
                    "{level:?} wanting {wanted} of {instance:?}"
                );
            }
            verdicts.insert(literal.is_ok());
        }
    }
    assert_eq!(verdicts.len(), 2, "every instance had the same verdict");
}

/// Runs [`assert_agreement`] on the declaration `$name`, whose plan must be `$plan`, for several item types.
macro_rules! agrees {
    ($plan:literal, |$values:ident, $wanted:pat_param| $name:ident $arguments:tt) => {
        agrees!($plan, |$values, $wanted| $name $arguments, u8, i32, i64)
    };
    ($plan:literal, |$values:ident, $wanted:pat_param| $name:ident $arguments:tt, $($item:ty),+) => {{
        use $crate::sequences::{assert_agreement, sequences};
        assert!($name::PLAN.contains($plan), "{}", $name::PLAN);
        $(assert_agreement(&sequences::<$item>(), |form, $values, $wanted| agrees!(@check form $name $arguments));)+
    }};
    (@check $form:ident $name:ident($($argument:expr),*)) => {
        $name::check_form($form, $($argument,)* &mut arcwright::Scratch::new())
    };
}
pub(crate) use agrees;
