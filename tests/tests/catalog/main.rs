//! Tests that run over every constraint of the catalog.
//!
//! `ARCWRIGHT_ONLY=name,name` keeps to some constraints, and `ARCWRIGHT_SEED=n` draws other random instances.

mod admission;
mod cases;
mod classes;
mod enumerate;
mod explanations;
mod final_graph;
mod forms;
mod forms_for_trackers;
mod guilt;
mod instance;
mod integer_types;
mod known_penalties;
mod memory;
mod messages;
mod metadata;
mod moves;
mod mutate;
mod results;
mod sample;
mod subject;
mod trackers;
mod tracking;
mod value;
mod violations;
mod walks;
