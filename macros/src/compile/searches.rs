//! What a description searches may be a set or a string. Some plans apply only if it is a collection.

use crate::model::{Argument, Description, Var, has_only_integers};
use crate::plan::{Cost, Survey};
use crate::select::{self, Explained, Reading};
use crate::syntax::{self, Body, Header, Searched};

/// A description that must be read otherwise unless some places are collections.
pub struct Otherwise {
    /// For each place, a value that is an integer just if that is one.
    pub witnesses: Vec<Argument>,
    pub description: Description,
}

pub fn read(header: &Header, body: &syn::Block) -> Result<(Body, Option<Otherwise>), Vec<syn::Error>> {
    Var::restart();
    let read = |searched| syntax::read(header, body, searched);
    let general = read(if has_only_integers() { Searched::Collections } else { Searched::Anything })?;
    let is_allowed = |body: &Body| header.at_most.is_none_or(|most| !cost(body).exceeds(most));
    if general.is_unsure && !is_allowed(&general) {
        let strict =
            read(Searched::Collections).ok().filter(|strict| cost(strict).rank() < cost(&general).rank());
        return Ok((strict.unwrap_or(general), None));
    }
    if !general.witnesses.is_empty() && !header.literal {
        let special = read(Searched::PresumedCollections)?;
        if cost(&special).rank() < cost(&general).rank() {
            return Ok((
                special,
                Some(Otherwise { witnesses: general.witnesses, description: general.description }),
            ));
        }
    }
    Ok((general, None))
}

fn cost(Body { description, .. }: &Body) -> Cost {
    let form = select::cheapest(description, Reading::Planned);
    Survey::of_plan(&select::plan(description, form, Reading::Planned, Explained::Never), &description.params)
        .cost()
}
