//! Tells the two notations apart.

use super::parser::Parser;
use crate::error::Read;

impl Parser<'_> {
    pub(super) fn record(mut self) -> Read<()> {
        match self.peek() {
            Some(b'{') => self.json()?,
            _ if self.after_word().is_some_and(|rest| rest.starts_with(b"(")) => self.call()?,
            _ => return Err(self.expected("an instance, as {\"constraint\": .., \"args\": ..} or name(..)")),
        }
        while self.eat(".") || self.eat(",") {}
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the instance")))
    }
}
