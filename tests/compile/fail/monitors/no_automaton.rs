use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs.all(|x| x > 0));
}

fn main() {
    let _ = rule::monitor();
}
