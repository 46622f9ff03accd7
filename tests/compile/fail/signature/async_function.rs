use arcwright::constraint;

#[constraint]
async fn rule(xs: &[i32]) {
    ensure(xs.distinct());
}

fn main() {}
