use arcwright::constraint;

#[constraint(at_most = "n^7 log")]
fn rule(xs: &[i32]) {
    ensure(xs.distinct());
}

fn main() {}
