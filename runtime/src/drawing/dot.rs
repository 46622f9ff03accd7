//! A drawing in Graphviz's language.

use alloc::format;
use alloc::string::String;

use super::panel::{Arrangement, Look, Panel, printable};

pub(super) fn write(caption: &str, panels: &[Panel]) -> String {
    let across = panels.iter().all(|panel| panel.arrangement == Arrangement::Across);
    let mut out = format!(
        "digraph {{\n  graph [label={}, labelloc=t, rankdir={}, fontname=monospace];\n",
        quoted(caption),
        if across { "LR" } else { "TB" }
    );
    out +=
        "  node [shape=box, style=\"rounded,filled\", fontname=monospace];\n  edge [fontname=monospace];\n";
    for (number, panel) in panels.iter().enumerate() {
        out += &format!("  subgraph cluster_{number} {{\n    label={};\n", quoted(&panel.title));
        if panel.vertices.is_empty() {
            out += &format!("    v{number} [label=\"no vertex\", shape=plaintext, style=solid];\n");
        }
        for (position, vertex) in panel.vertices.iter().enumerate() {
            let [outline, inside] = vertex.look.colours();
            let more = match vertex.look {
                Look::Plain => "",
                Look::AtFault => ", penwidth=3, class=fault",
                Look::Accepting => ", peripheries=2",
                Look::Junction => ", shape=point",
            };
            let label = quoted(&vertex.label);
            out += &format!(
                "    v{number}_{position} [label={label}, color=\"{outline}\", fillcolor=\"{inside}\"{more}];\n"
            );
        }
        for arc in &panel.arcs {
            let label =
                if arc.label.is_empty() { String::new() } else { format!(" [label={}]", quoted(&arc.label)) };
            out += &format!("    v{number}_{} -> v{number}_{}{label};\n", arc.from, arc.to);
        }
        out += "  }\n";
    }
    out + "}\n"
}

fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for (number, line) in text.lines().enumerate() {
        out += if number == 0 { "" } else { "\\n" };
        let mut letters = printable(line).peekable();
        while let Some(letter) = letters.next() {
            match letter {
                '"' | '\\' => out.extend(['\\', letter]),
                // Graphviz reads entities even in a plain label.
                '&' if letters.peek().is_some_and(|&next| next == '#' || next.is_alphabetic()) => {
                    out += "&amp;"
                }
                _ => out.push(letter),
            }
        }
    }
    out + "\""
}
