use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32], ys: &[i32]) {
    #[automaton(start = On, accept = [On])]
    for (x, y) in xs.zip(ys) {
        match (state, x < y) {
            (On, true) => On,
        }
    }
}

fn main() {
    let _ = rule::monitor(&[1, 2]);
}
