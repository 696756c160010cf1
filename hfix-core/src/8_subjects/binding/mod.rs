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
//! expr.substitute(&"x".into(), &var("y"));
//! assert_eq!(expr, lam("y1", var("y")));
//! assert!(expr.alpha_eq(&lam("z", var("y"))));
//! ```
//!
//! | `#[hfix(..)]` on a field | Says |
//! |---|---|
//! | `var` | Its name is a use. On a child: this node is a variable if that child is. |
//! | `binds(body, ..)` | Its names are visible in those fields, which may include itself. They are the names in the field, and each `binder` inside it that no nearer `binds` has claimed. |
//! | `binder` | Its name is declared here, for a `binds` further up to claim. |
//! | `sequential`, with `binds` | Each item of this list sees the names of the items before it. Write `binds()` if no other field sees them. |
//! | `namespace = Type` | Its names are apart from those of other namespaces. Any `'static` type will do. |
//! | `name` | This is the text of an identifier, such as `Ident { span, text }`. The attributes above then go on fields that hold an `Ident`. |
//! | `name_type = Type` | The type of the names, where that is not the innermost one that the field spells. |
//!
//! Fields of a tuple variant go by number, as in `binds(1)`. All names of a group have one type.

mod alpha;
#[allow(missing_docs)]
pub(crate) mod claims;
mod edit;
#[allow(missing_docs)]
pub(crate) mod node;
mod rename;
mod resolution;
mod scopes;
#[allow(missing_docs)]
pub(crate) mod walk;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use core::any::TypeId;
use core::hash::{Hash, Hasher};

use crate::functor::higher_order::{HAlike, HClone};
use crate::functor::signature::{Buildable, Mutable, Recursive, Signature, Tree, TreeOf, as_tree};
use crate::index::class::{HashClass, PartialEqClass};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::index::table::Table;
use crate::member::names::Naming;
use crate::member::trees::Plain;
use node::{Describers, NamesOf, Renamers};
pub use resolution::{Binder, Mention, Resolution};
use scopes::Variables;
use walk::{Findings, Purpose, Walk};

/// The operations on variables, for plain types whose names have the type `N`.
///
/// They start from a node, and not from a list, since its attributes say what the items see.
/// All are safe at any depth, and take time linear in the tree and in what they insert.
pub trait Binding<H: HasNames<N>, N: Eq + Hash + Clone>: Recursive<H> {
    /// Each name that is used and not bound, once, in the order of first use. Those of a
    /// [named namespace](Self::free_vars_in) are left out.
    fn free_vars<'t>(&'t self) -> impl Iterator<Item = &'t N>
    where
        H: 't,
        N: 't,
    {
        read(self, Purpose::Free)
            .into_free()
            .filter_map(|(namespace, name)| namespace.is_none().then_some(name))
    }

    /// [`free_vars`](Self::free_vars), of the fields with `#[hfix(namespace = Space)]`.
    fn free_vars_in<'t, Space: 'static>(&'t self) -> impl Iterator<Item = &'t N>
    where
        H: 't,
        N: 't,
    {
        let wanted = Some(TypeId::of::<Space>());
        read(self, Purpose::Free)
            .into_free()
            .filter_map(move |(namespace, name)| (namespace == wanted).then_some(name))
    }

    /// Puts a copy of `value` in the place of each `X` that is the free variable `name`.
    ///
    /// So the type of `value` chooses the namespace. A node is a variable if it has a `var` and no
    /// children, or if it is a struct whose only child is a variable. A `var` beside children, as in
    /// `Assign(#[hfix(var)] String, Box<Expr>)`, stays. If `value` is an identifier, it replaces every
    /// free use that has no namespace.
    ///
    /// A binder is renamed only if it would capture a variable of `value`. A subtree in which nothing
    /// changes is not touched, and stays shared if it was.
    fn substitute<X: TreeOf<H>>(&mut self, name: &N, value: &X)
    where
        H: Renames<N> + Buildable + HClone,
        N: Fresh,
    {
        self.substitute_all([(name, value)]);
    }

    /// [`substitute`](Self::substitute) for several names at once, so that no value is searched for
    /// the others. Of two values for one name, the later counts.
    fn substitute_all<'v, X: TreeOf<H> + 'v>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'v N, &'v X)>,
    ) where
        H: Renames<N> + Buildable + HClone + 'v,
        N: Fresh + 'v,
    {
        self.substitute_all_with(pairs, N::variant);
    }

    /// [`substitute_all`](Self::substitute_all), with `variant` for [`Fresh::variant`]. It suits
    /// names that need an interner.
    fn substitute_all_with<'v, X: TreeOf<H> + 'v>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'v N, &'v X)>,
        variant: impl FnMut(&N, usize) -> N,
    ) where
        H: Renames<N> + Buildable + HClone + 'v,
        N: 'v,
    {
        let pairs = pairs.into_iter().map(|(name, value)| (name, as_tree::<H, X>(value)));
        rename::substitute::<H, N, Self::Sort, X::Sort>(
            Self::IS.in_mut().to_right(self),
            pairs,
            variant,
        );
    }

    /// Renames binders until each differs from all others of its namespace, and from every free name.
    /// The first with a name keeps it.
    fn make_binders_distinct(&mut self)
    where
        H: Renames<N>,
        N: Fresh,
    {
        self.make_binders_distinct_with(N::variant);
    }

    /// [`make_binders_distinct`](Self::make_binders_distinct), with `variant` for [`Fresh::variant`].
    fn make_binders_distinct_with(&mut self, variant: impl FnMut(&N, usize) -> N)
    where
        H: Renames<N>,
    {
        rename::make_distinct::<H, N, Self::Sort>(Self::IS.in_mut().to_right(self), variant);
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
    fn rename_binders(&mut self, name: impl FnMut(usize) -> N)
    where
        H: Renames<N>,
    {
        rename::by_level::<H, N, Self::Sort>(Self::IS.in_mut().to_right(self), name);
    }

    /// Ties each use of a name to its binder.
    fn resolve(&self) -> Resolution<'_, H, N> {
        read(self, Purpose::Read).resolution()
    }

    /// Whether the two are equal but for the names of their binders, and for payloads that are marked
    /// `#[hfix(ignore)]`.
    fn alpha_eq(&self, other: &Self) -> bool
    where
        H: HAlike<PartialEqClass, true>,
    {
        alpha::equal::<H, N, Self::Sort>(as_tree::<H, _>(self), as_tree::<H, _>(other))
    }

    /// A hash that is the same for trees that are [`alpha_eq`](Self::alpha_eq).
    fn alpha_hash(&self, state: &mut impl Hasher)
    where
        H: HAlike<HashClass, true>,
    {
        alpha::hash::<H, N, Self::Sort>(as_tree::<H, _>(self), state);
    }
}

impl<H: HasNames<N>, N: Eq + Hash + Clone, X: Recursive<H>> Binding<H, N> for X {}

fn read<H: HasNames<N>, N: Eq + Hash, X: TreeOf<H>>(
    tree: &X,
    purpose: Purpose,
) -> Findings<'_, H, N> {
    Walk::over::<X::Sort>(as_tree::<H, X>(tree), Variables::new(), purpose)
}

/// A type of name that can make new ones.
#[diagnostic::on_unimplemented(
    message = "hfix cannot make a new `{Self}` for a binder",
    note = "implement `hfix::binding::Fresh`, or call the method that ends in `_with`"
)]
pub trait Fresh {
    /// A name like this one. It is asked with 1, 2 and so on until it gives one that is not in use, so
    /// each `number` must give another.
    fn variant(&self, number: usize) -> Self;
}

macro_rules! fresh_text {
    ($($(#[$condition:meta])? $text:ty),*) => {$(
        /// `x` becomes `x1`, `x2` and so on.
        $(#[$condition])?
        impl Fresh for $text {
            fn variant(&self, number: usize) -> Self {
                format!("{self}{number}").into()
            }
        }
    )*};
}

fresh_text!(String, Box<str>, Cow<'_, str>, Rc<str>, #[cfg(target_has_atomic = "ptr")] alloc::sync::Arc<str>);

/// A group, or a lone type, whose fields mark names of the type `N` with `var`, `binder` or `binds`.
pub trait HasNames<N>: Signature {
    #[doc(hidden)]
    fn __describe<'t, A: Sort<Self::Sorts>>(
        tree: &'t Tree<Self, A>,
        walk: &mut Walk<'t, '_, Self, N>,
    ) -> bool;

    #[doc(hidden)]
    fn __wraps<A: Sort<Self::Sorts>>() -> bool;

    #[doc(hidden)]
    fn __is_identifier<A: Sort<Self::Sorts>>() -> bool;

    #[doc(hidden)]
    fn __has_namespaces() -> bool;
}

impl<U: Sorts + Signature<Sorts = U, Trees = Plain<U>> + Table<U, Describers<U, N>>, N> HasNames<N>
    for U
{
    #[inline]
    fn __describe<'t, A: Sort<U>>(tree: &'t Tree<U, A>, walk: &mut Walk<'t, '_, U, N>) -> bool {
        U::look_up::<K<()>, A>()(tree, walk)
    }

    #[inline]
    fn __wraps<A: Sort<U>>() -> bool {
        NamesOf::<U, A>::WRAPS
    }

    #[inline]
    fn __is_identifier<A: Sort<U>>() -> bool {
        NamesOf::<U, A>::IS_IDENTIFIER
    }

    #[inline]
    fn __has_namespaces() -> bool {
        struct Found(bool);
        impl<U: Sorts> Nat<U, K<()>, K<()>> for Found {
            #[inline]
            fn apply<A: Sort<U>>(&mut self, (): ()) {
                self.0 |= NamesOf::<U, A>::HAS_NAMESPACES;
            }
        }
        let mut found = Found(false);
        U::tabulate::<K<()>>(&mut found);
        found.0
    }
}

/// The bound under which a group's names can be changed in place.
pub trait Renames<N>: HasNames<N> + Mutable {
    #[doc(hidden)]
    fn __each_name<A: Sort<Self::Sorts>>(tree: &mut Tree<Self, A>, f: &mut dyn FnMut(&mut N));
}

impl<U: Sorts + Mutable<Sorts = U, Trees = Plain<U>> + HasNames<N> + Table<U, Renamers<N>>, N>
    Renames<N> for U
{
    fn __each_name<A: Sort<U>>(tree: &mut Tree<U, A>, f: &mut dyn FnMut(&mut N)) {
        U::look_up::<K<()>, A>()(tree, f);
    }
}
