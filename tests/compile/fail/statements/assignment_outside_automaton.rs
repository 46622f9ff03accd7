use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    let mut total = 0;
    for x in xs {
        total += x;
    }
    ensure(total > 0);
}

fn main() {}
