use arcwright::constraint;

#[constraint]
fn rule(#[out] n: i64, xs: &[i32]) {
    ensure(xs.sum() <= n);
}

fn main() {}
