//! The constraints under test, each with its written and its random instances.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, OnceLock};
use std::{env, fs, thread};

use arcwright_cli::{Catalog, Entry, decode, entries};

use crate::instance::{HOLDS, INVALID, Instance, VIOLATED, Verdict};
use crate::sample;

pub static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(entries::<i64>()));

static SUBJECTS: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    macro_rules! forms {
        ($($name:ident,)*) => { [$(arcwright_catalog::$name::FORMS),*] };
    }
    let forms = arcwright_catalog::__with_constraints!(forms);
    let lines = case_lines();
    let only = env::var("ARCWRIGHT_ONLY").ok();
    let wanted = |entry: &Entry| only.as_ref().is_none_or(|only| only.split(',').any(|n| n == entry.name()));
    let chosen = CATALOG.entries().iter().zip(forms).filter(|(entry, _)| wanted(entry));
    chosen.map(|(entry, forms)| Subject::new(entry, forms, &lines)).collect()
});

/// A line of `tests/cases`.
pub struct Case {
    pub instance: Instance,
    pub expected: Verdict,
    pub note: String,
}

pub struct Subject {
    pub entry: &'static Entry,
    /// The names of its forms, planned and literal.
    pub forms: &'static [&'static str],
    /// The report's example.
    pub example: Instance,
    pub cases: Vec<Case>,
    random: OnceLock<Vec<Instance>>,
}

/// Every line of `tests/cases`.
pub fn case_lines() -> Vec<serde_json::Value> {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("cases")).unwrap();
    let mut paths: Vec<_> = folder.map(|file| file.unwrap().path()).collect();
    paths.sort();
    let text: String = paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    text.lines().map(|line| serde_json::from_str(line).unwrap_or_else(|e| panic!("{line}: {e}"))).collect()
}

fn read(text: &str) -> Instance {
    let (entry, data) = decode::read(&CATALOG, text).unwrap_or_else(|error| panic!("{text}: {error}"));
    Instance::new(entry, &data)
}

/// From the JSON of its arguments, in order and without their names.
pub fn read_listed(name: &str, arguments: &str) -> Instance {
    let values: Vec<serde_json::Value> = serde_json::from_str(&format!("[{arguments}]")).unwrap();
    let names = CATALOG.find(name).unwrap().declaration.parameters().map(|it| it.name().to_owned());
    let args: serde_json::Map<_, _> = names.zip(values).collect();
    read(&serde_json::json!({"constraint": name, "args": args}).to_string())
}

impl Case {
    fn new(line: &serde_json::Value) -> Self {
        let expected = match line["expect"].as_str() {
            Some("holds") => HOLDS,
            Some("violated") => VIOLATED,
            Some("invalid") => INVALID,
            _ => panic!("{line} expects no known verdict"),
        };
        Self { instance: read(&line.to_string()), expected, note: line["note"].to_string() }
    }
}

impl Subject {
    fn new(entry: &'static Entry, forms: &'static [&'static str], lines: &[serde_json::Value]) -> Self {
        let name = entry.name();
        let example = entry.declaration.example().unwrap_or_else(|| panic!("{name} has no example"));
        let example = read(&format!(r#"{{"constraint": "{name}", "args": {example}}}"#));
        let cases = lines.iter().filter(|line| line["constraint"] == name).map(Case::new).collect();
        Self { entry, forms, example, cases, random: OnceLock::new() }
    }

    /// The example and the cases.
    pub fn written(&self) -> impl Iterator<Item = &Instance> {
        [&self.example].into_iter().chain(self.cases.iter().map(|case| &case.instance))
    }

    pub fn random(&self) -> &[Instance] {
        self.random.get_or_init(|| sample::draw(self))
    }

    /// The written instances and the random ones.
    pub fn instances(&self) -> impl Iterator<Item = &Instance> {
        self.written().chain(self.random())
    }
}

/// Runs `test` on each constraint, and goes on after a panic so that one fault does not hide the others.
pub fn for_each_constraint(test: impl Fn(&Subject) + Sync) {
    assert!(!SUBJECTS.is_empty(), "ARCWRIGHT_ONLY names no constraint");
    let (next, failed) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let work = || {
        while let Some(subject) = SUBJECTS.get(next.fetch_add(1, Ordering::Relaxed)) {
            if catch_unwind(AssertUnwindSafe(|| test(subject))).is_err() {
                failed.lock().unwrap().push(subject.entry.name());
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    let failed = failed.into_inner().unwrap();
    assert!(failed.is_empty(), "failed: ARCWRIGHT_ONLY={}", failed.join(","));
}
