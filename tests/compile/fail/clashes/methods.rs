#![deny(deprecated)]
#![allow(dead_code)]

use arcwright::constraint;

#[derive(Clone, Copy)]
struct Order(u32);

impl Order {
    fn key(self) -> u32 {
        self.0
    }
}

struct Customer {
    orders: Vec<Box<Order>>,
}

trait Ours {
    fn key(&self) -> u32 {
        0
    }
    fn at(&self, index: usize) -> usize {
        index
    }
}

impl Ours for Customer {}
impl Ours for [i32] {}

#[constraint]
fn rule(orders: &[Order], lent: &[&Order], customers: &[Customer], xs: &[i32]) {
    ensure(orders.distinct(|o| o.key()));
    ensure(lent.sorted_by_key(|o| o.0).at(1).key() == 1);
    ensure(customers.all(|c| c.orders.all(|o| o.key() > 0)));
    ensure(customers.distinct(|c| c.key()));
    ensure(xs.at(1) > 0);
}

fn main() {}
