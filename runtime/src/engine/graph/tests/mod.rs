mod general;
mod naive;
mod shapes;

use crate::engine::keys::testing::{Random, with_words};
