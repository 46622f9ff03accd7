//! The plans of the whole catalog as one snapshot, so that a review shows what a change to a rule does.
//!
//! `INSTA_UPDATE=always cargo test -p arcwright-macros plans` rewrites it.

use quote::quote;
use syn::ItemFn;

use super::best_plan;
use super::limit::within_limit;
use crate::analysis::Reckoning;
use crate::plan::{Calling, Cost, Function, Kernel, Role, Scalar, Survey, Term, outline};
use crate::select::{Reading, walk};
use crate::syntax::{Header, describe};
use crate::testing::catalog;

fn entry(function: &ItemFn) -> String {
    let is_marker = |attribute: &&syn::Attribute| attribute.path().is_ident("constraint");
    let marker = function.attrs.iter().find(is_marker).unwrap();
    let options = marker.meta.require_list().map_or(quote!(), |list| list.tokens.clone());
    let mut errors = Vec::new();
    let header = Header::read(options, function, &mut errors);
    let description = describe(&header, &function.block).unwrap();
    let best = best_plan(&description, Reading::Planned);
    let (plan, items) = within_limit(best, (&header, &function.block), &description, &mut errors);
    assert!(!items.to_string().contains("the best plan"), "{}: {items}", description.name);
    assert!(errors.is_empty(), "{}: {errors:?}", description.name);
    format!("== {}\n{}\n", description.name, outline(&plan, &description))
}

#[test]
fn the_catalog_keeps_its_plans() {
    let entries: Vec<String> = catalog().iter().map(entry).collect();
    assert_eq!(entries.len(), 235);
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("catalog_plans", entries.concat())
    });
}

/// What a term costs where only the penalty is wanted.
fn priced(term: &Term) -> Term {
    let is = |term: &Term, kernel| matches!(term, Term::Apply(operator) if operator.kernel == kernel);
    match term {
        Term::If(parts, _) if is(&parts[0], Kernel::Lists) => priced(&parts[2]),
        Term::Function(function) if function.calling == Calling::WithNotes => Term::UNIT,
        Term::Function(function) => Function { body: priced(&function.body), ..(**function).clone() }.into(),
        Term::Apply(operator) => {
            operator.kernel.sized(operator.sizes.clone(), operator.operands.iter().map(priced))
        }
        Term::Scalar(Scalar { role: Role::Call, .. }) => term.clone(),
        _ => Term::Tuple(term.parts().into_iter().map(priced).collect()),
    }
}

#[test]
fn each_penalty_in_the_catalog_has_the_power_of_n_of_its_verdict() {
    let dearer = |function: &ItemFn| {
        let header = Header::read(quote!(), function, &mut Vec::new());
        let description = describe(&header, &function.block).unwrap();
        let verdict = Survey::of_plan(&best_plan(&description, Reading::Planned), &description.params).cost();
        let costs = walk(&description, Reading::Planned).checks.into_iter().map(|check| {
            let terms: Vec<Term> = check.terms().into_iter().map(priced).collect();
            Survey::of(&terms, &description.params, &check.facts, Reckoning::Exact).cost()
        });
        let penalty = costs.fold(Cost::CONSTANT, Cost::and);
        (penalty.order() > verdict.order().max(1))
            .then(|| format!("{}: {penalty} for {verdict}", description.name))
    };
    assert_eq!(catalog().iter().filter_map(dearer).collect::<Vec<_>>(), [""; 0]);
}
