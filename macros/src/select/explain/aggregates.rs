//! Aggregates in words. Where a loop is no plain selection of items, its position has a letter.

use super::forms::is_position;
use super::loops::{Nest, bare, goes_without_saying, membership};
use super::phrases::{Binding, Phrases};
use super::selections::Mention;
use super::template::{framed, series};
use crate::model::{Binder, Expr, Fold, Gather, Linear, Mapped, Node, Op, Place, PushAll};

impl Phrases<'_> {
    pub fn within(&mut self, loops: &[Binder], word: &dyn Fn(&mut Self) -> Option<String>) -> Option<String> {
        let depth = self.loops.len();
        self.loops.push_all(loops.iter().map(|over| over.var));
        let phrase = word(self);
        self.loops.truncate(depth);
        phrase
    }

    /// Names the default wherever it may be the value.
    pub fn or_else(&mut self, fold: &Fold, default: &Expr) -> Option<String> {
        let over = &fold.over;
        if let Some(class) = self.class(fold) {
            return Some(class).filter(|_| default.as_int() == Some(0));
        }
        let is_undefined = matches!(default.node(), Node::Undefined(..))
            // This is how `find` tells its guard that there is no item.
            || self.is_guarded && *default == over.end;
        let has_item = self.trail.witnesses.iter().any(|witness| witness.var == over.var)
            || over.filter.is_true()
                && self.trail.facts.at_most(&over.start.at_least_zero().offset(1), &over.end);
        let phrase = self.fold(fold)?;
        Some(if is_undefined || has_item {
            phrase
        } else {
            format!("{phrase} (or {} if none)", self.skippable(&|phrases| phrases.phrase(default))?)
        })
    }

    /// What `class_of` gives.
    fn class(&mut self, Fold { op, over, values }: &Fold) -> Option<String> {
        let (classes, search) = (over.whole()?, over.filter.as_fold()?);
        let (class, wanted) =
            membership(&search.over).filter(|_| *op == Op::First && search.op == Op::Any)?;
        let is_class =
            class.steps().last() == Some(&(classes, &over.var.expr())) && search.over.whole().is_some();
        (is_class && values[0] == over.var.expr().offset(1) && !wanted.mentions(over.var)).then(|| {
            Some(format!("the class of {} in {}", self.operand(&wanted, Binding::Sum)?, self.place(classes)))
        })?
    }

    pub fn fold(&mut self, fold: &Fold) -> Option<String> {
        if let Some(nest) = Nest::of_count(&Node::Fold(fold.clone()).into()) {
            return Some(format!("the number of {}", self.counted(&nest, Mention::All)?));
        }
        let lead = match fold.op {
            Op::First => return self.first(fold),
            Op::Sum | Op::FloatSum | Op::OpenSum => "the sum of",
            Op::Product | Op::FloatProduct => "the product of",
            Op::Min => "the least of",
            Op::Max => "the greatest of",
            Op::CountDistinct => "the number of distinct values of",
            _ => return None,
        };
        Some(self.aggregate(lead, fold)?.replace("distinct values of the values", "distinct values"))
    }

    fn first(&mut self, Fold { over, values, .. }: &Fold) -> Option<String> {
        let lead = match Linear::difference(&values[0], &over.var.expr()).expr().as_int()? {
            0 => "position",
            1 => "key",
            _ => return None,
        };
        let nest = Nest { loops: vec![over.clone()], values: Vec::new() };
        // A position counts in the loop, which need not be the collection.
        match over.whole().and_then(|_| self.selection(&nest, Mention::One)) {
            Some(item) => Some(format!("the {lead} of the first {item}")),
            None => Some(format!("the first {}", self.lettered(&nest, Mention::One)?))
                .filter(|_| lead == "position"),
        }
    }

    /// What nested loops take, as in `values above 0 in xs` or `pairs i < j with xs[i] > xs[j]`.
    pub fn counted(&mut self, nest: &Nest, mention: Mention<'_>) -> Option<String> {
        self.selection(nest, mention).or_else(|| self.lettered(nest, mention))
    }

    fn lettered(&mut self, nest: &Nest, mention: Mention<'_>) -> Option<String> {
        let plural = if let Mention::One = mention { "" } else { "s" };
        let noun = ["position", "pair", "triple"].get(nest.loops.len() - 1).unwrap_or(&"tuple");
        if self.is_brief {
            let place = self.collections(&[nest.filter()], &nest.loops);
            return Some(format!("{noun}{plural}{place} for which the condition holds"));
        }
        self.within(&nest.loops, &|phrases| {
            let positions = match nest.loops.as_slice() {
                [a, b] if a.whole().is_some() && b.start == a.var.expr().offset(1) && b.end == a.end => {
                    format!("{} < {}", phrases.phrase(&a.var.expr())?, phrases.phrase(&b.var.expr())?)
                }
                loops => {
                    let partial = nest.partial(&phrases.trail.facts);
                    let each = loops.iter().map(|over| match partial.contains(&over) {
                        true => phrases.positions(over),
                        false => phrases.phrase(&over.var.expr()),
                    });
                    each.try_gather()?.join(", ")
                }
            };
            let filter = nest.filter();
            let condition =
                if filter.is_true() { String::new() } else { format!(" where {}", phrases.phrase(&filter)?) };
            Some(format!("{noun}{plural} {positions}{condition}"))
        })
    }

    /// The arguments that are read through some loops, as in ` in xs and ys`.
    fn collections(&mut self, reads: &[Expr], loops: &[Binder]) -> String {
        let (vars, mut found) = (loops.iter().map(|over| over.var).gather(), Vec::<Place>::new());
        for read in reads {
            read.for_each(&mut |part| {
                let firsts = part.places().into_iter().filter_map(|place| place.steps().first().copied());
                found.push_all(firsts.filter(|(_, at)| at.mentions_any(&vars)).map(|(of, _)| of.clone()));
            });
        }
        framed(" in ", &series(&found.iter().map(|of| self.place(of)).gather(), "and"), "")
    }

    /// The letter of a loop, and its range.
    fn positions(&mut self, over: &Binder) -> Option<String> {
        let letter = self.phrase(&over.var.expr())?;
        let [start, end] = [&over.start, &over.end].mapped(|end| match bare(end) {
            end if self.is_known(end) && is_position(end) => self.draft.figure(end),
            end => self.operand(end, Binding::Sum),
        });
        Some(format!("{letter} in {}..{}", start?, end?))
    }

    /// The collection and the value, if a loop looks for one in all of the other.
    pub fn whole_membership(&self, over: &Binder) -> Option<(Place, Expr)> {
        membership(over)
            .filter(|_| over.whole().is_some() || goes_without_saying(over, &[], &self.trail.facts))
    }

    pub fn aggregate(&mut self, lead: &str, fold: &Fold) -> Option<String> {
        let nest = Nest::of(fold);
        let values = self.selection(&nest, Mention::Values(&nest.values));
        Some(format!(
            "{lead} {}",
            values.or_else(|| self.within(&nest.loops, &|phrases| phrases.aggregated(&nest)))?
        ))
    }

    /// The values of an aggregate, with the ranges and the conditions that choose them.
    fn aggregated(&mut self, nest: &Nest) -> Option<String> {
        let (partial, filter) = (nest.partial(&self.trail.facts), nest.filter());
        let mut phrase = match nest.values.as_slice() {
            [value] => self.operand(value, Binding::Product)?,
            values => format!("({})", self.joined(values, ", ")?),
        };
        if self.is_brief && (!partial.is_empty() || !filter.is_true()) {
            return Some(format!("{phrase} over some items"));
        }
        for over in partial {
            phrase += &format!(" for {}", self.positions(over)?);
        }
        Some(if filter.is_true() { phrase } else { format!("{phrase} where {}", self.phrase(&filter)?) })
    }
}
