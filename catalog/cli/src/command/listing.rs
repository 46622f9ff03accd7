//! `check --all` and `check --json`: the violations of an instance, and its penalty.

use std::ops::ControlFlow;

use arcwright::{Failure, FailureKind, Report, Scratch, Violation};
use arcwright_cli::catalog::Argument;
use arcwright_cli::data::Cursor;
use arcwright_cli::{Bump, Data, Entry};

type Visit<'a> = &'a mut dyn FnMut(&Violation<'_>) -> ControlFlow<()>;

/// Lists the violations if it is given a visitor, and otherwise gives the penalty.
type Walk = fn(&mut Cursor<'_>, Option<Visit<'_>>, &mut Scratch<'_>) -> Option<Result<u64, Failure>>;

macro_rules! walks {
    ($($name:ident,)*) => {
        &[$((arcwright_catalog::$name::DECLARATION.name(), |source, visit, scratch| {
            Some(arcwright_catalog::$name::__walk_as::<i64>(Argument::read(source)?, visit, scratch))
        })),*]
    };
}

static WALKS: &[(&str, Walk)] = arcwright_catalog::__with_constraints!(walks);

/// The most violations that are added up unless a list is asked for. The pairs at fault may be too many to visit.
const MOST_ADDED: usize = 10_000;

/// Which violations to list.
#[derive(Clone, Copy)]
pub enum Extent {
    First,
    UpTo(usize),
}

#[derive(Default)]
pub struct Listing {
    /// The first violations, or the first broken restrictions.
    pub violations: Report,
    /// Whether there are more.
    pub is_truncated: bool,
    /// That of the whole instance. An invalid one has none.
    pub penalty: Option<u64>,
    /// What kept the list or the penalty from being finished.
    pub obstacle: Option<String>,
}

impl Listing {
    pub fn satisfied() -> Self {
        Self { penalty: Some(0), ..Self::default() }
    }

    /// The violations of an instance that `check` finds violated or invalid.
    pub fn new(
        entry: &Entry,
        data: &Data,
        kind: FailureKind,
        extent: Extent,
        arena: &mut Bump,
        scratch: &mut Scratch<'_>,
    ) -> Self {
        let position = WALKS.binary_search_by_key(&entry.name(), |&(name, _)| name);
        let (_, walk) = WALKS[position.expect("both tables come from one sorted list")];
        let mut walk = |visit: Option<Visit<'_>>| {
            arena.reset();
            walk(&mut Cursor::new(data, arena), visit, scratch).expect("the checker has read these arguments")
        };
        let (most_listed, most_visited) = match extent {
            Extent::First => (1, MOST_ADDED),
            Extent::UpTo(most) => (most, most),
        };
        let (mut violations, mut count, mut total) = (Report::new(), 0, 0_u64);
        let listed = walk(Some(&mut |violation| {
            if count < most_listed {
                violations.push(violation);
            }
            count += 1;
            total = total.saturating_add(violation.penalty());
            if count > most_visited { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }));
        let in_words = |failure: Failure| failure.reason().to_string();
        let penalty = listed.map_err(in_words).and_then(|_| match (kind, extent) {
            (FailureKind::Violated, _) if count <= most_visited => Ok(Some(total)),
            (FailureKind::Violated, Extent::UpTo(_)) => walk(None).map(Some).map_err(in_words),
            (FailureKind::Violated, Extent::First) => {
                Err(format!("there are more than {MOST_ADDED} violations; --all gives their penalty"))
            }
            _ => Ok(None),
        });
        let (is_truncated, obstacle) = (count > most_listed, penalty.clone().err());
        Self { violations, is_truncated, penalty: penalty.unwrap_or_default(), obstacle }
    }
}
