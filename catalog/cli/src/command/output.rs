//! Standard output and standard error, for the subcommands that print all at once.

use std::fmt::Display;
use std::io::{self, Write};

/// Why the command as a whole cannot go on.
pub type Trouble = Box<dyn std::error::Error>;

/// Prints the whole of a successful command's output. A reader that has left is no failure.
pub fn print(output: impl AsRef<[u8]>) -> Result<u8, Trouble> {
    let mut out = io::stdout().lock();
    match out.write_all(output.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(0),
    }
}

/// Unlike `eprintln!`, does not panic when standard error is closed.
pub fn complain(message: impl Display) {
    writeln!(io::stderr(), "arcwright: {message}").ok();
}
