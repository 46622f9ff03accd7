//! The items that a violation names are guilty, and not merely present.
//!
//! An item is guilty if an edit of it alone lessens the penalty of the clause. Mending one pair may break the next, so
//! it is also guilty if an edit of it ends this violation and no edit of an item that is not named does.

use std::collections::BTreeSet;
use std::mem;

use arcwright::{Culprit, Failure, Report};
use arcwright_cli::catalog::Shape;

use crate::instance::{INVALID, Instance};
use crate::subject::for_each_constraint;
use crate::value::Value;
use crate::violations::violated;

/// So many short instances of each constraint are tried.
const TRIALS: usize = 15;

/// These name one of several items that share the fault, such as equal minima or the 1s of a run, or an item that no
/// edit of one integer can help. An edit of it need only end this violation, if any edit does.
const WITH_ACCOMPLICES: [&str; 7] = [
    "cardinality_atleast",
    "global_contiguity",
    "minimum",
    "minimum_greater_than",
    "polyomino",
    "same_intersection",
    "sliding_card_skip0",
];

/// The position of an argument, and that of one of its items.
type Item = (usize, usize);

fn integers(item: &mut Value) -> Vec<&mut i64> {
    let mut integers = Vec::new();
    item.visit("", &mut |_, number| integers.push(number));
    integers
}

/// Gives what the integer was, if the item has that many.
fn set(item: &mut Value, nth: usize, value: i64) -> Option<i64> {
    integers(item).get_mut(nth).map(|number| mem::replace(*number, value))
}

/// The lists in which one integer of an item is another, or in which it has one member more or less.
fn changes(instance: &Instance, (argument, position): Item) -> Vec<Vec<Value>> {
    let around = instance.data().integers.into_iter().flat_map(|it| [it - 1, it, it + 1]);
    let values: BTreeSet<i64> = around.chain([0, 1000, -1000]).collect();
    let items = &instance.arguments[argument].parts;
    let mut lists = Vec::new();
    for nth in 0..integers(&mut items[position].clone()).len() {
        for &value in &values {
            lists.push(items.clone());
            set(&mut lists.last_mut().unwrap()[position], nth, value);
        }
    }
    for (nth, _) in items[position].parts.iter().enumerate().filter(|(_, part)| part.is_collection()) {
        for value in 1..=instance.longest() as i64 + 1 {
            lists.push(items.clone());
            let members = &mut lists.last_mut().unwrap()[position].parts[nth].parts;
            match members.binary_search_by_key(&value, |member| member.number) {
                Ok(at) => drop(members.remove(at)),
                Err(at) => members.insert(at, Value::scalar(Shape::Integer, value)),
            }
        }
    }
    lists
}

/// The lists without an item, or in which it has swapped one integer with another.
fn moves(instance: &Instance, (argument, position): Item) -> Vec<Vec<Value>> {
    let items = &instance.arguments[argument].parts;
    let mut lists = vec![[&items[..position], &items[position + 1..]].concat()];
    for (nth, own) in integers(&mut items[position].clone()).into_iter().enumerate() {
        for other in 0..items.len() {
            let mut list = items.clone();
            let theirs = set(&mut list[other], nth, *own).unwrap_or(*own);
            set(&mut list[position], nth, theirs);
            lists.push(list);
        }
    }
    lists
}

/// The violations with each of the lists as the argument, where that is valid.
fn reports(instance: &Instance, argument: usize, lists: Vec<Vec<Value>>) -> impl Iterator<Item = Report> {
    let edited = lists.into_iter().flat_map(move |list| {
        let mut edited = instance.clone();
        edited.arguments[argument].parts = list;
        let mut consistent = edited.clone();
        consistent.derive_ends();
        let differs = consistent.data().integers != edited.data().integers;
        [edited].into_iter().chain(differs.then_some(consistent))
    });
    edited.filter(|edited| edited.verdict() != INVALID).filter_map(|edited| edited.violations().ok())
}

fn items_of(instance: &Instance, culprit: Culprit) -> impl Iterator<Item = Item> + use<> {
    let argument =
        instance.entry.declaration.parameters().position(|it| it.name() == culprit.argument()).unwrap();
    culprit.positions().map(move |position| (argument, position))
}

fn is_guilty(instance: &Instance, report: &Report, failure: &Failure, culprit: Culprit) -> bool {
    let share = |report: &Report| -> u128 {
        let own = report.iter().filter(|violation| violation.failure().clause() == failure.clause());
        own.map(|violation| u128::from(violation.penalty())).sum()
    };
    let lessens = |item: Item| {
        let lists = [moves(instance, item), changes(instance, item)].concat();
        reports(instance, item.0, lists).any(|after| share(&after) < share(report))
    };
    let named = |failure: &Failure| Vec::from_iter(failure.items().flat_map(|it| items_of(instance, it)));
    let is_the_same = |other: Failure| other.clause() == failure.clause() && named(&other) == named(failure);
    let ends = |item: Item| {
        reports(instance, item.0, changes(instance, item))
            .any(|after| !after.iter().any(|it| is_the_same(it.failure())))
    };
    let all = instance
        .arguments
        .iter()
        .enumerate()
        .flat_map(|(nth, it)| (0..it.parts.len()).map(move |at| (nth, at)));
    if items_of(instance, culprit).any(lessens) {
        return true;
    }
    let (by_it, by_others) =
        (items_of(instance, culprit).any(ends), all.filter(|item| !named(failure).contains(item)).any(ends));
    if WITH_ACCOMPLICES.contains(&instance.entry.name()) { by_it || !by_others } else { by_it && !by_others }
}

/// A restriction may forbid every edit that would mend, so one item in five may go unconvicted.
#[test]
fn the_items_that_are_named_are_guilty() {
    for_each_constraint(|subject| {
        let is_plain = |instance: &Instance| {
            instance.longest() <= 8 && instance.data().integers.iter().all(|it| it.unsigned_abs() < 1000)
        };
        let (mut guilty, mut others) = (0, Vec::new());
        for (instance, report) in violated(subject).filter(|(instance, _)| is_plain(instance)).take(TRIALS) {
            for failure in report.iter().take(2).map(|violation| violation.failure()) {
                for culprit in failure.items() {
                    match is_guilty(instance, &report, &failure, culprit) {
                        true => guilty += 1,
                        false => others.push(format!("{culprit} in `{failure}` for {instance}")),
                    }
                }
            }
        }
        assert!(guilty >= 4 * others.len(), "{guilty} guilty, {} not: {}", others.len(), others[0]);
    });
}
