//! What a file is cut into.

/// The text of one instance, or why there is none.
pub struct Record<T> {
    pub line: u64,
    pub column: u64,
    pub text: Result<T, String>,
}

/// Where records go.
pub trait Sink {
    fn record(&mut self, record: Record<&[u8]>);

    /// The next read may have to wait.
    fn flush(&mut self);
}
