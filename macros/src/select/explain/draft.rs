//! A note that is being put together: its text has holes for figures and items, which a run fills.

use crate::model::{Argument, Expr, Gather, Node, Open, Param, Place, Type};
use crate::plan::{Constant, Kernel, Term, Wording};

/// A failure has room for so many figures, and for so many items.
pub const SLOTS: usize = 8;

/// Consecutive positions.
#[derive(Clone)]
pub enum Span {
    Between(Expr, Expr),
    /// A start and an end that the verdict has come upon.
    Found(Term),
}

impl Span {
    pub fn of(position: &Expr) -> Self {
        Self::Between(position.clone(), position.offset(1))
    }

    fn term(&self) -> Term {
        match self {
            Self::Between(start, end)
                if *end == start.offset(1) && matches!(start.node(), Node::Var(_) | Node::Int(0..)) =>
            {
                Term::bound(start)
            }
            Self::Between(start, end) => Term::Tuple(vec![Term::bound(start), Term::bound(end)]),
            Self::Found(term) => term.clone(),
        }
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Between(a, b), Self::Between(c, d)) if a == c && b == d)
    }
}

#[derive(Clone, Default)]
pub struct Draft {
    /// Each with its argument, unless it is a range within a row.
    items: Vec<(Option<Place>, Span)>,
    figures: Vec<Expr>,
    names: Vec<String>,
    compares: bool,
}

impl Draft {
    /// Its figures 0 and 1 are the measured and the required one.
    pub fn comparing(measured: &Expr, required: &Expr) -> Self {
        Self {
            figures: vec![measured.clone(), required.clone()],
            compares: !is_float(measured) && !is_float(required),
            ..Self::default()
        }
    }

    /// Its figure 0 is an index into `names`.
    pub fn naming(index: Expr, names: Vec<String>) -> Self {
        Self { figures: vec![index], names, ..Self::default() }
    }

    /// The slot for consecutive items of an argument, if there is room. An item inside a row counts as the row.
    pub fn item(&mut self, collection: &Place, span: Span) -> Option<usize> {
        let (of, span) = match collection.steps().first() {
            Some(&(rows, row)) => (rows, Span::of(row)),
            None => (collection, span),
        };
        matches!(of, Place::Param(_)).then(|| slot(&mut self.items, (Some(of.clone()), span)))?
    }

    /// The slot for positions in what is no argument, if there is room.
    pub fn positions(&mut self, span: Span) -> Option<usize> {
        slot(&mut self.items, (None, span))
    }

    /// Whether a window of `collection` has a slot, and `start` is where it starts.
    pub fn has_window(&self, collection: &Place, start: &Expr) -> bool {
        self.items.iter().any(|(of, span)| {
            of.as_ref() == Some(collection)
                && matches!(span, Span::Between(from, to) if from == start && *to != start.offset(1))
        })
    }

    /// The hole for a figure, if there is room.
    pub fn figure(&mut self, value: &Expr) -> Option<String> {
        let shown = match value.ty() {
            Type::Relation => 'd',
            _ if operand(value).is_some() => 'o',
            _ if is_float(value) => 'f',
            _ => 'n',
        };
        let known = self.figures.iter().position(|known| known.unranked() == value.unranked());
        known.or_else(|| slot(&mut self.figures, value.clone())).map(|slot| format!("{{{shown}{slot}}}"))
    }

    /// `vertices` are further items, which follow the text as far as there is room.
    pub fn finish(self, params: &[Param], mut template: String, vertices: Vec<(Place, Term)>) -> Note {
        let named = self
            .items
            .iter()
            .map(|(of, span)| (of.as_ref().map_or("-".into(), |of| of.pattern(params)), span.term()));
        let further = vertices.into_iter().map(|(of, term)| (of.pattern(params), term));
        let (collections, items): (Vec<String>, Vec<Term>) = named.chain(further).take(SLOTS).gather_both();
        if items.len() > self.items.len() {
            template += &format!(
                "{{w{}}}",
                (self.items.len()..items.len()).map(|slot| slot.to_string()).collect::<String>()
            );
        }
        Note {
            wording: Wording { compares: self.compares, items: collections, template, names: self.names },
            figures: self.figures,
            items,
        }
    }
}

/// A wording, with what fills its holes.
pub struct Note {
    pub wording: Wording,
    figures: Vec<Expr>,
    items: Vec<Term>,
}

impl Note {
    /// Whether it names no item, and its figures are the first of these.
    pub fn has_only(&self, figures: &[Expr]) -> bool {
        self.items.is_empty()
            && figures.starts_with(&self.figures)
            && figures.iter().all(|it| operand(it).is_none())
    }

    pub fn term(self) -> Term {
        let shown = |figure: &Expr| {
            operand(figure).map_or(figure.clone(), |operand| Open::Shown.of(&[&operand], Type::Int))
        };
        let figures = Term::Tuple(self.figures.iter().map(|figure| Term::value(&shown(figure))).gather());
        Kernel::Note.of([Constant::Wording(self.wording.into()).into(), figures, Term::Tuple(self.items)])
    }
}

fn slot<T: PartialEq>(taken: &mut Vec<T>, wanted: T) -> Option<usize> {
    taken.iter().position(|known| *known == wanted).or_else(|| {
        (taken.len() < SLOTS).then(|| {
            taken.push(wanted);
            taken.len() - 1
        })
    })
}

/// The value of any type that a figure is the key of.
pub fn operand(figure: &Expr) -> Option<Argument> {
    let key = figure.unranked();
    key.as_open().filter(|(open, _)| **open == Open::Key).map(|(_, operands)| operands[0].clone())
}

/// Whether a figure is the key of a float: one that is read, or that is chosen among such keys.
pub fn is_float(figure: &Expr) -> bool {
    figure.is_float_key()
}
