//! What makes the recursion quick once it is optimised. None of it changes a result.

use core::ops::{Deref, DerefMut};

use super::{Level, Recurs, Recursion, Waiting};
use crate::functor::route::{HUB, Route, To, holds_itself};
use crate::functor::signature::{Signature, Tree};
use crate::functor::visit::{Skips, Visits};
use crate::index::family::{Family, K};
use crate::index::nat::TryNat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::Guard;

/// The recursive function of an optimised build.
///
/// rustc compiles a trait's provided method in the codegen unit of `Self`. With a step's type
/// there, the step's methods can be inlined without `#[inline]`, and their `match` merges with the
/// one that built the view.
#[cfg_attr(debug_assertions, allow(dead_code))]
pub(crate) trait Beside {
    fn recur<U: Sorts, F: Family<U>, G: Family<U>, A: Sort<U>, L: Level<U, F, G>>(
        recursion: &mut Recursion<L>,
        input: F::At<A>,
    ) -> Result<G::At<A>, L::Error> {
        match L::children::<A>(&input) {
            Some(Children::None) => L::level::<A>(&mut Known::<L, false>(recursion), input),
            Some(Children::Many) => Self::in_its_own_frame::<U, F, G, A, L, true>(recursion, input),
            Some(Children::OfAHub | Children::ManyOfAHub) => {
                Self::in_its_own_frame::<U, F, G, A, L, false>(recursion, input)
            }
            _ if recursion.checks_first::<A>() && recursion.guard.is_spent() => {
                when_spent(recursion, input, Self::recur::<U, F, G, A, L>)
            }
            Some(Children::Others) => L::level::<A>(&mut Known::<L, true>(recursion), input),
            None => L::level::<A>(recursion, input),
        }
    }

    /// A call costs as much as a small step. So only this is called, and the caller does the leaves.
    #[inline(never)]
    fn in_its_own_frame<
        U: Sorts,
        F: Family<U>,
        G: Family<U>,
        A: Sort<U>,
        L: Level<U, F, G>,
        const HAS_MANY: bool,
    >(
        recursion: &mut Recursion<L>,
        input: F::At<A>,
    ) -> Result<G::At<A>, L::Error> {
        // The check comes first in both copies, since `USER_ROOM` allows for no further frame.
        if recursion.guard.is_spent() {
            when_spent(recursion, input, Self::recur::<U, F, G, A, L>)
        } else if const { HAS_MANY } {
            // Leaves the other constructors out of this copy.
            let Some(Children::Many | Children::ManyOfAHub) = L::children::<A>(&input) else {
                changed()
            };
            L::level::<A>(recursion, input)
        } else if let Some(Children::OfAHub) = L::children::<A>(&input) {
            L::level::<A>(&mut Known::<L, true>(recursion), input)
        } else {
            Self::in_its_own_frame::<U, F, G, A, L, true>(recursion, input)
        }
    }

    /// See [`go_below`].
    #[inline(never)]
    fn below<L, X, T>(
        recursion: &mut Recursion<L>,
        node: X,
        children: impl Fn(&mut Recursion<L>, X) -> T,
    ) -> T {
        if is_spent_late(&recursion.guard) {
            return when_spent(recursion, (node, children), |recursion, (node, children)| {
                Self::below(recursion, node, children)
            });
        }
        children(recursion, node)
    }
}

impl<Home> Beside for Home {}

/// `guard.is_spent()`, behind function pointers that LLVM takes three rounds of inlining to resolve.
///
/// The check takes the address of a local, which would stop LLVM from turning the call for a last
/// child into a loop. Inlined late, it finds that loop already made. A small query or rewrite then
/// takes a fifth less time on a bushy tree, and up to 8% more on lists or down first children. With
/// one pointer less, only a build with ThinLTO gets the loop.
#[inline(always)]
fn is_spent_late(guard: &Guard) -> bool {
    type Check = fn(&Guard) -> bool;
    let (mut check, mut set_check): (Check, fn(&mut Check)) = (|_| true, |_| ());
    let set_setter: fn(&mut fn(&mut Check)) = |set| *set = |check| *check = Guard::is_spent;
    set_setter(&mut set_check);
    set_check(&mut check);
    check(guard)
}

/// Keeps the waiting level out of the caller's frame.
#[cold]
#[inline(never)]
pub(super) fn when_spent<L, X, T>(
    recursion: &mut Recursion<L>,
    input: X,
    level: impl Fn(&mut Recursion<L>, X) -> T,
) -> T {
    recursion.with_more_stack(&mut Waiting { level, input: Some(input) })
}

/// Goes to the children of `$tree`, whose sort is `$A`, by the expression `$children`.
///
/// In an optimised build a hub does that in a function of its own, after a look at the stack. The
/// caller makes no call if nothing below matters on `$route`, and gives `$nothing`. Otherwise it
/// gives `$after`, if there is one. It is a macro so that a debug build has nothing more to compile.
macro_rules! go_below {
    ($H:ty, $A:ty, $route:expr, or $nothing:expr, |$state:ident, $tree:ident| $children:expr $(; then $after:expr)?) => {{
        #[cfg(not(debug_assertions))]
        let result = if !$route.has(<$A>::INDEX, $crate::functor::route::HUB) {
            $children $(; $after)?
        } else if $crate::recursion::tuning::leads_on::<$H, $A>($tree, $route) {
            <Self as $crate::recursion::tuning::Beside>::below(
                $state,
                $tree,
                #[inline(always)]
                move |$state, $tree| $children,
            ) $(; $after)?
        } else {
            $nothing
        };
        #[cfg(debug_assertions)]
        let result = { $children $(; $after)? };
        result
    }};
}
pub(crate) use go_below;

/// What a node has below it.
pub(crate) enum Children {
    None,
    /// A list, or more than two at a hub. Room for their results would swell the frame of every
    /// node, and a deep tree's time goes to touching new stack.
    Many,
    /// The same at a hub, whose caller only asks whether it is a leaf. That spares a small fold up to
    /// 15% of its time, and costs one of lists a tenth.
    ManyOfAHub,
    OfAHub,
    Others,
}

impl Children {
    /// Once inlined, this asks only which constructor the node has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of<H: Signature, A: Sort<H::Sorts>>(tree: &Tree<H, A>) -> Self {
        let route = To::<H>::ALL;
        // Among the constructors of every sort, the test for a leaf costs a fold a fifth.
        let is_hub = H::__NODE_PER_SORT && route.has(A::INDEX, HUB);
        if is_hub && !leads_on::<H, A>(tree, route) {
            Children::None
        } else if has_more_than::<H, A>(if is_hub { 2 } else { usize::MAX }, tree) {
            if is_hub { Children::ManyOfAHub } else { Children::Many }
        } else if is_hub {
            Children::OfAHub
        } else {
            Children::Others
        }
    }
}

/// Runs `body` in a function of its own if `tree` has a list, so that the code for other nodes can
/// take their number of children for a constant.
#[cfg(not(debug_assertions))]
#[inline(always)]
#[rustfmt::skip]
pub(crate) fn lists_apart<Home, H: Signature, A: Sort<H::Sorts>, L>(
    recursion: &mut Recursion<L>,
    tree: &mut Tree<H, A>,
    body: impl Fn(&mut Recursion<L>, &mut Tree<H, A>),
) {
    if !has_more_than::<H, A>(usize::MAX, tree) {
        return body(recursion, tree);
    }
    Home::below(recursion, tree, #[inline(always)] move |recursion, tree| {
        // Leaves the other constructors out of this copy.
        if has_more_than::<H, A>(usize::MAX, tree) { body(recursion, tree) } else { changed() }
    });
}

/// Whether `tree` is of a sort that holds itself, and has nothing below it that matters on `route`.
///
/// Asked before a hook, it lets the compiler drop from each branch the hook's arms for the
/// constructors of the other. That saves a small hook 5 to 10% of its instructions. Where the
/// recursion goes through a wrapper it costs as much, and in an indexed enum more.
#[inline(always)]
pub(crate) fn is_recursive_leaf<H: Signature, A: Sort<H::Sorts>>(
    tree: &Tree<H, A>,
    route: &'static Route,
) -> bool {
    (const { H::__NODE_PER_SORT && holds_itself(H::__GRAPH, A::INDEX) })
        && !leads_on::<H, A>(tree, route)
}

/// A list counts as more, whatever its length.
#[cfg_attr(not(debug_assertions), inline(always))]
fn has_more_than<H: Signature, A: Sort<H::Sorts>>(children: usize, tree: &Tree<H, A>) -> bool {
    H::unroll::<K<()>, A, _>(tree, &mut StopAfter(children)).is_err()
}

/// [`leads_on`] to every sort, for a tree of any.
#[cfg(not(debug_assertions))]
#[inline(always)]
pub(crate) fn has_children<H: Signature>(tree: &crate::AnyTreeMut<'_, H>) -> bool {
    use core::marker::PhantomData;

    use crate::{Nat, Refs, SubtreesMut};

    struct LeadsOn<H>(PhantomData<H>);
    impl<'a, 't, H: Signature> Nat<H::Sorts, Refs<'a, SubtreesMut<'t, H>>, K<bool>> for LeadsOn<H> {
        #[inline(always)]
        fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'a &'t mut Tree<H, A>) -> bool {
            leads_on::<H, A>(tree, To::<H>::ALL)
        }
    }
    let tree = H::Sorts::borrow::<SubtreesMut<'_, H>>(tree);
    H::Sorts::open::<Refs<'_, SubtreesMut<'_, H>>, _>(tree, &mut LeadsOn::<H>(PhantomData))
}

/// Whether `tree` may have a child that matters on `route`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn leads_on<H: Signature, A: Sort<H::Sorts>>(
    tree: &Tree<H, A>,
    route: &'static Route,
) -> bool {
    !H::__visit::<A, _>(tree, &mut StopOn(route))
}

struct StopOn(&'static Route);

impl Skips for StopOn {
    const STOPS_AT_LISTS: bool = true;

    #[inline]
    fn skips(&self, sort: usize) -> bool {
        self.0.skips(sort)
    }
}

impl<'t, U: Sorts, F: Family<U> + 't> Visits<'t, U, F> for StopOn {
    #[inline]
    fn visit<A: Sort<U>>(&mut self, _: &'t F::At<A>) -> bool {
        self.0.skips(A::INDEX)
    }
}

struct StopAfter(usize);

impl<U: Sorts, F: Family<U>> TryNat<U, F, K<()>> for StopAfter {
    type Error = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<U>>(&mut self, _: F::At<A>) -> Result<(), ()> {
        self.0 = self.0.checked_sub(1).ok_or(())?;
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_list(&mut self) -> Result<bool, ()> {
        Err(())
    }
}

/// Tells the compiler that the code for lists is dead here, or that for any child.
struct Known<'r, L, const HAS_CHILDREN: bool>(&'r mut Recursion<L>);

#[cold]
pub(crate) fn changed() -> ! {
    unreachable!("a container showed other items the second time that it was borrowed")
}

impl<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G>, const HAS_CHILDREN: bool>
    TryNat<U, F, G> for Known<'_, L, HAS_CHILDREN>
{
    type Error = L::Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<U>>(&mut self, child: F::At<A>) -> Result<G::At<A>, L::Error> {
        if HAS_CHILDREN { TryNat::<U, F, G>::try_apply::<A>(self.0, child) } else { changed() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_list(&mut self) -> Result<bool, L::Error> {
        changed()
    }
}

impl<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G>, const HAS_CHILDREN: bool>
    Recurs<U, F, G, L> for Known<'_, L, HAS_CHILDREN>
{
    #[inline]
    fn recursion(&mut self) -> &mut Recursion<L> {
        self.0
    }
}

impl<L, const HAS_CHILDREN: bool> Deref for Known<'_, L, HAS_CHILDREN> {
    type Target = L;

    #[inline]
    fn deref(&self) -> &L {
        self.0
    }
}

impl<L, const HAS_CHILDREN: bool> DerefMut for Known<'_, L, HAS_CHILDREN> {
    #[inline]
    fn deref_mut(&mut self) -> &mut L {
        self.0
    }
}

/// The panic of a `Held` that has no value. `extern "C"` cannot unwind, so the caller keeps no copies
/// of a node's other children to drop. That spares an unfold 4% of its instructions.
#[cold]
pub(super) extern "C" fn never_empty() -> ! {
    unreachable!("a value is held until it is released")
}
