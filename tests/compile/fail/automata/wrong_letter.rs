use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    #[automaton(start = Low, accept = [Low])]
    for x in xs {
        match (state, x > 0) {
            (Low, Less) => Low,
        }
    }
}

fn main() {}
