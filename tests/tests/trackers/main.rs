//! Trackers against `penalty` from scratch, after every update, undo and reset.

mod calls;
mod groups;
mod harness;
mod keys;
mod matrices;
mod runs;
mod scans;
