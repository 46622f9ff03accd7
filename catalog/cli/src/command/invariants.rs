//! `show --invariants`: the classes of a constraint's graphs, and what follows for its results.

use arcwright::{Declaration, Invariant};

use crate::prose;

/// Titles, each with its lines.
pub fn sections(about: Declaration) -> Vec<(String, String)> {
    let graphs = about.graphs().map(|graph| {
        let classes = prose::joined(graph.classes().map(String::from));
        let classes = if classes.is_empty() { "no class" } else { &classes };
        format!("{} = {}\n  {classes}\n", graph.name(), graph.source())
    });
    let mut sections = vec![("Graph classes".into(), graphs.collect())];
    let invariants: Vec<_> = about.invariants().collect();
    sections.extend(invariants.chunk_by(|a, b| a.graphs().eq(b.graphs())).map(|group| {
        let title = match group[0].graphs().collect::<Vec<_>>()[..] {
            [first, second] => format!("Invariants of {first} (_1) and {second} (_2)"),
            ref only => format!("Invariants of {}", only.concat()),
        };
        (title, group.iter().map(lines).collect())
    }));
    if invariants.is_empty() {
        sections.push((
            "Invariants".into(),
            "None: no proposition relates what the description measures.".into(),
        ));
    }
    sections
}

fn lines(invariant: &Invariant) -> String {
    let note = if invariant.is_corrected() { ", corrected" } else { "" };
    let heading = format!("Proposition {} ({}{note})", invariant.proposition(), invariant.formula());
    let [statement, restated] = [invariant.statement(), invariant.restated()].map(|text| {
        prose::wrapped(&text.replace(" with ", "\n\nwith ")).replace("\n\n", "\n").replace('\n', "\n    ")
    });
    format!("{heading}\n  {statement}\n  {restated}\n")
}
