//! JSON, with the liberties that JavaScript and Python take.

use super::parser::Parser;
use super::token::Kind;
use crate::error::Read;
use crate::large::RUN_MARK;

impl Parser<'_> {
    pub(super) fn json(&mut self) -> Read<()> {
        match self.peek() {
            Some(b'[') => self.nest(Kind::List, |parser| parser.sequence(["[", "]"], Self::json)),
            Some(b'{') => self.nest(Kind::Object, |parser| parser.sequence(["{", "}"], Self::member)),
            Some(RUN_MARK) => self.run(|parser| parser.json()),
            _ => self.scalar("a value"),
        }
    }

    fn member(&mut self) -> Read<()> {
        self.scalar("a key")?;
        if self.eat(":") { self.json() } else { Err(self.expected("`:`")) }
    }
}
