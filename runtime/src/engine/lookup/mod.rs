//! Look-up in a value whose type the macro cannot see: a map, a set, a collection, or a type of the user's.
//!
//! Method resolution decides. Each wrapper has its methods for some types, and else dereferences to the next. A method
//! also takes the user's own spelling as a closure, which only the last wrapper calls.

mod entries;
mod items;
mod keys;
mod maps;
mod seeking;
mod sequences;

pub use entries::{characters, holding};
pub use items::{Returned, given};
pub use keys::{Built, NoKey, Number, key, passed, unsuffixed};
pub use seeking::{fits, got, if_sound, within};
pub use sequences::{Length, like, measured, type_of};

/// Declares a wrapper that dereferences to its one part.
macro_rules! rung {
    ($($(#[$doc:meta])* $name:ident<$($lifetime:lifetime,)? T $(, $key:ident)?> => $next:ty;)*) => {$(
        $(#[$doc])*
        pub struct $name<$($lifetime,)? T: ?Sized $(, $key)?>(pub(super) $next);

        impl<$($lifetime,)? T: ?Sized $(, $key)?> core::ops::Deref for $name<$($lifetime,)? T $(, $key)?> {
            type Target = $next;

            #[inline(always)]
            fn deref(&self) -> &$next {
                &self.0
            }
        }
    )*};
}
use rung;

/// What the user's own spelling is applied to where it is not needed. It only has to compile.
pub enum Unneeded {}

impl Unneeded {
    pub fn contains<K>(&self, _: K) -> bool {
        match *self {}
    }

    pub fn contains_key<K>(&self, _: K) -> bool {
        match *self {}
    }

    pub fn get<K>(&self, _: K) -> Option<&Self> {
        match *self {}
    }
}

impl<K> core::ops::Index<K> for Unneeded {
    type Output = Self;

    fn index(&self, _: K) -> &Self {
        self
    }
}
