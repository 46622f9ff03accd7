//! Metadata as plain text.

use arcwright_cli::Entry;
use arcwright_cli::catalog::Shape;

/// A type, written much as its JSON is.
pub fn type_name(shape: &Shape) -> String {
    match shape {
        Shape::Integer => "int".into(),
        Shape::Comparison => "comparison".into(),
        Shape::Name => "text".into(),
        Shape::Set => "set".into(),
        Shape::List(item) => format!("[{}]", type_name(item)),
        Shape::Item { attributes, .. } => {
            let attributes = attributes.iter().map(|(name, shape)| match shape {
                Shape::Integer => name.to_string(),
                _ => format!("{name}: {}", type_name(shape)),
            });
            format!("{{{}}}", joined(attributes))
        }
        Shape::Arguments(shapes) => format!("({})", joined(shapes.iter().map(type_name))),
    }
}

/// Such as `nvalue(nval: int, variables: [int])`.
pub fn signature(entry: &Entry) -> String {
    let parameters = entry.declaration.parameters().zip(entry.shapes);
    let parameters =
        parameters.map(|(parameter, shape)| format!("{}: {}", parameter.name(), type_name(shape)));
    format!("{}({})", entry.name(), joined(parameters))
}

pub fn joined(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join(", ")
}

/// Markdown without the brackets and targets of its links.
pub fn unlinked(markdown: &str) -> String {
    let mut plain = String::new();
    let mut rest = markdown;
    while let Some((before, after)) = rest.split_once("[`") {
        let Some((code, after)) = after.split_once("`]").filter(|(code, _)| !code.contains('`')) else {
            break;
        };
        plain.extend([before, "`", code, "`"]);
        rest =
            after.strip_prefix('(').and_then(|target| target.split_once(')')).map_or(after, |(_, rest)| rest);
    }
    plain + rest
}

/// The first sentence of a constraint's meaning, on one line.
pub fn gist(entry: &Entry) -> String {
    let paragraph = entry.declaration.meaning().split("\n\n").next().unwrap_or_default();
    let mut gist = unlinked(paragraph).split_whitespace().collect::<Vec<_>>().join(" ");
    let ends_sentence = |&(end, _): &(usize, &str)| gist[..end].matches('`').count().is_multiple_of(2);
    gist.truncate(gist.match_indices(". ").find(ends_sentence).map_or(gist.len(), |(end, _)| end + 1));
    gist
}

/// Breaks each paragraph into lines that fit a terminal.
pub fn wrapped(text: &str) -> String {
    const WIDTH: usize = 96;
    let paragraphs = text.split("\n\n").map(|paragraph| {
        let mut lines: Vec<String> = Vec::new();
        for word in paragraph.split_whitespace() {
            match lines.last_mut() {
                Some(line) if line.chars().count() + word.chars().count() < WIDTH => line.extend([" ", word]),
                _ => lines.push(word.into()),
            }
        }
        lines.join("\n")
    });
    paragraphs.collect::<Vec<_>>().join("\n\n")
}
