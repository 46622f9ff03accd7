use arcwright::constraint;

struct Shift {
    staff: u32,
}

#[constraint]
fn walked(shifts: &[Shift]) {
    for shift in shifts {
        for id in shift.staff {
            ensure(id > 0);
        }
    }
}

#[constraint]
fn measured(shifts: &[Shift]) {
    ensure(shifts.all(|shift| shift.staff.len() > 0));
}

#[constraint]
fn indexed(shifts: &[Shift]) {
    ensure(shifts.all(|shift| shift.staff[0] > 0));
}

#[constraint]
fn taken_apart(shifts: &[Shift]) {
    ensure(shifts.all(|(staff, _)| staff > 0));
}

fn main() {}
