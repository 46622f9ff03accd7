//! An argument that a declaration takes by value. It must be `Copy`, since a checker may run again.
//!
//! A method that is not found leaves the compiler without a type, so it says no more about what is made of it.

#[diagnostic::on_unimplemented(
    message = "a declaration takes an argument by value, and `{Self}` is not `Copy`",
    label = "taken by value",
    note = "take a reference, as in `name: &str` or `rules: &Rules`, or give the type `#[derive(Clone, Copy)]`"
)]
pub trait Copyable {}

#[diagnostic::do_not_recommend]
impl<T: Copy> Copyable for T {}

pub struct IsCopy;

impl IsCopy {
    #[inline(always)]
    pub fn pass<T>(self, argument: T) -> T {
        argument
    }
}

pub trait Passable {
    #[inline(always)]
    fn __is_copy(&self) -> IsCopy {
        IsCopy
    }
}

impl<T: Copyable + ?Sized> Passable for T {}
