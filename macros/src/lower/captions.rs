//! The texts of clauses and wordings, as the runtime's `report` reads them.

use super::code::Code;
use crate::model::{ClauseId, Description, Gather};
use crate::plan::Wording;

/// A mark, and fields with a NUL between them.
#[derive(Clone)]
pub struct Caption(String);

impl Caption {
    fn new(mark: char, fields: &[&str]) -> Self {
        let escaped = |field: &&str| field.replace('\0', "\\0").replace('\x01', "\\x01");
        Self(format!("{mark}{}", fields.iter().map(escaped).gather().join("\0")))
    }

    /// What stands for a clause where the constraint fails as a whole.
    pub fn of_constraint(description: &Description) -> Self {
        Self::new('e', &[&description.name, &description.name])
    }

    pub fn of_clause(description: &Description, form: usize, id: ClauseId) -> Self {
        let clause = description.clause(form, id);
        let fields = [&description.name, &clause.source].into_iter().chain(&clause.message);
        let mark = if matches!(id, ClauseId::Require(_)) { 'r' } else { 'e' };
        Self::new(mark, &fields.map(String::as_str).gather())
    }

    pub fn of_wording(Wording { compares, items, template, names }: &Wording) -> Self {
        Self::new(if *compares { '=' } else { ' ' }, &[template, &items.join(" "), &names.join(" ")])
    }

    /// The words for a fault, with holes for its figures.
    pub fn of_fault(template: &str) -> Code {
        Code::Text(Self::new(' ', &[template]).0)
    }

    /// One for a clause and its only wording.
    pub fn with(&self, wording: &Wording) -> Self {
        Self(format!("{}\x01{}", self.0, Self::of_wording(wording).0))
    }

    pub fn code(&self) -> Code {
        Code::Text(self.0.clone()).borrowed()
    }
}
