//! What members can do beyond their one layer, and how a set of them becomes a signature.

use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::Hasher;
use core::marker::PhantomData;

use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::HFunctor;
use crate::functor::higher_order::{HDebug, HEq, HHash, HOrd, HPartialEq, Shell};
use crate::functor::signature::Editor;
use crate::index::class::{
    Class, Context, DebugClass, EqClass, HashClass, OrdClass, PartialEqClass,
};
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::member::Member;
use crate::index::nat::{Nat, TryNat};
use crate::index::plain::Plain;
use crate::index::sort::{Sort, Sorts};

#[diagnostic::on_unimplemented(
    message = "`{Self}` is taken for a child, but is not a member of `{U}`",
    label = "has the name of a member",
    note = "if this is another type of the same name, add `#[hfix(skip)]` to the field; otherwise list it in the `group!`"
)]
pub trait Listed<U> {
    type Sort;
}

pub type MemberNode<U, A, R> = <<A as Sort<U>>::Member as Member<U>>::Node<R>;
pub type MemberView<'t, U, A, R> = <<A as Sort<U>>::Member as Member<U>>::View<'t, R>;

// The abilities below hold only of some members, so a group reaches them through tables. They are
// not subtraits of `Member`, since a bound on one would then hide what its types are.

pub trait MemberMut<U: Sorts, A: Sort<U>> {
    fn roll(node: MemberNode<U, A, Plain<U>>) -> A::Tree;
    fn edit<E: Editor<U, Plain<U>>>(editor: &mut E, tree: &mut A::Tree);
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has its own `Drop`, so its trees cannot be taken apart by value",
    note = "use the scheme that borrows"
)]
pub trait MemberMove<U: Sorts, A: Sort<U>> {
    fn open(tree: A::Tree) -> MemberNode<U, A, Plain<U>>;
}

pub trait MemberClone<U: Sorts, A: Sort<U>> {
    fn to_node<'t, R: Family<U>>(view: MemberView<'t, U, A, R>) -> MemberNode<U, A, R>
    where
        Self: 't,
        U: 't;
}

pub trait MemberInspect<U: Sorts, A: Sort<U>, C: Class> {
    fn inspect<'t>(
        view: &MemberView<'t, U, A, K<C::Child<'t>>>,
        other: &MemberView<'t, U, A, K<C::Child<'t>>>,
        context: Context<'_, '_, C>,
    ) -> C::Out
    where
        Self: 't,
        U: 't;
}

/// The entries of a table of functions from `F` to `G`.
#[derive(Debug)]
pub struct Functions<F, G>(PhantomData<(F, G)>);

impl<U: Sorts, F: Family<U>, G: Family<U>> Family<U> for Functions<F, G> {
    type At<A: Sort<U>> = fn(F::At<A>) -> G::At<A>;
}

/// The entries of a table of [`MemberMut::edit`].
#[derive(Debug)]
pub struct Edits<E>(PhantomData<E>);

impl<U: Sorts, E> Family<U> for Edits<E> {
    type At<A: Sort<U>> = fn(&mut E, &mut A::Tree);
}

/// A set of sorts whose members are its nodes.
pub trait ByMembers: Sorts {}

#[diagnostic::do_not_recommend]
impl<U: ByMembers> HFunctor for U {
    type Sorts = U;
    type Node<R: Family<U>, A: Sort<U>> = MemberNode<U, A, R>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_hfmap<F, G, A, N>(
        node: Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::Node<G, A>, N::Error>
    where
        F: Family<U>,
        G: Family<U>,
        A: Sort<U>,
        N: TryNat<U, F, G>,
    {
        A::Member::map::<F, G, N>(node, f)
    }
}

#[diagnostic::do_not_recommend]
impl<U: ByMembers> HFoldable for U {
    type View<'t, R: Family<U>, A: Sort<U>>
        = MemberView<'t, U, A, R>
    where
        U: 't;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_view<'t, F, G, A, N>(
        node: &'t Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::View<'t, G, A>, N::Error>
    where
        U: 't,
        F: Family<U> + 't,
        G: Family<U>,
        A: Sort<U>,
        N: TryNat<U, Refs<'t, F>, G>,
    {
        A::Member::view::<F, G, N>(node, f)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split_view<'t, F, G1, G2, A, N>(
        view: Self::View<'t, F, A>,
        f: &mut N,
    ) -> (Self::View<'t, G1, A>, Self::View<'t, G2, A>)
    where
        U: 't,
        F: Family<U>,
        G1: Family<U>,
        G2: Family<U>,
        A: Sort<U>,
        N: Nat<U, F, (G1, G2)>,
    {
        A::Member::split::<F, G1, G2, _>(view, f)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn for_each_mut<'t, F, A, N>(node: &'t mut Self::Node<F, A>, f: &mut N)
    where
        U: 't,
        F: Family<U> + 't,
        A: Sort<U>,
        N: Nat<U, Muts<'t, F>, K<()>>,
    {
        A::Member::each_mut::<F, _>(node, f);
    }
}

/// The views of every member have the trait `C`.
pub trait Inspect<C: Class>: ByMembers {
    fn inspect<'t, A: Sort<Self>>(
        view: &MemberView<'t, Self, A, K<C::Child<'t>>>,
        other: &MemberView<'t, Self, A, K<C::Child<'t>>>,
        context: C::Context<'_, '_>,
    ) -> C::Out
    where
        Self: 't;
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<PartialEqClass>> HPartialEq for U {
    fn heq<'t, A: Sort<U>>(shell: &Shell<'t, U, A>, other: &Shell<'t, U, A>) -> bool
    where
        U: 't,
    {
        U::inspect::<A>(shell, other, ())
    }
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<PartialEqClass> + Inspect<EqClass>> HEq for U {}

#[diagnostic::do_not_recommend]
impl<U: Inspect<PartialEqClass> + Inspect<EqClass> + Inspect<OrdClass>> HOrd for U {
    fn hcmp<'t, A: Sort<U>>(shell: &Shell<'t, U, A>, other: &Shell<'t, U, A>) -> Ordering
    where
        U: 't,
    {
        <U as Inspect<OrdClass>>::inspect::<A>(shell, other, ())
    }
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<HashClass>> HHash for U {
    fn hhash<'t, A: Sort<U>>(shell: &Shell<'t, U, A>, state: &mut impl Hasher)
    where
        U: 't,
    {
        U::inspect::<A>(shell, shell, state);
    }
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<DebugClass>> HDebug for U {
    fn hdebug<'t, A: Sort<U>>(
        view: &Self::View<'t, K<&'t dyn Debug>, A>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result
    where
        U: 't,
    {
        U::inspect::<A>(view, view, f)
    }
}
