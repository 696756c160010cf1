//! Follows the steps that a walk noted, to rename and replace. It enters no other subtree.

use alloc::vec::Vec;

use super::Renames;
use super::walk::Step;
use crate::container::edit::Progress;
use crate::functor::editor::Editor;
use crate::functor::signature::{AnyTreeMut, SubtreesMut, Tree};
use crate::functor::visit::Skips;
use crate::index::sort::Sort;
use crate::recursion::Recursion;
use crate::stack::USER_ROOM;

/// `new_name` has the name for each binder that is to change. `replace` puts a value in a place.
pub(super) fn edit<'e, H: Renames<N> + 'e, N: Clone + 'e, A: Sort<H::Sorts>>(
    tree: &mut Tree<H, A>,
    steps: &mut [Step],
    new_name: &'e dyn Fn(usize) -> Option<&'e N>,
    replace: &'e mut dyn FnMut(AnyTreeMut<'_, H>, usize),
) {
    let mut kept = 0;
    for index in 0..steps.len() {
        match steps[index] {
            Step::Name { binder, .. } if new_name(binder).is_none() => {}
            Step::Up if matches!(steps[kept - 1], Step::Down(_)) => kept -= 1,
            step => (steps[kept], kept) = (step, kept + 1),
        }
    }
    // The walk went down to the root too.
    let steps = steps.get(1..kept).unwrap_or_default();
    let edit = Replay { steps, next: 0, renames: Vec::new(), new_name, replace };
    Recursion::new(USER_ROOM, edit).with_room(|edit| edit.node::<A>(tree));
}

struct Replay<'e, 'g, H: Renames<N> + 'e, N> {
    steps: &'g [Step],
    /// The position of the child that will be offered next.
    next: usize,
    /// For the open nodes: which of a node's names, and its binder.
    renames: Vec<(usize, usize)>,
    new_name: &'e dyn Fn(usize) -> Option<&'e N>,
    replace: &'e mut dyn FnMut(AnyTreeMut<'_, H>, usize),
}

impl<H: Renames<N>, N: Clone> Recursion<Replay<'_, '_, H, N>> {
    fn node<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        if let [Step::Replace(value), ref rest @ ..] = *self.steps {
            self.steps = rest;
            return (self.replace)(A::pack::<SubtreesMut<'_, H>>(tree), value);
        }
        let (first, outer) = (self.renames.len(), core::mem::take(&mut self.next));
        self.note_names();
        H::edit::<A, Self>(tree, self);
        self.next = outer;
        if self.renames.len() > first {
            let new_name = self.new_name;
            let (mut renames, mut count) = (self.renames.drain(first..).peekable(), 0..);
            H::__each_name::<A>(tree, &mut |name| {
                let here = count.next();
                if let Some(new) = renames
                    .next_if(|(nth, _)| Some(*nth) == here)
                    .and_then(|(_, binder)| new_name(binder))
                {
                    name.clone_from(new);
                }
            });
        }
    }
}

impl<H: Renames<N>, N> Replay<'_, '_, H, N> {
    fn note_names(&mut self) {
        while let [Step::Name { nth, binder }, ref rest @ ..] = *self.steps {
            self.steps = rest;
            self.renames.push((nth, binder));
        }
    }

    /// Moves past one child, and says whether the steps lead there.
    fn advance(&mut self) -> bool {
        self.next += 1;
        matches!(self.steps.first(), Some(Step::Down(position)) if position + 1 == self.next)
    }
}

impl<H: Renames<N>, N: Clone> Editor<H::Sorts, H::Trees> for Recursion<Replay<'_, '_, H, N>> {
    #[inline]
    fn edit<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if self.advance() {
            self.steps = &self.steps[1..];
            self.with_room(|edit| edit.node::<A>(child));
            self.steps = &self.steps[1..];
            self.note_names();
        }
    }

    fn wants<A: Sort<H::Sorts>>(&mut self, _: &Tree<H, A>) -> bool {
        self.advance()
    }
}

impl<H: Renames<N>, N> Skips for Recursion<Replay<'_, '_, H, N>> {}

impl<H: Renames<N>, N> Progress for Recursion<Replay<'_, '_, H, N>> {
    fn position(&mut self) -> Option<&mut usize> {
        Some(&mut self.next)
    }
}
