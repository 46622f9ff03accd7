//! One box, or two. A box, or orthotope, has an extent in each dimension. Dimensions count from 1.

use arcwright::{Int, constraint};

use crate::Extent;

/// In each dimension the box ends at its origin plus its size.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(orth_link_ori_siz_end(&[extent(1, 2, 3), extent(2, 3, 5)]));
/// assert!(!orth_link_ori_siz_end(&[extent(1, 2, 3), extent(2, 3, 6)]));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "decomposition, orthotope",
    example = r#"{"orthotope":[{"ori":2,"siz":2,"end":4},{"ori":1,"siz":3,"end":4}]}"#
)]
pub fn orth_link_ori_siz_end<T: Int>(#[varies] orthotope: &[Extent<T>]) {
    require(orthotope.len() > 0 && orthotope.all(|e| e.siz >= 0));
    ensure(each(orthotope).arcs(|e| e.ori + e.siz == e.end).narc() == orthotope.len());
}

/// The box stands on the ground: its origin in dimension `vertical_dim` is 1.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(orth_on_the_ground(&[extent(4, 2, 6), extent(1, 2, 3)], 2));
/// assert!(!orth_on_the_ground(&[extent(4, 2, 6), extent(1, 2, 3)], 1));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "geometrical constraint, orthotope",
    see_also = "place_in_pyramid",
    example = r#"{"orthotope":[{"ori":1,"siz":2,"end":3},{"ori":2,"siz":3,"end":5}],"vertical_dim":1}"#
)]
pub fn orth_on_the_ground<T: Int>(#[varies] orthotope: &[Extent<T>], vertical_dim: i64) {
    require(orth_link_ori_siz_end(orthotope));
    require(1 <= vertical_dim && vertical_dim <= orthotope.len());
    #[form(direct)]
    {
        ensure(orthotope.at(vertical_dim).ori == 1, "the box is off the ground");
    }
    #[form(graph)]
    {
        ensure(each(orthotope).arcs(|e| e.key() == vertical_dim && e.ori == 1).narc() == 1);
    }
}

/// The first box rests on the second: it starts where the second ends in dimension `vertical_dim`, and
/// lies within it in every other.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(orth_on_top_of_orth(
///     &[extent(1, 2, 3), extent(2, 2, 4)],
///     &[extent(0, 3, 3), extent(0, 2, 2)],
///     2
/// ));
/// assert!(!orth_on_top_of_orth(
///     &[extent(1, 3, 4), extent(2, 2, 4)],
///     &[extent(0, 3, 3), extent(0, 2, 2)],
///     2
/// ));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "geometrical constraint, non-overlapping, orthotope",
    see_also = "place_in_pyramid",
    example = r#"{"orthotope1":[{"ori":5,"siz":2,"end":7},{"ori":3,"siz":3,"end":6}],"orthotope2":[{"ori":3,"siz":5,"end":8},{"ori":1,"siz":2,"end":3}],"vertical_dim":2}"#
)]
pub fn orth_on_top_of_orth<T: Int>(
    #[varies] orthotope1: &[Extent<T>],
    #[varies] orthotope2: &[Extent<T>],
    vertical_dim: i64,
) {
    require(orthotope1.len() == orthotope2.len());
    require(orth_link_ori_siz_end(orthotope1) && orth_link_ori_siz_end(orthotope2));
    require(1 <= vertical_dim && vertical_dim <= orthotope1.len());
    #[form(direct)]
    {
        for (a, b) in orthotope1.zip(orthotope2) {
            if a.key() == vertical_dim {
                ensure(
                    a.ori == b.end,
                    "the first box starts at {}, but the second ends at {}{.}",
                    a.ori,
                    b.end,
                );
            } else {
                ensure(
                    a.ori >= b.ori && a.end <= b.end,
                    "the first box overhangs in dimension {}{.}",
                    a.key(),
                );
            }
        }
    }
    #[form(graph)]
    {
        let dimensions = product(orthotope1, orthotope2, Eq);
        let within = dimensions.arcs(|a, b| a.key() != vertical_dim && b.ori <= a.ori && a.end <= b.end);
        ensure(within.narc() == orthotope1.len() - 1);
        ensure(dimensions.arcs(|a, b| a.key() == vertical_dim && a.ori == b.end).narc() == 1);
    }
}

/// The boxes touch along a face: they abut in exactly one dimension and overlap in all the others.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(two_orth_are_in_contact(
///     &[extent(0, 2, 2), extent(0, 2, 2)],
///     &[extent(2, 2, 4), extent(1, 2, 3)]
/// ));
/// assert!(!two_orth_are_in_contact(
///     &[extent(0, 2, 2), extent(0, 2, 2)],
///     &[extent(2, 2, 4), extent(2, 2, 4)]
/// ));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "automaton, automaton without counters, Berge-acyclic constraint network, contact, geometrical constraint, non-overlapping, orthotope, touch",
    example = r#"{"orthotope1":[{"ori":1,"siz":3,"end":4},{"ori":5,"siz":2,"end":7}],"orthotope2":[{"ori":3,"siz":2,"end":5},{"ori":2,"siz":3,"end":5}]}"#
)]
pub fn two_orth_are_in_contact<T: Int>(
    #[varies] orthotope1: &[Extent<T>],
    #[varies] orthotope2: &[Extent<T>],
) {
    require(orthotope1.len() == orthotope2.len());
    require(orth_link_ori_siz_end(orthotope1) && orth_link_ori_siz_end(orthotope2));
    require(orthotope1.all(|e| e.siz > 0) && orthotope2.all(|e| e.siz > 0));
    #[form(graph)]
    {
        let dimensions = product(orthotope1, orthotope2, Eq);
        ensure(
            dimensions.arcs(|a, b| a.end > b.ori && b.end > a.ori).narc() == orthotope1.len() - 1,
            "the boxes overlap in {measured} of the dimensions, but must in all but one",
        );
        ensure(
            dimensions.arcs(|a, b| max(a.ori, b.ori) <= min(a.end, b.end)).narc() == orthotope1.len(),
            "there is a gap between {culprits}",
        );
    }
    #[form(automaton)]
    {
        #[automaton(start = Overlapping, accept = [Touching])]
        for (a, b) in orthotope1.zip(orthotope2) {
            match (state, max(a.ori, b.ori).cmp(min(a.end, b.end))) {
                (Overlapping, Less) => Overlapping,
                (Overlapping, Equal) => Touching,
                (Touching, Less) => Touching,
            }
        }
    }
}

/// The boxes do not overlap: in some dimension one ends no later than the other starts, or has size 0.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(two_orth_do_not_overlap(
///     &[extent(0, 2, 2), extent(0, 2, 2)],
///     &[extent(2, 2, 4), extent(1, 2, 3)]
/// ));
/// assert!(!two_orth_do_not_overlap(
///     &[extent(0, 2, 2), extent(0, 2, 2)],
///     &[extent(1, 3, 4), extent(1, 2, 3)]
/// ));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "automaton, automaton without counters, Berge-acyclic constraint network, geometrical constraint, non-overlapping, orthotope",
    example = r#"{"orthotope1":[{"ori":2,"siz":2,"end":4},{"ori":1,"siz":3,"end":4}],"orthotope2":[{"ori":4,"siz":4,"end":8},{"ori":3,"siz":3,"end":6}]}"#
)]
pub fn two_orth_do_not_overlap<T: Int>(
    #[varies] orthotope1: &[Extent<T>],
    #[varies] orthotope2: &[Extent<T>],
) {
    require(orthotope1.len() == orthotope2.len());
    require(orth_link_ori_siz_end(orthotope1) && orth_link_ori_siz_end(orthotope2));
    #[form(graph)]
    {
        let apart = symmetric_product(orthotope1, orthotope2, Eq).arcs(|a, b| a.end <= b.ori || a.siz == 0);
        ensure(apart.narc() >= 1, "the boxes overlap in every dimension{.}");
    }
    #[form(automaton)]
    {
        #[automaton(start = Overlapping, accept = [Apart])]
        for (a, b) in orthotope1.zip(orthotope2) {
            match (state, a.siz > 0 && b.siz > 0 && a.end > b.ori && b.end > a.ori) {
                (Overlapping, true) => Overlapping,
                (Overlapping, false) => Apart,
                (Apart, _) => Apart,
            }
        }
    }
}

/// In dimension `n` the extents of the boxes share no point, or are equal.
///
/// The report's `NARC = 1` is right in one dimension only. Here the implication must hold in all.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(two_orth_column(&[extent(0, 2, 2), extent(0, 1, 1)], &[extent(0, 2, 2), extent(1, 2, 3)], 1));
/// assert!(!two_orth_column(&[extent(0, 2, 2), extent(0, 1, 1)], &[extent(0, 3, 3), extent(1, 2, 3)], 1));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "geometrical constraint, guillotine cut, orthotope, positioning constraint",
    see_also = "diffn",
    example = r#"{"orthotope1":[{"ori":1,"siz":3,"end":4},{"ori":1,"siz":1,"end":2}],"orthotope2":[{"ori":4,"siz":2,"end":6},{"ori":1,"siz":3,"end":4}],"n":1}"#
)]
pub fn two_orth_column<T: Int>(
    #[varies] orthotope1: &[Extent<T>],
    #[varies] orthotope2: &[Extent<T>],
    n: i64,
) {
    require(orthotope1.len() == orthotope2.len());
    require(orth_link_ori_siz_end(orthotope1) && orth_link_ori_siz_end(orthotope2));
    require(1 <= n && n <= orthotope1.len());
    let aligned = product(orthotope1, orthotope2, Eq).arcs(|a, b| {
        let shared = min(a.end, b.end) - max(a.ori, b.ori);
        implies(a.key() == n && shared > 0, shared == a.siz && shared == b.siz)
    });
    ensure(aligned.narc() == orthotope1.len(), "{culprits} overlap, but are not equal");
}

/// In dimension `n` the extents of the boxes share no point, or one contains the other.
///
/// The report's `NARC = 1` is right in one dimension only. Here the implication must hold in all.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(two_orth_include(&[extent(0, 2, 2), extent(0, 1, 1)], &[extent(0, 3, 3), extent(1, 2, 3)], 1));
/// assert!(!two_orth_include(&[extent(0, 2, 2), extent(0, 1, 1)], &[extent(1, 2, 3), extent(1, 2, 3)], 1));
/// ```
#[constraint(at_most = "n")]
#[about(
    keywords = "geometrical constraint, orthotope, positioning constraint",
    see_also = "diffn",
    example = r#"{"orthotope1":[{"ori":1,"siz":3,"end":4},{"ori":1,"siz":1,"end":2}],"orthotope2":[{"ori":1,"siz":2,"end":3},{"ori":2,"siz":3,"end":5}],"n":1}"#
)]
pub fn two_orth_include<T: Int>(
    #[varies] orthotope1: &[Extent<T>],
    #[varies] orthotope2: &[Extent<T>],
    n: i64,
) {
    require(orthotope1.len() == orthotope2.len());
    require(orth_link_ori_siz_end(orthotope1) && orth_link_ori_siz_end(orthotope2));
    require(1 <= n && n <= orthotope1.len());
    let nested = product(orthotope1, orthotope2, Eq).arcs(|a, b| {
        let shared = min(a.end, b.end) - max(a.ori, b.ori);
        implies(a.key() == n && shared > 0, shared == a.siz || shared == b.siz)
    });
    ensure(nested.narc() == orthotope1.len(), "{culprits} overlap, and neither contains the other");
}
