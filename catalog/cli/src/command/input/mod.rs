//! From files to records.

mod encoding;
mod framer;
mod record;
mod runs;
mod scout;
mod sieve;
mod window;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use arcwright_cli::Catalog;
use arcwright_cli::escape::escaped;

pub use record::{Record, Sink};

/// The name of a file, with whatever letters it has.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// The name of a file in messages.
pub fn shown_name(path: &Path) -> String {
    escaped(&name(path)).into()
}

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Gives `sink` each record of a file, or of standard input for `-`.
pub fn read(path: &Path, catalog: &Catalog, sink: &mut impl Sink) -> io::Result<()> {
    let file: Box<dyn Read> =
        if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    framer::split(encoding::to_utf8(file)?, catalog, sink)
}
