#![deny(deprecated)]
#![allow(dead_code)]

use arcwright::constraint;

fn sign(x: i32) -> i32 {
    x
}

mod helpers {
    pub fn max<T>(a: T, _: T) -> T {
        a
    }
}
use helpers::*;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs.all(|x| sign(x) <= max(sign(x), abs(x))));
}

fn main() {
    fn path(xs: &[i32]) -> &[i32] {
        xs
    }

    #[constraint]
    fn local(xs: &[i32]) {
        ensure(path(xs).len() > 1 && path(xs).narc() > 1);
    }
}
