//! The type parameters of a group, or of a type in none. The macros implement these.

use super::signature::Signature;

/// The type parameter with the number `N` has the argument `T`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no type parameter whose argument is `{T}`",
    note = "the closure takes one value of a type parameter of the tree or its group"
)]
pub trait Parameter<const N: usize, T> {}

/// The same signature with `U` for that parameter.
pub trait WithParameter<const N: usize, U> {
    type Other: Signature;
}

/// Where that parameter is among the arguments of the member of the sort `A`.
pub trait Marks<const N: usize, A> {
    type Marker;
}

/// A rule on `X` would miss the values of a type parameter whose argument holds an `X`. No bound can
/// say that two types differ, so a second impl applies then, and the compiler quotes this name.
pub trait UseForEachParamMutSinceTheParameterIs<X, Way> {}

impl<H, X> UseForEachParamMutSinceTheParameterIs<X, ()> for H {}
