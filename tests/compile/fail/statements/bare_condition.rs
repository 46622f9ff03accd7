use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    xs.distinct()
}

fn main() {}
