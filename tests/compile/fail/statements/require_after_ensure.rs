use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs.distinct());
    require(xs.len() > 1);
}

fn main() {}
