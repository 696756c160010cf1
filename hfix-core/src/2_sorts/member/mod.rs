//! The nodes of one sort of a set, and what only some nodes can do.
//!
//! A derive says only that the set must list its children. So it need not know its group's
//! parameters, and a second group can list the same type.

pub(crate) mod editor;
pub(crate) mod names;
pub(crate) mod pile;
pub(crate) mod single;
pub(crate) mod summary;
pub(crate) mod trees;
pub(crate) mod visit;

use core::convert::Infallible;

use crate::check::payloads::Payloads;
use crate::index::class::{Class, Dictionary};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};
use crate::layer::layout::Layout;
use editor::{Editor, OnChildren};
use names::Naming;
use pile::Pile;
use summary::Summary;
use trees::Plain;
use visit::{Mapping, Visits};

#[diagnostic::on_unimplemented(
    message = "`{Self}` is listed in the group `{U}`, but does not derive `Recursive`",
    note = "add `#[derive(Recursive)]` and `#[hfix(group = {U})]` to it"
)]
pub trait Described<U> {
    /// The type's layer, lifted to the sorts that its children have in `U`.
    type Member;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is taken for a child, but is not a member of `{U}`",
    label = "has the name of a member",
    note = "if this is another type of the same name, add `#[hfix(skip)]` to the field; otherwise list it in the `group!`"
)]
pub trait Listed<U> {
    type Sort;
}

type MemberOf<U, A> = <A as Sort<U>>::Member;
pub(super) type LayerOf<U, A> = <MemberOf<U, A> as Member<U>>::Layer;
pub type MemberNode<U, A, R> = <MemberOf<U, A> as MemberMaps<U>>::Node<R>;
pub type MemberView<'t, U, A, R> = <MemberOf<U, A> as MemberMaps<U>>::View<'t, R>;

/// [`HFunctor`](crate::HFunctor) and [`HFoldable`](crate::HFoldable), at one sort.
pub trait MemberMaps<U: Sorts> {
    type Node<R: Family<U>>;
    type View<'t, R: Family<U>>
    where
        Self: 't,
        U: 't;

    fn map<F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>(
        node: Self::Node<F>,
        f: &mut N,
    ) -> Result<Self::Node<G>, N::Error>;

    fn view<'t, F: Family<U> + 't, G: Family<U>, N: TryNat<U, Refs<'t, F>, G>>(
        node: &'t Self::Node<F>,
        f: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: 't,
        U: 't;

    fn split<'t, F: Family<U>, G1: Family<U>, G2: Family<U>, N: Nat<U, F, (G1, G2)>>(
        view: Self::View<'t, F>,
        f: &mut N,
    ) -> (Self::View<'t, G1>, Self::View<'t, G2>)
    where
        Self: 't,
        U: 't;

    fn each_mut<'t, F: Family<U> + 't, N: OnChildren<'t, U, F>>(
        node: &'t mut Self::Node<F>,
        f: &mut N,
    ) where
        Self: 't,
        U: 't;

    fn lay_out<'t, R, L: Layout>(view: &mut Self::View<'t, K<R>>, layout: &mut L)
    where
        Self: 't,
        U: 't;
}

/// [`Signature`](crate::Signature), at one sort.
pub trait Member<U: Sorts>: MemberMaps<U> {
    /// The type that has the derive's impls, such as [`Roll`] and [`Open`].
    type Layer;
    type Tree;
    /// The tree itself, or what lies in an arena if the tree is an id.
    type Stored;
    /// What it says about variables.
    type Names: Naming;

    /// The index of the sort of each type of child, for a plain type.
    const CHILDREN: &'static [usize] = &[];

    const PAYLOADS: &'static Payloads = &Payloads::NONE;

    const SUMMARY: Summary = Summary::UNKNOWN;

    /// Makes a small tree to leave in the place of the given one.
    const STAND_IN: Option<fn(&Self::Tree) -> Self::Tree> = None;

    /// The long form of a `shorthand`.
    fn expand(_: &Self::Tree) -> Option<Self::Tree> {
        None
    }

    fn constructor<'t>(shell: &Self::View<'t, K<()>>) -> &'static str
    where
        Self: 't,
        U: 't;

    fn unroll<'t, G: Family<U>, N: TryNat<U, Refs<'t, Plain<U>>, G>>(
        tree: &'t Self::Tree,
        f: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: 't,
        U: 't;

    fn visit<'t, N: Visits<'t, U, Plain<U>>>(tree: &'t Self::Tree, f: &mut N) -> bool
    where
        Self: 't,
        U: 't,
    {
        Self::unroll::<K<()>, _>(tree, &mut Mapping(f)).is_ok()
    }

    fn unroll_stored<'t, G: Family<U>, N: TryNat<U, Refs<'t, Plain<U>>, G>>(
        node: &'t Self::Stored,
        f: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: 't,
        U: 't;

    /// Drops one node, and hands its children to `pile`.
    fn drain(tree: Self::Tree, pile: &mut Pile<U>);
}

pub const fn children_of<U: Sorts, A: Sort<U>>() -> &'static [usize] {
    A::Member::CHILDREN
}

pub const fn summary_of<U: Sorts, A: Sort<U>>() -> Summary {
    A::Member::SUMMARY
}

pub const fn payloads_of<U: Sorts, A: Sort<U>>() -> &'static Payloads {
    A::Member::PAYLOADS
}

pub trait MemberMut<U: Sorts>: Member<U> {
    fn edit_children<E: Editor<U, Plain<U>>>(tree: &mut Self::Tree, editor: &mut E);
}

/// Builds a tree from its root node. No child is mapped, so this and [`Open`] need no lifting.
pub trait Roll<Node, Tree> {
    fn roll(node: Node) -> Tree;
}

pub trait Open<Tree, Node> {
    fn open(tree: Tree) -> Node;
}

pub trait MemberClone<U: Sorts>: MemberMaps<U> {
    fn to_node<'t, R: Family<U>>(view: Self::View<'t, R>) -> Self::Node<R>
    where
        Self: 't,
        U: 't;
}

/// The views have the standard trait `C`.
pub trait MemberInspect<U: Sorts, C: Class>: Member<U> {
    fn inspect<'t>() -> Dictionary<C, Self::View<'t, K<C::Child<'t>>>>
    where
        Self: 't,
        U: 't;
}

/// The member of a sort that is only an index, as `i64` is for `Expr<i64>`.
#[derive(Debug)]
pub enum NoMember {}

impl<U> Described<U> for NoMember {
    type Member = Self;
}

impl<U: Sorts> MemberMaps<U> for NoMember {
    type Node<R: Family<U>> = Infallible;
    type View<'t, R: Family<U>>
        = Infallible
    where
        U: 't;

    fn map<F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>(
        node: Infallible,
        _: &mut N,
    ) -> Result<Infallible, N::Error> {
        match node {}
    }

    fn view<'t, F: Family<U> + 't, G: Family<U>, N: TryNat<U, Refs<'t, F>, G>>(
        node: &'t Infallible,
        _: &mut N,
    ) -> Result<Infallible, N::Error>
    where
        U: 't,
    {
        match *node {}
    }

    fn split<'t, F: Family<U>, G1: Family<U>, G2: Family<U>, N: Nat<U, F, (G1, G2)>>(
        view: Self::View<'t, F>,
        _: &mut N,
    ) -> (Infallible, Infallible)
    where
        U: 't,
    {
        match view {}
    }

    fn each_mut<'t, F: Family<U> + 't, N: OnChildren<'t, U, F>>(node: &'t mut Infallible, _: &mut N)
    where
        U: 't,
    {
        match *node {}
    }

    fn lay_out<'t, R, L: Layout>(_: &mut Self::View<'t, K<R>>, _: &mut L)
    where
        U: 't,
    {
    }
}

impl<U: Sorts> Member<U> for NoMember {
    fn constructor<'t>(shell: &Self::View<'t, K<()>>) -> &'static str
    where
        U: 't,
    {
        match *shell {}
    }

    crate::__no_trees!(U);
}

/// The items of a [`Member`] of `$set` that has nodes, and no trees of the user's own.
#[doc(hidden)]
#[macro_export]
macro_rules! __no_trees {
    ($set:ty) => {
        $crate::__no_trees!($set, $crate::__macro::support::Infallible, unroll unroll_stored);
    };
    ($set:ty, $never:ty, $($unroll:ident)*) => {
        type Layer = $never;
        type Tree = $never;
        type Stored = $never;
        type Names = $crate::__macro::support::NoNames<false>;

        $(fn $unroll<'__t, __G, __N>(tree: &'__t $never, _: &mut __N)
            -> $crate::__macro::support::Result<Self::View<'__t, __G>, __N::Error>
        where
            Self: '__t,
            $set: '__t,
            __G: $crate::Family<$set>,
            __N: $crate::TryNat<$set, $crate::Refs<'__t, $crate::__macro::support::Plain<$set>>, __G>,
        {
            match *tree {}
        })*

        fn drain(tree: $never, _: &mut $crate::__macro::support::Pile<$set>) {
            match tree {}
        }
    };
}
