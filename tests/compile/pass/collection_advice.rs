//! What the errors in `fail/collections` say to write.

use std::collections::HashSet;

use arcwright::constraint;

struct Nurse {
    name: String,
    wards: HashSet<u8>,
    days: Vec<u8>,
}

impl Nurse {
    fn free_days(&self) -> &[u8] {
        &self.days
    }

    fn values(&self) -> u8 {
        1
    }

    fn sum(&self) -> u8 {
        2
    }
}

#[constraint]
fn advised(xs: &[i32], nurse: &Nurse) {
    ensure((1..xs.len()).all(|i| xs[i] > 0));
    ensure(xs.iter().collect::<Vec<_>>().len() > 0);
    ensure(xs.iter().max_by_key(|x| -x).is_some());
    ensure(nurse.wards.into_iter().all(|ward| ward < 9));
    ensure(nurse.free_days().iter().all(|day| day < 7));
    ensure(nurse.name.bytes().distinct());
    ensure(nurse.r#values() + nurse.r#sum() == 3);
}

fn main() {
    assert!(advised(&[0, 1], &Nurse { name: "eva".into(), wards: HashSet::from([1]), days: vec![6] }));
}
