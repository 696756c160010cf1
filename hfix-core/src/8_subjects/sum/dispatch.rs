//! From a node of a language to code written for its fragment. `language!` implements these with
//! one `match` for each sort and one bound for each fragment, so nothing nests as a language grows.

use core::marker::PhantomData;

use super::algebra::Carrier;
use super::language::Language;
use crate::functor::hfoldable::{View, Views};
use crate::functor::hfunctor::{Node, Nodes};
use crate::index::family::{Case, Family, K};
use crate::index::nat::Nat;
use crate::index::position::Trie;
use crate::index::sort::{Sort, Sorts};
use crate::index::table::Constant;
use crate::index::with::BySort;
use crate::scheme::{Consume, Outcome};
use crate::step::Outputs;

/// What `T` does at this fragment of `L`. `How` is the scheme of an algebra, or the `Pieces` of
/// a translation.
///
/// It is said of the fragment, since rustc would replace a message about `T` with that of `Step`.
#[diagnostic::on_unimplemented(
    message = "`{T}` has no `{How}` case for the fragment `{Self}` of the language `{L}`",
    label = "misses `{Self}`",
    note = "implement `Case<{Self}, {How}>` for `{T}`, or run the scheme that its cases are for"
)]
pub trait Handles<T, L, How> {
    type Given;
    type Extra;
    type Out;

    fn handle(handler: &mut T, fragment: Self::Given, extra: Self::Extra) -> Self::Out;
}

/// The family of functions that hand `T` a `Given` and an `X`, and return an `O`.
pub type Handlers<T, Given, X, O> = Case<T, (Given, K<X>), O>;

/// `T` handles every fragment by value, with children in `R` and results in `O`.
pub trait ByNode<T, How, R, X, O> {
    fn handlers<'a>() -> Constant<'a, Self, Handlers<T, Nodes<Self, R>, X, O>>
    where
        Self: Language,
        R: Family<Self>,
        O: Family<Self>;

    #[inline]
    fn by_node<A: Sort<Self>>(handler: &mut T, node: Node<Self, R, A>, extra: X) -> O::At<A>
    where
        Self: Language,
        R: Family<Self>,
        O: Family<Self>,
    {
        A::select::<Handlers<T, Nodes<Self, R>, X, O>>(Self::handlers())(handler, (node, extra))
    }
}

/// `T` handles the view of every fragment.
pub trait ByView<'t, T, How, R, X, O> {
    fn handlers<'a>() -> Constant<'a, Self, Handlers<T, Views<'t, Self, R>, X, O>>
    where
        Self: Language,
        R: Family<Self>,
        O: Family<Self>;

    #[inline]
    fn by_view<A: Sort<Self>>(handler: &mut T, view: View<'t, Self, R, A>, extra: X) -> O::At<A>
    where
        Self: Language,
        R: Family<Self>,
        O: Family<Self>,
    {
        A::select::<Handlers<T, Views<'t, Self, R>, X, O>>(Self::handlers())(handler, (view, extra))
    }
}

/// `T` is a `Carrier` at every sort.
pub trait Carriers<T> {
    type Trie: Trie;
}

/// The family of what the `Carrier` impls of `T` name.
#[derive(Debug)]
pub struct Results<T>(PhantomData<T>);

impl<L: Language + Carriers<T>, T> Family<L> for Results<T> {
    type At<A: Sort<L>> = <BySort<L::Trie> as Family<L>>::At<A>;
}

/// The family `C`, as the outcome `M` returns it.
pub type Returned<L, C, M> = Outputs<L, Consume<M>, C>;

/// The family `C` over the target `L`, for the sorts of a source to look up.
#[derive(Debug)]
pub struct Target<L, C>(PhantomData<(L, C)>);

impl<L: Sorts, C: Family<L>, A: Sort<L>> Carrier<A> for Target<L, C> {
    type Result = C::At<A>;
}

/// The family `C` over `L`, as a family over a language whose sorts are among those of `L`.
pub type Moved<L, C> = Results<Target<L, C>>;

/// The family of the methods of `N`, at the sorts of `Source`.
pub type AtTarget<Source, L, F, G, M, N> = Case<N, Moved<L, F>, Returned<Source, Moved<L, G>, M>>;

/// Each sort of `Self` is a sort of `L`, so a function at the sorts of `L` can be applied at it.
pub trait SortsIn<L: Language, F: Family<L>, G: Family<L>, M: Outcome> {
    fn at_targets<'a, N: Nat<L, F, Returned<L, G, M>>>()
    -> Constant<'a, Self, AtTarget<Self, L, F, G, M, N>>
    where
        Self: Language + Carriers<Target<L, F>> + Carriers<Target<L, G>>;

    #[inline]
    fn at_target<A: Sort<Self>, N: Nat<L, F, Returned<L, G, M>>>(
        f: &mut N,
        value: <Moved<L, F> as Family<Self>>::At<A>,
    ) -> M::Of<<Moved<L, G> as Family<Self>>::At<A>>
    where
        Self: Language + Carriers<Target<L, F>> + Carriers<Target<L, G>>,
    {
        A::select::<AtTarget<Self, L, F, G, M, N>>(Self::at_targets::<N>())(f, value)
    }
}

/// The entries of the table of `Language::fragment_names`.
#[derive(Debug)]
pub struct Names<R>(PhantomData<R>);

impl<L: Language, R: Family<L>> Family<L> for Names<R> {
    type At<A: Sort<L>> = fn(&Node<L, R, A>) -> &'static str;
}

/// The fragment at this position of a language, for the language `Heir` to inherit. When rustc checks
/// impls for overlap, it looks through an associated type only if the bound names a local type.
pub trait Lists<Heir, const POSITION: usize> {
    type Fragment;
    type Sort;
}

pub trait Named<Heir> {
    type Itself;
}

impl<T, Heir> Named<Heir> for T {
    type Itself = T;
}
