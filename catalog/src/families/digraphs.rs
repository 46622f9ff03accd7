//! Graphs given by each node's set of successors. A member that is no node's index makes no arc.

use arcwright::{Int, constraint};

use crate::{CutsetNode, SetNode};

/// The arcs are those of one clique of `size_clique` nodes: each of them lists all the others, and
/// the remaining nodes list none.
///
/// Loops are ignored. A clique is known by its arcs, so without arcs the size is 0, and it is never 1.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let node = |index, succ| SetNode { index, succ };
/// assert!(clique(2, &[node(1, set(&[3])), node(2, set(&[])), node(3, set(&[1]))]));
/// assert!(!clique(2, &[node(1, set(&[3])), node(2, set(&[])), node(3, set(&[]))]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint involving set variables, graph constraint, maximum clique",
    see_also = "link_set_to_booleans",
    example = r#"{"size_clique":3,"nodes":[{"index":1,"succ":[]},{"index":2,"succ":[3,5]},{"index":3,"succ":[2,5]},{"index":4,"succ":[]},{"index":5,"succ":[2,3]}]}"#
)]
pub fn clique<T: Int>(#[out] size_clique: i64, #[varies] nodes: &[SetNode<'_, T>]) {
    require(0 <= size_clique && size_clique <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    let links = clique(nodes, Ne).arcs(|a, b| a.succ.contains(b.index));
    ensure(
        links.nvertex() == size_clique,
        "the number of linked nodes is {measured}, but size_clique is {required}",
    );
    ensure(
        links.narc() == size_clique * size_clique - size_clique,
        "the number of links is {measured}, but a clique of that size has {required}",
    );
}

/// `size_cutset` nodes are removed (their `bool` is 0), and the nodes that are kept form no circuit.
///
/// Unlike in the report's graph, a loop is a circuit, and a kept node without arcs counts as kept.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let node = |index, succ, bool| CutsetNode { index, succ, bool };
/// assert!(cutset(1, &[node(1, set(&[2]), 1), node(2, set(&[1]), 0)]));
/// assert!(!cutset(0, &[node(1, set(&[2]), 1), node(2, set(&[1]), 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "circuit, directed acyclic graph, graph constraint",
    example = r#"{"size_cutset":1,"nodes":[{"index":1,"succ":[2,3,4],"bool":1},{"index":2,"succ":[3],"bool":1},{"index":3,"succ":[4],"bool":1},{"index":4,"succ":[1],"bool":0}]}"#
)]
pub fn cutset<T: Int>(#[out] size_cutset: i64, #[varies] nodes: &[CutsetNode<'_, T>]) {
    require(0 <= size_cutset && size_cutset <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 0 <= n.bool && n.bool <= 1));
    ensure(
        each(nodes).arcs(|n| n.bool == 0).narc() == size_cutset,
        "the number of removed nodes is {measured}, but size_cutset is {required}",
    );
    let kept = clique(nodes).arcs(|a, b| a.succ.contains(b.index) && a.bool == 1 && b.bool == 1);
    ensure(kept.max_nscc() <= 1, "{measured} nodes that are kept reach one another, among them {culprits}");
    ensure(
        nodes.all(|n| n.bool == 0 || !n.succ.contains(n.index)),
        "{culprits} is kept, and is its own successor",
    );
}

/// The graph has at least `k` connected components. A node without arcs is one.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let node = |index, succ| SetNode { index, succ };
/// assert!(k_cut(2, &[node(1, set(&[2])), node(2, set(&[])), node(3, set(&[]))]));
/// assert!(!k_cut(2, &[node(1, set(&[2])), node(2, set(&[])), node(3, set(&[2]))]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "connected component, constraint involving set variables, graph constraint, linear programming",
    see_also = "link_set_to_booleans",
    example = r#"{"k":3,"nodes":[{"index":1,"succ":[]},{"index":2,"succ":[3,5]},{"index":3,"succ":[5]},{"index":4,"succ":[]},{"index":5,"succ":[2,3]}]}"#
)]
pub fn k_cut<T: Int>(k: i64, #[varies] nodes: &[SetNode<'_, T>]) {
    require(1 <= k && k <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    ensure(
        clique(nodes).arcs(|a, b| a.index == b.index || a.succ.contains(b.index)).ncc() >= k,
        "the number of separate parts is {measured}, but must be at least k = {required}",
    );
}

/// A path of one arc or more leads from the node with index `from` to the node with index `to`.
///
/// A node therefore reaches itself only if it is on a circuit. Read literally, the report accepts
/// an end that has no arcs at all, which is violated here.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let node = |index, succ| SetNode { index, succ };
/// assert!(path_from_to(1, 3, &[node(1, set(&[2])), node(2, set(&[3])), node(3, set(&[]))]));
/// assert!(!path_from_to(3, 1, &[node(1, set(&[2])), node(2, set(&[3])), node(3, set(&[]))]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint involving set variables, graph constraint, linear programming, path",
    see_also = "temporal_path, link_set_to_booleans",
    example = r#"{"from":4,"to":3,"nodes":[{"index":1,"succ":[]},{"index":2,"succ":[]},{"index":3,"succ":[5]},{"index":4,"succ":[5]},{"index":5,"succ":[2,3]}]}"#
)]
pub fn path_from_to<T: Int>(from: T, to: T, #[varies] nodes: &[SetNode<'_, T>]) {
    require(1 <= from && from <= nodes.len());
    require(1 <= to && to <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    let links = clique(nodes).arcs(|a, b| a.succ.contains(b.index));
    ensure(links.path_from_to(|n| n.index, from, to) == 1, "no path leads from node {from} to node {to}{.}");
}

/// Every node can be reached from every other.
///
/// A single node holds with or without a loop. The report's graph needs the loop.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let node = |index, succ| SetNode { index, succ };
/// assert!(strongly_connected(&[node(1, set(&[2])), node(2, set(&[3])), node(3, set(&[1]))]));
/// assert!(!strongly_connected(&[node(1, set(&[2])), node(2, set(&[3])), node(3, set(&[2]))]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "constraint involving set variables, graph constraint, linear programming, strongly connected component",
    see_also = "circuit, link_set_to_booleans",
    example = r#"{"nodes":[{"index":1,"succ":[2]},{"index":2,"succ":[3]},{"index":3,"succ":[2,5]},{"index":4,"succ":[1]},{"index":5,"succ":[4]}]}"#
)]
pub fn strongly_connected<T: Int>(#[varies] nodes: &[SetNode<'_, T>]) {
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    let links = clique(nodes).arcs(|a, b| a.index == b.index || a.succ.contains(b.index));
    ensure(
        links.min_nscc() == nodes.len(),
        "not all {required} nodes reach one another: the smallest group that does has {measured}",
    );
}

/// The graph is one undirected cycle through all the nodes: each lists its two neighbours.
///
/// A node that lists itself violates the constraint. The report's graph overlooks it.
///
/// ```
/// # use arcwright_catalog::*;
/// let set = |members: &'static [i32]| Set::new(members).unwrap();
/// let node = |index, succ| SetNode { index, succ };
/// assert!(tour(&[node(1, set(&[2, 3])), node(2, set(&[1, 3])), node(3, set(&[1, 2]))]));
/// assert!(!tour(&[node(1, set(&[2])), node(2, set(&[3])), node(3, set(&[1]))]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "atour",
    keywords = "constraint involving set variables, graph constraint, Hamiltonian, linear programming, undirected graph",
    see_also = "circuit, cycle, link_set_to_booleans",
    example = r#"{"nodes":[{"index":1,"succ":[2,4]},{"index":2,"succ":[1,3]},{"index":3,"succ":[2,4]},{"index":4,"succ":[1,3]}]}"#
)]
pub fn tour<T: Int>(#[varies] nodes: &[SetNode<'_, T>]) {
    require(nodes.len() >= 3);
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    ensure(nodes.all(|n| !n.succ.contains(n.index)), "{culprits} lists itself");
    let links = clique(nodes, Ne).arcs(|a, b| a.succ.contains(b.index));
    #[form(graph)]
    {
        ensure(links.min_nscc() == nodes.len());
        ensure(links.min_id() == 2 && links.max_id() == 2);
        ensure(links.min_od() == 2 && links.max_od() == 2);
        let agree = clique(nodes, Ne).arcs(|a, b| iff(a.succ.contains(b.index), b.succ.contains(a.index)));
        ensure(agree.narc() == nodes.len() * nodes.len() - nodes.len());
    }
    #[form(edges, penalty)]
    {
        let listed = |n| n.succ.filter(|s| 1 <= s && s <= nodes.len());
        for n in nodes {
            ensure(listed(n).len() == 2, "node {} must list 2 neighbours, but lists {measured}", n.index);
        }
        let edges = nodes.flat_map(|n| listed(n).map(|s| (n.index, s)));
        for (from, to) in edges {
            ensure(edges.contains((to, from)), "node {from} lists node {to}, which does not list it{.}");
        }
        ensure(links.ncc() <= 1, "the nodes fall into {measured} separate parts");
    }
}
