//! Items on their way to a call, and collections on their way from one.

#[diagnostic::on_unimplemented(
    message = "the description passes an item of type `{Self}` where a `{Parameter}` is wanted",
    label = "this item",
    note = "write `&` before it, or convert it"
)]
pub trait Gives<'a, Parameter> {
    fn given(&'a self) -> Parameter;
}

impl<T: Copy> Gives<'_, T> for T {
    #[inline(always)]
    fn given(&self) -> T {
        *self
    }
}

impl<'a, T> Gives<'a, &'a T> for T {
    #[inline(always)]
    fn given(&'a self) -> &'a T {
        self
    }
}

/// A copy of an item or a reference to it, whichever the parameter is.
#[inline(always)]
pub fn given<'a, T: Gives<'a, P>, P>(item: &'a T) -> P {
    item.given()
}

#[diagnostic::on_unimplemented(
    message = "the description goes through the result of a call, which must be a reference, but is a `{Self}`",
    label = "it would be made again for each item",
    note = "return a slice, or move the whole test into a function that gives a `bool` or a number"
)]
pub trait Reference {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Reference for &T {}

pub struct Returned<R>(pub R);

impl<R> Returned<R> {
    #[inline(always)]
    pub fn __referent(self) -> R
    where
        R: Reference,
    {
        self.0
    }
}
