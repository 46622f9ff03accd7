//! Finds the clause that determines each `#[out]` argument.

use super::header::Header;
use super::reader::BodyReader;
use crate::model::{
    Characteristic, Determined, Expr, Form, Gather, Linear, Node, Place, PushAll, Relation, Type,
};

impl BodyReader {
    pub fn determine_results(&mut self, header: &Header, forms: &mut [Form]) {
        let outs: Vec<usize> =
            (0..header.arguments.len()).filter(|&nth| header.arguments[nth].param.is_out).gather();
        for form in forms.iter_mut() {
            let mut unknown = outs.clone();
            for (nth, clause) in form.ensures.iter().enumerate() {
                let mentioned: Vec<usize> =
                    unknown.extract_if(.., |out| clause.condition.mentions_param(*out)).gather();
                if let [param] = mentioned[..] {
                    form.results.push_all(solve(&clause.condition, param).map(|value| Determined {
                        param,
                        clause: nth,
                        value,
                    }));
                }
            }
        }
        let Some(best) = forms.iter().rev().max_by_key(|form| form.results.len()) else { return };
        for &out in outs.iter().filter(|&&out| best.results.iter().all(|result| result.param != out)) {
            let name = &header.arguments[out].name;
            self.report(name, format!("nothing determines `{name}`: the first `ensure` that mentions it must be `.. == {name}`, outside any `for` or `if`"));
        }
    }
}

fn solve(condition: &Expr, param: usize) -> Option<Expr> {
    let out = Place::Param(param).read(Type::Int);
    let value = match condition.node() {
        Node::Measure(graph, Characteristic::Order { rank, default, value, equals: Some(equals) })
            if *equals == out =>
        {
            Node::Measure(
                graph.clone(),
                Characteristic::Order {
                    rank: rank.clone(),
                    default: default.clone(),
                    value: value.clone(),
                    equals: None,
                },
            )
            .into()
        }
        Node::Compare(Relation::Eq, value, named) | Node::Compare(Relation::Eq, named, value)
            if *named == out =>
        {
            value.clone()
        }
        _ => {
            Linear::separate(condition, |term| *term == out)
                .filter(|(inner, relation, _)| *inner == out && *relation == Relation::Eq)?
                .2
        }
    };
    (!value.mentions_param(param)).then_some(value)
}
