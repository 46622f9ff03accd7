//! From files to records.

mod encoding;
mod framer;
mod record;
mod window;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use record::{Record, Sink};

/// The name of a file in messages.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Gives `sink` each record of a file, or of standard input for `-`.
pub fn read(path: &Path, sink: &mut impl Sink) -> io::Result<()> {
    let file: Box<dyn Read> =
        if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    framer::split(encoding::to_utf8(file)?, sink)
}
