use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) -> bool {
    ensure(xs.distinct());
}

fn main() {}
