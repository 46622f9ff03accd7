//! The characteristics of a graph in words.

use crate::model::{Characteristic, Extreme};

/// Its meaning, and its name in the report.
pub fn described(characteristic: &Characteristic) -> String {
    format!("{} ({})", meaning(characteristic), characteristic.name().to_uppercase())
}

pub fn meaning(characteristic: &Characteristic) -> String {
    let (extreme, figure) = match characteristic {
        Characteristic::InDegree(extreme) => (extreme, "in-degree"),
        Characteristic::OutDegree(extreme) => (extreme, "out-degree"),
        Characteristic::ComponentSize(extreme) => (extreme, "size of a component"),
        Characteristic::StrongComponentSize(extreme) => (extreme, "size of a strong component"),
        Characteristic::Drg(extreme) => (extreme, "distance from a source to a sink"),
        Characteristic::Order { .. } => return "the value of that rank".into(),
        Characteristic::PathFromTo { .. } => return "whether there is a path".into(),
        counted => {
            let things = match counted {
                Characteristic::Narc => "arcs",
                Characteristic::NarcNoLoop => "arcs that are no loops",
                Characteristic::Nvertex => "vertices with an arc",
                Characteristic::Ncc => "components",
                Characteristic::Nscc => "strong components",
                Characteristic::Nsource => "sources",
                Characteristic::Nsink => "sinks",
                Characteristic::NsinkNsource => "sources that can be matched with a sink",
                _ => "vertices that lead into a circuit",
            };
            return format!("the number of {things}");
        }
    };
    match extreme {
        Extreme::Min => format!("the least {figure}"),
        Extreme::Max => format!("the greatest {figure}"),
        Extreme::Range => format!("the range of the {figure}"),
    }
}
