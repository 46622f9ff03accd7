use arcwright::constraint;

#[constraint]
fn all_small(counts: &[u32]) {
    ensure(counts.all(|count| is_smal(count)));
}

fn main() {}
