//! Sentences about one run, one vertex or one path of a graph.

use super::characteristics::Kind;
use super::draft::{Draft, Span};
use super::phrases::Phrases;
use super::template::either;
use super::trail::Trail;
use crate::model::{Characteristic, Expr, Extreme, Graph, Mapped, Node, Query, Relation};
use crate::plan::Term;
use crate::select::answer::Evidence;

impl Phrases<'_> {
    /// If `figure` is of a kind that has a sentence of its own.
    pub fn of_graph(
        &mut self,
        relation: Relation,
        figure: &Expr,
        limit: &Expr,
        evidence: &Evidence,
    ) -> Option<String> {
        match (figure.node(), evidence) {
            (Node::Entry(table, Query::Members(0), row), _) if self.trail.is_in_group(table, &row[0]) => {
                let run = self.run(table, &row[0])?;
                Some(format!("{run} is a run of {{n0}}, {}", self.against(relation, limit)?))
            }
            (Node::Measure(graph, characteristic), Evidence::Run(found)) => {
                let is_limit = matches!(
                    (characteristic.extreme()?, relation),
                    (Extreme::Max, Relation::Le | Relation::Lt) | (Extreme::Min, Relation::Ge | Relation::Gt)
                );
                let of = graph.sides[0].of.as_ref().filter(|_| is_limit)?;
                let (run, against) =
                    (self.window(of, Span::Found(found.clone()))?, self.against(relation, limit)?);
                let none = format!("there is no run{}, which counts as a length of 0", self.in_sides(graph));
                Some(format!("{}, {against}", either("#0", &none, &format!("{run} is a run of {{n0}}"))))
            }
            (Node::Measure(graph, Characteristic::PathFromTo { from, to, .. }), _)
                if limit.as_int().is_some() =>
            {
                let [from, to] = [from, to].mapped(|end| self.hole(end));
                let quantifier = either("#0", "no", "a");
                Some(format!("there is {quantifier} path from {from} to {to}{}", self.in_sides(graph)))
            }
            (Node::Measure(graph, figure), _) if forbids_cycles(graph, figure, relation, limit) => {
                Some(format!("the links{} form a cycle", self.in_sides(graph)))
            }
            _ => None,
        }
    }

    /// How a length misses its limit, as in `above most = 5`.
    fn against(&mut self, relation: Relation, limit: &Expr) -> Option<String> {
        let limit = self.limit(limit)?;
        Some(match relation {
            Relation::Le => format!("above {limit}"),
            Relation::Ge => format!("below {limit}"),
            _ => format!("but its length must {{r{}}} {limit}", relation as usize),
        })
    }
}

fn forbids_cycles(graph: &Graph, figure: &Characteristic, relation: Relation, limit: &Expr) -> bool {
    *figure == Characteristic::StrongComponentSize(Extreme::Max)
        && Kind::of(graph) == Kind::Links
        && !graph.is_symmetric()
        && matches!((relation, limit.as_int()), (Relation::Le, Some(1)) | (Relation::Lt, Some(2)))
}

/// That the figure of one vertex, or of its strong component, is beyond a limit.
pub fn beyond(
    graph: &Graph,
    characteristic: &Characteristic,
    [vertex, figure, limit]: [&Expr; 3],
    relation: Relation,
    trail: &Trail<'_>,
) -> Term {
    let mut phrases = Phrases::new(trail, Draft::comparing(figure, limit));
    let (mut slots, mut start) = (String::new(), Expr::int(0));
    for side in &graph.sides {
        let (position, zero) = (vertex.minus(&start), Expr::int(0));
        let [from, to] =
            [0, 1].mapped(|by| side.binder().contains(&position).select(&position.offset(by), &zero));
        let slot = side.argument().and_then(|of| phrases.draft.item(of, Span::Between(from, to)));
        slots += &slot.map(|slot| slot.to_string()).unwrap_or_default();
        start = start.plus(&side.len);
    }
    let item = if slots.is_empty() {
        "one item".into()
    } else {
        either(&format!("+{slots}"), &format!("{{i{slots}}}"), "one item")
    };
    let subject = match (characteristic, Kind::of(graph)) {
        (Characteristic::InDegree(_), Kind::Matches) => format!("the number of items that match {item}"),
        (Characteristic::OutDegree(_), Kind::Matches) => {
            format!("the number of items that are a match for {item}")
        }
        (Characteristic::InDegree(_), _) => format!("the number of links to {item}"),
        (Characteristic::OutDegree(_), _) => format!("the number of links from {item}"),
        _ => format!("the size of the group of {item}, whose items all lead to each other,"),
    };
    let object = phrases.limit(limit).unwrap_or("{n1}".into());
    let text = match forbids_cycles(graph, characteristic, relation, limit) {
        true => format!("{item} lies on a cycle of links"),
        false => format!("{subject} is {{n0}}, but must {{r{}}} {object}", relation as usize),
    };
    phrases.note(&text, limit, &trail.grounds, Vec::new()).term()
}
