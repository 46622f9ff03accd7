use arcwright::constraint;

struct Opaque(u32);

#[derive(PartialEq)]
struct Room(u32);

struct Booking {
    owner: Opaque,
    room: Room,
}

#[constraint]
fn key_without_equality(bookings: &[Booking]) {
    ensure(bookings.distinct(|booking| booking.owner));
}

#[constraint]
fn items_without_equality(owners: &[Opaque]) {
    ensure(owners.distinct());
}

#[constraint(at_most = "n log n")]
fn key_without_hash(bookings: &[Booking]) {
    ensure(bookings.distinct(|booking| booking.room));
}

#[constraint(at_most = "n log n")]
fn join_without_hash(bookings: &[Booking]) {
    for a in bookings {
        ensure(bookings.count(|b| b.room == a.room) <= 3);
    }
}

#[constraint]
fn order_without_ord(bookings: &[Booking]) {
    ensure(bookings.windows(2).all(|pair| pair[0].room <= pair[1].room));
}

fn main() {}
