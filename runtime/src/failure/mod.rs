//! Why an instance does not hold.

mod template;

use core::fmt;

use crate::culprit::{Path, Span};
use crate::engine::exact::HUGE;
use crate::engine::numbers::{Gathered, Numbers, without_last_zeros};
use crate::engine::open;
use crate::engine::report::{Caption, Clause, SLOTS, Wording};
use crate::engine::shown::{Kept, Said, Shown, kept};
use crate::engine::{Cx, Fault};
use crate::{Culprit, marks};

/// Why a checker could give no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Undecided {
    /// The description divides by zero, uses a key out of range or needs more than 128 bits.
    Undefined,
    /// The scratch has fewer words than the checker needed.
    ScratchTooSmall,
}

impl fmt::Display for Undecided {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Undefined => "undefined",
            Self::ScratchTooSmall => "scratch too small",
        })
    }
}

impl core::error::Error for Undecided {}

/// The ways in which an instance can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FailureKind {
    /// It is well formed, and an `ensure` or an automaton rejects it.
    Violated,
    /// It breaks a `require`, or holds a NaN.
    Invalid,
    /// See [`Undecided::Undefined`].
    Undefined,
    /// See [`Undecided::ScratchTooSmall`].
    ScratchTooSmall,
}

impl fmt::Display for FailureKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Violated => "violated",
            Self::Invalid => "invalid",
            Self::Undefined => "undefined",
            Self::ScratchTooSmall => "scratch too small",
        })
    }
}

/// Why an instance does not hold: the clause, its figures and the items at fault.
///
/// The wording of its `Display` is for people, and may improve. Programs use the methods.
///
/// ```
/// # use arcwright::{FailureKind, Int, Scratch, constraint};
/// #[constraint]
/// fn ascending<T: Int>(values: &[T]) {
///     ensure(path(values).all(|(a, b)| a < b));
/// }
///
/// let failure = ascending::check(&[1, 5, 3], &mut Scratch::fixed(&mut [])).unwrap_err();
/// assert_eq!(failure.to_string(), "ascending: values[1] is 5, but must be below values[2] = 3");
/// assert_eq!(failure.kind(), FailureKind::Violated);
/// assert!(failure.items().map(|item| item.positions()).eq([1..2, 2..3]));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Failure {
    /// The clause that gives the reason.
    clause: Clause,
    wording: Wording,
    /// The calls that led to that clause, innermost first.
    calls: [Option<Caption>; 3],
    pub(crate) fault: Option<Fault>,
    /// Three lists for that clause, and then three for each call.
    numbers: Numbers,
}

/// The lists of the clause: its figures, and the spans of its items.
const FIGURES: usize = 0;
const ITEMS: usize = 1;
/// Those of a call: the spans in the places that it passes, and for each item two spans if it is in a view.
const GIVEN: usize = 0;
const LOCATED: usize = 1;
/// Both have the values of their message.
const VALUES: usize = 2;

/// In bytes.
const ROOM_FOR_CALLS: usize = 14;

/// Stands between the text of a message and each place whose value it shows.
const HOLE: char = '\x02';

impl Failure {
    /// Whether the instance is violated, invalid or undecided.
    pub fn kind(&self) -> FailureKind {
        match self.fault {
            Some(fault) => fault.kind(),
            None if self.outermost().is_restriction() => FailureKind::Invalid,
            None => FailureKind::Violated,
        }
    }

    /// The name of the constraint.
    pub fn constraint(&self) -> &'static str {
        self.outermost().constraint()
    }

    /// The clause that failed, as the declaration writes it.
    pub fn clause(&self) -> &'static str {
        self.outermost().source()
    }

    /// The message that the declaration gives the clause, as it writes it.
    pub fn message(&self) -> Option<&'static str> {
        self.outermost().message()
    }

    /// The figure that the instance has, if the clause compares integers and this one fits. For a call to a
    /// constraint, it is that of the clause which fails there.
    pub fn measured(&self) -> Option<i128> {
        self.compared(0)
    }

    /// The figure that the clause compares [`measured`](Self::measured) with.
    pub fn required(&self) -> Option<i128> {
        self.compared(1)
    }

    /// The items at fault, up to four. A clause about a whole collection, such as its sum, names none.
    pub fn items(&self) -> impl Iterator<Item = Culprit> + use<> {
        let (failure, names_own) = (*self, self.names_own_items());
        let nth = move |nth: usize| if names_own { failure.culprit(nth) } else { failure.passed_items(nth) };
        let is_new = move |slot: usize, item| (0..slot).all(|earlier| nth(earlier) != Some(item));
        (0..SLOTS).filter_map(move |slot| nth(slot).filter(|&item| is_new(slot, item))).take(4)
    }

    /// The explanation alone, without the constraint's name and the kind of failure.
    pub fn reason(&self) -> impl fmt::Display + use<> {
        Reason(*self)
    }
}

/// How a run records it. A level counts the calls between a clause and the one that gives the reason.
impl Failure {
    pub(crate) fn of(clause: Caption, fault: Option<Fault>) -> Self {
        Self {
            clause: Clause(clause),
            wording: Wording(&""),
            calls: [None; 3],
            fault,
            numbers: Numbers::NONE,
        }
    }

    /// With the fault of a run, if it has one.
    pub(crate) fn after(clause: Caption, cx: &Cx) -> Self {
        let mut failure = Self::of(clause, cx.fault());
        cx.missed().into_iter().for_each(|(wording, figures)| failure.keep(wording, &figures, &[]));
        failure
    }

    /// `items` are starts and ends.
    pub(crate) fn keep(&mut self, wording: Caption, figures: &[i128], items: &[(usize, usize)]) {
        let mut spans = Gathered::new();
        items.iter().for_each(|&item| spans.push_span(item));
        self.wording = Wording(wording);
        let mut without_texts = Gathered::new();
        let has_texts = self.wording.template().contains("{o");
        for &figure in figures {
            without_texts.push(if has_texts { open::Shown::without_text(figure) } else { figure });
        }
        // Texts give way first, and must leave room for what a caller adds. The two sides of a comparison stay.
        let sides = &without_texts.all()[..figures.len().min(2)];
        for (figures, spare) in [(figures, ROOM_FOR_CALLS), (without_texts.all(), 0), (sides, 0)] {
            self.numbers = Numbers::NONE;
            if self.numbers.put(FIGURES, figures)
                && self.numbers.put(ITEMS, without_last_zeros(spans.all()))
                && self.numbers.room() >= spare
            {
                break;
            }
        }
    }

    pub(crate) fn keep_values(&mut self, values: &[Shown<'_>]) {
        self.numbers.put(3 * self.levels() + VALUES, kept(values).all());
    }

    pub(crate) fn called_from(&self, call: Caption) -> Option<Self> {
        let mut outer = *self;
        *outer.calls.get_mut(self.levels())? = Some(call);
        Some(outer)
    }

    pub(crate) fn keep_call(&mut self, given: &[i128], located: &[i128]) {
        self.numbers.put(3 * self.levels() + GIVEN, given);
        self.numbers.put(3 * self.levels() + LOCATED, located);
    }

    pub(crate) fn passes_view(&self, argument: usize) -> bool {
        self.passed(self.levels()).nth(argument).is_some_and(|(text, _)| text.starts_with('@'))
    }

    fn levels(&self) -> usize {
        self.calls.iter().flatten().count()
    }

    fn clause_at(&self, level: usize) -> Clause {
        level.checked_sub(1).and_then(|nth| self.calls[nth]).map_or(self.clause, Clause)
    }

    fn outermost(&self) -> Clause {
        self.clause_at(self.levels())
    }

    fn figure(&self, slot: usize) -> Option<i128> {
        self.numbers.list(FIGURES).nth(slot)
    }

    fn compared(&self, slot: usize) -> Option<i128> {
        let figure = self.figure(slot)?;
        let is_integer = !self.wording.template().contains("{o")
            || matches!(open::Shown::of(figure), open::Shown::Integer(_));
        (self.fault.is_none()
            && self.wording.compares()
            && is_integer
            && figure.unsigned_abs() < HUGE as u128)
            .then_some(figure)
    }
}

/// Places, as the outermost constraint knows them.
impl Failure {
    /// Each argument of the call at a level: its text, and its place if it has one.
    fn passed(&self, level: usize) -> impl Iterator<Item = (&'static str, Option<Path>)> {
        let mut given = self.numbers.list(3 * level + GIVEN);
        Wording(self.clause_at(level).0)
            .names()
            .map(move |text| (text, read_whole(text, &mut || given.span())))
    }

    /// A place in the arguments at `level`. If it has no counterpart further out, it keeps the name it has.
    fn outward(&self, level: usize, mut path: Path, slot: Option<usize>) -> Path {
        for level in level + 1..=self.levels() {
            let mut located = self.numbers.list(3 * level + LOCATED);
            located.by_ref().take(4 * slot.unwrap_or(SLOTS)).count();
            let outer = match path.argument.and_then(|argument| self.passed(level).nth(argument)) {
                Some((text, _)) if text.starts_with('@') && path.own_items().is_some() => {
                    read_whole(text, &mut || located.span()).map(|items| path.in_items(items))
                }
                passed => passed.and_then(|(_, given)| given).map(|given| path.in_argument(given)),
            };
            path.argument = None;
            path = outer.unwrap_or(path);
        }
        path
    }

    fn span(&self, slot: usize) -> Span {
        let mut spans = self.numbers.list(ITEMS);
        spans.by_ref().take(2 * slot).count();
        spans.span()
    }

    /// Items of the argument of a slot, as the clause that gives the reason knows them.
    fn own_item(&self, slot: usize, span: Span) -> Option<Path> {
        let argument = self.wording.argument(slot).filter(|&argument| span.1 > 0 && argument != "-")?;
        Some(Path::read(argument, &mut || (0, 0)).at(span))
    }

    pub(crate) fn item(&self, slot: usize) -> Option<Path> {
        let own = self.own_item(slot, self.span(slot))?;
        Some(self.outward(0, own, Some(slot)))
    }

    fn culprit(&self, slot: usize) -> Option<Culprit> {
        // A witness of a graph's figure, such as an item of some component, is only an example of what it counts.
        let is_witness = |slots: &str| slots.contains(char::from(b'0' + slot as u8));
        let is_left_out = self.clause.template().is_some_and(marks::leaves_out_items)
            && self
                .wording
                .template()
                .split(['{', '}'])
                .skip(1)
                .step_by(2)
                .filter_map(|hole| hole.strip_prefix('w'))
                .any(is_witness);
        self.item(slot).filter(|path| path.argument.is_some() && !is_left_out).map(|path| path.place)
    }

    fn names_own_items(&self) -> bool {
        (0..SLOTS).any(|slot| self.culprit(slot).is_some())
    }

    /// The nth of the items that the innermost call to be given some was given.
    fn passed_items(&self, nth: usize) -> Option<Culprit> {
        let items = |level: usize| {
            let places =
                self.passed(level).filter_map(move |(_, given)| Some(self.outward(level, given?, None)));
            places.filter(|path| path.argument.is_some() && path.place.has_items()).map(|path| path.place)
        };
        (1..=self.levels())
            .find(|&level| items(level).next().is_some())
            .and_then(|level| items(level).nth(nth))
    }

    fn argument(&self, hole: &'static str) -> Culprit {
        self.outward(0, Path::read(hole, &mut || (0, 0)), None).place
    }
}

/// The place that a call passes, unless it has none or one of its positions is not known.
fn read_whole(text: &'static str, spans: &mut dyn FnMut() -> Span) -> Option<Path> {
    let mut is_known = text != "-";
    let path = Path::read(text.trim_start_matches('@'), &mut || {
        let span = spans();
        is_known &= span.1 > 0;
        span
    });
    is_known.then_some(path)
}

/// In words.
impl Failure {
    pub(crate) fn write(&self, out: &mut fmt::Formatter<'_>, said: Said<'_>) -> fmt::Result {
        match self.kind() {
            FailureKind::Violated => write!(out, "{}: ", self.constraint())?,
            kind => write!(out, "{}: {kind}: ", self.constraint())?,
        }
        self.write_reason(out, said)
    }

    fn write_reason(&self, out: &mut fmt::Formatter<'_>, mut said: Said<'_>) -> fmt::Result {
        if let Some(fault) = self.fault {
            let cause = Some(self.wording.template()).filter(|words| !words.is_empty());
            self.write_template(out, cause.unwrap_or(fault.cause()))?;
            return if fault.is_of_tracker() {
                Ok(())
            } else {
                write!(out, " in `{}`", self.clause.source())
            };
        }
        for level in (0..=self.levels()).rev() {
            let clause = self.clause_at(level);
            if level < self.levels() {
                write!(
                    out,
                    "{}: {}",
                    clause.constraint(),
                    if clause.is_restriction() { "invalid: " } else { "" }
                )?;
            }
            if let Some(template) = clause.template().filter(|template| marks::can_fill(template, self)) {
                self.write_message(out, level, template, said.values)?;
                if marks::stands_alone(template) {
                    return Ok(());
                }
                out.write_str(": ")?;
            }
            said = said.inner.copied().unwrap_or(Said::NOTHING);
        }
        let pieces = self.wording.template().split(['{', '}']);
        let tells_where =
            |hole: &'static str| hole.strip_prefix('p').is_some_and(|hole| self.argument(hole).has_items());
        if !self.names_own_items() && !pieces.skip(1).step_by(2).any(tells_where) {
            for (nth, item) in self.items().enumerate() {
                write!(out, "{}{item}", if nth == 0 { "at " } else { " and " })?;
            }
            out.write_str(if self.items().next().is_some() { ", " } else { "" })?;
        }
        if self.wording.template().is_empty() {
            return write!(out, "`{}` is false", self.clause.source());
        }
        self.write_template(out, self.wording.template())
    }

    fn write_message(
        &self,
        out: &mut fmt::Formatter<'_>,
        level: usize,
        template: &'static str,
        values: &[Shown<'_>],
    ) -> fmt::Result {
        let mut list = self.numbers.list(3 * level + VALUES);
        for (nth, piece) in template.split(HOLE).enumerate() {
            if nth % 2 == 0 {
                marks::write(out, piece, self)?;
                continue;
            }
            // A hole has the value as it is written, and then its place if it has one.
            let (written, place) = piece.split_once('\x03').unwrap_or((piece, "-"));
            let kept = Kept::read(&mut list);
            let place = matches!(kept, Kept::ByPlace).then(|| {
                read_whole(place, &mut || list.next().map_or((0, 0), |position| (position as u32, 1)))
            });
            match (values.get(nth / 2).and_then(|value| value.text), kept, place.flatten()) {
                (Some(text), ..) => write!(out, "{text}")?,
                (_, Kept::Plain(value), _) => write!(out, "{value}")?,
                (_, _, Some(place)) => write!(out, "{}", self.outward(level, place, None).place)?,
                _ => out.write_str(written)?,
            }
        }
        Ok(())
    }
}

pub(crate) fn write_number(out: &mut fmt::Formatter<'_>, number: i128) -> fmt::Result {
    match number {
        HUGE => out.write_str("2^127 or more"),
        _ if number <= -HUGE => out.write_str("-2^127 or less"),
        _ => write!(out, "{number}"),
    }
}

struct Reason(Failure);

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_reason(out, Said::NOTHING)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(out, Said::NOTHING)
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Failure({self})")
    }
}

impl core::error::Error for Failure {}
