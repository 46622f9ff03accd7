//! Chooses whether what a description searches may be a set, or must be a collection, which more plans apply to.

use crate::model::Description;
use crate::plan::Survey;
use crate::select::{self, Explained, Reading};
use crate::syntax::{self, Clash, Header, Searched};

pub fn read(header: &Header, body: &syn::Block) -> Result<(Description, Vec<Clash>), Vec<syn::Error>> {
    let cost = |description: &Description| {
        let form = select::cheapest(description, Reading::Planned);
        let plan = select::plan(description, form, Reading::Planned, Explained::Never);
        Survey::of_plan(&plan, &description.params).cost().rank()
    };
    let narrow =
        syntax::read(header, body, Searched::Collections).ok().map(|(description, _)| cost(&description));
    let wide = syntax::read(header, body, Searched::Anything)?;
    if narrow.is_some_and(|narrow| narrow < cost(&wide.0)) {
        return syntax::read(header, body, Searched::Collections);
    }
    Ok(wide)
}
