use arcwright::constraint;

#[constraint]
fn rule(n: i128) {
    ensure(n > 0);
}

fn main() {}
