use arcwright::constraint;

#[constraint(update_at_most = "1")]
fn narrow(#[varies] loads: &[i32]) {
    ensure(loads.distinct());
    ensure(loads.max() - loads.min() <= 3);
}

#[constraint(update_at_most = "log n")]
fn apart(#[varies] starts: &[i32]) {
    require(starts.all(|start| start >= 0));
    ensure(starts.sorted().windows(2).all(|w| w[0] + 5 <= w[1]));
}

#[constraint(update_at_most = "n^2")]
fn unknown_limit(#[varies] xs: &[i32]) {
    ensure(xs.distinct());
}

#[constraint(update_at_most = "1")]
fn nothing_varies(xs: &[i32]) {
    ensure(xs.distinct());
}

fn main() {}
