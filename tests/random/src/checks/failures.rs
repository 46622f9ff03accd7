//! A failure names only items that exist, and quotes their values rightly.

use arcwright::Failure;

use crate::instance::Instance;

pub fn assert_is_true_of(failure: &Failure, instance: &Instance) {
    for item in failure.items() {
        let exists = instance.len_of(item.argument()).is_some_and(|len| item.positions().end <= len);
        assert!(exists, "there is no {item}: {failure}");
    }
    let reason = failure.reason().to_string();
    assert!(!reason.is_empty());
    for mention in reason.split([' ', ',', '(', ')', ';']).filter_map(|word| Mention::parse(word, instance)) {
        assert_ne!(mention, Mention::Missing, "an item does not exist: {failure}");
    }
    // Further on, an item may be the last operand of what the sentence is about.
    if let [subject, "is", quoted, ..] = reason.split([' ', ',']).collect::<Vec<_>>()[..]
        && let (Some(Mention::Number(value)), Ok(quoted)) =
            (Mention::parse(subject, instance), quoted.parse::<i128>())
    {
        assert_eq!(quoted, value, "{failure}");
    }
}

/// What a word such as `xs[2].a`, `ns[1..=3]` or `rows[0][4]` stands for.
#[derive(Debug, PartialEq)]
enum Mention {
    Missing,
    Number(i128),
    Other,
}

impl Mention {
    fn parse(word: &str, instance: &Instance) -> Option<Self> {
        let (argument, position, rest) = subscript(word)?;
        if position >= instance.len_of(argument)? {
            return Some(Self::Missing);
        }
        let attribute = [".a", ".b", ".c"].iter().position(|name| *name == rest);
        Some(match (argument, attribute, subscript(rest)) {
            ("xs", Some(nth), _) => Self::Number(instance.xs[position][nth]),
            ("ys", Some(nth), _) => Self::Number(instance.ys[position][nth]),
            ("ns", ..) if rest.is_empty() => Self::Number(instance.ns[position]),
            ("rows", _, Some((_, column, ""))) => {
                instance.rows[position].get(column).map_or(Self::Missing, |&cell| Self::Number(cell))
            }
            _ => Self::Other,
        })
    }
}

/// What precedes the first brackets, the last position in them, and what follows.
fn subscript(word: &str) -> Option<(&str, usize, &str)> {
    let (before, rest) = word.split_once('[')?;
    let (inside, after) = rest.split_once(']')?;
    let position: i128 = inside.rsplit("..=").next()?.parse().ok()?;
    Some((before, usize::try_from(position).unwrap_or(usize::MAX), after))
}
