//! Every fast plan against the literal reading of the same description, on declarations that are not in
//! the catalog.

mod aggregates;
mod any_type;
mod automata;
mod graphs;
mod lookups;
mod missing_rows;
mod monitors;
mod patterns;
mod promises;
mod scans;
mod sequences;
