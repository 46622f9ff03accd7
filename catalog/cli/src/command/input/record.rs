//! What a file is cut into.

use arcwright_cli::large::LargeRecord;

/// The most bytes in a record.
pub const LARGEST: usize = 128 << 20;

/// A record of this many bytes is kept packed, and read a part at a time.
pub const LARGE: usize = 16 << 20;

/// The text of one instance, or why there is none.
pub struct Record<T> {
    pub line: u64,
    pub column: u64,
    pub text: Result<T, String>,
}

impl Record<Vec<u8>> {
    pub fn borrowed(&self) -> Record<&[u8]> {
        Record { line: self.line, column: self.column, text: self.text.as_deref().map_err(String::clone) }
    }
}

/// Where records go.
pub trait Sink {
    fn record(&mut self, record: Record<&[u8]>);

    fn large_record(&mut self, line: u64, column: u64, record: LargeRecord) {
        self.record(Record { line, column, text: Ok(&record.text().get(0..record.text().len())) });
    }

    /// The next read may have to wait.
    fn flush(&mut self);
}
