use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    #[automaton(start = On, accept = [On])]
    for x in xs {
        match (state, x <= xs.len()) {
            (On, true) => On,
        }
    }
}

fn main() {
    let _ = rule::monitor();
}
