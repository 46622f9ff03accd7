use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(path(xs).arcs(|a| a > 0).narc() == 1);
}

fn main() {}
