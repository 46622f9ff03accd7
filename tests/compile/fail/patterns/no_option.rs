use arcwright::constraint;

#[constraint]
fn as_number(xs: &[i32]) {
    ensure(xs.all(|x| x.checked_sub(1) + 1 > 0));
}

#[constraint]
fn of_a_number(xs: &[i32]) {
    if let Some(total) = xs.sum() {
        ensure(total > 0);
    }
}

#[constraint]
fn refutable(xs: &[i32]) {
    let Some(first) = xs.first();
    ensure(first > 0);
}

fn main() {}
