//! The items of the catalog's collections, under the report's attribute names.

/// Defines each item as a plain struct, and tells the readers of instances how to build one.
macro_rules! items {
    ($(
        $(#[$doc:meta])+
        $name:ident<$($life:lifetime,)? T> { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* }
        $(spans [$($start:ident + $size:ident $(- $less:literal)? = $end:ident),*])?
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name<$($life,)? T> {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        #[cfg(feature = "__tables")]
        impl<'s, $($life,)? T> $crate::argument::Argument<'s> for $name<$($life,)? T>
        where
            T: $crate::argument::Argument<'s>,
            $($type: $crate::argument::Argument<'s>,)*
        {
            const SHAPE: $crate::argument::Shape = $crate::argument::Shape::Item {
                attributes: &[$(($crate::argument::unraw(stringify!($field)), <$type>::SHAPE)),*],
                spans: &[$($($crate::argument::Span {
                    attributes: [stringify!($start), stringify!($size), stringify!($end)],
                    less: 0 $(+ $less)?,
                }),*)?],
            };

            fn read(source: &mut impl $crate::argument::Source<'s>) -> Option<Self> {
                Some(Self { $($field: <$type>::read(source)?,)* })
            }
        }
    )*};
}

mod constructors;
mod geometry;
mod nodes;
mod tables;
mod tasks;
mod values;

pub use geometry::*;
pub use nodes::*;
pub use tables::*;
pub use tasks::*;
pub use values::*;
