//! The values of a tree's type parameter.

#[allow(missing_docs)]
mod columns;
#[allow(missing_docs)]
pub(crate) mod places;

use core::convert::Infallible;

use crate::container::Inside;
use crate::flow::{Event, Flow};
use crate::forest::{Forest, ForestMut, Itself};
use crate::functor::parameter::Parameter;
use crate::functor::signature::{Mutable, Recursive, Signature, TreeOf};
use crate::query::order::Preorder;
use crate::rewrite::walk::walk_mut;
use columns::{ChangesParam, MapsParam, ReadsParam};

/// Passes on the values of a type parameter, such as the `T` of an `Expr<T>`.
///
/// The type of the closure's argument says which parameter is meant. If several have that type, give
/// its number, from 0 and without lifetimes: `map_param::<1, _, _>(..)`.
///
/// All are safe at any depth. They meet a node's own values in order, and then its children. A shared node
/// is met at each place where it stands, and to change one calls your `Clone`.
pub trait Params<H: Signature, Items = Itself>: Forest<H, Items> {
    /// The same tree with `f` of each value, so that an `Expr<Span>` becomes an `Expr<Type>`.
    ///
    /// ```
    /// use hfix::prelude::*;
    ///
    /// #[derive(Recursive, Debug, PartialEq)]
    /// enum Expr<N> { Var(N), Call(N, Vec<Expr<N>>) }
    /// use Expr::*;
    ///
    /// assert_eq!(Call("max", vec![Var("x")]).map_param(str::len), Call(3, vec![Var(1)]));
    /// ```
    fn map_param<const N: usize, T, U>(self, mut f: impl FnMut(T) -> U) -> H::Mapped
    where
        Self: TreeOf<H>,
        H: Parameter<N, T> + MapsParam<N, T, U, Infallible, Self::Sort>,
    {
        let Ok(mapped) = H::map(Self::IS.to_right(self), &mut |value| Ok(f(value)));
        mapped
    }

    /// [`map_param`](Self::map_param), where `f` can fail.
    ///
    /// # Errors
    ///
    /// The first that `f` returns.
    fn try_map_param<const N: usize, T, U, E>(
        self,
        mut f: impl FnMut(T) -> Result<U, E>,
    ) -> Result<H::Mapped, E>
    where
        Self: TreeOf<H>,
        H: Parameter<N, T> + MapsParam<N, T, U, E, Self::Sort>,
    {
        H::map(Self::IS.to_right(self), &mut f)
    }

    /// Calls `f` on each value. A `Vec` or a slice of trees has this too.
    fn for_each_param<'t, const N: usize, T: 't>(&'t self, mut f: impl FnMut(&'t T))
    where
        H: Parameter<N, T> + ReadsParam<N, T> + 't,
    {
        Preorder::<H>::new(self).for_each(|tree| H::read(tree, &mut f));
    }

    /// Calls `f` on each value, to change it. A `Vec` or a slice of trees has this too.
    ///
    /// ```
    /// # use hfix::prelude::*;
    /// #[derive(Recursive, Debug, PartialEq)]
    /// struct Rose<T>(T, Vec<Rose<T>>);
    ///
    /// let mut rose = Rose(1, vec![Rose(2, vec![])]);
    /// rose.for_each_param_mut(|n| *n *= 10);
    /// assert_eq!(rose, Rose(10, vec![Rose(20, vec![])]));
    /// ```
    fn for_each_param_mut<const N: usize, T>(&mut self, mut f: impl FnMut(&mut T))
    where
        Self: ForestMut<H, Items>,
        H: Mutable + Parameter<N, T> + ChangesParam<N, T>,
    {
        walk_mut::<H, Self, Items, ()>(self, |event| {
            if let Event::Enter(tree) = event {
                H::change(tree, &mut f);
            }
            Flow::Continue
        });
    }
}

impl<H: Signature, X: Recursive<H>> Params<H> for X {}

impl<H: Signature, T: Forest<H, Via, Tree: Recursive<H>>, Via> Params<H, Inside<Via>> for [T] {}
