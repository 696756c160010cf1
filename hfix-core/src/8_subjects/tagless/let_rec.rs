//! Mutually recursive `let`: the trait, and the macro that names its bindings.

use super::{Bindings, Interpreter, Ty};

/// Any number of bindings, of different types, that may refer to each other.
///
/// Terms usually go through [`let_rec!`](crate::let_rec!), which writes the lists. To implement the
/// trait, see [`Binder`](super::Binder).
///
/// ```
/// # use hfix::tagless::*;
/// fn term<L: LetRec + Integers>() -> L::Repr<i64> {
///     L::let_rec(|Cons(a, Cons(b, Nil))| (Cons(L::neg(&b), Cons(L::int(2), Nil)), a))
/// }
/// assert_eq!(term::<Eval>().run(), Ok(-2));
/// ```
///
/// Every variable needs a definition:
///
/// ```compile_fail,E0308
/// # use hfix::tagless::*;
/// fn term<L: LetRec + Integers>() -> L::Repr<i64> {
///     L::let_rec(|Cons(a, Cons(b, Nil))| (Cons(L::neg(&b), Nil), a))
/// }
/// ```
pub trait LetRec: Interpreter {
    /// `scope` receives a variable for each binding. It returns their definitions, in the same
    /// order, and the body.
    #[doc(alias = "letrec")]
    fn let_rec<Bs: Bindings<Self>, R: Ty>(
        scope: impl Fn(Bs) -> (Bs, Self::Repr<R>) + 'static,
    ) -> Self::Repr<R>;
}

/// A mutually recursive `let` with named bindings, in any interpreter that has [`LetRec`].
///
/// Each definition, and the body, owns a copy of every variable, so any number of `move` closures
/// can capture the same one. Variables from outside the macro are moved in. A binding's type may
/// be left out where Rust can infer it.
///
/// ```
/// # use hfix::tagless::*;
/// fn term<L: LetRec + Lambda + Integers>() -> L::Repr<i64> {
///     let_rec!(L;
///         let up = L::lam(move |n| L::add(&n, &step));
///         let down = L::lam(move |n| L::sub(&n, &step));
///         let step: i64 = L::int(10);
///         in L::add(&L::app(&up, &step), &L::app(&down, &L::int(11)))
///     )
/// }
/// assert_eq!(term::<Eval>().run(), Ok(21));
/// ```
///
/// A definition must have the type at which its variable is used. This compiles:
///
/// ```
/// # use hfix::tagless::*;
/// fn term<L: LetRec + Integers + Booleans>() -> L::Repr<i64> {
///     let_rec!(L; let a = L::neg(&b); let b = L::int(1); in a)
/// }
/// ```
///
/// and this does not:
///
/// ```compile_fail,E0271
/// # use hfix::tagless::*;
/// fn term<L: LetRec + Integers + Booleans>() -> L::Repr<i64> {
///     let_rec!(L; let a = L::neg(&b); let b = L::bool(true); in a)
/// }
/// ```
#[macro_export]
macro_rules! let_rec {
    // Serves as a pattern and as an expression.
    (@list) => { $crate::tagless::Nil };
    (@list $first:tt $($rest:tt)*) => {
        $crate::tagless::Cons($first, $crate::let_rec!(@list $($rest)*))
    };

    (@types $lang:ty;) => { $crate::tagless::Nil };
    (@types $lang:ty; [] $($rest:tt)*) => {
        $crate::tagless::Cons<$lang, _, $crate::let_rec!(@types $lang; $($rest)*)>
    };
    (@types $lang:ty; [$first:ty] $($rest:tt)*) => {
        $crate::tagless::Cons<$lang, $first, $crate::let_rec!(@types $lang; $($rest)*)>
    };

    (@with $variables:ident [$($name:ident)*] $term:expr) => {{
        #[allow(unused_variables)]
        let $crate::let_rec!(@list $($name)*) = ::core::clone::Clone::clone(&$variables);
        $term
    }};

    (@scope $names:tt $($definition:expr,)* => $body:expr) => {
        move |variables| (
            $crate::let_rec!(@list $({
                $crate::let_rec!(@with variables $names $definition)
            })*),
            $crate::let_rec!(@with variables $names $body),
        )
    };

    ($lang:ty; $(let $name:ident $(: $ty:ty)? = $definition:expr;)* in $body:expr) => {
        <$lang as $crate::tagless::LetRec>::let_rec::<
            $crate::let_rec!(@types $lang; $([$($ty)?])*),
            _,
        >($crate::let_rec!(@scope [$($name)*] $($definition,)* => $body))
    };
}
