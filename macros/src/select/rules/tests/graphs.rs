//! The figures of a graph, and its sets of vertices.

use super::on_successors;

cases! {
    successors_of_a_vertex: "successors of a vertex" {
        answers "clique(0..xs.len()).arcs(|a, b| tasks.any(|t| t.start == a && t.end == b)).sum_weight_arc(|a, b| a * b) == n",
        leaves "clique(0..xs.len()).arcs(|a, b| tasks.any(|t| t.start == a && t.end < b)).sum_weight_arc(|a, b| a * b) == n",
        to "loop"
    }
    lists_of_successors: "lists of successors" {
        answers "clique(0..xs.len()).arcs(|a, b| tasks.any(|t| t.start == a && t.end == b)).succ().all(|(a, to)| to.len() < a)",
        leaves "clique(0..xs.len()).arcs(|a, b| tasks.any(|t| t.start == a && t.end == b)).ncc() == n",
        to "figure"
    }
    all_circuits: "all circuits" {
        answers on_successors("graph.ntree() == 0"),
        leaves on_successors("graph.ntree() == 1"),
        to "figure"
    }
    figure_of_equal_keys: "figure of equal keys" {
        answers "clique(xs).arcs(|a, b| a == b).max_ncc() <= n",
        leaves "clique(xs).arcs(|a, b| a == b + 1).max_ncc() <= n",
        to "figure"
    }
    selection: "selection" {
        answers "clique(xs).arcs(|a, b| a.key() == b.key() || a < b).order(m, 0, |x| x) == n",
        leaves "clique(xs).arcs(|a, b| a.key() == b.key() || a + 1 < b).order(m, 0, |x| x) == n",
        to "layers"
    }
    layers: "layers" {
        answers "path(xs).arcs(|a, b| a < b).order(m, 0, |x| x) == n",
        leaves "clique(xs).arcs(|a, b| a < b).order(m, 0, |x| x) == n",
        to "selection"
    }
    path_search: "path search" {
        answers on_successors("graph.path_from_to(|v| v.index, n, m) == 1"),
        leaves on_successors("graph.ncc() == 1"),
        to "figure"
    }
    figure_of_runs: "figure of runs" {
        answers "path(xs).arcs(|a, b| a < b).max_ncc() <= n",
        leaves "path(xs).arcs(|a, b| a < b).max_nscc() <= n",
        to "figure"
    }
    figure: "figure" {
        answers "path(xs).arcs(|a, b| a < b).nsink() <= n",
        leaves "path(xs).arcs(|a, b| a < b).nvertex() <= n",
        to "figure of runs"
    }
    any_class: "any class" {
        answers "product(xs, ys).arcs(|a, b| a == b).cc().all(|c| c.nsource() == c.nsink())",
        leaves "product(xs, ys).arcs(|a, b| a == b).cc().count(|c| c.nsource() == c.nsink()) == n",
        to "components of equal keys"
    }
    components_of_equal_keys: "components of equal keys" {
        answers "clique(xs).arcs(|a, b| a == b).cc().all(|c| c.sum() <= n)",
        leaves "clique(xs).arcs(|a, b| a == b + 1).cc().all(|c| c.sum() <= n)",
        to "sets of vertices"
    }
    list_of_runs: "list of runs" {
        answers "path(xs).arcs(|a, b| a < b).cc().all(|c| c.sum() <= n)",
        leaves "circuit(xs).arcs(|a, b| a < b).cc().all(|c| c.sum() <= n)",
        to "sets of vertices"
    }
    sets_of_vertices: "sets of vertices" {
        answers "clique(xs).arcs(|a, b| a < b).cc().all(|c| c.sum() <= n)",
        leaves "path(xs).arcs(|a, b| a < b).cc().all(|c| c.sum() <= n)",
        to "list of runs"
    }
}
