use arcwright::constraint;

#[constraint]
fn rule((a, b): (i32, i32)) {
    ensure(a < b);
}

fn main() {}
