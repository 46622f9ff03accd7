//! The parser for the notation of `propositions.txt`.

use super::formula::Formula;
use super::term::{Operator, Term};
use super::vocabulary::{GraphQuantity, named};
use crate::analysis::Class;
use crate::model::Gather;

type Parsed<T> = Result<T, String>;

/// Reads a whole database.
pub(super) fn parse(source: &str) -> Parsed<Vec<Formula>> {
    let mut entries: Vec<String> = Vec::new();
    for line in source.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match entries.last_mut() {
            Some(entry) if line.starts_with(' ') => entry.extend([" ", line.trim_start()]),
            _ => entries.push(line.to_owned()),
        }
    }
    entries.iter().map(|entry| formula(entry).map_err(|error| format!("{error} in `{entry}`"))).try_gather()
}

fn formula(entry: &str) -> Parsed<Formula> {
    let (proposition, rest) = entry.split_once("(3.").ok_or("no formula number")?;
    let (number, rest) = rest.split_once(')').ok_or("no `)`")?;
    let text = rest.trim_start_matches(['*', '+']).trim_start();
    let (statement, definitions) = text.split_once(" with ").unwrap_or((text, ""));
    let (preconditions, claim) = statement.split_once(": ").unwrap_or(("", statement));

    let mut parser = Parser { rest: "", definitions: Vec::new() };
    for definition in definitions.split_terminator("; ") {
        let (name, value) = definition.split_once(" = ").ok_or("a definition without `=`")?;
        let value = parser.whole(value)?;
        parser.definitions.push((name, value));
    }
    let mut classes = Vec::new();
    let mut guard = Term::Number(1);
    let mut guards = Vec::new();
    for precondition in preconditions.split_terminator(" ∧ ") {
        if let Some(generators) = precondition.strip_prefix("arc_gen") {
            let names = generators.trim_matches([' ', '=', '∈', '{', '}']).split(", ");
            classes.push(
                names.map(|name| named(&Class::NAMED, name)).try_gather().ok_or("an unknown generator")?,
            );
        } else if let Some(class) = named(&Class::NAMED, precondition) {
            classes.push(vec![class]);
        } else {
            guard = guard.join(Operator::And, parser.whole(precondition)?);
            guards.push(precondition);
        }
    }
    let body = &text[statement.len() - claim.len()..];
    let claim = guard.join(Operator::Implies, parser.whole(claim)?);
    Ok(Formula {
        proposition: proposition.trim().parse().map_err(|_| "a bad proposition number")?,
        number: number.parse().map_err(|_| "a bad formula number")?,
        is_corrected: rest.starts_with('*'),
        text: text.to_owned(),
        unclassed: if guards.is_empty() { body.into() } else { format!("{}: {body}", guards.join(" ∧ ")) },
        classes,
        figures: claim.variables(),
        claim,
    })
}

/// The infix operators, from the loosest to the tightest. `>` and `≥` are their mirror images.
const LEVELS: [&[(&str, Operator)]; 6] = {
    use Operator::*;
    [
        &[("⇒", Implies), ("⇔", Eq)],
        &[("∨", Or)],
        &[("∧", And)],
        &[("=", Eq), ("≠", Ne), ("<", Lt), ("≤", Le), (">", Lt), ("≥", Le), ("∉", Or)],
        &[("+", Add), ("-", Sub)],
        &[("·", Mul), ("/", Div), ("mod", Mod)],
    ]
};

struct Parser<'a> {
    rest: &'a str,
    definitions: Vec<(&'a str, Term<GraphQuantity>)>,
}

impl<'a> Parser<'a> {
    fn whole(&mut self, text: &'a str) -> Parsed<Term<GraphQuantity>> {
        self.rest = text;
        let term = self.infix(0)?;
        if self.rest.is_empty() { Ok(term) } else { Err(format!("an unexpected `{}`", self.rest)) }
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest.trim_ascii_start()).is_some()
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(format!("no `{symbol}` before `{}`", self.rest)) }
    }

    fn until(&mut self, closing: &str) -> Parsed<Term<GraphQuantity>> {
        let term = self.infix(0)?;
        self.expect(closing).map(|()| term)
    }

    fn infix(&mut self, level: usize) -> Parsed<Term<GraphQuantity>> {
        let Some(operators) = LEVELS.get(level) else { return self.power() };
        let mut left = self.infix(level + 1)?;
        while let Some(&(symbol, operator)) = operators.iter().find(|(symbol, _)| self.eat(symbol)) {
            left = match symbol {
                ">" | "≥" => self.infix(level + 1)?.join(operator, left),
                "∉" => {
                    self.expect("[")?;
                    let below = left.clone().join(Operator::Lt, self.until(",")?);
                    below.join(operator, self.until("]")?.join(Operator::Lt, left))
                }
                _ => left.join(operator, self.infix(level + 1)?),
            };
        }
        Ok(left)
    }

    fn power(&mut self) -> Parsed<Term<GraphQuantity>> {
        let base = self.atom()?;
        Ok(if self.eat("²") { base.clone().join(Operator::Mul, base) } else { base })
    }

    fn atom(&mut self) -> Parsed<Term<GraphQuantity>> {
        if self.eat("(") {
            self.until(")")
        } else if self.eat("⌊") {
            self.until("⌋")
        } else if self.eat("⌈") {
            let dividend = self.power()?;
            self.expect("/")?;
            Ok(dividend.negated().join(Operator::Div, self.until("⌉")?).negated())
        } else if self.eat("|") {
            self.until("|").map(Term::absolute)
        } else if self.eat("min(") {
            self.fold(Operator::Min)
        } else if self.eat("max(") {
            self.fold(Operator::Max)
        } else {
            self.word()
        }
    }

    fn fold(&mut self, operator: Operator) -> Parsed<Term<GraphQuantity>> {
        let mut result = self.infix(0)?;
        while self.eat(",") {
            result = result.join(operator, self.infix(0)?);
        }
        self.expect(")").map(|()| result)
    }

    fn word(&mut self) -> Parsed<Term<GraphQuantity>> {
        let word = self.rest.split(|letter| !is_word_letter(letter)).next().unwrap_or_default();
        self.eat(word);
        let defined =
            || self.definitions.iter().find(|(name, _)| *name == word).map(|(_, term)| term.clone());
        (word.parse().ok().map(Term::Number))
            .or_else(|| GraphQuantity::from_name(word).map(Term::Variable))
            .or_else(defined)
            .ok_or_else(|| format!("an unknown name `{word}`"))
    }
}

/// Whether `letter` continues a name or a number, which `²` does not.
pub(super) fn is_word_letter(letter: char) -> bool {
    letter.is_ascii_digit() || letter.is_alphabetic() || letter == '_'
}
