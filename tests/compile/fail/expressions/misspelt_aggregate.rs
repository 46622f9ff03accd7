use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs.count_distict() > 1);
}

fn main() {}
