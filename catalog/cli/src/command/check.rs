//! `check` and `eval`: prints the answers as they come, and a summary.

use std::io::{self, IsTerminal, Write};
use std::num::NonZero;
use std::sync::mpsc::RecvTimeoutError;
use std::thread;

use arcwright_cli::Catalog;
use arcwright_cli::decode::Results;

use crate::input;
use crate::listing::Extent;
use crate::options::Batch;
use crate::output::{Trouble, complain};
use crate::pipeline::{self, Remark, Settings};
use crate::progress::{Progress, TICK};
use crate::report::{Format, Tally};
use crate::style::Palette;

pub fn run(
    catalog: &'static Catalog,
    mode: Results,
    extent: Option<Extent>,
    options: Batch,
    palette: Palette,
) -> Result<u8, Trouble> {
    let files = if options.files.is_empty() { vec!["-".into()] } else { options.files };
    let typed = files.iter().any(|path| input::is_standard(path)) && io::stdin().is_terminal();
    if typed {
        complain("reading instances from the terminal; end with Ctrl-D, or see `arcwright --help`");
    }
    let format = Format { json: options.json, quiet: options.quiet, palette };
    let threads = options
        .threads
        .map(usize::from)
        .unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZero::get));
    let mut printer = Printer { progress: Progress::new(&files, !typed), tally: Tally::default(), status: 0 };
    let settings = Settings { catalog, mode, extent, format, threads };
    let printed = printer.print(pipeline::start(files, settings)?, format);
    printer.progress.clear();
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(printer.status.max(printer.tally.exit_status())),
    }
}

struct Printer {
    progress: Progress,
    tally: Tally,
    /// The exit status that files as a whole call for.
    status: u8,
}

impl Printer {
    fn print(&mut self, turns: pipeline::Turns, format: Format) -> io::Result<()> {
        let mut out = io::stdout().lock();
        while let Some(turn) = self.wait(&turns) {
            let answers =
                self.wait(&turn).ok_or_else(|| io::Error::other("a checker stopped without an answer"))?;
            self.tally.add(answers.tally);
            self.progress.advance(answers.bytes_read);
            if answers.remark.is_some() || !answers.output.is_empty() && self.progress.shares_screen() {
                self.progress.clear();
            }
            out.write_all(&answers.output)?;
            out.flush()?;
            match answers.remark {
                Some(Remark::Empty(file)) => complain(format_args!("{file} has no instance")),
                Some(Remark::Unreadable(file, error)) => {
                    self.status = 2;
                    complain(format_args!("cannot read {file}: {error}"));
                }
                None => {}
            }
        }
        self.progress.clear();
        if format.json || self.status != 0 && self.tally.total() == 0 {
            return Ok(());
        }
        writeln!(out, "{}", self.tally.summary(format.palette))
    }

    fn wait<T>(&mut self, channel: &std::sync::mpsc::Receiver<T>) -> Option<T> {
        loop {
            self.progress.show(self.tally.total());
            match channel.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) => {}
                received => return received.ok(),
            }
        }
    }
}
