//! Placements of many boxes, which all have the same number of dimensions. Dimensions count from 1.

use arcwright::{Int, constraint};

use crate::Extent;

/// No two boxes overlap, and each extent ends at its origin plus its size.
///
/// A box of size 0 in any dimension overlaps nothing.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(diffn(&[&[extent(0, 2, 2), extent(0, 2, 2)], &[extent(2, 2, 4), extent(1, 2, 3)]]));
/// assert!(!diffn(&[&[extent(0, 2, 2), extent(0, 2, 2)], &[extent(1, 3, 4), extent(1, 2, 3)]]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "decomposition, geometrical constraint, non-overlapping, orthotope, polygon, squared squares, sweep",
    see_also = "orth_link_ori_siz_end, two_orth_do_not_overlap",
    example = r#"{"orthotopes":[[{"ori":2,"siz":2,"end":4},{"ori":1,"siz":3,"end":4}],[{"ori":4,"siz":4,"end":8},{"ori":3,"siz":3,"end":6}],[{"ori":9,"siz":2,"end":11},{"ori":4,"siz":3,"end":7}]]}"#
)]
pub fn diffn<T: Int>(#[varies] orthotopes: &[&[Extent<T>]]) {
    require(orthotopes.same_size());
    require(orthotopes.all(|o| o.len() > 0 && o.all(|e| e.siz >= 0)));
    ensure(orthotopes.all(|o| o.all(|e| e.ori + e.siz == e.end)));
    #[form(graph)]
    {
        let apart = clique(orthotopes, Ne).arcs(|a, b| crate::two_orth_do_not_overlap(a, b));
        ensure(apart.narc() == orthotopes.len() * orthotopes.len() - orthotopes.len());
    }
    #[form(sweep, penalty)]
    {
        let overlap = clique(orthotopes, Lt)
            .arcs(|a, b| a.zip(b).all(|(p, q)| p.siz > 0 && q.siz > 0 && p.ori < q.end && q.ori < p.end));
        ensure(overlap.narc() == 0, "{culprits} overlap");
    }
    #[form(first_axis, track)]
    {
        let first = |o| (o.at(1).ori, o.at(1).end);
        let overlap = clique(orthotopes, Lt).arcs(|a, b| {
            first(a).0 < first(b).1
                && first(b).0 < first(a).1
                && a.zip(b).all(|(p, q)| p.siz > 0 && q.siz > 0 && p.ori < q.end && q.ori < p.end)
        });
        ensure(overlap.narc() == 0);
    }
}

/// The boxes stand in columns: in dimension `n`, any two extents share no point or are equal.
///
/// Boxes that break [`diffn()`] make the instance invalid. The correction to [`two_orth_column()`] applies.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(diffn_column(&[&[extent(0, 2, 2), extent(0, 1, 1)], &[extent(0, 2, 2), extent(1, 2, 3)]], 1));
/// assert!(!diffn_column(&[&[extent(0, 2, 2), extent(0, 1, 1)], &[extent(0, 3, 3), extent(1, 2, 3)]], 1));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "decomposition, geometrical constraint, guillotine cut, orthotope, positioning constraint",
    see_also = "diffn, two_orth_column, diffn_include",
    example = r#"{"orthotopes":[[{"ori":1,"siz":3,"end":4},{"ori":1,"siz":1,"end":2}],[{"ori":4,"siz":2,"end":6},{"ori":1,"siz":3,"end":4}]],"n":1}"#
)]
pub fn diffn_column<T: Int>(#[varies] orthotopes: &[&[Extent<T>]], n: i64) {
    require(n >= 1 && orthotopes.all(|o| n <= o.len()));
    require(diffn(orthotopes));
    #[form(graph)]
    {
        let aligned = clique(orthotopes, Lt).arcs(|a, b| crate::two_orth_column(a, b, n));
        ensure(aligned.narc() == orthotopes.len() * (orthotopes.len() - 1) / 2);
    }
    #[form(sorted, penalty)]
    {
        let extents = orthotopes.map(|o| o.at(n)).filter(|e| e.siz > 0).sorted_by_key(|e| e.ori);
        for (a, b) in path(extents) {
            ensure(
                a.end <= b.ori || a.ori == b.ori && a.end == b.end,
                "{culprits} overlap in dimension {n}, but are not equal there",
                penalty = 1,
            );
        }
    }
}

/// In dimension `n`, any two extents share no point or one contains the other.
///
/// Boxes that break [`diffn()`] make the instance invalid. The correction to [`two_orth_include()`] applies.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(diffn_include(&[&[extent(0, 2, 2), extent(0, 1, 1)], &[extent(0, 3, 3), extent(1, 2, 3)]], 1));
/// assert!(!diffn_include(&[&[extent(0, 2, 2), extent(0, 1, 1)], &[extent(1, 2, 3), extent(1, 2, 3)]], 1));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "decomposition, geometrical constraint, orthotope, positioning constraint",
    see_also = "diffn, two_orth_include, diffn_column",
    example = r#"{"orthotopes":[[{"ori":1,"siz":3,"end":4},{"ori":1,"siz":1,"end":2}],[{"ori":1,"siz":2,"end":3},{"ori":2,"siz":3,"end":5}]],"n":1}"#
)]
pub fn diffn_include<T: Int>(#[varies] orthotopes: &[&[Extent<T>]], n: i64) {
    require(n >= 1 && orthotopes.all(|o| n <= o.len()));
    require(diffn(orthotopes));
    #[form(graph)]
    {
        let nested = clique(orthotopes, Lt).arcs(|a, b| crate::two_orth_include(a, b, n));
        ensure(nested.narc() == orthotopes.len() * (orthotopes.len() - 1) / 2);
    }
    #[form(straddling, penalty)]
    {
        let extents = orthotopes.map(|o| o.at(n));
        for a in extents {
            ensure(
                !extents.any(|b| a.ori < b.ori && b.ori < a.end && a.end < b.end),
                "{culprits} overlap in dimension {n}, and neither contains the other there",
            );
        }
    }
}

/// The boxes form one group, connected through faces that touch. Each extent ends at its origin plus
/// its size.
///
/// Boxes may overlap, but that does not connect them. A single box holds, although the report's graph
/// rejects it.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(orths_are_connected(&[
///     &[extent(0, 2, 2), extent(0, 2, 2)],
///     &[extent(2, 2, 4), extent(1, 2, 3)]
/// ]));
/// assert!(!orths_are_connected(&[
///     &[extent(0, 2, 2), extent(0, 2, 2)],
///     &[extent(2, 2, 4), extent(2, 2, 4)]
/// ]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "contact, geometrical constraint, non-overlapping, orthotope, touch",
    see_also = "two_orth_are_in_contact",
    example = r#"{"orthotopes":[[{"ori":2,"siz":4,"end":6},{"ori":2,"siz":2,"end":4}],[{"ori":1,"siz":2,"end":3},{"ori":4,"siz":3,"end":7}],[{"ori":7,"siz":4,"end":11},{"ori":1,"siz":2,"end":3}],[{"ori":6,"siz":2,"end":8},{"ori":3,"siz":2,"end":5}]]}"#
)]
pub fn orths_are_connected<T: Int>(#[varies] orthotopes: &[&[Extent<T>]]) {
    require(orthotopes.same_size());
    require(orthotopes.all(|o| o.len() > 0 && o.all(|e| e.siz > 0)));
    ensure(orthotopes.all(|o| o.all(|e| e.ori + e.siz == e.end)));
    #[form(graph)]
    {
        ensure(
            clique(orthotopes).arcs(|a, b| a.key() == b.key() || crate::two_orth_are_in_contact(a, b)).ncc()
                == 1,
        );
    }
    #[form(sweep, penalty)]
    {
        let contact = clique(orthotopes).arcs(|a, b| {
            a.zip(b).all(|(p, q)| p.ori <= q.end && q.ori <= p.end)
                && (a.key() == b.key() || a.zip(b).count(|(p, q)| p.ori == q.end || q.ori == p.end) == 1)
        });
        ensure(contact.ncc() == 1, "the number of separate groups of boxes is {measured}, but must be 1");
    }
}

/// Each box stands on the ground, at 1 in dimension `vertical_dim`, or rests wholly on one other box.
///
/// Boxes that break [`diffn()`] make the instance invalid. In the report's graph a box with two supports
/// makes up for one with none; here each needs its own.
///
/// ```
/// # use arcwright_catalog::*;
/// let extent = |ori, siz, end| Extent { ori, siz, end };
/// assert!(place_in_pyramid(
///     &[&[extent(0, 3, 3), extent(1, 1, 2)], &[extent(1, 2, 3), extent(2, 2, 4)]],
///     2
/// ));
/// assert!(!place_in_pyramid(
///     &[&[extent(0, 3, 3), extent(1, 1, 2)], &[extent(1, 3, 4), extent(2, 2, 4)]],
///     2
/// ));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "geometrical constraint, non-overlapping, orthotope",
    see_also = "orth_on_top_of_orth, orth_on_the_ground",
    example = r#"{"orthotopes":[[{"ori":1,"siz":3,"end":4},{"ori":1,"siz":2,"end":3}],[{"ori":1,"siz":2,"end":3},{"ori":3,"siz":3,"end":6}],[{"ori":5,"siz":6,"end":11},{"ori":1,"siz":2,"end":3}],[{"ori":5,"siz":2,"end":7},{"ori":3,"siz":2,"end":5}],[{"ori":8,"siz":3,"end":11},{"ori":3,"siz":2,"end":5}],[{"ori":8,"siz":2,"end":10},{"ori":5,"siz":2,"end":7}]],"vertical_dim":2}"#
)]
pub fn place_in_pyramid<T: Int>(#[varies] orthotopes: &[&[Extent<T>]], vertical_dim: i64) {
    require(vertical_dim >= 1);
    require(diffn(orthotopes));
    #[form(graph)]
    {
        let rests = clique(orthotopes).arcs(|a, b| {
            a.key() == b.key() && crate::orth_on_the_ground(a, vertical_dim)
                || a.key() != b.key() && crate::orth_on_top_of_orth(a, b, vertical_dim)
        });
        ensure(rests.nvertex() == orthotopes.len());
        ensure(rests.nsink() == 0);
    }
    #[form(sweep, penalty)]
    {
        ensure(orthotopes.all(|o| vertical_dim <= o.len()));
        let grounded = |o| o.any(|e| e.key() == vertical_dim && e.ori == 1);
        let carried =
            |p, q| if p.key() == vertical_dim { p.ori == q.end } else { q.ori <= p.ori && p.end <= q.end };
        let rests = clique(orthotopes).arcs(|a, b| {
            a.zip(b).all(|(p, q)| p.ori <= q.end && q.ori <= p.end)
                && if a.key() == b.key() { grounded(a) } else { a.zip(b).all(|(p, q)| carried(p, q)) }
        });
        ensure(rests.nvertex() == orthotopes.len(), "{culprits} has no support");
        ensure(rests.nsink() == 0, "there is no support for {measured} of the boxes that carry others");
    }
}
