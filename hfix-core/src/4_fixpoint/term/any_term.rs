use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::functor::hfunctor::HFunctor;
use crate::functor::higher_order::{HClone, HDebug, HEq, HHash, HOrd, HPartialEq};
use crate::hfix::{Fixed, Fixpoint, HFix};
use crate::index::family::{K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::index::tag::{Tag, tag_of};

/// A term of `H` of some sort, so that terms of mixed sorts fit in one collection.
///
/// Terms of different sorts are unequal, and are ordered by their [`Tag`].
///
#[doc = typed_example!()]
/// use hfix::AnyTerm;
///
/// let terms: Vec<AnyTerm<ExprSig>> = vec![ExprSig::int(1).into(), ExprSig::is_zero(ExprSig::int(1)).into()];
/// assert!(terms.contains(&ExprSig::int(1).into()));
/// assert_eq!(terms[1].tag().name(), "Bool");
/// assert!(matches!(terms[0].as_any(), AnyTy::Int(_)));
/// ```
#[doc(alias = "Some", alias = "existential")]
pub struct AnyTerm<H: HFunctor>(pub(crate) Exists<H::Sorts, Fixed<H>>);

impl<H: HFunctor> AnyTerm<H> {
    /// The sort of the term.
    pub fn tag(&self) -> Tag<H::Sorts> {
        tag_of::<H::Sorts, Fixed<H>>(&self.0)
    }

    /// The term, to `match` on its sort.
    pub fn as_any(&self) -> Exists<H::Sorts, Refs<'_, Fixed<H>>> {
        H::Sorts::borrow::<Fixed<H>>(&self.0)
    }

    /// The term by value, to `match` on its sort.
    pub fn into_any(self) -> Exists<H::Sorts, Fixed<H>> {
        self.0
    }

    /// The term, if it has the sort `A`.
    pub fn downcast_ref<A: Sort<H::Sorts>>(&self) -> Option<&HFix<H, A>> {
        A::unpack::<Refs<'_, Fixed<H>>>(self.as_any()).ok()
    }

    /// The term if it has the sort `A`, and otherwise `self` again.
    pub fn downcast<A: Sort<H::Sorts>>(self) -> Result<HFix<H, A>, Self> {
        A::unpack::<Fixed<H>>(self.0).map_err(AnyTerm)
    }
}

impl<H: HFunctor, A: Sort<H::Sorts>> From<HFix<H, A>> for AnyTerm<H> {
    fn from(term: HFix<H, A>) -> Self {
        AnyTerm(A::pack::<Fixed<H>>(term))
    }
}

/// Evaluates `$body` with `$term` bound at its own sort. A closure could not be generic over it.
macro_rules! at_its_sort {
    ($any:expr, $bound:ident $(, $param:ident: $limit:ident)?, |$term:ident, $state:ident: $ty:ty| -> $out:ty { $body:expr }) => {{
        struct OnTerm<State>(State);
        impl<'t, 'a, 'b, H: Fixpoint + $bound $(, $param: $limit)?> Nat<H::Sorts, Refs<'t, Fixed<H>>, K<$out>> for OnTerm<$ty> {
            fn apply<A: Sort<H::Sorts>>(&mut self, $term: &'t HFix<H, A>) -> $out {
                let $state = &mut self.0;
                $body
            }
        }
        H::Sorts::open::<Refs<'_, Fixed<H>>, $out>($any.as_any(), &mut OnTerm($state))
    }};
}

impl<H: Fixpoint + HClone> Clone for AnyTerm<H> {
    fn clone(&self) -> Self {
        let _unused = ();
        at_its_sort!(self, HClone, |term, _unused: ()| -> AnyTerm<H> { term.clone().into() })
    }
}

impl<H: Fixpoint + HPartialEq> PartialEq for AnyTerm<H> {
    fn eq(&self, other: &Self) -> bool {
        at_its_sort!(self, HPartialEq, |term, other: &'a AnyTerm<H>| -> bool {
            other.downcast_ref() == Some(term)
        })
    }
}

impl<H: Fixpoint + HEq> Eq for AnyTerm<H> {}

impl<H: Fixpoint + HOrd> PartialOrd for AnyTerm<H> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<H: Fixpoint + HOrd> Ord for AnyTerm<H> {
    fn cmp(&self, other: &Self) -> Ordering {
        at_its_sort!(self, HOrd, |term, other: &'a AnyTerm<H>| -> Ordering {
            other
                .downcast_ref()
                .map_or_else(|| term.tag().cmp(&other.tag()), |other| term.cmp(other))
        })
    }
}

impl<H: Fixpoint + HHash> Hash for AnyTerm<H> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        at_its_sort!(self, HHash, S: Hasher, |term, state: &'a mut S| -> () { (term.tag(), term).hash(*state) });
    }
}

impl<H: Fixpoint + HDebug> fmt::Debug for AnyTerm<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        at_its_sort!(self, HDebug, |term, f: &'a mut fmt::Formatter<'b>| -> fmt::Result {
            f.debug_tuple(term.tag().name()).field(term).finish()
        })
    }
}
