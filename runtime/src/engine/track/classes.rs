//! Numbers for values of any type, which are equal where the values are.
//!
//! A tracker cannot keep a copy of a value, so a class is known by a member that still has it. All changed instances
//! therefore leave their classes before any joins one.

use super::links::Links;
use super::pass::Pass;
use super::sinks::Sink;
use super::space::Space;
use super::table::mix;
use crate::engine::exact::{Num, Size, size};
use crate::engine::open::Way;

/// The words of a class: its first member, its hash, the next class in its bucket or among the free ones, and the
/// first class of one bucket. Classes count from 1, and the words of 0 are the first free class and the number used.
const FIRST: usize = 0;
const HASH: usize = 1;
const NEXT: usize = 2;
const BUCKET: usize = 3;
const WIDTH: usize = 4;
const FREE: usize = 0;
const USED: usize = 1;

pub struct Classes<'s, S> {
    space: &'s S,
    members: Links,
    base: usize,
}

#[inline(always)]
pub fn classes<'s, S: Space>(space: &'s S, pass: &impl Pass) -> Classes<'s, S> {
    let members = Links::new(space, pass);
    Classes { space, members, base: pass.array(space.count().saturating_add(2), WIDTH) }
}

impl<S: Space> Classes<'_, S> {
    #[inline(always)]
    fn words(&self, class: usize) -> usize {
        self.base + class * WIDTH
    }

    #[inline(always)]
    fn bucket(&self, hash: u64) -> usize {
        self.words(((u128::from(mix(hash)) * self.space.count() as u128) >> 64) as usize) + BUCKET
    }

    /// The class of a value, or 0. `equals` compares it with that of the instance at two positions.
    #[inline(always)]
    pub fn find(&self, hash: u64, mut equals: impl FnMut(usize, usize) -> bool, pass: &impl Pass) -> Size {
        let mut class = pass.index(self.bucket(hash));
        while class != 0 {
            let member = self.space.instance(pass, pass.index(self.words(class) + FIRST) - 1);
            if pass.get(self.words(class) + HASH) == hash && equals(member.outer, member.inner) {
                break;
            }
            class = pass.index(self.words(class) + NEXT);
        }
        size(class)
    }

    /// The class of an instance, or 0.
    #[inline(always)]
    pub fn of(&self, outer: usize, inner: usize, pass: &impl Pass) -> Size {
        let id = self.space.id(pass, outer, inner);
        size(if id < self.space.count() { self.members.list(pass, id) } else { 0 })
    }

    #[inline(always)]
    pub fn leaving(&self) -> Leaving<'_, S> {
        Leaving(self)
    }
}

/// The hash of a value, if those that it is compared with hash alike.
#[inline(always)]
pub fn hash(way: Way, hash: impl FnOnce() -> u64) -> u64 {
    if way.can_hash { hash() } else { 0 }
}

/// Numbers are their own keys, and have no class.
#[inline(always)]
pub fn key<N: Num>(way: Way, number: impl FnOnce() -> N, class: impl FnOnce() -> Size) -> i128 {
    if way.are_numbers { number().get() } else { class().get() }
}

#[inline(always)]
pub fn has_classes(way: Way) -> bool {
    !way.are_numbers
}

pub struct Leaving<'c, S>(&'c Classes<'c, S>);

impl<S: Space> Sink for Leaving<'_, S> {
    type Value = ();

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, _: Option<()>) {
        let Self(classes) = self;
        let class = classes.members.list(pass, id);
        if class == 0 {
            return;
        }
        classes.members.relink(pass, id, 0, 0);
        let words = classes.words(class);
        if pass.get(words + FIRST) == 0 {
            let mut link = classes.bucket(pass.get(words + HASH));
            while pass.index(link) != class {
                link = classes.words(pass.index(link)) + NEXT;
            }
            pass.set(link, pass.get(words + NEXT));
            pass.set(words + NEXT, pass.get(classes.base + FREE));
            pass.set(classes.base + FREE, class as u64);
        }
    }
}

impl<S: Space> Sink for &Classes<'_, S> {
    /// The hash of a value, and the class that was found for it.
    type Value = (u64, i128);

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<Self::Value>) {
        let Some((hash, found)) = value.filter(|_| self.members.list(pass, id) == 0) else { return };
        let mut class = found as usize;
        if class == 0 {
            class = pass.index(self.base + FREE);
            match class {
                0 => class = pass.add(self.base + USED, 1) as usize + 1,
                _ => pass.set(self.base + FREE, pass.get(self.words(class) + NEXT)),
            }
            pass.set(self.words(class) + HASH, hash);
            pass.set(self.words(class) + NEXT, pass.get(self.bucket(hash)));
            pass.set(self.bucket(hash), class as u64);
        }
        self.members.relink(pass, id, class, self.words(class) + FIRST);
    }
}
