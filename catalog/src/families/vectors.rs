//! Vectors that agree or differ, position by position.

use arcwright::{Int, constraint};

/// `variables` equals `tuple`, position by position.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(vec_eq_tuple(&[5, 3, 3], &[5, 3, 3]));
/// assert!(!vec_eq_tuple(&[5, 3, 3], &[3, 3, 5]));
/// ```
#[constraint(at_most = "n")]
#[about(keywords = "value constraint, tuple", example = r#"{"variables":[5,3,3], "tuple":[5,3,3]}"#)]
pub fn vec_eq_tuple<T: Int>(#[varies] variables: &[T], tuple: &[T]) {
    require(variables.len() == tuple.len());
    ensure(product(variables, tuple, Eq).arcs(|v, t| v == t).narc() == variables.len());
}

/// The two vectors differ in some position.
///
/// Two empty vectors are equal; the 2014 edition forbids them.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_different(&[5, 2, 7], &[5, 3, 7]));
/// assert!(!lex_different(&[5, 2, 7], &[5, 2, 7]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "vector, disequality, Berge-acyclic constraint network, automaton, automaton \
        without counters",
    see_also = "lex_greatereq, lex_less, lex_lesseq",
    example = r#"{"vector1":[5,2,7,1], "vector2":[5,3,7,1]}"#
)]
pub fn lex_different<T: Int>(#[varies] vector1: &[T], #[varies] vector2: &[T]) {
    require(vector1.len() == vector2.len());
    #[form(graph)]
    {
        ensure(
            product(vector1, vector2, Eq).arcs(|x, y| x != y).narc() >= 1,
            "vector1 and vector2 are equal{.}",
        );
    }
    #[form(automaton)]
    {
        #[automaton(start = Tied, accept = [])]
        for (x, y) in vector1.zip(vector2) {
            match (state, x == y) {
                (Tied, true) => Tied,
                (Tied, false) => break,
            }
        }
    }
}

/// No two of `vectors` are equal.
///
/// Two empty vectors are equal; the 2014 edition forbids them.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(lex_alldifferent(&[[5, 2], [2, 5], [5, 3]]));
/// assert!(!lex_alldifferent(&[[5, 2], [2, 5], [5, 2]]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "lex_alldiff, lex_alldistinct",
    keywords = "decomposition, vector, bipartite matching",
    see_also = "alldifferent, lex_different",
    example = r#"{"vectors":[[5,2,3], [5,2,6], [5,3,3]]}"#
)]
pub fn lex_alldifferent<T: Int>(#[varies] vectors: &[&[T]]) {
    require(vectors.same_size());
    #[form(graph)]
    {
        let different = clique(vectors, Lt).arcs(|a, b| lex_different(a, b));
        ensure(different.narc() == vectors.len() * (vectors.len() - 1) / 2);
    }
    #[form(sorted, penalty)]
    {
        ensure(path(vectors.sorted()).all(|(a, b)| a != b), "{culprits} are equal");
    }
}

/// The two vectors differ in at least `k` positions.
///
/// The 2014 edition forbids empty vectors.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(differ_from_at_least_k_pos(2, &[2, 5, 2, 0], &[3, 6, 2, 0]));
/// assert!(!differ_from_at_least_k_pos(3, &[2, 5, 2, 0], &[3, 6, 2, 0]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "value constraint, vector, automaton, automaton with counters, alpha-acyclic \
        constraint network(2)",
    example = r#"{"k":2, "vector1":[2,5,2,0], "vector2":[3,6,2,1]}"#
)]
pub fn differ_from_at_least_k_pos<T: Int>(k: i64, #[varies] vector1: &[T], #[varies] vector2: &[T]) {
    require(k >= 0 && k <= vector1.len());
    require(vector1.len() == vector2.len());
    #[form(graph)]
    {
        ensure(
            product(vector1, vector2, Eq).arcs(|x, y| x != y).narc() >= k,
            "the vectors differ in {measured} of their positions, but must in k = {required}",
        );
    }
    #[form(automaton)]
    {
        let mut differences = 0;
        #[automaton(start = Counting, accept = [Counting])]
        for (x, y) in vector1.zip(vector2) {
            match (state, x != y) {
                (Counting, true) => {
                    differences += 1;
                    Counting
                }
                (Counting, false) => Counting,
            }
        }
        ensure(differences >= k);
    }
}

/// Any two of `vectors` differ in at least `k` positions.
///
/// A `k` above the length of the vectors is valid, and holds only with fewer than two vectors. The
/// 2014 edition forbids it, and empty vectors too.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(all_differ_from_at_least_k_pos(2, &[[2, 5, 2], [3, 6, 2], [3, 5, 1]]));
/// assert!(!all_differ_from_at_least_k_pos(2, &[[2, 5, 2], [3, 6, 2], [3, 6, 1]]));
/// ```
#[constraint]
#[about(
    keywords = "decomposition, disequality, bioinformatics, vector, no_loop",
    see_also = "differ_from_at_least_k_pos",
    example = r#"{"k":2, "vectors":[[2,5,2,0], [3,6,2,1], [3,6,1,0]]}"#
)]
pub fn all_differ_from_at_least_k_pos<T: Int>(k: i64, #[varies] vectors: &[&[T]]) {
    require(k >= 0 && vectors.same_size());
    #[form(pairs)]
    {
        for (a, b) in clique(vectors, Lt) {
            ensure(
                a.zip(b).count(|(x, y)| x != y) >= k,
                "{culprits} differ in {measured} of their positions, but must in k = {required}",
            );
        }
    }
    #[form(graph)]
    {
        let apart = clique(vectors, Ne).arcs(|a, b| a.zip(b).count(|(x, y)| x != y) >= k);
        ensure(apart.narc() == vectors.len() * vectors.len() - vectors.len());
    }
}
