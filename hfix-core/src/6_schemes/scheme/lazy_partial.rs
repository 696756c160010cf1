//! What a partial [`Lazy`] step does at the sorts for which it has no method.

use core::marker::PhantomData;

use super::by_methods::{Method, Methods, WithDefaults};
use super::lazy::lazily;
use super::partial::{AsFallback, Fallback, FallbackInput, FallbackOutput};
use super::{Lazy, Outcome, Total};
use crate::functor::higher_order::HClone;
use crate::functor::signature::{Signature, Subtrees, Tree};
use crate::hfix::{Fixed, HFix};
use crate::index::family::{Family, K};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};
use crate::index::table::{Table, table_column};
use crate::step::TakesInput;
use crate::term::annotated::Annotations;

/// A partial step that returns nothing, and keeps what it finds in itself. A sort without a method
/// visits its children in the environment that it was given.
///
/// So does `self.by_default`. `Self::fallback` has no step to visit them with, and does not build:
///
/// ```compile_fail,E0080
/// # use hfix::prelude::*;
/// # hfix::group!(Ast { Expr });
/// # #[derive(Recursive)] #[hfix(group = Ast)] struct Expr(Vec<Expr>);
/// # struct Visit;
/// impl<'t> AstPartial<Lazy<'t, ()>> for Visit {
///     fn expr(&mut self, input: (ExprF<&'t Expr>, ())) {
///         Self::fallback::<Expr>(input);
///     }
/// }
/// hlazy(&Expr(vec![]), (), &mut Visit);
/// ```
impl<'t, H: Signature + 't, Env: Clone, M: Outcome> Fallback<H> for Lazy<'t, Env, M> {
    type Scheme = Self;
    type Carrier = K<()>;

    fn __by_default<A: Sort<H::Sorts>, T>(
        step: &mut T,
        (view, env): FallbackInput<H, Self, A>,
    ) -> M::Of<()>
    where
        H::Sorts: Methods<WithDefaults<Self>, H, Self, T, Carrier = K<()>>,
    {
        let children = ByOwnMethods { step, env, types: PhantomData::<(H, Self, M)> };
        let mut children = UntilError(children, Ok(()));
        H::map_view::<Subtrees<'t, H>, K<()>, A>(view, &mut children);
        M::from_result(children.1)
    }
}

/// A partial [`Lazy`] step that returns an [`Annotated`](crate::Annotated) copy, as a type checker
/// does. A sort without a method folds its children in the environment that it was given, and gets
/// the `Default` annotation.
///
/// In a method, `self.by_default` does the same for the constructors that need no care. Where one child's
/// environment depends on another's result, call `hlazy` on each and build the node with `HFix::new`, as the example
/// `ml` does. The environment is cloned for each child, so keep a large one in the step.
///
#[doc = group_example!()]
/// use hfix::{With, scheme::Annotate};
///
/// /// Each expression has its value, in units of the environment. Statements have `()`.
/// type Values = With<Expr, i64>;
/// type Valued<X> = Annotated<Ast, Values, X>;
///
/// struct Eval;
/// impl<'t> AstPartial<Annotate<'t, Values, i64>> for Eval {
///     fn expr(&mut self, (node, unit): (ExprF<'t, &'t Expr>, i64)) -> Valued<Expr> {
///         let mut copy = self.by_default::<Expr>((node, unit));
///         *copy.annotation_mut() = match copy.bare() {
///             ExprOwned::Num(n) => n * unit,
///             ExprOwned::Div(x, y) => x.annotation() / y.annotation(),
///         };
///         copy
///     }
/// }
///
/// assert_eq!(format!("{:?}", hlazy(&Print(Num(2)), 10, &mut Eval)), "() @ Print(20 @ Num(2))");
/// ```
#[derive(Debug)]
pub struct Annotate<'t, F, Env, M = Total>(PhantomData<(&'t (), F, Env, M)>);

impl<F, Env, M> TakesInput for Annotate<'_, F, Env, M> {
    type Kind = AsFallback;
}

impl<'t, H, F, Env: Clone, M: Outcome> Fallback<H> for Annotate<'t, F, Env, M>
where
    H: Signature + HClone + 't,
    F: DefaultFamily<H::Sorts>,
{
    type Scheme = Lazy<'t, Env, M>;
    type Carrier = Fixed<Annotations<H, F>>;

    fn __by_default<A: Sort<H::Sorts>, T>(
        step: &mut T,
        (view, env): FallbackInput<H, Self, A>,
    ) -> FallbackOutput<H, Self, A>
    where
        H::Sorts: Methods<WithDefaults<Self>, H, Lazy<'t, Env, M>, T, Carrier = Self::Carrier>,
    {
        let mut children = ByOwnMethods { step, env, types: PhantomData::<(H, Self, M)> };
        let node = H::hclone::<Subtrees<'t, H>, A>(view);
        let node = H::try_hfmap::<Subtrees<'t, H>, Self::Carrier, A, _>(node, &mut children);
        M::from_result(node.map(|node| HFix::new((F::default_at::<A>(), node))))
    }
}

/// Folds each child with the step's own methods.
struct ByOwnMethods<'s, T, Env, Types> {
    step: &'s mut T,
    env: Env,
    types: PhantomData<Types>,
}

impl<'t, H, D, C, T, Env: Clone, M: Outcome> TryNat<H::Sorts, Subtrees<'t, H>, C>
    for ByOwnMethods<'_, T, Env, (H, D, M)>
where
    H: Signature<Sorts: Methods<WithDefaults<D>, H, Lazy<'t, Env, M>, T, Carrier = C>> + 't,
    C: Family<H::Sorts>,
{
    type Error = M::Error;

    fn try_apply<A: Sort<H::Sorts>>(
        &mut self,
        child: &'t Tree<H, A>,
    ) -> Result<C::At<A>, M::Error> {
        M::into_result(lazily::<H, A, _>(child, |view| {
            let method = A::select::<Method<H, Lazy<'t, Env, M>, T, C>>(H::Sorts::methods());
            method(self.step, (view, self.env.clone()))
        }))
    }
}

/// A view has no map that can fail, so this passes over the children after an error.
struct UntilError<N, E>(N, Result<(), E>);

impl<U: Sorts, F: Family<U>, N: TryNat<U, F, K<()>, Error = E>, E> Nat<U, F, K<()>>
    for UntilError<N, E>
{
    fn apply<A: Sort<U>>(&mut self, child: F::At<A>) {
        if self.1.is_ok() {
            self.1 = self.0.try_apply::<A>(child);
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "the annotations `{Self}` are not `Default` at every sort of `{U}`",
    note = "derive `Default` for the annotation, or put it in an `Option`"
)]
pub trait DefaultFamily<U: Sorts>: Family<U> {
    fn default_at<A: Sort<U>>() -> Self::At<A>;
}

impl<U: Sorts + Table<U, Defaults<F>>, F: Family<U>> DefaultFamily<U> for F {
    fn default_at<A: Sort<U>>() -> F::At<A> {
        U::look_up::<F, A>()
    }
}

#[derive(Debug)]
pub struct Defaults<F>(PhantomData<F>);

table_column! {
    impl[F: Family<U>] Defaults<F>, for<'t> F::At<A>,
    if [F::At<A>: Default] { Default::default() }
}
