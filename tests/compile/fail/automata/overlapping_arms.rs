use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    #[automaton(start = Low, accept = [Low])]
    for x in xs {
        match (state, x > 0) {
            (Low, true) => Low,
            (Low, true) => High,
            (High, false) => Low,
        }
    }
}

fn main() {}
