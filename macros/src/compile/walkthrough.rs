//! Holds docs/architecture.md to what the stages make of the declarations on that page.
//!
//! `UPDATE=1 cargo test -p arcwright-macros walkthrough` rewrites its prints.

use std::ops::Range;

use quote::quote;

use super::best_plan;
use super::expansions::rust;
use crate::analysis::Facts;
use crate::lower;
use crate::model::{Arith, Description, Expr, Fold, Node, Param, Place, Var};
use crate::plan::{Need, Survey, outline};
use crate::rewrite::normalise;
use crate::select::Reading;
use crate::syntax::{Header, describe};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/architecture.md");

#[test]
fn the_page_shows_what_each_stage_prints() {
    let mut page = std::fs::read_to_string(PAGE).unwrap().replace("\r\n", "\n");
    let prints = [stages(&declared("no_collision", &page)), vec![("rare kernels", rare_kernels(&page))]];
    let updates = std::env::var_os("UPDATE").is_some();
    for (marker, print) in prints.concat() {
        let (block, print) = (block_after(marker, &page), format!("{}\n", print.trim_end()));
        assert!(updates || page[block.clone()] == print, "`{marker}` is stale; UPDATE=1 writes:\n{print}");
        page.replace_range(block, &print);
    }
    if updates {
        std::fs::write(PAGE, page).unwrap();
    }
}

/// The lines of the block of code that follows `<!-- marker -->`.
fn block_after(marker: &str, page: &str) -> Range<usize> {
    let after = |text: &str, from: usize| {
        from + page[from..].find(text).unwrap_or_else(|| panic!("no block for `{marker}`")) + text.len()
    };
    let start = after("\n", after("```", after(&format!("<!-- {marker} -->"), 0)));
    start..after("```", start) - "```".len()
}

/// The description of the function of this name on the page.
fn declared(name: &str, page: &str) -> Description {
    let source = &page[page.find(&format!("\nfn {name}(")).unwrap()..];
    let function = syn::parse_str(source.split_inclusive("\n}").next().unwrap()).unwrap();
    describe(&Header::read(quote!(), &function, &mut Vec::new()), &function.block).unwrap()
}

/// Each marker with its print, for a description of one `require` and one `ensure`.
fn stages(description: &Description) -> Vec<(&'static str, String)> {
    let (restriction, clause) =
        (&description.requires[0].condition, &description.forms[0].ensures[0].condition);
    let model = |expr: &Expr| Printer { params: &description.params, positions: Vec::new() }.expr(expr);
    let mut facts = Facts::default();
    facts.assume(restriction);
    let [before, after] = [&Facts::default(), &facts].map(|facts| facts.is_total(clause));
    let plan = best_plan(description, Reading::Planned);
    let unrestricted = Description { requires: Vec::new(), ..description.clone() };
    let survey = Survey::of_plan(&plan, &description.params);
    let (cost, algorithms) = (survey.cost(), survey.algorithms().join(", "));
    let [Need::Words(function, sizes)] = &survey.needs()[..] else { panic!("it has one table") };
    vec![
        ("syntax", format!("require {}\nensure {}", model(restriction), model(clause))),
        ("analysis", format!("is_total, with no facts: {before}\nis_total, after the restriction: {after}")),
        ("rewrite", model(&normalise(clause, &facts))),
        ("select", outline(&plan, description)),
        ("unrestricted", outline(&best_plan(&unrestricted, Reading::Planned), &unrestricted)),
        ("plan", format!("cost: {cost}\nalgorithms: {algorithms}\nneeds: {function} of {sizes:?}")),
        (
            "lower",
            format!(
                "{:?}",
                lower::scratch(&[lower::Typed {
                    description: description.clone(),
                    plan: best_plan(description, Reading::Planned),
                    integers: Vec::new()
                }])
                .unwrap()
                .words
            ),
        ),
        ("emit", rust(&lower::verdict(&plan, description))),
    ]
}

fn rare_kernels(page: &str) -> String {
    let summary = |(name, algorithm): (&str, &str)| {
        let description = declared(name, page);
        let survey = Survey::of_plan(&best_plan(&description, Reading::Planned), &description.params);
        assert!(survey.algorithms().contains(&algorithm.to_owned()), "{name} must reach {algorithm}");
        format!("{name}: O({}): {}\n", survey.cost(), survey.algorithms().join(", "))
    };
    [("unique_totals", "merge of sorted sums"), ("fuel_in_reach", "sliding totals")].map(summary).concat()
}

/// Writes as much of the model as the page needs, with the operands of a fold on lines of their own.
struct Printer<'d> {
    params: &'d [Param],
    /// The positions in scope, outermost first.
    positions: Vec<Var>,
}

impl Printer<'_> {
    fn expr(&mut self, expr: &Expr) -> String {
        match expr.node() {
            Node::Int(value) => value.to_string(),
            Node::Var(var) => {
                ["i", "j"][self.positions.iter().position(|known| known == var).unwrap()].into()
            }
            Node::Read(place, _) => self.place(place),
            Node::Len(place) => format!("{}.len()", self.place(place)),
            Node::Arith(Arith::Add, a, b) => format!("{} + {}", self.expr(a), self.expr(b)),
            Node::Arith(Arith::Rem, a, b) => format!("{} % {}", self.expr(a), self.expr(b)),
            Node::Compare(relation, a, b) => {
                format!("{} {} {}", self.expr(a), relation.symbol(), self.expr(b))
            }
            Node::Tally(count, ..) => format!("Tally({}, ..)", self.expr(count)),
            Node::Fold(fold) => self.fold(fold),
            other => format!("{other:?}"),
        }
    }

    fn fold(&mut self, Fold { op, over, values }: &Fold) -> String {
        self.positions.push(over.var);
        let [position, start, end] = [&over.var.expr(), &over.start, &over.end].map(|part| self.expr(part));
        let mut operands: Vec<String> = values.iter().map(|value| self.expr(value)).collect();
        if !over.filter.is_true() {
            operands.insert(0, format!("where {}", self.expr(&over.filter)));
        }
        let new_line = format!("\n{}", "    ".repeat(self.positions.len()));
        self.positions.pop();
        format!("{op:?}({position} in {start}..{end},{new_line}{})", operands.join(&format!(",{new_line}")))
    }

    fn place(&mut self, place: &Place) -> String {
        match place {
            Place::Item(parent, position) => format!("{}[{}]", self.place(parent), self.expr(position)),
            _ => place.path(self.params),
        }
    }
}
