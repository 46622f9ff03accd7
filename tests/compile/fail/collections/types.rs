use std::collections::HashSet;

use arcwright::constraint;

struct Nurse {
    wards: HashSet<u8>,
    days: Vec<u8>,
}

impl Nurse {
    fn free_days(&self) -> Vec<u8> {
        self.days.clone()
    }
}

#[constraint]
fn through_a_set(nurse: &Nurse) {
    ensure(nurse.wards.iter().all(|ward| ward < 9));
}

#[constraint]
fn values_of_a_list(nurse: &Nurse) {
    ensure(nurse.days.values().all(|day| day < 7));
}

#[constraint]
fn through_a_new_vec(nurse: &Nurse) {
    ensure(nurse.free_days().iter().all(|day| day < 7));
}

fn main() {}
