use crate::judge;
use crate::problem::Problem;

const WARD: &str = include_str!("ward.txt");
const ROSTER: &str = include_str!("roster.txt");

fn judged(ward: &str, roster: &str) -> Result<(String, u64), String> {
    let problem = Problem::read(ward)?;
    let (report, cost) = judge(&problem, &problem.read_roster(roster)?).unwrap();
    Ok((report.to_string(), cost))
}

#[test]
fn a_feasible_roster_costs_its_wishes_and_its_cover() {
    let expected = Ok((String::new(), 3 + 5 + 2 * 50 + 7));
    assert_eq!(judged(WARD, ROSTER), expected);
    assert_eq!(judged(&WARD.replace('\n', "\r\n"), ROSTER), expected);
}

#[test]
fn annealing_finds_a_feasible_roster() {
    let (problem, mut rounds) = (Problem::read(WARD).unwrap(), 0.0);
    let progress = |_| {
        rounds += 1.0;
        rounds / 20.0
    };
    let (report, cost) = judge(&problem, &crate::anneal::anneal(&problem, progress).unwrap()).unwrap();
    assert!(report.is_empty() && cost <= judged(WARD, ROSTER).unwrap().1, "{report} at {cost}");
}

#[test]
fn each_rule_is_broken_alone() {
    for (ada, message) in [
        ("DND...D DDN....", "Ada has N on day 1 and then D"),
        ("DNN...D DDN....", "Ada has shift N too often"),
        ("DD....D DD.....", "Ada works 2250 minutes"),
        ("DDNN..D DDD....", "Ada works 3900 minutes"),
        ("DDD...D DDDD...", "Ada works too long from day 6"),
        ("DDDD..D ..DD...", "Ada works too briefly from day 6"),
        ("DDD...D D.DD...", "Ada rests too briefly from day 8"),
        ("DDD...D DDN...D", "Ada works too many weekends"),
        ("..DDD.. DDN....", "Ada must have day 4 off"),
    ] {
        let (report, _) = judged(WARD, &ROSTER.replace("DDD...D DDN....", ada)).unwrap();
        assert!(report.lines().count() == 1 && report.contains(message), "{ada}: {report}");
    }
}

#[test]
fn a_run_at_either_end_may_be_short() {
    for ada in ["D...... DDDD..D", ".DDD... ..DDD.."] {
        let (report, _) = judged(WARD, &ROSTER.replace("DDD...D DDN....", ada)).unwrap();
        assert_eq!(report, "", "{ada}");
    }
}

#[test]
fn bad_input_names_its_cause() {
    for (right, wrong, cause) in [
        ("SECTION_COVER", "SECTION_COVERS", "line 29: unknown section"),
        ("SECTION_DAYS_OFF", "", "SECTION_DAYS_OFF is missing"),
        ("N,600,D", "N,600,X", "line 7: unknown shift \"X\""),
        ("D,450,", "N,450,", "line 8: a shift needs a name of its own"),
        ("N=2", "N", "line 12: expected SHIFT=N"),
        ("Bo,0", "Bo,14", "line 17: day 14 is beyond the 14 days"),
        ("Bo,1,D,3", "Cy,1,D,3", "line 22: unknown nurse \"Cy\""),
        ("Bo,1,D,3", "Bo,1,D", "line 22: expected 4 fields, found 3"),
        ("Bo,1,D,3", "Bo,1,D,-3", "line 22: expected a whole number"),
        ("NN..", "NN.", "line 2: expected 14 days, found 13"),
        ("NN..", "Né..", "line 2: day 11: expected a shift or a `.`"),
        ("DDD...D DDN....", "", "expected a line for each of 2 nurses, found 1"),
    ] {
        let error = judged(&WARD.replace(right, wrong), &ROSTER.replace(right, wrong)).unwrap_err();
        assert!(error.starts_with(cause), "{error}");
    }
}
