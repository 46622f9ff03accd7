use arcwright::constraint;

#[constraint]
fn rule(n: i32) {
    let twice = |x| x + x;
    let f = |x| twice(twice(twice(twice(x))));
    ensure(f(f(f(f(f(f(n)))))) > 0);
}

fn main() {}
