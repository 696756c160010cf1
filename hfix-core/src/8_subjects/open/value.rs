//! The types that can be sorts.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use super::erased::{Erased, Form, convert, hold, of_another_sort, release};
use super::sort::Type;

/// A type that can be the sort of a term.
///
/// The primitives, `String`, `Option`, `Result`, `Vec`, `Box`, tuples of up to four and [`Fun`](super::Fun) are.
/// `#[derive(Value)]` adds a type of your own, generic or not. Do not implement it by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the sort of a term",
    note = "add `#[derive(Value, Clone, Debug, PartialEq)]` to your type, or to a struct around another crate's; for a function, use `Fun`"
)]
pub trait Value: Clone + Debug + PartialEq + Send + Sync + 'static {
    #[doc(hidden)]
    fn __erase(self) -> Erased;

    #[doc(hidden)]
    fn __restore(erased: Erased) -> Self;
}

/// A [`Value`] with no hidden sort in it, so that it has a [`Type`]. The derive implements this too.
#[diagnostic::on_unimplemented(
    message = "the sort `{Self}` is not known at run time",
    note = "a sort that a constructor hides has no `Type`; in a generic function of your own, add the bound `Known`"
)]
pub trait Known: Value {
    #[doc(hidden)]
    fn __type() -> Type;
}

impl Value for Erased {
    #[inline]
    fn __erase(self) -> Erased {
        self
    }

    #[inline]
    fn __restore(erased: Erased) -> Self {
        erased
    }
}

/// Types that fit in an [`Erased`].
macro_rules! inline {
    ($($ty:ty: $form:ident, |$word:ident| $value:expr);*) => {$(
        impl Value for $ty {
            #[inline]
            fn __erase(self) -> Erased {
                Erased(Form::$form(self.into()))
            }

            #[inline]
            fn __restore(erased: Erased) -> Self {
                let Form::$form($word) = erased.0 else { of_another_sort::<Self>() };
                // Otherwise the drop of the other forms would be called, to do nothing.
                core::mem::forget(erased);
                $value
            }
        }

        impl Known for $ty {
            fn __type() -> Type {
                Type::__new::<Self>(stringify!($ty), true, [])
            }
        }
    )*};
}

inline!(i64: Int, |word| word; bool: Bool, |word| word != 0);

/// Implements both traits for a type constructor, given how to convert its parts.
macro_rules! held {
    ($($name:tt [$($param:ident),*] $ty:ty, $stored:ty, $order:expr, |$value:pat_param| $map:expr;)*) => {$(
        impl<$($param: Value),*> Value for $ty {
            #[inline]
            fn __erase(self) -> Erased {
                hold::<Self, $stored>(self, $order, |$value| $map)
            }

            #[inline]
            fn __restore(erased: Erased) -> Self {
                release::<Self, $stored>(erased, |$value| $map)
            }
        }

        impl<$($param: Known),*> Known for $ty {
            fn __type() -> Type {
                let order: super::erased::Order<$stored> = $order;
                Type::__new::<$stored>(held!(@name $name), order.is_some(), [$($param::__type()),*])
            }
        }
    )*};
    (@name ()) => { "" };
    (@name $name:literal) => { $name };
    (@name $name:tt) => { stringify!($name) };
}

macro_rules! atoms {
    ($order:expr => $($ty:ident)*) => { held! { $($ty [] $ty, $ty, $order, |value| value;)* } };
}

atoms!(Some(Ord::cmp) => char i8 i16 i32 i128 isize u8 u16 u32 u64 u128 usize String);
atoms!(None => f32 f64);

type E = Erased;

held! {
    "&str" [] &'static str, &'static str, Some(Ord::cmp), |text| text;
    Option [A] Option<A>, Option<E>, Some(Ord::cmp), |option| option.map(convert);
    Result [A, B] Result<A, B>, Result<E, E>, Some(Ord::cmp), |result| result.map(convert).map_err(convert);
    Vec [A] Vec<A>, Vec<E>, Some(Ord::cmp), |items| items.into_iter().map(convert).collect();
    Box [A] Box<A>, Box<E>, Some(Ord::cmp), |boxed| Box::new(convert(*boxed));
    PhantomData [A] PhantomData<A>, PhantomData<E>, Some(Ord::cmp), |_| PhantomData;
    () [] (), (), Some(Ord::cmp), |unit| unit;
    () [A, B] (A, B), (E, E), Some(Ord::cmp), |(a, b)| (convert(a), convert(b));
    () [A, B, C] (A, B, C), (E, E, E), Some(Ord::cmp), |(a, b, c)| (convert(a), convert(b), convert(c));
    () [A, B, C, D] (A, B, C, D), (E, E, E, E), Some(Ord::cmp), |(a, b, c, d)| (convert(a), convert(b), convert(c), convert(d));
}
