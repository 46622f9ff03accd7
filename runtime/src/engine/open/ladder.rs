//! The rungs that method resolution climbs down.

use core::ops::Deref;

pub struct Rung<const NTH: u8, Next>(Next);

impl<const NTH: u8, Next> Deref for Rung<NTH, Next> {
    type Target = Next;

    #[inline(always)]
    fn deref(&self) -> &Next {
        &self.0
    }
}

pub struct One<A> {
    pub(super) a: A,
}

pub struct Two<A, B> {
    pub(super) a: A,
    pub(super) b: B,
}

pub type R0<T> = Rung<0, R1<T>>;
pub type R1<T> = Rung<1, R2<T>>;
pub type R2<T> = Rung<2, R3<T>>;
pub type R3<T> = Rung<3, R4<T>>;
pub type R4<T> = Rung<4, R5<T>>;
pub type R5<T> = Rung<5, R6<T>>;
pub type R6<T> = Rung<6, R7<T>>;
pub type R7<T> = Rung<7, R8<T>>;
pub type R8<T> = Rung<8, T>;

#[inline(always)]
fn ladder<T>(operands: T) -> R0<T> {
    Rung(Rung(Rung(Rung(Rung(Rung(Rung(Rung(Rung(operands)))))))))
}

#[inline(always)]
pub fn one<A>(a: A) -> R0<One<A>> {
    ladder(One { a })
}

#[inline(always)]
pub fn two<A, B>(a: A, b: B) -> R0<Two<A, B>> {
    ladder(Two { a, b })
}
