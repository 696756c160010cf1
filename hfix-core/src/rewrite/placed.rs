//! The level behind `walk_mut_with_place`.

use super::frame::Frame;
use super::place::PlaceMut;
use super::rewriter::Halt;
use super::splice::Splices;
use crate::container::edit::Progress;
use crate::container::lend::{Lend, Moment};
use crate::forest::ForestMut;
use crate::functor::editor::Editor;
use crate::functor::route::{CHECKS, FAR_FROM_HUB, HUB, To};
use crate::functor::signature::{AnyTreeMut, Mutable, SubtreesMut, Tree};
use crate::functor::visit::Skips;
use crate::index::family::K;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::index::tag::Tag;
use crate::path::{Ancestor, Outline, count_roots};
use crate::query::walk::{Event, Flow};
#[cfg(not(debug_assertions))]
use crate::recursion::tuning::{Beside, leads_on, lists_apart};
use crate::recursion::{Level, Recurs, Recursion};
use crate::stack::{self, USER_ROOM};

#[inline]
pub(super) fn walk<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, B>(
    trees: &mut F,
    hook: impl FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
) -> Option<B> {
    let roots = Outline::of_roots(count_roots::<H, _, _>(&*trees));
    let mut walk = Recursion::new(USER_ROOM, Placed { hook, splices: Splices::new(), stop: None });
    stack::over_list(roots.children, || {
        walk.with_room(|walk| F::__edit(trees, &mut Siblings::new(walk, None, roots)));
    });
    walk.into_state().stop
}

struct Placed<H: Mutable, F, B> {
    hook: F,
    splices: Splices<H>,
    stop: Option<B>,
}

/// A subtree, and the frame of its parent.
type Input<'t, H> = (SubtreesMut<'t, H>, K<&'t Frame<'t, <H as crate::HFunctor>::Sorts>>);

impl<H: Mutable, F, B> Placed<H, F, B>
where
    F: FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
{
    /// Whether to go on to the children.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call(
        &mut self,
        event: Event<AnyTreeMut<'_, H>>,
        sort: Tag<H::Sorts>,
        parent: &Frame<'_, H::Sorts>,
    ) -> Result<bool, Halt> {
        let place = &mut PlaceMut { parent, sort, splices: &mut self.splices };
        (self.hook)(event, place).descends().map_err(|value| {
            self.stop = Some(value);
            Halt
        })
    }
}

impl<'t, H: Mutable, F, B> Level<H::Sorts, Input<'t, H>, K<()>> for Placed<H, F, B>
where
    F: FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
{
    type Error = Halt;
    type Home = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level<A: Sort<H::Sorts>>(
        walk: &mut impl Recurs<H::Sorts, Input<'t, H>, K<()>, Self>,
        (tree, parent): (&'t mut Tree<H, A>, &'t Frame<'t, H::Sorts>),
    ) -> Result<(), Halt> {
        let (walk, sort) = (walk.recursion(), const { Tag::of::<A>() });
        if walk.call(Event::Enter(A::pack::<SubtreesMut<'_, H>>(tree)), sort, parent)? {
            walk.children::<A>(tree, parent)?;
        }
        walk.call(Event::Leave(A::pack::<SubtreesMut<'_, H>>(tree)), sort, parent)?;
        Ok(())
    }

    #[inline]
    fn checks_first<A: Sort<H::Sorts>>(&self) -> bool {
        To::<H>::ALL.has(A::INDEX, CHECKS)
    }
}

impl<H: Mutable, F, B> Recursion<Placed<H, F, B>>
where
    F: FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
{
    /// A hub looks at the stack further down. Its hooks must be inlined here to spare the frame.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn child<A: Sort<H::Sorts>>(
        &mut self,
        tree: &mut Tree<H, A>,
        parent: &Frame<'_, H::Sorts>,
    ) -> Result<(), Halt> {
        if const { !cfg!(debug_assertions) && To::<H>::ALL.has(A::INDEX, HUB) } {
            Placed::level::<A>(self, (tree, parent))
        } else if const { !cfg!(debug_assertions) && !To::<H>::ALL.has(A::INDEX, FAR_FROM_HUB) } {
            self.just_below_hub::<A>(tree, parent)
        } else {
            TryNat::<H::Sorts, Input<'_, H>, K<()>>::try_apply::<A>(self, (tree, parent))
        }
    }

    /// See [`FAR_FROM_HUB`].
    #[inline]
    fn just_below_hub<A: Sort<H::Sorts>>(
        &mut self,
        tree: &mut Tree<H, A>,
        parent: &Frame<'_, H::Sorts>,
    ) -> Result<(), Halt> {
        Placed::level::<A>(self, (tree, parent))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn children<A: Sort<H::Sorts>>(
        &mut self,
        tree: &mut Tree<H, A>,
        parent: &Frame<'_, H::Sorts>,
    ) -> Result<(), Halt> {
        #[cfg(not(debug_assertions))]
        if To::<H>::ALL.has(A::INDEX, HUB) {
            let is_leaf = !leads_on::<H, A>(tree, To::<H>::ALL);
            return if is_leaf { Ok(()) } else { self.below_hub::<A>(tree, parent) };
        }
        self.edit_children::<A>(tree, parent)
    }

    /// Makes a call with a copy of the frame, so that the one shown to the hooks is never written.
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    #[rustfmt::skip]
    fn below_hub<A: Sort<H::Sorts>>(
        &mut self,
        tree: &mut Tree<H, A>,
        parent: &Frame<'_, H::Sorts>,
    ) -> Result<(), Halt> {
        parent.with_copy(#[inline(always)] |parent| {
            <Self as Beside>::below(self, tree, #[inline(always)] move |walk, tree| {
                lists_apart::<Self, H, A, _>(walk, tree, #[inline(always)] move |walk, tree| {
                    let _ = walk.edit_children::<A>(tree, parent);
                });
            });
        });
        // One test, where handing the outcome up takes four instructions.
        if self.stop.is_some() { Err(Halt) } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit_children<A: Sort<H::Sorts>>(
        &mut self,
        tree: &mut Tree<H, A>,
        parent: &Frame<'_, H::Sorts>,
    ) -> Result<(), Halt> {
        let outline = Outline::of::<H, A>(tree);
        if stack::must_move_for_list(outline.children) {
            return self.on_a_segment::<A>(tree, parent);
        }
        let mut children = Siblings::new(self, Some(parent), outline);
        H::edit::<A, _>(tree, &mut children);
        children.outcome
    }

    #[cold]
    #[inline(never)]
    fn on_a_segment<A: Sort<H::Sorts>>(
        &mut self,
        tree: &mut Tree<H, A>,
        parent: &Frame<'_, H::Sorts>,
    ) -> Result<(), Halt> {
        let mut outcome = Ok(());
        stack::grow_for(&mut || outcome = self.children::<A>(tree, parent));
        outcome
    }
}

/// The walk, among the children of one node.
struct Siblings<'w, H: Mutable, F, B> {
    walk: &'w mut Recursion<Placed<H, F, B>>,
    above: Option<&'w Frame<'w, H::Sorts>>,
    /// The node, and the position of its next child.
    next: Ancestor<H::Sorts>,
    /// The position of the first item, while a list is open.
    list: Option<usize>,
    /// Whether the walk has stopped. Unlike the walk's own record, this can stay in a register.
    outcome: Result<(), Halt>,
}

impl<'w, H: Mutable, F, B> Siblings<'w, H, F, B> {
    #[inline]
    fn new(
        walk: &'w mut Recursion<Placed<H, F, B>>,
        above: Option<&'w Frame<'w, H::Sorts>>,
        outline: Outline<H::Sorts>,
    ) -> Self {
        Siblings {
            walk,
            above,
            next: Ancestor { outline, position: 0 },
            list: None,
            outcome: Ok(()),
        }
    }
}

impl<H: Mutable, F, B> Editor<H::Sorts, H::Trees> for Siblings<'_, H, F, B>
where
    F: FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if self.outcome.is_ok() {
            let walk = &mut *self.walk;
            self.outcome = Frame::with(
                self.above,
                self.next,
                self.list,
                #[cfg_attr(not(debug_assertions), inline(always))]
                move |parent| walk.child::<A>(child, parent),
            );
        }
        self.next.position += 1;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer_list<A: Sort<H::Sorts>>(
        &mut self,
        moment: Moment,
        list: &mut dyn Lend<Tree<H, A>>,
    ) -> bool {
        self.list = (moment == Moment::BeforeItems).then_some(self.next.position);
        if moment != Moment::BeforeItems {
            self.walk.splices.apply::<A>(Frame::list_id(self.above), list);
        }
        true
    }
}

impl<H: Mutable, F, B> Skips for Siblings<'_, H, F, B> {
    // The walk knows how many children there are, and has made room before it starts on them.
    const NEEDS_ROOM_FOR_LISTS: bool = false;
}

impl<H: Mutable, F, B> Progress for Siblings<'_, H, F, B> {
    const EDITS_LISTS: bool = true;

    fn has_stopped(&self) -> bool {
        self.outcome.is_err()
    }
}
