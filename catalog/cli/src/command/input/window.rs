//! The part of a stream that is being looked at.

use std::io::{self, Read};

use arcwright_cli::large::PackedText;

use super::record::{LARGE, Sink};

const BLOCK: usize = 1 << 16;

/// Reads only when it is asked for a byte that it lacks, so that a pipe gets its answers before it must say more.
pub struct Window<'s, R, S> {
    file: R,
    pub sink: &'s mut S,
    /// Initialised up to its length, and valid up to `end`.
    buffer: Vec<u8>,
    /// The first byte that is still needed. Without one, that is the byte at `at`.
    kept: Option<usize>,
    /// The kept bytes before that one.
    packed: PackedText,
    /// The count of lines where keeping began.
    kept_lines: Lines,
    at: usize,
    end: usize,
    dropped: u64,
    ended: Option<io::Result<()>>,
    lines: Lines,
}

#[derive(Clone, Copy)]
struct Lines {
    current: u64,
    start: u64,
    after_return: Option<u64>,
}

pub enum Kept<'w> {
    Small(&'w [u8]),
    Large(PackedText),
}

impl<'s, R: Read, S: Sink> Window<'s, R, S> {
    pub fn new(file: R, sink: &'s mut S) -> Self {
        let lines = Lines { current: 1, start: 0, after_return: None };
        Self {
            file,
            sink,
            buffer: Vec::new(),
            kept: None,
            packed: PackedText::default(),
            kept_lines: lines,
            at: 0,
            end: 0,
            dropped: 0,
            ended: None,
            lines,
        }
    }

    /// The error that ended the stream, if one did.
    pub fn finish(self) -> io::Result<()> {
        self.ended.unwrap_or(Ok(()))
    }

    #[inline]
    pub fn peek(&mut self, ahead: usize) -> Option<u8> {
        while self.at + ahead >= self.end {
            self.fill()?;
        }
        Some(self.buffer[self.at + ahead])
    }

    /// Up to `len` bytes, none of them beyond the end of the line.
    pub fn head(&mut self, len: usize) -> &[u8] {
        self.head_at(0, len)
    }

    /// Likewise from a byte further `ahead`, which has been peeked at.
    pub fn head_at(&mut self, ahead: usize, len: usize) -> &[u8] {
        let within_line = |&ahead: &usize| !matches!(self.peek(ahead), None | Some(b'\n' | b'\r'));
        let len = (ahead..ahead + len).take_while(within_line).count();
        &self.buffer[self.at + ahead..][..len]
    }

    /// The last `len` bytes moved past, if nothing has been peeked at since.
    #[inline]
    pub fn behind(&self, len: usize) -> &[u8] {
        &self.buffer[self.at - len..self.at]
    }

    /// Moves past bytes that have been peeked at and end no line.
    #[inline]
    pub fn advance(&mut self, len: usize) {
        self.at += len;
    }

    /// Moves past the bytes already read that are `plain`, which no line end may be, and counts them.
    #[inline]
    pub fn advance_while(&mut self, plain: impl Fn(u8) -> bool) -> usize {
        let ready = &self.buffer[self.at..self.end];
        let len = ready.iter().position(|&byte| !plain(byte)).unwrap_or(ready.len());
        self.at += len;
        len
    }

    /// Moves past a line feed or a carriage return.
    pub fn advance_line(&mut self) {
        let byte = self.buffer[self.at];
        self.lines.current += u64::from(byte == b'\r' || self.lines.after_return != Some(self.position()));
        self.at += 1;
        self.lines.start = self.position();
        self.lines.after_return = (byte == b'\r').then_some(self.lines.start);
    }

    fn position(&self) -> u64 {
        self.dropped + self.at as u64
    }

    /// The line and the column, both from 1.
    pub fn place(&self) -> (u64, u64) {
        (self.lines.current, self.position() - self.lines.start + 1)
    }

    /// Keeps the bytes from here on.
    pub fn keep(&mut self) {
        (self.kept, self.kept_lines) = (Some(self.at), self.lines);
    }

    #[inline]
    pub fn kept_len(&self) -> usize {
        self.kept.map_or(0, |start| self.packed.len() + self.at - start)
    }

    /// Goes back to the first byte that is kept.
    pub fn rewind(&mut self) {
        let Some(start) = self.kept else { return };
        (self.at, self.lines) = (start, self.kept_lines);
        if !self.packed.is_empty() {
            let mut buffer = std::mem::take(&mut self.packed).get(0..usize::MAX);
            self.dropped = self.position() - buffer.len() as u64;
            buffer.extend_from_slice(&self.buffer[start..self.end]);
            (self.kept, self.at, self.end, self.buffer) = (Some(0), 0, buffer.len(), buffer);
        }
    }

    /// Stops keeping bytes, and gives those that were kept.
    pub fn release(&mut self) -> Option<(Kept<'_>, &mut S)> {
        let is_large = self.kept_len() >= LARGE;
        let kept = self.kept.take()?..self.at;
        if !is_large {
            return Some((Kept::Small(&self.buffer[kept]), self.sink));
        }
        self.packed.push(&self.buffer[kept]);
        self.drop_needless();
        Some((Kept::Large(std::mem::take(&mut self.packed)), self.sink))
    }

    /// Stops keeping bytes, and tells whether any were kept.
    pub fn discard(&mut self) -> bool {
        self.packed = PackedText::default();
        self.kept.take().is_some()
    }

    fn drop_needless(&mut self) {
        let needless = self.kept.unwrap_or(self.at);
        if needless > 0 {
            self.buffer.copy_within(needless..self.end, 0);
            (self.at, self.end, self.kept) = (self.at - needless, self.end - needless, self.kept.map(|_| 0));
            self.dropped += needless as u64;
        }
        if !self.packed.is_empty() {
            self.buffer.truncate(self.end + 2 * BLOCK);
            self.buffer.shrink_to(4 * BLOCK);
        }
    }

    #[cold]
    fn fill(&mut self) -> Option<()> {
        if self.ended.is_some() {
            return None;
        }
        if let Some(start) = self.kept.filter(|start| self.kept_len() >= LARGE && self.at - start >= BLOCK) {
            self.packed.push(&self.buffer[start..self.at]);
            self.kept = Some(self.at);
        }
        self.drop_needless();
        if self.buffer.len() < self.end + BLOCK {
            self.buffer.resize(self.end + BLOCK, 0);
        }
        self.sink.flush();
        match self.file.read(&mut self.buffer[self.end..][..BLOCK]) {
            Ok(0) => self.ended = Some(Ok(())),
            Ok(len) => self.end += len,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => self.ended = Some(Err(error)),
        }
        Some(())
    }
}
