//! Reaches the values of a type parameter in one node.
//!
//! A type such as `Vec<(String, T)>` does not say which of its parts was `T` once that is `String` too.
//! So a derive spells a *marker* beside it, here `Args<(Args<(Same, Here)>,)>`.

use core::marker::PhantomData;

use crate::container::{Container, ContainerMut, Form, FromForm, IntoForm, ItemsOf};
use crate::forest::NeverListed;
use crate::layer::fields::for_each_tuple;

/// The parameter itself.
#[derive(Debug)]
pub enum Here {}

/// A type without it.
#[derive(Debug)]
pub enum Same {}

/// A generic type, with a marker for each argument. `IS_LAYER` leaves out the children of a member.
#[derive(Debug)]
pub struct Args<const IS_LAYER: bool, Markers>(PhantomData<Markers>);

/// A type that cannot be entered, such as a key. It has impls only if these markers are all `Same`.
#[derive(Debug)]
pub struct Untouched<Markers>(PhantomData<Markers>);

/// Leaves a value as it is.
pub trait Passes {}
impl Passes for Same {}
impl<M: Passes> Passes for Untouched<M> {}
impl<M: Passes, N: Passes> Passes for (M, N) {}

pub trait Reads<Marker, T> {
    fn read<'t>(this: &'t Self, f: &mut dyn FnMut(&'t T))
    where
        T: 't;
}

pub trait Changes<Marker, T> {
    fn change(this: &mut Self, f: &mut dyn FnMut(&mut T));
}

/// With a `U` for each `T`, it is an `Out`.
pub trait Becomes<Marker, T, U, Out>: Sized {
    fn map<E>(this: Self, f: &mut dyn FnMut(T) -> Result<U, E>) -> Result<Out, E>;
}

/// Implements all three, each from its bounds and the body of its method.
macro_rules! places {
    (
        impl[$($generics:tt)*] $marker:ty, for $ty:ty, |$this:pat_param, $f:pat_param|
        read[$($reads:tt)*] $read:block
        change[$($changes:tt)*] $change:block
        map[$($more:ident),*] to $out:ty [$($becomes:tt)*] $map:block
    ) => {
        impl<$($generics)*, T> Reads<$marker, T> for $ty where $($reads)* {
            #[inline]
            fn read<'t>($this: &'t Self, $f: &mut dyn FnMut(&'t T)) where T: 't $read
        }

        impl<$($generics)*, T> Changes<$marker, T> for $ty where $($changes)* {
            #[inline]
            fn change($this: &mut Self, $f: &mut dyn FnMut(&mut T)) $change
        }

        impl<$($generics)*, T, U, $($more),*> Becomes<$marker, T, U, $out> for $ty where $($becomes)* {
            #[inline]
            fn map<E>($this: Self, $f: &mut dyn FnMut(T) -> Result<U, E>) -> Result<$out, E> $map
        }
    };
}

impl<T> Reads<Here, T> for T {
    #[inline]
    fn read<'t>(this: &'t T, f: &mut dyn FnMut(&'t T))
    where
        T: 't,
    {
        f(this);
    }
}

impl<T> Changes<Here, T> for T {
    #[inline]
    fn change(this: &mut T, f: &mut dyn FnMut(&mut T)) {
        f(this);
    }
}

impl<T, U> Becomes<Here, T, U, U> for T {
    #[inline]
    fn map<E>(this: T, f: &mut dyn FnMut(T) -> Result<U, E>) -> Result<U, E> {
        f(this)
    }
}

places! { impl[X] Same, for X, |_this, _| read[] {} change[] {} map[] to X [] { Ok(_this) } }
places! { impl[X, M: Passes] Untouched<M>, for X, |_this, _| read[] {} change[] {} map[] to X [] { Ok(_this) } }

places! {
    impl[X, const L: bool, M] Args<L, (M,)>, for PhantomData<X>, |_, _|
    read[] {} change[] {} map[Y] to PhantomData<Y> [] { Ok(PhantomData) }
}

/// The items of a standard container.
macro_rules! items {
    (impl[$($generics:tt)*] $markers:ty) => {
        places! {
            impl[C: Container + NeverListed, const L: bool, M $($generics)*] Args<L, $markers>, for C, |this, f|
            read[C::Item: Reads<M, T>] {
                this.__all(|item| {
                    Reads::read(item, f);
                    true
                });
            }
            change[C: ContainerMut<C::Item>, C::Item: Changes<M, T>] {
                this.for_each_mut(|item| Changes::change(item, f));
            }
            map[D] to D [
                C: IntoForm<ItemsOf<C, ()>>,
                D: Container<Form = C::Form> + FromForm<<C::Form as Form>::Node<D::Item>>,
                C::Item: Becomes<M, T, U, D::Item>
            ] {
                <C::Form as Form>::map(this.into_form(), |item| Becomes::map(item, f)).map(D::from_form)
            }
        }
    };
}

items!(impl[] (M,));
items!(impl[, Key: Passes] (Key, M));

macro_rules! tuple {
    ($($marker:ident $part:ident $index:tt),*) => {
        tuple!(@ [] [Y0 Y1 Y2 Y3 Y4 Y5 Y6 Y7] $($marker $part $index)*);
    };
    (@ [$($done:tt)*] [$out:ident $($outs:ident)*] $marker:ident $part:ident $index:tt $($rest:tt)*) => {
        tuple!(@ [$($done)* ($marker $part $out $index)] [$($outs)*] $($rest)*);
    };
    (@ [$(($marker:ident $part:ident $out:ident $index:tt))*] $unused:tt) => {
        places! {
            impl[const L: bool, $($marker, $part),*] Args<L, ($($marker,)*)>, for ($($part,)*), |this, f|
            read[$($part: Reads<$marker, T>),*] { $($part::read(&this.$index, f);)* }
            change[$($part: Changes<$marker, T>),*] { $($part::change(&mut this.$index, f);)* }
            map[$($out),*] to ($($out,)*) [$($part: Becomes<$marker, T, U, $out>),*] { Ok(($($part::map(this.$index, f)?,)*)) }
        }
    };
}

for_each_tuple!(tuple);
