//! Every name that has a probe, with nothing that it clashes with.

#![forbid(deprecated, unused, nonstandard_style)]
#![deny(warnings)]

use arcwright::{Int, constraint};
use std::path;

mod private {
    pub struct Task<'a> {
        pub key: i32,
        pub name: &'a str,
        pub days: Vec<u8>,
    }

    impl Task<'_> {
        fn key(&self) -> i32 {
            self.key
        }

        pub fn is_known(&self) -> bool {
            self.key() > 0 && !self.name.is_empty()
        }
    }
}
use private::Task;

#[constraint]
fn methods<T: Int>(tasks: &[Task<'_>], rows: &[&[T]], xs: &[T]) {
    ensure(tasks.all(|t| t.is_known() && t.key() == t.key.sign() && t.days.sum() == t.days.at(1)));
    ensure(rows.same_size() && rows.flatten().len() == rows.columns().len() && rows.all(|row| row.key() > 0));
    ensure(xs.distinct() && xs.increasing_seq() && xs.rev().equals(xs.sorted()));
    ensure(xs.count() + xs.product() + xs.range() + xs.count_distinct() == 3);
}

#[repr(C, packed)]
struct Packed(u8, i32);

const TABLE: [i32; 2] = [1, 2];

#[constraint]
fn places(items: &[Packed]) {
    ensure(items.all(|item| item.0 > 0 && item.1.sign() == TABLE.at(1)));
    ensure(items.map(|item| item.0.count_ones()).all(|ones| ones.key() == ones));
}

fn main() {
    assert!(places(&[Packed(1, 1)]));
    let (min, path) = (1, path::Path::new("."));

    #[constraint]
    fn functions(xs: &[i32]) {
        let mut seen = counters(0);
        #[automaton(start = Any, accept = [Any])]
        for x in xs {
            match state {
                Any => {
                    seen[x] += 1;
                    Any
                }
            }
        }
        ensure(xs.all(|x| implies(abs(x) > sign(x), iff(min(x, 1) > 0, max(x, 0) > 0))));
        ensure(each(xs).len() + loops(xs).len() + void(xs).len() + path(xs).len() + path_1(xs).len() > 0);
        ensure(path_n(xs).len() + chain(xs).len() + circuit(xs).len() + clique(xs).len() > 0);
        ensure(grid(xs, [1, 1]).len() + product(xs, xs).len() + symmetric_product(xs, xs).len() > 0);
    }

    assert!(functions(&[min]) && path.is_relative());
    assert!(methods(&[Task { key: 1, name: "a", days: vec![2] }], &[[1]], &[1]));
}
