use arcwright::constraint;

struct Shift {
    staff: u32,
    is_night: bool,
}

fn validate(_staff: u32) -> Result<(), String> {
    Ok(())
}

#[constraint]
fn integer(shifts: &[Shift]) {
    ensure(shifts.all(|shift| shift.is_night && shift.staff));
}

#[constraint]
fn result(shifts: &[Shift]) {
    ensure(shifts.all(|shift| validate(shift.staff)));
}

fn main() {}
