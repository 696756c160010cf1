use alloc::sync::Arc;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Deref;

use super::value::Value;
use super::var::{AnySort, Var};
use crate::binding::{Binding, CannotSubstitute, Renames};
use crate::functor::higher_order::HClone;
use crate::functor::signature::{Buildable, Recursive, dismantle};

/// The nodes of a language without their sorts: a plain type, such as `ExprNode`, whose children are in `Arc`s.
/// The derive of `HFunctor` declares it, and implements this.
pub trait Untyped:
    Buildable + HClone + Recursive<Self> + Clone + Debug + PartialEq + 'static
{
    /// Has a function for each constructor, which `rules!` matches with.
    #[doc(hidden)]
    type Patterns;

    /// Has a function for each, which builds it.
    #[doc(hidden)]
    type Constructors;
}

/// A term of the sort `A`, whose [`Untyped`] nodes are `N`.
///
/// It derefs to its root, which has the [`Queries`](crate::Queries), [`Folds`](crate::Folds) and [`Pictures`](crate::Pictures)
/// of a plain type, and the `free_vars` and `alpha_eq` of [`Binding`]. Two terms are equal if their nodes and values
/// are, so a hidden sort that no value shows does not count. A clone shares that root. It is `Send` and `Sync`
/// when its payloads are both, and it prints, compares and drops at any depth. For `Display`, implement that for `N`.
pub struct Term<N: Untyped, A>(Option<Arc<N>>, PhantomData<fn(A) -> A>);

const TAKEN: &str = "only the end of a term takes its root";

/// The caller has seen to it that `node` has the sort `A`.
#[inline]
pub fn trusted<N: Untyped, A>(node: impl Into<Arc<N>>) -> Term<N, A> {
    Term(Some(node.into()), PhantomData)
}

/// The root, without its sort.
#[inline]
pub fn into_root<N: Untyped, A>(mut term: Term<N, A>) -> Arc<N> {
    term.0.take().expect(TAKEN)
}

impl<N: Untyped, A> Term<N, A> {
    pub(super) fn at<B>(self) -> Term<N, B> {
        trusted(into_root(self))
    }

    pub(super) fn root_mut(&mut self) -> &mut N {
        Arc::make_mut(self.0.as_mut().expect(TAKEN))
    }

    /// This term with `value` in the place of each free use of `var`. A binder that would capture is renamed.
    ///
    /// # Errors
    ///
    /// At a use where only a name can stand, such as the target of an assignment, if `value` is no variable.
    pub fn substitute<B: Value>(
        mut self,
        var: &Var<B>,
        value: &Term<N, B>,
    ) -> Result<Self, CannotSubstitute<N::Sorts>>
    where
        N: Renames<Var<AnySort>>,
    {
        Binding::<N, Var<AnySort>>::substitute::<N>(self.root_mut(), &var.__at(), value)?;
        Ok(self)
    }
}

impl<N: Untyped, A> Deref for Term<N, A> {
    type Target = N;

    #[inline]
    fn deref(&self) -> &N {
        self.0.as_ref().expect(TAKEN)
    }
}

impl<N: Untyped, A> Drop for Term<N, A> {
    #[inline]
    fn drop(&mut self) {
        if let Some(last) = self.0.take().and_then(Arc::into_inner) {
            dismantle(last);
        }
    }
}

impl<N: Untyped, A> Clone for Term<N, A> {
    fn clone(&self) -> Self {
        Term(self.0.clone(), PhantomData)
    }
}

impl<N: Untyped, A> PartialEq for Term<N, A> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<N: Untyped, A> Debug for Term<N, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&**self, f)
    }
}

impl<N: Untyped + fmt::Display, A> fmt::Display for Term<N, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&**self, f)
    }
}

/// The items of an array, which the derive has mapped in a loop.
pub fn array<T, const N: usize>(items: alloc::vec::Vec<T>) -> [T; N] {
    items.try_into().ok().expect("an array maps to as many items")
}
