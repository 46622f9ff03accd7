//! Trackers against `penalty` from scratch, after every update, undo and reset.

mod api;
mod automata;
mod calls;
mod conflicts;
mod everyday;
mod groups;
mod guards;
mod harness;
mod keys;
mod loads;
mod matrices;
mod memory;
mod monitors;
mod nested;
mod pairs;
mod runs;
mod scans;
