//! An expansion grows in step with its description, also where each step uses the one before it twice.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::expand;
use crate::testing::declaration;

fn size(tokens: TokenStream) -> usize {
    let of_tree = |tree| if let TokenTree::Group(group) = tree { 1 + size(group.stream()) } else { 1 };
    tokens.into_iter().map(of_tree).sum()
}

/// The tokens for some steps, and for twice as many.
#[track_caller]
fn sizes(body: impl Fn(usize) -> String) -> [usize; 2] {
    [16, 32].map(|steps| {
        let expansion = expand(quote!(), declaration(&body(steps)).into_token_stream());
        assert!(
            !expansion.to_string().contains("compile_error"),
            "{steps} steps: {:.300}",
            expansion.to_string()
        );
        size(expansion)
    })
}

#[track_caller]
fn assert_linear(body: impl Fn(usize) -> String) {
    let [short, long] = sizes(body);
    assert!(short < long && 2 * long <= 5 * short, "{short} tokens, and then {long}");
}

/// `step` so many times, with its number for `NTH`.
fn repeated(step: &str, times: usize) -> String {
    (1..=times).map(|nth| step.replace("NTH", &nth.to_string())).collect()
}

fn automaton(counter: &str, updates: &str, result: &str) -> String {
    format!(
        "let mut c = {counter};
        #[automaton(start = S, accept = [S])]
        for x in xs {{ match state {{ S => {{ {updates} S }} }} }}
        ensure({result} <= n);"
    )
}

#[test]
fn clauses() {
    assert_linear(|steps| repeated("ensure(xs.count(|x| x % NTH == 0) <= xs.count_distinct());", steps));
}

#[test]
fn conditional_increments() {
    assert_linear(|steps| automaton("0", &repeated("if x > NTH { c += 1; }", steps), "c"));
}

#[test]
fn updates_in_both_branches() {
    assert_linear(|steps| {
        automaton("0", &repeated("if x > NTH { c = c * 2; } else { c -= 1; }", steps), "c")
    });
}

#[test]
fn updates_that_test_the_counter() {
    assert_linear(|steps| automaton("0", &repeated("if c < x { c += NTH; }", steps), "c"));
}

#[test]
fn writes_to_an_array_of_counters() {
    assert_linear(|steps| automaton("counters(0)", &repeated("if x > NTH { c[x] += 1; }", steps), "c[0]"));
}

#[test]
fn writes_to_different_cells() {
    assert_linear(|steps| {
        automaton("counters(0)", &repeated("if x > NTH { c[x + NTH] += 1; }", steps), "c[0]")
    });
}

/// Each read is compared with each earlier write of its step, so these grow by the square.
#[test]
fn writes_that_may_meet() {
    let [short, long] = sizes(|steps| automaton("counters(0)", &repeated("c[x % NTH] += 1;", steps), "c[0]"));
    assert!(long <= 4 * short, "{short} tokens, and then {long}");
}

#[test]
fn conditions_that_are_used_again() {
    let step = "let b = (b && n > NTH) || (!b && m > NTH);";
    assert_linear(|steps| format!("let b = n > m; {} ensure(b);", repeated(step, steps)));
}

#[test]
fn nested_at() {
    assert_linear(|steps| format!("{}n{} == m", "xs.at(".repeat(steps), ")".repeat(steps)));
}

#[test]
fn nested_at_in_a_loop() {
    assert_linear(|steps| format!("ys.all(|y| {}y{} == m)", "xs.at(".repeat(steps), ")".repeat(steps)));
}

#[test]
fn values_that_are_used_again() {
    assert_linear(|steps| format!("let a = n; {} ensure(a > 0);", repeated("let a = a * a + a;", steps)));
}

#[test]
fn values_that_are_used_again_in_a_loop() {
    assert_linear(|steps| {
        format!("for a in xs {{ {} ensure(a > 0); }}", repeated("let a = a * a + a;", steps))
    });
}
