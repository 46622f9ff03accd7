//! What a call passes, so that the callee's reasons can name the caller's places.

use super::forms::lent;
use crate::analysis::Facts;
use crate::model::{Argument, Binder, Call, Expr, Gather, Linear, Node, Param, Place, Relation, Var};
use crate::plan::{Calling, Constant, Function, Kernel, Sort, Term};

/// The runtime's `Site` for a call.
pub fn site(call: &Call, params: &[Param], facts: &Facts) -> Term {
    let (mut places, mut spans, mut views) = (Vec::new(), Vec::new(), Vec::new());
    let own = |place: &Place| place.steps().into_iter().map(|(_, at)| (at.clone(), at.offset(1))).gather();
    for (nth, argument) in call.arguments.iter().enumerate() {
        places.push(match lent(argument) {
            Argument::Part(place, start, end)
                if place.has_pattern() && (start.as_int() != Some(0) || *end != place.len()) =>
            {
                spans.extend(own(place).into_iter().chain([(start.clone(), end.clone())]));
                format!("{}[]+", place.pattern(params))
            }
            Argument::Value(place) | Argument::Borrowed(place) | Argument::Part(place, ..)
                if place.has_pattern() =>
            {
                spans.extend(own(place));
                place.pattern(params)
            }
            Argument::View(len, var, item) => {
                let over = Binder { var: *var, ..Binder::up_to(len) };
                match source(item, &over, facts) {
                    Some((place, is_item)) => {
                        spans.extend(place.steps().iter().map(|(_, at)| extent(at, &over, is_item)));
                        views.push((nth, over, place.clone()));
                        format!("@{}", place.pattern(params))
                    }
                    None => "-".to_owned(),
                }
            }
            _ => "-".to_owned(),
        });
    }
    let spans = spans.iter().map(|(start, end)| Term::Tuple(vec![Term::bound(start), Term::bound(end)]));
    Kernel::Site.of([
        Constant::Passed(places).into(),
        Term::Array(spans.gather()).borrowed(),
        locate(&views).borrowed(),
    ])
}

/// The place that the item of a view comes from, and whether the item is just what is there.
fn source(item: &Argument, over: &Binder, facts: &Facts) -> Option<(Place, bool)> {
    let moves = |place: &Place| {
        let (steps, facts) = (place.steps(), facts.within(over));
        let is_plain = steps.len() <= 2 && steps.iter().all(|(_, at)| facts.is_total(at));
        is_plain && place.has_pattern() && steps.iter().any(|(_, at)| at.mentions(over.var))
    };
    let whole_item = |(place, _): (Place, bool)| {
        place.steps().last().map(|&(collection, at)| (collection.item(at.clone()), false))
    };
    match lent(item) {
        Argument::Value(place) | Argument::Borrowed(place) => moves(place).then(|| (place.clone(), true)),
        Argument::Computed(value, _) => match value.node() {
            Node::Read(place, _) => moves(place).then(|| (place.clone(), true)),
            // The callee's figure is not what is stored there, so the item keeps the callee's name.
            _ => None,
        },
        Argument::Tuple(parts) => {
            parts.iter().find_map(|part| source(part, over, facts)).and_then(whole_item)
        }
        Argument::Record(_, fields) => {
            fields.iter().find_map(|(_, part)| source(part, over, facts)).and_then(whole_item)
        }
        _ => None,
    }
}

/// The positions that `at` takes over a whole view. It is empty unless the view is just those items.
fn extent(at: &Expr, over: &Binder, is_item: bool) -> (Expr, Expr) {
    let first = Linear::difference(at, &over.var.expr()).expr();
    match (at.mentions(over.var), first.mentions(over.var)) {
        (false, _) if is_item && !at.has_loop() => (at.clone(), at.offset(1)),
        (true, false) if is_item && !at.has_loop() => (first.clone(), first.plus(&over.end)),
        _ => (Expr::int(0), Expr::int(0)),
    }
}

/// A function of the number of an argument and a position in it, which gives the positions in its place.
fn locate(views: &[(usize, Binder, Place)]) -> Term {
    let Some(((_, last, _), _)) = views.split_last() else { return Kernel::NoViews.of([]) };
    let (argument, position) = (Var::fresh(), last.var);
    let positions = |(_, over, place): &(usize, Binder, Place)| {
        let steps = place.steps();
        let at = |nth: usize| {
            steps.get(nth).map_or(Expr::int(0), |(_, at)| at.substitute(over.var, &position.expr()))
        };
        Term::Array(vec![Term::bound(&at(0)), Term::bound(&at(1))])
    };
    let body = views.iter().rev().skip(1).fold(positions(&views[views.len() - 1]), |others, view| {
        Term::value(&argument.expr().compare(Relation::Eq, &Expr::int(view.0 as i128)))
            .choose(positions(view), others)
    });
    let longest = views.iter().fold(Expr::int(0), |most, (_, over, _)| most.greatest(&over.end));
    let over = Binder { var: position, ..Binder::up_to(&longest) };
    let parameters = vec![(argument, Sort::Position), (position, Sort::Position)];
    Function { parameters, ..Function::over(&[over], Calling::Plain, body) }.into()
}

/// The callee by another way in than its verdict, as a function of what that takes beside the arguments.
pub fn consulted(kernel: Kernel, call: Term) -> Term {
    let helper = Var::fresh();
    let body = kernel.of([call, Term::Name(helper)]);
    Function { parameters: vec![(helper, Sort::Other)], ..Function::over(&[], Calling::Plain, body) }.into()
}
