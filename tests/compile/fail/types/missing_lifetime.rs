use arcwright::constraint;

struct Guest<'a> {
    name: &'a str,
}

#[constraint]
fn unique_names(guests: &[Guest]) {
    ensure(guests.distinct(|guest| guest.name));
}

fn main() {}
