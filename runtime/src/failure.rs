//! Why an instance does not hold.

use core::fmt;

use crate::culprit::{Path, Span};
use crate::engine::exact::HUGE;
use crate::engine::numbers::{Gathered, Numbers, without_last_zeros};
use crate::engine::open;
use crate::engine::report::{Caption, Clause, Wording};
use crate::engine::shown::{Kept, Said, Shown, kept};
use crate::engine::{Cx, Fault, float};
use crate::{Cmp, Culprit, marks};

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
        (0..4).filter_map(move |slot| {
            nth(slot).filter(|&item| (0..slot).all(|earlier| nth(earlier) != Some(item)))
        })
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
        (self.wording, self.numbers) = (Wording(wording), Numbers::NONE);
        self.numbers.put(FIGURES, without_last_zeros(figures));
        self.numbers.put(ITEMS, without_last_zeros(spans.all()));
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

    fn figure(&self, slot: usize) -> i128 {
        self.numbers.list(FIGURES).nth(slot).unwrap_or(0)
    }

    fn compared(&self, slot: usize) -> Option<i128> {
        let figure = self.figure(slot);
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
            located.by_ref().take(4 * slot.unwrap_or(4)).count();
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

    pub(crate) fn item(&self, slot: usize) -> Option<Path> {
        let mut spans = self.numbers.list(ITEMS);
        spans.by_ref().take(2 * slot).count();
        let span = Some(spans.span()).filter(|(_, len)| *len > 0)?;
        let own = Path::read(self.wording.argument(slot)?, &mut || (0, 0)).at(span);
        Some(self.outward(0, own, Some(slot)))
    }

    fn culprit(&self, slot: usize) -> Option<Culprit> {
        self.item(slot).filter(|path| path.argument.is_some()).map(|path| path.place)
    }

    fn names_own_items(&self) -> bool {
        (0..4).any(|slot| self.culprit(slot).is_some())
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
            return write!(out, " in `{}`", self.clause.source());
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

    fn write_template(&self, out: &mut fmt::Formatter<'_>, template: &'static str) -> fmt::Result {
        let mut is_skipped = false;
        for (nth, piece) in template.split(['{', '}']).enumerate() {
            match (nth % 2, piece.bytes().next()) {
                (1, Some(b'.')) => is_skipped = false,
                (1, Some(mark @ (b'?' | b'!'))) => is_skipped = self.shows_all(&piece[1..]) != (mark == b'?'),
                _ if is_skipped => {}
                (0, _) => out.write_str(piece)?,
                _ => self.write_hole(out, piece)?,
            }
        }
        Ok(())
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

    /// Whether the figures in these slots, which are of any type, can be shown.
    fn shows_all(&self, slots: &str) -> bool {
        slots
            .bytes()
            .all(|digit| !matches!(open::Shown::of(self.figure(usize::from(digit & 3))), open::Shown::Hidden))
    }

    /// Fills one hole of the template, such as `n0`.
    fn write_hole(&self, out: &mut fmt::Formatter<'_>, hole: &'static str) -> fmt::Result {
        if let Some(argument) = hole.strip_prefix('p') {
            return write!(out, "{}", self.argument(argument));
        }
        let mut slots = hole.bytes().skip(1).map(|digit| usize::from(digit & 3));
        if hole.starts_with(['i', 'w']) {
            return slots.filter_map(|slot| self.item(slot)).enumerate().try_for_each(
                |(nth, Path { place: item, .. })| match nth {
                    0 if hole.starts_with('w') => write!(out, "; see {item}"),
                    0 => write!(out, "{item}"),
                    _ => write!(out, " and {item}"),
                },
            );
        }
        let figure = match hole.strip_prefix('r') {
            Some(relation) => relation.parse().unwrap_or(0),
            None => self.figure(slots.next().unwrap_or(0)),
        };
        match hole.bytes().next() {
            Some(b'f') => write!(out, "{}", float::from_key(figure as i64)),
            Some(b'o') => write!(out, "{}", open::Shown::of(figure)),
            Some(b's') => out.write_str(self.wording.names().nth(figure as usize).unwrap_or("?")),
            Some(b'd' | b'r') => out.write_str(match Cmp::ALL[figure.clamp(0, 5) as usize] {
                Cmp::Eq => "equal",
                Cmp::Ne => "differ from",
                Cmp::Lt => "be below",
                Cmp::Ge => "be at least",
                Cmp::Gt => "be above",
                Cmp::Le => "be at most",
            }),
            _ => write_number(out, figure),
        }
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
