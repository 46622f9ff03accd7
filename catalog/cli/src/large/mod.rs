//! A record too large to be parsed at once.
//!
//! Its text is kept packed. What is parsed is its *outline*, in which one byte stands for each *run* of
//! consecutive items of a long list. The runs are unpacked and parsed one at a time.

mod packed;
mod record;

pub use packed::PackedText;
pub use record::LargeRecord;
pub(crate) use record::{RUN_MARK, Run};
