use arcwright::constraint;

#[constraint(at_most = "n log n")]
fn rule(xs: &[i32]) {
    ensure(xs.sum() > 0);
    ensure(clique(xs).arcs(|a, b| a * b == a + b).narc() == 0);
}

fn main() {}
