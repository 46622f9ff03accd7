//! Cuts a stream into records by their brackets, and finds the next record after a broken one.
//!
//! A line that starts with `{` may be a value in the open record, or the next record after one that is cut
//! short. It is taken for a value. Only if the record then proves broken is it read again, in search of the cut.

use std::io::{self, Read};

use arcwright_cli::Catalog;
use arcwright_cli::large::LargeRecord;
use arcwright_cli::syntax::DEEPEST;
use arcwright_cli::syntax::lexical::{ANGLE_BRACKETS, Comment, blank_len, comment, ends_line};

use super::record::{LARGEST, Record, Sink};
use super::runs::{Runs, SHORTEST_RUN};
use super::scout::Scout;
use super::sieve::Sieve;
use super::window::{Kept, Window};

pub fn split(file: impl Read, catalog: &Catalog, sink: &mut impl Sink) -> io::Result<()> {
    let mut sieve = Sieve::new(sink, catalog);
    let mut framer = Framer {
        window: Window::new(file, &mut sieve),
        catalog,
        lists: Vec::new(),
        open: Vec::new(),
        runs: Runs::default(),
        start: (1, 1),
        trust: Trust::Sound,
    };
    framer.records();
    framer.window.finish()
}

struct Framer<'s, R, S> {
    window: Window<'s, R, S>,
    catalog: &'s Catalog,
    /// The closing bracket and the place of each list of instances that is open.
    lists: Vec<(u8, (u64, u64))>,
    /// The brackets that the current record has yet to close.
    open: Vec<Bracket>,
    runs: Runs,
    start: (u64, u64),
    trust: Trust,
}

struct Bracket {
    close: u8,
    next_run: Option<usize>,
}

/// Stands for any closing angle bracket.
const ANGLE: u8 = b'>';

/// What is known of the current record.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trust {
    Sound,
    /// One of its lines could be the start of another record.
    Doubtful,
    Broken,
}

/// The bytes that mean something to the framer within a record. The last two start the angle brackets.
const SPECIAL: [bool; 256] = {
    let (mut table, mut rest) = ([false; 256], b"{}[]()\"'\r\n#%/\xe2\xe3".as_slice());
    while let [byte, others @ ..] = rest {
        (table[*byte as usize], rest) = (true, others);
    }
    table
};

impl<'s, R: Read, S: Sink> Framer<'s, R, S> {
    fn records(&mut self) {
        while let Some(byte) = self.window.peek(0) {
            self.start = self.window.place();
            match byte {
                b'{' => self.record(|framer| framer.brackets(0) && framer.followed_by_debris()),
                b'\n' | b'\r' => self.window.advance_line(),
                b' ' | b',' | b'.' | b';' => self.window.advance(1),
                _ if self.closes_list(byte) => {
                    self.lists.pop();
                    self.window.advance(1);
                }
                _ if self.skip_blank() || self.skip_comment() || self.open_list(byte) => {}
                _ if self.window.head(3) == b"```" => self.skip_line(),
                _ => match self.call() {
                    Some(name) => self.record(|framer| framer.brackets(name) && framer.followed_by_debris()),
                    None => self.record(|framer| framer.stray(byte)),
                },
            }
        }
        if let Some(&(close, place)) = self.lists.first() {
            self.start = place;
            self.refuse(format!(
                "the list that starts here has no `{}`; is the file cut short?",
                char::from(close)
            ));
        }
    }

    fn scout(&mut self) -> Scout<'_, 's, R, S> {
        Scout::new(&mut self.window)
    }

    fn call(&mut self) -> Option<usize> {
        Scout::new(&mut self.window).call(self.catalog)
    }

    fn closes_list(&self, byte: u8) -> bool {
        self.lists.last().is_some_and(|&(close, _)| close == byte)
    }

    /// Moves past the `[` of an array of instances, or the `ctr_example(name,` of the report's entries.
    fn open_list(&mut self, byte: u8) -> bool {
        let opening = match byte {
            _ if self.lists.len() == DEEPEST => None,
            b'[' => self.scout().starts_array_of_instances().then_some((b']', 1)),
            b'c' => self.scout().example().map(|len| (b')', len)),
            _ => None,
        };
        let Some((close, len)) = opening else { return false };
        self.lists.push((close, self.start));
        (0..len).for_each(|_| self.step());
        true
    }

    /// Reads one record. `skip` moves past it, and tells whether the rest of the line belongs to it too.
    fn record(&mut self, skip: impl FnOnce(&mut Self) -> bool) {
        self.window.keep();
        self.trust = Trust::Sound;
        let takes_line = skip(self);
        self.trust = Trust::Sound;
        if takes_line {
            self.skip_line();
        }
        self.open.clear();
        self.check_size();
        let (line, column) = self.start;
        match self.window.release() {
            Some((Kept::Small(text), sink)) => sink.record(Record { line, column, text: Ok(text) }),
            Some((Kept::Large(text), sink)) => {
                sink.large_record(line, column, LargeRecord::new(text, self.runs.0.drain(..)));
            }
            None => {}
        }
        self.runs.0.clear();
    }

    /// Moves past what is no instance. It makes one error of its element in a list, and otherwise of its line.
    fn stray(&mut self, first: u8) -> bool {
        if !self.lists.is_empty() {
            self.brackets(0);
            return false;
        }
        let is_more_of_it = |byte: u8| byte.is_ascii_graphic() && !b"{[/#%".contains(&byte);
        first != b'[' || self.brackets(0) && self.scout().after_commas().is_some_and(is_more_of_it)
    }

    /// Moves past a name of `name_len` bytes and the brackets after it, and tells whether they all closed.
    fn brackets(&mut self, name_len: usize) -> bool {
        loop {
            (0..name_len).for_each(|_| self.step());
            let closed = self.match_brackets();
            if closed || self.trust != Trust::Doubtful {
                return closed;
            }
            self.trust = Trust::Broken;
            self.window.rewind();
            self.open.clear();
            self.runs.0.clear();
        }
    }

    /// Stops at the end of the record, or at the first fault in a doubtful one.
    fn match_brackets(&mut self) -> bool {
        let mut too_deep = 0u64;
        let mut last = 0;
        loop {
            let Some(byte) = self.window.peek(0) else { return false };
            let doubtful = self.trust == Trust::Doubtful;
            if doubtful && self.window.kept_len() > LARGEST {
                return false;
            }
            match byte {
                b'{' | b'[' | b'(' if self.open.len() == DEEPEST && doubtful => return false,
                b'{' | b'[' | b'(' if self.open.len() == DEEPEST => {
                    too_deep += 1;
                    self.refuse_record(|| format!("brackets nest more than {DEEPEST} deep"));
                }
                b'}' | b']' | b')' if too_deep > 0 => too_deep -= 1,
                b'{' => self.open(b'}'),
                b'[' => self.open(b']'),
                b'(' => self.open(b')'),
                b'}' | b']' | b')' if doubtful && !self.is_within(byte) => return false,
                b'}' | b']' | b')' => match self.open.iter().rposition(|bracket| bracket.close == byte) {
                    Some(0) => {
                        self.window.advance(1);
                        return true;
                    }
                    Some(depth) => self.open.truncate(depth),
                    None if self.open.is_empty() && self.closes_list(byte) => return false,
                    None => {}
                },
                b'"' | b'\'' => {
                    // A line that is cut short within a text needs no further line to be told from the next.
                    if !self.skip_quoted(byte) && (doubtful || self.window.place().0 == self.start.0) {
                        return false;
                    }
                    last = byte;
                    continue;
                }
                b',' | b'\n' | b'\r' if self.open.is_empty() => return false,
                b'\n' | b'\r' if self.next_line_starts_instance(last) => return false,
                b'\n' | b'\r' => continue,
                b'#' | b'%' | b'/' if self.skip_comment() => continue,
                _ if self.open.is_empty() => {}
                0xe2 | 0xe3 => self.match_angle_bracket(),
                _ => {
                    last = self.skip_plain().unwrap_or(last);
                    continue;
                }
            }
            last = byte;
            self.window.advance(1);
            self.check_size();
        }
    }

    #[inline]
    fn open(&mut self, close: u8) {
        self.open.push(Bracket { close, next_run: None });
    }

    fn is_within(&self, close: u8) -> bool {
        self.open.last().is_some_and(|bracket| bracket.close == close)
    }

    fn is_call(&self) -> bool {
        self.open[0].close == b')'
    }

    /// Whether the innermost bracket holds values without keys.
    fn is_within_list(&self) -> bool {
        self.is_within(b']') || self.is_call() && !self.is_within(b')')
    }

    fn match_angle_bracket(&mut self) {
        let head = self.window.head(3);
        let [opens, closes] =
            [0, 1].map(|side| ANGLE_BRACKETS.iter().any(|pair| pair[side].as_bytes() == head));
        if opens && self.open.len() < DEEPEST {
            self.open(ANGLE);
        } else if closes && self.is_within(ANGLE) {
            self.open.pop();
        }
    }

    /// Moves past one byte and those after it that mean nothing here, and gives the last that is no space.
    #[inline]
    fn skip_plain(&mut self) -> Option<u8> {
        self.window.advance(1);
        let len = 1 + self.window.advance_while(|byte| !SPECIAL[usize::from(byte)]);
        let (plain, end) = (self.window.behind(len), self.window.kept_len());
        let last = plain.iter().copied().rfind(|&byte| byte > b' ');
        if end > SHORTEST_RUN {
            if self.is_within_list()
                && let Some(list) = self.open.last_mut()
            {
                self.runs.note(&mut list.next_run, end - len, plain);
            }
            self.check_size();
        }
        last
    }

    /// Moves to the first symbol of the next line, and tells whether the open record should end before it.
    /// `last` is the symbol before.
    fn next_line_starts_instance(&mut self, last: u8) -> bool {
        while self.window.peek(0).is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.step();
            self.check_size();
        }
        if self.window.peek(0) != Some(b'{') {
            return self.call().is_some();
        }
        if self.window.place().1 > self.start.1 {
            return false;
        }
        let value_fits = match last {
            // Beyond ASCII there are blanks, a minus sign and brackets.
            b'[' | b'(' | b':' | b'-' | 0x80.. => true,
            b',' | b'{' => self.is_call() || self.is_within_list(),
            _ => false,
        };
        if self.trust == Trust::Broken {
            return !value_fits || self.scout().has_instance_key();
        }
        if value_fits {
            self.trust = Trust::Doubtful;
        }
        !value_fits
    }

    /// Whether the line goes on with the rest of a record whose brackets closed too early.
    fn followed_by_debris(&mut self) -> bool {
        let debris =
            matches!(self.scout().after_commas(), Some(b'}' | b']' | b')' | b'"' | b':' | b'0'..=b'9'));
        debris && self.lists.is_empty()
    }

    fn step(&mut self) {
        match self.window.peek(0) {
            Some(b'\n' | b'\r') => self.window.advance_line(),
            byte => self.window.advance(usize::from(byte.is_some())),
        }
    }

    /// Moves past a text in quotes, and tells whether it closed on its line.
    fn skip_quoted(&mut self, quote: u8) -> bool {
        self.window.advance(1);
        loop {
            self.window.advance_while(|byte| byte != quote && byte != b'\\' && !ends_line(byte));
            self.check_size();
            let Some(byte) = self.window.peek(0).filter(|&byte| !ends_line(byte)) else { return false };
            let escapes = byte == b'\\' && self.window.head(2).len() == 2;
            self.window.advance(1 + usize::from(escapes));
            if byte == quote {
                return true;
            }
        }
    }

    fn skip_blank(&mut self) -> bool {
        let len = blank_len(self.window.head(3));
        self.window.advance(len);
        len > 0
    }

    fn skip_comment(&mut self) -> bool {
        let between_records = self.open.is_empty();
        match comment(self.window.head(2)) {
            Some(Comment::Line) => self.skip_line(),
            Some(Comment::Block) => {
                self.window.advance(2);
                while self.window.head(2) != b"*/" && self.window.peek(0).is_some() {
                    self.step();
                    self.check_size();
                }
                match self.window.peek(0) {
                    Some(_) => self.window.advance(2),
                    None if between_records => self.refuse("this comment has no `*/`".into()),
                    None => {}
                }
            }
            None => return false,
        }
        true
    }

    fn skip_line(&mut self) {
        while self.window.peek(0).is_some_and(|byte| !ends_line(byte)) {
            self.window.advance_while(|byte| !ends_line(byte));
            self.check_size();
        }
    }

    #[inline]
    fn check_size(&mut self) {
        if self.window.kept_len() > LARGEST {
            self.refuse_for_size();
        }
    }

    #[cold]
    fn refuse_for_size(&mut self) {
        // A doubtful record is read again, once the text or the comment in which it passed the limit has ended.
        if self.trust != Trust::Doubtful || self.window.kept_len() > LARGEST + LARGEST / 8 {
            self.refuse_record(|| format!("the instance is larger than {} MiB", LARGEST >> 20));
        }
    }

    /// Answers for the record at once. The rest of it is passed over without being kept.
    fn refuse_record(&mut self, cause: impl FnOnce() -> String) {
        self.trust = Trust::Broken;
        if self.window.discard() {
            self.refuse(cause());
        }
    }

    fn refuse(&mut self, cause: String) {
        self.window.sink.record(Record { line: self.start.0, column: self.start.1, text: Err(cause) });
    }
}
