//! Whatever is done to a declaration, the compiler answers with Rust or with an error, and never panics.

use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::expand;
use crate::testing::catalog;

fn declarations() -> Vec<TokenStream> {
    let bare = |function| syn::ItemFn { attrs: Vec::new(), ..function }.into_token_stream();
    catalog().into_iter().map(bare).collect()
}

fn all_trees(tokens: TokenStream, found: &mut Vec<TokenTree>) {
    for tree in tokens {
        if let TokenTree::Group(group) = &tree {
            all_trees(group.stream(), found);
        }
        found.push(tree);
    }
}

/// Changes the tree that `countdown` reaches. Most changes keep its kind, so that the result still parses.
fn damage(tokens: TokenStream, countdown: &mut isize, spares: &[TokenTree], rng: &mut Rng) -> TokenStream {
    let change = |tree: TokenTree| {
        *countdown -= 1;
        match (tree, *countdown == -1) {
            (tree, true) => match rng.u8(..8) {
                0 => Vec::new(),
                1 => vec![tree.clone(), tree],
                2 => rng
                    .choice([
                        quote!(0),
                        quote!(-1),
                        quote!(1.5),
                        quote!([]),
                        quote!(()),
                        quote!(85070591730234615865843651857942052863),
                    ])
                    .unwrap()
                    .into_iter()
                    .collect(),
                _ => {
                    let alike: Vec<_> = spares
                        .iter()
                        .filter(|spare| std::mem::discriminant(*spare) == std::mem::discriminant(&tree))
                        .collect();
                    vec![rng.choice(alike).unwrap_or(&tree).clone()]
                }
            },
            (TokenTree::Group(group), _) => {
                vec![Group::new(group.delimiter(), damage(group.stream(), countdown, spares, rng)).into()]
            }
            (tree, _) => vec![tree],
        }
    };
    tokens.into_iter().flat_map(change).collect()
}

#[test]
fn damaged_declarations_get_an_answer() {
    let (declarations, mut refused) = (declarations(), 0);
    let count = std::env::var("MUTANTS").map_or(400, |count| count.parse().unwrap());
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let (mut declaration, mut spares) = (rng.choice(&declarations).unwrap().clone(), Vec::new());
        all_trees(declaration.clone(), &mut spares);
        let size = spares.len() as isize;
        all_trees(rng.choice(&declarations).unwrap().clone(), &mut spares);
        for _ in 0..rng.u8(1..3) {
            declaration = damage(declaration, &mut rng.isize(0..size), &spares, &mut rng);
        }
        let answer =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| expand(quote!(), declaration.clone())));
        let answer = answer.unwrap_or_else(|_| panic!("seed {seed}: {declaration}"));
        assert!(syn::parse2::<syn::File>(answer.clone()).is_ok(), "seed {seed}: {declaration}");
        refused += u64::from(answer.to_string().contains("compile_error"));
    }
    assert!(refused > count / 2 && refused < count, "{refused} of {count} were refused");
}

#[test]
fn what_passes_a_limit_is_refused() {
    let doubling = |step: &str| {
        (0..40)
            .map(|nth| step.replace("NEXT", &format!("a{}", nth + 1)).replace("LAST", &format!("a{nth}")))
            .collect::<String>()
    };
    let states: String = (0..300).map(|nth| format!("S{nth} => S{},", (nth + 1) % 300)).collect();
    let bodies = [
        (format!("ensure({}n{} > 0);", "(".repeat(5000), ")".repeat(5000)), "nested beyond"),
        (format!("ensure(n{} > 0);", " + n".repeat(20_000)), "nested beyond"),
        (format!("ensure({}true);", "!".repeat(20_000)), "nested beyond"),
        (
            format!("let a0 = |x| x; {} ensure(a40(n) > 0);", doubling("let NEXT = |x| LAST(LAST(x));")),
            "terms",
        ),
        (
            format!("let a0 = xs; {} ensure(a40.sum() > 0);", doubling("let NEXT = LAST.chain(LAST);")),
            "terms",
        ),
        (format!("let a0 = (n, n); {} ensure(a40 == a40);", doubling("let NEXT = (LAST, LAST);")), "terms"),
        (
            format!(
                "let a0 = xs; {} ensure(a40.sum() > 0);",
                doubling("let NEXT = LAST.sorted().zip(LAST).map(|(a, b)| a + b);")
            ),
            "terms",
        ),
        (format!("{} ensure(x > 0); {}", "for x in [1, 2, 3, 4] {".repeat(30), "}".repeat(30)), "terms"),
        (format!("let a = n; {} ensure(a > 0);", "let a = abs(a);".repeat(20_000)), "deep"),
        ("let twice = |f| f(f); ensure(twice(twice));".to_owned(), "deep"),
        (
            format!("#[automaton(start = S0, accept = [S0])] for x in xs {{ match state {{ {states} }} }}"),
            "255 states",
        ),
    ];
    for (body, limit) in bodies {
        let declaration = format!("fn large(n: i64, xs: &[i64]) {{ {body} }}").parse().unwrap();
        let answer = expand(quote!(), declaration).to_string();
        assert!(answer.contains("compile_error") && answer.contains(limit), "{limit}: {body:.100}");
    }
}
