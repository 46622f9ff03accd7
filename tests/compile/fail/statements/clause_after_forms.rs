use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    #[form(first)]
    {
        ensure(xs.distinct());
    }
    ensure(xs.len() > 1);
}

fn main() {}
