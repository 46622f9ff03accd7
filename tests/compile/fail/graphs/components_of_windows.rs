use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(path_1(xs).arcs(|w| w.sum() > 0).ncc() == 1);
}

fn main() {}
