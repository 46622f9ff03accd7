use arcwright::{Scratch, constraint};

#[constraint]
fn rule(#[out] n: i64, xs: &[i32]) {
    ensure(xs.summ() == n);
}

// None of these uses adds an error of its own.
fn main() {
    let scratch = &mut Scratch::new();
    let _: bool = rule(1, &[1]);
    let _ = rule::holds(1, &[1], scratch);
    let _ = rule::check(1, &[1], scratch);
    let _ = rule::eval(&[1], scratch);
    let _ = (rule::scratch_len(1, &[1]), rule::PLAN);
}
