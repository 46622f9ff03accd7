//! What the errors of `update_at_most` say to write.

use std::time::Duration;

use arcwright::constraint;

struct Job {
    crew: String,
    takes: Duration,
}

#[constraint(update_at_most = "log n")]
fn narrow(#[varies] loads: &[i32]) {
    ensure(loads.max() - loads.min() <= 3);
}

#[constraint(update_at_most = "1")]
fn in_time(#[varies] jobs: &[Job], most: u64) {
    ensure(jobs.distinct(|job| &job.crew));
    ensure(jobs.sum(|job| job.takes.as_secs()) <= most);
}

fn main() {
    assert_eq!(narrow::track(&[1, 9]).unwrap().penalty(), 5);
    let jobs = [Job { crew: "red".into(), takes: Duration::from_secs(7) }];
    assert_eq!(in_time::track(&jobs, 5).unwrap().penalty(), 2);
}
