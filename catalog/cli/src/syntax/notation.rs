//! The catalog's notations: `f([[a-1,b-2],[a-3,b-4]]).` in Prolog, and `f({a-1 b-2, a-3 b-4})` in print.

use super::lexical::{ANGLE_BRACKETS, minus_len};
use super::parser::Parser;
use super::token::Kind;
use crate::error::Read;
use crate::large::RUN_MARK;

const COLLECTION_BRACKETS: [[&str; 2]; 4] = [["[", "]"], ["{", "}"], ANGLE_BRACKETS[0], ANGLE_BRACKETS[1]];

impl Parser<'_> {
    pub(super) fn call(&mut self) -> Read<()> {
        self.nest(Kind::Call, |parser| {
            parser.scalar("a name")?;
            parser.sequence(["(", ")"], Self::term)
        })
    }

    /// An argument, or the value of an attribute.
    fn term(&mut self) -> Read<()> {
        self.peek();
        let rest = self.rest();
        let starts = |symbol: &str| rest.starts_with(symbol.as_bytes());
        if let Some(brackets) = COLLECTION_BRACKETS.into_iter().find(|[open, _]| starts(open)) {
            return self.nest(Kind::List, |parser| parser.sequence(brackets, Self::item));
        }
        if starts("∅") {
            return self.nest(Kind::List, |parser| {
                parser.eat("∅");
                Ok(())
            });
        }
        // Prolog prints `var-(-1)` and `(=<)`.
        let parenthesised = self.eat("(");
        self.operator_or_scalar()?;
        if !parenthesised || self.eat(")") { Ok(()) } else { Err(self.expected("`)`")) }
    }

    fn operator_or_scalar(&mut self) -> Read<()> {
        self.peek();
        let rest = self.rest();
        let len = match ["≠", "≤", "≥"].into_iter().find(|symbol| rest.starts_with(symbol.as_bytes())) {
            Some(symbol) => symbol.len(),
            None => rest.iter().take_while(|byte| b"=<>!\\/#:".contains(byte)).count(),
        };
        if len == 0 {
            return self.scalar("a value");
        }
        self.push(Kind::Word, len);
        Ok(())
    }

    pub(super) fn item(&mut self) -> Read<()> {
        if self.peek() == Some(RUN_MARK) {
            return self.run(|parser| parser.item());
        }
        if self.at_attribute() {
            return self.nest(Kind::Object, Self::attributes);
        }
        let start = self.at;
        let bracketed = self.eat("[") && self.at_attribute();
        self.at = start;
        match bracketed {
            true => self.nest(Kind::Object, |parser| parser.sequence(["[", "]"], Self::attributes)),
            false => self.term(),
        }
    }

    fn at_attribute(&mut self) -> bool {
        self.after_word().is_some_and(|rest| minus_len(rest) > 0)
    }

    /// One or more of `name-value`, with blanks between them.
    fn attributes(&mut self) -> Read<()> {
        if !self.at_attribute() {
            return Err(self.expected("an attribute, as name-value"));
        }
        while self.at_attribute() {
            self.scalar("a name")?;
            self.peek();
            self.at += minus_len(self.rest());
            self.term()?;
        }
        Ok(())
    }
}
