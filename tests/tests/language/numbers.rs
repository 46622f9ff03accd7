//! Bit operators, the methods of integers and floats, and aliases of types.

use crate::harness::{Holds, Undefined, Violated};
use arcwright::constraint;

struct Shift {
    needs: u8,
    has: u8,
    is_late: bool,
    is_paid: bool,
}

const fn shift(needs: u8, has: u8) -> Shift {
    Shift { needs, has, is_late: needs > 1, is_paid: has > 1 }
}

struct Set {
    games: u8,
}

struct Cmp {
    games: u8,
}

type Count = i64;
type Row = [u8];
type Pair = (u8, u8);

verdicts! {
    masks(shifts: &[Shift]) { ensure(shifts.all(|s| s.needs & !s.has == 0 && s.needs & s.has == s.needs)); }
        (&[shift(1, 3)]) => Holds, (&[shift(3, 1)]) => Violated;
    a_complement_has_its_type(shifts: &[Shift]) { ensure(shifts.all(|s| !s.needs == 255 && s.has | !1 == !0)); }
        (&[shift(0, 1)]) => Holds, (&[shift(1, 1)]) => Violated, (&[shift(0, 2)]) => Violated;
    conditions(shifts: &[Shift]) { ensure(shifts.all(|s| !s.is_late | s.is_paid) & shifts.any(|s| s.is_late ^ (s.has == 9))); }
        (&[shift(2, 2)]) => Holds, (&[shift(2, 1)]) => Violated, (&[shift(0, 0)]) => Violated;
    floats(x: f64, y: f32) { ensure((x.powi(2) + (y * 2.0).powi(2)).sqrt().clamp(1.0, 6.0) == 5.0); }
        (3.0, 2.0) => Holds, (3.0, 3.0) => Violated;
    types_named_like_ours(sets: &[Set], most: Cmp2) { ensure(sets.all(|s| s.games <= most.0)); }
        (&[Set { games: 3 }], (3, 0)) => Holds, (&[Set { games: 4 }], (3, 0)) => Violated;
    aliases(row: &Row, pairs: &[Pair], others: &[Cmp]) { ensure(pairs.all(|(a, b)| row.contains(a + b)) && others.all(|c| c.games > 0)); }
        (&[3, 4][..], &[(1, 2)], &[Cmp { games: 1 }]) => Holds, (&[3][..], &[(2, 2)], &[Cmp { games: 1 }]) => Violated;
}

type Cmp2 = Pair;

figures! {
    shifts_are_exact(x: u8, by: i32) { (x << by) + (x >> 1) } (255, 8) => 65407, (1, -1) => Undefined;
    floats_become_integers(x: f64) { (x * 100.0).round() as i64 } (1.236) => 124, (1e30) => Undefined;
    an_attribute_gives_its_type(shifts: &[Shift]) { shifts.sum(|s| (s.needs + 1).saturating_sub(s.has) + 1000 * (!s.has).count_ones()) }
        (&[shift(1, 3), shift(9, 0)]) => 14010;
}

#[test]
fn a_result_may_have_an_alias() {
    #[constraint]
    fn long_sets(#[out] long: Count, sets: &[Set]) {
        ensure(sets.count(|s| s.games > 12) == long);
    }
    assert_eq!(
        long_sets::eval(&[Set { games: 13 }, Set { games: 9 }], &mut arcwright::Scratch::new()),
        Ok(1)
    );
}

/// Each expression is both a description and Rust, on every pair of values for which Rust has an answer.
macro_rules! as_in_rust {
    ($($name:ident($a:ident, $b:ident: $ty:ty) { $($figure:expr),+ })+) => {$(
        #[test]
        fn $name() {$({
            #[constraint]
            fn gives($a: $ty, $b: $ty, figure: i64) {
                ensure(($figure) as i64 == figure);
            }
            for ($a, $b) in (<$ty>::MIN..=<$ty>::MAX).flat_map(|a| (<$ty>::MIN..=<$ty>::MAX).map(move |b| (a, b))) {
                assert!(gives($a, $b, ($figure) as i64), "{} of {:?}", stringify!($figure), ($a, $b));
            }
        })+}
    )+};
}

as_in_rust! {
    unsigned_methods(a, b: u8) {
        !a ^ (b >> 2), a.saturating_sub(b), a.saturating_mul(b), a.checked_add(b).unwrap_or(7), a.checked_rem(b).is_some(),
        a.wrapping_sub(b), a.div_ceil(b.max(1)), (a | b).leading_zeros(), (a & b).trailing_zeros(), (a ^ b).count_zeros(),
        a.is_multiple_of(b), (a & b).is_power_of_two(), (a ^ b).isqrt(), (a | b | 1).ilog2(), (a % 4).pow((b % 5) as u32)
    }
    signed_methods(a, b: i8) {
        !a | (b >> 2), a.saturating_sub(b), a.checked_div(b).unwrap_or(7), a.wrapping_mul(b), (a ^ b).count_ones(),
        (a & b).leading_zeros(), (a | b).trailing_ones(), (a ^ b).clamp(-3, 9)
    }
}
