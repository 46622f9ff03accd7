//! Fills the template of a wording with the figures and the items of a failure.
//!
//! A hole is a letter and the digits of its slots, in braces.
//!
//! | hole | stands for |
//! | --- | --- |
//! | `{n0}`, `{f0}`, `{o0}` | figure 0 as an integer, a float, or a value of any type |
//! | `{d0}`, `{r4}` | what the comparison in figure 0 demands, or the fifth of [`Cmp::ALL`] |
//! | `{e0}` | the comparison in figure 0 as an adjective, such as "above" |
//! | `{s0}` | the name whose index figure 0 is |
//! | `{i01}`, `{w01}` | those of items 0 and 1 that are present; with `w`, after "; see" |
//! | `{v0}`, `{g0}` | item 0 as a window, which may be empty; with `g`, its positions alone |
//! | `{b0}` | where item 0 stands in a sequence, as in "after xs[2]" |
//! | `{p1most}` | the argument `most`, which is number 1, or what a caller has passed for it |
//! | `{(}`, `{)}` | a brace |
//!
//! These open a section, which `{.}` closes. It is written only if the test holds, or with a `!` first if it does not.
//!
//! | test | holds if |
//! | --- | --- |
//! | `{?01}` | figures 0 and 1, of any type, can be shown |
//! | `{+0}` | item 0 is present |
//! | `{=01}` | figures 0 and 1 are equal |
//! | `{#2,11}` | figure 0 is 2 or 11 |

use core::fmt;

use super::{Failure, write_number};
use crate::Cmp;
use crate::engine::{float, open};

fn slots(hole: &str) -> impl Iterator<Item = usize> {
    hole.bytes().skip(1).map(|digit| usize::from(digit & 7))
}

impl Failure {
    pub(super) fn write_template(&self, out: &mut fmt::Formatter<'_>, template: &'static str) -> fmt::Result {
        // How many sections are open, from the outermost one that is left out.
        let mut skipped = 0_usize;
        for (nth, piece) in template.split(['{', '}']).enumerate() {
            match (nth % 2, piece.bytes().next()) {
                (1, Some(b'.')) => skipped = skipped.saturating_sub(1),
                (1, Some(b'!' | b'?' | b'+' | b'=' | b'#')) => {
                    skipped += usize::from(skipped > 0 || !self.passes(piece))
                }
                _ if skipped > 0 => {}
                (0, _) => out.write_str(piece)?,
                _ => self.write_hole(out, piece)?,
            }
        }
        Ok(())
    }

    fn passes(&self, test: &str) -> bool {
        let is_shown = |figure: i128| !matches!(open::Shown::of(figure), open::Shown::Hidden);
        let mut figures = slots(test).map(|slot| self.figure(slot));
        match test.split_at(1) {
            ("!", opposite) => !self.passes(opposite),
            ("?", _) => figures.all(|figure| figure.is_some_and(is_shown)),
            ("+", _) => slots(test).any(|slot| self.span(slot).1 > 0),
            ("=", _) => figures.next() == figures.next(),
            (_, numbers) => numbers.split(',').any(|number| number.parse().ok() == self.figure(0)),
        }
    }

    fn write_hole(&self, out: &mut fmt::Formatter<'_>, hole: &'static str) -> fmt::Result {
        let slot = slots(hole).next().unwrap_or(0);
        match (hole.split_at(1), self.figure(slot)) {
            (("(", _), _) => out.write_str("{"),
            ((")", _), _) => out.write_str("}"),
            (("p", argument), _) => write!(out, "{}", self.argument(argument)),
            (("i", _), _) => self.write_items(out, hole, ""),
            (("w", _), _) => self.write_items(out, hole, "; see "),
            (("v", _), _) => match (self.item(slot), self.wording.argument(slot)) {
                (None, Some(argument)) => write!(out, "{}[..0]", self.argument(argument)),
                _ => self.write_items(out, hole, ""),
            },
            (("g", _), _) => match self.span(slot) {
                (_, 0) => out.write_str("..0"),
                (start, 1) => write!(out, "{start}"),
                (start, len) => write!(out, "{start}..={}", u64::from(start) + u64::from(len) - 1),
            },
            (("b", _), _) => self.write_position(out, slot),
            (("r", _), _) => out.write_str(demand(slot as i128)),
            // The figure was too large to keep.
            (_, None) => out.write_str(".."),
            (("f", _), Some(key)) => write!(out, "{}", float::from_key(key as i64)),
            (("o", _), Some(figure)) => write!(out, "{}", open::Shown::of(figure)),
            (("s", _), Some(nth)) => out.write_str(self.wording.names().nth(nth as usize).unwrap_or("?")),
            (("d", _), Some(relation)) => out.write_str(demand(relation)),
            (("e", _), Some(relation)) => out.write_str(match Cmp::ALL[relation.clamp(0, 5) as usize] {
                Cmp::Eq => "equal to",
                Cmp::Ne => "other than",
                _ => demand(relation).trim_start_matches("be "),
            }),
            (_, Some(number)) => write_number(out, number),
        }
    }

    fn write_items(&self, out: &mut fmt::Formatter<'_>, hole: &str, lead: &str) -> fmt::Result {
        let mut items = slots(hole).filter_map(|slot| self.item(slot)).enumerate();
        items.try_for_each(|(nth, item)| {
            write!(out, "{}{}", if nth == 0 { lead } else { " and " }, item.place)
        })
    }

    fn write_position(&self, out: &mut fmt::Formatter<'_>, slot: usize) -> fmt::Result {
        let Some(before) = self.span(slot).0.checked_sub(1) else { return out.write_str("at the start") };
        // An item of a view has a place in the caller's arguments only if the failure has located it.
        match self.own_item(slot, (before, 1)).map(|own| self.outward(0, own, None)) {
            Some(item) if item.argument.is_some() => write!(out, "after {}", item.place),
            _ => out.write_str("at that point"),
        }
    }
}

fn demand(relation: i128) -> &'static str {
    match Cmp::ALL[relation.clamp(0, 5) as usize] {
        Cmp::Eq => "equal",
        Cmp::Ne => "differ from",
        Cmp::Lt => "be below",
        Cmp::Ge => "be at least",
        Cmp::Gt => "be above",
        Cmp::Le => "be at most",
    }
}
