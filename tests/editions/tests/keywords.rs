//! Names that later editions reserve.

extern crate arcwright;

use arcwright::{constraint, Monitor, Scratch};

struct Cell {
    gen: i32,
}

#[constraint]
fn gen(#[out] gen: i64, #[out] r#type: i64, cells: &[Cell]) {
    ensure(cells.sum(|gen| gen.gen) == r#gen);
    ensure(cells.len() == r#type);
}

#[constraint]
fn below(gen: &[i32], async: i32, try: i32) {
    let mut await = 0;
    #[automaton(start = Low, accept = [Low])]
    for dyn in gen {
        match (state, dyn < async) {
            (Low, true) => {
                await += 1;
                Low
            }
        }
    }
    ensure(await == try);
}

#[test]
fn they_name_declarations_results_and_attributes() {
    let results = gen::eval(&[Cell { gen: 3 }, Cell { gen: 4 }], &mut Scratch::new()).unwrap();
    assert_eq!((results.gen, results.r#type), (7, 2));
    assert_eq!(gen::DECLARATION.name(), "gen");
}

#[test]
fn they_name_arguments_items_and_counters() {
    assert!(below(&[1, 2], 3, 2) && !below(&[1, 3], 3, 2));
    let mut monitor = below::monitor(3, 1);
    monitor.push_slice(&[2]);
    assert_eq!(monitor.finish(&mut Scratch::new()), Ok(()));
}
