use arcwright::constraint;

#[constraint(literal, at_most = "n log n")]
fn rule(xs: &[i32]) {
    ensure(clique(xs).arcs(|a, b| a == b).max_nscc() <= 1);
}

fn main() {}
