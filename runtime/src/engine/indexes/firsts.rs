//! The first item of each class.

use crate::engine::Mem;
use crate::engine::exact::Num;
use crate::engine::keys::Classes;

/// Finds the first item of a class. The words of its [`Classes`] have room for it.
#[derive(Clone, Copy)]
pub struct Firsts<'m>(&'m [u32]);

impl<'m> Firsts<'m> {
    #[inline]
    pub fn new(classes: &Classes<'_>, mem: &mut Mem<'m>) -> Self {
        Self(classes.firsts(mem))
    }

    /// The position of the first item of `class`.
    #[inline(always)]
    pub fn at(&self, class: usize) -> Option<usize> {
        self.0.get(class).filter(|&&first| first != u32::MAX).map(|&first| first as usize)
    }
}

/// `position`, if it is one of `len`.
#[inline(always)]
pub fn within(position: impl Num, len: usize) -> Option<usize> {
    usize::try_from(position.get()).ok().filter(|&position| position < len)
}
