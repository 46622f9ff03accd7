//! A line on the terminal that tells how far a long batch has come.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// How often the line is renewed.
pub const TICK: Duration = Duration::from_millis(200);

/// A batch that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);

pub struct Progress {
    /// When to show the line next, if ever.
    due: Option<Instant>,
    /// The size of the input, if it is all files.
    size: Option<u64>,
    done: u64,
    /// The length of the line on the screen.
    shown: usize,
}

impl Progress {
    pub fn new(files: &[PathBuf], wanted: bool) -> Self {
        let size = |path: &PathBuf| path.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
        let due = (wanted && io::stderr().is_terminal()).then(|| Instant::now() + PATIENCE);
        Self { due, size: files.iter().map(size).sum(), done: 0, shown: 0 }
    }

    pub fn advance(&mut self, bytes: u64) {
        self.done += bytes;
    }

    pub fn shares_screen(&self) -> bool {
        self.shown > 0 && io::stdout().is_terminal()
    }

    pub fn show(&mut self, instances: u64) {
        if self.due.is_none_or(|due| Instant::now() < due) {
            return;
        }
        let percent = self.size.and_then(|size| (100 * self.done).checked_div(size));
        let share = percent.map(|percent| format!(" ({}%)", percent.min(99))).unwrap_or_default();
        let line = format!("{instances} checked{share}");
        write!(io::stderr(), "\r{line}").ok();
        (self.due, self.shown) = (Some(Instant::now() + TICK), line.len());
    }

    pub fn clear(&mut self) {
        if self.shown > 0 {
            write!(io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut self.shown))).ok();
        }
    }
}
