//! Look-ups in data whose type the signature need not show: maps, sets, and the user's own types.

use std::rc::Rc;

use super::{Argument, Binder, Call, Callee, Expr, Node, Place, Rewrite, Type, Verbatim};

/// How the runtime gets from one place to another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Way {
    /// What `[key]` finds, as a collection of one item or none.
    Index(Rc<Argument>),
    /// The same of `get(key)`.
    Get(Rc<Argument>),
    /// Its items if it is a collection, and else none, of the type of this argument. That is never evaluated.
    Members(Rc<Argument>),
    /// It as a collection, which for a type of the user's is made of its `len` and its `Index`.
    Indices,
    /// It with the methods `len` and `is_empty`: a collection's, or else its own.
    Measured,
    /// Its entries, each a pair of references. They are quick to reach only one after the other.
    Entries(Entries),
    /// A value that is an integer just if it is a collection.
    Witness,
    /// What this method of it returns a reference to.
    Getter(Verbatim),
    /// A copy of it or a reference to it, whichever a call takes.
    Given,
    /// What a reference refers to.
    Behind,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Entries {
    /// The keys and the values of a map.
    Pairs,
    /// Each member of a set or a collection, twice.
    Singles,
    /// Those of a string, which are no pairs.
    Characters,
    /// Whichever of those have values of the type of this argument, if any. That is never evaluated.
    Like(Rc<Argument>),
}

/// What is asked of a place and a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    /// Whether [`Way::Index`] may be taken. The user's own `Index` has every key of its type.
    Has,
    /// Whether [`Way::Get`] finds something.
    Gets,
    ContainsKey,
    Contains,
    /// The same of what is no collection. A plan searches the [`Way::Members`] of one.
    ContainsUnplanned,
    /// It takes no key.
    IsNoCollection,
}

impl Question {
    pub fn of(self, subject: &Place, key: &Argument) -> Expr {
        let arguments = vec![Argument::Borrowed(subject.clone()), key.clone()];
        Node::Call(Call { callee: Callee::Seek(self), arguments }, Type::Bool).into()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Has | Self::Gets => "has",
            Self::IsNoCollection => "is_no_collection",
            Self::ContainsKey => "contains_key",
            Self::Contains | Self::ContainsUnplanned => "contains",
        }
    }
}

impl Way {
    pub fn key(&self) -> Option<&Argument> {
        if let Self::Index(key) | Self::Get(key) = self { Some(key) } else { None }
    }

    pub(super) fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        match self {
            Self::Index(key) => Self::Index(Rc::new(key.rewrite(with))),
            Self::Get(key) => Self::Get(Rc::new(key.rewrite(with))),
            _ => self.clone(),
        }
    }
}

impl Place {
    pub fn through(&self, way: Way) -> Self {
        Self::Through(Rc::new(self.clone()), way)
    }

    /// The key, for 0, or the value of this entry.
    pub fn side_of_entry(&self, nth: usize) -> Self {
        Self::Field(Rc::new(self.clone()), Verbatim::numbered(nth)).through(Way::Behind)
    }

    /// The map, the position of the entry and the side, if it is what `side_of_entry` gives.
    pub fn as_side_of_entry(&self) -> Option<(&Self, &Expr, bool)> {
        let Self::Through(reference, Way::Behind) = self else { return None };
        let Self::Field(entry, side) = &**reference else { return None };
        let Self::Item(entries, position) = &**entry else { return None };
        Some((entries, position, &*side.text == "1"))
    }

    /// The place that is looked up in and the key, if it is what a look-up finds.
    pub fn as_found(&self) -> Option<(&Self, &Argument)> {
        let Self::Item(slot, _) = self else { return None };
        let Self::Through(subject, way) = &**slot else { return None };
        Some((subject, way.key()?))
    }

    pub fn parent(&self) -> Option<&Self> {
        match self {
            Self::Item(parent, _) | Self::Field(parent, _) | Self::Through(parent, _) => Some(parent),
            _ => None,
        }
    }

    /// The ways that lead to it, innermost first.
    pub fn ways(&self) -> Vec<&Way> {
        let (mut ways, mut next) = (Vec::new(), Some(self));
        while let Some(place) = next {
            if let Self::Through(_, way) = place {
                ways.push(way);
            }
            next = place.parent();
        }
        ways
    }

    /// Whether it lies in what a look-up finds.
    pub fn is_looked_up(&self) -> bool {
        self.ways().iter().any(|way| way.key().is_some())
    }

    pub fn is_entries(&self) -> bool {
        matches!(self, Self::Through(_, Way::Entries(_)))
    }
}

impl Binder {
    /// The entries that it runs through from first to last, if they are there.
    pub fn entries(&self) -> Option<&Place> {
        let mut end = &self.end;
        while let Node::Guard(_, then, _) = end.node() {
            end = then;
        }
        let Node::Len(place) = end.node() else { return None };
        Some(place).filter(|place| place.is_entries() && self.start.as_int() == Some(0))
    }
}

impl Call {
    /// Whether it is a look-up or a length. A plan takes those for defined, even where the method is the user's.
    pub fn is_lookup(&self) -> bool {
        matches!(self.callee, Callee::Seek(_))
            || matches!(self.arguments.first(), Some(Argument::Value(Place::Through(_, Way::Measured))))
    }
}
