//! Messages that take the place of the derived sentence.

use arcwright::{Scratch, constraint};

macro_rules! reasons {
    ($($name:ident $parameters:tt $body:tt ($($argument:expr),*) => $expected:literal;)+) => {$(
        #[test]
        fn $name() {
            #[constraint]
            fn rule $parameters $body
            let expected = concat!("rule: ", $expected);
            assert_eq!(rule::check($($argument,)* &mut Scratch::new()).unwrap_err().to_string(), expected);
            assert_eq!(rule::violations($($argument),*).unwrap().to_string().lines().next(), Some(expected));
        }
    )+};
}

#[constraint]
fn small(xs: &[i32]) {
    ensure(xs.all(|x| x <= 3), "{culprits} is {measured}, over {required}");
}

reasons! {
    in_a_call(rows: &[&[i32]]) { ensure(rows.all(|row| small(row)), "a row"); }
        (&[[1, 2], [1, 5]]) => "a row: small: rows[1][1] is 5, over 3";
    beside_listed_values(xs: &[i32]) { ensure(xs.distinct(), "{culprits} clash among {}", xs.len()); }
        (&[4, 1, 4]) => "xs[0] and xs[2] clash among 3";
    without_a_figure(a: i32) { ensure(a > 0, "{} is too low{.}", a - 1); } (0) => "-1 is too low";
    that_cannot_be_filled(a: i32) { ensure(a > 0, "{culprits} is too low"); } (0) => "a is 0, but must be above 0";
    behind_a_value(required: i32) { ensure(required > 0, "{required} is too low"); }
        (-1) => "-1 is too low: required is -1, but must be above 0";
}

#[test]
fn a_figure_of_a_whole_graph_names_items_only_if_the_message_does() {
    #[constraint]
    fn rule(next: &[usize]) {
        let links = clique(next).arcs(|a, b| a == b.key());
        ensure(links.ncc() == 1, "{measured} parts");
        ensure(links.max_nscc() <= 1, "a circuit at {culprits}");
    }
    let report = rule::violations(&[2, 1, 3]).unwrap();
    assert!(report.iter().map(|violation| violation.failure().items().count() > 0).eq([false, true]));
}
