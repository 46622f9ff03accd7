use arcwright::constraint;

#[constraint]
fn immutable(xs: &[i32]) {
    let total = 0;
    for x in xs {
        total += x;
    }
}

#[constraint]
fn from_a_closure(xs: &[i32]) {
    let mut total = 0;
    ensure(xs.all(|x| {
        total += x;
        total > 0
    }));
}

#[constraint]
fn an_argument(xs: &[usize], seen: &[u8]) {
    for x in xs {
        seen[x] += 1;
    }
}

#[constraint]
fn a_set(xs: &[usize]) {
    let mut seen = std::collections::HashSet::new();
    for x in xs {
        ensure(seen.insert(x) || x > 9);
    }
}

#[constraint]
fn a_collection(xs: &[i32]) {
    let mut rest = xs.skip(0);
    for x in xs {
        rest = rest.skip(1);
        ensure(!rest.contains(x));
    }
}

fn main() {}
