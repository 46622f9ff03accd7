//! Trackers against `penalty` from scratch, after every update, undo and reset.

mod api;
mod calls;
mod conflicts;
mod everyday;
mod groups;
mod guards;
mod harness;
mod keys;
mod matrices;
mod memory;
mod runs;
mod scans;
