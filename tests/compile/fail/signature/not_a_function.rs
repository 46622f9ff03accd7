use arcwright::constraint;

#[constraint]
struct Rule;

fn main() {}
