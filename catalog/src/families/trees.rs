//! Trees, paths and mappings, given by each node's successor.

use arcwright::{Int, constraint};

use crate::{MergeNode, Node, TimedNode, TreeResource, TreeTask};

/// The successors form `ntrees` trees. Arcs lead towards the roots, and a root is its own successor.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ| Node { index, succ };
/// assert!(tree(2, &[node(1, 1), node(2, 1), node(3, 3)]));
/// assert!(!tree(1, &[node(1, 2), node(2, 1), node(3, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "connected component, graph constraint, graph partitioning constraint, one_succ, tree",
    see_also = "binary_tree, cycle, map, tree_resource, graph_crossing",
    example = r#"{"ntrees":2,"nodes":[{"index":1,"succ":1},{"index":2,"succ":5},{"index":3,"succ":5},{"index":4,"succ":7},{"index":5,"succ":1},{"index":6,"succ":1},{"index":7,"succ":7},{"index":8,"succ":5}]}"#
)]
pub fn tree<T: Int>(#[out] ntrees: i64, #[varies] nodes: &[Node<T>]) {
    require(ntrees >= 0);
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    let parent = clique(nodes).arcs(|a, b| a.succ == b.index);
    ensure(parent.max_nscc() <= 1, "a circuit of {measured} nodes passes through {culprits}");
    ensure(parent.ncc() == ntrees, "the number of trees is {measured}, but ntrees is {required}");
}

/// The successors form `ntrees` trees in which no node has more than two children. A root is its own
/// successor.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ| Node { index, succ };
/// assert!(binary_tree(1, &[node(1, 1), node(2, 1), node(3, 1)]));
/// assert!(!binary_tree(1, &[node(1, 1), node(2, 1), node(3, 1), node(4, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "connected component, graph constraint, graph partitioning constraint, one_succ, tree",
    see_also = "tree",
    example = r#"{"ntrees":2,"nodes":[{"index":1,"succ":1},{"index":2,"succ":3},{"index":3,"succ":5},{"index":4,"succ":7},{"index":5,"succ":1},{"index":6,"succ":1},{"index":7,"succ":7},{"index":8,"succ":5}]}"#
)]
pub fn binary_tree<T: Int>(#[out] ntrees: i64, #[varies] nodes: &[Node<T>]) {
    require(ntrees >= 0);
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    let parent = clique(nodes).arcs(|a, b| a.succ == b.index);
    ensure(parent.max_nscc() <= 1, "a circuit of {measured} nodes passes through {culprits}");
    ensure(parent.max_id() <= 2, "{culprits} has {measured} children, but may have 2");
    ensure(parent.ncc() == ntrees, "the number of trees is {measured}, but ntrees is {required}");
}

/// The successors form `ntrees` trees, and the deepest leaf of them all is `r` levels below the
/// shallowest. A root without children is a leaf of depth 0.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ| Node { index, succ };
/// assert!(tree_range(1, 1, &[node(1, 1), node(2, 1), node(3, 1), node(4, 3)]));
/// assert!(!tree_range(1, 1, &[node(1, 1), node(2, 1), node(3, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "balanced tree, connected component, graph constraint, graph partitioning constraint, tree",
    see_also = "tree, balance",
    example = r#"{"ntrees":2,"r":1,"nodes":[{"index":1,"succ":1},{"index":2,"succ":5},{"index":3,"succ":5},{"index":4,"succ":7},{"index":5,"succ":1},{"index":6,"succ":1},{"index":7,"succ":7},{"index":8,"succ":5}]}"#
)]
pub fn tree_range<T: Int>(#[out] ntrees: i64, #[out] r: i64, #[varies] nodes: &[Node<T>]) {
    require(ntrees >= 0);
    require(0 <= r && r < nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    let parent = clique(nodes).arcs(|a, b| a.succ == b.index);
    ensure(parent.max_nscc() <= 1, "a circuit of {measured} nodes passes through {culprits}");
    ensure(parent.ncc() == ntrees, "the number of trees is {measured}, but ntrees is {required}");
    ensure(parent.range_drg() == r, "the depths of the leaves differ by {measured}, but r is {required}");
}

/// Each resource is the root of a tree that holds its `nb_task` tasks.
///
/// ```
/// # use arcwright_catalog::*;
/// let resource = |id, nb_task| TreeResource { id, nb_task };
/// let task = |id, father, resource| TreeTask { id, father, resource };
/// assert!(tree_resource(&[resource(1, 2), resource(2, 0)], &[task(3, 1, 1), task(4, 3, 1)]));
/// assert!(!tree_resource(&[resource(1, 1), resource(2, 1)], &[task(3, 1, 1), task(4, 3, 2)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "connected component, derived collection, graph constraint, graph partitioning constraint, resource constraint, tree",
    see_also = "tree",
    example = r#"{"resource":[{"id":1,"nb_task":4},{"id":2,"nb_task":0},{"id":3,"nb_task":1}],"task":[{"id":4,"father":8,"resource":1},{"id":5,"father":3,"resource":3},{"id":6,"father":8,"resource":1},{"id":7,"father":1,"resource":1},{"id":8,"father":1,"resource":1}]}"#
)]
pub fn tree_resource<T: Int>(#[varies] resource: &[TreeResource<T>], #[varies] task: &[TreeTask<T>]) {
    let size = resource.len() + task.len();
    let nodes = resource
        .map(|r| Member { index: r.id, father: r.id, root: r.id })
        .chain(task.map(|t| Member { index: t.id, father: t.father, root: t.resource }));
    require(resource.all(|r| 1 <= r.id && r.id <= resource.len()));
    require(resource.all(|r| 0 <= r.nb_task && r.nb_task <= task.len()));
    require(task.all(|t| resource.len() < t.id && t.id <= size));
    require(task.all(|t| 1 <= t.father && t.father <= size));
    require(task.all(|t| 1 <= t.resource && t.resource <= resource.len()));
    require(nodes.distinct(|n| n.index));
    for r in resource {
        ensure(
            task.count(|t| t.resource == r.id) == r.nb_task,
            "resource {} has {measured} of the tasks, but its nb_task is {required}",
            r.id,
        );
    }
    let parent = clique(nodes).arcs(|a, b| a.father == b.index && a.root == b.root);
    #[form(graph)]
    {
        ensure(parent.max_nscc() <= 1 && parent.nvertex() == size && parent.ncc() == resource.len());
        for r in resource {
            let own = clique(nodes).arcs(|a, b| a.father == b.index && a.root == b.root && a.root == r.id);
            ensure(own.nvertex() == r.nb_task + 1);
        }
    }
    #[form(counted)]
    {
        ensure(parent.max_nscc() <= 1, "{measured} tasks form a circuit");
        ensure(parent.nvertex() == size, "a task and its father belong to different resources{.}");
        ensure(
            parent.ncc() == resource.len(),
            "the number of trees is {measured}, but that of resources is {required}",
        );
    }
    #[form(penalty)]
    {
        for t in task {
            ensure(t.father != t.id, "{culprits} is its own father");
            ensure(
                nodes.any(|n| n.index == t.father && n.root == t.resource),
                "task {} and its father belong to different resources{.}",
                t.id,
                penalty = 1,
            );
        }
        ensure(
            clique(nodes).arcs(|a, b| a.father == b.index).max_nscc() <= 1,
            "{measured} tasks form a circuit",
        );
    }
}

/// The nodes form one tree that merges two others. A node of type 2 belongs to the first of them,
/// one of type 3 to the second, and one of type 6 to both.
///
/// Below the root, a node is deeper than its father in each tree to which it belongs, and level with
/// it in the other. The report's graph accepts a root that is not its own father, which is violated
/// here. The 2014 edition has no such constraint.
///
/// ```
/// # use arcwright_catalog::*;
/// let node =
///     |id, index, r#type, father, depth1, depth2| MergeNode { id, index, r#type, father, depth1, depth2 };
/// assert!(one_tree(&[node("r", 1, 6, 1, 0, 0), node("a", 2, 2, 1, 1, 0)]));
/// assert!(!one_tree(&[node("r", 1, 6, 1, 0, 0), node("a", 2, 2, 1, 0, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "bioinformatics, graph constraint, obscure, phylogeny, tree",
    see_also = "tree",
    example = r#"{"nodes":[{"id":"x","index":1,"type":2,"father":6,"depth1":2,"depth2":2},{"id":"x","index":2,"type":2,"father":2,"depth1":1,"depth2":0},{"id":"x","index":3,"type":3,"father":6,"depth1":1,"depth2":3},{"id":"x","index":4,"type":3,"father":5,"depth1":2,"depth2":4},{"id":"x","index":5,"type":3,"father":1,"depth1":2,"depth2":3},{"id":"x","index":6,"type":3,"father":7,"depth1":1,"depth2":2},{"id":"x","index":7,"type":3,"father":2,"depth1":1,"depth2":1},{"id":"g","index":8,"type":2,"father":1,"depth1":3,"depth2":2},{"id":"a","index":9,"type":6,"father":4,"depth1":3,"depth2":5},{"id":"f","index":10,"type":6,"father":7,"depth1":2,"depth2":2},{"id":"b","index":11,"type":3,"father":4,"depth1":2,"depth2":5},{"id":"c","index":12,"type":3,"father":5,"depth1":2,"depth2":4},{"id":"e","index":13,"type":3,"father":3,"depth1":1,"depth2":4},{"id":"d","index":14,"type":3,"father":3,"depth1":1,"depth2":4}]}"#
)]
pub fn one_tree<T: Int>(#[varies] nodes: &[MergeNode<'_, T>]) {
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| [2, 3, 6].contains(n.r#type)), "the type of {culprits} must be 2, 3 or 6");
    require(nodes.all(|n| 1 <= n.father && n.father <= nodes.len()));
    require(nodes.all(|n| 0 <= n.depth1 && n.depth1 <= nodes.len()));
    require(nodes.all(|n| 0 <= n.depth2 && n.depth2 <= nodes.len()));
    let below = |belongs, depth, above| if belongs { depth > above } else { depth == above };
    let fits = |a, b| {
        a.index == b.index
            || below(a.r#type % 2 == 0, a.depth1, b.depth1) && below(a.r#type % 3 == 0, a.depth2, b.depth2)
    };
    #[form(look_up)]
    {
        for n in nodes {
            let father = nodes.find(|b| b.index == n.father);
            ensure(
                fits(n, father),
                "the depths of node {} do not fit those of its father{.}",
                n.index,
                penalty = 1,
            );
        }
        let parent = clique(nodes).arcs(|a, b| a.father == b.index);
        ensure(parent.max_nscc() <= 1, "a circuit of {measured} nodes passes through {culprits}");
        ensure(parent.ncc() == 1, "the number of trees is {measured}, but must be 1");
    }
    #[form(graph)]
    {
        let parent = clique(nodes).arcs(|a, b| a.father == b.index && fits(a, b));
        ensure(parent.narc() == nodes.len() && parent.max_nscc() <= 1 && parent.ncc() == 1);
    }
}

/// The mapping from each node to its successor has `nbcycle` cycles, with `nbtree` trees hanging
/// from them. A tree is counted for each node that is off the cycles and has its successor on one.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ| Node { index, succ };
/// assert!(map(1, 1, &[node(1, 2), node(2, 1), node(3, 1), node(4, 3)]));
/// assert!(!map(1, 1, &[node(1, 2), node(2, 1), node(3, 1), node(4, 2)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "connected component, graph constraint, graph partitioning constraint",
    see_also = "cycle, tree, graph_crossing",
    example = r#"{"nbcycle":2,"nbtree":3,"nodes":[{"index":1,"succ":5},{"index":2,"succ":9},{"index":3,"succ":8},{"index":4,"succ":2},{"index":5,"succ":9},{"index":6,"succ":2},{"index":7,"succ":9},{"index":8,"succ":8},{"index":9,"succ":1}]}"#
)]
pub fn map<T: Int>(#[out] nbcycle: i64, #[out] nbtree: i64, #[varies] nodes: &[Node<T>]) {
    require(nbcycle >= 0 && nbtree >= 0);
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    let image = clique(nodes).arcs(|a, b| a.succ == b.index);
    ensure(image.ncc() == nbcycle, "the number of cycles is {measured}, but nbcycle is {required}");
    ensure(image.ntree() == nbtree, "the number of trees is {measured}, but nbtree is {required}");
}

/// The successors form `npath` disjoint paths, along which each node ends no later than the next one
/// starts. The last node of a path is its own successor, and no node ends before it starts.
///
/// The report's graph rejects paths that all have one node, and accepts circuits and broken
/// precedences. All three are corrected here.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ, start, end| TimedNode { index, succ, start, end };
/// assert!(temporal_path(1, &[node(1, 2, 0, 3), node(2, 2, 3, 5)]));
/// assert!(!temporal_path(1, &[node(1, 2, 0, 3), node(2, 2, 2, 5)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "connected component, graph constraint, graph partitioning constraint, path",
    see_also = "path_from_to",
    example = r#"{"npath":2,"nodes":[{"index":1,"succ":2,"start":0,"end":1},{"index":2,"succ":6,"start":3,"end":5},{"index":3,"succ":4,"start":0,"end":3},{"index":4,"succ":5,"start":4,"end":6},{"index":5,"succ":7,"start":7,"end":8},{"index":6,"succ":6,"start":7,"end":9},{"index":7,"succ":7,"start":9,"end":10}]}"#
)]
pub fn temporal_path<T: Int>(#[out] npath: i64, #[varies] nodes: &[TimedNode<T>]) {
    require(1 <= npath && npath <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    #[form(look_up)]
    {
        for a in nodes {
            ensure(a.start <= a.end);
            if a.succ != a.index {
                ensure(
                    a.end <= nodes.find(|b| b.index == a.succ).start,
                    "node {} ends at {}, after its successor starts{.}",
                    a.index,
                    a.end,
                );
            }
        }
        let next = clique(nodes).arcs(|a, b| a.succ == b.index);
        ensure(next.max_id() <= 1, "{measured} paths merge at {culprits}");
        ensure(next.max_nscc() <= 1, "a circuit of {measured} nodes passes through {culprits}");
        ensure(next.ncc() == npath, "the number of paths is {measured}, but npath is {required}");
    }
    #[form(graph)]
    {
        let next = clique(nodes).arcs(|a, b| {
            a.succ == b.index
                && (a.succ == a.index || a.end <= b.start)
                && a.start <= a.end
                && b.start <= b.end
        });
        ensure(next.narc() == nodes.len() && next.max_id() <= 1 && next.max_nscc() <= 1);
        ensure(next.ncc() == npath);
    }
}
