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
fn by_key(xs: &[usize]) {
    let mut seen = [0, 0];
    for x in xs {
        seen[x] += 1;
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
