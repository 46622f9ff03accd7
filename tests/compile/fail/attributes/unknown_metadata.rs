use arcwright::constraint;

#[constraint]
#[about(author = "me")]
fn rule(xs: &[i32]) {
    ensure(xs.distinct());
}

fn main() {}
