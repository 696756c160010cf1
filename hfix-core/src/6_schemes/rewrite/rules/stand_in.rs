//! What a rule leaves in the place of a field that it takes from a node that stays whole.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::apart::Field;
use crate::container::Inside;
use crate::container::wrapper::{ClonesBeside, Wrapper};
use crate::forest::Itself;
use crate::functor::signature::{Signature, TreeOf};
use crate::rewrite::proposal::{expect_a_stand_in, stand_in};

#[diagnostic::on_unimplemented(
    message = "this rule must leave something in the place of the `{T}` that it takes",
    note = "give that type `Default` or `Clone`",
    note = "a rule needs neither unless its pattern has a `..`, or opens a type with a `Drop` or an unusual container"
)]
pub trait StandIn<T> {
    const CHECK: () = ();

    fn stand_in(field: &T) -> T;
}

/// A tree, perhaps in boxes.
pub trait Boxed<H, Via> {
    const CHECK: ();

    fn stand_in(&self) -> Self;
}

impl<H: Signature, X: TreeOf<H>> Boxed<H, Itself> for X {
    const CHECK: () = expect_a_stand_in::<H, X::Sort>();

    #[inline]
    fn stand_in(&self) -> X {
        X::IS.to_left(stand_in::<H, X::Sort>(X::IS.in_ref().to_right(self)))
    }
}

impl<H, T: Boxed<H, Via>, Via> Boxed<H, Inside<Via>> for Box<T> {
    const CHECK: () = T::CHECK;

    #[inline]
    fn stand_in(&self) -> Self {
        Box::new(T::stand_in(self))
    }
}

/// Declares each way, with a trait that offers it. A call of `__maker` on a [`Field`] behind seven `&`
/// finds the first that applies.
macro_rules! ways {
    ($($way:ident, $offer:ident<$($param:ident),*> for $level:ty, $field:ty where [$($bounds:tt)*] $($(swapping $tree:ident)? |$place:ident| $make:expr)?;)*) => {$(
        #[derive(Debug)]
        pub struct $way<H, $($param),*>(PhantomData<fn(H, $($param),*)>);

        pub trait $offer<H, $($param),*> {
            #[inline]
            fn __maker(&self) -> $way<H, $($param),*> {
                $way(PhantomData)
            }
        }

        impl<H, T, $($param),*> $offer<H, $($param),*> for $level where $($bounds)* {}

        makes!([$($param),*] $way, $field, [$($bounds)*] $($($tree)? |$place| $make)?);
    )*};
}

macro_rules! makes {
    ([$($param:ident),*] $way:ident, $field:ty, [$($bounds:tt)*] $($tree:ident)? |$place:ident| $make:expr) => {
        #[diagnostic::do_not_recommend]
        impl<H, T, $($param),*> StandIn<$field> for $way<H, $($param),*> where $($bounds)* {
            $(const CHECK: () = $tree::CHECK;)?

            #[inline]
            fn stand_in($place: &$field) -> $field {
                $make
            }
        }
    };
    ($($nothing:tt)*) => {};
}

ways! {
    Copied, Copies<> for &&&&&&Field<H, T>, T where [T: Copy] |field| *field;
    Emptied, Empties<> for &&&&&Field<H, T>, T where [T: Default] |_field| T::default();
    InABoxedWrapper, OpensABoxedWrapper<Inner, Beside, Via> for &&&&Field<H, Box<T>>, Box<T>
        where [T: Wrapper<Inner, Beside> + ClonesBeside<Beside>, Inner: Boxed<H, Via>]
        swapping Inner |field| Box::new(<InAWrapper<H, Inner, Beside, Via>>::stand_in(&**field));
    InAWrapper, OpensAWrapper<Inner, Beside, Via> for &&&Field<H, T>, T
        where [T: Wrapper<Inner, Beside> + ClonesBeside<Beside>, Inner: Boxed<H, Via>]
        swapping Inner |field| T::join(field.beside(), Inner::stand_in(field.inner()));
    Swapped, Swaps<Via> for &&Field<H, T>, T where [T: Boxed<H, Via>] swapping T |field| T::stand_in(field);
    Cloned, Clones<> for &Field<H, T>, T where [T: Clone] |field| field.clone();
    Stuck, Sticks<> for Field<H, T>, T where [];
}
