use core::cmp::Ordering;
use core::convert::Infallible;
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
use crate::index::nat::{Nat, TryNat, never_failed};
use crate::index::same::{Recast, SameFamily};
use crate::index::sort::{Only, Sort};
use crate::layer::layout::Layout;
use crate::layer::likeness::{Comparing, Likeness};
use crate::member::editor::{OnChildren, OneByOne};
use crate::member::summary::Summary;
use crate::recursion::next::Next;
use crate::recursion::refold::{Joined, Refold, Split, refold};

/// A tree of `H` with an `F::At<B>` at each node of the sort `B`.
///
/// `A` is the sort of the root. Leave it out only for a type that is in no group.
///
/// It is an [`HFix`] term, so every scheme takes it. Its node is a pair of the annotation and a
/// node of `H`. Make one with [`annotate`](crate::Folds::annotate), [`hannotate`](crate::hannotate)
/// or their top-down forms, or node by node:
///
#[doc = plain_example!()]
/// type Spanned = Annotated<Expr, K<(usize, usize)>>;
///
/// let four = Spanned::new(((1, 2), ExprOwned::Num(4)));
/// let negated = Spanned::new(((0, 2), ExprOwned::Neg(four)));
///
/// let lengths = negated.map_annotations(|(start, end)| end - start);
/// assert_eq!(lengths.annotation(), &2);
/// assert_eq!(lengths.strip(), Neg(Box::new(Num(4))));
/// ```
#[doc(alias = "Cofree")]
pub type Annotated<H, F, A = Only> = HFix<Annotations<H, F>, A>;

/// The signature of [`Annotated`] terms.
#[derive(Debug)]
pub struct Annotations<H, F>(PhantomData<(H, F)>);

impl<H: HFunctor, F: Family<H::Sorts>, A: Sort<H::Sorts>> Annotated<H, F, A> {
    /// The annotation of the root.
    pub fn annotation(&self) -> &F::At<A> {
        &self.node().0
    }

    /// The annotation of the root, to change in place.
    pub fn annotation_mut(&mut self) -> &mut F::At<A> {
        &mut self.node_mut().0
    }

    /// The root node without its annotation. Its children keep theirs.
    pub fn bare(&self) -> &H::Node<Fixed<Annotations<H, F>>, A> {
        &self.node().1
    }

    /// The tree without any annotations.
    pub fn strip(self) -> Tree<H, A>
    where
        H: Buildable,
    {
        never_failed(refold::<Annotations<H, F>, _, A>(self, Strip))
    }

    /// The same annotations, under another name for their family.
    ///
    /// A step with a method for each sort leaves its own name, and the lifetime of the tree that it
    /// folded, in the type. This gives a type to write in a signature, and to keep after the tree.
    ///
    #[doc = group_example!()]
    /// # struct Values;
    /// # impl<'t> AstStep<Fold<'t>> for Values {
    /// #     type Expr = i64;
    /// #     type Stmt = ();
    /// #     fn expr(&mut self, node: ExprF<'t, i64>) -> i64 {
    /// #         match node { ExprF::Num(n) => *n, ExprF::Div(x, y) => x / y }
    /// #     }
    /// #     fn stmt(&mut self, _: StmtF<i64, ()>) {}
    /// # }
    /// fn evaluated(expr: Expr) -> Annotated<Ast, hfix::With<Expr, i64>, Expr> {
    ///     hannotate(&expr, Values).recast()
    /// }
    /// assert_eq!(evaluated(Num(3)).annotation(), &3);
    /// ```
    pub fn recast<G: Family<H::Sorts>>(self) -> Annotated<H, G, A>
    where
        F: SameFamily<H::Sorts, G>,
    {
        self.hmap_annotations::<G>(&mut Recast)
    }

    /// Maps every annotation, children first, to a type that may depend on the sort.
    ///
    #[doc = typed_example!()]
    /// struct Known;
    /// impl Nat<Ty, I, Option<I>> for Known {
    ///     fn apply<A: Sort<Ty>>(&mut self, value: A) -> Option<A> {
    ///         Some(value)
    ///     }
    /// }
    ///
    /// let four = Annotated::<ExprSig, I, i64>::new((4, ExprF::Int(Is::NEW, 4)));
    /// assert_eq!(four.hmap_annotations(&mut Known).annotation(), &Some(4));
    /// ```
    pub fn hmap_annotations<G: Family<H::Sorts>>(
        self,
        f: &mut impl Nat<H::Sorts, F, G>,
    ) -> Annotated<H, G, A> {
        never_failed(refold::<Annotations<H, F>, _, A>(self, Remap(f, PhantomData::<G>)))
    }
}

impl<H: HFunctor, T, A: Sort<H::Sorts>> Annotated<H, K<T>, A> {
    /// Maps every annotation, children first.
    pub fn map_annotations<V>(self, mut f: impl FnMut(T) -> V) -> Annotated<H, K<V>, A> {
        self.hmap_annotations::<K<V>>(&mut f)
    }
}

struct Strip;

impl<H: Buildable, F: Family<H::Sorts>> Refold<Annotations<H, F>> for Strip {
    type Seed = Fixed<Annotations<H, F>>;
    type Out = H::Trees;
    type Error = Infallible;

    fn split<A: Sort<H::Sorts>>(
        &mut self,
        term: Annotated<H, F, A>,
    ) -> Split<Annotations<H, F>, Self, A> {
        Ok(Next::Seed(term.into_node()))
    }

    fn join<A: Sort<H::Sorts>>(
        &mut self,
        (_, node): (F::At<A>, H::Node<H::Trees, A>),
    ) -> Result<Tree<H, A>, Infallible> {
        Ok(H::roll::<A>(node))
    }
}

struct Remap<'n, N, G>(&'n mut N, PhantomData<G>);

impl<H, F, G, N> Refold<Annotations<H, F>> for Remap<'_, N, G>
where
    H: HFunctor,
    F: Family<H::Sorts>,
    G: Family<H::Sorts>,
    N: Nat<H::Sorts, F, G>,
{
    type Seed = Fixed<Annotations<H, F>>;
    type Out = Fixed<Annotations<H, G>>;
    type Error = Infallible;

    fn split<A: Sort<H::Sorts>>(
        &mut self,
        term: Annotated<H, F, A>,
    ) -> Split<Annotations<H, F>, Self, A> {
        Ok(Next::Seed(term.into_node()))
    }

    fn join<A: Sort<H::Sorts>>(
        &mut self,
        (annotation, node): (F::At<A>, H::Node<Self::Out, A>),
    ) -> Joined<Annotations<H, F>, Self, A> {
        Ok(HFix::new((self.0.apply::<A>(annotation), node)))
    }
}

impl<H: HFunctor, T: Family<H::Sorts>> HFunctor for Annotations<H, T> {
    type Sorts = H::Sorts;
    type Node<R: Family<H::Sorts>, A: Sort<H::Sorts>> = (T::At<A>, H::Node<R, A>);

    #[inline]
    fn try_hfmap<F, G, A, N>(
        (annotation, node): Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::Node<G, A>, N::Error>
    where
        F: Family<H::Sorts>,
        G: Family<H::Sorts>,
        A: Sort<H::Sorts>,
        N: TryNat<H::Sorts, F, G>,
    {
        Ok((annotation, H::try_hfmap::<F, G, A, N>(node, f)?))
    }
}

impl<H: HFoldable, T: Family<H::Sorts>> HFoldable for Annotations<H, T> {
    type View<'t, R: Family<H::Sorts>, A: Sort<H::Sorts>>
        = (&'t T::At<A>, H::View<'t, R, A>)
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
        H::__lay_out::<R, A, L>(&mut view.1, layout);
    }

    #[inline]
    fn try_view<'t, F, G, A, N>(
        node: &'t Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::View<'t, G, A>, N::Error>
    where
        Self: 't,
        F: Family<H::Sorts> + 't,
        G: Family<H::Sorts>,
        A: Sort<H::Sorts>,
        N: TryNat<H::Sorts, Refs<'t, F>, G>,
    {
        Ok((&node.0, H::try_view::<F, G, A, N>(&node.1, f)?))
    }

    fn split_view<'t, F, G1, G2, A, N>(
        (annotation, view): Self::View<'t, F, A>,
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
        let (first, second) = H::split_view::<F, G1, G2, A, _>(view, f);
        ((annotation, first), (annotation, second))
    }

    fn for_each_mut<'t, F, A, N>(node: &'t mut Self::Node<F, A>, f: &mut N)
    where
        Self: 't,
        F: Family<H::Sorts> + 't,
        A: Sort<H::Sorts>,
        N: Nat<H::Sorts, Muts<'t, F>, K<()>>,
    {
        Self::__on_children::<F, A, _>(node, &mut OneByOne(f));
    }

    #[inline]
    fn __on_children<'t, F, A, N>(node: &'t mut Self::Node<F, A>, f: &mut N)
    where
        Self: 't,
        F: Family<H::Sorts> + 't,
        A: Sort<H::Sorts>,
        N: OnChildren<'t, H::Sorts, F>,
    {
        H::__on_children::<F, A, _>(&mut node.1, f);
    }

    #[inline]
    fn __constructor<'t, A: Sort<H::Sorts>>(shell: &Shell<'t, Self, A>) -> &'static str
    where
        Self: 't,
    {
        H::__constructor::<A>(&shell.1)
    }
}

impl<H: HFoldable, T: Family<H::Sorts>> Fixpoint for Annotations<H, T> {}

impl<H: HClone, T: Family<H::Sorts> + CloneFamily<H::Sorts>> HClone for Annotations<H, T> {
    fn hclone<'t, R: Family<H::Sorts>, A: Sort<H::Sorts>>(
        (annotation, view): Self::View<'t, R, A>,
    ) -> Self::Node<R, A>
    where
        Self: 't,
    {
        (T::clone_at::<A>(annotation), H::hclone::<R, A>(view))
    }
}

impl<H: HPartialEq, T: Family<H::Sorts> + HasClass<H::Sorts, PartialEqClass>> HPartialEq
    for Annotations<H, T>
{
    fn heq<'t, A: Sort<H::Sorts>>(shell: &Shell<'t, Self, A>, other: &Shell<'t, Self, A>) -> bool
    where
        Self: 't,
    {
        T::run::<A>(shell.0, other.0, ()) && H::heq::<A>(&shell.1, &other.1)
    }
}

impl<H: HEq, T: Family<H::Sorts> + HasClass<H::Sorts, PartialEqClass> + HasClass<H::Sorts, EqClass>>
    HEq for Annotations<H, T>
{
}

impl<H, T> HOrd for Annotations<H, T>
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
        <T as HasClass<H::Sorts, OrdClass>>::run::<A>(shell.0, other.0, ())
            .then_with(|| H::hcmp::<A>(&shell.1, &other.1))
    }
}

impl<H: HHash, T: Family<H::Sorts> + HasClass<H::Sorts, HashClass>> HHash for Annotations<H, T> {
    fn hhash<'t, A: Sort<H::Sorts>>(shell: &Shell<'t, Self, A>, state: &mut impl Hasher)
    where
        Self: 't,
    {
        T::run::<A>(shell.0, shell.0, state);
        H::hhash::<A>(&shell.1, state);
    }
}

impl<H: HDebug, T: Family<H::Sorts> + HasClass<H::Sorts, DebugClass>> HDebug for Annotations<H, T> {
    fn hdebug<'t, A: Sort<H::Sorts>>(
        (annotation, view): &Self::View<'t, K<&'t dyn Debug>, A>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result
    where
        Self: 't,
    {
        T::run::<A>(annotation, annotation, f)?;
        f.write_str(" @ ")?;
        H::hdebug::<A>(view, f)
    }
}

impl<H, T, C, const N: bool> HAlike<C, N> for Annotations<H, T>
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
        T::run::<A>(shell.0, other.0, comparing) && H::halike::<A>(&shell.1, &other.1, comparing)
    }
}
