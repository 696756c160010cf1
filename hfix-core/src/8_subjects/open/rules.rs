//! `rules!` on terms at any type.
//!
//! A pattern gives its variables their sorts, with a [`Hidden`] one wherever the
//! term does not say. The right side must have the sort of the left, so the step can be made without sorts.

use alloc::sync::Arc;
use core::marker::PhantomData;

use super::check::AnyTerm;
use super::hidden::Hidden;
use super::term::{Term, Untyped, into_root, trusted};

use crate::functor::signature::dismantle;
use crate::report::{Report, Tracked};

use crate::rewrite::rules::subject::{Arms, Subject, Tried};
use crate::rewrite::rules::{ByRules, Firing, Rules};
use crate::rewrite::{RewriteError, Rewrites};

/// What `rules!(Expr<_> { .. })` makes: rules that keep the sort of a [`Term`] whose nodes are `N`.
#[derive(Clone, Copy, Debug)]
#[must_use = "rules do nothing until they are given to a `rewrite` method"]
pub struct TypedRules<N, R, F>(Rules<N, R, F>);

impl<N: Untyped, R: Report, F: Arms<N, R::Error>> TypedRules<N, R, F> {
    /// As [`Rules::watch`]. The `watcher` sees the terms without their sorts.
    pub fn watch(
        self,
        watcher: impl FnMut(Firing<'_, N>),
    ) -> TypedRules<N, R, impl Arms<N, R::Error>> {
        TypedRules(self.0.watch::<N>(watcher))
    }
}

/// The rewrites of a type whose untyped root is `$root`.
macro_rules! rewrites {
    (|$this:ident| $root:expr) => {
        /// [`Rewrites::rewrite`], for rules that keep each sort.
        pub fn rewrite<R: Report, F: Arms<N, R::Error>>(
            &mut self,
            rules: TypedRules<N, R, F>,
        ) -> R {
            let $this = self;
            $root.rewrite::<_, ByRules>(rules.0)
        }

        /// [`Rewrites::rewrite_top_down`], likewise.
        pub fn rewrite_top_down<R: Report, F: Arms<N, R::Error>>(
            &mut self,
            rules: TypedRules<N, R, F>,
        ) -> R {
            let $this = self;
            $root.rewrite_top_down::<_, ByRules>(rules.0)
        }

        /// [`Rewrites::rewrite_to_fixpoint`], likewise.
        pub fn rewrite_to_fixpoint<R: Tracked, F: Arms<N, R::Error>>(
            &mut self,
            limit: usize,
            rules: TypedRules<N, R, F>,
        ) -> Result<bool, RewriteError<R::Error>> {
            let $this = self;
            $root.rewrite_to_fixpoint::<_, ByRules>(limit, rules.0)
        }
    };
}

impl<N: Untyped, A> Term<N, A> {
    rewrites!(|term| term.root_mut());
}

impl<N: Untyped> AnyTerm<N> {
    rewrites!(|any| any.term.root_mut());
}

/// It is a `Fn`, so that a rule does not keep a term of a hidden sort for a step at another.
pub fn typed_rules<N, R: Report, F: Fn(Subject<'_, N>) -> Tried<R::Error>>(
    arms: F,
) -> TypedRules<N, R, F> {
    TypedRules(Rules::new(arms))
}

/// The place of a constructor in a pattern, after which its hidden sorts are named.
#[derive(Debug)]
pub struct Place<At>(pub PhantomData<At>);

/// The node that rules are tried on, at the sort `A`.
#[derive(Debug)]
pub struct Redex<'t, N, A>(&'t N, PhantomData<fn(A) -> A>);

pub fn redex<N, A>(node: &N, _: SortIs<A>) -> Redex<'_, N, A> {
    Redex(node, PhantomData)
}

/// The sort of a root that the pattern does not name.
pub fn any_sort<At>(_: Place<At>) -> SortIs<Hidden<At, 0, false>> {
    SortIs(PhantomData)
}

#[derive(Debug)]
pub struct SortIs<A>(pub PhantomData<fn(A) -> A>);

impl<A> Clone for SortIs<A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A> Copy for SortIs<A> {}

impl<N: Untyped, A> Redex<'_, N, A> {
    /// For a variable at the root.
    pub fn to_term(&self) -> Term<N, A> {
        trusted(self.0.clone())
    }
}

/// What a constructor's pattern can be tried on.
#[diagnostic::on_unimplemented(
    message = "this pattern is for a term of the sort `{A}`, but its place holds a `{Self}`",
    note = "a rule holds at every sort that a constructor hides, so a pattern cannot ask for one of them",
    note = "for a payload, write the path of its constructor, as in `Op::Add` or `Option::Some(x)`"
)]
pub trait HasSort<N, A> {
    fn root(&self) -> &N;
}

#[diagnostic::do_not_recommend]
impl<N: Untyped, A> HasSort<N, A> for Term<N, A> {
    fn root(&self) -> &N {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<N, A> HasSort<N, A> for Redex<'_, N, A> {
    fn root(&self) -> &N {
        self.0
    }
}

/// A constructor in a pattern. Its terms have the sort `A`, which is `Root` unless a parent says otherwise.
#[derive(Debug)]
pub struct Pattern<N, A, Root, Fields>(pub fn(&N) -> Option<Fields>, pub SortIs<(A, Root)>);

impl<N, A, Root, Fields> Pattern<N, A, Root, Fields> {
    #[inline]
    pub fn fields_of(&self, term: &impl HasSort<N, A>) -> Option<Fields> {
        self.0(term.root())
    }
}

impl<N, A, Fields> Pattern<N, A, A, Fields> {
    pub fn at_the_root(&self) -> SortIs<A> {
        SortIs(PhantomData)
    }
}

#[diagnostic::on_unimplemented(
    message = "the right side of this rule does not have the sort of its left side, `{A}`",
    label = "this is a `{Self}`",
    note = "each `Hidden<..>` is a sort that the pattern leaves open, and the rule must hold whichever that is"
)]
pub trait RightSide<N: Untyped, A> {
    fn into_term(self) -> Term<N, A>;
}

#[diagnostic::do_not_recommend]
impl<N: Untyped, A> RightSide<N, A> for Term<N, A> {
    fn into_term(self) -> Self {
        self
    }
}

pub fn replace<N: Untyped, A>(
    subject: &mut Subject<'_, N>,
    _: SortIs<A>,
    new: impl RightSide<N, A>,
) {
    let new = Arc::unwrap_or_clone(into_root(new.into_term()));
    dismantle(core::mem::replace(subject.change(), new));
}

/// The pattern of a payload's constructor.
#[derive(Debug)]
pub struct Standard<T, Fields>(fn(&T) -> Option<Fields>);

impl<T, Fields> Standard<T, Fields> {
    pub fn fields_of(&self, field: &T) -> Option<Fields> {
        self.0(field)
    }
}

/// What these names mean in a pattern, unless the language has such a constructor.
#[allow(non_snake_case)]
pub trait StandardPatterns {
    fn Some<T: Clone, At>(_: Place<At>) -> Standard<Option<T>, (T,)> {
        Standard(|field| field.clone().map(|item| (item,)))
    }

    fn None<T, At>(_: Place<At>) -> Standard<Option<T>, ()> {
        Standard(|field| field.is_none().then_some(()))
    }
}

/// The same on a right side.
#[allow(non_snake_case)]
pub trait StandardConstructors {
    fn Some<T>(item: T) -> Option<T> {
        Some(item)
    }

    fn None<T>() -> Option<T> {
        None
    }

    fn Ok<T, E>(value: T) -> Result<T, E> {
        Ok(value)
    }

    fn Err<T, E>(error: E) -> Result<T, E> {
        Err(error)
    }
}
