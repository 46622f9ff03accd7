use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    #[form(graph)]
    {
        ensure(xs.distinct());
    }
    #[form(graph)]
    {
        ensure(xs.count_distinct() == xs.len());
    }
}

fn main() {}
