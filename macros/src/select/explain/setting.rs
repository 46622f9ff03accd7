//! What surrounds the core of a sentence: where it applies, and why.

use super::characteristics::{Kind, key_of};
use super::draft::{Note, Span};
use super::forms::{is_lookup, is_of_positions};
use super::phrases::Phrases;
use super::sides::{place_of, sides_of};
use super::template::{either, framed, if_shown, length, series};
use super::trail::groups_of;
use crate::analysis::guard_of_row;
use crate::model::{
    Arcs, Binder, Call, Callee, Expr, Fold, Gather, Graph, Mapped, Node, Place, PushAll, Query, Question,
    Relation, Table, Type,
};
use crate::plan::Term;

/// Grounds are left out once they are longer than this.
const LONGEST_GROUNDS: usize = 120;

impl Phrases<'_> {
    /// `text` after the groups and the items that it does not name, and before its grounds.
    pub fn note(
        mut self,
        text: &str,
        subject: &Expr,
        grounds: &[Expr],
        vertices: Vec<(Place, Term)>,
    ) -> Note {
        let trail = self.trail;
        let named = format!("{text}{}", framed(", since ", &self.grounds(grounds), ""));
        let groups = trail.witnesses.iter().filter_map(|over| self.group(over, &named)).gather();
        let mut places = Vec::new();
        for (of, position) in trail.witnesses.iter().flat_map(|over| items_at(over, subject)) {
            let is_new = self.is_known(&position) && !self.draft.has_window(&of, &position);
            let slot = is_new.then(|| self.draft.item(&of, Span::of(&position))).flatten();
            places.push_all(slot.map(|slot| format!("{{i{slot}}}")).filter(|item| !named.contains(item)));
        }
        let (groups, places) =
            (framed("in ", &series(&groups, "and"), ", "), framed("at ", &series(&places, "and"), ", "));
        self.draft.finish(trail.params, format!("{groups}{places}{named}"), vertices)
    }

    fn grounds(&mut self, grounds: &[Expr]) -> String {
        let (shared, others) =
            self.shared_by_two(&grounds.iter().filter(|ground| tells(ground)).cloned().gather());
        let mut words = shared.iter().map(|(items, shared)| self.both_have(items, shared)).gather();
        for ground in others {
            let room = LONGEST_GROUNDS.saturating_sub(words.iter().map(|words| length(words)).sum());
            // An aggregate that takes many words would hide the one that fails.
            let room = if ground.has_loop() { room.min(LONGEST_GROUNDS / 2) } else { room };
            let fact = |phrases: &mut Self| phrases.fact(&ground).filter(|fact| length(fact) <= room);
            words.push_all(self.attempt(&fact));
        }
        series(&words, "and")
    }

    /// The attributes that the conditions equate between one pair of items, and the other conditions.
    pub fn shared_by_two(&mut self, conditions: &[Expr]) -> (Option<([Place; 2], String)>, Vec<Expr>) {
        let (mut pair, mut shared, mut others) = (None::<[Place; 2]>, Vec::new(), Vec::new());
        for condition in conditions {
            let mut trial = self.clone();
            let is_pair = |items: &[Place; 2]| {
                pair.as_ref().is_none_or(|pair| pair.iter().all(|it| items.contains(it)))
            };
            match trial.shared(condition).filter(|(items, _)| is_pair(items)) {
                Some((items, words)) => {
                    pair.get_or_insert(items);
                    shared.push(words);
                    self.draft = trial.draft;
                }
                None => others.push(condition.clone()),
            }
        }
        (pair.map(|pair| (pair, series(&shared, "and"))), others)
    }

    pub fn both_have(&mut self, [first, second]: &[Place; 2], shared: &str) -> String {
        let (first, second) =
            if self.trail.is_later(first, second) { (second, first) } else { (first, second) };
        format!("{} and {} both have {shared}", self.place(first), self.place(second))
    }

    /// The group that a witness stands for, as in `the group of shifts[3] (nurse 7)`, unless `text` names it.
    fn group(&mut self, witness: &Binder, text: &str) -> Option<String> {
        let (table, row) = (groups_of(witness)?, witness.var.expr());
        if let Some(run) = self.run(table, &row) {
            return (!text.contains(&run)).then(|| format!("the run {run}"));
        }
        let first = |side: usize| Expr::entry(table, Query::Member(side), vec![row.clone(), Expr::int(0)]);
        let named = match &**table {
            Table::Groups { over, keys } => {
                self.attempt(&|phrases| phrases.by_first_member(over, keys, &first(0)))
            }
            Table::Components(graph) if graph.sides.len() == 1 => {
                self.attempt(&|phrases| phrases.component(graph, &first(0)))
            }
            Table::Components(graph) => {
                let slots = graph.sides.iter().enumerate().filter_map(|(side, vertices)| {
                    let size = Expr::entry(table, Query::Members(side), vec![row.clone()]);
                    let exists = size.compare(Relation::Gt, &Expr::int(0));
                    let [start, end] =
                        [0, 1].mapped(|by| exists.select(&first(side).offset(by), &Expr::int(0)));
                    self.draft
                        .item(vertices.argument()?, Span::Between(start, end))
                        .map(|slot| slot.to_string())
                });
                let slots: String = slots.collect();
                (!slots.is_empty())
                    .then(|| either(&format!("+{slots}"), &format!("the group of {{i{slots}}}"), "one group"))
            }
            _ => None,
        };
        Some(named.unwrap_or("one group".into()))
    }

    fn component(&mut self, graph: &Graph, first: &Expr) -> Option<String> {
        let read = |arcs: &Arcs| {
            let places = unguarded_places(&arcs.condition.unranked());
            let (of, position) = places
                .iter()
                .flat_map(Place::steps)
                .find(|(_, at)| at.mentions(arcs.a) && !at.mentions(arcs.b))?;
            Some(of.item(position.substitute(arcs.a, first)))
        };
        let own = graph.sides[0].of.as_ref().map(|of| of.item(first.clone()));
        let item =
            own.or_else(|| graph.arcs.iter().find_map(read)).filter(|item| self.is_known(&item.len()))?;
        let item = self.place(&item);
        Some(match (Kind::of(graph), key_of(graph)) {
            (Kind::Runs(_), _) => format!("the run through {item}"),
            (Kind::Alike, Some(key)) => {
                format!("the group of {item}{}", self.keys(&[key.substitute(graph.arcs[0].a, first)]))
            }
            _ => format!("the group of {item}"),
        })
    }

    fn by_first_member(&mut self, over: &Binder, keys: &[Expr], first: &Expr) -> Option<String> {
        let at_first = |expr: &Expr| expr.substitute(over.var, first);
        let (of, position) = match &over.of {
            Some(of) => (of.clone(), over.var.expr()),
            None => items_at(over, &Expr::covering(over, &keys.iter().map(Expr::unranked).gather()))
                .into_iter()
                .next()?,
        };
        let item = Some(of.item(at_first(&position))).filter(|item| self.is_known(&item.len()))?;
        Some(format!("the group of {}{}", self.place(&item), self.keys(&keys.iter().map(at_first).gather())))
    }

    /// As in ` (nurse 7, day 2)`.
    fn keys(&mut self, keys: &[Expr]) -> String {
        let parts = keys.iter().filter_map(|key| {
            let (name, figure) = (self.name_of_key(key)?, self.draft.figure(&key.unranked())?);
            let gap = if name.contains(' ') { " = " } else { " " };
            Some(if_shown(&format!("{name}{gap}{figure}"), &format!("by {name}")))
        });
        framed(" (", &parts.gather().join(", "), ")")
    }

    /// What a key is of its item, as in `nurse` or `hour / 24`.
    pub fn name_of_key(&mut self, key: &Expr) -> Option<String> {
        let key = key.unranked();
        if let Some(place) = place_of(&key) {
            return Some(place.attribute().map_or("value".into(), |name| name.replace(".unwrap()", "")));
        }
        let (of, position) = unguarded_places(&key)
            .iter()
            .find_map(|place| place.steps().pop().map(|(of, at)| (of.clone(), at.clone())))?;
        let mut trial = self.clone();
        let name = trial.about(&of.item(position), &[], &|phrases| {
            let name = phrases.phrase(&key)?;
            let is_named = phrases.subject.as_ref()?.is_named;
            Some(name).filter(|name| !is_named || name.starts_with("x."))
        })?;
        self.draft = trial.draft;
        Some(name.trim_start_matches("x.").to_owned())
    }
}

/// Whether a condition says something of the data. One that keeps a position in range, or the like, does not.
pub fn tells(ground: &Expr) -> bool {
    let is_size = |side: &Expr| {
        is_of_positions(side)
            || matches!(side.node(), Node::Len(_) | Node::Entry(_, Query::Position(_) | Query::Member(_), _))
    };
    match (sides_of(ground), ground.node()) {
        // A variable that holds an option or a condition is kept as numbers that the user has never seen.
        (Some((Relation::Eq | Relation::Ne, a, _)), _) if a.counter().is_some() => false,
        (Some((_, a, b)), _) => {
            !(is_size(&a) && is_size(&b)) && !(is_lookup(ground) && (is_size(&a) || is_size(&b)))
        }
        (_, Node::Or(parts)) => parts.iter().all(tells),
        (_, Node::Call(Call { callee: Callee::Seek(Question::IsNoCollection), .. }, _)) => false,
        _ => !is_lookup(ground),
    }
}

/// The items of the arguments that a witness stands for: its own, or those that a view reads through it.
fn items_at(over: &Binder, subject: &Expr) -> Vec<(Place, Expr)> {
    if let Some(of) = &over.of {
        return vec![
            of.steps()
                .first()
                .map_or((of.clone(), over.var.expr()), |&(rows, row)| (rows.clone(), row.clone())),
        ];
    }
    let mut items = Vec::new();
    for place in unguarded_places(subject) {
        items.extend(
            place
                .steps()
                .first()
                .filter(|(_, position)| position.mentions(over.var))
                .map(|&(of, position)| (of.clone(), position.clone())),
        );
    }
    items
}

pub fn unguarded_places(expr: &Expr) -> Vec<Place> {
    match expr.node() {
        Node::Entry(_, Query::Key(_), _) => unguarded_places(&expr.unranked()),
        Node::Guard(..) | Node::Measure(..) | Node::Entry(..) => Vec::new(),
        Node::Fold(Fold { over, .. }) if guard_of_row(&over.end).is_some() => Vec::new(),
        node => node
            .places()
            .into_iter()
            .cloned()
            .chain(expr.children().iter().flat_map(unguarded_places))
            .gather(),
    }
}

/// The integers of items that `expr` reads outside any loop or guard of its own.
pub fn item_reads(expr: &Expr) -> Vec<Expr> {
    let mut reads: Vec<Expr> = Vec::new();
    match expr.node() {
        Node::Read(place, Type::Int) if !place.steps().is_empty() => reads.push(expr.clone()),
        Node::Guard(..) | Node::Measure(..) | Node::Entry(..) => {}
        // A loop may be empty just because a row that it reads is missing.
        Node::Fold(Fold { over, .. }) if guard_of_row(&over.end).is_some() => {}
        _ => {
            let is_outer = |read: &Expr| read.free_vars().iter().all(|&var| expr.mentions(var));
            for read in expr.children().iter().flat_map(item_reads).filter(is_outer) {
                if !reads.contains(&read) {
                    reads.push(read);
                }
            }
        }
    }
    reads
}
