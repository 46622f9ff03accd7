//! The names of places, for people.

use super::{Param, Place};

impl Place {
    /// The attributes that follow its last position, as in `origin` for `tasks[i].origin`.
    pub fn attribute(&self) -> Option<String> {
        let Self::Field(parent, name) = self else { return None };
        let name = name.text.trim_start_matches("r#");
        Some(parent.attribute().map_or(name.to_owned(), |outer| format!("{outer}.{name}")))
    }

    /// Its path with the positions left out, as in `tasks.origin`.
    pub fn path(&self, params: &[Param]) -> String {
        match self {
            Self::Param(nth) => params[*nth].name.clone(),
            Self::Constant(path) => path.text.replace(' ', ""),
            Self::Item(parent, _) => parent.path(params),
            Self::Field(parent, name) => {
                format!("{}.{}", parent.path(params), name.text.trim_start_matches("r#"))
            }
        }
    }
}
