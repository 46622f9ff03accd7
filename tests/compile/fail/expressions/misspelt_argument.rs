use arcwright::constraint;

#[constraint]
fn rule(values: &[i32]) {
    ensure(value.sum() > 1);
}

fn main() {}
