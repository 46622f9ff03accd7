//! Constructors for the items in which two attributes give a third.

use arcwright::__private::exact::Num;
use arcwright::Int;

use super::{ColouredMachineTask, ColouredTask, Extent, MachineTask, Period, PriorityTask, Rectangle, Task};

/// `left + sign * right + offset`, if it fits the type.
fn combine<T: Int>(left: T, sign: i128, right: T, offset: i128) -> Option<T> {
    (Num::get(left) + sign * Num::get(right) + offset).try_into().ok()
}

/// Defines the three constructors. `$less` is 1 where the end is the last position inside the span.
macro_rules! constructors {
    ($name:ident($($before:ident,)* $([$start:ident, $size:ident, $end:ident]),+ $(, $after:ident)*), $less:literal) => {
        impl<T: Int> $name<T> {
            #[doc = concat!("Derives ", names!($($end)+), ". Gives `None` if the result does not fit `T`.")]
            pub fn new($($before: T,)* $($start: T, $size: T,)+ $($after: T,)*) -> Option<Self> {
                $(let $end = combine($start, 1, $size, -$less)?;)+
                Some(Self { $($before,)* $($start, $size, $end,)+ $($after,)* })
            }

            #[doc = concat!("Derives ", names!($($size)+), ". Gives `None` if the result does not fit `T`.")]
            pub fn between($($before: T,)* $($start: T, $end: T,)+ $($after: T,)*) -> Option<Self> {
                $(let $size = combine($end, -1, $start, $less)?;)+
                Some(Self { $($before,)* $($start, $size, $end,)+ $($after,)* })
            }

            #[doc = concat!("Derives ", names!($($start)+), ". Gives `None` if the result does not fit `T`.")]
            pub fn ending($($before: T,)* $($size: T, $end: T,)+ $($after: T,)*) -> Option<Self> {
                $(let $start = combine($end, -1, $size, $less)?;)+
                Some(Self { $($before,)* $($start, $size, $end,)+ $($after,)* })
            }
        }
    };
}

macro_rules! names {
    ($first:ident $($rest:ident)*) => {
        concat!("`", stringify!($first), "`" $(, " and `", stringify!($rest), "`")*)
    };
}

constructors!(Task([origin, duration, end], height), 0);
constructors!(ColouredTask([origin, duration, end], colour), 0);
constructors!(MachineTask(machine, [origin, duration, end], height), 0);
constructors!(ColouredMachineTask(machine, [origin, duration, end], colour), 0);
constructors!(PriorityTask(priority, [origin, duration, end], height), 0);
constructors!(Period([origin, duration, end]), 0);
constructors!(Extent([ori, siz, end]), 0);
constructors!(Rectangle([start1, size1, last1], [start2, size2, last2], height), 1);
