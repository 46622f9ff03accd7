//! The part of a stream that is being looked at.

use std::io::{self, Read};

use super::record::Sink;

const BLOCK: usize = 1 << 16;

/// Reads only when it is asked for a byte that it lacks, so that a pipe gets its answers before it must say more.
pub struct Window<'s, R, S> {
    file: R,
    pub sink: &'s mut S,
    /// Initialised up to its length, and valid up to `end`.
    buffer: Vec<u8>,
    /// The first byte that is still needed. Without one, that is the byte at `at`.
    kept: Option<usize>,
    at: usize,
    end: usize,
    dropped: u64,
    ended: Option<io::Result<()>>,
    line: u64,
    line_start: u64,
    after_return: Option<u64>,
}

impl<'s, R: Read, S: Sink> Window<'s, R, S> {
    pub fn new(file: R, sink: &'s mut S) -> Self {
        let (buffer, kept, ended, after_return) = (Vec::new(), None, None, None);
        Self {
            file,
            sink,
            buffer,
            kept,
            at: 0,
            end: 0,
            dropped: 0,
            ended,
            line: 1,
            line_start: 0,
            after_return,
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
        let len =
            (0..len).take_while(|&ahead| !matches!(self.peek(ahead), None | Some(b'\n' | b'\r'))).count();
        &self.buffer[self.at..][..len]
    }

    /// Moves past bytes that have been peeked at and end no line.
    #[inline]
    pub fn advance(&mut self, len: usize) {
        self.at += len;
    }

    /// Moves past the bytes already read that are `plain`, which no line end may be.
    #[inline]
    pub fn advance_while(&mut self, plain: impl Fn(u8) -> bool) -> &[u8] {
        let ready = &self.buffer[self.at..self.end];
        let len = ready.iter().position(|&byte| !plain(byte)).unwrap_or(ready.len());
        self.at += len;
        &ready[..len]
    }

    /// Moves past a line feed or a carriage return.
    pub fn advance_line(&mut self) {
        let byte = self.buffer[self.at];
        self.line += u64::from(byte == b'\r' || self.after_return != Some(self.position()));
        self.at += 1;
        self.line_start = self.position();
        self.after_return = (byte == b'\r').then_some(self.line_start);
    }

    fn position(&self) -> u64 {
        self.dropped + self.at as u64
    }

    /// The line and the column, both from 1.
    pub fn place(&self) -> (u64, u64) {
        (self.line, self.position() - self.line_start + 1)
    }

    /// Keeps the bytes from here on.
    pub fn keep(&mut self) {
        self.kept = Some(self.at);
    }

    pub fn kept_len(&self) -> usize {
        self.kept.map_or(0, |start| self.at - start)
    }

    /// Stops keeping bytes, and gives those that were kept.
    pub fn release(&mut self) -> Option<(&[u8], &mut S)> {
        let start = self.kept.take()?;
        Some((&self.buffer[start..self.at], self.sink))
    }

    #[cold]
    fn fill(&mut self) -> Option<()> {
        if self.ended.is_some() {
            return None;
        }
        let needless = self.kept.unwrap_or(self.at);
        if needless > 0 {
            self.buffer.copy_within(needless..self.end, 0);
            (self.at, self.end, self.kept) = (self.at - needless, self.end - needless, self.kept.map(|_| 0));
            self.dropped += needless as u64;
        }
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
