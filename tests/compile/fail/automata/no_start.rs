use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    #[automaton(accept = [Low])]
    for x in xs {
        match (state, x > 0) {
            (Low, true) => Low,
        }
    }
}

fn main() {}
