//! Why an instance does not hold.

use core::fmt;
use core::ops::Range;

use crate::Cmp;
use crate::engine::exact::HUGE;
use crate::engine::open::Shown;
use crate::engine::report::{Clause, Wording};
use crate::engine::{Fault, float};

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
    pub(crate) clause: Clause,
    pub(crate) wording: Wording,
    pub(crate) fault: Option<Fault>,
    /// Bytes rather than `i128`, whose alignment would take the size to where clippy objects.
    pub(crate) figures: [[u8; 16]; 4],
    /// Start and length; a length of 0 marks an item that plays no part.
    pub(crate) items: [(u32, u32); 4],
}

/// Consecutive items of one argument that take part in a [`Failure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Culprit {
    argument: &'static str,
    start: usize,
    len: usize,
}

impl Culprit {
    /// The name of the collection.
    pub fn argument(&self) -> &'static str {
        self.argument
    }

    /// The positions of the items, counted from 0. The range is never empty.
    pub fn positions(&self) -> Range<usize> {
        self.start..self.start + self.len
    }
}

impl fmt::Display for Culprit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.len {
            1 => write!(out, "{}[{}]", self.argument, self.start),
            len => write!(out, "{}[{}..={}]", self.argument, self.start, self.start + len - 1),
        }
    }
}

impl Failure {
    /// Whether the instance is violated, invalid or undecided.
    pub fn kind(&self) -> FailureKind {
        match self.fault {
            Some(fault) => fault.kind(),
            None if self.clause.is_restriction() => FailureKind::Invalid,
            None => FailureKind::Violated,
        }
    }

    /// The name of the constraint.
    pub fn constraint(&self) -> &'static str {
        self.clause.constraint()
    }

    /// The clause that failed, as the declaration writes it.
    pub fn clause(&self) -> &'static str {
        self.clause.source()
    }

    /// The message that the declaration gives the clause.
    pub fn message(&self) -> Option<&'static str> {
        self.clause.message()
    }

    /// The figure that the instance has, if the clause compares integers and this one fits.
    pub fn measured(&self) -> Option<i128> {
        self.compared(0)
    }

    /// The figure that the clause compares [`measured`](Self::measured) with.
    pub fn required(&self) -> Option<i128> {
        self.compared(1)
    }

    /// The items at fault, up to four. A clause about a whole collection, such as its sum, names none.
    pub fn items(&self) -> impl Iterator<Item = Culprit> + use<> {
        let failure = *self;
        (0..failure.items.len()).filter_map(move |slot| {
            failure.item(slot).filter(|&item| (0..slot).all(|earlier| failure.item(earlier) != Some(item)))
        })
    }

    /// The explanation alone, without the constraint's name and the kind of failure.
    pub fn reason(&self) -> impl fmt::Display + use<> {
        Reason(*self)
    }

    fn figure(&self, slot: usize) -> i128 {
        i128::from_ne_bytes(self.figures[slot])
    }

    fn compared(&self, slot: usize) -> Option<i128> {
        let figure = self.figure(slot);
        let is_integer =
            !self.wording.template().contains("{o") || matches!(Shown::of(figure), Shown::Integer(_));
        (self.fault.is_none()
            && self.wording.compares()
            && is_integer
            && figure.unsigned_abs() < HUGE as u128)
            .then_some(figure)
    }

    fn item(&self, slot: usize) -> Option<Culprit> {
        let (start, len) = self.items[slot];
        let argument = self.wording.argument(slot).filter(|_| len > 0)?;
        Some(Culprit { argument, start: start as usize, len: len as usize })
    }

    /// Whether the figures in these slots, which are of any type, can be shown.
    fn shows_all(&self, slots: &str) -> bool {
        slots.bytes().all(|digit| !matches!(Shown::of(self.figure(usize::from(digit & 3))), Shown::Hidden))
    }

    /// Fills one hole of the template, such as `n0`.
    fn write_hole(&self, out: &mut fmt::Formatter<'_>, hole: &str) -> fmt::Result {
        let mut slots = hole.bytes().skip(1).map(|digit| usize::from(digit & 3));
        if hole.starts_with(['i', 'w']) {
            return slots.filter_map(|slot| self.item(slot)).enumerate().try_for_each(
                |(nth, item)| match nth {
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
            Some(b'o') => write!(out, "{}", Shown::of(figure)),
            Some(b's') => out.write_str(self.wording.name(figure as usize).unwrap_or("?")),
            Some(b'd' | b'r') => out.write_str(match Cmp::ALL[figure.clamp(0, 5) as usize] {
                Cmp::Eq => "equal",
                Cmp::Ne => "differ from",
                Cmp::Lt => "be below",
                Cmp::Ge => "be at least",
                Cmp::Gt => "be above",
                Cmp::Le => "be at most",
            }),
            _ if figure == HUGE => out.write_str("2^127 or more"),
            _ if figure <= -HUGE => out.write_str("-2^127 or less"),
            _ => write!(out, "{figure}"),
        }
    }
}

struct Reason(Failure);

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let failure = &self.0;
        if let Some(fault) = failure.fault {
            let cause = Some(failure.wording.template()).filter(|words| !words.is_empty());
            cause.unwrap_or(fault.cause()).split(['{', '}']).enumerate().try_for_each(|(nth, piece)| {
                if nth % 2 == 0 { out.write_str(piece) } else { failure.write_hole(out, piece) }
            })?;
            return write!(out, " in `{}`", failure.clause.source());
        }
        if let Some(message) = failure.clause.message() {
            write!(out, "{message}: ")?;
        }
        if failure.wording.template().is_empty() {
            return write!(out, "`{}` is false", failure.clause.source());
        }
        let mut is_skipped = false;
        for (nth, piece) in failure.wording.template().split(['{', '}']).enumerate() {
            match (nth % 2, piece.bytes().next()) {
                (1, Some(b'.')) => is_skipped = false,
                (1, Some(mark @ (b'?' | b'!'))) => {
                    is_skipped = failure.shows_all(&piece[1..]) != (mark == b'?')
                }
                _ if is_skipped => {}
                (0, _) => out.write_str(piece)?,
                _ => failure.write_hole(out, piece)?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            FailureKind::Violated => write!(out, "{}: {}", self.constraint(), self.reason()),
            kind => write!(out, "{}: {kind}: {}", self.constraint(), self.reason()),
        }
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Failure({self})")
    }
}

impl core::error::Error for Failure {}
