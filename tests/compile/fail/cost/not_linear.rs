use arcwright::constraint;

#[constraint(at_most = "n")]
fn rule(xs: &[i32]) {
    ensure(xs.sorted().at(2) > 0);
}

fn main() {}
