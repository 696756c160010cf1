//! Variables: free ones, substitution and alpha-equivalence, from attributes on a named AST.
//!
//! ```
//! use hfix::binding::*;
//! use hfix::prelude::*;
//!
//! #[derive(Recursive, Debug, PartialEq)]
//! enum Expr {
//!     Var(#[hfix(var)] String),
//!     Lam { #[hfix(binds(body))] name: String, body: Box<Expr> },
//! }
//! let var = |name: &str| Expr::Var(name.into());
//! let lam = |name: &str, body| Expr::Lam { name: name.into(), body: Box::new(body) };
//!
//! let mut expr = lam("y", var("x"));
//! assert!(expr.free_vars().eq(["x"]));
//! expr.substitute(&"x".into(), &var("y")).unwrap();
//! assert_eq!(expr, lam("y1", var("y")));
//! assert!(expr.alpha_eq(&lam("z", var("y"))));
//! ```
//!
//! | `#[hfix(..)]` on a field | Says |
//! |---|---|
//! | `var` | Its name is a use. On a child: this node is a variable if that child is. |
//! | `variable`, `operand` | The same, where this constructor is, or is not, the one that [`substitute`](Binding::substitute) replaces. |
//! | `binds(body, ..)` | Its names are visible in those fields, which may include itself. They are the names in the field, and each `binder` inside it that no nearer `binds` has claimed. Equal ones are one variable. |
//! | `binder` | Its names are declared here, for a `binds` further up to claim. With `binds(..)` too, those fields see them as well. |
//! | `sequential`, with `binds` | Each item of this list sees the names of the items before it, and shadows them. Write `binds()` if no other field sees them. |
//! | `hoisted`, with `binder` | Its names pass over every `binds`, up to the nearest that says `hoists`. |
//! | `hoists`, with `binds` | It claims what is hoisted in it and in the fields that it names. Those fields see all of that, and so does a `sequential` list itself. Equal names in the constructor's other `binds` are the same variables, as a function's parameters are. |
//! | `shorthand = function` | Its name is also a key, as in `{ x }`. The `fn(&Self) -> Self` gives the long form, `{ x: x }`, which takes its place if the name must change. |
//! | `namespace = Type` | Its names are apart from those of other namespaces. Any `'static` type will do. |
//! | `name` | This is the text of an identifier, such as `Ident { span, text }`. The attributes above then go on fields that hold an `Ident`. |
//! | `name_type = Type` | The type of the names, where that is not the innermost one that the field spells, or to confirm that all of this type in a tuple are meant. |
//!
//! Fields of a tuple variant go by number, as in `binds(1)`. All names of a group have one type.

mod alpha;
mod bounds;
mod descent;
mod edit;
mod error;
#[allow(missing_docs)]
pub(crate) mod facts;
mod fresh;
mod long_forms;
#[allow(missing_docs)]
pub(crate) mod node;
mod rename;
mod resolution;
mod scopes;
#[allow(missing_docs)]
pub(crate) mod scoping;
mod shared;
mod steps;
mod substitute;
mod supply;
#[allow(missing_docs)]
pub(crate) mod walk;

use core::any::TypeId;
use core::hash::{Hash, Hasher};

use crate::container::Inside;
use crate::forest::{Forest, ForestMut, Itself};
use crate::functor::higher_order::{HAlike, HClone};
use crate::functor::signature::{Buildable, Recursive, TreeOf};
use crate::index::class::{HashClass, PartialEqClass};
pub use bounds::{HasNames, Renames};
use descent::Findings;
pub use error::{CannotSubstitute, Obstacle};
pub use fresh::Fresh;
pub use resolution::{Binder, Mention, Resolution};
use scopes::Variables;
use substitute::Substitution;
use walk::Purpose;

/// The operations on variables, for plain types whose names have the type `N`. Those that take `&self`
/// work on an annotated copy too.
///
/// A `Vec` or a slice of trees has them as well. Its items see each other as they do in the group's own
/// lists of that type. What they declare, like a `binder` that nothing in a tree claims, may be seen from
/// outside and is never renamed.
///
/// All are safe at any depth, and take time linear in the tree and in what they insert. A shared node
/// counts for each place where it stands, but `free_vars` enters it once. A `HashMap` or `IndexMap` is
/// gone through by its keys, so no result depends on its order.
pub trait Binding<H: HasNames<N>, N: Eq + Hash + Clone, Items = Itself>: Forest<H, Items> {
    /// Each name that is used and not bound, once, in the order of first use. Those of a
    /// [named namespace](Self::free_vars_in) are left out.
    fn free_vars<'t>(&'t self) -> impl Iterator<Item = &'t N>
    where
        H: 't,
        N: 't,
    {
        let free =
            Findings::<H, N>::of::<Self, Items>(self, Variables::new(), Purpose::Free).into_free();
        free.filter_map(|(namespace, name)| namespace.is_none().then_some(name))
    }

    /// [`free_vars`](Self::free_vars), of the fields with `#[hfix(namespace = Space)]`.
    fn free_vars_in<'t, Space: 'static>(&'t self) -> impl Iterator<Item = &'t N>
    where
        H: 't,
        N: 't,
    {
        let free =
            Findings::<H, N>::of::<Self, Items>(self, Variables::new(), Purpose::Free).into_free();
        free.filter_map(|(namespace, name)| {
            (namespace == Some(TypeId::of::<Space>())).then_some(name)
        })
    }

    /// Puts a copy of `value` in the place of each `X` that is the free variable `name`.
    ///
    /// One constructor of `X` is its variable: the one that has a single `var` and no other names or
    /// children, and no namespace if there is a choice. Its namespace is that of `name`. If several could
    /// be it, this does not compile until one says `variable`. A struct around just a variable, such as
    /// `Expr { span, kind }`, is one too, and an identifier stands in for any use that has no namespace.
    ///
    /// Any other use, as in `Call(#[hfix(var)] String, Vec<Expr>)`, is renamed if `value` is a variable.
    /// A binder is renamed only if it would capture a variable of `value`. A subtree in which nothing
    /// changes is not touched, and stays shared if it was.
    ///
    /// # Errors
    ///
    /// At such another use if `value` is no variable, and at the other [`Obstacle`]s. Nothing is changed then.
    fn substitute<X: TreeOf<H>>(
        &mut self,
        name: &N,
        value: &X,
    ) -> Result<(), CannotSubstitute<H::Sorts>>
    where
        H: Renames<N> + Buildable + HClone,
        N: Fresh,
        Self: ForestMut<H, Items>,
    {
        self.substitute_all([(name, value)])
    }

    /// [`substitute`](Self::substitute) for several names at once, so that no value is searched for
    /// the others. Of two values for one name, the later counts.
    fn substitute_all<'v, X: TreeOf<H> + 'v>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'v N, &'v X)>,
    ) -> Result<(), CannotSubstitute<H::Sorts>>
    where
        H: Renames<N> + Buildable + HClone + 'v,
        N: Fresh + 'v,
        Self: ForestMut<H, Items>,
    {
        self.substitute_all_with(pairs, N::variant)
    }

    /// [`substitute_all`](Self::substitute_all), with `variant` for [`Fresh::variant`]. It suits
    /// names that need an interner.
    fn substitute_all_with<'v, X: TreeOf<H> + 'v>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'v N, &'v X)>,
        variant: impl FnMut(&N, usize) -> N,
    ) -> Result<(), CannotSubstitute<H::Sorts>>
    where
        H: Renames<N> + Buildable + HClone + 'v,
        N: 'v,
        Self: ForestMut<H, Items>,
    {
        Substitution::<H, N, X>::new(pairs).apply::<Self, Items>(self, variant)
    }

    /// Renames binders until each differs from all others of its namespace, and from every free name.
    /// The first with a name keeps it.
    fn make_binders_distinct(&mut self)
    where
        H: Renames<N>,
        N: Fresh,
        Self: ForestMut<H, Items>,
    {
        self.make_binders_distinct_with(N::variant);
    }

    /// [`make_binders_distinct`](Self::make_binders_distinct), with `variant` for [`Fresh::variant`].
    fn make_binders_distinct_with(&mut self, mut variant: impl FnMut(&N, usize) -> N)
    where
        H: Renames<N>,
        Self: ForestMut<H, Items>,
    {
        rename::rename::<H, N, Self, Items>(self, |found| rename::distinct(found, &mut variant));
    }

    /// Renames every binder and its uses, as a minifier does. The new names are `name(0)`, `name(1)`
    /// and so on, from the outside in, and must all differ. Those that are free in the tree are
    /// passed over, and scopes that lie side by side reuse the same ones.
    ///
    /// ```
    /// # use hfix::{binding::*, prelude::*};
    /// #[derive(Recursive, Debug, PartialEq)]
    /// enum Expr { Var(#[hfix(var)] char), Lam(#[hfix(binds(1))] char, Vec<Expr>) }
    /// use Expr::*;
    ///
    /// let mut expr = Lam('x', vec![Var('a'), Lam('y', vec![Var('x')]), Lam('z', vec![Var('z')])]);
    /// expr.rename_binders(|number| ('a'..).nth(number).unwrap());
    /// assert_eq!(expr, Lam('b', vec![Var('a'), Lam('c', vec![Var('b')]), Lam('c', vec![Var('c')])]));
    /// ```
    ///
    /// # Panics
    ///
    /// If `name` gives one name for two numbers.
    #[doc(alias = "minify", alias = "canonicalize")]
    fn rename_binders(&mut self, mut name: impl FnMut(usize) -> N)
    where
        H: Renames<N>,
        Self: ForestMut<H, Items>,
    {
        // It is asked once for each number, though shorthands take a second round.
        let mut names = alloc::vec::Vec::new();
        rename::rename::<H, N, Self, Items>(self, |found| {
            rename::by_level(found, |number| {
                if number == names.len() {
                    names.push(name(number));
                }
                names[number].clone()
            })
        });
    }

    /// Ties each use of a name to its binder.
    fn resolve(&self) -> Resolution<'_, H, N> {
        Findings::of::<Self, Items>(self, Variables::new(), Purpose::Read).resolution()
    }

    /// Whether the two are equal but for the names of their binders, and for payloads that are marked
    /// `#[hfix(ignore)]`. A shorthand counts as its long form, except in an annotated copy.
    fn alpha_eq(&self, other: &Self) -> bool
    where
        H: HAlike<PartialEqClass, true>,
    {
        alpha::equal::<H, N, Self, Items>(self, other)
    }

    /// A hash that is the same for trees that are [`alpha_eq`](Self::alpha_eq).
    fn alpha_hash(&self, state: &mut impl Hasher)
    where
        H: HAlike<HashClass, true>,
    {
        alpha::hash::<H, N, Self, Items>(self, state);
    }
}

impl<H: HasNames<N>, N: Eq + Hash + Clone, X: Recursive<H>> Binding<H, N> for X {}

impl<H: HasNames<N>, N: Eq + Hash + Clone, T: Forest<H, Via, Tree: Recursive<H>>, Via>
    Binding<H, N, Inside<Via>> for [T]
{
}
