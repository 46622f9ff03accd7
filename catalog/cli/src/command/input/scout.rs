//! Looks ahead in the stream, to tell what comes next before the framer moves.

use std::io::Read;

use arcwright_cli::Catalog;
use arcwright_cli::syntax::DEEPEST;
use arcwright_cli::syntax::lexical::{Comment, blank_len, comment, ends_line, in_word};

use super::record::{LARGEST, Sink};
use super::window::Window;

/// How far ahead the start of an instance is looked for.
const LOOKAHEAD: usize = 1 << 16;

/// No constraint or key has a longer name.
const LONGEST_NAME: usize = 64;

pub struct Scout<'w, 's, R, S> {
    window: &'w mut Window<'s, R, S>,
    ahead: usize,
    limit: usize,
}

impl<'w, 's, R: Read, S: Sink> Scout<'w, 's, R, S> {
    pub fn new(window: &'w mut Window<'s, R, S>) -> Self {
        Self { window, ahead: 0, limit: LOOKAHEAD }
    }

    /// If `name(` comes next, the distance to its bracket.
    pub fn call(mut self, catalog: &Catalog) -> Option<usize> {
        self.peek().filter(u8::is_ascii_alphabetic)?;
        self.skip_while(in_word);
        let name_end = self.ahead;
        // Any other word is answered without waiting for the next line.
        if self.skip_while(|byte| matches!(byte, b' ' | b'\t')) != Some(b'(') {
            catalog.get(&self.name(0, name_end))?;
        }
        (self.symbol() == Some(b'(')).then_some(self.ahead)
    }

    /// If the `ctr_example(name,` of the report's entries comes next, its length.
    pub fn example(mut self) -> Option<usize> {
        const EXAMPLE: &[u8] = b"ctr_example";
        self.ahead = (self.window.head(EXAMPLE.len()) == EXAMPLE).then_some(EXAMPLE.len())?;
        self.symbol().filter(|&byte| byte == b'(')?;
        self.ahead += 1;
        let after_bracket = self.ahead;
        self.symbol();
        self.skip_while(in_word);
        Some(if self.symbol() == Some(b',') { self.ahead } else { after_bracket })
    }

    /// Whether the `[` that comes next starts an array of instances, rather than one of other values.
    pub fn starts_array_of_instances(mut self) -> bool {
        let (mut depth, mut has_values, mut after_comma) = (0, false, false);
        while let Some(byte) = self.symbol() {
            match byte {
                b'[' => depth += 1,
                b']' if depth == 1 => break,
                b']' => depth -= 1,
                b',' => {}
                // A line that is cut short is followed by an instance of its own.
                b'{' => return after_comma || !self.starts_line(),
                b'(' => return true,
                _ if byte.is_ascii_alphabetic() => {
                    let is_element = after_comma || !self.starts_line();
                    self.skip_while(in_word);
                    if self.symbol() == Some(b'(') {
                        return is_element;
                    }
                    (has_values, after_comma) = (true, false);
                    continue;
                }
                _ => has_values = true,
            }
            after_comma = matches!(byte, b'[' | b',');
            self.skip_symbol(byte);
        }
        !has_values
    }

    /// Whether the object that comes next has a key of an instance. Those of the objects within it do not count.
    pub fn has_instance_key(mut self) -> bool {
        self.limit = LARGEST;
        let (mut depth, mut previous) = (0, b':');
        while let Some(byte) = self.symbol() {
            let start = self.ahead;
            self.skip_symbol(byte);
            match byte {
                b'{' if previous == b'}' => break,
                b'{' | b'[' | b'(' if depth == DEEPEST => break,
                b'{' | b'[' | b'(' => depth += 1,
                b'}' | b']' | b')' if depth == 1 => break,
                b'}' | b']' | b')' => depth -= 1,
                _ if depth == 1 && matches!(previous, b'{' | b',') => {
                    let key = self.name(start, self.ahead).to_lowercase();
                    if matches!(key.trim_matches(['"', '\'', ' ']), "constraint" | "args") {
                        return true;
                    }
                }
                _ => {}
            }
            previous = byte;
        }
        false
    }

    /// The first byte on this line that is no space and no comma.
    pub fn after_commas(mut self) -> Option<u8> {
        self.skip_while(|byte| matches!(byte, b' ' | b','))
    }

    #[inline]
    fn peek(&mut self) -> Option<u8> {
        if self.ahead < self.limit { self.window.peek(self.ahead) } else { None }
    }

    /// Gives the byte at which it stops.
    fn skip_while(&mut self, goes_on: impl Fn(u8) -> bool) -> Option<u8> {
        while self.peek().is_some_and(&goes_on) {
            self.ahead += 1;
        }
        self.peek()
    }

    fn starts_line(&mut self) -> bool {
        self.window.peek(self.ahead - 1).is_some_and(ends_line)
    }

    fn name(&mut self, start: usize, end: usize) -> String {
        (start..end).take(LONGEST_NAME).filter_map(|ahead| self.window.peek(ahead)).map(char::from).collect()
    }

    /// Moves past blanks and comments, and gives the byte that follows them.
    fn symbol(&mut self) -> Option<u8> {
        loop {
            let byte = self.skip_while(|byte| byte.is_ascii_whitespace())?;
            if matches!(byte, b'&'..=b'.' | b'0'..=b'~') {
                return Some(byte);
            }
            let head = self.window.head_at(self.ahead, 3);
            match (blank_len(head), comment(head)) {
                (0, None) => return Some(byte),
                (blank, None) => self.ahead += blank,
                (_, Some(Comment::Line)) => _ = self.skip_while(|byte| !ends_line(byte)),
                (_, Some(Comment::Block)) => {
                    self.ahead += 2;
                    while self.peek().is_some() && self.window.head_at(self.ahead, 2) != b"*/" {
                        self.ahead += 1;
                    }
                    self.ahead += 2;
                }
            }
        }
    }

    /// Moves past the word, the text in quotes or the single byte that starts with `first`.
    fn skip_symbol(&mut self, first: u8) {
        self.ahead += 1;
        if in_word(first) {
            self.skip_while(in_word);
        } else if matches!(first, b'"' | b'\'') {
            while self.skip_while(|byte| byte != first && byte != b'\\' && !ends_line(byte)) == Some(b'\\') {
                self.ahead += self.window.head_at(self.ahead, 2).len();
            }
            self.ahead += 1;
        }
    }
}
