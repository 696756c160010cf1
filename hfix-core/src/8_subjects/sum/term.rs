//! Injection and projection.

use super::dispatch::Names;
use super::fragment::{Fragment, WithTerms};
use super::language::{Assembled, Has, Language, Matches};
use crate::functor::hfunctor::HFunctor;
use crate::hfix::{Fixed, HFix};
use crate::index::family::Family;
use crate::index::sort::Sort;
use crate::term::annotated::{Annotated, Annotations};

/// Terms of a language that is made of [fragments](crate::sum).
impl<H: HFunctor, A: Sort<H::Sorts>> HFix<H, A> {
    /// The term whose root is this fragment. Its smart constructor is shorter.
    ///
    #[doc = sum_example!()]
    /// let term: HFix<Small, Expr> = HFix::inject::<Add>(Add(lit(1), lit(2)));
    /// assert_eq!(term, add(lit(1), lit(2)));
    /// ```
    #[inline]
    pub fn inject<F>(fragment: WithTerms<F, H>) -> Self
    where
        F: Fragment<Sort = A>,
        H: Has<F>,
    {
        HFix::new(H::inject::<Fixed<H>>(fragment))
    }

    /// The root, if it is the fragment `F`.
    ///
    #[doc = sum_example!()]
    /// let term: HFix<Small, Expr> = lit(1);
    /// assert!(matches!(term.project::<Lit>(), Some(Lit(1))));
    /// assert!(term.project::<Add>().is_none());
    /// ```
    #[inline]
    pub fn project<F>(&self) -> Option<&WithTerms<F, H>>
    where
        F: Fragment<Sort = A>,
        H: Matches<F>,
    {
        H::get::<Fixed<H>>(self.node())
    }

    /// The root, to change in place, if it is the fragment `F`.
    ///
    #[doc = sum_example!()]
    /// let mut term: HFix<Small, Expr> = lit(1);
    /// term.project_mut::<Lit>().unwrap().0 += 1;
    /// assert_eq!(term, lit(2));
    /// ```
    #[inline]
    pub fn project_mut<F>(&mut self) -> Option<&mut WithTerms<F, H>>
    where
        F: Fragment<Sort = A>,
        H: Matches<F>,
    {
        H::get_mut::<Fixed<H>>(self.node_mut())
    }

    /// The root by value if it is the fragment `F`, and otherwise the term again.
    ///
    #[doc = sum_example!()]
    /// let term: HFix<Small, Expr> = add(lit(1), lit(2));
    /// let Err(term) = term.into_fragment::<Lit>() else { unreachable!() };
    /// let Add(left, _) = term.into_fragment::<Add>().unwrap();
    /// assert_eq!(left, lit(1));
    /// ```
    #[inline]
    pub fn into_fragment<F>(self) -> Result<WithTerms<F, H>, Self>
    where
        F: Fragment<Sort = A>,
        H: Matches<F>,
    {
        if self.project::<F>().is_none() {
            return Err(self);
        }
        Ok(H::take::<Fixed<H>>(self.into_node()).expect("the root is this fragment"))
    }

    /// The name under which the language lists the fragment at the root.
    ///
    #[doc = sum_example!()]
    /// assert_eq!(lit::<Small>(1).fragment_name(), "Lit");
    /// ```
    pub fn fragment_name(&self) -> &'static str
    where
        H: Assembled,
    {
        let name_of = A::select::<Names<Fixed<H>>>(H::Sorts::fragment_names::<Fixed<H>>());
        name_of(H::bare::<Fixed<H>, A>(self.node()))
    }
}

impl<H: HFunctor, T: Family<H::Sorts>, A: Sort<H::Sorts>> Annotated<H, T, A> {
    /// The annotated term whose root is this fragment, as a parser would build it.
    ///
    #[doc = sum_example!()]
    /// type Spanned = Annotated<Large, K<(usize, usize)>, Expr>;
    ///
    /// let one = Spanned::inject_with::<Lit>((1, 2), Lit(1));
    /// let two = Spanned::inject_with::<Succ>((0, 2), Succ(one));
    /// assert_eq!(two.annotation(), &(0, 2));
    /// assert_eq!(two.strip(), succ(lit(1)));
    /// ```
    #[inline]
    pub fn inject_with<F>(annotation: T::At<A>, fragment: WithTerms<F, Annotations<H, T>>) -> Self
    where
        F: Fragment<Sort = A>,
        H: Has<F>,
    {
        HFix::new((annotation, H::inject::<Fixed<Annotations<H, T>>>(fragment)))
    }
}
