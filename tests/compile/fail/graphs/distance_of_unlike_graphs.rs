use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(path(xs).distance(clique(xs)) == 1);
}

fn main() {}
