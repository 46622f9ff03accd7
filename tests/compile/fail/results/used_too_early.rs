use arcwright::constraint;

#[constraint]
fn rule(#[out] n: i64, xs: &[i32]) {
    ensure(xs.len() > n);
    ensure(xs.sum() == n);
}

fn main() {}
