//! Lets a file without any instance, such as XML or a program, cost one error instead of one for each line.

use arcwright_cli::decode::{Instance, Results};
use arcwright_cli::large::LargeRecord;
use arcwright_cli::syntax::lexical::in_word;
use arcwright_cli::syntax::{Kind, Tree};
use arcwright_cli::{Catalog, Data};

use super::record::{Record, Sink};

/// The most records, and bytes of them, that wait for an instance.
const MOST_HELD: usize = 1000;
const MOST_HELD_BYTES: usize = 1 << 20;

/// After this many, the file is likely foreign, and a likeness such as a program's `sort(x)` is chance.
const FEW_HELD: usize = 3;

/// Passes on the first record at once, and holds back those that follow until one resembles an instance.
pub struct Sieve<'s, S> {
    sink: &'s mut S,
    catalog: &'s Catalog,
    is_first: bool,
    has_instance: bool,
    held: Vec<Record<Vec<u8>>>,
    held_bytes: usize,
    /// The place of the first record for which there was no room, and the line of the last.
    overflow: Option<((u64, u64), u64)>,
}

impl<'s, S: Sink> Sieve<'s, S> {
    pub fn new(sink: &'s mut S, catalog: &'s Catalog) -> Self {
        let (is_first, has_instance) = (true, false);
        Self { sink, catalog, is_first, has_instance, held: Vec::new(), held_bytes: 0, overflow: None }
    }

    /// Whether a record is to be passed on now.
    fn admits(&mut self, resembles_instance: bool) -> bool {
        if resembles_instance {
            self.has_instance = true;
            self.release();
        }
        std::mem::take(&mut self.is_first) || self.has_instance
    }

    fn resembles_instance(&self, text: &[u8]) -> bool {
        if self.held.len() < FEW_HELD && self.overflow.is_none() {
            self.has_likeness(text)
        } else {
            self.is_instance(text)
        }
    }

    fn is_instance(&self, text: &[u8]) -> bool {
        let mut tree = Tree::default();
        let Ok(instance) = tree.parse(text).and_then(Instance::new) else { return false };
        let has_arguments = |entry| instance.arguments(entry, Results::Ignored, &mut Data::default()).is_ok();
        text.starts_with(b"{") || instance.constraint(self.catalog).is_ok_and(has_arguments)
    }

    fn has_likeness(&self, text: &[u8]) -> bool {
        const KEY: &[u8] = b"constraint";
        let (name, rest) = text.split_at(text.iter().take_while(|&&byte| in_word(byte)).count());
        let is_named = match rest.first() {
            Some(b'{') => {
                name.is_empty() && rest.windows(KEY.len()).any(|word| word.eq_ignore_ascii_case(KEY))
            }
            Some(b'(') => self.catalog.get(&String::from_utf8_lossy(name)).is_some(),
            _ => false,
        };
        // Prose has `word (word)`, and any bytes may have `{}`.
        is_named
            || Tree::default().parse(text).is_ok_and(|root| match root.kind() {
                Kind::Object => self.is_first || root.children().next().is_some(),
                _ => root.children().any(|argument| argument.kind() == Kind::List),
            })
    }

    fn hold(&mut self, Record { line, column, text }: Record<&[u8]>) {
        self.held_bytes = self.held_bytes.saturating_add(text.as_ref().map_or(0, |text| text.len()));
        if self.overflow.is_none() && self.held.len() < MOST_HELD && self.held_bytes <= MOST_HELD_BYTES {
            self.held.push(Record { line, column, text: text.map(Vec::from) });
        } else {
            self.pass_over(line, column);
        }
    }

    fn pass_over(&mut self, line: u64, column: u64) {
        self.overflow.get_or_insert(((line, column), line)).1 = line;
    }

    fn release(&mut self) {
        for record in std::mem::take(&mut self.held) {
            self.sink.record(record.borrowed());
        }
        if let Some(((line, column), last)) = self.overflow.take() {
            let cause = format!("there is no instance from here to line {last}");
            self.sink.record(Record { line, column, text: Err(cause) });
        }
    }
}

impl<S: Sink> Sink for Sieve<'_, S> {
    #[inline]
    fn record(&mut self, record: Record<&[u8]>) {
        let text = record.text.as_deref().unwrap_or_default();
        if self.has_instance || self.admits(self.resembles_instance(text)) {
            self.sink.record(record);
        } else {
            self.hold(record);
        }
    }

    fn large_record(&mut self, line: u64, column: u64, record: LargeRecord) {
        let head = record.text().get(0..1 << 12);
        if self.admits(head.starts_with(b"{") || self.has_likeness(&head)) {
            self.sink.large_record(line, column, record);
        } else {
            self.pass_over(line, column);
        }
    }

    fn flush(&mut self) {
        self.sink.flush();
    }
}
