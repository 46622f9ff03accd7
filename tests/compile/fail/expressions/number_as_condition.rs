use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs.sum());
}

fn main() {}
