//! Follows the steps that a walk noted, to rename and replace. It enters no other subtree.

use alloc::vec::Vec;

use super::Renames;
use super::walk::{Step, come_up};
use crate::container::edit::Progress;
use crate::functor::editor::Editor;
use crate::functor::signature::{AnyTreeMut, SubtreesMut, Tree};
use crate::index::sort::Sort;
use crate::stack::SharedGuard;

/// `new_name` has the name for each binder that is to change. `replace` puts a value in a place.
pub(super) fn edit<'e, H: Renames<N>, N: Clone + 'e, A: Sort<H::Sorts>>(
    tree: &mut Tree<H, A>,
    steps: &[Step],
    new_name: &'e dyn Fn(usize) -> Option<&'e N>,
    replace: &'e mut dyn FnMut(AnyTreeMut<'_, H>, usize),
) where
    H: 'e,
{
    let mut needed = Vec::with_capacity(steps.len());
    for &step in steps {
        match step {
            Step::Name { binder, .. } if new_name(binder).is_none() => {}
            Step::Up => come_up(&mut needed),
            _ => needed.push(step),
        }
    }
    needed.reverse();
    let guard = &SharedGuard::new();
    Edit { steps: needed, next: 0, renames: Vec::new(), new_name, replace, guard }.node::<A>(tree);
}

struct Edit<'e, 'g, H: Renames<N> + 'e, N> {
    /// The next one last.
    steps: Vec<Step>,
    /// The position of the child that will be offered next.
    next: usize,
    /// For the open nodes: which of a node's names, and its binder.
    renames: Vec<(usize, usize)>,
    new_name: &'e dyn Fn(usize) -> Option<&'e N>,
    replace: &'e mut dyn FnMut(AnyTreeMut<'_, H>, usize),
    guard: &'g SharedGuard,
}

impl<H: Renames<N>, N: Clone> Edit<'_, '_, H, N> {
    fn node<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        if self.guard.is_spent() {
            return self.guard.with_more_stack(|| self.node::<A>(tree));
        }
        if let Some(Step::Replace(value)) =
            self.steps.pop_if(|step| matches!(step, Step::Replace(_)))
        {
            return (self.replace)(A::pack::<SubtreesMut<'_, H>>(tree), value);
        }
        let (first, outer) = (self.renames.len(), core::mem::take(&mut self.next));
        self.note_names();
        H::edit::<A, Self>(tree, self);
        self.next = outer;
        if self.renames.len() > first {
            let (mut renames, mut count) = (self.renames.drain(first..).peekable(), 0..);
            H::__each_name::<A>(tree, &mut |name| {
                let here = count.next();
                if let Some(new) = renames
                    .next_if(|(nth, _)| Some(*nth) == here)
                    .and_then(|(_, binder)| (self.new_name)(binder))
                {
                    name.clone_from(new);
                }
            });
        }
    }

    fn note_names(&mut self) {
        while let Some(Step::Name { nth, binder }) =
            self.steps.pop_if(|step| matches!(step, Step::Name { .. }))
        {
            self.renames.push((nth, binder));
        }
    }

    /// Moves past one child, and says whether the steps lead there.
    fn advance(&mut self) -> bool {
        self.next += 1;
        matches!(self.steps.last(), Some(Step::Down(position)) if position + 1 == self.next)
    }
}

impl<H: Renames<N>, N: Clone> Editor<H::Sorts, H::Trees> for Edit<'_, '_, H, N> {
    #[inline]
    fn edit<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if self.advance() {
            self.steps.pop();
            self.node::<A>(child);
            self.steps.pop();
            self.note_names();
        }
    }

    fn wants<A: Sort<H::Sorts>>(&mut self, _: &Tree<H, A>) -> bool {
        self.advance()
    }
}

impl<H: Renames<N>, N> Progress for Edit<'_, '_, H, N> {
    fn position(&mut self) -> Option<&mut usize> {
        Some(&mut self.next)
    }
}
