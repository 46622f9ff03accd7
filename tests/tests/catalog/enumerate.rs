//! All the small instances of a constraint.

use arcwright::Cmp;
use arcwright_cli::catalog::Shape;

use crate::instance::{Column, Instance};
use crate::value::{Value, item_shape};

/// The most instances for one domain. Collections get as long as this allows.
const BUDGET: usize = 1500;
const LONGEST: usize = 6;

/// The instances over a few small domains, and those around `example`.
pub fn small(example: &Instance) -> impl Iterator<Item = Instance> {
    let domains: [&[i64]; 3] = [&[0, 1], &[1, 2, 3], &[-1, 0, 1, 2]];
    domains.into_iter().flat_map(|domain| over_domain(example, domain)).chain(around(example))
}

/// Every instance with integers from `domain` and collections up to some length, or none if there are too
/// many. Results and ends are derived, and attributes that number the items of `example` count up.
pub fn over_domain(example: &Instance, domain: &[i64]) -> Vec<Instance> {
    let numberings = example.clone().numberings();
    let up_to = |longest| {
        let space = Space { domain, longest, numberings: &numberings };
        let parameters = example.entry.declaration.parameters().zip(example.entry.shapes).enumerate();
        combinations(parameters.map(|(position, (parameter, &shape))| match parameter.is_out() {
            true => Some(vec![Value::scalar(shape, domain[0])]),
            false => space.values(shape, position),
        }))
    };
    let largest = (1..=LONGEST).map_while(up_to).last().unwrap_or_default();
    let complete = |arguments| {
        let mut instance = Instance { entry: example.entry, arguments };
        for (_, numbers) in instance.columns().into_iter().filter(|(column, _)| numberings.contains(column)) {
            numbers.into_iter().zip(1..).for_each(|(number, key)| *number = key);
        }
        instance.completed()
    };
    largest.into_iter().map(complete).collect()
}

/// For each argument and attribute of `example`, every way to redraw its first few integers from among
/// themselves. This reaches the constraints whose restrictions rule out all tiny instances.
pub fn around(example: &Instance) -> Vec<Instance> {
    let mut instances = Vec::new();
    for (column, numbers) in example.clone().columns() {
        let mut domain: Vec<_> = numbers.iter().take(4).map(|&&mut number| number).collect();
        let redrawn = domain.len();
        if let [only] = domain[..] {
            domain.extend([only.saturating_sub(1), only.saturating_add(1), 0, 1]);
        }
        domain.sort_unstable();
        domain.dedup();
        for drawn in combinations((0..redrawn).map(|_| Some(domain.clone()))).expect("a few hundred") {
            let mut instance = example.clone();
            let numbers = instance.columns().remove(&column).unwrap();
            numbers.into_iter().zip(drawn).for_each(|(number, value)| *number = value);
            instances.push(instance.completed());
        }
    }
    instances
}

struct Space<'a> {
    domain: &'a [i64],
    longest: usize,
    numberings: &'a [Column],
}

impl Space<'_> {
    /// All the values of a part of the argument at `position`, unless they exceed the budget.
    fn values(&self, shape: Shape, position: usize) -> Option<Vec<Value>> {
        let all = match (shape, item_shape(shape)) {
            (Shape::Comparison, _) => {
                return Some((0..Cmp::ALL.len()).map(|nth| Value::scalar(shape, nth as i64)).collect());
            }
            (Shape::Set, _) => {
                let members = self.values(Shape::Integer, position)?;
                let choices = combinations(members.into_iter().map(|member| Some(vec![None, Some(member)])))?;
                choices.into_iter().map(|chosen| chosen.into_iter().flatten().collect()).collect()
            }
            (_, Some(item)) => {
                let items = self.values(item, position)?;
                let of_length = |len| combinations((0..len).map(|_| Some(items.clone())));
                (0..=self.longest).map(of_length).collect::<Option<Vec<_>>>()?.concat()
            }
            (Shape::Item { attributes, spans }, _) => {
                combinations(attributes.iter().map(|&(name, shape)| {
                    let is_end = spans.iter().any(|span| span.attributes[2] == name);
                    match is_end || self.numberings.contains(&(position, name)) {
                        true => Some(vec![Value::scalar(shape, 0)]),
                        false => self.values(shape, position),
                    }
                }))?
            }
            _ => return Some(self.domain.iter().map(|&number| Value::scalar(shape, number)).collect()),
        };
        Some(all.into_iter().map(|parts| Value::compound(shape, parts)).collect())
    }
}

/// Every way to take one of each list of choices, unless they exceed the budget.
fn combinations<X: Clone>(choices: impl Iterator<Item = Option<Vec<X>>>) -> Option<Vec<Vec<X>>> {
    let choices: Vec<_> = choices.collect::<Option<_>>()?;
    let count = choices.iter().map(Vec::len).fold(1, usize::saturating_mul);
    let nth = |mut rest: usize| {
        let take = |options: &Vec<X>| {
            let taken = options[rest % options.len()].clone();
            rest /= options.len();
            taken
        };
        choices.iter().map(take).collect()
    };
    (count <= BUDGET).then(|| (0..count).map(nth).collect())
}
