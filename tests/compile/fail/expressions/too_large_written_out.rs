use arcwright::constraint;

#[constraint]
fn rule(n: i32) {
    let f = |x| x + x + x + x + x + x + x + x;
    let g = |x| f(x) + f(x + 1) + f(x + 2) + f(x + 3) + f(x + 4) + f(x + 5) + f(x + 6) + f(x + 7);
    let h = |x| g(x) + g(x * 2) + g(x * 3) + g(x * 4) + g(x * 5) + g(x * 6) + g(x * 7) + g(x * 8);
    let i = |x| h(x) + h(x / 2) + h(x / 3) + h(x / 4) + h(x / 5) + h(x / 6) + h(x / 7) + h(x / 8);
    let j = |x| i(x) + i(x % 2) + i(x % 3) + i(x % 4) + i(x % 5) + i(x % 6) + i(x % 7) + i(x % 8);
    ensure(j(n) > 0);
}

fn main() {}
