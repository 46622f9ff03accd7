use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    let count = 0;
    #[automaton(start = Low, accept = [Low])]
    for x in xs {
        match (state, x > 0) {
            (Low, true) => {
                count += 1;
                Low
            }
        }
    }
    ensure(count > 0);
}

fn main() {}
