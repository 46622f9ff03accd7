use std::collections::HashMap;

use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32], rates: &HashMap<u8, u8>) {
    ensure(xs.windows(2).all(|w| w[1] < w[2]));
    ensure(xs.chunks(0).all(|chunk| chunk.len() > 0));
    ensure((1..).all(|i| xs[i] > 0));
    ensure(xs.iter().collect().len() > 0);
    ensure(xs.iter().enumerate().collect::<HashMap<_, _>>().values().all(|x| x > 0));
    ensure(xs.iter().max_by(|a, b| b.cmp(a)).is_some());
    ensure(rates.values().distinct());
}

fn main() {}
