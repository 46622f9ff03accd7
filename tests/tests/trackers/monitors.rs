//! A copy of a monitor goes on by itself, as a copy of a tracker does.

use std::rc::Rc;

use arcwright::{Int, Monitor, Scratch, constraint, view};

struct Label<'a> {
    text: &'a str,
}

#[constraint]
fn marks(#[out] marked: i64, levels: &[u8], wanted: &[u8], label: &Label) {
    require(label.text != "");
    let mut count = 0;
    #[automaton(start = Counting, accept = [Counting])]
    for level in levels {
        match (state, wanted.any(|w| w == level)) {
            (Counting, true) => {
                count += 1;
                Counting
            }
            (Counting, false) => Counting,
        }
    }
    ensure(marked == count);
}

#[constraint]
fn rises_below<T: Int>(levels: &[T], limits: &[T]) {
    #[automaton(start = Rising, accept = [Rising])]
    for (a, b) in path(levels) {
        match state {
            Rising if a < b && b < limits.first() => Rising,
        }
    }
}

struct Reading {
    level: u8,
    _source: Rc<str>,
}

#[constraint]
fn rises<const STEP: u8>(readings: &[Reading]) {
    #[automaton(start = Rising, accept = [Rising])]
    for (a, b) in path(readings) {
        match state {
            Rising if a.level + STEP <= b.level => Rising,
        }
    }
}

#[test]
fn a_copy_goes_on_by_itself_on_another_thread() {
    let mut monitor = marks::monitor(vec![2, 3], &Label { text: "marks" });
    monitor.push_slice(&[1, 2]);
    let mut copy = monitor.clone();
    let longer = std::thread::spawn(move || {
        copy.push_slice(&[3, 3]);
        copy.finish(&mut Scratch::new())
    });
    assert_eq!(longer.join().unwrap(), Ok(3));
    assert_eq!(monitor.finish(&mut Scratch::new()), Ok(1));
}

#[test]
fn a_generic_declaration_with_a_slice_has_both_constructors() {
    let mut monitor = rises_below::clonable_monitor(&[9]);
    monitor.push_slice(&[1, 5]);
    assert!(!monitor.clone().push(4) && monitor.push(6));
    assert!(!rises_below::monitor::<u8>(&[9]).push_slice(&[1, 9]));
}

#[test]
fn neither_items_nor_arguments_need_to_be_clone() {
    let reading = |level| Reading { level, _source: "probe".into() };
    let mut monitor: Box<dyn Monitor<Reading, Output = ()>> = Box::new(rises::monitor::<2>());
    assert!(monitor.push(reading(1)) && monitor.push(reading(3)) && !monitor.push(reading(4)));

    let only = reading(7);
    let wanted = view(1, move |_| {
        let whole = &only;
        whole.level
    });
    let mut monitor = marks::monitor(wanted, &Label { text: "marks" });
    monitor.push(7);
    assert_eq!(monitor.counter("count"), Some(1));
}
