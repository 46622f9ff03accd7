use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32], strict: bool) {
    if strict {
        #[automaton(start = On, accept = [On])]
        for x in xs {
            match (state, x > 0) {
                (On, true) => On,
            }
        }
    }
}

fn main() {
    let _ = rule::monitor(true);
}
