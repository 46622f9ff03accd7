//! A program written against a release keeps compiling. Add to these tests; never take from them.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{ControlFlow, Range};

use arcwright::{
    Cmp, Collection, Culprit, Declaration, DrawError, Drawing, Failure, FailureKind, FinalGraph, Form, Int,
    Invariant, Monitor, Multiset, OutOfOrder, Parameter, ParseCmpError, Report, Scratch, Set, Tracker,
    Undecided, Violation, Violations, constraint, view, view_ref,
};
use arcwright_catalog::argument::Shape;
use arcwright_catalog::{Node, Task};

type Names = &'static [&'static str];

/// Each is checked by the compiler: a path, and the function type that it must coerce to.
macro_rules! functions {
    ($($function:expr => $type:ty;)*) => { $(const _: $type = $function;)* };
}

functions! {
    Cmp::holds::<u8> => fn(Cmp, u8, u8) -> bool;
    Cmp::symbol => fn(Cmp) -> &'static str;
    Scratch::new => fn() -> Scratch<'static>;
    Scratch::fixed => fn(&'static mut [u64]) -> Scratch<'static>;
    Set::new => fn(&'static [u8]) -> Result<Set<'static, u8>, OutOfOrder>;
    Set::from_unsorted => fn(&'static mut [u8]) -> Set<'static, u8>;
    Set::as_slice => fn(&Set<'static, u8>) -> &'static [u8];
    Multiset::new => fn(&'static [u8]) -> Result<Multiset<'static, u8>, OutOfOrder>;
    Multiset::from_unsorted => fn(&'static mut [u8]) -> Multiset<'static, u8>;
    Multiset::as_slice => fn(&Multiset<'static, u8>) -> &'static [u8];
    OutOfOrder::position => fn(&OutOfOrder) -> usize;
    Failure::kind => fn(&Failure) -> FailureKind;
    Failure::constraint => fn(&Failure) -> &'static str;
    Failure::clause => fn(&Failure) -> &'static str;
    Failure::message => fn(&Failure) -> Option<&'static str>;
    Failure::measured => fn(&Failure) -> Option<i128>;
    Failure::required => fn(&Failure) -> Option<i128>;
    |failure| failure.items().collect() => fn(&Failure) -> Vec<Culprit>;
    |failure| failure.reason().to_string() => fn(&Failure) -> String;
    Culprit::argument => fn(&Culprit) -> &'static str;
    Culprit::positions => fn(&Culprit) -> Range<usize>;
    Culprit::within => fn(&Culprit) -> Option<Culprit>;
    |it| (it.penalty(), it.failure(), it.to_string()) => fn(&Violation<'_>) -> (u64, Failure, String);
    Report::new => fn() -> Report;
    Report::push => fn(&mut Report, &Violation<'_>);
    Report::merge => fn(&mut Report, Report);
    Report::iter => fn(&Report) -> Violations<'_>;
    |it| (it.len(), it.is_empty(), it.penalty(), it.to_string()) => fn(&Report) -> (usize, bool, u64, String);
    |it| it.into_iter().collect() => fn(&Report) -> Vec<Violation<'_>>;
    |reports| reports.into_iter().collect() => fn(Vec<Report>) -> Report;
    |it| [it.name(), it.meaning(), it.plan(), it.cost()] => fn(Declaration) -> [&'static str; 4];
    |it| it.plan_tree() => fn(Declaration) -> &'static str;
    |it| [it.synonyms(), it.keywords(), it.see_also(), it.restrictions()] => fn(Declaration) -> [Names; 4];
    Declaration::example => fn(&Declaration) -> Option<&'static str>;
    |it| (it.parameters().collect(), it.forms().collect()) => fn(Declaration) -> (Vec<Parameter>, Vec<Form>);
    |it| (it.graphs().collect(), it.invariants().collect()) => fn(Declaration) -> (Vec<FinalGraph>, Vec<Invariant>);
    |it| (it.name(), it.rust_type(), it.is_out()) => fn(Parameter) -> (&'static str, &'static str, bool);
    |it| (it.name(), it.source(), it.generators(), it.characteristics(), it.has_automaton()) => fn(Form) -> (&'static str, &'static str, Names, Names, bool);
    |it| (it.name(), it.form(), it.classes().collect()) => fn(FinalGraph) -> (&'static str, &'static str, Vec<&'static str>);
    |it| (it.proposition(), it.is_corrected(), it.graphs().collect()) => fn(Invariant) -> (u32, bool, Vec<&'static str>);
    |it| [it.formula(), it.statement(), it.restated()] => fn(Invariant) -> [&'static str; 3];
    |it| [it.to_dot(), it.to_svg()] => fn(Drawing) -> [String; 2];
    Task::new => fn(i32, i32, i32) -> Option<Task<i32>>;
    |index, succ| Node { index, succ } => fn(u8, u8) -> Node<u8>;
}

fn is_value<T: Copy + Debug + Eq + Send + Sync + 'static>() {}
fn is_error<T: Error + Copy + Eq + Send + Sync + 'static>() {}
fn is_label<T: Hash + Display>() {}
fn is_owned<T: Clone + Debug + Default + Eq + Send + Sync + 'static>() {}

functions! {
    is_error::<Failure> => fn();
    is_error::<Undecided> => fn();
    is_error::<ParseCmpError> => fn();
    is_error::<OutOfOrder> => fn();
    is_error::<DrawError> => fn();
    is_value::<(Cmp, Culprit, FailureKind, Set<'static, i64>, Multiset<'static, i64>, Task<i64>)> => fn();
    is_owned::<Report> => fn();
    is_label::<Cmp> => fn();
    is_label::<Culprit> => fn();
    is_label::<FailureKind> => fn();
}

#[constraint]
fn tally<T: Int>(#[out] above: i64, #[out] total: i64, values: &[T], limit: T) {
    let mut count = 0;
    let mut sum = 0;
    #[automaton(start = Reading, accept = [Reading])]
    for value in values {
        match state {
            Reading => {
                count += (value > limit) as i64;
                sum += value;
                Reading
            }
        }
    }
    ensure(count == above && sum == total);
}

#[test]
fn a_declaration_has_its_calls() {
    let (values, scratch) = ([1_u8, 5, 7], &mut Scratch::new());
    assert!(tally(2, 13, &values, 1) && tally::admits(2, 13, 3) && !tally::PLAN.is_empty());
    assert_eq!(tally::holds(2, 13, view(3, |nth| values[nth]), 1, scratch), Ok(true));
    assert_eq!(tally::check(2, 13, view_ref(3, |nth| &values[nth]), 1, scratch), Ok(()));
    let TallyOutputs { above, total, .. } = tally::eval(&values.to_vec(), 1, scratch).unwrap();
    assert_eq!((above, total, tally::scratch_len(0, 0, &values, 1)), (2, 13, 0));
    let mut monitor = tally::monitor(1);
    assert!(monitor.push(1_u8) && monitor.push_slice(&[5]) && monitor.is_viable());
    assert_eq!((monitor.pushed(), monitor.state(), monitor.counter("sum")), (2, "Reading", Some(6)));
    assert_eq!(monitor.finish(scratch).map(|outputs| outputs.above), Ok(1));
    assert!(tally::draw_automaton().is_ok());
}

#[test]
fn a_declaration_has_its_penalty_and_its_violations() {
    let (values, scratch) = ([1_u8, 5, 7], &mut Scratch::new());
    assert_eq!(tally::penalty(0, 10, &values, 1, scratch), Ok(5_u64));
    let stop = |violation: &Violation<'_>| -> ControlFlow<()> {
        assert_eq!(violation.penalty(), 2);
        ControlFlow::Break(())
    };
    assert_eq!(tally::for_each_violation(0, 10, &values, 1, scratch, stop), Ok(()));
    let report: Result<Report, Failure> = tally::violations(0, 10, &values, 1);
    let json = serde_json::to_value(report.unwrap()).unwrap();
    let mut fields: Vec<&String> = json["violations"][1].as_object().unwrap().keys().collect();
    fields.sort();
    assert_eq!(
        fields,
        ["clause", "constraint", "items", "kind", "measured", "message", "penalty", "required"]
    );
    assert_eq!(json["penalty"], 5);
}

#[constraint(update_at_most = "1")]
fn moved<T: Int>(#[out] total: i64, #[varies] values: &[T], limit: T) {
    ensure(values.all(|value| value <= limit));
    ensure(values.sum() == total);
}

#[constraint]
fn moved_cells(#[varies] rows: &[&[u8]]) {
    ensure(rows.all(|row| row.distinct()));
}

type Moved<Memory> = Tracker<moved, (std::marker::PhantomData<u8>, u8), Memory>;
type Owning = Moved<Box<[u64]>>;
type Borrowing = Moved<&'static mut [u64]>;
type Cells = Tracker<moved_cells>;
type Priced = Result<u64, Failure>;
type Values = &'static [u8];
type Rows = &'static [Values];

fn is_shared<T: Clone + Debug + Send + Sync + 'static>() {}
fn is_sent<T: Debug + Send>() {}

functions! {
    moved::track => fn(Values, u8) -> Result<Owning, Failure>;
    moved::track_in => fn(Values, u8, &'static mut [u64]) -> Result<Borrowing, Failure>;
    moved::track_len => fn(Values, u8) -> usize;
    || moved::UPDATE_PLAN => fn() -> &'static str;
    Tracker::update => fn(&mut Owning, Values, &[usize]) -> Priced;
    Tracker::update => fn(&mut Cells, Rows, &[(usize, usize)]) -> Priced;
    Tracker::undo => fn(&mut Owning);
    Tracker::reset => fn(&mut Owning, Values) -> Priced;
    Tracker::penalty => fn(&Owning) -> u64;
    Tracker::outputs => fn(&Owning) -> i64;
    Tracker::conflict => fn(&Owning, Values, usize) -> u64;
    Tracker::is_current => fn(&mut Owning, Values) -> bool;
    is_shared::<Cells> => fn();
    is_sent::<Borrowing> => fn();
}

#[test]
fn a_function_may_be_generic_over_collections() {
    fn is_sorted(values: impl Collection<Item = i32>) -> bool {
        arcwright_catalog::increasing(values)
    }
    assert!(is_sorted(&[1, 2][..]) && !is_sorted(vec![2, 1]));
}

#[test]
fn int_lends_no_names_that_a_trait_of_the_user_may_have() {
    trait Wrapped: Sized {
        const LOW: u8 = 1;

        fn get(self) -> u8 {
            Self::LOW
        }
    }
    impl Wrapped for u8 {}
    fn both<T: Int + Wrapped>(value: T) -> u8 {
        value.get() + T::LOW
    }
    assert_eq!(both(7_u8), 2);
}

fn attributes(shape: &Shape) -> String {
    match shape {
        Shape::List(item) => attributes(item),
        Shape::Item { attributes, .. } => {
            format!(" {{{}}}", attributes.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" "))
        }
        _ => String::new(),
    }
}

#[test]
fn the_catalog_keeps_its_signatures() {
    let signature = |&arcwright_cli::Entry { declaration, shapes, .. }: &arcwright_cli::Entry| {
        let parameter = |(parameter, shape): (Parameter, &Shape)| {
            format!(
                "{}{}: {}{}",
                if parameter.is_out() { "out " } else { "" },
                parameter.name(),
                parameter.rust_type(),
                attributes(shape)
            )
        };
        format!(
            "{}({})",
            declaration.name(),
            declaration.parameters().zip(shapes).map(parameter).collect::<Vec<_>>().join(", ")
        )
    };
    let signatures: Vec<String> = arcwright_cli::entries::<i64>().iter().map(signature).collect();
    let released = include_str!("signatures.txt");
    let missing: Vec<&str> =
        released.lines().filter(|line| !signatures.iter().any(|signature| signature == line)).collect();
    assert_eq!(missing, [""; 0], "these have changed");
    let added: Vec<&str> =
        signatures.iter().map(String::as_str).filter(|signature| !released.contains(signature)).collect();
    assert!(added.is_empty(), "add to signatures.txt:\n{}", added.join("\n"));
}
