use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    #[automaton(start = Low, accept = [Lwo])]
    for x in xs {
        match (state, x > 0) {
            (Low, true) => Low,
        }
    }
}

fn main() {}
