use arcwright::constraint;

#[constraint]
fn rule(n: i32) {
    ensure(n.key() > 0);
}

fn main() {}
