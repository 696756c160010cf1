//! Finds, at compile time, a `binder` that no `binds` can reach.

use core::marker::PhantomData;

use super::node::NamesOf;
use crate::index::sort::{Sort, Sorts};
use crate::member::Member;
use crate::member::names::{Facts, Naming};

/// The marker `Self` is of the group `U`, whose sorts are the nested tuples `List`. Both are `()`
/// if no arguments are known to fit the group's parameters. Its signature then has the facts.
pub trait ListsSorts<U, List> {}

pub trait SortList<U> {
    const FACTS: &'static Facts;
}

impl SortList<()> for () {
    const FACTS: &'static Facts = &Facts::Unknown;
}

impl<U: Sorts, A: Sort<U>> SortList<U> for (A,) {
    const FACTS: &'static Facts = &Facts::One {
        index: A::INDEX,
        id: NamesOf::<U, A>::ID,
        children: A::Member::CHILDREN,
        claimed: NamesOf::<U, A>::CLAIMED,
        only_claimed: NamesOf::<U, A>::ONLY_CLAIMED,
    };
}

impl<U, Left: SortList<U>, Right: SortList<U>> SortList<U> for (Left, Right) {
    const FACTS: &'static Facts = &Facts::Two(Left::FACTS, Right::FACTS);
}

/// More than a group can have and still compile.
type IsInside = [bool; 1 << 16];

/// The facts of the group that this is the marker of.
pub const fn facts_of<Marker: ListsSorts<U, List>, U, List: SortList<U>>(
    _: PhantomData<Marker>,
) -> &'static Facts {
    List::FACTS
}

enum Spread {
    Reached,
    Grew,
    Settled,
}

impl Facts {
    /// Whether the binders of the member with this `id` can be inside a `binds` field.
    pub const fn is_claimed(&self, id: u64) -> bool {
        let mut is_inside: IsInside = [false; 1 << 16];
        loop {
            match self.spread(id, &mut is_inside) {
                Spread::Reached => return true,
                Spread::Grew => {}
                Spread::Settled => return false,
            }
        }
    }

    /// Marks the sorts that are one level further inside a `binds` field.
    const fn spread(&self, wanted: u64, is_inside: &mut IsInside) -> Spread {
        match *self {
            Facts::Unknown => Spread::Reached,
            Facts::Two(left, right) => {
                match (left.spread(wanted, is_inside), right.spread(wanted, is_inside)) {
                    (Spread::Reached, _) | (_, Spread::Reached) => Spread::Reached,
                    (Spread::Settled, Spread::Settled) => Spread::Settled,
                    _ => Spread::Grew,
                }
            }
            Facts::One { index, id, children, claimed, only_claimed } => {
                if id == wanted && is_inside[index] {
                    return Spread::Reached;
                }
                let (mut number, mut spread) = (0, Spread::Settled);
                while number < children.len() {
                    let passes = is_inside[index] && !has(only_claimed, number);
                    let child = children[number];
                    if (passes || has(claimed, number)) && !is_inside[child] {
                        (is_inside[child], spread) = (true, Spread::Grew);
                    }
                    number += 1;
                }
                spread
            }
        }
    }
}

const fn has(mut numbers: &[usize], wanted: usize) -> bool {
    while let [first, rest @ ..] = numbers {
        if *first == wanted {
            return true;
        }
        numbers = rest;
    }
    false
}
