use arcwright::constraint;

#[constraint]
fn rule(#[out] xs: &[i32]) {
    ensure(xs.distinct());
}

fn main() {}
