use std::time::Duration;

use arcwright::constraint;

struct Job {
    crew: String,
    takes: Duration,
}

#[constraint(update_at_most = "1")]
fn in_time(#[varies] jobs: &[Job], most: Duration) {
    ensure(jobs.distinct(|job| &job.crew));
    ensure(jobs.sum(|job| job.takes) <= most);
}

fn main() {}
