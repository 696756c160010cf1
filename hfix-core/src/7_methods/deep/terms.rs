//! `Clone`, `Eq`, `Ord`, `Hash` and `Debug` for [`HFix`], each safe at any depth.

use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};

use super::plain::debug_with_room;
use crate::functor::hfunctor::HFunctor;
use crate::functor::higher_order::{HClone, HDebug, HEq, HHash, HOrd, Shell};
use crate::functor::signature::view_of;
use crate::hfix::{Fixed, Fixpoint, HFix};
use crate::index::family::{K, Refs};
use crate::index::nat::{Nat, never_failed};
use crate::index::same::Afterwards;
use crate::index::sort::Sort;
use crate::query::compare::{ByEq, CompareShells, OnShell, compare, each_shell};
use crate::scheme::cata::cata;
use crate::scheme::{Fold, Total};
use crate::stack::OWN_ROOM;
use crate::step::{ByHand, Step};

impl<H: Fixpoint + HClone, A: Sort<H::Sorts>> Clone for HFix<H, A> {
    fn clone(&self) -> Self {
        never_failed(cata::<H, A, _, Total, ByHand>(OWN_ROOM, self, Cloning))
    }
}

struct Cloning;

impl<'t, H: Fixpoint + HClone + 't> Step<H, Fold<'t>> for Cloning {
    type Carrier = Fixed<H>;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'t, Fixed<H>, A>) -> HFix<H, A> {
        HFix::new(H::hclone::<Fixed<H>, A>(view))
    }
}

impl<H: Fixpoint + HHash, A: Sort<H::Sorts>> Hash for HFix<H, A> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        each_shell::<H, A>(self, Hashing(state));
    }
}

struct Hashing<'s, S>(&'s mut S);

impl<H: Fixpoint + HHash, S: Hasher> OnShell<H> for Hashing<'_, S> {
    fn on<'t, A: Sort<H::Sorts>>(&mut self, shell: &Shell<'t, H, A>)
    where
        H: 't,
    {
        H::hhash::<A>(shell, self.0);
    }
}

/// `Same` is always `H`, which must be [`HPartialEq`](crate::HPartialEq).
// Were the bound on `H` itself, `==` would fail before it could show that trait's advice.
impl<H, Same, A> PartialEq<HFix<Same, A>> for HFix<H, A>
where
    H: Fixpoint + Afterwards<Same>,
    Same: Compares<H, ByEq>,
    A: Sort<H::Sorts>,
{
    fn eq(&self, other: &HFix<Same, A>) -> bool {
        Same::compare::<A>(self, other).is_eq()
    }
}

impl<H: Fixpoint + HEq, A: Sort<H::Sorts>> Eq for HFix<H, A> {}

/// `Same` is always `H`, which must be [`HOrd`].
impl<H, Same, A> PartialOrd<HFix<Same, A>> for HFix<H, A>
where
    H: Fixpoint + Afterwards<Same>,
    Same: Compares<H, ByEq> + Compares<H, ByOrd>,
    A: Sort<H::Sorts>,
{
    fn partial_cmp(&self, other: &HFix<Same, A>) -> Option<Ordering> {
        Some(<Same as Compares<H, ByOrd>>::compare::<A>(self, other))
    }
}

impl<H: Fixpoint + HOrd, A: Sort<H::Sorts>> Ord for HFix<H, A> {
    fn cmp(&self, other: &Self) -> Ordering {
        compare::<H, A, _>(self, other, &mut ByOrd)
    }
}

pub trait Compares<H: HFunctor, By>: HFunctor<Sorts = H::Sorts> {
    fn compare<A: Sort<H::Sorts>>(left: &HFix<H, A>, right: &HFix<Self, A>) -> Ordering;
}

impl<H: Fixpoint, By: CompareShells<H> + Default> Compares<H, By> for H {
    fn compare<A: Sort<H::Sorts>>(left: &HFix<H, A>, right: &HFix<H, A>) -> Ordering {
        compare::<H, A, By>(left, right, &mut By::default())
    }
}

#[derive(Debug, Default)]
pub struct ByOrd;

impl<H: Fixpoint + HOrd> CompareShells<H> for ByOrd {
    fn compare<'t, A: Sort<H::Sorts>>(
        &mut self,
        left: &Shell<'t, H, A>,
        right: &Shell<'t, H, A>,
    ) -> Ordering
    where
        H: 't,
    {
        H::hcmp::<A>(left, right)
    }
}

impl<H: Fixpoint + HDebug, A: Sort<H::Sorts>> Debug for HFix<H, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_with_room::<H, A>(OWN_ROOM, self, f, |f| {
            H::hdebug::<A>(&view_of::<H, K<&dyn Debug>, A>(self, &mut AsDebug), f)
        })
    }
}

struct AsDebug;

impl<'t, H: Fixpoint + HDebug> Nat<H::Sorts, Refs<'t, Fixed<H>>, K<&'t dyn Debug>> for AsDebug {
    fn apply<A: Sort<H::Sorts>>(&mut self, child: &'t HFix<H, A>) -> &'t dyn Debug {
        child
    }
}
