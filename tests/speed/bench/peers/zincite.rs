//! Checks instances with zincite-check. Preparing the model and parsing the candidate are not timed.

use super::Columns;
use crate::timing::{Side, medians, pass};
use zincite_check::{Assignment, PreparedModel, Status, parse_assignment, prepare};

/// A FlatZinc model in which the first column is the candidate, `x`, and the others are constants.
fn model(constraint: &str, columns: &Columns) -> String {
    let call = match (constraint, &columns[1..]) {
        ("alldifferent", []) => "all_different_int(x)".into(),
        ("nvalue", [n]) => format!("nvalue({}, x)", n[0]),
        ("circuit", []) => "gecode_circuit(0, x)".into(),
        ("cumulative", [durations, heights, limit]) => {
            format!("cumulatives(x, {durations:?}, {heights:?}, {})", limit[0])
        }
        ("global_cardinality", [values, counts]) => {
            format!("gecode_global_cardinality(x, {values:?}, {counts:?})")
        }
        ("increasing", []) => "increasing_int(x)".into(),
        _ => panic!("no FlatZinc for {constraint}"),
    };
    let n = columns[0].len();
    let names: Vec<_> = (0..n).map(|position| format!("x{position}")).collect();
    let variables: String = names.iter().map(|name| format!("var int: {name};\n")).collect();
    let array = format!("array [1..{n}] of var int: x :: output_array([1..{n}]) = [{}];", names.join(", "));
    format!("{variables}{array}\nconstraint {call};\nsolve satisfy;\n")
}

pub fn nanos(constraint: &str, instances: &[Columns]) -> f64 {
    let prepared = instances.iter().map(|columns| {
        let candidate = parse_assignment("candidate", &format!("x = {:?};", columns[0])).unwrap();
        (prepare("model", &model(constraint, columns)).unwrap(), candidate)
    });
    let is_valid = |(model, candidate): &(PreparedModel, Assignment)| {
        Some(model.check(candidate).ok()?.status == Status::Valid)
    };
    let side: Side<'_, _> = &mut |pool| pass(pool, is_valid);
    medians(&prepared.collect::<Vec<_>>(), &mut [side], 5)[0]
}
