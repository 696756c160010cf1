use core::marker::PhantomData;

use super::graph::{Edge, OfEdges, SortGraph};
use super::hfunctor::HFunctor;
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::{Keep, Nat, NeverFails, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::layer::layout::Layout;
use crate::member::editor::OnChildren;
use crate::member::summary::Summary;
use crate::monoid::Monoid;

/// Nodes that can be looked at without being taken apart.
///
/// The derives implement this. In an impl by hand, every method must meet the children in the
/// order that [`HFunctor::try_hfmap`] does.
#[diagnostic::on_unimplemented(
    message = "the nodes of `{Self}` cannot be borrowed",
    note = "derive `HFoldable` beside `HFunctor`"
)]
pub trait HFoldable: HFunctor {
    /// A node that borrows its payloads for `'t`, and owns what stands for its children.
    type View<'t, R: Family<Self::Sorts>, A: Sort<Self::Sorts>>
    where
        Self: 't;

    #[doc(hidden)]
    const __EDGES: Option<&'static [Edge]> = None;

    #[doc(hidden)]
    const __GRAPH: SortGraph = OfEdges::<Self>::GRAPH;

    /// Whether a step is inlined only if it has one caller, so that a fold must not be compiled in three parts.
    #[doc(hidden)]
    const __STEPS_ARE_LARGE: bool = false;

    /// One for each sort, or none.
    #[doc(hidden)]
    const __SUMMARIES: &'static [Summary] = &[];

    /// Borrows `node` and maps its children in one step. It stops at the first error.
    fn try_view<'t, F, G, A, N>(
        node: &'t Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::View<'t, G, A>, N::Error>
    where
        Self: 't,
        F: Family<Self::Sorts> + 't,
        G: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
        N: TryNat<Self::Sorts, Refs<'t, F>, G>;

    /// Maps each child to a pair, and makes a view of the firsts and a view of the seconds.
    fn split_view<'t, F, G1, G2, A, N>(
        view: Self::View<'t, F, A>,
        f: &mut N,
    ) -> (Self::View<'t, G1, A>, Self::View<'t, G2, A>)
    where
        Self: 't,
        F: Family<Self::Sorts>,
        G1: Family<Self::Sorts>,
        G2: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
        N: Nat<Self::Sorts, F, (G1, G2)>;

    /// Hands each child of `node` to `f`, to change in place.
    fn for_each_mut<'t, F, A, N>(node: &'t mut Self::Node<F, A>, f: &mut N)
    where
        Self: 't,
        F: Family<Self::Sorts> + 't,
        A: Sort<Self::Sorts>,
        N: Nat<Self::Sorts, Muts<'t, F>, K<()>>;

    /// `for_each_mut`, where `f` is given a list whole. An impl by hand shows no lists.
    #[doc(hidden)]
    #[inline]
    fn __on_children<'t, F, A, N>(node: &'t mut Self::Node<F, A>, f: &mut N)
    where
        Self: 't,
        F: Family<Self::Sorts> + 't,
        A: Sort<Self::Sorts>,
        N: OnChildren<'t, Self::Sorts, F>,
    {
        Self::for_each_mut::<F, A, N>(node, f);
    }

    /// The name of the constructor. An impl by hand has none.
    #[doc(hidden)]
    fn __constructor<'t, A: Sort<Self::Sorts>>(_: &Self::View<'t, K<()>, A>) -> &'static str
    where
        Self: 't,
    {
        ""
    }

    #[doc(hidden)]
    #[inline]
    fn __lay_out<'t, R, A: Sort<Self::Sorts>, L: Layout>(_: &mut Self::View<'t, K<R>, A>, _: &mut L)
    where
        Self: 't,
    {
    }

    /// Borrows `node` and maps its children in one step.
    #[inline]
    fn view<'t, F, G, A>(
        node: &'t Self::Node<F, A>,
        f: &mut impl Nat<Self::Sorts, Refs<'t, F>, G>,
    ) -> Self::View<'t, G, A>
    where
        Self: 't,
        F: Family<Self::Sorts> + 't,
        G: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
    {
        never_failed(Self::try_view::<F, G, A, _>(node, &mut NeverFails(f)))
    }

    /// Maps the children of a view, as [`HFunctor::hfmap`] maps those of a node.
    #[inline]
    fn map_view<'t, F, G, A>(
        view: Self::View<'t, F, A>,
        f: &mut impl Nat<Self::Sorts, F, G>,
    ) -> Self::View<'t, G, A>
    where
        Self: 't,
        F: Family<Self::Sorts>,
        G: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
    {
        Self::split_view::<F, G, K<()>, A, _>(view, &mut WithUnit(f)).0
    }

    /// Maps each child to a monoid, and combines the results left to right.
    ///
    #[doc = typed_example!()]
    /// let view = ExprView::<K<&str>, i64>::Add(Is::NEW, "a", "b");
    /// assert_eq!(ExprSig::hfold_map(view, &mut |name: &str| name.to_uppercase()), "AB");
    /// ```
    #[doc(alias = "hfoldMap")]
    #[inline]
    fn hfold_map<'t, F, A, M>(
        view: Self::View<'t, F, A>,
        f: &mut impl Nat<Self::Sorts, F, K<M>>,
    ) -> M
    where
        Self: 't,
        F: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
        M: Monoid,
    {
        let mut total = Summing { f, sum: None };
        Self::split_view::<F, K<()>, K<()>, A, _>(view, &mut total);
        total.sum.unwrap_or_else(M::empty)
    }

    /// Turns a view of pairs into a pair of views. Both borrow the same payloads.
    ///
    #[doc = typed_example!()]
    /// let view = ExprView::<(I, K<char>), i64>::Add(Is::NEW, (1, 'a'), (2, 'b'));
    /// let (values, names) = ExprSig::hfunzip(view);
    /// assert!(matches!(values, ExprView::Add(_, 1, 2)));
    /// assert!(matches!(names, ExprView::Add(_, 'a', 'b')));
    /// ```
    #[inline]
    fn hfunzip<'t, F, G, A>(
        view: Self::View<'t, (F, G), A>,
    ) -> (Self::View<'t, F, A>, Self::View<'t, G, A>)
    where
        Self: 't,
        F: Family<Self::Sorts>,
        G: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
    {
        Self::split_view::<(F, G), F, G, A, _>(view, &mut Keep)
    }
}

/// A node of `H` that borrows its payloads.
pub type View<'t, H, R, A> = <H as HFoldable>::View<'t, R, A>;

/// The family of views of `H` with children in `R`.
#[derive(Debug)]
#[doc(hidden)]
pub struct Views<'t, H, R>(PhantomData<(&'t H, R)>);

impl<'t, H: HFoldable, R: Family<H::Sorts>> Family<H::Sorts> for Views<'t, H, R> {
    type At<A: Sort<H::Sorts>> = H::View<'t, R, A>;
}

struct WithUnit<'n, N>(&'n mut N);

impl<U: Sorts, F: Family<U>, G: Family<U>, N: Nat<U, F, G>> Nat<U, F, (G, K<()>)>
    for WithUnit<'_, N>
{
    #[inline]
    fn apply<A: Sort<U>>(&mut self, value: F::At<A>) -> (G::At<A>, ()) {
        (self.0.apply::<A>(value), ())
    }
}

struct Summing<'n, N, M> {
    f: &'n mut N,
    sum: Option<M>,
}

impl<N, M: Monoid> Summing<'_, N, M> {
    // Apart from `apply`, so that it is not compiled at each sort.
    #[inline]
    fn add(&mut self, next: M) {
        self.sum = self.sum.take().combine(Some(next));
    }
}

impl<U: Sorts, F: Family<U>, M: Monoid, N: Nat<U, F, K<M>>> Nat<U, F, (K<()>, K<()>)>
    for Summing<'_, N, M>
{
    #[inline]
    fn apply<A: Sort<U>>(&mut self, value: F::At<A>) -> ((), ()) {
        let next = self.f.apply::<A>(value);
        self.add(next);
        ((), ())
    }
}

/// For a node whose children are positions: hands `each` those, and returns the rest.
#[inline]
pub(crate) fn shell<H: HFoldable, A: Sort<H::Sorts>>(
    node: &H::Node<K<u32>, A>,
    each: impl FnMut(u32),
) -> H::View<'_, K<()>, A> {
    H::view::<K<u32>, K<()>, A>(node, &mut Copied(each, PhantomData::<K<()>>))
}

/// Applies a `Nat` to copies of positions.
pub(crate) struct Copied<N, G>(pub N, pub PhantomData<G>);

impl<'s, U: Sorts + 's, G: Family<U>, N: Nat<U, K<u32>, G>> Nat<U, Refs<'s, K<u32>>, G>
    for Copied<N, G>
{
    #[inline]
    fn apply<A: Sort<U>>(&mut self, position: &'s u32) -> G::At<A> {
        self.0.apply::<A>(*position)
    }
}
