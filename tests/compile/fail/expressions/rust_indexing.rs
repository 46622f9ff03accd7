use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs[0] > 0);
}

fn main() {}
