//! The arithmetic of `admits`, which may refuse only what it is sure of.

use super::exact::Num;

/// An integer, or a condition as 0 or 1. It is unknown after an overflow or a division by zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaybeNumber(Option<i128>);

#[inline]
const fn number(value: i128) -> MaybeNumber {
    MaybeNumber(Some(value))
}

#[inline]
pub fn given(value: impl Num) -> i128 {
    value.get()
}

impl From<i128> for MaybeNumber {
    #[inline]
    fn from(value: i128) -> Self {
        number(value)
    }
}

macro_rules! operations {
    ($($name:ident: |$a:ident, $b:ident| $result:expr;)*) => {$(
        #[inline]
        pub fn $name(left: impl Into<MaybeNumber>, right: impl Into<MaybeNumber>) -> MaybeNumber {
            match (left.into().0, right.into().0) {
                (Some($a), Some($b)) => MaybeNumber($result),
                _ => MaybeNumber(None),
            }
        }
    )*};
}

operations! {
    add: |a, b| a.checked_add(b);
    sub: |a, b| a.checked_sub(b);
    mul: |a, b| a.checked_mul(b);
    div: |a, b| a.checked_div_euclid(b);
    rem: |a, b| a.checked_rem_euclid(b);
    min: |a, b| Some(a.min(b));
    max: |a, b| Some(a.max(b));
    lt: |a, b| Some((a < b).into());
    le: |a, b| Some((a <= b).into());
    eq: |a, b| Some((a == b).into());
    ne: |a, b| Some((a != b).into());
}

#[inline]
pub fn and(left: impl Into<MaybeNumber>, right: impl Into<MaybeNumber>) -> MaybeNumber {
    let (left, right) = (left.into(), right.into());
    if possible(left) && possible(right) { min(left, right) } else { number(0) }
}

#[inline]
pub fn or(left: impl Into<MaybeNumber>, right: impl Into<MaybeNumber>) -> MaybeNumber {
    let (left, right) = (left.into(), right.into());
    if left == number(1) || right == number(1) { number(1) } else { max(left, right) }
}

#[inline]
pub fn implies(premise: impl Into<MaybeNumber>, conclusion: impl Into<MaybeNumber>) -> MaybeNumber {
    or(eq(premise, number(0)), conclusion)
}

#[inline]
pub fn all<const N: usize>(conditions: [MaybeNumber; N]) -> bool {
    conditions.into_iter().all(possible)
}

#[inline]
fn possible(condition: MaybeNumber) -> bool {
    !matches!(condition.0, Some(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_computed_stays_possible() {
        let [no, yes] = [0, 1].map(number);
        let huge = number(u64::MAX.into());
        for unknown in [mul(huge, huge), div(yes, no), rem(yes, no), sub(number(i128::MIN), yes)] {
            let undecided = lt(unknown, no);
            assert!(
                [undecided, and(undecided, yes), or(no, undecided), implies(undecided, no)]
                    .into_iter()
                    .all(possible)
            );
            assert_eq!([and(undecided, no), or(undecided, yes), implies(no, undecided)], [no, yes, yes]);
        }
        assert_eq!([div(number(-1), number(2)), rem(number(-1), number(2))], [number(-1), yes]);
    }
}
