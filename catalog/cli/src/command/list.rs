//! `list`: the constraints that pass some filters.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use arcwright_cli::catalog::Shape;
use arcwright_cli::error::unknown;
use arcwright_cli::{Catalog, Entry};

use crate::options::{Facet, Filters};
use crate::output::{Trouble, complain, print};
use crate::prose;
use crate::style::Palette;

impl Facet {
    fn name(self) -> &'static str {
        ["keyword", "arc generator", "characteristic"][self as usize]
    }

    fn values(self, entry: &Entry) -> BTreeSet<&'static str> {
        let forms = entry.declaration.forms();
        match self {
            Self::Keyword => entry.declaration.keywords().iter().copied().collect(),
            Self::Generator => forms.flat_map(|form| form.generators()).copied().collect(),
            Self::Characteristic => forms.flat_map(|form| form.characteristics()).copied().collect(),
        }
    }

    /// `CLIQUE` also finds `CLIQUE(<)`, and `scheduling` finds `scheduling constraint`.
    fn matches(self, entry: &Entry, wanted: &str) -> bool {
        let wanted = squeezed(wanted);
        self.values(entry).into_iter().any(|value| {
            let stem = value.split('(').next().unwrap_or(value);
            [value, stem, value.trim_end_matches(" constraint")]
                .into_iter()
                .any(|name| squeezed(name) == wanted)
        })
    }
}

/// The text without what people write in several ways.
fn squeezed(text: &str) -> String {
    let text = text.to_lowercase().replace('≠', "!=").replace('≤', "<=").replace('≥', ">=");
    text.replace([' ', '_', '-'], "")
}

fn has_text(entry: &Entry, text: &str) -> bool {
    let about = entry.declaration;
    let text = text.to_lowercase();
    let fields = [&[about.name(), about.meaning()], about.synonyms(), about.keywords()];
    fields.into_iter().flatten().any(|field| field.to_lowercase().replace('\n', " ").contains(&text))
}

fn has_signature(entry: &Entry, text: &str) -> bool {
    let rust = prose::joined(entry.declaration.parameters().map(|parameter| parameter.rust_type().into()));
    let named = prose::signature(entry).split_off(entry.name().len());
    let spellings = [named, prose::type_name(&Shape::Arguments(entry.shapes)), format!("({rust})")];
    spellings.iter().any(|spelling| squeezed(spelling).contains(&squeezed(text)))
}

pub fn run(catalog: &Catalog, filters: &Filters, palette: Palette) -> Result<u8, Trouble> {
    let mut found: Vec<_> = catalog.entries().iter().collect();
    for (facet, values) in [
        (Facet::Keyword, &filters.keyword),
        (Facet::Generator, &filters.generator),
        (Facet::Characteristic, &filters.characteristic),
    ] {
        for wanted in values {
            if !catalog.entries().iter().any(|entry| facet.matches(entry, wanted)) {
                let known: BTreeSet<_> =
                    catalog.entries().iter().flat_map(|entry| facet.values(entry)).collect();
                return Err(unknown(facet.name(), wanted, known).into());
            }
            found.retain(|entry| facet.matches(entry, wanted));
        }
    }
    found.retain(|entry| filters.text.iter().all(|text| has_text(entry, text)));
    found.retain(|entry| filters.signature.iter().all(|text| has_signature(entry, text)));
    if found.is_empty() {
        complain("no constraint matches");
        return Ok(1);
    }

    let mut out = String::new();
    if let Some(facet) = filters.values {
        let mut counts = BTreeMap::<_, usize>::new();
        found
            .iter()
            .flat_map(|entry| facet.values(entry))
            .for_each(|value| *counts.entry(value).or_default() += 1);
        counts.iter().try_for_each(|(value, count)| writeln!(out, "{count:4}  {value}"))?;
        return print(out);
    }
    let width = found.iter().map(|entry| entry.name().len()).max().unwrap_or(0);
    for entry in found {
        match filters.json {
            true => writeln!(out, "{}", serde_json::to_string(&entry.declaration)?)?,
            false => writeln!(
                out,
                "{}  {}",
                palette.strong(format!("{:width$}", entry.name())),
                prose::gist(entry)
            )?,
        }
    }
    print(out)
}
