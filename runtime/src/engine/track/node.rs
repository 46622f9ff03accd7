//! A value for each instance of a space, kept up to date.

use super::pass::{Mode, Pass};
use super::sinks::Sink;
use super::space::{Instance, Space};
use super::triggers::Trigger;
use crate::engine::Mem;

/// `value` takes an instance's number and positions, and gives `None` for one that counts for nothing.
/// An instance is stored whole or not at all, so that after a fault a sweep can go on from what is there.
#[inline(always)]
pub fn run<P: Pass, S: Space, K: Sink, T: Trigger>(
    space: &S,
    sink: K,
    triggers: T,
    value: impl Fn(usize, usize, usize, Mem<'_>) -> Option<K::Value>,
    pass: &P,
    mut mem: Mem<'_>,
) {
    if const { matches!(P::MODE, Mode::Layout) } || !pass.is_sound() {
        return;
    }
    let before = pass.changes();
    if const { matches!(P::MODE, Mode::Sweep) } {
        if T::VARIES || pass.is_first() {
            sweep(space, &sink, &value, pass, mem);
        }
    } else if const { matches!(P::MODE, Mode::Update) } {
        let mut visit = inlined(
            #[inline(always)]
            |at, _| refresh(at, &sink, &value, pass, mem.rest()),
        );
        triggers.each(pass, space, &mut visit);
    } else {
        triggers.each(pass, space, &mut |at, times| sink.blame(pass, at.id, times));
    }
    sink.wrote(before..pass.changes());
}

/// Only an argument can have an attribute.
#[inline(always)]
fn inlined<F: FnMut(Instance, u64)>(visit: F) -> F {
    visit
}

#[inline(always)]
fn refresh<K: Sink>(
    at: Instance,
    sink: &K,
    value: &impl Fn(usize, usize, usize, Mem<'_>) -> Option<K::Value>,
    pass: &impl Pass,
    mem: Mem<'_>,
) {
    if pass.is_sound() {
        let value = value(at.id, at.outer, at.inner, mem);
        if pass.is_sound() {
            sink.put(pass, at.id, value);
        }
    }
}

fn sweep<K: Sink>(
    space: &impl Space,
    sink: &K,
    value: &impl Fn(usize, usize, usize, Mem<'_>) -> Option<K::Value>,
    pass: &impl Pass,
    mut mem: Mem<'_>,
) {
    let instances = || (0..space.count()).map(|id| space.instance(pass, id));
    let sample = |at: Instance| (at, value(at.id, at.outer, at.inner, mem.rest()));
    sink.survey(pass, instances().take_while(|_| pass.is_sound()).map(sample));
    instances().for_each(|at| refresh(at, sink, value, pass, mem.rest()));
    sink.settle(pass);
}
