//! The level behind `walk_mut_with_place`.

use core::convert::Infallible;

use super::place::{Frame, PlaceMut};
use super::splice::Splices;
use crate::container::edit::Progress;
use crate::container::lend::{Lend, Moment};
use crate::forest::ForestMut;
use crate::functor::editor::Editor;
use crate::functor::route::{CHECKS, HUB, To};
use crate::functor::signature::{AnyTreeMut, Mutable, SubtreesMut, Tree};
use crate::index::family::K;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::index::tag::Tag;
use crate::path::{Outline, count_roots};
use crate::query::walk::{Event, Flow};
#[cfg(not(debug_assertions))]
use crate::recursion::tuning::{go_below, lists_apart};
use crate::recursion::{Level, Recurs, Recursion};
use crate::stack::USER_ROOM;

#[inline]
pub(super) fn walk<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, B>(
    trees: &mut F,
    hook: impl FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
) -> Option<B> {
    let frame = Frame::first(None, Outline::of_roots(count_roots::<H, _, _>(&*trees)));
    let mut walk = Recursion::new(USER_ROOM, Placed { hook, splices: Splices::new(), stop: None });
    walk.start(|walk| F::__edit(trees, &mut Children { walk, frame }));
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
    ) -> bool {
        let place = &mut PlaceMut { parent, sort, splices: &mut self.splices };
        (self.hook)(event, place).descends_unless(&mut self.stop)
    }
}

impl<'t, H: Mutable, F, B> Level<H::Sorts, Input<'t, H>, K<()>> for Placed<H, F, B>
where
    F: FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
{
    type Error = Infallible;
    type Home = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level<A: Sort<H::Sorts>>(
        walk: &mut impl Recurs<H::Sorts, Input<'t, H>, K<()>, Self>,
        (tree, parent): (&'t mut Tree<H, A>, &'t Frame<'t, H::Sorts>),
    ) -> Result<(), Infallible> {
        let (walk, sort) = (walk.recursion(), const { Tag::of::<A>() });
        let goes_on = if walk.call(Event::Enter(A::pack::<SubtreesMut<'_, H>>(tree)), sort, parent)
        {
            walk.children::<A>(tree, parent)
        } else {
            walk.stop.is_none()
        };
        if goes_on {
            walk.call(Event::Leave(A::pack::<SubtreesMut<'_, H>>(tree)), sort, parent);
        }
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
    /// Whether the walk goes on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn children<A: Sort<H::Sorts>>(
        &mut self,
        tree: &mut Tree<H, A>,
        parent: &Frame<'_, H::Sorts>,
    ) -> bool {
        let walk = self;
        #[cfg(not(debug_assertions))]
        if To::<H>::ALL.has(A::INDEX, HUB) {
            // A copy, so that the frame is written only on the way to a call.
            let parent = parent.copy();
            return go_below!(H, A, To::<H>::ALL, or true, |walk, tree| {
                let (walk, parent) = (&mut *walk, &parent);
                lists_apart::<H, A>(tree, #[inline(always)] move |tree| walk.edit_children::<A>(tree, parent));
            }; then walk.stop.is_none());
        }
        walk.edit_children::<A>(tree, parent);
        walk.stop.is_none()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit_children<A: Sort<H::Sorts>>(
        &mut self,
        tree: &mut Tree<H, A>,
        parent: &Frame<'_, H::Sorts>,
    ) {
        let frame = Frame::first(Some(parent), Outline::of::<H, A>(tree));
        H::edit::<A, _>(tree, &mut Children { walk: self, frame });
    }
}

/// The walk, among the children of one node.
struct Children<'w, H: Mutable, F, B> {
    walk: &'w mut Recursion<Placed<H, F, B>>,
    /// Of the next child.
    frame: Frame<'w, H::Sorts>,
}

impl<H: Mutable, F, B> Editor<H::Sorts, H::Trees> for Children<'_, H, F, B>
where
    F: FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if self.walk.stop.is_none() {
            let input = (child, &self.frame.copy());
            // A hub looks at the stack further down. Its hooks must be inlined here to spare the frame.
            let Ok(()) = if const { !cfg!(debug_assertions) && To::<H>::ALL.has(A::INDEX, HUB) } {
                Placed::level::<A>(self.walk, input)
            } else {
                TryNat::<H::Sorts, Input<'_, H>, K<()>>::try_apply::<A>(self.walk, input)
            };
        }
        self.frame.position += 1;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer_list<A: Sort<H::Sorts>>(
        &mut self,
        moment: Moment,
        list: &mut dyn Lend<Tree<H, A>>,
    ) -> bool {
        self.frame.list = (moment == Moment::BeforeItems).then_some(self.frame.position);
        if moment != Moment::BeforeItems {
            self.walk.splices.apply::<A>(self.frame.list_id(), list);
        }
        true
    }
}

impl<H: Mutable, F, B> Progress for Children<'_, H, F, B> {
    const EDITS_LISTS: bool = true;

    fn has_stopped(&self) -> bool {
        self.walk.stop.is_some()
    }
}
