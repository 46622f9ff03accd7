//! The items that a loop takes, in words that need no letter: `the values above 0 in xs[2..=5]`.

use super::draft::Span;
use super::forms::{is_of_positions, plain};
use super::loops::{Nest, bare, goes_without_saying};
use super::phrases::{Binding, Phrases, Subject};
use super::template::framed;
use crate::analysis::guard_of_row;
use crate::model::{
    Arith, Binder, Entries, Expr, Gather, Linear, Mapped, Node, Place, Query, Shape, Var, Way,
};

/// What is said of the items.
#[derive(Clone, Copy)]
pub enum Mention<'w> {
    /// `value above 0 in xs`
    One,
    /// `value above 0`, of one that is not there.
    Further,
    /// `values above 0 in xs`
    All,
    /// `weight in parcels`, with the values of the loops.
    Values(&'w [Expr]),
}

impl Phrases<'_> {
    /// `None` unless the loops read one item at a time, and nothing of its position.
    pub fn selection(&mut self, nest: &Nest, mention: Mention<'_>) -> Option<String> {
        let values = if let Mention::Values(values) = mention { values } else { &[] };
        let (filter, over) = (nest.filter(), nest.loops.last()?);
        let reads = [values, std::slice::from_ref(&filter)].concat();
        let Some(item) = reads.iter().find_map(|read| item_of(read, over, false)) else {
            return self.chunks(nest, &reads, mention);
        };
        let column = column(&item, &reads, over.var).filter(|_| nest.loops.len() == 1);
        let vars = nest.loops.iter().map(|over| over.var).gather();
        self.attempt(&|phrases| {
            // The loop over a row that is missing is just empty.
            let was_guarded = phrases.is_guarded;
            phrases.is_guarded |= nest.loops.iter().any(|over| guard_of_row(&over.end).is_some());
            let mut among = match mention {
                Mention::Further => String::new(),
                _ => phrases.among(nest, &item, &reads)?,
            };
            phrases.is_guarded = was_guarded;
            if let Some(Place::Item(_, position)) = &column {
                let nth = phrases.is_bound(position).then(|| phrases.draft.figure(position))??;
                among = format!("column {nth}{}", framed(" of ", &among, ""));
            }
            let item = column.clone().unwrap_or(item.clone());
            let words = phrases.about(&item, &vars, &|phrases| phrases.selected(&filter, &among, mention));
            words.filter(|_| phrases.missed.iter().all(|var| !vars.contains(var)))
        })
    }

    /// As in `chunks x of 7 in row where x[5] > 0`.
    fn chunks(&mut self, nest: &Nest, reads: &[Expr], mention: Mention<'_>) -> Option<String> {
        let ([over], Mention::One | Mention::All) = (nest.loops.as_slice(), mention) else { return None };
        let Node::Arith(Arith::Div, span, size) = bare(&over.end).node() else { return None };
        let (Some(Node::Len(collection)), more) =
            (span.split_constant().0.map(Expr::node), span.split_constant().1)
        else {
            return None;
        };
        let count =
            size.as_int().filter(|size| [0, size - 1].contains(&more) && over.start.as_int() == Some(0))?;
        self.attempt(&|phrases| {
            let name = phrases.place(collection);
            let condition = phrases.about(collection, &[over.var], &|phrases| {
                phrases.subject.as_mut()?.start = Some(over.var.expr().times(size));
                phrases.phrase(&reads[0])
            })?;
            let plural = if let Mention::One = mention { "" } else { "s" };
            (!phrases.missed.contains(&over.var) && !phrases.is_brief)
                .then(|| format!("chunk{plural} {} of {count} in {name} where {condition}", Subject::NAME))
        })
    }

    /// Words in which the attributes of `item` go by their names alone. The variables are those that lead to it.
    pub fn about(
        &mut self,
        item: &Place,
        vars: &[Var],
        word: &dyn Fn(&mut Self) -> Option<String>,
    ) -> Option<String> {
        let outer = self.subject.replace(Subject { item: item.clone(), is_named: false, start: None });
        let depths = (self.loops.len(), self.unlettered.len());
        self.loops.extend_from_slice(vars);
        self.unlettered.extend_from_slice(vars);
        let words = word(self);
        self.loops.truncate(depths.0);
        self.unlettered.truncate(depths.1);
        self.subject = outer;
        words
    }

    /// `among` is empty for the group that the sentence is about.
    fn selected(&mut self, filter: &Expr, among: &str, mention: Mention<'_>) -> Option<String> {
        let (adjective, condition) = match filter.is_true() {
            true => Default::default(),
            false if self.is_brief => (String::new(), " for which the condition holds".into()),
            false => match self.attempt(&|phrases| phrases.adjective(filter)) {
                // "Values in ys in xs" would be hard to read.
                Some(adjective)
                    if ["in ", "not in ", "a key "].iter().any(|word| adjective.starts_with(word)) =>
                {
                    let verb = if let Mention::One | Mention::Further = mention { "is" } else { "are" };
                    (String::new(), format!(" that {verb} {adjective}"))
                }
                Some(adjective) => (format!(" {adjective}"), String::new()),
                None => (String::new(), self.qualifier(filter)?),
            },
        };
        let values = match mention {
            Mention::Values([value]) if self.is_subject(value) => None,
            Mention::Values([value]) => Some(self.operand(value, Binding::Product)?),
            Mention::Values(values) => Some(format!("({})", self.joined(values, ", ")?)),
            _ => None,
        };
        let subject = self.subject.as_ref()?;
        let is_row = matches!(subject.item.shape(self.trail.params), Shape::Slice(_) | Shape::Sorted);
        let is_value = !adjective.is_empty()
            || condition.starts_with(" that")
            || matches!(mention, Mention::Values(_)) && values.is_none();
        let is_letter = subject.item.parent().is_some_and(is_text);
        let noun = if is_letter {
            "character"
        } else if is_row {
            "row"
        } else if is_value {
            "value"
        } else {
            "item"
        };
        let plural = if let Mention::One | Mention::Further = mention { "" } else { "s" };
        let name = if subject.is_named { format!(" {}", Subject::NAME) } else { String::new() };
        let place = framed(" in ", among, "");
        let items = format!("{noun}{plural}{name}{adjective}{place}{condition}");
        Some(match (mention, values) {
            (Mention::One | Mention::Further | Mention::All, _) => items,
            (_, None) if filter.is_true() && !among.is_empty() => among.to_owned(),
            (_, None) => format!("the {items}"),
            (_, Some(values)) if filter.is_true() && name.is_empty() => format!("{values}{place}"),
            (_, Some(values)) => format!("{values} over the {items}"),
        })
    }

    /// Where the items of the loops are, whatever their filters.
    fn among(&mut self, nest: &Nest, item: &Place, reads: &[Expr]) -> Option<String> {
        if let Some((entries, _, is_value)) = item.as_side_of_entry() {
            let is_map = matches!(entries, Place::Through(_, Way::Entries(Entries::Pairs)));
            let side = if !is_map {
                ""
            } else if is_value {
                ".values()"
            } else {
                ".keys()"
            };
            return matches!(nest.loops.as_slice(), [over] if over.entries().is_some())
                .then(|| self.place(entries) + side);
        }
        let (collection, position) = item.steps().pop()?;
        if is_text(collection) {
            return matches!(nest.loops.as_slice(), [over] if over.entries().is_some())
                .then(|| self.place(collection));
        }
        let facts = &self.trail.facts;
        let is_whole = |over: &Binder| over.whole().is_some() || goes_without_saying(over, reads, facts);
        let [over] = nest.loops.as_slice() else {
            let rows = nest.loops[0]
                .of
                .as_ref()
                .filter(|_| nest.is_of_members() && nest.loops.iter().all(is_whole))?;
            let path = |place: &Place| place.path(self.trail.params);
            let attributes = path(collection).strip_prefix(&path(rows))?.to_owned();
            return (*position == nest.loops.last()?.var.expr()).then(|| self.place(rows) + &attributes);
        };
        if let Node::Entry(table, Query::Member(side), row) = position.node()
            && over.start.as_int() == Some(0)
            && row[1] == over.var.expr()
            && over.end.same(&Expr::entry(table, Query::Members(*side), vec![row[0].clone()]))
            && let Some(members) = self.members(table, *side, &row[0], collection)
        {
            return Some(members);
        }
        let at = |nth: &Expr| Linear::of(&position.substitute(over.var, nth)).expr();
        let (start, end) = (&over.start, &over.end);
        let (from, to) = match Linear::of(position).factor(&over.var.expr()) {
            1 if *position == over.var.expr() => (start.clone(), end.clone()),
            1 => (at(start), at(end)),
            -1 => (at(&end.offset(-1)), at(&start.offset(-1))),
            _ => return Some(self.scattered(over, collection, position)),
        };
        if self.in_chunk(collection, &from).is_some_and(|start| start.as_int() == Some(0))
            && self.is_chunk(&from, &to)
        {
            return Some(Subject::NAME.into());
        }
        let is_to_end =
            |end: &Expr| matches!(bare(end).node(), Node::Len(all) if plain(all) == plain(collection));
        if from.as_int() == Some(0) && is_to_end(&to) {
            let all = if self.trail.group().is_some() && collection.steps().is_empty() { "all " } else { "" };
            return Some(format!("{all}{}", self.place(collection)));
        }
        let is_safe = |end: &Expr| self.is_bound(end) && (self.is_reached() || is_of_positions(end));
        let has_row = self.is_reached() || collection.steps().iter().all(|(of, at)| self.is_there(of, at));
        // A start below 0 counts as 0, and a guard may be all that keeps the window in range.
        let is_exact = *position == over.var.expr() || facts.at_most(&Expr::int(0), start);
        let fits = self.is_reached()
            || !self.is_guarded && self.loops.is_empty()
            || facts.at_most(&to, &collection.len());
        match is_safe(&from) && is_safe(&to) && has_row && is_exact && fits {
            true => self.window(collection, Span::Between(from, to)),
            false => None,
        }
    }

    /// Whether the chunk that starts at `from` ends at `to`.
    fn is_chunk(&self, from: &Expr, to: &Expr) -> bool {
        let size = Linear::of(from).terms.first().map(|(_, size)| *size);
        let has_size = |end: &Expr| Linear::difference(end, from).expr().as_int() == size;
        match to.node() {
            Node::Arith(Arith::Min, a, b) => {
                [(a, b), (b, a)].iter().any(|(end, len)| has_size(end) && matches!(len.node(), Node::Len(_)))
            }
            _ => has_size(to),
        }
    }

    /// Some items of a view that sorts, filters or groups.
    fn scattered(&mut self, over: &Binder, collection: &Place, position: &Expr) -> String {
        let has_two = self.is_reached()
            && self.is_bound(&over.span())
            && self.trail.facts.at_most(&Expr::int(0), &over.start)
            && self.trail.facts.at_most(&over.start.offset(2), &over.end);
        if !has_two {
            return format!("part of {}", self.place(collection));
        }
        let [first, last] = [over.start.clone(), over.end.offset(-1)]
            .mapped(|end| self.place(&collection.item(position.substitute(over.var, &end))));
        format!("the stretch from {first} to {last}")
    }
}

/// The first item that `expr` reads at the position of a loop, or at one that a table has for it.
fn item_of(expr: &Expr, over: &Binder, is_guarded: bool) -> Option<Place> {
    let (expr, var) = (expr.unranked(), over.var);
    if !expr.mentions(var) {
        return None;
    }
    let is_own = |(collection, position): &(&Place, &Expr)| {
        let (steps, fixed) = Linear::of(position).partition(|term| *term == var.expr());
        let is_shift = matches!(steps.terms.as_slice(), [(_, 1 | -1)]) && !fixed.expr().mentions(var);
        let is_labelled = **position == var.expr() && over.of.as_ref().map(plain) == Some(plain(collection));
        let is_listed = matches!(position.node(), Node::Entry(_, Query::Member(_) | Query::Position(_), _));
        !collection.len().mentions(var)
            && (!collection.is_entries() || is_text(collection))
            && (is_labelled || is_shift && !is_guarded || is_listed && position.mentions(var))
    };
    let mut around = expr
        .places()
        .into_iter()
        .flat_map(|place| std::iter::successors(Some(place), |place| place.parent()));
    if let Some(side) =
        around.find(|place| place.as_side_of_entry().is_some_and(|(_, at, _)| *at == var.expr()))
    {
        return Some(side.clone());
    }
    let own = expr.places().into_iter().flat_map(Place::steps).find(is_own);
    let is_guarded = is_guarded || matches!(expr.node(), Node::Guard(..));
    own.map(|(collection, position)| collection.item(position.clone()))
        .or_else(|| expr.children().iter().find_map(|child| item_of(child, over, is_guarded)))
}

/// The cell of a row, if that is all that is read of it.
fn column(row: &Place, reads: &[Expr], var: Var) -> Option<Place> {
    let mut cells: Vec<Option<Place>> = Vec::new();
    for read in reads {
        read.for_each(&mut |part| {
            // A guard asks for the length.
            for place in part.places().into_iter().filter(|place| {
                !(matches!(part.node(), Node::Len(_)) && plain(place) == row) && place.len().mentions(var)
            }) {
                let is_cell = |&(of, at): &(&Place, &Expr)| {
                    plain(of) == row && !at.mentions(var) && is_of_positions(at)
                };
                cells.push(place.steps().into_iter().find(is_cell).map(|(of, at)| of.item(at.clone())));
            }
        });
    }
    cells.first()?.clone().filter(|first| cells.iter().all(|cell| cell.as_ref() == Some(first)))
}

fn is_text(collection: &Place) -> bool {
    matches!(collection, Place::Through(_, Way::Entries(Entries::Characters)))
}
