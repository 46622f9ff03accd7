use arcwright::constraint;

struct Seat {
    row: u32,
    number: u32,
    guest: Option<u32>,
}

#[constraint]
fn question_mark(seats: &[Seat]) {
    ensure(seats.all(|seat| seat.guest? > 0));
}

#[constraint]
fn formatted_key(seats: &[Seat]) {
    ensure(seats.distinct(|seat| format!("{}-{}", seat.row, seat.number)));
}

fn main() {}
