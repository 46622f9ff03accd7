//! The texts of clauses and wordings, as the runtime's `report` reads them.

use super::code::Code;
use crate::model::{ClauseId, Description, Gather, Mapped, Message, Param};
use crate::plan::Wording;

/// A mark, and fields with a NUL between them.
#[derive(Clone, Default)]
pub struct Caption(String);

impl Caption {
    fn new(mark: char, fields: &[&str]) -> Self {
        let escaped = |field: &&str| field.replace('\0', "\\0").replace('\x01', "\\x01");
        Self(format!("{mark}{}", fields.mapped(escaped).join("\0")))
    }

    /// What stands for a clause where the constraint fails as a whole.
    pub fn of_constraint(description: &Description) -> Self {
        Self::new('e', &[&description.name, &description.name])
    }

    pub fn of_clause(description: &Description, form: usize, id: ClauseId) -> Self {
        let clause = description.clause(form, id);
        let message = clause.demand.as_ref().and_then(|demand| demand.message.as_ref());
        let template = message.map(|message| template(message, &description.params));
        let fields = [&description.name, &clause.source].into_iter().chain(&clause.message);
        let fields = fields.map(|field| field.replace('\x02', "\\x02")).chain(template).gather();
        let mark = if matches!(id, ClauseId::Require(_)) { 'r' } else { 'e' };
        Self::new(mark, &fields.mapped(String::as_str))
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

/// A message with U+0002 around each hole. A hole has its value as it is written, and after U+0003 its place.
fn template(Message { pieces, holes }: &Message, params: &[Param]) -> String {
    let plain = |text: &str| text.replace('\x02', "\\x02").replace('\x03', "\\x03");
    let holes = holes.iter().map(|hole| {
        let place = hole.value.place().filter(|place| place.has_pattern());
        format!(
            "\x02{}\x03{}\x02",
            plain(&hole.source),
            place.map_or("-".into(), |place| place.pattern(params))
        )
    });
    pieces.iter().zip(holes.chain([String::new()])).map(|(piece, hole)| plain(piece) + &hole).collect()
}
