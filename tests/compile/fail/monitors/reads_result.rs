use arcwright::constraint;

#[constraint]
fn rule(#[out] first: i32, xs: &[i32]) {
    ensure(xs.first() == first);
    #[automaton(start = On, accept = [On])]
    for x in xs {
        match (state, x >= first) {
            (On, true) => On,
        }
    }
}

fn main() {
    let _ = rule::monitor();
}
