//! Which binding a name refers to.

use quote::ToTokens;
use syn::Ident;

use super::names::{Name, identifiers};
use super::reader::BodyReader;
use super::rivals::Rival;
use super::source;
use super::value::{Binding, Read, Value, Written};
use crate::model::Mapped;

impl BodyReader {
    pub fn define(&mut self, name: &Ident, value: Read<Value>) {
        self.scope.push(Binding::new(Name::of(name), value.map(|value| value.reusable())));
    }

    /// Forgets the names that `read` defines.
    pub fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let result = read(self);
        self.scope.truncate(outer);
        result
    }

    /// Where in the scope the binding is that Rust would find.
    pub fn visible(&self, name: &Name) -> Option<usize> {
        self.scope.iter().rposition(|binding| self.is_same(&binding.name, name))
    }

    fn is_same(&self, a: &Name, b: &Name) -> bool {
        let is_open = |name: &Name| self.open_context.as_ref() == Some(&name.context);
        a.spelling == b.spelling && (a.context == b.context || is_open(a) || is_open(b))
    }

    /// Where in the scope a name's binding is. One that hygiene hides will do if there is no other, but
    /// not for a name that looks like the user's constant or, with `is_called`, function.
    pub fn resolve(&self, ident: &Ident, is_called: bool) -> Option<usize> {
        let name = Name::of(ident);
        self.visible(&name).or_else(|| {
            let hidden = self.scope.iter().rposition(|binding| binding.name.spelling == name.spelling)?;
            let is_item = is_called || name.spelling.starts_with(char::is_uppercase);
            (!is_item || !self.is_hidden(hidden, &name)).then_some(hidden)
        })
    }

    fn is_hidden(&self, nth: usize, name: &Name) -> bool {
        let bound = &self.scope[nth].name;
        !self.is_same(bound, name) && !bound.is_made_up() && !name.is_made_up()
    }

    /// Resolves a name that is not called, with a warning if hygiene hides its binding.
    pub fn mention(&mut self, ident: &Ident) -> Option<usize> {
        let nth = self.resolve(ident, false)?;
        let is_state = matches!(self.scope[nth].value, Ok(Value::State(..)));
        if !is_state && self.is_hidden(nth, &Name::of(ident)) {
            let message = format!(
                "`{ident}` is taken for the `{ident}` from another macro expansion, which Rust would keep apart \
                from it; hand the name to the macro as a `$name:ident`, or write `self::{ident}` for an item"
            );
            self.note_clash(ident.span(), Rival::Known(message));
        }
        Some(nth)
    }

    pub fn written(&self, tokens: &impl ToTokens) -> Written {
        let context = |ident| Some(self.scope[self.resolve(ident, false)?].name.context.clone());
        Written { text: source::text(tokens), contexts: identifiers(tokens).mapped(context) }
    }
}
