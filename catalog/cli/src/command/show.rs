//! `show`: all that a declaration says about itself.

use arcwright_cli::catalog::Shape;
use arcwright_cli::{Catalog, Entry};

use crate::options::Show;
use crate::output::{Trouble, print};
use crate::style::Palette;
use crate::{invariants, prose};

pub fn run(catalog: &Catalog, options: &Show, palette: Palette) -> Result<u8, Trouble> {
    let entry = catalog.find(&options.name)?;
    if options.json {
        return print(serde_json::to_string(&entry.declaration)? + "\n");
    }
    if options.example {
        return print(example(entry).ok_or_else(|| format!("{} has no example", entry.name()))? + "\n");
    }
    if options.plan {
        return print(entry.declaration.plan_tree());
    }
    let sections =
        if options.invariants { invariants::sections(entry.declaration) } else { sections(catalog, entry) };
    let mut out = format!("{}\n", palette.strong(prose::signature(entry)));
    for (title, body) in sections.iter().filter(|(_, body)| !body.is_empty()) {
        out += &format!("\n{}\n", palette.strong(title));
        out.extend(
            body.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("  {line}\n") }),
        );
    }
    print(out)
}

/// Titles, each with its lines.
fn sections(catalog: &Catalog, entry: &Entry) -> Vec<(String, String)> {
    let about = entry.declaration;
    let mut sections = vec![
        ("Meaning".into(), prose::wrapped(&prose::unlinked(about.meaning()))),
        ("Arguments".into(), arguments(entry)),
        ("Restrictions".into(), about.restrictions().join("\n")),
    ];
    sections.extend(about.forms().map(|form| match about.forms().len() {
        1 => ("Description".into(), without_restrictions(form.source())),
        _ => (format!("Description ({})", form.name()), without_restrictions(form.source())),
    }));
    sections.extend([
        ("Plan".into(), about.plan().into()),
        ("Synonyms".into(), prose::wrapped(&about.synonyms().join(", "))),
        ("Keywords".into(), prose::wrapped(&about.keywords().join(", "))),
        ("See also".into(), prose::wrapped(&related(catalog, entry).join(", "))),
        ("Example".into(), example(entry).unwrap_or_default()),
    ]);
    sections
}

/// The statements but for the outermost `require`s, which have their own section.
fn without_restrictions(source: &str) -> String {
    let mut is_restriction = false;
    let kept = source.lines().filter(|line| {
        let continues = line.starts_with([' ', ')', '}']);
        is_restriction = line.starts_with("require(") || is_restriction && continues;
        !is_restriction
    });
    kept.collect::<Vec<_>>().join("\n").trim_start().into()
}

/// The constraints that it refers to, and then those that refer to it.
fn related(catalog: &Catalog, entry: &Entry) -> Vec<&'static str> {
    let named = entry.declaration.see_also();
    let naming =
        catalog.entries().iter().filter(|other| other.declaration.see_also().contains(&entry.name()));
    named.iter().copied().chain(naming.map(Entry::name).filter(|name| !named.contains(name))).collect()
}

fn arguments(entry: &Entry) -> String {
    let parameters = entry.declaration.parameters();
    let width = parameters.clone().map(|parameter| parameter.name().len()).max().unwrap_or(0);
    let lines = parameters.zip(entry.shapes).map(|(parameter, mut shape)| {
        let mut line = format!("{:width$}  {}", parameter.name(), prose::type_name(shape));
        line += if parameter.is_out() { "; `eval` computes it" } else { "" };
        while let Shape::List(item) = shape {
            shape = item;
        }
        if let Shape::Item { spans, .. } = shape {
            line.extend(
                spans.iter().map(|span| format!("; any two of {} suffice", span.attributes.join(", "))),
            );
        }
        line + "\n"
    });
    lines.collect()
}

/// An instance that holds, on one line.
pub fn example(entry: &Entry) -> Option<String> {
    let arguments: Vec<_> = entry.declaration.example()?.split_whitespace().collect();
    Some(format!(r#"{{"constraint": "{}", "args": {}}}"#, entry.name(), arguments.join(" ")))
}
