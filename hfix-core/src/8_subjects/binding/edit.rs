//! Follows the steps that a walk noted, to rename and replace. It enters no other subtree.

use alloc::vec::Vec;

use super::Renames;
use super::walk::Step;
use crate::functor::signature::{AnyTreeMut, SubtreesMut, Tree};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::rewrite::chosen::edit_chosen_children;
use crate::stack::{Guard, Guarded, USER_ROOM};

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
    let guard = Guard::new(USER_ROOM);
    Replay { steps, guard, renames: Vec::new(), new_name, replace }.apply::<A>(tree);
}

struct Replay<'e, 'g, H: Renames<N> + 'e, N> {
    steps: &'g [Step],
    guard: Guard,
    /// For the open nodes: which of a node's names, and its binder.
    renames: Vec<(usize, usize)>,
    new_name: &'e dyn Fn(usize) -> Option<&'e N>,
    replace: &'e mut dyn FnMut(AnyTreeMut<'_, H>, usize),
}

impl<'t, H: Renames<N>, N: Clone> Nat<H::Sorts, SubtreesMut<'t, H>, K<()>>
    for Replay<'_, '_, H, N>
{
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t mut Tree<H, A>) {
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::apply::<A>);
        }
        if let [Step::Replace(value), ref rest @ ..] = *self.steps {
            self.steps = rest;
            return (self.replace)(A::pack::<SubtreesMut<'_, H>>(tree), value);
        }
        let first = self.renames.len();
        self.children(A::pack::<SubtreesMut<'_, H>>(tree));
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

impl<H: Renames<N>, N: Clone> Replay<'_, '_, H, N> {
    fn children(&mut self, tree: AnyTreeMut<'_, H>) {
        let Some(first) = self.next_child() else { return };
        edit_chosen_children::<H>(tree, first, |_, child| {
            H::Sorts::open::<SubtreesMut<'_, H>, ()>(child, self);
            // Past the step up.
            self.steps = &self.steps[1..];
            self.next_child()
        });
    }

    /// Notes the names before the next step down, and takes that step.
    fn next_child(&mut self) -> Option<usize> {
        while let [Step::Name { nth, binder }, ref rest @ ..] = *self.steps {
            self.steps = rest;
            self.renames.push((nth, binder));
        }
        let [Step::Down(position), ref rest @ ..] = *self.steps else { return None };
        self.steps = rest;
        Some(position)
    }
}

impl<H: Renames<N>, N> Guarded for Replay<'_, '_, H, N> {
    fn guard(&self) -> &Guard {
        &self.guard
    }
}
