//! `check --all`: the violations of an instance, and its penalty.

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

#[derive(Default)]
pub struct Listing {
    /// The first violations, or the first broken restrictions.
    pub violations: Report,
    /// Whether there are more.
    pub is_truncated: bool,
    /// That of the whole instance. An invalid one has none.
    pub penalty: Option<u64>,
    /// What kept the list or the penalty from being finished.
    pub obstacle: Option<Failure>,
}

impl Listing {
    pub fn satisfied() -> Self {
        Self { penalty: Some(0), ..Self::default() }
    }

    /// Up to `most` violations of an instance that `check` finds violated or invalid.
    pub fn new(
        entry: &Entry,
        data: &Data,
        kind: FailureKind,
        most: usize,
        arena: &mut Bump,
        scratch: &mut Scratch<'_>,
    ) -> Self {
        let (_, walk) =
            WALKS.iter().find(|(name, _)| *name == entry.name()).expect("both tables come from one list");
        let mut walk = |visit: Option<Visit<'_>>| {
            arena.reset();
            walk(&mut Cursor::new(data, arena), visit, scratch).expect("the checker has read these arguments")
        };
        let (mut violations, mut is_truncated) = (Report::new(), false);
        let listed = walk(Some(&mut |violation| {
            is_truncated = violations.len() == most;
            if is_truncated {
                return ControlFlow::Break(());
            }
            violations.push(violation);
            ControlFlow::Continue(())
        }));
        let penalty = listed.and_then(|_| match kind {
            FailureKind::Violated if is_truncated => walk(None).map(Some),
            FailureKind::Violated => Ok(Some(violations.penalty())),
            _ => Ok(None),
        });
        Self { violations, is_truncated, penalty: penalty.unwrap_or_default(), obstacle: penalty.err() }
    }
}
