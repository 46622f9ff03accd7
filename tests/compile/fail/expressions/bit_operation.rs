use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs.all(|x| x << 1 > 0));
}

fn main() {}
