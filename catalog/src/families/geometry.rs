//! Crossings, alignments and connected figures.

use arcwright::{Int, constraint};

use crate::{Cell, LayerEdge, LayerVertex, Letter, PlaneNode, Point, Segment};

/// `ncross` pairs of segments share a point. Touching counts, and a segment may be a single point.
///
/// The report's formula errs both ways. Here each segment is tested against the other's line.
///
/// ```
/// # use arcwright_catalog::*;
/// let segment = |ox, oy, ex, ey| Segment { ox, oy, ex, ey };
/// assert!(crossing(1, &[segment(0, 0, 2, 2), segment(0, 2, 2, 0)]));
/// assert!(!crossing(1, &[segment(0, 0, 2, 2), segment(1, 0, 3, 2)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "geometrical constraint, line-segments intersection, no_loop",
    see_also = "graph_crossing, two_layer_edge_crossing",
    example = r#"{"ncross":3,"segments":[{"ox":1,"oy":4,"ex":9,"ey":2},{"ox":1,"oy":1,"ex":3,"ey":5},{"ox":3,"oy":2,"ex":7,"ey":4},{"ox":9,"oy":1,"ex":9,"ey":4}]}"#
)]
pub fn crossing<T: Int>(#[out] ncross: i64, #[varies] segments: &[Segment<T>]) {
    require(0 <= ncross && ncross <= segments.len() * (segments.len() - 1) / 2);
    let side = |s, x, y| sign((s.ex - s.ox) * (y - s.oy) - (s.ey - s.oy) * (x - s.ox));
    let reaches = |a, b| {
        min(b.ox, b.ex) <= max(a.ox, a.ex)
            && min(b.oy, b.ey) <= max(a.oy, a.ey)
            && side(a, b.ox, b.oy) * side(a, b.ex, b.ey) <= 0
    };
    ensure(
        clique(segments, Lt).arcs(|a, b| reaches(a, b) && reaches(b, a)).narc() == ncross,
        "the number of crossings is {measured}, but ncross is {required}",
    );
}

/// A segment is drawn from each node to its successor, and `ncross` pairs of them cross at a point
/// inside both. Touching and running along one another do not count.
///
/// The report's formula errs both ways. Here each segment is tested against the other's line.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |succ, x, y| PlaneNode { succ, x, y };
/// assert!(graph_crossing(1, &[node(2, 0, 0), node(2, 1, 1), node(4, 0, 1), node(4, 1, 0)]));
/// assert!(!graph_crossing(1, &[node(3, 0, 0), node(3, 2, 0), node(3, 1, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "geometrical constraint, line-segments intersection",
    see_also = "crossing, two_layer_edge_crossing, cycle, tree, map",
    example = r#"{"ncross":2,"nodes":[{"succ":1,"x":4,"y":7},{"succ":1,"x":2,"y":5},{"succ":1,"x":7,"y":6},{"succ":2,"x":1,"y":2},{"succ":3,"x":2,"y":2},{"succ":2,"x":5,"y":3},{"succ":3,"x":8,"y":2},{"succ":9,"x":6,"y":2},{"succ":10,"x":10,"y":6},{"succ":8,"x":10,"y":1}]}"#
)]
pub fn graph_crossing<T: Int>(#[out] ncross: i64, #[varies] nodes: &[PlaneNode<T>]) {
    require(ncross >= 0);
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    let head = |n| nodes.at(n.succ);
    let side = |n, p| sign((head(n).x - n.x) * (p.y - n.y) - (head(n).y - n.y) * (p.x - n.x));
    let cuts = |a, b| {
        min(b.x, head(b).x) < max(a.x, head(a).x)
            && min(b.y, head(b).y) < max(a.y, head(a).y)
            && side(a, b) * side(a, head(b)) < 0
    };
    ensure(
        clique(nodes, Lt).arcs(|a, b| cuts(a, b) && cuts(b, a)).narc() == ncross,
        "the number of crossings is {measured}, but ncross is {required}",
    );
}

/// `ncross` pairs of edges between the two layers cross: their ends come in strictly opposite order
/// on the two.
///
/// ```
/// # use arcwright_catalog::*;
/// let vertex = |id, pos| LayerVertex { id, pos };
/// let edge = |id, vertex1, vertex2| LayerEdge { id, vertex1, vertex2 };
/// assert!(two_layer_edge_crossing(
///     1,
///     &[vertex(1, 1), vertex(2, 2)],
///     &[vertex(1, 1), vertex(2, 2)],
///     &[edge(1, 1, 2), edge(2, 2, 1)]
/// ));
/// assert!(!two_layer_edge_crossing(
///     1,
///     &[vertex(1, 1), vertex(2, 2)],
///     &[vertex(1, 2), vertex(2, 1)],
///     &[edge(1, 1, 2), edge(2, 2, 1)]
/// ));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "derived collection, geometrical constraint, line-segments intersection",
    see_also = "crossing, graph_crossing",
    example = r#"{"ncross":2,"vertices_layer1":[{"id":1,"pos":1},{"id":2,"pos":2}],"vertices_layer2":[{"id":1,"pos":3},{"id":2,"pos":1},{"id":3,"pos":2}],"edges":[{"id":1,"vertex1":2,"vertex2":2},{"id":2,"vertex1":2,"vertex2":3},{"id":3,"vertex1":1,"vertex2":1}]}"#
)]
pub fn two_layer_edge_crossing<T: Int>(
    #[out] ncross: i64,
    #[varies] vertices_layer1: &[LayerVertex<T>],
    #[varies] vertices_layer2: &[LayerVertex<T>],
    edges: &[LayerEdge<T>],
) {
    require(ncross >= 0);
    require(vertices_layer1.all(|v| 1 <= v.id && v.id <= vertices_layer1.len()));
    require(vertices_layer2.all(|v| 1 <= v.id && v.id <= vertices_layer2.len()));
    require(vertices_layer1.distinct(|v| v.id) && vertices_layer2.distinct(|v| v.id));
    require(edges.all(|e| 1 <= e.id && e.id <= edges.len()) && edges.distinct(|e| e.id));
    require(edges.all(|e| 1 <= e.vertex1 && e.vertex1 <= vertices_layer1.len()));
    require(edges.all(|e| 1 <= e.vertex2 && e.vertex2 <= vertices_layer2.len()));
    // One vertex has the id, so the sum is its position. Unlike `find`, it is plainly never undefined.
    let top = |e| vertices_layer1.filter(|v| v.id == e.vertex1).sum(|v| v.pos);
    let bottom = |e| vertices_layer2.filter(|v| v.id == e.vertex2).sum(|v| v.pos);
    let passes = |a, b| top(a) < top(b) && bottom(a) > bottom(b);
    ensure(
        clique(edges, Lt).arcs(|a, b| passes(a, b) || passes(b, a)).narc() == ncross,
        "the number of crossings is {measured}, but ncross is {required}",
    );
}

/// Each letter is in contact with itself or a later one, its `next`, and no two contacts cross.
/// Contacts may share a letter.
///
/// The automaton is that of the report's electronic entry. The one in its text accepts crossings.
///
/// ```
/// # use arcwright_catalog::*;
/// let letter = |index, next| Letter { index, next };
/// assert!(sequence_folding(&[letter(1, 4), letter(2, 3), letter(3, 3), letter(4, 4)]));
/// assert!(!sequence_folding(&[letter(1, 3), letter(2, 4), letter(3, 3), letter(4, 4)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "automaton, automaton without counters, bioinformatics, decomposition, geometrical constraint, sequence",
    example = r#"{"letters":[{"index":1,"next":1},{"index":2,"next":8},{"index":3,"next":3},{"index":4,"next":5},{"index":5,"next":5},{"index":6,"next":7},{"index":7,"next":7},{"index":8,"next":8},{"index":9,"next":9}]}"#
)]
pub fn sequence_folding<T: Int>(#[varies] letters: &[Letter<T>]) {
    require(letters.len() >= 1);
    require(letters.all(|l| l.index == l.key()), "the indices must be 1, 2, 3 and so on");
    require(letters.all(|l| 1 <= l.next && l.next <= letters.len()));
    ensure(each(letters).arcs(|l| l.next >= l.index).narc() == letters.len());
    #[form(graph)]
    {
        let clear = clique(letters, Lt).arcs(|a, b| b.index >= a.next || b.next <= a.next);
        ensure(clear.narc() == letters.len() * (letters.len() - 1) / 2);
    }
    #[form(automaton)]
    {
        #[automaton(start = Clear, accept = [Clear])]
        for (a, b) in clique(letters, Lt) {
            match (state, a.next <= b.index, b.next <= a.next) {
                (Clear, true, _) => Clear,
                (Clear, false, true) => Clear,
            }
        }
    }
    #[form(straddling, penalty)]
    {
        for a in letters {
            ensure(
                !letters.any(|b| a.index < b.index && b.index < a.next && a.next < b.next),
                "the contacts of {culprits} cross",
            );
        }
    }
}

/// `nrow` triples of trees are in line. Four trees on a line make four triples, and two trees in one
/// place are in line with any third.
///
/// ```
/// # use arcwright_catalog::*;
/// let point = |index, x, y| Point { index, x, y };
/// assert!(orchard(1, &[point(1, 0, 1), point(2, 1, 3), point(3, 2, 5)]));
/// assert!(!orchard(1, &[point(1, 0, 1), point(2, 1, 3), point(3, 2, 4)]));
/// ```
#[constraint]
#[about(
    keywords = "alignment, geometrical constraint, hypergraph",
    example = r#"{"nrow":10,"trees":[{"index":1,"x":0,"y":0},{"index":2,"x":4,"y":0},{"index":3,"x":8,"y":0},{"index":4,"x":2,"y":4},{"index":5,"x":4,"y":4},{"index":6,"x":6,"y":4},{"index":7,"x":0,"y":8},{"index":8,"x":4,"y":8},{"index":9,"x":8,"y":8}]}"#
)]
pub fn orchard<T: Int>(#[out] nrow: i64, #[varies] trees: &[Point<T>]) {
    require(nrow >= 0);
    require(trees.all(|t| 1 <= t.index && t.index <= trees.len()) && trees.distinct(|t| t.index));
    require(trees.all(|t| t.x >= 0 && t.y >= 0));
    let rows =
        clique(trees, Lt, 3).arcs(|a, b, c| (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x) == 0);
    ensure(rows.narc() == nrow, "the number of triples in line is {measured}, but nrow is {required}");
}

/// The grid of `size1` by `size2` by `size3` points has `ngroup` groups of neighbours with one value
/// other than 0.
///
/// `size1` runs fastest, and neighbours differ by 1 in one coordinate. A point on its own is a group,
/// although the report's graph drops it.
///
/// ```
/// # use arcwright_catalog::*;
/// assert!(connect_points(2, 2, 1, 2, &[7, 8, 7, 8]));
/// assert!(!connect_points(2, 2, 1, 1, &[7, 0, 0, 7]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "channel routing, geometrical constraint, joker value, strongly connected component, symmetric",
    example = r#"{"size1":8,"size2":4,"size3":2,"ngroup":2,"points":[0,0,1,1,0,2,0,0,0,0,0,1,0,2,0,0,0,0,0,1,1,1,1,1,0,2,0,1,0,2,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,2,0,0,0,2,2,2,2,2,0,0,0,2,0,0,0,2,0,0]}"#
)]
pub fn connect_points<T: Int>(
    size1: i64,
    size2: i64,
    size3: i64,
    #[out] ngroup: i64,
    #[varies] points: &[T],
) {
    require(size1 > 0 && size2 > 0 && size3 > 0 && size1 * size2 * size3 == points.len());
    require(0 <= ngroup && ngroup <= points.len());
    let joined = (grid(points, [size1, size2, size3]) + loops(points)).arcs(|a, b| a != 0 && a == b);
    ensure(joined.nscc() == ngroup, "the number of groups is {measured}, but ngroup is {required}");
}

/// The links between cells that are returned, right for left and up for down, connect all the cells.
/// A link of 0 leads nowhere.
///
/// As in the report's graph, a single cell is violated, and the links need not fit a figure in the plane.
///
/// ```
/// # use arcwright_catalog::*;
/// let cell = |index, right, left, up, down| Cell { index, right, left, up, down };
/// assert!(polyomino(&[cell(1, 2, 0, 0, 0), cell(2, 0, 1, 0, 0)]));
/// assert!(!polyomino(&[cell(1, 2, 0, 0, 0), cell(2, 0, 0, 1, 0)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "geometrical constraint, pentomino, strongly connected component",
    example = r#"{"cells":[{"index":1,"right":0,"left":0,"up":2,"down":0},{"index":2,"right":3,"left":0,"up":0,"down":1},{"index":3,"right":0,"left":2,"up":4,"down":0},{"index":4,"right":5,"left":0,"up":0,"down":3},{"index":5,"right":0,"left":4,"up":0,"down":0}]}"#
)]
pub fn polyomino<T: Int>(#[varies] cells: &[Cell<T>]) {
    let link = |index| 0 <= index && index <= cells.len();
    require(cells.len() >= 1);
    require(cells.all(|c| 1 <= c.index && c.index <= cells.len()) && cells.distinct(|c| c.index));
    require(
        cells.all(|c| link(c.right) && link(c.left) && link(c.up) && link(c.down)),
        "{culprits} has a link that is neither 0 nor an index",
    );
    let adjacent = clique(cells, Ne).arcs(|a, b| {
        a.right == b.index && b.left == a.index
            || a.left == b.index && b.right == a.index
            || a.up == b.index && b.down == a.index
            || a.down == b.index && b.up == a.index
    });
    ensure(adjacent.nvertex() == cells.len(), "{culprits} has no link that is returned");
    ensure(adjacent.ncc() == 1, "the number of separate figures is {measured}, but must be 1");
}
