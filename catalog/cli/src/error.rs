//! Why an instance could not be read.

use std::fmt;

use crate::escape::escaped;

/// A mistake in the text of one record.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    /// Where it is, in bytes from the start of the record.
    pub offset: usize,
    /// The way to the value, such as `args.tasks[2].height`. It is empty for a mistake of syntax.
    pub path: String,
    /// What is wrong.
    pub cause: String,
}

/// The error is boxed to keep the results of the parser's inner loops small.
pub type Read<T> = Result<T, Box<ReadError>>;

impl ReadError {
    /// A mistake at `offset`.
    #[cold]
    pub fn at(offset: usize, cause: impl Into<String>) -> Box<Self> {
        Box::new(Self { offset, path: String::new(), cause: cause.into() })
    }

    /// Records that the mistake is within `step`, a key or an `[index]`.
    #[cold]
    pub fn within(mut self: Box<Self>, step: &str) -> Box<Self> {
        let dot = if self.path.is_empty() || self.path.starts_with('[') { "" } else { "." };
        self.path = format!("{step}{dot}{}", self.path);
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.path.as_str() {
            "" => out.write_str(&self.cause),
            path => write!(out, "{path}: {}", self.cause),
        }
    }
}

impl std::error::Error for ReadError {}

/// Text from the input, made short and harmless to a terminal.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", escaped(&text[..end])),
        None => escaped(text).into(),
    }
}

/// The candidate that takes the fewest edits to reach from `name`.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = excerpt(name).to_lowercase();
    candidates.into_iter().min_by_key(|candidate| {
        let candidate = candidate.to_lowercase();
        // An abbreviation is many edits from its word, and means it all the same.
        let most = if name.len() >= 3 && candidate.starts_with(&name) { 2 } else { usize::MAX };
        let edits = strsim::osa_distance(&name, &candidate);
        (edits.min(most), edits)
    })
}

/// Says that `name` is no known `what`, and which one is nearest.
pub fn unknown<'a>(what: &str, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let advice = nearest(name, candidates).map(|nearest| format!("; did you mean `{nearest}`?"));
    format!("unknown {what} `{}`{}", excerpt(name), advice.unwrap_or_default())
}
