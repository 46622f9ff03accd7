//! Any bytes, through the command's readers and into every checker.
#![no_main]

use std::sync::LazyLock;

use arcwright::{FailureKind, Scratch};
use arcwright_cli::catalog::Job;
use arcwright_cli::decode::{Instance, Results};
use arcwright_cli::syntax::Tree;
use arcwright_cli::{Bump, Catalog, Data, entries};

use input::{Record, Sink};

#[path = "../../catalog/cli/src/command/input"]
mod input {
    pub mod encoding;
    pub mod framer;
    mod record;
    mod runs;
    mod scout;
    mod sieve;
    mod window;

    pub use record::{Record, Sink};
}

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(entries::<i64>()));

struct Checker;

impl Sink for Checker {
    fn record(&mut self, record: Record<&[u8]>) {
        if let Ok(text) = record.text {
            check(text);
        }
    }

    fn flush(&mut self) {}
}

fn check(text: &[u8]) -> Option<()> {
    let (mut tree, mut data, arena) = (Tree::default(), Data::default(), Bump::new());
    let instance = Instance::new(tree.parse(text).ok()?).ok()?;
    let entry = instance.constraint(&CATALOG).ok()?;
    instance.arguments(entry, Results::Given, &mut data).ok()?.is_none().then_some(())?;
    let (mut words, mut holds) = (0, Ok(false));
    entry.apply(&data, &arena, Job::ScratchLen(&mut words), &mut Scratch::new())?.ok()?;
    assert!(words <= 4096 + text.len().pow(2), "scratch grows with a magnitude");
    let mut dirty = vec![u64::MAX; words];
    let mut run = |job: Job<'_>| entry.apply(&data, &arena, job, &mut Scratch::fixed(&mut dirty));
    run(Job::Holds(&mut holds))?.ok()?;
    let checked = run(Job::Check)?;
    assert_eq!(holds == Ok(true), checked.is_ok());
    let evaluated = run(Job::Eval(&mut [0; 8]))?;
    assert!(checked.is_err() || evaluated.is_ok());
    for failure in [checked, evaluated].into_iter().filter_map(Result::err) {
        assert_ne!(failure.kind(), FailureKind::ScratchTooSmall, "{failure}");
        assert!(!failure.to_string().is_empty());
    }
    Some(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Bytes in memory fail to read only for their encoding, which is an answer too.
    if let Ok(text) = input::encoding::to_utf8(Box::new(std::io::Cursor::new(bytes.to_vec()))) {
        let _ = input::framer::split(text, &CATALOG, &mut Checker);
    }
});
