//! What the signature and the rest of the body tell of a place whose shape is unknown.

use syn::Type;

use super::header::Header;
use crate::model::{Argument, Entries, Mapped, Place, Way};

/// A type that the signature names as the standard library does. It may still be the user's own.
#[derive(Clone, Copy, PartialEq)]
pub enum Named {
    List,
    Map,
    Set,
}

/// What a value of unknown type may be, if it is measured or searched.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Searched {
    #[default]
    Collections,
    /// The same, but what is read must compile for any type, since another reading then applies.
    PresumedCollections,
    /// Also a map, a set, a string, a range, or a type with a method of that name.
    Anything,
}

#[derive(Clone, Default)]
pub struct Usage {
    pub searched: Searched,
    pub witnesses: Vec<Argument>,
    types: Vec<Type>,
    /// Each by its route. Those that are gone through by position must be collections.
    walked: Vec<String>,
    /// Those whose length ends a range.
    sized: Vec<String>,
    /// Those of which it was asked whether they are either.
    asked: Vec<(String, [bool; 2])>,
}

impl Usage {
    pub fn new(header: &Header, searched: Searched) -> Self {
        Self { searched, types: header.arguments.mapped(|argument| argument.ty.clone()), ..Self::default() }
    }

    pub fn note_walked(&mut self, place: &Place) {
        if !matches!(place, Place::Through(_, way) if !matches!(way, Way::Behind | Way::Getter(_))) {
            self.walked.push(route(place));
        }
    }

    pub fn note_sized(&mut self, place: &Place) {
        self.sized.push(route(place));
    }

    /// The place as a collection, if it is known to have positions.
    pub fn with_positions(&mut self, place: &Place) -> Option<Place> {
        if self.searched == Searched::Collections
            && !matches!(self.named(place), Some(Named::Map | Named::Set))
        {
            return Some(place.clone());
        }
        let route = route(place);
        let known @ [is_walked, is_sized] = self.knows(&route);
        self.asked.push((route, known));
        match self.named(place) {
            Some(Named::Map | Named::Set) => None,
            _ if is_walked => Some(place.clone()),
            named => (is_sized || named.is_some()).then(|| place.through(Way::Indices)),
        }
    }

    pub fn note_searched(&mut self, place: &Place) {
        let witness = Argument::Value(place.through(Way::Witness)).sample();
        if !self.witnesses.contains(&witness) {
            self.witnesses.push(witness);
        }
    }

    pub fn is_unsure(&self) -> bool {
        self.searched == Searched::Anything && self.asked.iter().any(|(_, [is_walked, _])| !is_walked)
    }

    fn knows(&self, route: &String) -> [bool; 2] {
        [self.walked.contains(route), self.sized.contains(route)]
    }

    /// What to read the body again with, if something was asked before the body showed it.
    pub fn in_hindsight(&self) -> Option<Self> {
        let is_stale = self.asked.iter().any(|(route, known)| self.knows(route) != *known);
        is_stale.then(|| Self { asked: Vec::new(), witnesses: Vec::new(), ..self.clone() })
    }

    pub fn named(&self, place: &Place) -> Option<Named> {
        container(self.declared(place)?).map(|(named, _)| named)
    }

    /// Whether the signature shows a `Vec` or the like, which a call takes as it is.
    pub fn is_owned_list(&self, place: &Place) -> bool {
        self.named(place) == Some(Named::List)
    }

    fn declared(&self, place: &Place) -> Option<&Type> {
        if let Some((entries, _, is_value)) = place.as_side_of_entry() {
            let (_, parts) = container(self.declared(entries)?)?;
            return if is_value { parts.last() } else { parts.first() }.copied();
        }
        let ty = match place {
            Place::Param(nth) => &self.types[*nth],
            Place::Through(_, Way::Getter(_) | Way::Entries(Entries::Characters)) => return None,
            Place::Through(parent, _) => self.declared(parent)?,
            Place::Item(parent, _) => match peeled(self.declared(parent)?) {
                Type::Slice(syn::TypeSlice { elem, .. }) | Type::Array(syn::TypeArray { elem, .. }) => elem,
                other => *container(other)?.1.last()?,
            },
            _ => return None,
        };
        Some(ty)
    }
}

/// The same text for the same place in every item.
fn route(place: &Place) -> String {
    match place {
        Place::Param(nth) => nth.to_string(),
        Place::Constant(path) => path.text.to_string(),
        Place::Held(_) => String::new(),
        Place::Item(parent, _) => route(parent) + "[]",
        Place::Field(parent, name) => format!("{}.{}", route(parent), name.text),
        Place::Through(parent, Way::Getter(name)) => format!("{}.{}()", route(parent), name.text),
        Place::Through(parent, _) => route(parent),
    }
}

fn peeled(ty: &Type) -> &Type {
    match ty {
        Type::Reference(syn::TypeReference { elem, .. })
        | Type::Group(syn::TypeGroup { elem, .. })
        | Type::Paren(syn::TypeParen { elem, .. }) => peeled(elem),
        _ => ty,
    }
}

/// The kind of container, and the types of its keys, if any, and of its items.
fn container(ty: &Type) -> Option<(Named, Vec<&Type>)> {
    let (name, mut parts) = super::header::generic(peeled(ty))?;
    let (named, count) = match (name.as_str(), parts.as_slice()) {
        ("Vec" | "VecDeque", [_]) => (Named::List, 1),
        ("Box" | "Rc" | "Arc", [Type::Slice(slice)]) => return Some((Named::List, vec![&slice.elem])),
        (_, [_, _, ..]) if name.ends_with("HashMap") || name == "BTreeMap" || name == "IndexMap" => {
            (Named::Map, 2)
        }
        (_, [_, ..]) if name.ends_with("HashSet") || name == "BTreeSet" || name == "IndexSet" => {
            (Named::Set, 1)
        }
        _ => return None,
    };
    parts.truncate(count);
    Some((named, parts))
}
