//! What the parsers of the two notations share.

use super::lexical::{self, Comment, ends_line, in_word};
use super::token::{DEEPEST, Kind, Token};
use crate::error::{Read, ReadError, excerpt};
use crate::large::LargeRecord;

pub(super) struct Parser<'a> {
    text: &'a [u8],
    pub(super) at: usize,
    depth: usize,
    tokens: &'a mut Vec<Token>,
    /// The record whose outline `text` is.
    large: Option<&'a LargeRecord>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a [u8], tokens: &'a mut Vec<Token>, large: Option<&'a LargeRecord>) -> Self {
        Self { text, at: 0, depth: 0, tokens, large }
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// Moves past blanks and comments, and gives the byte that follows them.
    #[inline(always)]
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.at += usize::from(self.text.get(self.at) == Some(&b' '));
        match self.text.get(self.at) {
            Some(&byte @ (b'0'..=b'~' | b'"' | b',' | b'-')) => Some(byte),
            _ => self.peek_past_blanks(),
        }
    }

    fn peek_past_blanks(&mut self) -> Option<u8> {
        loop {
            let rest = self.rest();
            self.at += match *rest.first()? {
                b' ' => 1,
                byte => match (lexical::blank_len(rest), lexical::comment(rest)) {
                    (0, None) => return Some(byte),
                    (blank, None) => blank,
                    (_, Some(Comment::Line)) => rest.iter().take_while(|&&byte| !ends_line(byte)).count(),
                    (_, Some(Comment::Block)) => {
                        rest[2..].windows(2).position(|pair| pair == b"*/").map_or(rest.len(), |end| end + 4)
                    }
                },
            };
        }
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        let found = self.peek().is_some() && self.rest().starts_with(symbol.as_bytes());
        self.at += if found { symbol.len() } else { 0 };
        found
    }

    fn word_len(&self) -> usize {
        match self.rest() {
            [b'0'..=b'9', ..] => 0,
            rest => rest.iter().take_while(|&&byte| in_word(byte)).count(),
        }
    }

    /// If a name comes next, the text from the first symbol after it.
    pub(super) fn after_word(&mut self) -> Option<&'a [u8]> {
        self.peek();
        let (start, len) = (self.at, self.word_len());
        self.at += len;
        self.peek();
        let rest = self.rest();
        self.at = start;
        (len > 0).then_some(rest)
    }

    #[cold]
    pub(super) fn expected(&self, what: &str) -> Box<ReadError> {
        let rest = self.rest();
        let Some(first) = lexical::decode(&rest[..rest.len().min(4)]).chars().next() else {
            let end = self.text.trim_ascii_end().len();
            return ReadError::at(end, format!("expected {what}, but the instance ends here"));
        };
        let found = match rest.iter().take_while(|&&byte| in_word(byte)).count() {
            0 => first.to_string().into(),
            len => lexical::decode(&rest[..len]),
        };
        let advice = match first {
            '“' | '”' | '‘' | '’' | '„' => "; use straight quotes",
            '\0' => "; the file is binary, or mixes UTF-16 with another encoding",
            '<' if self.at == 0 => "; XML and HTML are not read",
            '\u{1b}' => "; the file has a terminal's colour codes",
            _ => "",
        };
        ReadError::at(self.at, format!("expected {what}, found `{}`{advice}", excerpt(&found)))
    }

    /// Adds the scalar of `len` bytes that comes next.
    #[inline]
    pub(super) fn push(&mut self, kind: Kind, len: usize) {
        self.tokens.push(Token { kind, offset: self.at as u32, payload: len as i64 });
        self.at += len;
    }

    /// Adds a container of what `contents` parses.
    #[inline]
    pub(super) fn nest(&mut self, kind: Kind, contents: impl FnOnce(&mut Self) -> Read<()>) -> Read<()> {
        if self.depth == DEEPEST {
            return Err(ReadError::at(self.at, format!("brackets nest more than {DEEPEST} deep")));
        }
        let position = self.tokens.len();
        self.push(kind, 0);
        self.depth += 1;
        contents(self)?;
        self.depth -= 1;
        self.tokens[position].payload = (self.tokens.len() - position - 1) as i64;
        Ok(())
    }

    /// Parses `element`s with commas between them, and perhaps after the last, between two brackets.
    #[inline(always)]
    pub(super) fn sequence(
        &mut self,
        [open, close]: [&str; 2],
        mut element: impl FnMut(&mut Self) -> Read<()>,
    ) -> Read<()> {
        self.eat(open);
        while !self.eat(close) {
            element(self)?;
            if !self.eat(",") {
                return if self.eat(close) {
                    Ok(())
                } else {
                    Err(self.expected(&format!("`,` or `{close}`")))
                };
            }
        }
        Ok(())
    }

    /// Adds the mark of a run, once its items have been parsed for their mistakes.
    #[cold]
    pub(super) fn run(&mut self, item: fn(&mut Parser<'_>) -> Read<()>) -> Read<()> {
        let Some((large, run)) = self.large.and_then(|large| Some((large, large.run_at(self.at)?))) else {
            return Err(self.expected("a value"));
        };
        let (text, mut tokens) = (large.items(run), Vec::new());
        let mut parser = Parser { depth: self.depth, ..Parser::new(&text, &mut tokens, None) };
        parser.items(item).map_err(|error| large.within(run, error))?;
        self.push(Kind::Word, 1);
        Ok(())
    }

    /// Parses the whole text of a run.
    pub(super) fn items(&mut self, item: fn(&mut Parser<'_>) -> Read<()>) -> Read<()> {
        while self.peek().is_some() {
            item(self)?;
            if !self.eat(",") {
                return Err(self.expected("`,` or the end of the list"));
            }
        }
        Ok(())
    }

    /// Parses a number, a text in quotes or a name. Anything else is not `what` was expected.
    #[inline]
    pub(super) fn scalar(&mut self, what: &str) -> Read<()> {
        if let Some(quote @ (b'"' | b'\'')) = self.peek() {
            return self.quoted(quote);
        }
        match lexical::number(self.rest()) {
            Some(number) if number.padded => {
                let cause = "a number may not start with 0; write it without padding or thousands separators";
                return Err(ReadError::at(self.at, cause));
            }
            Some(lexical::Number { len, value: Ok(payload), .. }) => {
                self.tokens.push(Token { kind: Kind::Integer, offset: self.at as u32, payload });
                self.at += len;
            }
            Some(lexical::Number { len, value: Err(kind), .. }) => self.push(kind, len),
            None if self.word_len() > 0 => self.push(Kind::Word, self.word_len()),
            None if self.rest().starts_with(b"-Infinity") => self.push(Kind::Word, "-Infinity".len()),
            None => return Err(self.expected(what)),
        }
        Ok(())
    }

    fn quoted(&mut self, quote: u8) -> Read<()> {
        let rest = self.rest();
        let is_plain = |&&byte: &&u8| byte > b'\'' && byte != b'\\';
        let mut len = 1 + rest[1..].iter().take_while(is_plain).count();
        while let Some(&byte) = rest.get(len).filter(|&&byte| !ends_line(byte)) {
            if byte == quote {
                self.push(Kind::Quoted, len + 1);
                return Ok(());
            }
            if byte == b'\\' {
                if rest[len + 1..].strip_prefix(b"u").is_some_and(lexical::is_bad_code) {
                    let cause = "`\\u` needs four hexadecimal digits; a backslash itself is written `\\\\`";
                    return Err(ReadError::at(self.at + len, cause));
                }
                len += usize::from(rest.get(len + 1).is_some_and(|&next| !ends_line(next)));
            }
            len += 1;
        }
        // In some code pages a letter may end in the byte of a backslash.
        let is_utf8 = str::from_utf8(&rest[..len]).is_ok();
        let advice = if is_utf8 { "" } else { "; the text is not UTF-8, so save the file as that" };
        Err(ReadError::at(self.at, format!("this quote is not closed on its line{advice}")))
    }
}
