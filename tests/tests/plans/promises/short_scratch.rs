//! A table that runs short gives a wrong figure. Nothing may use it as a position, or pass it to the user's code.

use arcwright::{Scratch, Undecided, constraint};

/// It panics on 0, which no description below gives it.
fn share(sharers: i64) -> i64 {
    840 / sharers
}

promises! { |xs, rows, k|
    a_count_chooses_a_row: "n log n" => xs.sum(|x| rows.at(xs.count(|y| y == x)).sum());
    a_count_of_pairs_is_a_key: "log n" => xs.at(product(xs.take(3), xs.take(3)).arcs(|a, b| a == b && a.key() != b.key()).narc());
    a_ranked_count_is_a_key: "n^2" => rows.flatten().sum(|y| rows.at(xs.rev().count(|x| x > 0 && y < x)).len());
    a_restriction_bounds_the_key: "n log n" if rows.all(|r| 1 <= r.count_distinct() && r.count_distinct() <= xs.len())
        => xs.sorted().first() + rows.sum(|r| xs.at(r.count_distinct()));
    a_count_reaches_a_function: "n log n" => xs.sum(|x| share(xs.count(|y| y == x)));
    a_length_is_computed_twice: "n^2" => clique(path((0..k % 3).chain(xs).filter(|x| rows.first().contains(x)), 1), Lt)
        .arcs(|a, b| a.equals(b)).ncc();
    a_list_of_a_list: "n^4" => loops(xs.flat_map(|x| xs.filter(|y| rows.first().contains(y.key())).zip(xs).map(|(y, z)| x + y + z)))
        .arcs(|a, b| a + b > 2).nvertex();
}

#[test]
fn an_undefined_figure_reaches_no_function() {
    #[constraint]
    fn rule(groups: &[i64]) {
        require(groups.all(|size| size >= 1));
        ensure(share(groups.max()) >= 10);
    }
    assert_eq!(rule::holds(&[84], &mut Scratch::new()), Ok(true));
    assert_eq!(rule::holds(&[0_i64; 0], &mut Scratch::new()), Err(Undecided::Undefined));
}
