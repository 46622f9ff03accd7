#![deny(deprecated)]

use arcwright::constraint;

#[constraint]
fn rule(xs: &[i32], weight: f64) {
    let backwards = xs.iter().rev();
    ensure(xs.iter().position(|x| x > 0) == 0 || backwards.position(|x| x > 0) == 0);
    ensure(xs.position(|x| x > 0) == weight.signum());
}

macro_rules! declare {
    ($condition:expr) => {
        #[constraint]
        fn each(xs: &[i32]) {
            ensure(xs.all(|x| $condition));
        }
    };
}
declare!(x > 0);

fn main() {}
