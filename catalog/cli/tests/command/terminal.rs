//! Colour and progress, on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};

use crate::{HOLDS, command, run};

fn read_until(screen: &mut File, ending: &str) -> String {
    let mut seen = Vec::new();
    while !seen.ends_with(ending.as_bytes()) {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        seen.extend(byte);
    }
    String::from_utf8(seen).unwrap()
}

#[test]
fn colour_is_for_terminals_unless_declined() {
    for (no_color, coloured) in [("", true), ("1", false)] {
        let terminal = rustix_openpty::openpty(None, None).unwrap();
        let mut command = command(&["check", "format-1/object.json"]);
        assert!(
            command
                .env("TERM", "xterm")
                .env("NO_COLOR", no_color)
                .stdout(terminal.user)
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(read_until(&mut terminal.controller.into(), "1 instance").contains('\u{1b}'), coloured);
    }
    assert!(!run(&["check"], HOLDS).out.contains('\u{1b}'));
    assert!(run(&["check", "--color", "always"], HOLDS).out.contains('\u{1b}'));
}

#[test]
fn a_long_batch_shows_progress_and_wipes_it() {
    let terminal = rustix_openpty::openpty(None, None).unwrap();
    let mut command = command(&["check", "--json"]);
    let mut child = command.stderr(terminal.user).spawn().unwrap();
    let mut screen = terminal.controller.into();
    writeln!(child.stdin.as_mut().unwrap(), "{HOLDS}\n{HOLDS}").unwrap();
    read_until(&mut screen, "\r2 checked");
    assert!(child.wait().unwrap().success());
    read_until(&mut screen, "\r         \r");
}
