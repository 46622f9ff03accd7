//! Places in words.

use super::draft::Span;
use super::forms::{is_of_positions, plain};
use super::phrases::{Binding, Phrases, Subject, spelled};
use super::template::if_shown;
use crate::model::{
    Argument, Binder, Entries, Expr, Fault, Gather, Linear, Mapped, Node, Open, Place, PushAll, Query, Table,
    Type, Way,
};

impl Phrases<'_> {
    pub fn place(&mut self, place: &Place) -> String {
        if let Some(subject) =
            self.subject.as_mut().filter(|subject| subject.item == *place && subject.start.is_none())
        {
            subject.is_named = true;
            return Subject::NAME.into();
        }
        if let Some((subject, key)) = place.as_found() {
            return format!("{}[{}]", self.place(subject), self.key(key));
        }
        if let Some((entries, position, is_value)) = place.as_side_of_entry() {
            return self.entry(entries, position, is_value);
        }
        match place {
            Place::Through(parent, Way::Getter(name)) => self.attribute(parent, &format!("{}()", name.text)),
            Place::Through(parent, _) => self.place(parent),
            Place::Param(_) => format!("{{p{}}}", place.pattern(self.trail.params)),
            Place::Constant(path) => spelled(&path.text),
            Place::Held(_) => place.path(self.trail.params),
            Place::Field(parent, name) if matches!(&*name.text, "" | "unwrap()") => self.place(parent),
            Place::Field(parent, name) => self.attribute(parent, name.text.trim_start_matches("r#")),
            Place::Item(parent, position) => self.item(parent, position),
        }
    }

    /// A key or a value of a map, or a member of a set.
    fn entry(&mut self, entries: &Place, position: &Expr, is_value: bool) -> String {
        self.miss(position);
        let name = self.place(entries);
        let is_map = matches!(entries, Place::Through(_, Way::Entries(Entries::Pairs)));
        let vague = format!(
            "{} of {name}",
            if !is_map {
                "a member"
            } else if is_value {
                "a value"
            } else {
                "a key"
            }
        );
        let is_current =
            self.trail.witnesses.iter().any(|over| over.var.expr() == *position) && self.is_bound(position);
        let key =
            Open::Key.of(&[&Argument::Value(entries.item(position.clone()).side_of_entry(0))], Type::Int);
        match (is_map && is_value && is_current).then(|| self.draft.figure(&key)).flatten() {
            Some(key) => format!("{name}[{}]", if_shown(&key, "_")),
            None => vague,
        }
    }

    fn attribute(&mut self, parent: &Place, name: &str) -> String {
        let is_own = self.subject.as_ref().is_some_and(|subject| subject.item == *parent);
        match is_own && !name.starts_with(|first: char| first.is_ascii_digit()) {
            true => name.to_owned(),
            false => format!("{}.{name}", self.place(parent)),
        }
    }

    /// A position as counted from the start of the chunk that the words are about.
    pub fn in_chunk(&self, collection: &Place, position: &Expr) -> Option<Expr> {
        let start = self.subject.as_ref().filter(|subject| subject.item == *collection)?.start.as_ref()?;
        Some(Linear::difference(position, start).expr())
    }

    /// Notes the loops without a letter that a position depends on.
    fn miss(&mut self, position: &Expr) {
        self.missed.push_all(self.unlettered.iter().copied().filter(|&var| position.mentions(var)));
    }

    fn item(&mut self, parent: &Place, position: &Expr) -> String {
        if let Some(nth) = self.in_chunk(parent, position).and_then(|nth| nth.as_int()) {
            return format!("{}[{nth}]", Subject::NAME);
        }
        let is_there = self.is_there(parent, position);
        if is_there
            && parent.steps().is_empty()
            && let Some(slot) = self.draft.item(parent, Span::of(position))
        {
            return format!("{{i{slot}}}");
        }
        // In the rows of a loop, a position claims nothing of any one row.
        let is_general = !self.is_bound(&parent.len());
        let is_last = *position == parent.len().offset(-1);
        let parent = self.place(parent);
        let inside = match position.node() {
            _ if is_last && !is_there => return format!("{parent}.last()"),
            Node::Int(position) if is_there || is_general => Some(position.to_string()),
            // Brackets would say that the item is there.
            Node::Int(position) => return format!("{parent}.at({})", position.saturating_add(1)),
            _ if is_there || is_general && self.is_bound(position) && is_of_positions(position) => {
                self.draft.figure(position)
            }
            _ => (!position.has_loop()).then(|| self.phrase(position)).flatten(),
        };
        if inside.is_none() {
            self.miss(position);
        }
        format!("{parent}[{}]", inside.as_deref().unwrap_or("_"))
    }

    /// Whether a run can tell the position, and there is such an item. A loop may have read nothing, so what stands
    /// in one needs a proof.
    pub fn is_there(&self, collection: &Place, position: &Expr) -> bool {
        let facts = &self.trail.facts;
        let is_witness = |over: &Binder| {
            over.var.expr() == *position && over.of.as_ref().is_some_and(|of| plain(of) == plain(collection))
        };
        let is_proved = || {
            is_listed(position)
                || self.trail.witnesses.iter().any(is_witness)
                || facts.at_most(&Expr::int(0), position)
                    && facts.at_most(&position.offset(1), &collection.len())
        };
        self.is_bound(position)
            && match self.is_guarded {
                true => (is_of_positions(position) || is_listed(position)) && is_proved(),
                false => self.loops.is_empty() || is_proved(),
            }
    }

    /// Consecutive items of a collection, which may be none.
    pub fn window(&mut self, collection: &Place, span: Span) -> Option<String> {
        if let Place::Param(_) = collection {
            return self.draft.item(collection, span).map(|slot| format!("{{v{slot}}}"));
        }
        let row = self.place(collection);
        self.draft.positions(span).map(|slot| format!("{row}[{{g{slot}}}]"))
    }

    fn key(&mut self, key: &Argument) -> String {
        match key {
            Argument::Lent(inner) => self.key(inner),
            Argument::Tuple(parts) | Argument::Array(parts) => self.arguments(parts),
            _ => self.argument(key),
        }
    }

    pub fn arguments(&mut self, arguments: &[Argument]) -> String {
        arguments.iter().map(|argument| self.argument(argument)).gather().join(", ")
    }

    pub fn argument(&mut self, argument: &Argument) -> String {
        match argument {
            Argument::Value(place) | Argument::Borrowed(place) => self.place(place),
            Argument::Part(place, start, end) if start.as_int() == Some(0) && *end == place.len() => {
                self.place(place)
            }
            Argument::Lent(inner) => self.argument(inner),
            Argument::Tuple(parts) => format!("({})", self.arguments(parts)),
            _ => {
                let value = argument.as_written();
                let words = self.attempt(&|phrases| phrases.phrase(&value).filter(|words| words.len() <= 48));
                words.unwrap_or_else(|| "..".into())
            }
        }
    }

    pub fn guarded(&mut self, choice: &Expr) -> Option<(String, Binding)> {
        // The run has come through this guard, or it would have ended with a fault.
        if let Node::Guard(_, taken, missing) = choice.node()
            && matches!(missing.node(), Node::Undefined(fault, _) if *fault != Fault::Unreached)
            && self.is_reached()
            && self.is_bound(choice)
            && !taken.has_loop()
        {
            return self.bound(taken);
        }
        let branches = branches(choice);
        let is_there = |leaf: &Expr| {
            let inside = Self { is_guarded: true, ..self.clone() };
            matches!(leaf.node(), Node::Read(place, _) if place.steps().iter().all(|(of, at)| inside.is_there(of, at)))
        };
        if !matches!(branches.as_slice(), [(_, only)] if is_there(only))
            && let Some(taken) = self.attempt(&|phrases| phrases.taken(choice, &branches))
        {
            return Some((taken, Binding::Atom));
        }
        let was_guarded = std::mem::replace(&mut self.is_guarded, true);
        let words = match branches.as_slice() {
            [(_, only)] => self.bound(only),
            [(test, then), (_, otherwise)] => {
                self.choice(test, then, otherwise).map(|words| (words, Binding::Atom))
            }
            _ => None,
        };
        self.is_guarded = was_guarded;
        words
    }

    /// A choice among reads of one attribute becomes one hole, of which a failure holds the item that was taken.
    fn taken(&mut self, choice: &Expr, branches: &[(Expr, Expr)]) -> Option<String> {
        // Where the run did not come, there may be no item to take.
        if !self.is_known(choice) || !self.is_reached() && !self.trail.facts.is_total(choice) {
            return None;
        }
        let (params, mut slots, mut attribute) = (self.trail.params, String::new(), None);
        for (when, leaf) in branches {
            let Node::Read(place, _) = leaf.node() else { return None };
            let [(collection, position)] = place.steps()[..] else { return None };
            let [start, end] =
                [position.clone(), position.offset(1)].mapped(|end| when.guard(&end, &Expr::int(0)));
            let own = place.path(params).split_off(collection.path(params).len()).replace(".unwrap()", "");
            if *attribute.get_or_insert(own.clone()) != own {
                return None;
            }
            slots += &self.draft.item(collection, Span::Between(start, end))?.to_string();
        }
        Some(format!("{{i{slots}}}{}", attribute?))
    }
}

/// Whether it is a position that a table has for the witnesses. Every group has a first member.
fn is_listed(position: &Expr) -> bool {
    let Node::Entry(table, query, row) = position.node() else { return false };
    let is_first = |at: &Expr| {
        at.as_int() == Some(0) && *query == Query::Member(0) && matches!(**table, Table::Groups { .. })
    };
    let is_witness = |at: &Expr| matches!(at.node(), Node::Var(_));
    matches!(query, Query::Member(_) | Query::Position(_))
        && row.iter().enumerate().all(|(nth, at)| is_witness(at) || nth == 1 && is_first(at))
}

/// What a tree of guards may give, each with the condition under which it does.
fn branches(expr: &Expr) -> Vec<(Expr, Expr)> {
    let under = |test: Expr, branch: &Expr| {
        let joined = move |when: Expr| {
            if when.is_true() { test.clone() } else { test.guard(&when, &Expr::bool(false)) }
        };
        branches(branch).into_iter().map(move |(when, leaf)| (joined(when), leaf))
    };
    match expr.node() {
        Node::Guard(test, then, otherwise) => {
            under(test.clone(), then).chain(under(test.not(), otherwise)).gather()
        }
        Node::Undefined(..) => Vec::new(),
        _ => vec![(Expr::bool(true), expr.clone())],
    }
}
