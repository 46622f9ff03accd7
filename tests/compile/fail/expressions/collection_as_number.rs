use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs + 1 > 0);
}

fn main() {}
