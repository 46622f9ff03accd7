use arcwright::constraint;

#[constraint]
fn rule(xs: Vec<i32>) {
    ensure(xs.distinct());
}

fn main() {}
