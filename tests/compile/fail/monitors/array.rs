use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32]) {
    let mut seen = counters(0);
    #[automaton(start = On, accept = [On])]
    for x in xs {
        match state {
            On => {
                seen[x] += 1;
                On
            }
        }
    }
    ensure(seen[0] <= 1);
}

fn main() {
    let _ = rule::monitor();
}
