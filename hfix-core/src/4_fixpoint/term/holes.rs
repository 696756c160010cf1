use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::Hasher;
use core::marker::PhantomData;

use crate::functor::graph::{Edge, SortGraph};
use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::HFunctor;
use crate::functor::higher_order::{HAlike, HClone, HDebug, HEq, HHash, HOrd, HPartialEq, Shell};
use crate::functor::signature::{Buildable, Tree};
use crate::hfix::{Fixed, Fixpoint, HFix};
use crate::index::class::{
    CloneFamily, DebugClass, EqClass, HasClass, HashClass, OrdClass, PartialEqClass,
};
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::{Nat, NeverFails, TryNat, never_failed};
use crate::index::sort::{Exists, OneSort, Only, Sort};
use crate::layer::layout::Layout;
use crate::layer::likeness::{Comparing, Likeness};
use crate::member::editor::{OnChildren, OneByOne};
use crate::member::summary::Summary;
use crate::recursion::build::{Sprout, Sprouted, build};
use crate::recursion::next::Next;

/// A tree of `H` in which any subtree of the sort `B` may be a hole that holds an `F::At<B>`.
///
/// It is an [`HFix`] term, so every scheme takes it. Its node is a [`Slot`].
///
#[doc = plain_example!()]
/// type Template = hfix::Holed<Expr, K<&'static str>>;
///
/// let template = Template::layer(ExprOwned::Neg(Template::hole("four")));
/// assert_eq!(template.fill(|name| Num(name.len() as i64)), Neg(Box::new(Num(4))));
/// ```
#[doc(alias = "Free", alias = "Context")]
pub type Holed<H, F, A = Only> = HFix<Holes<H, F>, A>;

/// The signature of [`Holed`] terms.
#[derive(Debug)]
pub struct Holes<H, F>(PhantomData<(H, F)>);

/// One node of a [`Holed`] term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Slot<Hole, Node> {
    /// A hole, and what it holds.
    Hole(Hole),
    /// A node of the underlying language.
    Node(Node),
}

impl<H: HFunctor, F: Family<H::Sorts>, A: Sort<H::Sorts>> Holed<H, F, A> {
    /// The term that is just a hole.
    pub fn hole(content: F::At<A>) -> Self {
        HFix::new(Slot::Hole(content))
    }

    /// The term whose root is `node`.
    pub fn layer(node: H::Node<Fixed<Holes<H, F>>, A>) -> Self {
        HFix::new(Slot::Node(node))
    }

    /// Fills each hole, left to right, with a tree of its sort.
    ///
    #[doc = typed_example!()]
    /// use hfix::{Fixed, Holed};
    ///
    /// struct Quote;
    /// impl Nat<Ty, I, Fixed<ExprSig>> for Quote {
    ///     fn apply<A: Sort<Ty>>(&mut self, value: A) -> Expr<A> {
    ///         HFix::new(match A::witness() {
    ///             AnyTy::Int(is) => ExprF::Int(is, is.to_right(value)),
    ///             AnyTy::Bool(is) => ExprF::IsZero(is, ExprSig::int((!is.to_right(value)).into())),
    ///         })
    ///     }
    /// }
    ///
    /// let template = Holed::<ExprSig, I, bool>::layer(ExprF::IsZero(Is::NEW, Holed::hole(4)));
    /// assert_eq!(template.hfill(&mut Quote), ExprSig::is_zero(ExprSig::int(4)));
    /// ```
    pub fn hfill(self, f: &mut impl Nat<H::Sorts, F, H::Trees>) -> Tree<H, A>
    where
        H: Buildable,
    {
        never_failed(self.try_hfill(&mut NeverFails(f)))
    }

    /// [`hfill`](Self::hfill), stopping at the first error.
    pub fn try_hfill<N: TryNat<H::Sorts, F, H::Trees>>(
        self,
        f: &mut N,
    ) -> Result<Tree<H, A>, N::Error>
    where
        H: Buildable,
    {
        build::<H, _, A>(self, Fill(f, PhantomData::<F>))
    }
}

impl<H: Buildable<Sorts: OneSort>, T, A: Sort<H::Sorts>> Holed<H, K<T>, A> {
    /// Fills each hole, left to right, where there is only one sort.
    pub fn fill(self, f: impl FnMut(T) -> Exists<H::Sorts, H::Trees>) -> Tree<H, A> {
        self.hfill(&mut AtOnly(f))
    }
}

struct AtOnly<Function>(Function);

impl<U: OneSort, T, G: Family<U>, Function: FnMut(T) -> U::Any<G>> Nat<U, K<T>, G>
    for AtOnly<Function>
{
    fn apply<A: Sort<U>>(&mut self, content: T) -> G::At<A> {
        U::only::<G, A>((self.0)(content))
    }
}

struct Fill<'n, N, F>(&'n mut N, PhantomData<F>);

impl<H: Buildable, F: Family<H::Sorts>, N: TryNat<H::Sorts, F, H::Trees>> Sprout<H>
    for Fill<'_, N, F>
{
    type Seed = Fixed<Holes<H, F>>;
    type Error = N::Error;

    fn sprout<A: Sort<H::Sorts>>(&mut self, term: Holed<H, F, A>) -> Sprouted<H, Self, A> {
        match term.into_node() {
            Slot::Hole(content) => self.0.try_apply::<A>(content).map(Next::Done),
            Slot::Node(node) => Ok(Next::Seed(node)),
        }
    }
}

impl<H: HFunctor, T: Family<H::Sorts>> HFunctor for Holes<H, T> {
    type Sorts = H::Sorts;
    type Node<R: Family<H::Sorts>, A: Sort<H::Sorts>> = Slot<T::At<A>, H::Node<R, A>>;

    fn try_hfmap<F, G, A, N>(
        slot: Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::Node<G, A>, N::Error>
    where
        F: Family<H::Sorts>,
        G: Family<H::Sorts>,
        A: Sort<H::Sorts>,
        N: TryNat<H::Sorts, F, G>,
    {
        match slot {
            Slot::Hole(content) => Ok(Slot::Hole(content)),
            Slot::Node(node) => H::try_hfmap::<F, G, A, N>(node, f).map(Slot::Node),
        }
    }
}

impl<H: HFoldable, T: Family<H::Sorts>> HFoldable for Holes<H, T> {
    type View<'t, R: Family<H::Sorts>, A: Sort<H::Sorts>>
        = Slot<&'t T::At<A>, H::View<'t, R, A>>
    where
        Self: 't;

    const __EDGES: Option<&'static [Edge]> = H::__EDGES;
    const __GRAPH: SortGraph = H::__GRAPH;
    const __SUMMARIES: &'static [Summary] = H::__SUMMARIES;

    #[inline]
    fn __lay_out<'t, R, A: Sort<H::Sorts>, L: Layout>(
        view: &mut Self::View<'t, K<R>, A>,
        layout: &mut L,
    ) where
        Self: 't,
    {
        if let Slot::Node(view) = view {
            H::__lay_out::<R, A, L>(view, layout);
        }
    }

    #[inline]
    fn __constructor<'t, A: Sort<H::Sorts>>(shell: &Shell<'t, Self, A>) -> &'static str
    where
        Self: 't,
    {
        if let Slot::Node(shell) = shell { H::__constructor::<A>(shell) } else { "Hole" }
    }

    fn try_view<'t, F, G, A, N>(
        slot: &'t Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::View<'t, G, A>, N::Error>
    where
        Self: 't,
        F: Family<H::Sorts> + 't,
        G: Family<H::Sorts>,
        A: Sort<H::Sorts>,
        N: TryNat<H::Sorts, Refs<'t, F>, G>,
    {
        match slot {
            Slot::Hole(content) => Ok(Slot::Hole(content)),
            Slot::Node(node) => H::try_view::<F, G, A, N>(node, f).map(Slot::Node),
        }
    }

    fn split_view<'t, F, G1, G2, A, N>(
        slot: Self::View<'t, F, A>,
        f: &mut N,
    ) -> (Self::View<'t, G1, A>, Self::View<'t, G2, A>)
    where
        Self: 't,
        F: Family<H::Sorts>,
        G1: Family<H::Sorts>,
        G2: Family<H::Sorts>,
        A: Sort<H::Sorts>,
        N: Nat<H::Sorts, F, (G1, G2)>,
    {
        match slot {
            Slot::Hole(content) => (Slot::Hole(content), Slot::Hole(content)),
            Slot::Node(view) => {
                let (first, second) = H::split_view::<F, G1, G2, A, _>(view, f);
                (Slot::Node(first), Slot::Node(second))
            }
        }
    }

    fn for_each_mut<'t, F, A, N>(slot: &'t mut Self::Node<F, A>, f: &mut N)
    where
        Self: 't,
        F: Family<H::Sorts> + 't,
        A: Sort<H::Sorts>,
        N: Nat<H::Sorts, Muts<'t, F>, K<()>>,
    {
        Self::__on_children::<F, A, _>(slot, &mut OneByOne(f));
    }

    #[inline]
    fn __on_children<'t, F, A, N>(slot: &'t mut Self::Node<F, A>, f: &mut N)
    where
        Self: 't,
        F: Family<H::Sorts> + 't,
        A: Sort<H::Sorts>,
        N: OnChildren<'t, H::Sorts, F>,
    {
        if let Slot::Node(node) = slot {
            H::__on_children::<F, A, _>(node, f);
        }
    }
}

impl<H: HFoldable, T: Family<H::Sorts>> Fixpoint for Holes<H, T> {}

impl<H: HClone, T: Family<H::Sorts> + CloneFamily<H::Sorts>> HClone for Holes<H, T> {
    fn hclone<'t, R: Family<H::Sorts>, A: Sort<H::Sorts>>(
        slot: Self::View<'t, R, A>,
    ) -> Self::Node<R, A>
    where
        Self: 't,
    {
        match slot {
            Slot::Hole(content) => Slot::Hole(T::clone_at::<A>(content)),
            Slot::Node(view) => Slot::Node(H::hclone::<R, A>(view)),
        }
    }
}

impl<H: HPartialEq, T: Family<H::Sorts> + HasClass<H::Sorts, PartialEqClass>> HPartialEq
    for Holes<H, T>
{
    fn heq<'t, A: Sort<H::Sorts>>(shell: &Shell<'t, Self, A>, other: &Shell<'t, Self, A>) -> bool
    where
        Self: 't,
    {
        match (shell, other) {
            (Slot::Hole(left), Slot::Hole(right)) => T::run::<A>(left, right, ()),
            (Slot::Node(left), Slot::Node(right)) => H::heq::<A>(left, right),
            _ => false,
        }
    }
}

impl<H: HEq, T: Family<H::Sorts> + HasClass<H::Sorts, PartialEqClass> + HasClass<H::Sorts, EqClass>>
    HEq for Holes<H, T>
{
}

impl<H, T> HOrd for Holes<H, T>
where
    H: HOrd,
    T: Family<H::Sorts>
        + HasClass<H::Sorts, PartialEqClass>
        + HasClass<H::Sorts, EqClass>
        + HasClass<H::Sorts, OrdClass>,
{
    fn hcmp<'t, A: Sort<H::Sorts>>(
        shell: &Shell<'t, Self, A>,
        other: &Shell<'t, Self, A>,
    ) -> Ordering
    where
        Self: 't,
    {
        match (shell, other) {
            (Slot::Hole(left), Slot::Hole(right)) => {
                <T as HasClass<H::Sorts, OrdClass>>::run::<A>(left, right, ())
            }
            (Slot::Node(left), Slot::Node(right)) => H::hcmp::<A>(left, right),
            (Slot::Hole(_), Slot::Node(_)) => Ordering::Less,
            (Slot::Node(_), Slot::Hole(_)) => Ordering::Greater,
        }
    }
}

impl<H: HHash, T: Family<H::Sorts> + HasClass<H::Sorts, HashClass>> HHash for Holes<H, T> {
    fn hhash<'t, A: Sort<H::Sorts>>(shell: &Shell<'t, Self, A>, state: &mut impl Hasher)
    where
        Self: 't,
    {
        state.write_u8(matches!(shell, Slot::Node(_)).into());
        match shell {
            Slot::Hole(content) => T::run::<A>(content, content, state),
            Slot::Node(shell) => H::hhash::<A>(shell, state),
        }
    }
}

impl<H: HDebug, T: Family<H::Sorts> + HasClass<H::Sorts, DebugClass>> HDebug for Holes<H, T> {
    fn hdebug<'t, A: Sort<H::Sorts>>(
        slot: &Self::View<'t, K<&'t dyn Debug>, A>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result
    where
        Self: 't,
    {
        match slot {
            Slot::Hole(content) => {
                f.write_str("?")?;
                T::run::<A>(content, content, f)
            }
            Slot::Node(view) => H::hdebug::<A>(view, f),
        }
    }
}

impl<H, T, C, const N: bool> HAlike<C, N> for Holes<H, T>
where
    H: HAlike<C, N>,
    T: Family<H::Sorts> + HasClass<H::Sorts, Likeness<C, N>>,
{
    fn halike<'t, A: Sort<H::Sorts>>(
        shell: &Shell<'t, Self, A>,
        other: &Shell<'t, Self, A>,
        comparing: &mut Comparing<'_>,
    ) -> bool
    where
        Self: 't,
    {
        comparing.hash(&matches!(shell, Slot::Node(_)));
        match (shell, other) {
            (Slot::Hole(left), Slot::Hole(right)) => T::run::<A>(left, right, comparing),
            (Slot::Node(left), Slot::Node(right)) => H::halike::<A>(left, right, comparing),
            _ => false,
        }
    }
}
