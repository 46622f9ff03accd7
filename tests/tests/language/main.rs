//! Each construct of the language on small instances, planned and read literally.

#[macro_use]
mod harness;

mod any_type;
mod arguments;
mod automata;
mod calls;
mod casts;
mod characteristics;
mod collections;
mod combinations;
mod everyday;
mod expressions;
mod generators;
mod guards;
mod indexing;
mod iterators;
mod maps;
mod marks;
mod messages;
mod names;
mod numbers;
mod options;
mod patterns;
mod penalties;
mod penalty_oracles;
mod reports;
mod restrictions;
mod results;
mod sentences;
mod state;
mod threads;
