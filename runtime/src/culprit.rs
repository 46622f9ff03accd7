//! Places in the arguments, as a failure names them.

use core::fmt;
use core::ops::Range;

/// A start and a length. A length of 0 stands for no item.
pub(crate) type Span = (u32, u32);

const STEPS: usize = 8;

/// A name or an attribute, and the items taken from it, if any.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Step {
    text: &'static str,
    span: Span,
}

/// Consecutive items of one argument that take part in a [`Failure`](crate::Failure).
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Culprit {
    steps: [Step; STEPS],
    len: usize,
}

impl Culprit {
    /// The name of the collection.
    pub fn argument(&self) -> &'static str {
        self.steps[0].text
    }

    /// The positions of the items, counted from 0. The range is never empty.
    pub fn positions(&self) -> Range<usize> {
        let (start, len) = self.steps[self.first_items().unwrap_or(0)].span;
        start as usize..start as usize + len as usize
    }

    /// The items at fault inside that item, if a constraint that it was passed to has named some. For
    /// `roster[3][10..=15]` they are at `10..16`. Their argument is the attribute on the way, such as `.days`.
    pub fn within(&self) -> Option<Self> {
        let mut inner = Self::default();
        self.steps[self.first_items()? + 1..self.len].iter().for_each(|step| inner.push(*step));
        inner.has_items().then_some(inner)
    }

    fn first_items(&self) -> Option<usize> {
        self.steps.iter().position(|step| step.span.1 > 0)
    }

    pub(crate) fn has_items(&self) -> bool {
        self.first_items().is_some()
    }

    fn push(&mut self, step: Step) {
        match self.steps[..self.len].last_mut() {
            Some(last) if step.text.is_empty() && last.span.1 == 0 => last.span = step.span,
            _ if step == Step::default() || self.len == STEPS => {}
            _ => (self.steps[self.len], self.len) = (step, self.len + 1),
        }
    }
}

impl fmt::Display for Culprit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.steps[..self.len].iter().try_for_each(|Step { text, span: (start, len) }| match len {
            0 => out.write_str(text),
            1 => write!(out, "{text}[{start}]"),
            _ => write!(out, "{text}[{start}..={}]", u64::from(*start) + u64::from(*len) - 1),
        })
    }
}

impl fmt::Debug for Culprit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Culprit({self})")
    }
}

/// A place, and the argument that it lies in, if it does.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    pub argument: Option<usize>,
    pub place: Culprit,
    /// Whether it ends in a window, whose positions go on from the window's start.
    is_window: bool,
}

impl Path {
    /// Reads `1nurses[].days`: the number of the argument, and a place with a span for each pair of brackets.
    /// If it ends in `+` it is a window.
    pub fn read(text: &'static str, spans: &mut dyn FnMut() -> Span) -> Self {
        let path = text.trim_start_matches(|letter: char| letter.is_ascii_digit());
        let mut place = Culprit::default();
        for piece in path.trim_end_matches('+').split_inclusive("[]") {
            place.push(match piece.strip_suffix("[]") {
                Some(text) => Step { text, span: spans() },
                None => Step { text: piece, span: (0, 0) },
            });
        }
        Self { argument: text[..text.len() - path.len()].parse().ok(), place, is_window: path.ends_with('+') }
    }

    pub fn at(mut self, span: Span) -> Self {
        self.place.push(Step { text: "", span });
        self
    }

    /// What follows the name of the argument in its first step, and the items that this step takes.
    fn first(&self) -> Step {
        let first = self.place.steps[0];
        Step { text: first.text.find('.').map_or("", |dot| &first.text[dot..]), ..first }
    }

    /// The items that it takes from the argument itself.
    pub fn own_items(&self) -> Option<Span> {
        Some(self.first()).filter(|first| first.text.is_empty() && first.span.1 > 0).map(|first| first.span)
    }

    /// The same place for a caller that has passed `given` as the argument.
    pub fn in_argument(&self, mut given: Self) -> Self {
        match (self.own_items(), given.place.len.checked_sub(1)) {
            (Some((start, len)), Some(last)) if given.is_window => {
                let window = &mut given.place.steps[last].span;
                *window = (window.0.saturating_add(start), len);
            }
            _ => given.place.push(self.first()),
        }
        self.in_items(given)
    }

    /// The same, where `items` are those that it takes from the argument.
    pub fn in_items(&self, mut items: Self) -> Self {
        self.place.steps[..self.place.len].iter().skip(1).for_each(|step| items.place.push(*step));
        Self { is_window: self.is_window || items.is_window && !self.place.has_items(), ..items }
    }
}
