//! Follows the steps that a walk noted, to rename and replace. It enters no other subtree.

use smallvec::SmallVec;

use super::Renames;
use super::steps::{Step, Target, only};
use crate::forest::ForestMut;
use crate::functor::signature::{AnyTreeMut, SubtreesMut, Tree};
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::rewrite::chosen::{edit_chosen_children, edit_chosen_trees};
use crate::stack::{Guard, Guarded, USER_ROOM};

/// The name for each target that is to change.
pub(super) type NewNames<'e, N> = &'e dyn Fn(Target) -> Option<&'e N>;

/// Takes all the `steps`. `replace` puts a value in a place.
pub(super) fn edit<'e, H: Renames<N> + 'e, N: Clone, F: ForestMut<H, Via> + ?Sized, Via>(
    roots: &mut F,
    steps: &[Step],
    new_name: NewNames<'e, N>,
    replace: &'e mut dyn FnMut(AnyTreeMut<'_, H>, usize),
) {
    let mut replay = Replay { steps: &[], guard: Guard::new(USER_ROOM), new_name, replace };
    let mut children = Below::of(steps);
    if let Some(first) = children.position() {
        edit_chosen_trees::<H, F, Via>(roots, first, |_, root| replay.child(root, &mut children));
    }
}

/// Gives its long form to each shorthand whose name is to change, and says whether there was one.
/// The steps are then out of date.
pub(super) fn expand<H: Renames<N>, N: Clone, F: ForestMut<H, Via> + ?Sized, Via>(
    roots: &mut F,
    steps: &[Step],
    changes: impl Fn(Target) -> bool,
) -> bool {
    let steps = only(steps, |step| matches!(step, Step::Expand(target) if changes(target)));
    edit::<H, N, F, Via>(roots, &steps, &|_| None, &mut |_, _| {});
    !steps.is_empty()
}

/// The children that the steps of one node go down to, the next one last.
struct Below<'g>(SmallVec<[(usize, &'g [Step]); 2]>);

impl<'g> Below<'g> {
    #[inline]
    fn of(steps: &'g [Step]) -> Self {
        let mut below = Below(SmallVec::new());
        for (step, inner) in own(steps) {
            if let Step::Down { position, .. } = step {
                below.0.push((position, inner));
            }
        }
        // The walk goes through a map by its keys.
        below.0.sort_unstable_by_key(|(position, _)| core::cmp::Reverse(*position));
        below
    }

    #[inline]
    fn position(&self) -> Option<usize> {
        self.0.last().map(|(position, _)| *position)
    }
}

/// The steps that are taken at the node itself, each with those that it leads down to.
#[inline]
fn own(mut steps: &[Step]) -> impl Iterator<Item = (Step, &[Step])> {
    core::iter::from_fn(move || {
        let step = *steps.split_off_first()?;
        let len = if let Step::Down { len, .. } = step { len } else { 0 };
        Some((step, steps.split_off(..len)?))
    })
}

struct Replay<'e, 'g, H: Renames<N> + 'e, N> {
    /// Of the node that is next.
    steps: &'g [Step],
    guard: Guard,
    new_name: NewNames<'e, N>,
    replace: &'e mut dyn FnMut(AnyTreeMut<'_, H>, usize),
}

impl<'g, H: Renames<N>, N: Clone> Replay<'_, 'g, H, N> {
    /// Edits the next of `children`, and returns the position of the one after it.
    #[inline]
    fn child(&mut self, child: AnyTreeMut<'_, H>, children: &mut Below<'g>) -> Option<usize> {
        (_, self.steps) = children.0.pop()?;
        H::Sorts::open::<SubtreesMut<'_, H>, ()>(child, self);
        children.position()
    }

    #[inline(never)]
    fn rename<A: Sort<H::Sorts>>(&self, tree: &mut Tree<H, A>, steps: &[Step]) {
        let names = own(steps).filter_map(|(step, _)| {
            if let Step::Name { nth, to } = step { Some((nth, to)) } else { None }
        });
        let (mut names, mut count) = (names.peekable(), 0..);
        if names.peek().is_some() {
            H::__each_name::<A>(tree, &mut |name| {
                let here = count.next();
                if let Some(new) = names
                    .next_if(|(nth, _)| Some(*nth) == here)
                    .and_then(|(_, to)| (self.new_name)(to))
                {
                    name.clone_from(new);
                }
            });
        }
        if own(steps).any(|(step, _)| matches!(step, Step::Expand(_)))
            && let Some(long) = H::__expand::<A>(tree)
        {
            H::Trees::discard::<A>(core::mem::replace(tree, long));
        }
    }
}

impl<'t, H: Renames<N>, N: Clone> Nat<H::Sorts, SubtreesMut<'t, H>, K<()>>
    for Replay<'_, '_, H, N>
{
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t mut Tree<H, A>) {
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::apply::<A>);
        }
        let steps = self.steps;
        if let [Step::Replace(value)] = *steps {
            return (self.replace)(A::pack::<SubtreesMut<'_, H>>(tree), value);
        }
        let mut children = Below::of(steps);
        let only_goes_down =
            children.0.iter().map(|(_, inner)| inner.len() + 1).sum::<usize>() == steps.len();
        if let Some(first) = children.position() {
            let tree = A::pack::<SubtreesMut<'_, H>>(tree);
            edit_chosen_children::<H>(tree, first, |_, child| self.child(child, &mut children));
        }
        if !only_goes_down {
            self.rename::<A>(tree, steps);
        }
    }
}

impl<H: Renames<N>, N> Guarded for Replay<'_, '_, H, N> {
    fn guard(&self) -> &Guard {
        &self.guard
    }
}
