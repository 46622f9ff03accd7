//! The keys of a tracker's tables, which may be of any type.

use std::rc::Rc;

use super::network::{Keys, Network};
use super::node::Draft;
use super::parts::{Classes, Condition, Key, Kind, Part, Scope, lent};
use crate::analysis::{calls_the_user, needs_no_guard};
use crate::model::{Argument, Binder, Expr, Gather, Linear, Node, Open, Query, Relation, Table, Type, Var};
use crate::plan::{Calling, Cost, Function, Kernel, Sort, Term};

/// What a member has, and what its reader asks for.
pub enum Equality {
    Integers(Expr, Expr),
    Any(Argument, Argument),
}

fn as_key(operand: &Argument) -> Expr {
    Open::Key.of(&[operand], Type::Int)
}

impl Equality {
    /// The side with one of the variables `own` comes first.
    pub fn of(test: &Expr, own: &[Var]) -> Option<Self> {
        match (test.as_open(), test.node()) {
            (Some((Open::Compare(Relation::Eq), [a, b])), _) if as_key(a).mentions_any(own) => {
                Some(Self::Any(a.clone(), b.clone()))
            }
            (Some((Open::Compare(Relation::Eq), [a, b])), _) => Some(Self::Any(b.clone(), a.clone())),
            (_, Node::Compare(Relation::Eq, a, b)) => {
                Some(match (a.mentions_any(own), b.mentions_any(own)) {
                    (true, false) => Self::Integers(a.clone(), b.clone()),
                    (false, true) => Self::Integers(b.clone(), a.clone()),
                    _ => Linear::separate(test, |term| term.mentions_any(own))
                        .map(|(a, _, b)| Self::Integers(a, b))?,
                })
            }
            _ => None,
        }
    }

    pub fn is_between(&self, is_inside: &dyn Fn(&Expr) -> bool, is_outside: &dyn Fn(&Expr) -> bool) -> bool {
        match self {
            Self::Integers(own, sought) => is_inside(own) && is_outside(sought),
            Self::Any(own, sought) => is_inside(&as_key(own)) && is_outside(&as_key(sought)),
        }
    }
}

impl Key {
    /// Values that only the members have, as in a group.
    pub fn of_members(
        network: &mut Network<'_>,
        members: &Scope,
        row: Option<&Binder>,
        values: &[Expr],
    ) -> Option<Self> {
        let mut parts = Vec::new();
        for value in values {
            let is_unordered = matches!(value.node(), Node::Entry(table, Query::Key(_), _) if matches!(**table, Table::Keys { .. }));
            let value = if is_unordered { value.unranked() } else { value.clone() };
            parts.push(match value.as_open() {
                Some((Open::Key, [operand])) => Part::Own(network.classes(members, operand, operand)?),
                _ => Part::Integer(value),
            });
        }
        (!members.is_of_groups()).then(|| Self { row: row.cloned(), parts })
    }

    /// Its values, which for other types than integers name their classes too.
    pub fn identity(&self) -> Vec<Expr> {
        let name =
            |classes: &Classes| if let Term::Name(var) = classes.name { var.expr() } else { Expr::int(0) };
        let part = |part: &Part| match part {
            Part::Integer(value) | Part::Column(value) => vec![value.clone()],
            Part::Own(classes) => vec![name(classes), as_key(&classes.operand)],
            Part::Found(classes, operand) => vec![name(classes), as_key(operand)],
        };
        self.parts.iter().flat_map(part).gather()
    }
}

impl Classes {
    fn hash(&self, operand: &Argument) -> Term {
        let hash = Term::value(&Open::Hash.of(&[operand], Type::Open));
        Kernel::HashOfClass.of([self.way.clone(), Term::at(&[], hash)])
    }

    fn find(&self, operand: &Argument) -> Term {
        let others = [Var::fresh(), Var::fresh()];
        let renamed = self.scope.loops.iter().zip(others).map(|(over, var)| (over.var, var.expr())).gather();
        let rename = |expr: &Expr| expr.substitute_all(&renamed);
        let equals =
            Open::Compare(Relation::Eq).of(&[&self.operand.rewrite(&mut { rename }), operand], Type::Bool);
        // The member may have changed without a report.
        let equals = rename(&Condition::all(&self.scope.conditions)).guard(&equals, &Expr::bool(false));
        let parameters = others.map(|var| (var, Sort::Position)).to_vec();
        let equals = Function { parameters, ..Function::over(&[], Calling::Plain, Term::value(&equals)) };
        self.name.ask(Kernel::FindClass, [self.hash(operand), equals.into()])
    }
}

impl Network<'_> {
    pub fn table_for(&mut self, key: &Key) -> usize {
        let of_part = |part: &Part| if matches!(part, Part::Column(_)) { 2 } else { 0 };
        let keys = match (&key.row, key.parts.is_empty()) {
            (None, true) => Keys::Direct(Term::size(1)),
            (Some(row), true) => Keys::Direct(self.bound(&row.end)),
            (row, false) => Keys::Parts(row.iter().map(|_| 1).chain(key.parts.iter().map(of_part)).gather()),
        };
        self.table(keys)
    }

    /// `other` is what they will be compared with.
    fn classes(&mut self, scope: &Scope, operand: &Argument, other: &Argument) -> Option<Rc<Classes>> {
        let scope = scope.such_that(&[Condition { test: operand.is_needed(), is_guard: true }]);
        let reads = Condition::all(&scope.conditions).guard(&as_key(operand), &Expr::int(0));
        if !matches!(scope.kind, Kind::Loops) || reads.has_loop() || !scope.binds(&reads) {
            return None;
        }
        let probe = |sample: &Argument| {
            Term::value(&Open::Way(false).of(&[&operand.sample(), &sample.sample()], Type::Open))
        };
        let way = Kernel::Way.of([Term::at(&[], Term::Tuple(vec![probe(operand), probe(other)]))]);
        let way = self.part(self.placed(&way, &self.facts));
        let space = self.space_of(&scope);
        let name = self.part(Kernel::ClassesSink.of(lent(&[&space])));
        let classes =
            Classes { name: name.clone(), way: way.clone(), scope: scope.clone(), operand: operand.clone() };
        // An instance leaves its class whatever its conditions now are.
        let mut bare = scope.clone();
        bare.conditions.retain(|condition| scope.is_range(condition));
        let mut leaving = Draft::new(self, &bare);
        leaving.follow_reads(&reads, &[]);
        leaving.finish(name.ask(Kernel::LeavingSink, []), Term::UNIT)?;
        let mut joining = Draft::new(self, &scope);
        joining.follow_reads(&as_key(operand), &[]);
        joining.only_if(Kernel::HasClasses.of([way]));
        let found = Term::Tuple(vec![classes.hash(operand), Kernel::Amount.of([classes.find(operand)])]);
        if joining.finish(name.borrowed(), found)? {
            self.cost.uses("classes of equal values", Cost::CONSTANT);
        }
        Some(Rc::new(classes))
    }
}

impl Draft<'_, '_> {
    /// The key of the members, and that which this node asks for.
    pub fn joined(
        &mut self,
        members: &Scope,
        row: Option<&Binder>,
        equalities: &[Equality],
        path: &[Condition],
    ) -> Option<(Key, Key)> {
        let mut keys = [(); 2].map(|()| Key { row: row.cloned(), parts: Vec::new() });
        for equality in equalities {
            let parts = match equality {
                Equality::Integers(own, sought)
                    if members.loops.get(1).is_some_and(|over| over.var.expr() == *own) =>
                {
                    [Part::Column(own.clone()), Part::Integer(sought.clone())]
                }
                Equality::Integers(own, sought) => [own, sought].map(|side| Part::Integer(side.clone())),
                Equality::Any(own, sought) => self.joined_classes(members, own, sought, path)?,
            };
            keys.iter_mut().zip(parts).for_each(|(key, part)| key.parts.push(part));
        }
        let [kept, sought] = keys;
        Some((kept, sought))
    }

    /// A value that finds no class must never need one later. So the classes are those of a side that does not vary,
    /// or of the one attribute that both sides read.
    pub fn joined_classes(
        &mut self,
        members: &Scope,
        own: &Argument,
        sought: &Argument,
        path: &[Condition],
    ) -> Option<[Part; 2]> {
        let is_fixed = |scope: &Scope, operand| self.network.is_fixed(&scope.identity(&[as_key(operand)]));
        if is_fixed(members, own) {
            let classes = self.network.classes(members, own, sought)?;
            return Some([Part::Own(classes.clone()), Part::Found(classes, sought.clone())]);
        }
        let readers = self.network.around(&self.scope, path, &as_key(sought), self.scope.loops.len());
        if let Some(readers) =
            readers.filter(|readers| is_fixed(readers, sought) && !self.scope.is_of_groups())
        {
            let classes = self.network.classes(&readers, sought, own)?;
            return Some([Part::Found(classes.clone(), own.clone()), Part::Own(classes)]);
        }
        let items = members.loops.last()?;
        let mut all = members.clone();
        all.conditions.retain(|condition| members.is_range(condition));
        let is_item = |over: &Binder| {
            own.substitute(items.var, &over.var.expr()) == *sought
                && self.scope.facts.proves(&items.contains(&over.var.expr()))
        };
        let is_plain = needs_no_guard(&as_key(own), &members.facts) && !calls_the_user(&as_key(own));
        let classes = (is_plain && self.scope.loops.iter().any(is_item))
            .then(|| self.network.classes(&all, own, own))??;
        Some([Part::Own(classes.clone()), Part::Found(classes, sought.clone())])
    }

    /// The key of this instance, which is computed only on `path`.
    pub fn key(&mut self, key: &Key, path: &[Condition]) -> Term {
        let row = key.row.as_ref().map(|over| over.var.expr());
        if key.parts.is_empty() {
            return row.as_ref().map_or(Term::size(0), Term::position);
        }
        let row = row.map(|row| Kernel::Amount.of([Term::value(&row)]));
        Term::Array(row.into_iter().chain(key.parts.iter().map(|part| self.key_part(part, path))).gather())
    }

    pub fn key_part(&mut self, part: &Part, path: &[Condition]) -> Term {
        let (classes, operand, class) = match part {
            Part::Integer(value) | Part::Column(value) => {
                let local = self.localised(value);
                let value = self.cut(&local, path);
                self.follow_reads(&value, path);
                return Kernel::KeyPart.of([Term::value(&value)]);
            }
            Part::Own(classes) => {
                let position = |nth: usize| {
                    classes.scope.loops.get(nth).map_or(Term::size(0), |over| Term::Name(over.var))
                };
                (classes, &classes.operand, classes.name.ask(Kernel::OwnClass, [position(0), position(1)]))
            }
            Part::Found(classes, operand) => (classes, operand, classes.find(operand)),
        };
        self.follow_reads(&as_key(operand), path);
        let number = Term::at(&[], Term::value(&as_key(operand)));
        Kernel::NumberOrClass.of([classes.way.clone(), number, Term::at(&[], class)])
    }
}
