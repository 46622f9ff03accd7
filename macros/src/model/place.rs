//! Places in the arguments.

use std::rc::Rc;

use super::{Argument, Binder, Entries, Expr, Node, Param, Shape, Type, Var, Verbatim, Way};

/// Where data is. Every position in it is in range wherever its variables are, or stands in a `Guard`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Param(usize),
    /// A path, such as a constant or `T::MAX`, or a literal.
    Constant(Verbatim),
    /// In a plan: an item that a vector kernel has at hand.
    Held(Var),
    Item(Rc<Place>, Expr),
    Field(Rc<Place>, Verbatim),
    Through(Rc<Place>, Way),
}

impl Place {
    pub fn item(&self, position: Expr) -> Self {
        Self::Item(Rc::new(self.clone()), position)
    }

    pub fn len(&self) -> Expr {
        Node::Len(self.clone()).into()
    }

    pub fn read(&self, ty: Type) -> Expr {
        Node::Read(self.clone(), ty).into()
    }

    /// The argument that it lies in.
    pub fn param(&self) -> Option<usize> {
        match self {
            Self::Param(nth) => Some(*nth),
            Self::Constant(_) | Self::Held(_) => None,
            Self::Item(parent, _) | Self::Field(parent, _) | Self::Through(parent, _) => parent.param(),
        }
    }

    /// Whether only items and attributes lead to it.
    pub fn is_plain(&self) -> bool {
        !self.is_in_payload() && self.ways().is_empty()
    }

    /// As much of its type as the signature shows.
    pub fn shape(&self, params: &[Param]) -> Shape {
        match self {
            Self::Param(nth) => params[*nth].shape.clone(),
            Self::Item(parent, _) => match parent.shape(params) {
                Shape::Slice(item) => *item,
                _ => Shape::Unknown,
            },
            _ => Shape::Unknown,
        }
    }

    /// The same place in every item: loops over the collections on the way, and the place at their positions.
    pub fn everywhere(&self) -> (Vec<Binder>, Self) {
        if let Some((subject, _)) = self.as_found() {
            let like = Argument::Value(self.clone()).sample();
            return subject
                .through(Way::Entries(Entries::Like(like.into())))
                .item(Expr::int(0))
                .side_of_entry(1)
                .everywhere();
        }
        match self {
            Self::Through(parent, way) => {
                let (loops, parent) = parent.everywhere();
                (loops, parent.through(way.clone()))
            }
            Self::Param(_) | Self::Constant(_) | Self::Held(_) => (Vec::new(), self.clone()),
            Self::Field(parent, name) => {
                let (loops, parent) = parent.everywhere();
                (loops, Self::Field(Rc::new(parent), name.clone()))
            }
            Self::Item(parent, _) => {
                let (mut loops, parent) = parent.everywhere();
                loops.push(Binder { end: parent.where_present(parent.len()), ..Binder::all_of(&parent) });
                let item = parent.item(loops[loops.len() - 1].var.expr());
                (loops, item)
            }
        }
    }

    /// The collections on the way to it, outermost first, each with the position taken in it.
    pub fn steps(&self) -> Vec<(&Place, &Expr)> {
        match self {
            Self::Param(_) | Self::Constant(_) | Self::Held(_) => Vec::new(),
            Self::Field(parent, _) | Self::Through(parent, _) => parent.steps(),
            Self::Item(parent, position) => [parent.steps(), vec![(parent, position)]].concat(),
        }
    }

    /// The attributes that follow its last position, as in `origin` for `tasks[i].origin`.
    pub fn attribute(&self) -> Option<String> {
        let Self::Field(parent, name) = self else { return None };
        if name.text.is_empty() {
            return parent.attribute();
        }
        let name = name.text.trim_start_matches("r#");
        Some(parent.attribute().map_or(name.to_owned(), |outer| format!("{outer}.{name}")))
    }

    /// Whether attributes and positions lead to it from an argument, and no key.
    pub fn has_pattern(&self) -> bool {
        match self {
            Self::Item(parent, _) | Self::Field(parent, _) => parent.has_pattern(),
            _ => matches!(self, Self::Param(_)),
        }
    }

    /// The number of its argument, and its path with empty brackets, as in `0tasks[].origin`.
    pub fn pattern(&self, params: &[Param]) -> String {
        match self {
            Self::Param(nth) => format!("{nth}{}", params[*nth].name),
            Self::Item(parent, _) => format!("{}[]", parent.pattern(params)),
            Self::Field(parent, name) if name.text.is_empty() || name.payload.is_some() => {
                parent.pattern(params)
            }
            Self::Field(parent, name) => {
                format!("{}.{}", parent.pattern(params), name.text.trim_start_matches("r#"))
            }
            _ => self.path(params),
        }
    }

    /// Its path with the positions left out, as in `tasks.origin`.
    pub fn path(&self, params: &[Param]) -> String {
        if let Some((entries, ..)) = self.as_side_of_entry() {
            return entries.path(params);
        }
        match self {
            Self::Param(nth) => params[*nth].name.clone(),
            Self::Constant(path) => path.text.replace(' ', ""),
            Self::Held(_) => "item".into(),
            Self::Through(parent, Way::Getter(name)) => format!("{}.{}()", parent.path(params), name.text),
            Self::Item(parent, _) | Self::Through(parent, _) => parent.path(params),
            Self::Field(parent, name) if name.text.is_empty() => parent.path(params),
            Self::Field(parent, name) => {
                format!("{}.{}", parent.path(params), name.text.trim_start_matches("r#"))
            }
        }
    }
}
