//! Vectors and matrices in lexicographic order.

use arcwright::{Int, constraint};

/// `vector1` comes before `vector2` in lexicographic order.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_less(&[5, 2, 3], &[5, 6, 2]));
/// assert!(!lex_less(&[5, 2], &[5, 2]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, vector, symmetry, matrix symmetry, lexicographic order, \
        multiset ordering, duplicated variables, Berge-acyclic constraint network, \
        automaton, automaton without counters, derived collection",
    see_also = "lex_between, lex_lesseq, lex_greater, lex_greatereq, lex_chain_lesseq",
    example = r#"{"vector1":[5,2,3,9], "vector2":[5,2,6,2]}"#
)]
pub fn lex_less<T: Int>(#[varies] vector1: &[T], #[varies] vector2: &[T]) {
    require(vector1.len() == vector2.len());
    #[form(direct)]
    {
        ensure(vector1 < vector2);
    }
    #[form(graph)]
    {
        let components = vector1.zip(vector2).map(|(x, y)| (x.key(), x, y));
        let decides = product(path(components), void([(0, 0, 0)]))
            .arcs(|(_, x, y), (next, _, _)| if next > 0 { x == y } else { x < y });
        ensure(decides.path_from_to(|(index, _, _)| index, 1, 0) == 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Tied, accept = [])]
        for (x, y) in vector1.zip(vector2) {
            match (state, x.cmp(y)) {
                (Tied, Equal) => Tied,
                (Tied, Less) => break,
            }
        }
    }
}

/// `vector1` equals `vector2` or comes before it in lexicographic order.
///
/// The report's graph rejects two empty vectors, so the graph here denies the opposite strict order.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_lesseq(&[5, 2], &[5, 2]));
/// assert!(!lex_lesseq(&[5, 6, 2], &[5, 2, 3]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, vector, symmetry, matrix symmetry, lexicographic order, \
        multiset ordering, duplicated variables, Berge-acyclic constraint network, \
        automaton, automaton without counters, derived collection",
    see_also = "lex_less, lex_greater, lex_greatereq, lex_chain_less",
    example = r#"{"vector1":[5,2,3,1], "vector2":[5,2,6,2]}"#
)]
pub fn lex_lesseq<T: Int>(#[varies] vector1: &[T], #[varies] vector2: &[T]) {
    require(vector1.len() == vector2.len());
    #[form(direct)]
    {
        ensure(vector1 <= vector2);
    }
    #[form(graph)]
    {
        let components = vector1.zip(vector2).map(|(x, y)| (x.key(), x, y));
        let decides = product(path(components), void([(0, 0, 0)]))
            .arcs(|(_, x, y), (next, _, _)| if next > 0 { x == y } else { x > y });
        ensure(decides.path_from_to(|(index, _, _)| index, 1, 0) == 0);
    }
    #[form(automaton)]
    {
        #[automaton(start = Tied, accept = [Tied])]
        for (x, y) in vector1.zip(vector2) {
            match (state, x.cmp(y)) {
                (Tied, Equal) => Tied,
                (Tied, Less) => break,
            }
        }
    }
}

/// `vector1` comes after `vector2` in lexicographic order.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_greater(&[5, 6, 2], &[5, 2, 3]));
/// assert!(!lex_greater(&[5, 2], &[5, 2]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, vector, symmetry, matrix symmetry, lexicographic order, \
        multiset ordering, duplicated variables, Berge-acyclic constraint network, \
        automaton, automaton without counters, derived collection",
    see_also = "lex_between, lex_greatereq, lex_less, lex_lesseq, lex_chain_less, \
        lex_chain_lesseq",
    example = r#"{"vector1":[5,2,7,1], "vector2":[5,2,6,2]}"#
)]
pub fn lex_greater<T: Int>(#[varies] vector1: &[T], #[varies] vector2: &[T]) {
    require(vector1.len() == vector2.len());
    #[form(direct)]
    {
        ensure(vector1 > vector2);
    }
    #[form(graph)]
    {
        let components = vector1.zip(vector2).map(|(x, y)| (x.key(), x, y));
        let decides = product(path(components), void([(0, 0, 0)]))
            .arcs(|(_, x, y), (next, _, _)| if next > 0 { x == y } else { x > y });
        ensure(decides.path_from_to(|(index, _, _)| index, 1, 0) == 1);
    }
    #[form(automaton)]
    {
        #[automaton(start = Tied, accept = [])]
        for (x, y) in vector1.zip(vector2) {
            match (state, x.cmp(y)) {
                (Tied, Equal) => Tied,
                (Tied, Greater) => break,
            }
        }
    }
}

/// `vector1` equals `vector2` or comes after it in lexicographic order.
///
/// The report's graph rejects two empty vectors, so the graph here denies the opposite strict order.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_greatereq(&[5, 2], &[5, 2]));
/// assert!(!lex_greatereq(&[5, 2, 3], &[5, 6, 2]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, vector, symmetry, matrix symmetry, lexicographic order, \
        multiset ordering, duplicated variables, Berge-acyclic constraint network, \
        automaton, automaton without counters, derived collection",
    see_also = "lex_between, lex_greater, lex_less, lex_lesseq, lex_chain_less, lex_chain_lesseq",
    example = r#"{"vector1":[5,2,8,9], "vector2":[5,2,6,2]}"#
)]
pub fn lex_greatereq<T: Int>(#[varies] vector1: &[T], #[varies] vector2: &[T]) {
    require(vector1.len() == vector2.len());
    #[form(direct)]
    {
        ensure(vector1 >= vector2);
    }
    #[form(graph)]
    {
        let components = vector1.zip(vector2).map(|(x, y)| (x.key(), x, y));
        let decides = product(path(components), void([(0, 0, 0)]))
            .arcs(|(_, x, y), (next, _, _)| if next > 0 { x == y } else { x < y });
        ensure(decides.path_from_to(|(index, _, _)| index, 1, 0) == 0);
    }
    #[form(automaton)]
    {
        #[automaton(start = Tied, accept = [Tied])]
        for (x, y) in vector1.zip(vector2) {
            match (state, x.cmp(y)) {
                (Tied, Equal) => Tied,
                (Tied, Greater) => break,
            }
        }
    }
}

/// `vector` lies between `lower_bound` and `upper_bound`, both included, in lexicographic order.
///
/// The report lists the two comparisons as restrictions. Here a vector outside the bounds is a
/// violation.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_between(&[5, 2, 3], &[5, 2, 6], &[5, 3, 0]));
/// assert!(!lex_between(&[5, 2, 3], &[5, 3, 1], &[5, 3, 0]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "order constraint, vector, symmetry, lexicographic order, Berge-acyclic \
        constraint network, automaton, automaton without counters",
    see_also = "lex_less, lex_lesseq, lex_greater, lex_greatereq, lex_chain_less, \
        lex_chain_lesseq",
    example = r#"{"lower_bound":[5,2,3,9], "vector":[5,2,6,2], "upper_bound":[5,2,6,3]}"#
)]
pub fn lex_between<T: Int>(lower_bound: &[T], #[varies] vector: &[T], upper_bound: &[T]) {
    require(lower_bound.len() == vector.len() && upper_bound.len() == vector.len());
    #[form(direct)]
    {
        ensure(lower_bound <= vector);
        ensure(vector <= upper_bound);
    }
    #[form(automaton)]
    {
        #[automaton(start = OnBoth, accept = [OnBoth, OnLower, OnUpper])]
        for ((low, v), up) in lower_bound.zip(vector).zip(upper_bound) {
            match (state, low.cmp(v), v.cmp(up)) {
                (OnBoth, Equal, Equal) => OnBoth,
                (OnBoth, Equal, Less) | (OnLower, Equal, _) => OnLower,
                (OnBoth, Less, Equal) | (OnUpper, _, Equal) => OnUpper,
                (OnBoth, Less, Less) | (OnLower, Less, _) | (OnUpper, _, Less) => break,
            }
        }
    }
}

/// Each vector comes before the next in lexicographic order.
///
/// It holds with no vector, which the report's graph rejects. The 2014 edition forbids empty vectors.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_chain_less(&[[5, 2], [5, 6], [7, 0]]));
/// assert!(!lex_chain_less(&[[5, 2], [5, 2]]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, order constraint, vector, symmetry, matrix symmetry, \
        lexicographic order",
    see_also = "lex_between, lex_chain_lesseq, lex_greater, lex_less, lex_lesseq, lex_greatereq",
    example = r#"{"vectors":[[5,2,3,9], [5,2,6,2], [5,2,6,3]]}"#
)]
pub fn lex_chain_less<T: Int>(#[varies] vectors: &[&[T]]) {
    require(vectors.same_size());
    ensure(path(vectors).arcs(|a, b| a < b).narc() >= vectors.len() - 1);
}

/// No vector comes after the next in lexicographic order.
///
/// It holds with no vector, which the report's graph rejects. The 2014 edition forbids empty vectors.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_chain_lesseq(&[[5, 2], [5, 2], [7, 0]]));
/// assert!(!lex_chain_lesseq(&[[5, 6], [5, 2]]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, order constraint, vector, symmetry, matrix symmetry, \
        lexicographic order",
    see_also = "lex_less, lex_between, lex_chain_less, lex_greater, lex_lesseq, lex_greatereq",
    example = r#"{"vectors":[[5,2,3,9], [5,2,6,2], [5,2,6,2]]}"#
)]
pub fn lex_chain_lesseq<T: Int>(#[varies] vectors: &[&[T]]) {
    require(vectors.same_size());
    ensure(path(vectors).arcs(|a, b| a <= b).narc() >= vectors.len() - 1);
}

/// The rows of `matrix` are in lexicographic order, and so are its columns. Ties are allowed.
///
/// The 2014 edition forbids empty rows.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex2(&[[2, 2, 3], [2, 3, 1]]));
/// assert!(!lex2(&[[2, 2, 3], [3, 2, 1]]));
/// ```
#[constraint(at_most = "n")]
#[about(
    synonyms = "double_lex, row_and_column_lex",
    keywords = "predefined constraint, order constraint, matrix, matrix model, symmetry, matrix \
        symmetry, lexicographic order",
    see_also = "strict_lex2, allperm, lex_lesseq, lex_chain_lesseq",
    example = r#"{"matrix":[[2,2,3], [2,3,1]]}"#
)]
pub fn lex2<T: Int>(#[varies] matrix: &[&[T]]) {
    require(matrix.same_size());
    ensure(path(matrix).all(|(above, below)| above <= below));
    ensure(path(matrix.columns()).all(|(left, right)| left <= right));
}

/// The rows of `matrix` are in strict lexicographic order, and so are its columns.
///
/// Two empty rows are equal; the 2014 edition forbids them.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(strict_lex2(&[[2, 2, 3], [2, 3, 1]]));
/// assert!(!strict_lex2(&[[2, 2, 3], [3, 3, 1]]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "predefined constraint, order constraint, matrix, matrix model, symmetry, \
        lexicographic order",
    see_also = "lex2, allperm, lex_lesseq, lex_chain_lesseq",
    example = r#"{"matrix":[[2,2,3], [2,3,1]]}"#
)]
pub fn strict_lex2<T: Int>(#[varies] matrix: &[&[T]]) {
    require(matrix.same_size());
    ensure(path(matrix).all(|(above, below)| above < below));
    for (left, right) in path(matrix.columns()) {
        ensure(left < right, "column {} does not come before column {}{.}", left.key() - 1, left.key());
    }
}

/// No permutation of another row of `matrix` comes before the first row in lexicographic order.
///
/// The 2014 edition forbids empty rows, and rejects a matrix with no row.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(allperm(&[[1, 2, 3], [3, 1, 2]]));
/// assert!(!allperm(&[[1, 2, 3], [3, 1, 1]]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "predefined constraint, order constraint, matrix, matrix model, symmetry, \
        lexicographic order",
    see_also = "lex2, lex_lesseq",
    example = r#"{"matrix":[[1,2,3], [3,1,2]]}"#
)]
pub fn allperm<T: Int>(#[varies] matrix: &[&[T]]) {
    require(matrix.same_size());
    for row in matrix.skip(1) {
        ensure(matrix.first() <= row.sorted());
    }
}
