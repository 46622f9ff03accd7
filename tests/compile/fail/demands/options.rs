use arcwright::constraint;

#[constraint]
fn options(xs: &[u8], n: u8) {
    require(n > 0, weight = 2);
    ensure(n > 1, weight = 0);
    ensure(n > 2, cost = 2);
    ensure(n > 3, "too small", wieght = 2);
    ensure(n > 4, penalty = 1, penalty = 2);
    ensure(n > 5, "{} and {}", n);
    ensure(n > 6, "{}", xs);
    ensure(n > 7, "{:wide}", n);
}

#[constraint]
fn two_penalties(n: u8) {
    #[form(penalty)]
    {
        ensure(n > 0);
    }
    #[form(other, penalty)]
    {
        ensure(n >= 1);
    }
}

fn main() {}
