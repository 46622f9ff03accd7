use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    #[automaton(start = On, accept = [On])]
    for x in xs {
        match (state, x > 0) {
            (On, true) => On,
        }
    }
    ensure(xs.distinct());
}

fn main() {
    let _ = rule::monitor();
}
