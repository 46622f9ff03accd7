//! A library without `std` that picks its constraints. `diffn` calls others, in another family.
#![no_std]

use arcwright_catalog::{Extent, Scratch, diffn, r#in};

pub fn fits(boxes: &[&[Extent<i32>]], words: &mut [u64]) -> bool {
    let mut scratch = Scratch::fixed(words);
    diffn::check(boxes, &mut scratch).is_ok() && r#in::check(2, &[2, 3], &mut scratch).is_ok()
}
