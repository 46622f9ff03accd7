use arcwright::constraint;

#[constraint]
fn plain(xs: &[i32]) {
    ensure(xs.distinct());
}

#[constraint]
fn below(#[varies] xs: &[i32], #[varies] ys: &[i32]) {
    ensure(xs.zip(ys).all(|(x, y)| x < y));
}

#[constraint]
fn latin(#[varies] rows: &[&[i32]]) {
    ensure(rows.all(|row| row.distinct()));
}

fn main() {
    let (xs, rows) = ([1, 2], [[1, 2], [2, 1]]);
    let _ = plain::track(&xs);
    let _ = below::track(&xs, &xs).unwrap().update(&xs, &[0]);
    let mut tracker = latin::track(&rows).unwrap();
    let _ = tracker.update(&rows, &[0]);
    let _ = tracker.update(&rows[0], &[(0, 0)]);
}
