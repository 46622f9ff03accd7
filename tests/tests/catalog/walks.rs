//! The penalty and the violations of any instance.

use std::ops::ControlFlow;

use arcwright::{Failure, Report, Scratch, Violation};
use arcwright_cli::Bump;
use arcwright_cli::catalog::Argument;
use arcwright_cli::data::Cursor;

use crate::instance::Instance;

type Visit<'a> = &'a mut dyn FnMut(&Violation<'_>) -> ControlFlow<()>;
type Walk = fn(&mut Cursor<'_>, Option<Visit<'_>>, &mut Scratch<'_>) -> Option<Result<u64, Failure>>;

macro_rules! walks {
    ($($name:ident,)*) => {
        &[$((arcwright_catalog::$name::DECLARATION.name(), |source, visit, scratch| {
            Some(arcwright_catalog::$name::__walk_as::<i64>(Argument::read(source)?, visit, scratch))
        })),*]
    };
}

static WALKS: &[(&str, Walk)] = arcwright_catalog::__with_constraints!(walks);

impl Instance {
    fn walk(&self, visit: Option<Visit<'_>>) -> Result<u64, Failure> {
        let (_, walk) = WALKS.iter().find(|(name, _)| *name == self.entry.name()).unwrap();
        walk(&mut Cursor::new(&self.data(), &Bump::new()), visit, &mut Scratch::new()).unwrap()
    }

    pub fn penalty(&self) -> Result<u64, Failure> {
        self.walk(None)
    }

    pub fn violations(&self) -> Result<Report, Failure> {
        let mut report = Report::new();
        self.walk(Some(&mut |violation| {
            report.push(violation);
            ControlFlow::Continue(())
        }))?;
        Ok(report)
    }
}
