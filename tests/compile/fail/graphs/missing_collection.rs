use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(product(xs).arcs(|a, b| a < b).narc() == 1);
}

fn main() {}
