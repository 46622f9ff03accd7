use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    while xs.len() > 1 {
        ensure(xs.distinct());
    }
}

fn main() {}
