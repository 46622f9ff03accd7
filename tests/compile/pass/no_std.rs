#![no_std]

// The binary needs `std`, but not under a name that generated code could use.
extern crate std as host;

#[arcwright::constraint]
fn unique(xs: &[i32]) {
    ensure(xs.distinct());
}

fn main() {
    assert!(unique(&[1, 2]));
    assert!(!unique(&[1, 1]));
}
