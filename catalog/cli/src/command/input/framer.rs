//! Cuts a stream into records by their brackets, and finds the next record after a broken one.

use std::io::{self, Read};

use arcwright_cli::syntax::DEEPEST;
use arcwright_cli::syntax::lexical::{Comment, blank_len, comment, ends_line, in_word};

use super::record::{Record, Sink};
use super::window::Window;

/// The most bytes in a record.
const LARGEST: usize = 128 << 20;

/// How far ahead the start of an instance is looked for.
const LOOKAHEAD: usize = 1 << 16;

pub fn split(file: impl Read, sink: &mut impl Sink) -> io::Result<()> {
    let mut framer =
        Framer { window: Window::new(file, sink), lists: Vec::new(), open: Vec::new(), start: (1, 1) };
    framer.records();
    framer.window.finish()
}

struct Framer<'s, R, S> {
    window: Window<'s, R, S>,
    /// The closing bracket and the place of each list of instances that is open.
    lists: Vec<(u8, (u64, u64))>,
    /// The closing brackets that the current record still needs.
    open: Vec<u8>,
    start: (u64, u64),
}

/// The bytes that mean something to the framer within a record.
const SPECIAL: [bool; 256] = {
    let (mut table, mut rest) = ([false; 256], b"{}[]()\"'\r\n#%/".as_slice());
    while let [byte, others @ ..] = rest {
        (table[*byte as usize], rest) = (true, others);
    }
    table
};

impl<R: Read, S: Sink> Framer<'_, R, S> {
    fn records(&mut self) {
        while let Some(byte) = self.window.peek(0) {
            self.start = self.window.place();
            match byte {
                b'{' => self.record(true),
                b'\n' | b'\r' => self.window.advance_line(),
                b' ' | b',' | b'.' | b';' => self.window.advance(1),
                _ if self.closes_list(byte) => {
                    self.lists.pop();
                    self.window.advance(1);
                }
                _ if self.skip_blank() || self.skip_comment() || self.open_list() => {}
                _ if self.window.head(3) == b"```" => self.skip_line(),
                _ => {
                    let bracketed = self.at_call() || !self.lists.is_empty();
                    self.record(bracketed);
                }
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

    fn closes_list(&self, byte: u8) -> bool {
        self.lists.last().is_some_and(|&(close, _)| close == byte)
    }

    /// Moves past the `[` of an array of instances, or the `ctr_example(name,` of the report's entries.
    fn open_list(&mut self) -> bool {
        const EXAMPLE: &[u8] = b"ctr_example(";
        let (close, len) = if self.window.peek(0) == Some(b'[') {
            let first = self.ahead_while(1, |byte| byte == b' ');
            if matches!(self.window.peek(first), Some(b'0'..=b'9' | b'-' | b'"' | b'[')) {
                return false;
            }
            (b']', 1)
        } else if self.window.head(EXAMPLE.len()) == EXAMPLE {
            let comma = self.ahead_while(EXAMPLE.len(), |byte| in_word(byte) || byte.is_ascii_whitespace());
            (b')', if self.window.peek(comma) == Some(b',') { comma } else { EXAMPLE.len() })
        } else {
            return false;
        };
        if self.lists.len() == DEEPEST {
            return false;
        }
        self.lists.push((close, self.start));
        (0..len).for_each(|_| self.step());
        true
    }

    /// Reads one record. Unless it is `bracketed` it is no instance, and makes one error of its line.
    fn record(&mut self, bracketed: bool) {
        self.window.keep();
        if !bracketed || self.brackets() && self.followed_by_debris() {
            self.skip_line();
        }
        self.open.clear();
        self.check_size();
        if let Some((text, sink)) = self.window.release() {
            sink.record(Record { line: self.start.0, column: self.start.1, text: Ok(text) });
        }
    }

    /// Moves past the record's brackets, and tells whether they all closed.
    fn brackets(&mut self) -> bool {
        let mut too_deep = 0u64;
        let mut last = 0;
        loop {
            let Some(byte) = self.window.peek(0) else { return false };
            match byte {
                b'{' | b'[' | b'(' if self.open.len() == DEEPEST => {
                    too_deep += 1;
                    self.refuse_record(|| format!("brackets nest more than {DEEPEST} deep"));
                }
                b'}' | b']' | b')' if too_deep > 0 => too_deep -= 1,
                b'{' => self.open.push(b'}'),
                b'[' => self.open.push(b']'),
                b'(' => self.open.push(b')'),
                b'}' | b']' | b')' => match self.open.iter().rposition(|&close| close == byte) {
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
                    if !self.skip_quoted(byte) && self.window.place().0 == self.start.0 {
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
                _ => {
                    self.window.advance(1);
                    let run = self.window.advance_while(|byte| !SPECIAL[usize::from(byte)]);
                    last = *run.iter().rfind(|&&byte| byte > b' ').unwrap_or(if byte > b' ' {
                        &byte
                    } else {
                        &last
                    });
                    self.check_size();
                    continue;
                }
            }
            last = byte;
            self.window.advance(1);
            self.check_size();
        }
    }

    /// Moves to the first symbol of the next line, and tells whether the open record should end before it.
    /// `last` is the symbol before.
    fn next_line_starts_instance(&mut self, last: u8) -> bool {
        while self.window.peek(0).is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.step();
            self.check_size();
        }
        if self.window.peek(0) != Some(b'{') {
            return self.at_call();
        }
        let in_list = self.open.last() != Some(&b'}');
        let value_fits =
            matches!(last, b'[' | b'(' | b':' | b'-') || last == b',' && (in_list || self.open[0] == b')');
        self.window.place().1 <= self.start.1 && (!value_fits || self.names_constraint())
    }

    /// Whether the key `constraint` is on this line, or on the next if this one has only a brace.
    fn names_constraint(&mut self) -> bool {
        const KEY: &[u8] = b"constraint";
        let first = self.ahead_while(1, |byte| byte.is_ascii_whitespace());
        let end = self.ahead_while(first, |byte| !ends_line(byte));
        let line: Vec<u8> = (first..end).filter_map(|ahead| self.window.peek(ahead)).collect();
        line.windows(KEY.len()).any(|word| word.eq_ignore_ascii_case(KEY))
    }

    /// Whether `name(` comes next.
    fn at_call(&mut self) -> bool {
        let name_end = self.ahead_while(0, in_word);
        let next = self.ahead_while(name_end, |byte| byte == b' ');
        self.window.peek(0).is_some_and(|byte| byte.is_ascii_alphabetic())
            && self.window.peek(next) == Some(b'(')
    }

    /// Whether the line goes on with the rest of a record whose brackets closed too early.
    fn followed_by_debris(&mut self) -> bool {
        let next = self.ahead_while(0, |byte| matches!(byte, b' ' | b','));
        let debris = matches!(self.window.peek(next), Some(b'}' | b']' | b')' | b'"' | b':' | b'0'..=b'9'));
        debris && self.lists.is_empty()
    }

    fn ahead_while(&mut self, from: usize, goes_on: impl Fn(u8) -> bool) -> usize {
        (from..LOOKAHEAD).find(|&ahead| !self.window.peek(ahead).is_some_and(&goes_on)).unwrap_or(LOOKAHEAD)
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
            self.refuse_record(|| format!("the instance is larger than {} MiB", LARGEST >> 20));
        }
    }

    /// Answers for the record at once. The rest of it is passed over without being kept.
    fn refuse_record(&mut self, cause: impl FnOnce() -> String) {
        if self.window.release().is_some() {
            self.refuse(cause());
        }
    }

    fn refuse(&mut self, cause: String) {
        self.window.sink.record(Record { line: self.start.0, column: self.start.1, text: Err(cause) });
    }
}
