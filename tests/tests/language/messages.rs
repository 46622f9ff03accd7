//! What a failure says.

use arcwright::{Cmp, FailureKind, Scratch, constraint};

/// Rows of `name(parameters) { statements } (arguments) => reason, ..;`.
macro_rules! reasons {
    ($($name:ident $parameters:tt $body:tt $(($($argument:expr),*) => $expected:literal),+;)+) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn rule $parameters $body
            $(
                let failure = rule::check($($argument,)* &mut Scratch::new()).unwrap_err();
                assert_eq!(failure.reason().to_string(), $expected);
            )+
        }
    )+};
}

reasons! {
    a_division(a: i32, b: i32) { ensure(a / b > 0); } (1, 0) => "a division by zero in `a / b > 0`";
    a_key(xs: &[i32], key: i32) { ensure(xs.at(key) > 0); }
        (&[1], 2) => "a key is out of range in `xs.at(key) > 0`";
    a_relation_from_an_argument(a: i32, ctr: Cmp) { ensure(ctr.holds(a, 3)); }
        (1, Cmp::Gt) => "a is 1, but must be above 3";
    a_negation(xs: &[i32], limit: i32) { ensure(xs.all(|x| -x < limit)); }
        (&[1, -5], 2) => "-xs[1] is 5, but must be below limit = 2";
    arcs(xs: &[i32]) { ensure(clique(xs, Lt).arcs(|a, b| a * b == 6).narc() == 2); }
        (&[2, 3, 4]) => "the number of matching pairs is 1, but must equal 2";
    components(xs: &[i32]) { ensure(path(xs).arcs(|a, b| a < b).cc().len() == 1); }
        (&[1, 2, 0, 3]) => "the number of components is 2, but must equal 1";
    an_item_of_the_second_side(xs: &[i32], ys: &[i32]) { ensure(product(xs, ys).arcs(|x, y| y % x == 0).max_id() <= 1); }
        (&[2, 3], &[4, 9, 6]) => "the greatest in-degree (MAX_ID) is 2, but must be at most 1; see ys[2]";
    two_lone_vertices(xs: &[i32]) { ensure((path(xs) + loops(xs)).arcs(|a, b| a + b > 4).ncc() <= 1); }
        (&[0, 3, 0, 3]) => "the number of components (NCC) is 2, but must be at most 1; see xs[1] and xs[3]";
    a_branch(xs: &[i32], strict: i32) { ensure(if strict > 0 { xs.all(|x| x > 0) } else { xs.sum() > 0 }); }
        (&[4, -5], 1) => "xs[1] is -5, but must be above 0";
    an_extreme_of_a_window(xs: &[i32]) { ensure(path(xs, 2).all(|w| w.max_or(0, |x| x) <= 4)); }
        (&[1, 2, 5]) => "max(xs[1], xs[2]) is 5, but must be at most 4";
}

#[test]
fn a_shortage_is_no_verdict() {
    #[constraint]
    fn unique(xs: &[i64]) {
        ensure(xs.distinct());
    }
    let spread: Vec<i64> = (0..100).map(|nth| nth << 40).collect();
    let failure = unique::check(&spread, &mut Scratch::fixed(&mut [])).unwrap_err();
    assert_eq!(failure.kind(), FailureKind::ScratchTooSmall);
}
