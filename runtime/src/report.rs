//! Violations that outlive their instance.

use core::fmt::{self, Write};
use std::string::String;
use std::vec::Vec;

use crate::{Failure, Violation};

/// All the violations of an instance, or of several. It displays as one line for each.
///
/// ```
/// # use arcwright::constraint;
/// #[constraint]
/// fn small(values: &[u8]) {
///     ensure(values.all(|v| v <= 9));
/// }
///
/// let mut report = small::violations(&[12, 3, 10])?;
/// report.merge(small::violations(&[20])?);
/// assert_eq!((report.len(), report.penalty()), (3, 15));
/// assert!(report.iter().map(|violation| violation.penalty()).eq([3, 1, 11]));
/// # Ok::<(), arcwright::Failure>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Report {
    entries: Vec<Entry>,
}

#[derive(Clone, PartialEq, Eq)]
struct Entry {
    failure: Failure,
    text: String,
    penalty: u64,
}

impl Report {
    /// A report without violations.
    pub const fn new() -> Self {
        Self { entries: Vec::new() }
    }

    /// Adds a violation, with its message as it reads now.
    pub fn push(&mut self, violation: &Violation<'_>) {
        let mut text = String::new();
        // A value whose `Display` fails cuts its message short, where `to_string` would panic.
        let _ = write!(text, "{violation}");
        self.entries.push(Entry { failure: violation.failure(), text, penalty: violation.penalty() });
    }

    /// Adds the violations of another report after its own.
    pub fn merge(&mut self, other: Self) {
        self.entries.extend(other.entries);
    }

    /// The number of violations.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no violation.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The sum of their penalties. It saturates.
    pub fn penalty(&self) -> u64 {
        self.entries.iter().fold(0, |total, entry| total.saturating_add(entry.penalty))
    }

    /// The violations, in the order in which they were added.
    pub fn iter(&self) -> Violations<'_> {
        Violations(self.entries.iter())
    }
}

/// The violations in a [`Report`].
#[derive(Clone)]
pub struct Violations<'a>(core::slice::Iter<'a, Entry>);

impl<'a> Iterator for Violations<'a> {
    type Item = Violation<'a>;

    fn next(&mut self) -> Option<Violation<'a>> {
        self.0.next().map(|entry| Violation::written(entry.failure, &entry.text, entry.penalty))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Violations<'_> {}

impl fmt::Debug for Violations<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.clone()).finish()
    }
}

impl<'a> IntoIterator for &'a Report {
    type Item = Violation<'a>;
    type IntoIter = Violations<'a>;

    fn into_iter(self) -> Violations<'a> {
        self.iter()
    }
}

/// Merges them all.
impl FromIterator<Self> for Report {
    fn from_iter<I: IntoIterator<Item = Self>>(reports: I) -> Self {
        Self { entries: reports.into_iter().flat_map(|report| report.entries).collect() }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = self.entries.iter().enumerate();
        lines.try_for_each(|(nth, entry)| write!(out, "{}{}", if nth > 0 { "\n" } else { "" }, entry.text))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(out)
    }
}
