//! Two items whose intervals overlap.

use super::draft::operand;
use super::phrases::{Binding, Phrases};
use super::setting::unguarded_places;
use super::sides::{place_of, sides_of};
use super::template::{framed, if_shown, series};
use crate::model::{Arith, Expr, Gather, Mapped, Node, Place, Relation};

type Comparison = (Relation, Expr, Expr);

/// That the start of one item is before the end of another.
struct Before {
    start: (Place, Expr),
    end: (Place, Expr),
    is_closed: bool,
}

impl Before {
    fn of((relation, a, b): &Comparison) -> Option<Self> {
        let (start, end) = match relation {
            Relation::Lt | Relation::Le => (a, b),
            Relation::Gt | Relation::Ge => (b, a),
            _ => return None,
        };
        let [start, end] = [start, end].mapped(|side| only_item(side).map(|item| (item, side.unranked())));
        let is_closed = matches!(relation, Relation::Le | Relation::Ge);
        Some(Self { start: start?, end: end?, is_closed }).filter(|before| before.start.0 != before.end.0)
    }
}

/// That the later start is before the earlier end, as one comparison and one further ground.
fn by_ends((relation, a, b): &Comparison, grounds: &mut Vec<Expr>) -> Option<Comparison> {
    let (
        Relation::Lt | Relation::Le,
        Node::Arith(Arith::Max, first, second),
        Node::Arith(Arith::Min, end, other),
    ) = (relation, a.node(), b.node())
    else {
        return None;
    };
    let (own, other) = if only_item(first) == only_item(end) { (end, other) } else { (other, end) };
    grounds.push(second.compare(*relation, own));
    Some((*relation, first.clone(), other.clone()))
}

/// The one item that a value is computed from.
fn only_item(value: &Expr) -> Option<Place> {
    let places = unguarded_places(&value.unranked());
    let mut items = places.iter().filter_map(|place| place.steps().pop().map(|(of, at)| of.item(at.clone())));
    let first = items.next()?;
    items.all(|item| item == first).then_some(first)
}

impl Phrases<'_> {
    /// As in `jobs[0] (0..5) and jobs[2] (4..9) overlap, and both have crew 7`. It takes the grounds that it says.
    pub fn overlap(&mut self, broken: &Comparison, grounds: &mut Vec<Expr>) -> Option<String> {
        let mut trial = self.clone();
        let mut rest = grounds.clone();
        let broken = &by_ends(broken, &mut rest).unwrap_or(broken.clone());
        let (own, opposite) = trial.axis(Before::of(broken)?, &mut rest)?;
        let mut axes = vec![[own, opposite]];
        while let Some((own, opposite)) = (0..rest.len()).find_map(|nth| {
            let mut others = rest.clone();
            let axis = trial.axis(Before::of(&sides_of(&others.remove(nth))?)?, &mut others)?;
            rest = others;
            Some(axis)
        }) {
            axes.push([own, opposite]);
        }
        let mut ends = [[&axes[0][0], &axes[0][1]], [&axes[0][1], &axes[0][0]]];
        if self.trail.is_later(&ends[0][0].start.0, &ends[1][0].start.0) {
            ends.swap(0, 1);
        }
        let [first, second] = ends.mapped(|[own, opposite]| {
            let item = trial.place(&own.start.0);
            let [start, end] = [&own.start.1, &opposite.end.1]
                .mapped(|end| (axes.len() == 1).then(|| trial.draft.figure(end)).flatten());
            let dots = if opposite.is_closed { "..=" } else { ".." };
            item + &start
                .zip(end)
                .map_or(String::new(), |(start, end)| if_shown(&format!(" ({start}{dots}{end})"), ""))
        });
        let is_plain = |[own, opposite]: &[Before; 2]| {
            [own, opposite].iter().all(|before| is_own(&before.start.1) && is_own(&before.end.1))
        };
        let spans = axes
            .iter()
            .rev()
            .filter(|axis| axes.len() > 1 || !is_plain(axis))
            .map(|[own, opposite]| trial.span(own, opposite));
        let spans = series(&spans.try_gather()?, "and");
        let items = [&axes[0][0].start.0, &axes[0][0].end.0];
        let mut with_shared = trial.clone();
        let shared = match with_shared.shared_by_two(&rest) {
            (Some((pair, shared)), others) if items.iter().all(|item| pair.contains(item)) => {
                (trial, rest) = (with_shared, others);
                shared
            }
            _ => String::new(),
        };
        // That neither is empty goes without saying.
        rest.retain(|ground| {
            !sides_of(ground).is_some_and(|(relation, _, b)| {
                matches!(relation, Relation::Ne | Relation::Gt) && b.as_int() == Some(0)
            })
        });
        (self.draft, *grounds) = (trial.draft, rest);
        Some(format!(
            "{first} and {second} overlap{}{}",
            framed(" in ", &spans, ""),
            framed(", and both have ", &shared, "")
        ))
    }

    /// `own`, and the ground that says the same with the items exchanged, which it takes.
    fn axis(&self, own: Before, grounds: &mut Vec<Expr>) -> Option<(Before, Before)> {
        let name =
            |(item, value): &(Place, Expr)| self.clone().about(item, &[], &|phrases| phrases.phrase(value));
        let is_opposite = |other: &Before| {
            let is_alike = own.start.0.path(self.trail.params) == own.end.0.path(self.trail.params);
            (&other.start.0, &other.end.0) == (&own.end.0, &own.start.0)
                && name(&own.start) != name(&other.end)
                && match is_alike {
                    true => name(&own.start) == name(&other.start) && name(&own.end) == name(&other.end),
                    false => name(&own.start) != name(&own.end) && name(&other.start) != name(&own.end),
                }
        };
        let found =
            |(nth, ground): (usize, &Expr)| Some((nth, Before::of(&sides_of(ground)?).filter(is_opposite)?));
        let (nth, opposite) = grounds.iter().enumerate().find_map(found)?;
        grounds.remove(nth);
        Some((own, opposite))
    }

    /// As in `x..x + w`.
    fn span(&mut self, own: &Before, opposite: &Before) -> Option<String> {
        let dots = if opposite.is_closed { "..=" } else { ".." };
        self.about(&own.start.0, &[], &|phrases| {
            let [start, end] =
                [&own.start.1, &opposite.end.1].mapped(|end| phrases.operand(end, Binding::Sum));
            Some(format!("{}{dots}{}", start?, end?))
        })
    }
}

/// Whether it is made of the attributes of its item alone, as `start + duration` is.
fn is_own(value: &Expr) -> bool {
    let value = operand(value).map_or(value.clone(), |operand| operand.as_written());
    match value.node() {
        Node::Arith(..) | Node::FloatArith(..) | Node::Unary(..) => value.children().iter().all(is_own),
        Node::Call(..) => true,
        _ => place_of(&value).is_some_and(|place| !place.steps().is_empty()),
    }
}
