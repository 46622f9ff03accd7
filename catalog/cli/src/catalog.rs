//! The table of constraints, generated from the catalog's declarations.

use std::collections::HashMap;

pub use arcwright::__private::Job;
use arcwright::{Declaration, Failure, Int, Scratch};
pub use arcwright_catalog as declarations;
pub use arcwright_catalog::argument::{Argument, Shape};
use bumpalo::Bump;

use crate::data::{Cursor, Data};
use crate::error::unknown;

type Apply = for<'a> fn(&mut Cursor<'a>, Job<'_>, &mut Scratch<'_>) -> Option<Result<(), Failure>>;

/// One constraint, for one type of integer.
#[derive(Clone, Copy)]
pub struct Entry {
    /// What the constraint says about itself.
    pub declaration: Declaration,
    /// The shape of each argument.
    pub shapes: &'static [Shape],
    apply: Apply,
}

/// The [`Entry`] of a catalog constraint for a type of integer: `entry!(alldifferent, u8)`.
#[macro_export]
macro_rules! entry {
    ($name:ident, $int:ty) => {
        $crate::Entry::new(
            $crate::catalog::declarations::$name::DECLARATION,
            $crate::catalog::declarations::$name::__apply_as::<$int>,
            |source, job, scratch| {
                let arguments = $crate::catalog::Argument::read(source)?;
                Some($crate::catalog::declarations::$name::__apply_as::<$int>(arguments, job, scratch))
            },
        )
    };
}

/// Every constraint, in alphabetical order. Each `T` compiles the whole catalog once more.
pub fn entries<T: Int + for<'a> Argument<'a>>() -> Vec<Entry> {
    macro_rules! table {
        ($($name:ident,)*) => { vec![$(entry!($name, T)),*] };
    }
    arcwright_catalog::__with_constraints!(table)
}

impl Entry {
    /// For [`entry!`]. The second argument only lends its type.
    pub fn new<'a, A: Argument<'a>, R>(
        declaration: Declaration,
        _signature: impl FnOnce(A, Job<'a>, &'a mut Scratch<'a>) -> R,
        apply: Apply,
    ) -> Self {
        let shapes = if let Shape::Arguments(shapes) = A::SHAPE { shapes } else { &[] };
        Self { declaration, shapes, apply }
    }

    /// The constraint's name.
    pub fn name(&self) -> &'static str {
        self.declaration.name()
    }

    /// The names of the arguments that `eval` computes.
    pub fn results(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        self.declaration.parameters().filter(|parameter| parameter.is_out()).map(|parameter| parameter.name())
    }

    /// Builds the arguments in `arena` and runs `job`. Gives `None` if an integer does not fit its type.
    pub fn apply(
        &self,
        data: &Data,
        arena: &Bump,
        job: Job<'_>,
        scratch: &mut Scratch<'_>,
    ) -> Option<Result<(), Failure>> {
        (self.apply)(&mut Cursor::new(data, arena), job, scratch)
    }
}

/// Constraints by name.
pub struct Catalog {
    entries: Vec<Entry>,
    positions: HashMap<String, usize>,
}

impl Catalog {
    /// Indexes `entries` by name and by synonym. A name wins over another constraint's synonym.
    pub fn new(entries: Vec<Entry>) -> Self {
        let mut positions = HashMap::new();
        for (position, entry) in entries.iter().enumerate() {
            positions.insert(entry.name().to_lowercase(), position);
            for synonym in entry.declaration.synonyms() {
                positions.entry(synonym.to_lowercase()).or_insert(position);
            }
        }
        Self { entries, positions }
    }

    /// The constraints, in the order given.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The constraint of this name or synonym, in any letter case.
    pub fn get(&self, name: &str) -> Option<&Entry> {
        let position = self.positions.get(name).or_else(|| self.positions.get(&name.trim().to_lowercase()));
        position.map(|&position| &self.entries[position])
    }

    /// Like [`get`](Self::get), or else a message with the nearest name.
    pub fn find(&self, name: &str) -> Result<&Entry, String> {
        self.get(name).ok_or_else(|| {
            let synonyms = self.entries.iter().flat_map(|entry| entry.declaration.synonyms()).copied();
            unknown("constraint", name, self.entries.iter().map(Entry::name).chain(synonyms))
        })
    }
}
