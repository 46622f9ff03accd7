//! Where the user wrote something, for the compiler's errors about the code that is made of it.

use proc_macro2::Span;

use super::{Param, Place};

/// All sites are equal, since they make no difference to what code does.
#[derive(Clone, Copy, Debug)]
pub struct Site(pub Span);

impl PartialEq for Site {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Place {
    /// For an argument or an item of one, which has no name of its own: the argument, and how deep in it this lies.
    fn as_nameless(&self) -> Option<(usize, usize)> {
        match self {
            Self::Param(nth) => Some((*nth, 0)),
            Self::Item(parent, _) => parent.as_nameless().map(|(nth, depth)| (nth, depth + 1)),
            _ => None,
        }
    }

    pub fn note_use(&self, params: &mut [Param], span: &dyn Fn() -> Span) {
        let Some((nth, depth)) = self.as_nameless() else { return };
        let (uses, span) = (&mut params[nth].uses, span());
        match uses.iter_mut().find(|(known, _)| *known == depth) {
            // A closure is read each time that it is applied.
            Some((_, only)) => *only = only.filter(|site| format!("{:?}", site.0) == format!("{span:?}")),
            None => uses.push((depth, Some(Site(span)))),
        }
    }

    /// Where a place without a name is used, if that is in one spot.
    pub fn only_use(&self, params: &[Param]) -> Option<Site> {
        let (nth, depth) = self.as_nameless()?;
        params[nth].uses.iter().find(|(known, _)| *known == depth)?.1
    }
}
