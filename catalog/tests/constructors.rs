//! The constructors of items in which two attributes give a third.

use arcwright_catalog::{Extent, Period, Rectangle, Task};

#[test]
fn any_two_attributes_give_the_third() {
    let task = Some(Task { origin: 2, duration: 3, end: 5, height: 9 });
    assert_eq!([Task::new(2, 3, 9), Task::between(2, 5, 9), Task::ending(3, 5, 9)], [task; 3]);

    let cells = Some(Rectangle { start1: 1, size1: 3, last1: 3, start2: 4, size2: 1, last2: 4, height: 7 });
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
