use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32], limits: &[i32]) {
    #[automaton(start = On, accept = [On])]
    for x in xs {
        match (state, x <= limits.count_distinct()) {
            (On, true) => On,
        }
    }
}

fn main() {
    let _ = rule::monitor(&[1, 2]);
}
