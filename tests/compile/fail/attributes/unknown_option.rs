use arcwright::constraint;

#[constraint(fast)]
fn rule(xs: &[i32]) {
    ensure(xs.distinct());
}

fn main() {}
