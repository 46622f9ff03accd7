use arcwright::constraint;

struct Order {
    code: String,
    weight: f64,
    count: u32,
}

impl Order {
    fn day(&self) -> u32 {
        0
    }
}

fn is_small(_count: u32) -> bool {
    true
}

fn is_light(_weight: f64) -> bool {
    true
}

fn label(count: u32) -> String {
    count.to_string()
}

fn is_known(_code: String) -> bool {
    true
}

#[constraint]
fn misspelt_method(orders: &[Order]) {
    ensure(orders.distinct(|order| order.dya()));
}

#[constraint]
fn wrong_argument(orders: &[Order]) {
    ensure(orders.all(|order| is_small(order.weight)));
}

#[constraint]
fn integer_for_float(orders: &[Order]) {
    ensure(orders.all(|order| is_light(order.count + 1)));
}

#[constraint]
fn one_argument_too_many(orders: &[Order]) {
    ensure(orders.all(|order| is_small(order.count, 2)));
}

#[constraint]
fn wrong_result(orders: &[Order]) {
    ensure(orders.all(|order| label(order.count) > 3));
}

#[constraint]
fn moved_argument(orders: &[Order]) {
    ensure(orders.all(|order| is_known(order.code)));
}

fn main() {}
