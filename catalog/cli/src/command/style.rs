//! Colour, where it is wanted.

use std::fmt;

use anstyle::{AnsiColor, Style};

use crate::answer::Verdict;

#[derive(Clone, Copy)]
pub struct Palette {
    coloured: bool,
}

/// Text with the codes that start and end its style.
pub struct Painted<T>(Style, T);

impl<T: fmt::Display> fmt::Display for Painted<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{0}{1}{0:#}", self.0, self.1)
    }
}

impl Palette {
    /// `auto` asks whether standard output is a terminal, and honours `NO_COLOR`.
    pub fn new(choice: clap::ColorChoice) -> Self {
        let coloured = match choice {
            clap::ColorChoice::Always => true,
            clap::ColorChoice::Never => false,
            clap::ColorChoice::Auto => {
                anstream::AutoStream::auto(std::io::stdout()).current_choice()
                    == anstream::ColorChoice::AlwaysAnsi
            }
        };
        Self { coloured }
    }

    fn paint<T>(self, style: Style, text: T) -> Painted<T> {
        Painted(if self.coloured { style } else { Style::new() }, text)
    }

    pub fn strong<T>(self, text: T) -> Painted<T> {
        self.paint(Style::new().bold(), text)
    }

    pub fn verdict<T>(self, verdict: Verdict, text: T) -> Painted<T> {
        let colour = match verdict {
            Verdict::Holds => AnsiColor::Green,
            Verdict::Violated => AnsiColor::Red,
            Verdict::Invalid | Verdict::Undefined => AnsiColor::Yellow,
            Verdict::Error => AnsiColor::Magenta,
        };
        self.paint(colour.on_default().bold(), text)
    }
}
