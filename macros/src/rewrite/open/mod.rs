//! The readings of a description whose data may be of any type.
//!
//! The reader takes a value of unknown type for an integer. Here such values become operands of [`Open`] operations,
//! unless their use shows that they are integers. The user's types choose among the readings at compile time.

mod keys;
mod operands;
mod state;

use crate::model::{
    Argument, Clause, Description, Expr, Form, Gather, Label, Mapped, Open, Picture, Rewrite, Type,
};
use operands::Opener;

/// A reading with fewer integers than the one before it.
pub struct Opened {
    pub description: Description,
    /// A sample of each value that it does not take for an integer.
    pub open: Vec<Argument>,
}

/// What a call is given keeps its own type in every reading, since each must compile whatever the types are.
pub fn open_arguments(description: &Description) -> Description {
    rewritten(description, &mut Opener::of_arguments(&description.params))
}

/// The reading in which only keys may be of any type, and the one in which all may be. Each is missing if it is
/// no different from its neighbour.
pub fn open_readings(description: &Description) -> [Option<Opened>; 2] {
    let mut opener = Opener::new(&description.params);
    let all = settled(description, &mut opener);
    let keys = opener.take_numbers_for_integers().then(|| settled(description, &mut opener));
    [keys, Some(all)].mapped(|reading| reading.filter(|reading| !reading.open.is_empty()))
}

/// The reading in which all may be of any type but what the clauses at `spans` compute with.
pub fn open_beside(description: &Description, spans: &[proc_macro2::Span]) -> Option<Opened> {
    let (mut opener, places) = (Opener::new(&description.params), spans.mapped(|span| format!("{span:?}")));
    for clause in description.requires.iter().chain(description.forms.iter().flat_map(|form| &form.ensures)) {
        if places.contains(&format!("{:?}", clause.span)) {
            opener.clause(&mut clause.clone());
        }
    }
    opener.take_numbers_for_integers();
    Some(settled(description, &mut opener)).filter(|reading| !reading.open.is_empty())
}

/// A value that is compared with an integer is one, so this reads again until no more are found.
fn settled(description: &Description, opener: &mut Opener<'_>) -> Opened {
    loop {
        let known = opener.start_afresh();
        let mut opened = rewritten(description, opener);
        if opener.integers() == known {
            opened.requires.splice(0..0, no_nan(opener, description));
            for picture in opened.forms.iter_mut().flat_map(|form| &mut form.pictures) {
                redraw(picture, &mut opener.clone());
            }
            return Opened { description: opened, open: opener.open().to_vec() };
        }
    }
}

fn rewritten(description: &Description, opener: &mut Opener<'_>) -> Description {
    let mut opened = description.clone();
    opened.requires.iter_mut().for_each(|clause| opener.clause(clause));
    for Form { ensures, results, pictures, coverings, .. } in
        opened.forms.iter_mut().chain(&mut opened.tracked)
    {
        ensures.iter_mut().for_each(|clause| opener.clause(clause));
        results.iter_mut().for_each(|result| result.value = opener.expr(&result.value));
        if opener.is_of_arguments() {
            pictures.iter_mut().for_each(|picture| redraw(picture, opener));
            coverings.iter_mut().for_each(|covering| *covering = opener.expr(covering));
        } else {
            // The first reading has them, and every reading is compiled.
            coverings.clear();
        }
    }
    opened
}

/// A label shows an integer, so those go that may be none.
fn redraw(picture: &mut Picture, opener: &mut Opener<'_>) {
    let sides = picture.sides.iter_mut().map(|side| {
        side.labels.retain(|Label { value, .. }| !opener.is_open(value));
        side.labels.iter_mut().for_each(|label| label.value = opener.expr(&label.value));
        side.origins.iter_mut().for_each(|(_, position)| *position = opener.expr(position));
        &mut side.over
    });
    let mut loops = sides.gather();
    for arcs in &mut picture.arcs {
        arcs.kept = opener.expr(&arcs.kept);
        loops.extend(&mut arcs.loops);
    }
    for over in loops.into_iter().chain(&mut picture.cases) {
        *over = opener.binder(over);
    }
}

/// The restrictions that no value is NaN, for those that may turn out to be floats.
fn no_nan(opener: &Opener<'_>, description: &Description) -> Vec<Clause> {
    let restriction = |(sample, span): (&Argument, &proc_macro2::Span)| {
        let Argument::Value(place) = sample else { return None };
        let source = format!("!{}.is_nan()", place.path(&description.params));
        let is_new = description.requires.iter().all(|known| known.source != source);
        let (loops, any) =
            Some(place).filter(|place| is_new && place.is_plain() && place.param().is_some())?.everywhere();
        let is_number = Open::IsNan.of(&[&Argument::Value(any)], Type::Bool).not();
        let all = loops.into_iter().rev().fold(is_number, |inner, over| Expr::all(over, inner));
        let condition = Open::IsFloat.of(&[sample], Type::Bool).guard(&all, &Expr::bool(true));
        Some(Clause::implied(condition, source, *span))
    };
    opener.open().iter().zip(opener.spans()).filter_map(restriction).gather()
}
