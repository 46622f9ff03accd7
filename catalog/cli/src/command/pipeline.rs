//! Reads records on one thread and answers them on several, in order and in bounded memory.

use std::mem;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex};
use std::{io, thread};

use arcwright_cli::Catalog;
use arcwright_cli::decode::Results;
use arcwright_cli::large::LargeRecord;

use crate::answer::{Answer, Checker};
use crate::input::{self, Record, Sink};
use crate::listing::Extent;
use crate::report::{Format, Tally};

/// A batch is sent off once it has this many bytes or records.
const BATCH_BYTES: usize = 1 << 16;
const BATCH_RECORDS: usize = 1 << 10;

#[derive(Clone, Copy)]
pub struct Settings {
    pub catalog: &'static Catalog,
    pub mode: Results,
    pub extent: Option<Extent>,
    pub format: Format,
    pub threads: usize,
}

/// The answers to some consecutive records.
#[derive(Default)]
pub struct Answers {
    pub output: Vec<u8>,
    pub tally: Tally,
    /// The size of the records.
    pub bytes_read: u64,
    /// What to say about the file as a whole.
    pub remark: Option<Remark>,
}

pub enum Remark {
    Empty(String),
    Unreadable(String, io::Error),
}

/// Each receiver that comes out will give the next answers.
pub type Turns = Receiver<Receiver<Answers>>;

/// Starts the threads.
///
/// The threads are not joined: one may be waiting for input that is no longer wanted.
pub fn start(files: Vec<PathBuf>, settings: Settings) -> io::Result<Turns> {
    let (order, answers) = sync_channel(4 * settings.threads);
    let (work, queue) = sync_channel::<(Batch, SyncSender<Answers>)>(4 * settings.threads);
    let queue = Arc::new(Mutex::new(queue));
    for _ in 0..settings.threads {
        let queue = Arc::clone(&queue);
        thread::Builder::new().spawn(move || {
            let mut checker = Checker::new(settings.catalog, settings.mode, settings.extent);
            while let Some((batch, reply)) = queue.lock().ok().and_then(|queue| queue.recv().ok()) {
                reply.send(batch.answer(&mut checker, settings.format)).ok();
            }
        })?;
    }
    let mut dispatcher =
        Dispatcher { settings, order, work, batch: Batch::default(), file: "".into(), empty: true };
    thread::Builder::new().spawn(move || files.iter().for_each(|path| dispatcher.read(path)))?;
    Ok(answers)
}

#[derive(Default)]
struct Batch {
    file: Arc<str>,
    text: Vec<u8>,
    records: Vec<Record<Range<usize>>>,
}

impl Batch {
    fn answer(self, checker: &mut Checker, format: Format) -> Answers {
        let mut answers = Answers { output: Vec::with_capacity(self.text.len()), ..Answers::default() };
        for Record { line, column, text } in self.records {
            let record = Record { line, column, text: text.map(|range| &self.text[range]) };
            answers.bytes_read += record.text.as_ref().map_or(0, |text| text.len() as u64 + 1);
            answers.add(&self.file, &checker.answer(&record), format);
        }
        answers
    }
}

impl Answers {
    fn add(&mut self, file: &str, answer: &Answer<'_>, format: Format) {
        self.tally.count(answer.verdict());
        format.write(file, answer, &mut self.output);
    }
}

/// Gathers records into batches, and hands them to the threads that check.
struct Dispatcher {
    settings: Settings,
    order: SyncSender<Receiver<Answers>>,
    work: SyncSender<(Batch, SyncSender<Answers>)>,
    batch: Batch,
    file: Arc<str>,
    empty: bool,
}

impl Dispatcher {
    fn read(&mut self, path: &std::path::Path) {
        (self.file, self.empty) = (self.settings.format.file_name(path).into(), true);
        let remark = match input::read(path, self.settings.catalog, self) {
            Ok(()) => self.empty.then(|| Remark::Empty(input::shown_name(path))),
            Err(error) => Some(Remark::Unreadable(input::shown_name(path), error)),
        };
        self.deliver(Answers { remark, ..Answers::default() });
    }

    /// Takes the next turn in the output. A send fails only when the process is about to end.
    fn reserve(&self) -> SyncSender<Answers> {
        let (reply, turn) = sync_channel(1);
        self.order.send(turn).ok();
        reply
    }

    fn deliver(&mut self, answers: Answers) {
        self.flush();
        self.reserve().send(answers).ok();
    }
}

impl Sink for Dispatcher {
    fn record(&mut self, record: Record<&[u8]>) {
        self.empty = false;
        let Batch { text: all, records, .. } = &mut self.batch;
        let text = record.text.map(|text| {
            all.extend_from_slice(text);
            all.len() - text.len()..all.len()
        });
        records.push(Record { line: record.line, column: record.column, text });
        if all.len() >= BATCH_BYTES || records.len() >= BATCH_RECORDS {
            self.flush();
        }
    }

    /// Answers on this thread, so that only one large record is in memory.
    fn large_record(&mut self, line: u64, column: u64, record: LargeRecord) {
        self.empty = false;
        self.flush();
        let reply = self.reserve();
        let mut answers = Answers { bytes_read: record.text().len() as u64, ..Answers::default() };
        let Settings { catalog, mode, extent, format, .. } = self.settings;
        let report = |answer: &Answer<'_>| answers.add(&self.file, answer, format);
        Checker::new(catalog, mode, extent).answer_large(line, column, record, report);
        reply.send(answers).ok();
    }

    fn flush(&mut self) {
        if !self.batch.records.is_empty() {
            let batch = Batch { file: self.file.clone(), ..mem::take(&mut self.batch) };
            self.work.send((batch, self.reserve())).ok();
        }
    }
}
