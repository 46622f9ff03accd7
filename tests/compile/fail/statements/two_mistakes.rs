use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    ensure(xs.summ() > 0);
    ensure(xs.len());
}

fn main() {}
