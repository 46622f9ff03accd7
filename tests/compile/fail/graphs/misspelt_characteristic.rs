use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(path(xs).arcs(|a, b| a < b).narcs() == 1);
}

fn main() {}
