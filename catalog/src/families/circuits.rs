//! Permutations and circuits, given by each node's successor.

use arcwright::{Int, constraint};

use crate::{ClusterNode, ColouredNode, CycleResource, CycleTask, InverseNode, LocatedNode, Node};

/// The successors form one circuit through all the nodes.
///
/// A single node that is its own successor is a circuit, although the report's `MAX_ID = 1` rejects
/// it. No nodes at all also holds.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ| Node { index, succ };
/// assert!(circuit(&[node(1, 2), node(2, 3), node(3, 1)]));
/// assert!(!circuit(&[node(1, 2), node(2, 1), node(3, 3)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "circuit, graph constraint, graph partitioning constraint, Hamiltonian, linear programming, one_succ, permutation",
    see_also = "cycle, tour",
    example = r#"{"nodes":[{"index":1,"succ":2},{"index":2,"succ":3},{"index":3,"succ":4},{"index":4,"succ":1}]}"#
)]
pub fn circuit<T: Int>(#[varies] nodes: &[Node<T>]) {
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    let next = clique(nodes).arcs(|a, b| a.succ == b.index);
    #[form(graph)]
    {
        ensure(
            next.min_nscc() == nodes.len(),
            "the longest circuit has {} of the {required} nodes",
            next.max_nscc(),
        );
        ensure(next.max_id() <= 1);
    }
    #[form(penalty)]
    {
        ensure(nodes.distinct(|n| n.succ));
        ensure(next.ncc() <= 1, "the nodes form {measured} separate circuits");
    }
}

/// The successors form a permutation with `ncycle` cycles.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ| Node { index, succ };
/// assert!(cycle(2, &[node(1, 2), node(2, 1), node(3, 3)]));
/// assert!(!cycle(1, &[node(1, 2), node(2, 1), node(3, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "circuit, connected component, cycle, Euler knight, graph constraint, graph partitioning constraint, one_succ, permutation, pick-up delivery, strongly connected component",
    example = r#"{"ncycle":2,"nodes":[{"index":1,"succ":2},{"index":2,"succ":1},{"index":3,"succ":5},{"index":4,"succ":3},{"index":5,"succ":4}]}"#
)]
pub fn cycle<T: Int>(#[out] ncycle: i64, #[varies] nodes: &[Node<T>]) {
    require(1 <= ncycle && ncycle <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    let next = clique(nodes).arcs(|a, b| a.succ == b.index);
    #[form(graph)]
    {
        ensure(next.ntree() == 0, "{culprits} has the same successor as another node");
        ensure(next.ncc() == ncycle, "the number of cycles is {measured}, but ncycle is {required}");
    }
    #[form(penalty)]
    {
        ensure(nodes.distinct(|n| n.succ));
        ensure(next.ncc() == ncycle, "the number of cycles is {measured}, but ncycle is {required}");
    }
}

/// The successors form a permutation in which no node is its own successor.
///
/// The report's graph lets fixed points through; here they are violations. The 2014 edition
/// also asks for two nodes or more.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ| Node { index, succ };
/// assert!(derangement(&[node(1, 2), node(2, 3), node(3, 1)]));
/// assert!(!derangement(&[node(1, 2), node(2, 1), node(3, 3)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "graph constraint, permutation",
    see_also = "alldifferent, cycle",
    example = r#"{"nodes":[{"index":1,"succ":2},{"index":2,"succ":1},{"index":3,"succ":5},{"index":4,"succ":3},{"index":5,"succ":4}]}"#
)]
pub fn derangement<T: Int>(#[varies] nodes: &[Node<T>]) {
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    ensure(each(nodes).arcs(|n| n.succ != n.index).narc() == nodes.len(), "{culprits} is its own successor");
    #[form(graph)]
    {
        ensure(
            clique(nodes).arcs(|a, b| a.succ == b.index).ntree() == 0,
            "{culprits} has the same successor as another node",
        );
    }
    #[form(penalty)]
    {
        ensure(nodes.distinct(|n| n.succ));
    }
}

/// The nodes are matched in pairs: each is the successor of its successor, and never its own.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ| Node { index, succ };
/// assert!(symmetric_alldifferent(&[node(1, 3), node(2, 4), node(3, 1), node(4, 2)]));
/// assert!(!symmetric_alldifferent(&[node(1, 2), node(2, 3), node(3, 4), node(4, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "symmetric_alldiff, symmetric_alldistinct, symm_alldifferent, symm_alldiff, symm_alldistinct, one_factor",
    keywords = "all different, circuit, cycle, disequality, graph constraint, graph partitioning constraint, matching, permutation, sport timetabling, timetabling constraint",
    see_also = "cycle, alldifferent",
    example = r#"{"nodes":[{"index":1,"succ":3},{"index":2,"succ":4},{"index":3,"succ":1},{"index":4,"succ":2}]}"#
)]
pub fn symmetric_alldifferent<T: Int>(#[varies] nodes: &[Node<T>]) {
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    #[form(look_up)]
    {
        for a in nodes {
            ensure(a.succ != a.index, "{culprits} is its own successor");
            ensure(nodes.find(|b| b.index == a.succ).succ == a.index);
        }
    }
    #[form(graph)]
    {
        ensure(clique(nodes, Ne).arcs(|a, b| a.succ == b.index && b.succ == a.index).narc() == nodes.len());
    }
}

/// `succ` and `pred` are permutations, and each undoes the other.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ, pred| InverseNode { index, succ, pred };
/// assert!(inverse(&[node(1, 2, 3), node(2, 3, 1), node(3, 1, 2)]));
/// assert!(!inverse(&[node(1, 2, 2), node(2, 3, 3), node(3, 1, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    synonyms = "assignment",
    keywords = "automaton, automaton with array of counters, channeling constraint, dual model, graph constraint, n-queen, permutation, permutation channel",
    see_also = "cycle, inverse_set",
    example = r#"{"nodes":[{"index":1,"succ":2,"pred":2},{"index":2,"succ":1,"pred":1},{"index":3,"succ":5,"pred":4},{"index":4,"succ":3,"pred":5},{"index":5,"succ":4,"pred":3}]}"#
)]
pub fn inverse<T: Int>(#[varies] nodes: &[InverseNode<T>]) {
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    require(nodes.all(|n| 1 <= n.pred && n.pred <= nodes.len()));
    #[form(look_up)]
    {
        ensure(nodes.all(|a| nodes.find(|b| b.index == a.succ).pred == a.index));
    }
    #[form(graph)]
    {
        ensure(clique(nodes).arcs(|a, b| a.succ == b.index && b.pred == a.index).narc() == nodes.len());
    }
    #[form(automaton)]
    {
        let mut balance = counters(0);
        #[automaton(start = Reading, accept = [Reading])]
        for node in nodes {
            match state {
                Reading => {
                    balance[node.succ] += node.index;
                    balance[node.index] -= node.pred;
                    Reading
                }
            }
        }
        ensure(balance.all(|entry| entry == 0));
    }
}

/// `ncircuit` circuits of two or more nodes visit exactly one node of each cluster. Every other node
/// is its own successor.
///
/// The report's graph also accepts a path that ends in such a node, which is violated here.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, cluster, succ| ClusterNode { index, cluster, succ };
/// assert!(circuit_cluster(1, &[node(1, 7, 3), node(2, 7, 2), node(3, 8, 1)]));
/// assert!(!circuit_cluster(1, &[node(1, 7, 2), node(2, 7, 3), node(3, 8, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "cluster, connected component, graph constraint, one_succ",
    see_also = "alldifferent, nvalues",
    example = r#"{"ncircuit":1,"nodes":[{"index":1,"cluster":1,"succ":1},{"index":2,"cluster":1,"succ":4},{"index":3,"cluster":2,"succ":3},{"index":4,"cluster":2,"succ":5},{"index":5,"cluster":3,"succ":8},{"index":6,"cluster":3,"succ":6},{"index":7,"cluster":3,"succ":7},{"index":8,"cluster":4,"succ":2},{"index":9,"cluster":4,"succ":9}]}"#
)]
pub fn circuit_cluster<T: Int>(#[out] ncircuit: i64, #[varies] nodes: &[ClusterNode<T>]) {
    require(1 <= ncircuit && ncircuit <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    let visits = clique(nodes).arcs(|a, b| a.succ != a.index && a.succ == b.index);
    ensure(visits.ntree() == 0, "{culprits} has the same successor as another node");
    ensure(visits.min_nscc() >= 2, "{culprits} is on a path that does not close");
    ensure(visits.nscc() == ncircuit, "the number of circuits is {measured}, but ncircuit is {required}");
    ensure(visits.vertices().distinct(|n| n.cluster), "{culprits} are both visited, and are in one cluster");
    ensure(
        visits.nvertex() == nodes.count_distinct(|n| n.cluster),
        "the number of visited nodes is {measured}, but that of clusters is {required}",
    );
}

/// The successors form `ncycle` circuits. Among any `path_len` consecutive nodes of a circuit, from
/// `atleast` to `atmost` have a colour in `values`.
///
/// The windows wrap round. A circuit of fewer than `path_len` nodes has none.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ, colour| ColouredNode { index, succ, colour };
/// assert!(cycle_card_on_path(
///     1,
///     &[node(1, 2, 5), node(2, 3, 0), node(3, 4, 5), node(4, 1, 0)],
///     1,
///     1,
///     2,
///     &[5]
/// ));
/// assert!(!cycle_card_on_path(1, &[node(1, 2, 5), node(2, 3, 0), node(3, 1, 5)], 1, 1, 2, &[5]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "coloured, connected component, graph constraint, one_succ, sequence, sliding sequence constraint",
    see_also = "cycle, among_low_up",
    example = r#"{"ncycle":2,"nodes":[{"index":1,"succ":7,"colour":2},{"index":2,"succ":4,"colour":3},{"index":3,"succ":8,"colour":2},{"index":4,"succ":9,"colour":1},{"index":5,"succ":1,"colour":2},{"index":6,"succ":2,"colour":1},{"index":7,"succ":5,"colour":1},{"index":8,"succ":6,"colour":1},{"index":9,"succ":3,"colour":1}],"atleast":1,"atmost":2,"path_len":3,"values":[1]}"#
)]
pub fn cycle_card_on_path<T: Int>(
    #[out] ncycle: i64,
    #[varies] nodes: &[ColouredNode<T>],
    atleast: i64,
    atmost: i64,
    path_len: i64,
    values: &[T],
) {
    require(1 <= ncycle && ncycle <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 1 <= n.succ && n.succ <= nodes.len()));
    require(0 <= atleast && atleast <= path_len && atleast <= atmost);
    require(values.distinct());
    let next = clique(nodes).arcs(|a, b| a.succ == b.index);
    ensure(next.ntree() == 0, "{culprits} has the same successor as another node");
    ensure(next.ncc() == ncycle, "the number of cycles is {measured}, but ncycle is {required}");
    for window in next.path_length(path_len) {
        let coloured = window.count(|n| values.contains(n.colour));
        let start = window.first().index;
        ensure(
            atleast <= coloured && coloured <= atmost,
            "{measured} of the {path_len} nodes from index {start} on have a colour in values, but {atleast} to {atmost} must",
        );
    }
}

/// The nodes whose successor is not 0 form `ncycle` circuits, and each of the others is within a
/// Manhattan distance of `maxdist` from one of them.
///
/// The report's graph counts a path that ends in an uncovered node as a circuit, which is violated here.
///
/// ```
/// # use arcwright_catalog::*;
/// let node = |index, succ, x, y| LocatedNode { index, succ, x, y };
/// assert!(cycle_or_accessibility(2, 1, &[node(1, 2, 0, 0), node(2, 1, 5, 5), node(3, 0, 6, 4)]));
/// assert!(!cycle_or_accessibility(1, 1, &[node(1, 2, 0, 0), node(2, 1, 5, 5), node(3, 0, 6, 4)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "facilities location problem, geometrical constraint, graph constraint, strongly connected component",
    see_also = "nvalues_except_0",
    example = r#"{"maxdist":3,"ncycle":2,"nodes":[{"index":1,"succ":6,"x":4,"y":5},{"index":2,"succ":0,"x":9,"y":1},{"index":3,"succ":0,"x":2,"y":4},{"index":4,"succ":1,"x":2,"y":6},{"index":5,"succ":5,"x":7,"y":2},{"index":6,"succ":4,"x":4,"y":7},{"index":7,"succ":0,"x":6,"y":4}]}"#
)]
pub fn cycle_or_accessibility<T: Int>(maxdist: i64, #[out] ncycle: i64, #[varies] nodes: &[LocatedNode<T>]) {
    require(maxdist >= 0);
    require(1 <= ncycle && ncycle <= nodes.len());
    require(nodes.all(|n| 1 <= n.index && n.index <= nodes.len()) && nodes.distinct(|n| n.index));
    require(nodes.all(|n| 0 <= n.succ && n.succ <= nodes.len()));
    require(nodes.all(|n| n.x >= 0 && n.y >= 0));
    let next = clique(nodes).arcs(|a, b| a.succ == b.index);
    ensure(next.ntree() == 0, "{culprits} has the same successor as another node");
    ensure(next.nsink() == 0, "{measured} of the nodes that are a successor have no successor");
    ensure(next.ncc() == ncycle, "the number of cycles is {measured}, but ncycle is {required}");
    #[form(graph)]
    {
        let served = clique(nodes).arcs(|a, b| {
            a.succ == b.index || a.succ == 0 && b.succ != 0 && abs(a.x - b.x) + abs(a.y - b.y) <= maxdist
        });
        ensure(served.nvertex() == nodes.len());
    }
    #[form(strips, penalty)]
    {
        // Along the diagonals a node's reach is a square. Cut the plane into strips as wide as that
        // square: it covers the end of one strip and the start of the next.
        let strip = |across| across.div_euclid(2 * maxdist + 1);
        for a in nodes.filter(|n| n.succ == 0) {
            let near = nodes.filter(|b| {
                b.succ != 0 && a.x - a.y - maxdist <= b.x - b.y && b.x - b.y <= a.x - a.y + maxdist
            });
            let low = a.x + a.y - maxdist;
            let high = a.x + a.y + maxdist;
            ensure(
                near.any(|b| strip(b.x + b.y) == strip(low) && b.x + b.y >= low)
                    || near.any(|b| strip(b.x + b.y) == strip(high) && b.x + b.y <= high),
                "{culprits} is more than maxdist = {maxdist} from every node of a circuit",
                penalty = 1,
            );
        }
    }
}

/// Each resource starts a circuit that passes through its `nb_task` tasks and no other resource.
/// A resource without tasks is its own first task.
///
/// The report's graph accepts a path that runs into another resource, which is violated here.
///
/// ```
/// # use arcwright_catalog::*;
/// let resource = |id, first_task, nb_task| CycleResource { id, first_task, nb_task };
/// let task = |id, next_task, resource| CycleTask { id, next_task, resource };
/// assert!(cycle_resource(&[resource(1, 3, 1), resource(2, 2, 0)], &[task(3, 1, 1)]));
/// assert!(!cycle_resource(&[resource(1, 3, 0), resource(2, 2, 1)], &[task(3, 1, 1)]));
/// ```
#[constraint(at_most = "n log n")]
#[about(
    keywords = "connected component, derived collection, graph constraint, graph partitioning constraint, resource constraint, strongly connected component",
    see_also = "cycle",
    example = r#"{"resource":[{"id":1,"first_task":5,"nb_task":3},{"id":2,"first_task":2,"nb_task":0},{"id":3,"first_task":8,"nb_task":2}],"task":[{"id":4,"next_task":7,"resource":1},{"id":5,"next_task":4,"resource":1},{"id":6,"next_task":3,"resource":3},{"id":7,"next_task":1,"resource":1},{"id":8,"next_task":6,"resource":3}]}"#
)]
pub fn cycle_resource<T: Int>(#[varies] resource: &[CycleResource<T>], #[varies] task: &[CycleTask<T>]) {
    let size = resource.len() + task.len();
    let stops = resource
        .map(|r| Stop { index: r.id, succ: r.first_task, owner: r.id })
        .chain(task.map(|t| Stop { index: t.id, succ: t.next_task, owner: t.resource }));
    require(resource.all(|r| 1 <= r.id && r.id <= resource.len()));
    require(resource.all(|r| 1 <= r.first_task && r.first_task <= size));
    require(resource.all(|r| 0 <= r.nb_task && r.nb_task <= task.len()));
    require(task.all(|t| resource.len() < t.id && t.id <= size));
    require(task.all(|t| 1 <= t.next_task && t.next_task <= size));
    require(task.all(|t| 1 <= t.resource && t.resource <= resource.len()));
    require(stops.distinct(|s| s.index));
    for r in resource {
        ensure(
            task.count(|t| t.resource == r.id) == r.nb_task,
            "resource {} has {measured} of the tasks, but its nb_task is {required}",
            r.id,
        );
    }
    let next = clique(stops).arcs(|a, b| a.succ == b.index && a.owner == b.owner);
    #[form(graph)]
    {
        ensure(next.narc() == size && next.ntree() == 0 && next.ncc() == resource.len());
        for r in resource {
            let own = clique(stops).arcs(|a, b| a.succ == b.index && a.owner == b.owner && a.owner == r.id);
            ensure(own.nvertex() == r.nb_task + 1);
        }
    }
    #[form(counted)]
    {
        ensure(next.narc() == size, "a successor belongs to another resource{.}");
        ensure(next.ntree() == 0, "two nodes have the same successor{.}");
        ensure(
            next.ncc() == resource.len(),
            "the number of circuits is {measured}, but that of resources is {required}",
        );
    }
    #[form(penalty)]
    {
        for s in stops {
            ensure(
                stops.any(|t| t.index == s.succ && t.owner == s.owner),
                "node {} and its successor belong to different resources{.}",
                s.index,
                penalty = 1,
            );
        }
        let next = clique(stops).arcs(|a, b| a.succ == b.index);
        ensure(next.ntree() == 0, "two nodes have the same successor{.}");
        ensure(
            next.ncc() == resource.len(),
            "the number of circuits is {measured}, but that of resources is {required}",
        );
    }
}
