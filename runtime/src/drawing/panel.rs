//! A drawing before it has a format.

use alloc::string::String;
use alloc::vec::Vec;

/// One graph under a title.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Panel {
    pub title: String,
    pub arrangement: Arrangement,
    pub vertices: Vec<Vertex>,
    pub arcs: Vec<Arc>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Arrangement {
    /// In layers, with arcs from the top to the bottom.
    #[default]
    Down,
    /// In layers, with arcs from the left to the right.
    Across,
    /// On a circle, since layers make a tangle of a clique.
    Ring,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Vertex {
    pub label: String,
    pub look: Look,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    Plain,
    AtFault,
    Accepting,
    /// A dot: where an automaton starts, or an arc with more than two ends.
    Junction,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Arc {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Look {
    /// The colours of the outline and of the inside.
    pub fn colours(self) -> [&'static str; 2] {
        match self {
            Self::Plain | Self::Accepting => ["#33415c", "#eef3fb"],
            Self::AtFault => ["#c1121f", "#ffe0e0"],
            Self::Junction => ["#33415c", "#33415c"],
        }
    }
}

impl Panel {
    pub fn add(&mut self, label: impl Into<String>, look: Look) -> usize {
        self.vertices.push(Vertex { label: label.into(), look });
        self.vertices.len() - 1
    }
}

/// The letters of one line of a label. Neither XML nor DOT can hold a control character.
pub(super) fn printable(line: &str) -> impl Iterator<Item = char> {
    line.chars().map(|letter| match letter {
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if letter.is_control() => ' ',
        _ => letter,
    })
}

/// Breaks the lines of `text` between words, where they pass `width` letters.
pub(super) fn wrapped(text: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in text.lines() {
        let first = lines.len();
        for word in paragraph.split_whitespace() {
            match lines[first..].last_mut() {
                Some(line) if line.chars().count() + word.chars().count() < width => line.extend([" ", word]),
                _ => lines.push(word.into()),
            }
        }
    }
    lines.join("\n")
}
