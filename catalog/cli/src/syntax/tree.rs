//! A parsed record.

use std::borrow::Cow;

use super::lexical;
use super::parser::Parser;
use super::token::{Kind, Token};
use crate::error::{Read, excerpt};
use crate::large::{LargeRecord, RUN_MARK};

/// The memory of a parsed record, which the next record reuses.
#[derive(Default)]
pub struct Tree {
    tokens: Vec<Token>,
}

impl Tree {
    /// Parses `text`, which must be shorter than 4 GiB.
    pub fn parse<'a>(&'a mut self, text: &'a [u8]) -> Read<Node<'a>> {
        self.build(text, None, |parser| parser.record())
    }

    /// Parses the `outline` of `large`.
    pub fn parse_outline<'a>(&'a mut self, outline: &'a [u8], large: &LargeRecord) -> Read<Node<'a>> {
        self.build(outline, Some(large), |parser| parser.record())
    }

    /// Parses the items of one of the runs of `large`, as a list.
    pub(crate) fn parse_run<'a>(&'a mut self, items: &'a [u8], large: &LargeRecord) -> Read<Node<'a>> {
        self.build(items, None, |mut parser| {
            parser.nest(Kind::List, |parser| match large.is_json() {
                true => parser.items(|parser| parser.json()),
                false => parser.items(|parser| parser.item()),
            })
        })
    }

    fn build<'a>(
        &'a mut self,
        text: &'a [u8],
        large: Option<&LargeRecord>,
        parse: impl FnOnce(Parser<'_>) -> Read<()>,
    ) -> Read<Node<'a>> {
        self.tokens.clear();
        parse(Parser::new(text, &mut self.tokens, large))?;
        Ok(Node { text, tokens: &self.tokens })
    }
}

/// A value in a record.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    text: &'a [u8],
    /// Its own token and those within it.
    tokens: &'a [Token],
}

impl<'a> Node<'a> {
    /// What it is.
    pub fn kind(self) -> Kind {
        self.tokens[0].kind
    }

    /// Where it starts in the record.
    pub fn offset(self) -> usize {
        self.tokens[0].offset as usize
    }

    /// Its value, if it is a [`Kind::Integer`].
    pub fn integer(self) -> Option<i64> {
        (self.kind() == Kind::Integer).then_some(self.tokens[0].payload)
    }

    /// Whether it is `null`.
    pub fn is_null(self) -> bool {
        self.kind() == Kind::Word && matches!(self.source(), b"null" | b"None")
    }

    /// Whether it stands for a run of a large record.
    pub(crate) fn is_run(self) -> bool {
        self.kind() == Kind::Word && self.source() == [RUN_MARK]
    }

    /// Whether a part of it is left out of the outline of a large record.
    pub fn has_run(self) -> bool {
        self.is_run() || self.children().any(Self::has_run)
    }

    /// The values directly within it.
    pub fn children(self) -> impl Iterator<Item = Node<'a>> + Clone {
        let mut rest = &self.tokens[1..];
        std::iter::from_fn(move || {
            let first = rest.first()?;
            let within = matches!(first.kind, Kind::List | Kind::Object | Kind::Call);
            let tokens = rest.split_off(..1 + if within { first.payload as usize } else { 0 })?;
            Some(Node { text: self.text, tokens })
        })
    }

    /// The keys and values of an object.
    pub fn members(self) -> impl Iterator<Item = (Node<'a>, Node<'a>)> + Clone {
        let mut children = self.children();
        std::iter::from_fn(move || children.next().zip(children.next()))
    }

    /// A scalar as it is written, without its quotes.
    fn source(self) -> &'a [u8] {
        let (rest, len) = (&self.text[self.offset()..], self.tokens[0].payload as usize);
        match self.kind() {
            Kind::Quoted => &rest[1..len - 1],
            Kind::Word | Kind::Huge | Kind::Fraction => &rest[..len],
            Kind::Integer | Kind::List | Kind::Object | Kind::Call => &[],
        }
    }

    /// A scalar as text. A container has none.
    pub fn text(self) -> Cow<'a, str> {
        match self.kind() {
            Kind::Integer => self.tokens[0].payload.to_string().into(),
            Kind::Quoted => lexical::unescape(lexical::decode(self.source())),
            _ => lexical::decode(self.source()),
        }
    }

    /// Whether no text in it has a byte whose meaning had to be guessed.
    pub fn is_utf8(self) -> bool {
        str::from_utf8(self.source()).is_ok() && self.children().all(Self::is_utf8)
    }

    /// The position among `names` of the one that this spells, in any letter case.
    pub fn position_in<'n>(self, mut names: impl Iterator<Item = &'n str> + Clone) -> Option<usize> {
        let source = self.source();
        names.clone().position(|name| name.as_bytes() == source).or_else(|| {
            let text = self.text();
            names.position(|name| name.eq_ignore_ascii_case(text.trim()))
        })
    }

    /// What to call it in a message.
    pub fn description(self) -> String {
        match self.kind() {
            Kind::Quoted => format!("the text \"{}\"", excerpt(&self.text())),
            Kind::Word => format!("`{}`", excerpt(&self.text())),
            Kind::Integer | Kind::Huge | Kind::Fraction => excerpt(&self.text()),
            Kind::List => "a list".into(),
            Kind::Object | Kind::Call => "an object".into(),
        }
    }

    /// Appends it as strict JSON on one line.
    pub fn write_json(self, out: &mut Vec<u8>) {
        let [open, close] = match self.kind() {
            Kind::List | Kind::Call => *b"[]",
            Kind::Object => *b"{}",
            _ => {
                let text = self.text();
                let bare = self.kind() != Kind::Quoted
                    && serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
                return if bare { out.extend(text.bytes()) } else { write_string(&text, out) };
            }
        };
        out.push(open);
        for (position, child) in self.children().enumerate() {
            let is_key = self.kind() == Kind::Object && position % 2 == 0;
            if position > 0 {
                out.push(if self.kind() == Kind::Object && !is_key { b':' } else { b',' });
            }
            if is_key { write_string(&child.text(), out) } else { child.write_json(out) }
        }
        out.push(close);
    }
}

fn write_string(text: &str, out: &mut Vec<u8>) {
    serde_json::to_writer(out, text).expect("a string can be written to memory");
}
