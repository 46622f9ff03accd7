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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_two_attributes_give_the_third() {
        let task = Some(Task { origin: 2, duration: 3, end: 5, height: 9 });
        assert_eq!([Task::new(2, 3, 9), Task::between(2, 5, 9), Task::ending(3, 5, 9)], [task; 3]);

        let cells =
            Some(Rectangle { start1: 1, size1: 3, last1: 3, start2: 4, size2: 1, last2: 4, height: 7 });
        assert_eq!(Rectangle::new(1, 3, 4, 1, 7), cells);
        assert_eq!(Rectangle::between(1, 3, 4, 4, 7), cells);
        assert_eq!(Rectangle::ending(3, 3, 1, 4, 7), cells);
    }

    #[test]
    fn nothing_wraps() {
        assert_eq!(Extent::new(200u8, 56), None);
        assert_eq!(Extent::between(3u64, 2), None);
        assert_eq!(Period::ending(1, i64::MIN), None);
        assert_eq!(Rectangle::new(255u8, 1, 0, 1, 0).map(|cells| cells.last1), Some(255));
    }
}
