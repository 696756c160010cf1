//! Finds, at compile time, a `binder` that no `binds` can reach.

use core::marker::PhantomData;

use super::node::{NamesOf, Naming};
use crate::index::sort::{Sort, Sorts};
use crate::plain::member::Member;

/// The marker `Self` is of the group `U`, whose sorts are the nested tuples `List`. Both are `()`
/// for a group with type parameters, which a constant cannot name.
pub trait ListsSorts<U, List> {}

pub trait SortList<U> {
    const FACTS: &'static Facts;
}

#[derive(Debug)]
pub enum Facts {
    Unknown,
    One {
        index: usize,
        id: u64,
        children: &'static [usize],
        claimed: &'static [usize],
        only_claimed: &'static [usize],
    },
    Two(&'static Facts, &'static Facts),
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

/// A larger group is not checked.
const MOST_SORTS: usize = 1024;

/// Whether the binders of the member with this `id` can be inside a `binds` field.
pub const fn is_claimed<Marker: ListsSorts<U, List>, U, List: SortList<U>>(
    _: PhantomData<Marker>,
    id: u64,
) -> bool {
    let mut is_inside = [false; MOST_SORTS];
    loop {
        match List::FACTS.spread(id, &mut is_inside) {
            Spread::Reached => return true,
            Spread::Grew => {}
            Spread::Settled => return false,
        }
    }
}

enum Spread {
    Reached,
    Grew,
    Settled,
}

impl Facts {
    /// Marks the sorts that are one level further inside a `binds` field.
    const fn spread(&self, wanted: u64, is_inside: &mut [bool; MOST_SORTS]) -> Spread {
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
                if index >= MOST_SORTS || (id == wanted && is_inside[index]) {
                    return Spread::Reached;
                }
                let (mut number, mut spread) = (0, Spread::Settled);
                while number < children.len() {
                    let passes = is_inside[index] && !has(only_claimed, number);
                    let child = children[number] % MOST_SORTS;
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
