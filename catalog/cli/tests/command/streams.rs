//! Long batches and pipes.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc::channel;
use std::thread;
use std::time::Duration;

use crate::{HOLDS, VIOLATED, command, run};

#[test]
fn answers_keep_their_order_on_many_threads() {
    let line = |id: usize| format!("{{\"id\": {id}, {}\n", &[HOLDS, VIOLATED][id % 2][1..]);
    let huge = format!("{{\"id\": 20000, \"note\": \"{}\", {}\n", "x".repeat(17 << 20), &HOLDS[1..]);
    let file: String = (0..30_000).map(|id| if id == 20_000 { huge.clone() } else { line(id) }).collect();
    let answers = run(&["check", "--json", "--threads", "5"], file).answers();
    assert_eq!(answers.len(), 30_000);
    for (id, answer) in answers.iter().enumerate() {
        assert!(answer["id"] == id && answer["line"] == id + 1, "{answer}");
        assert_eq!(answer["verdict"], ["holds", "violated"][id % 2]);
    }
}

#[test]
fn a_line_is_answered_before_the_next_is_written() {
    let mut child = command(&["check", "--json"]).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let (sender, answers) = channel();
    thread::spawn(move || stdout.lines().try_for_each(|line| sender.send(line.unwrap())));
    for (line, verdict) in [
        (HOLDS.into(), "holds"),
        ("alldifferent([1, 1]).".into(), "violated"),
        ("x".into(), "error"),
        (r#"{"constr"#.into(), "error"),
        (format!("[{HOLDS},"), "holds"),
        (format!("{VIOLATED}]"), "violated"),
    ] {
        writeln!(stdin, "{line}").unwrap();
        assert!(answers.recv_timeout(Duration::from_secs(60)).expect(&line).contains(verdict), "{line}");
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn a_closed_pipe_ends_an_endless_batch_quietly() {
    for arguments in [&["check"][..], &["check", "--json"], &["list"], &["completions", "bash"]] {
        let mut child = command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let mut stdin = child.stdin.take().unwrap();
        while writeln!(stdin, "{HOLDS}").is_ok() {}
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_grow_with_an_array_on_one_line() {
    let mut child = command(&["check", "--quiet", "--threads", "2"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let element = format!("{{\"note\": \"{}\", {},", "x".repeat(10_000), &HOLDS[1..]);
    stdin.write_all(b"[").unwrap();
    (0..6000).for_each(|_| stdin.write_all(element.as_bytes()).unwrap());
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("RssAnon:")).unwrap();
    assert!(kilobytes.trim_end_matches("kB").trim().parse::<u32>().unwrap() < 20_000, "{kilobytes}");
    stdin.write_all(b"]").unwrap();
    drop(stdin);
    assert_eq!(child.wait_with_output().unwrap().stdout, b"6000 instances: 6000 hold\n");
}
