//! Expressions in words. An item that is known stands as a hole, and the position of a loop as a letter.
//!
//! A phrase may be vague, but it never names another value than that of its expression.

use super::characteristics::{described, meaning};
use super::draft::{Draft, is_float};
use super::loops::{Nest, bare, goes_without_saying, membership, window};
use super::trail::Trail;
use crate::model::{
    Argument, Arith, Binder, Builtin, Call, Callee, Characteristic, Expr, Fold, Gather, Node, Op, Open,
    Place, Query, Table, Unary, Var, Way,
};

/// A longer phrase gives way to a brief one.
const LONGEST: usize = 88;
/// A longer brief one gives way to the clause as it is written.
const LONGEST_BRIEF: usize = 112;

/// How well a phrase holds together beside an operator.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    /// It would take in whatever follows, as "the sum of xs" does.
    Open,
    Comparison,
    Sum,
    Product,
    Atom,
}

#[derive(Clone)]
pub struct Phrases<'a> {
    trail: &'a Trail<'a>,
    pub draft: Draft,
    /// The loops around the part that is being worded, and the items that they are at.
    loops: Vec<Var>,
    /// Inside a guard a position may be out of range, so nothing there becomes a hole.
    is_guarded: bool,
    /// After `and` or `or` the run may not have come this far.
    is_skippable: bool,
    /// Whether only to hint at the ranges and conditions of aggregates.
    is_brief: bool,
    /// The items of what the sentence is about, if that is an aggregate over a window.
    window: Option<(Place, Expr, Expr)>,
}

impl<'a> Phrases<'a> {
    pub fn new(trail: &'a Trail<'a>, draft: Draft) -> Self {
        Self {
            trail,
            draft,
            loops: Vec::new(),
            is_guarded: false,
            is_skippable: false,
            is_brief: false,
            window: None,
        }
    }

    pub fn about(self, subject: &Expr) -> Self {
        let window = window(subject).filter(|(_, start, end)| self.is_known(start) && self.is_known(end));
        Self { window, ..self }
    }

    /// The hole for the window that the sentence is about.
    pub fn subject_window(&mut self) -> Option<String> {
        let (of, start, end) = self.window.as_ref()?;
        self.draft.item(of, start, end).map(|slot| format!("{{i{slot}}}"))
    }

    /// The fullest phrase that is short enough.
    pub fn short(&mut self, expr: &Expr) -> Option<String> {
        self.fullest(|phrases| phrases.phrase(expr))
    }

    /// That a search finds nothing.
    pub fn denial(&mut self, over: &Binder) -> Option<String> {
        self.fullest(|phrases| phrases.within(&[over], |phrases| phrases.search(over, "no", "is not in")))
    }

    fn fullest(&mut self, word: impl Fn(&mut Self) -> Option<String>) -> Option<String> {
        [(false, LONGEST), (true, LONGEST_BRIEF)].into_iter().find_map(|(is_brief, longest)| {
            let mut trial = Self { is_brief, ..self.clone() };
            let phrase = word(&mut trial)
                .filter(|phrase| phrase.len() - 4 * phrase.matches("{p").count() <= longest)?;
            self.draft = trial.draft;
            Some(phrase)
        })
    }

    /// Whether a run that explains can compute it.
    pub fn is_known(&self, expr: &Expr) -> bool {
        let is_bound = |var: &Var| self.trail.facts.range(*var).is_some() && !self.loops.contains(var);
        !self.is_guarded && expr.free_vars().iter().all(is_bound)
    }

    /// Whether there is such an item. A loop may have read nothing, so what stands in one needs a proof.
    fn exists(&self, collection: &Place, position: &Expr) -> bool {
        let facts = &self.trail.facts;
        let is_witness = |over: &Binder| over.var.expr() == *position && over.of.as_ref() == Some(collection);
        let is_listed = matches!(position.node(), Node::Entry(_, _, row) if row.iter().all(|row| matches!(row.node(), Node::Var(_))));
        self.loops.is_empty()
            || is_listed
            || self.trail.witnesses.iter().any(is_witness)
            || facts.at_most(&Expr::int(0), position) && facts.at_most(&position.offset(1), &collection.len())
    }

    fn is_natural(&self, expr: &Expr) -> bool {
        expr.is_natural() || self.trail.facts.at_most(&Expr::int(0), expr)
    }

    fn phrase(&mut self, expr: &Expr) -> Option<String> {
        self.operand(expr, Binding::Open)
    }

    /// In brackets, unless it binds at least as well as `needed`.
    fn operand(&mut self, expr: &Expr, needed: Binding) -> Option<String> {
        self.bound(expr).map(|phrase| bracketed(phrase, needed))
    }

    fn bound(&mut self, expr: &Expr) -> Option<(String, Binding)> {
        let atom = match expr.node() {
            Node::Int(value) => value.to_string(),
            Node::Bool(value) => value.to_string(),
            Node::Float(bits) => f64::from_bits(*bits).to_string(),
            Node::Relation(relation) => format!("{relation:?}"),
            Node::Var(var) => match self.loops.iter().rposition(|bound| bound == var) {
                Some(depth) => "ijkl".get(depth..=depth)?.to_owned(),
                None => self.is_known(expr).then(|| self.draft.figure(expr))??,
            },
            Node::Read(place, _) => self.place(place),
            Node::Len(place) => format!("{}.len()", self.place(place)),
            Node::Unary(Unary::Abs, a) => format!("abs({})", self.phrase(a)?),
            Node::Unary(Unary::Sign, a) => format!("sign({})", self.phrase(a)?),
            Node::Unary(Unary::FromBool, a) => format!("({})", self.phrase(a)?),
            Node::Unary(Unary::Size, a) if !self.is_natural(a) => format!("max({}, 0)", self.phrase(a)?),
            Node::Unary(Unary::Named(name), _) => name.to_string(),
            Node::Unary(_, a) | Node::Tally(a, ..) => return self.bound(a),
            Node::OrElse(fold, default) => {
                return Some((self.or_else(fold.as_fold()?, default)?, Binding::Open));
            }
            Node::Guard(..) => return self.guarded(expr),
            Node::Arith(Arith::Max, a, b) if is_float(a) && is_opposite(a, b) => {
                format!("abs({})", self.phrase(a)?)
            }
            Node::Arith(op, a, b) | Node::FloatArith(op, a, b) => return self.arithmetic(*op, a, b),
            Node::Compare(relation, a, b) => {
                let (a, b) = (self.operand(a, Binding::Sum)?, self.operand(b, Binding::Sum)?);
                return Some((format!("{a} {} {b}", relation.symbol()), Binding::Comparison));
            }
            Node::Holds(relation, a, b) => {
                format!("{}.holds({}, {})", self.phrase(relation)?, self.phrase(a)?, self.phrase(b)?)
            }
            Node::Not(a) => {
                return Some((format!("not {}", self.operand(a, Binding::Atom)?), Binding::Comparison));
            }
            Node::And(parts) => return Some((self.joined(parts, " and ")?, Binding::Open)),
            Node::Or(parts) => format!("({})", self.joined(parts, " or ")?),
            Node::Fold(fold) => {
                let is_membership = fold.op == Op::Any && self.whole_membership(&fold.over).is_some();
                return Some((
                    self.fold(fold)?,
                    if is_membership { Binding::Comparison } else { Binding::Open },
                ));
            }
            Node::Measure(_, characteristic) => described(characteristic),
            Node::Entry(_, Query::Key(_), _) => return self.bound(&expr.unranked()),
            Node::Call(Call { callee: Callee::Open(open), arguments }, _) => match open {
                Open::Compare(relation) => {
                    return self.bound(
                        &Node::Compare(*relation, arguments[0].as_written(), arguments[1].as_written())
                            .into(),
                    );
                }
                Open::Field(name) => {
                    format!("{}.{}", self.operand(&arguments[0].as_written(), Binding::Atom)?, name.text)
                }
                Open::Function(path) => format!("{}(..)", path.text.replace(' ', "")),
                Open::Key | Open::Value | Open::Cast => return self.bound(&arguments[0].as_written()),
                _ => return None,
            },
            Node::Call(Call { callee: Callee::Method(name), arguments }, _)
                if !matches!(arguments[0], Argument::Part(..) | Argument::View(..)) =>
            {
                let receiver = self.operand(&arguments[0].as_written(), Binding::Atom);
                let given = if arguments.len() > 1 { ".." } else { "" };
                format!(
                    "{}{}({given})",
                    receiver.map_or(String::new(), |it| it + "."),
                    name.text.replace(' ', "").trim_start_matches("r#")
                )
            }
            Node::Entry(table, query, _) => match (&**table, query) {
                (_, Query::Figure(characteristic)) => format!("{} in a component", meaning(characteristic)),
                (Table::Run(automaton), Query::Counter(nth) | Query::Before(nth)) => {
                    automaton.counters[*nth].name.clone()
                }
                (Table::Run(automaton), Query::Cell(nth) | Query::ValueAt(nth)) => {
                    format!("an entry of {}", automaton.arrays[*nth].name)
                }
                (Table::Components(_), Query::Members(_)) => "the size of a component".into(),
                (Table::Groups { .. }, Query::Members(_)) => "the size of the group".into(),
                (Table::Groups { .. }, Query::Rows) => "the number of groups".into(),
                (Table::Components(_), Query::Rows) => meaning(&Characteristic::Ncc),
                _ => return None,
            },
            Node::Call(call, _) => match &call.callee {
                Callee::Builtin(_) => return self.builtin(expr),
                Callee::Function(path) | Callee::Associated(path) | Callee::Method(path) => {
                    format!("{}(..)", path.text.replace(' ', ""))
                }
                _ => return None,
            },
            Node::If(..) | Node::Undefined(..) | Node::Shared(..) | Node::Hole(..) => return None,
        };
        Some((atom, Binding::Atom))
    }

    fn builtin(&mut self, expr: &Expr) -> Option<(String, Binding)> {
        let (builtin, operands) = expr.as_builtin()?;
        let (name, first) = (builtin.name(), self.operand(operands.first()?, Binding::Atom)?);
        let is_mask = |ones: &Expr| {
            ones.as_int() == Some(-1)
                || ones.children().iter().any(|end| matches!(end.as_builtin(), Some((Builtin::TypeMin, _))))
        };
        Some(match operands.get(1) {
            _ if matches!(builtin, Builtin::TypeMin | Builtin::TypeMax) => return None,
            Some(ones) if builtin == Builtin::BitXor && is_mask(ones) => (format!("!{first}"), Binding::Atom),
            Some(second) if !name.starts_with(char::is_alphabetic) => {
                (format!("{first} {name} {}", self.operand(second, Binding::Atom)?), Binding::Comparison)
            }
            Some(second) => (format!("{first}.{name}({})", self.phrase(second)?), Binding::Atom),
            None => (format!("{first}.{name}()"), Binding::Atom),
        })
    }

    fn joined(&mut self, parts: &[Expr], separator: &str) -> Option<String> {
        let was_skippable = std::mem::replace(&mut self.is_skippable, true);
        let phrases: Option<Vec<_>> =
            parts.iter().map(|part| self.operand(part, Binding::Comparison)).collect();
        self.is_skippable = was_skippable;
        Some(phrases?.join(separator))
    }

    fn arithmetic(&mut self, op: Arith, a: &Expr, b: &Expr) -> Option<(String, Binding)> {
        use Binding::{Atom, Open, Product, Sum};
        if let Some(greatest) = spread(op, a, b) {
            return Some((self.aggregate("the range of", greatest)?, Open));
        }
        let (left, right) = (self.bound(a)?, self.bound(b)?);
        let infix = |symbol: &str, [before, after, whole]: [Binding; 3]| {
            (
                format!("{} {symbol} {}", bracketed(left.clone(), before), bracketed(right.clone(), after)),
                whole,
            )
        };
        Some(match op {
            // Both are "the number of matches" in one collection.
            Arith::Add if self.is_brief && left == right && a != b && Nest::of_count(b).is_some() => left,
            Arith::Add => infix("+", [Sum, Sum, Sum]),
            Arith::Sub if a.as_int() == Some(0) => (format!("-{}", bracketed(right, Product)), Sum),
            Arith::Sub => infix("-", [Sum, Product, Sum]),
            Arith::Mul => infix("*", [Product, Atom, Product]),
            Arith::DivEuclid if !self.is_natural(a) => {
                (format!("{}.div_euclid({})", bracketed(left, Atom), right.0), Atom)
            }
            Arith::Div | Arith::DivEuclid => infix("/", [Product, Atom, Product]),
            Arith::Rem => infix("%", [Product, Atom, Product]),
            Arith::RemEuclid => infix("mod", [Atom, Atom, Sum]),
            Arith::Min => (format!("min({}, {})", left.0, right.0), Atom),
            Arith::Max => (format!("max({}, {})", left.0, right.0), Atom),
        })
    }

    fn key(&mut self, key: &Argument) -> String {
        match key {
            Argument::Value(place) | Argument::Borrowed(place) => self.place(place),
            Argument::Lent(inner) => self.key(inner),
            Argument::Computed(number, _) if !number.has_loop() => {
                self.phrase(number).unwrap_or_else(|| "_".into())
            }
            Argument::Tuple(parts) | Argument::Array(parts) => {
                parts.iter().map(|part| self.key(part)).gather().join(", ")
            }
            _ => "_".into(),
        }
    }

    fn place(&mut self, place: &Place) -> String {
        let params = self.trail.params;
        if let Some((subject, key)) = place.as_found() {
            return format!("{}[{}]", self.place(subject), self.key(key));
        }
        if let Some((entries, _, is_value)) = place.as_side_of_entry() {
            return format!("{} of {}", if is_value { "a value" } else { "a key" }, self.place(entries));
        }
        match place {
            Place::Through(parent, Way::Getter(name)) => format!("{}.{}()", self.place(parent), name.text),
            Place::Through(parent, _) => self.place(parent),
            Place::Param(_) => format!("{{p{}}}", place.pattern(params)),
            Place::Constant(_) | Place::Held(_) => place.path(params).replace(['{', '}'], ""),
            Place::Field(parent, name) if name.text.is_empty() => self.place(parent),
            Place::Field(parent, name) => {
                format!("{}.{}", self.place(parent), name.text.trim_start_matches("r#"))
            }
            Place::Item(parent, position) => {
                let is_known = self.is_known(position) && self.exists(parent, position);
                let slot = (is_known && parent.steps().is_empty())
                    .then(|| self.draft.item(parent, position, &position.offset(1)))
                    .flatten();
                slot.map(|slot| format!("{{i{slot}}}")).unwrap_or_else(|| {
                    let parent = self.place(parent);
                    // Brackets would say that the item is there.
                    if let Some(position) = position.as_int().filter(|_| !is_known) {
                        return format!("{parent}.at({})", position.saturating_add(1));
                    }
                    let inside = if is_known {
                        self.draft.figure(position)
                    } else {
                        (!position.has_loop()).then(|| self.phrase(position)).flatten()
                    };
                    format!("{parent}[{}]", inside.as_deref().unwrap_or("_"))
                })
            }
        }
    }

    /// A choice among reads of one attribute becomes one hole, of which a failure holds the item that was taken.
    fn guarded(&mut self, choice: &Expr) -> Option<(String, Binding)> {
        let (params, branches) = (self.trail.params, branches(choice));
        let (mut slots, mut attribute) = (String::new(), None);
        // Where the run did not come, there may be no item to take.
        let is_taken = self.loops.is_empty() && !self.is_skippable || self.trail.facts.is_total(choice);
        let is_named = is_taken
            && self.is_known(choice)
            && branches.iter().all(|(when, leaf)| {
                let Node::Read(place, _) = leaf.node() else { return false };
                let [(collection, position)] = place.steps()[..] else { return false };
                let [start, end] =
                    [position.clone(), position.offset(1)].map(|end| when.guard(&end, &Expr::int(0)));
                let own = place.path(params).split_off(collection.path(params).len());
                *attribute.get_or_insert(own.clone()) == own
                    && self
                        .draft
                        .item(collection, &start, &end)
                        .map(|slot| slots += &slot.to_string())
                        .is_some()
            });
        match branches.as_slice() {
            [_, ..] if is_named => Some((format!("{{i{slots}}}{}", attribute?), Binding::Atom)),
            [(_, only)] => Self { is_guarded: true, ..self.clone() }.bound(only),
            _ => None,
        }
    }

    fn within(
        &mut self,
        loops: &[&Binder],
        word: impl FnOnce(&mut Self) -> Option<String>,
    ) -> Option<String> {
        let depth = self.loops.len();
        self.loops.extend(loops.iter().map(|over| over.var));
        let phrase = word(self);
        self.loops.truncate(depth);
        phrase
    }

    /// Names the default wherever it may be the value.
    fn or_else(&mut self, fold: &Fold, default: &Expr) -> Option<String> {
        let over = &fold.over;
        if let Some(class) = self.class(fold) {
            return Some(class).filter(|_| default.as_int() == Some(0));
        }
        let is_undefined = matches!(default.node(), Node::Undefined(..))
            // This is how `find` tells its guard that there is no item.
            || self.is_guarded && *default == over.end;
        let has_item = self.trail.witnesses.iter().any(|witness| witness.var == over.var)
            || over.filter.is_true()
                && self.trail.facts.at_most(&over.start.at_least_zero().offset(1), &over.end);
        let phrase = self.fold(fold)?;
        Some(if is_undefined || has_item {
            phrase
        } else {
            format!("{phrase} (or {} if none)", self.phrase(default)?)
        })
    }

    /// What `class_of` gives.
    fn class(&mut self, Fold { op, over, values }: &Fold) -> Option<String> {
        let (classes, search) = (over.whole()?, over.filter.as_fold()?);
        let (class, wanted) =
            membership(&search.over).filter(|_| *op == Op::First && search.op == Op::Any)?;
        let is_class =
            class.steps().last() == Some(&(classes, &over.var.expr())) && search.over.whole().is_some();
        (is_class && values[0] == over.var.expr().offset(1) && !wanted.mentions(over.var)).then(|| {
            Some(format!("the class of {} in {}", self.operand(wanted, Binding::Sum)?, self.place(classes)))
        })?
    }

    fn fold(&mut self, fold: &Fold) -> Option<String> {
        let Fold { op, over, values } = fold;
        let lead = match op {
            Op::Count => return self.within(&[over], |phrases| phrases.count(over)),
            Op::Any => return self.within(&[over], |phrases| phrases.search(over, "some", "in")),
            Op::First if values[0] == over.var.expr() => {
                return self.within(&[over], |phrases| {
                    Some(format!("the first {}", phrases.matching(over, "with")?))
                });
            }
            Op::First | Op::All | Op::Distinct | Op::Least | Op::Greatest => return None,
            Op::Sum | Op::FloatSum | Op::OpenSum => "the sum of",
            Op::Product | Op::FloatProduct => "the product of",
            Op::Min => "the least of",
            Op::Max => "the greatest of",
            Op::CountDistinct => "the number of distinct values of",
        };
        match Nest::of_count(&Node::Fold(fold.clone()).into()) {
            Some(nest) if nest.is_of_members() => {
                Some(format!("the number of matches in {}", self.items(over)))
            }
            Some(nest) if nest.loops.len() == 2 => Some("the number of matching pairs".into()),
            Some(_) => Some("the number of matching tuples".into()),
            None => self.aggregate(lead, fold),
        }
    }

    fn count(&mut self, over: &Binder) -> Option<String> {
        Some(match self.is_brief {
            true => {
                format!("the number of matches in {}", self.window(over).unwrap_or_else(|| self.items(over)))
            }
            false => format!("the number of {}", self.matching(over, "with")?),
        })
    }

    fn whole_membership<'b>(&self, over: &'b Binder) -> Option<(&'b Place, &'b Expr)> {
        membership(over).filter(|_| goes_without_saying(over, &[], &self.trail.facts))
    }

    fn search(&mut self, over: &Binder, quantifier: &str, is_in: &str) -> Option<String> {
        Some(match self.whole_membership(over) {
            Some((among, wanted)) => {
                format!("{} {is_in} {}", self.operand(wanted, Binding::Sum)?, self.place(among))
            }
            None => format!("{quantifier} {}", self.matching(over, "has")?),
        })
    }

    /// As in `i in 1..xs.len() with xs[i] > 0`.
    fn matching(&mut self, over: &Binder, link: &str) -> Option<String> {
        let positions = match goes_without_saying(over, &[], &self.trail.facts) {
            true => self.phrase(&over.var.expr())?,
            false => self.positions(over)?,
        };
        Some(format!("{positions} {link} {}", self.phrase(&over.filter)?))
    }

    /// The letter of a loop, and its range.
    fn positions(&mut self, over: &Binder) -> Option<String> {
        let letter = self.phrase(&over.var.expr())?;
        if let Some(window) = self.window(over) {
            return Some(format!("{letter} within {window}"));
        }
        let [start, end] = [&over.start, &over.end].map(|end| self.operand(bare(end), Binding::Sum));
        Some(format!("{letter} in {}..{}", start?, end?))
    }

    /// The same, if a loop runs over just that window.
    fn window(&mut self, over: &Binder) -> Option<String> {
        let (of, start, end) = self.window.as_ref()?;
        (over.of.as_ref() == Some(of) && over.start == *start && over.end == *end && !self.is_guarded)
            .then(|| self.subject_window())?
    }

    /// The name of what a loop runs over, or over part of.
    fn items(&self, over: &Binder) -> String {
        match &over.of {
            Some(of @ Place::Param(_)) => format!("{{p{}}}", of.pattern(self.trail.params)),
            Some(of) => of.attribute().unwrap_or_else(|| of.path(self.trail.params)),
            None => "items".into(),
        }
    }

    fn aggregate(&mut self, lead: &str, fold: &Fold) -> Option<String> {
        let nest = Nest::of(fold);
        let loops: Vec<&Binder> = nest.loops.iter().gather();
        Some(format!("{lead} {}", self.within(&loops, |phrases| phrases.aggregated(&nest))?))
    }

    /// The values of an aggregate, with the ranges and the conditions that choose them.
    fn aggregated(&mut self, nest: &Nest) -> Option<String> {
        let (partial, filter) = (nest.partial(&self.trail.facts), nest.filter());
        if let Some((collection, attribute)) = nest.own_items().filter(|_| filter.is_true()) {
            let items = match (partial.as_slice(), &attribute) {
                ([], Some(_)) if collection.steps().is_empty() => return attribute,
                ([], _) => Some(self.place(collection)),
                ([over], _) if nest.loops.len() == 1 && over.of.as_ref() == Some(collection) => {
                    self.window(over)
                }
                _ => None,
            };
            if let Some(items) = items {
                return Some(attribute.map_or(items.clone(), |attribute| format!("{attribute} in {items}")));
            }
        }
        let is_restricted = !partial.is_empty() || !filter.is_true();
        // The sentence starts with the witness and what it is compared by, which tells more than the condition.
        let is_hinted = self.is_brief || filter.free_vars().iter().any(|var| !self.loops.contains(var));
        if is_restricted && is_hinted {
            let some = if filter.is_true() { "part of" } else { "the matching" };
            return Some(match nest.own_items() {
                Some((collection, None)) => format!("{some} {}", self.place(collection)),
                Some((collection, Some(attribute))) => {
                    format!("{attribute} over {some} {}", self.place(collection))
                }
                None => format!("{} over some items", self.tuple(&nest.values)?),
            });
        }
        let mut phrase = self.tuple(&nest.values)?;
        for over in partial {
            phrase += &format!(" for {}", self.positions(over)?);
        }
        Some(if filter.is_true() { phrase } else { format!("{phrase} where {}", self.phrase(&filter)?) })
    }

    fn tuple(&mut self, values: &[Expr]) -> Option<String> {
        match values {
            [value] => self.operand(value, Binding::Product),
            _ => Some(format!("({})", self.joined(values, ", ")?)),
        }
    }
}

fn bracketed((phrase, binding): (String, Binding), needed: Binding) -> String {
    if binding < needed { format!("({phrase})") } else { phrase }
}

/// The greatest of some values, if `a op b` is that less the least of them, as `range` gives it.
fn spread<'e>(op: Arith, a: &'e Expr, b: &Expr) -> Option<&'e Fold> {
    let (Arith::Sub, Node::OrElse(greatest, default)) = (op, a.node()) else { return None };
    let greatest = greatest.as_fold().filter(|fold| fold.op == Op::Max)?;
    let least = Expr::pick(Op::Min, greatest.over.clone(), greatest.values[0].clone(), default.clone());
    least.same(b).then_some(greatest)
}

/// Whether two keys are those of a float and of 0 less that float.
fn is_opposite(key: &Expr, other: &Expr) -> bool {
    let Node::Unary(Unary::FloatKey, float) = other.node() else { return false };
    matches!(float.node(), Node::FloatArith(Arith::Sub, zero, same) if *zero.node() == Node::Float(0) && same.unary(Unary::FloatKey) == *key)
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
