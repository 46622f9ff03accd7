//! Finds out whether a reserved name also means something of the user's. None of it ever runs.
//!
//! The macro cannot see the user's items, so it emits a probe: a use of the name whose type is [`Absent`]
//! unless the user has one. On any other type `__warn` resolves to a deprecated method, which is the warning.

use core::ops::Deref;

use crate::Collection;

pub struct Absent;

pub struct Probe<T>(pub T);

impl Probe<Absent> {
    pub fn __warn(self) {}
}

/// A value of any type, since only types matter here.
pub fn any<T>() -> T {
    unreachable!("a probe is never called")
}

pub fn item<C: Collection + ?Sized>(_: &C) -> &C::Item {
    any()
}

/// It takes a pointer, since a field of a packed struct cannot be borrowed.
pub fn owned<T>(_: *const T) -> T {
    any()
}

// `Probe(value).__target()` is what the value dereferences to. Each way is tried only if the one before fails.
impl<T: Deref<Target: Sized>> Probe<T> {
    pub fn __target(self) -> T::Target {
        any()
    }
}

pub trait UnsizedTarget<T: Deref>: Sized {
    fn __target<'a>(self) -> &'a T::Target {
        any()
    }
}

impl<T: Deref> UnsizedTarget<T> for Probe<T> {}

pub trait NoTarget {
    fn __target(&self) -> Absent {
        Absent
    }
}

impl<T> NoTarget for Probe<T> {}

macro_rules! warning {
    ($($text:expr),*) => {
        pub trait Clash: Sized {
            #[deprecated = concat!($($text),*)]
            fn __warn(self) {}
        }

        impl<T> Clash for Probe<T> {}
    };
}

/// The probe imports the user's function as `__found`, over the unit struct. The pattern in
/// `let __found = &Absent` is then a new variable, which is a reference, and otherwise it is that struct.
pub mod functions {
    macro_rules! reserved {
        ($($name:ident)*) => {$(
            pub mod $name {
                pub use super::super::{Absent, Absent as __found, Probe};

                warning!(
                    "in a description `", stringify!($name), "(..)` is arcwright's own, and not the function of \
                    that name in scope; to call that one, write `r#", stringify!($name), "(..)` or `self::",
                    stringify!($name), "(..)`"
                );
            }
        )*};
    }

    reserved!(abs sign min max implies iff counters);
    reserved!(each loops void path path_1 path_n chain circuit clique grid product symmetric_product);
}

/// The probe calls the method. A `&mut self` comes last in Rust's search, so `Fallback` yields to the user's.
pub mod methods {
    macro_rules! reserved {
        ($($name:ident($($argument:ty)?) $meaning:literal)*) => {$(
            pub mod $name {
                pub use super::super::{Absent, NoTarget, Probe, UnsizedTarget, any, item, owned};

                pub trait Fallback {
                    fn $name(&mut self $(, _: $argument)?) -> Absent {
                        Absent
                    }
                }

                impl<T: ?Sized> Fallback for T {}

                warning!(
                    "in a description `.", stringify!($name), "(", $(reserved!(@dots $argument),)? ")` is ",
                    $meaning, ", and not this type's own method; to call that one, write `.r#",
                    stringify!($name), "(", $(reserved!(@dots $argument),)? ")` or `Type::", stringify!($name), "(..)`"
                );
            }
        )*};
        (@dots $argument:ty) => { ".." };
    }

    reserved! {
        key() "the item's position, from 1"
        sign() "arcwright's sign of a number"
        at(()) "the item at a position from 1"
        count() "arcwright's aggregate"
        sum() "arcwright's aggregate"
        product() "arcwright's aggregate"
        range() "the greatest item less the least"
        count_distinct() "arcwright's aggregate"
        distinct() "arcwright's aggregate"
        increasing_seq() "arcwright's aggregate"
        same_size() "arcwright's aggregate"
        rev() "arcwright's view"
        sorted() "arcwright's view"
        flatten() "arcwright's view"
        columns() "arcwright's view"
    }
}
