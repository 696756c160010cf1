//! Checked moves into a smaller language.
//!
//! The smaller language drives, since it can list what it has and the larger one cannot say what
//! it lacks. So this is an unfold, whose seeds are the subterms.

use core::fmt::{self, Display};
use core::marker::PhantomData;

use super::algebra::Carrier;
use super::dispatch::{Carriers, Results};
use super::fragment::{Fragment, Lifted, NodeOf};
use super::language::{Assembled, Language, Matches, Portable};
use crate::functor::hfunctor::{HFunctor, Node, Nodes};
use crate::functor::signature::Subtrees;
use crate::hfix::{Fixed, HFix};
use crate::index::family::{Family, Functions, K};
use crate::index::nat::{Keep, NeverFails, never_failed};
use crate::index::sort::Sort;
use crate::index::table::Constant;
use crate::member::MemberMaps;
use crate::plain::arity::arity6::CloneMaps;
use crate::recursion::next::Next;
use crate::recursion::refold::{Joined, Refold, Split, refold};

/// A term holds a fragment that the language it was [narrowed](HFix::narrow) to does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NarrowError {
    fragment: &'static str,
    language: &'static str,
}

impl NarrowError {
    /// The first fragment in the way, in pre-order.
    pub fn fragment(&self) -> &'static str {
        self.fragment
    }

    /// The language that does not have it.
    pub fn language(&self) -> &'static str {
        self.language
    }
}

impl Display for NarrowError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the language `{}` has no fragment `{}`", self.language, self.fragment)
    }
}

impl core::error::Error for NarrowError {}

impl<H: Portable, A: Sort<H::Sorts>> HFix<H, A> {
    /// A copy of this term in the language `L`, which lists only fragments of this one. Payloads
    /// and annotations are cloned, so a failure loses nothing. The copy is an `HFix<L, A>`, or an
    /// `Annotated<L, K<T>, A>` if this term is annotated.
    ///
    #[doc = sum_example!()]
    /// let fits: HFix<Large, Expr> = add(lit(1), lit(2));
    /// assert_eq!(fits.narrow::<Small>(), Ok(add(lit(1), lit(2))));
    ///
    /// let error = succ(fits).narrow::<Small>().unwrap_err();
    /// assert_eq!(error.to_string(), "the language `Small` has no fragment `Succ`");
    /// ```
    #[doc(alias = "deep_project")]
    pub fn narrow<'t, L>(&'t self) -> Result<HFix<H::Over<L>, A>, NarrowError>
    where
        L: Language,
        A: Sort<L>,
        H: NarrowsTo<'t, L, A>,
    {
        H::__narrow(self)
    }
}

/// Terms of `Self` at the sort `A`, borrowed for `'t`, can be [narrowed](HFix::narrow) to `L`. It
/// is implemented wherever that holds.
pub trait NarrowsTo<'t, L: Language, A: Sort<Self::Sorts> + Sort<L>>: Portable {
    #[doc(hidden)]
    fn __narrow(term: &'t HFix<Self, A>) -> Result<HFix<Self::Over<L>, A>, NarrowError>;
}

impl<'t, H: Portable + 't, L, A: Sort<H::Sorts> + Sort<L>> NarrowsTo<'t, L, A> for H
where
    L: Language + Carriers<Seeds<'t, H>> + Gathers<Results<Seeds<'t, H>>, H::Note>,
    Results<Seeds<'t, H>>: Family<L, At<A> = &'t HFix<H, A>>,
{
    fn __narrow(term: &'t HFix<H, A>) -> Result<HFix<H::Over<L>, A>, NarrowError> {
        refold::<H::Over<L>, _, A>(term, Narrowing(PhantomData::<Results<Seeds<'t, H>>>))
    }
}

/// A reference to a term of `H`, at each sort of the smaller language.
#[derive(Debug)]
pub struct Seeds<'t, H>(PhantomData<&'t H>);

impl<'t, H: HFunctor, A: Sort<H::Sorts>> Carrier<A> for Seeds<'t, H> {
    type Result = &'t HFix<H, A>;
}

/// The family of functions that make a node of `L` from a seed in `R`, or name the fragment in the way.
pub type Gatherers<L, R, Note> = Functions<R, Result<(K<Note>, Nodes<L, R>), &'static str>>;

/// `language!` implements this.
#[allow(missing_docs)]
pub trait Gathers<R, Note> {
    fn gatherers<'a>() -> Constant<'a, Self, Gatherers<Self, R, Note>>
    where
        Self: Language,
        R: Family<Self>;

    #[inline]
    fn gather<A: Sort<Self>>(seed: R::At<A>) -> Result<(Note, Node<Self, R, A>), &'static str>
    where
        Self: Language,
        R: Family<Self>,
    {
        A::select::<Gatherers<Self, R, Note>>(Self::gatherers())(seed)
    }
}

/// What any seed can tell of its root.
#[allow(missing_docs)]
pub trait Root<Note> {
    fn note(&self) -> Note;
    fn name(&self) -> &'static str;
}

impl<H: Portable + Assembled, A: Sort<H::Sorts>> Root<H::Note> for &HFix<H, A> {
    #[inline]
    fn note(&self) -> H::Note {
        H::note::<Fixed<H>, A>(self.node()).clone()
    }

    fn name(&self) -> &'static str {
        self.fragment_name()
    }
}

/// A seed whose root may be the fragment `F`.
#[allow(missing_docs)]
pub trait Offers<F> {
    type Fragment;

    fn offer(&self) -> Option<Self::Fragment>;
}

impl<'t, H, F, A> Offers<F> for &'t HFix<H, A>
where
    H: Matches<F>,
    F: Fragment<Sort = A> + CloneMaps,
    A: Sort<H::Sorts>,
{
    type Fragment = NodeOf<F, H::Sorts, Subtrees<'t, H>>;

    #[inline]
    fn offer(&self) -> Option<Self::Fragment> {
        let (root, mut keep) = (HFix::project::<F>(*self)?, Keep);
        let keep = &mut NeverFails(&mut keep);
        let view = never_failed(Lifted::<F>::view::<Fixed<H>, Subtrees<'t, H>, _>(root, keep));
        Some(F::to_node(view))
    }
}

struct Narrowing<R>(PhantomData<R>);

impl<G: Portable<Sorts: Gathers<R, G::Note>>, R: Family<G::Sorts>> Refold<G> for Narrowing<R> {
    type Seed = R;
    type Out = Fixed<G>;
    type Error = NarrowError;

    #[inline]
    fn split<A: Sort<G::Sorts>>(&mut self, seed: R::At<A>) -> Split<G, Self, A> {
        match G::Sorts::gather::<A>(seed) {
            Ok((note, node)) => Ok(Next::Seed(G::attach::<R, A>(note, node))),
            Err(fragment) => Err(NarrowError { fragment, language: <G::Sorts as Language>::NAME }),
        }
    }

    #[inline]
    fn join<A: Sort<G::Sorts>>(&mut self, node: G::Node<Fixed<G>, A>) -> Joined<G, Self, A> {
        Ok(HFix::new(node))
    }
}
