//! How a field of the user's own type, `X`, gives up the children that its [`Shape`] describes.
//!
//! `T` is the family of the children as they are stored. The traits are not subtraits of `Shape`,
//! since a bound on one would then hide what `Node` and `View` are.

use core::marker::PhantomData;

use super::shape::{Child, Of, Payload, Shape, for_each_tuple};
use crate::container::form::map_form;
use crate::container::items::ItemEditor;
use crate::container::{Container, ContainerMove, ContainerMut, Form};
use crate::functor::signature::Editor;
use crate::index::family::{Family, K, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};

#[diagnostic::on_unimplemented(
    message = "hfix cannot reach the children in `{X}`",
    note = "spell out where the children are with `#[hfix(as = ..)]`, or leave them out with `#[hfix(skip)]`"
)]
pub trait Source<U: Sorts, T: Family<U>, X> {
    fn unroll<'t, G: Family<U>, N: TryNat<U, Refs<'t, T>, G>>(
        field: &'t X,
        f: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: Shape<U> + 't,
        U: 't,
        T: 't;

    fn drain<N: Nat<U, T, K<()>>>(field: X, f: &mut N);
}

pub trait SourceMut<U: Sorts, T: Family<U>, X> {
    fn roll(node: Self::Node<T>) -> X
    where
        Self: Shape<U>;

    fn edit<E: Editor<U, T>>(field: &mut X, editor: &mut E);
}

pub trait SourceMove<U: Sorts, T: Family<U>, X> {
    fn open(field: X) -> Self::Node<T>
    where
        Self: Shape<U>;
}

/// Implements the three traits from the bodies of their methods.
macro_rules! source {
    (
        impl[$($generics:tt)*] $shape:ty, $field:ty, where [$($view:tt)*] [$($change:tt)*] [$($moves:tt)*];
        |$x:pat_param, $f:pat_param| unroll $unroll:block drain $drain:block roll $roll:block edit $edit:block open $open:block
    ) => {
        impl<U: Sorts, T: Family<U>, $($generics)*> Source<U, T, $field> for $shape where $($view)* {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn unroll<'t, G: Family<U>, N: TryNat<U, Refs<'t, T>, G>>($x: &'t $field, $f: &mut N) -> Result<<Self as Shape<U>>::View<'t, G>, N::Error>
            where Self: 't, U: 't, T: 't $unroll

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn drain<N: Nat<U, T, K<()>>>($x: $field, $f: &mut N) $drain
        }

        impl<U: Sorts, T: Family<U>, $($generics)*> SourceMut<U, T, $field> for $shape where $($change)* {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn roll($x: <Self as Shape<U>>::Node<T>) -> $field $roll

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn edit<E: Editor<U, T>>($x: &mut $field, $f: &mut E) $edit
        }

        impl<U: Sorts, T: Family<U>, $($generics)*> SourceMove<U, T, $field> for $shape where $($moves)* {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn open($x: $field) -> <Self as Shape<U>>::Node<T> $open
        }
    };
}

source! {
    impl[A: Sort<U>, X] Child<A>, X, where [T: Family<U, At<A> = X>] [T: Family<U, At<A> = X>] [T: Family<U, At<A> = X>];
    |child, f|
    unroll { f.try_apply::<A>(child) }
    drain { f.apply::<A>(child) }
    roll { child }
    edit { f.edit::<A>(child) }
    open { child }
}

source! {
    impl[X] Payload<X>, X, where [] [] [];
    |_payload, _|
    unroll { Ok(_payload) }
    drain {}
    roll { _payload }
    edit {}
    open { _payload }
}

source! {
    impl[C: Form, S: Shape<U>, Via, X] Of<C, S, Via>, X, where
        [X: Container<Via, Form = C>, S: Source<U, T, X::Item>]
        [X: ContainerMut<Via, Form = C>, S: Source<U, T, X::Item> + SourceMut<U, T, X::Item>]
        [X: ContainerMove<Via, Form = C>, S: SourceMove<U, T, X::Item>];
    |items, f|
    unroll {
        if const { C::IS_LIST } {
            f.before_list()?;
        }
        items.try_view(|item| S::unroll::<G, N>(item, f))
    }
    drain { items.drain(|item| S::drain(item, f)) }
    roll { X::from_form(map_form::<C, _, _>(items, S::roll)) }
    edit { items.edit(&mut EachItem(f, PhantomData::<(U, T, S)>)) }
    open { map_form::<C, _, _>(items.into_form(), S::open) }
}

macro_rules! tuple_source {
    ($($part:ident $field:ident $index:tt),*) => {
        source! {
            impl[$($part: Shape<U>, $field),*] ($($part,)*), ($($field,)*), where
                [$($part: Source<U, T, $field>),*]
                [$($part: SourceMut<U, T, $field>),*]
                [$($part: SourceMove<U, T, $field>),*];
            |parts, f|
            unroll { Ok(($($part::unroll::<G, N>(&parts.$index, f)?,)*)) }
            drain { $($part::drain(parts.$index, f);)* }
            roll { ($($part::roll(parts.$index),)*) }
            edit { $($part::edit(&mut parts.$index, f);)* }
            open { ($($part::open(parts.$index),)*) }
        }
    };
}

for_each_tuple!(tuple_source);

struct EachItem<'e, E, Types>(&'e mut E, PhantomData<Types>);

impl<U, T, S, X, E> ItemEditor<X> for EachItem<'_, E, (U, T, S)>
where
    U: Sorts,
    T: Family<U>,
    S: Shape<U> + Source<U, T, X> + SourceMut<U, T, X>,
    E: Editor<U, T>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit(&mut self, item: &mut X) {
        S::edit(item, self.0);
    }

    fn wants(&mut self, item: &X) -> bool {
        S::unroll::<K<()>, _>(item, &mut FirstWanted(self.0)).is_err()
    }

    fn position(&mut self) -> &mut usize {
        self.0.position()
    }
}

struct FirstWanted<'e, E>(&'e mut E);

impl<'t, U: Sorts + 't, T: Family<U>, E: Editor<U, T>> TryNat<U, Refs<'t, T>, K<()>>
    for FirstWanted<'_, E>
{
    type Error = ();

    fn try_apply<A: Sort<U>>(&mut self, child: &'t T::At<A>) -> Result<(), ()> {
        if self.0.wants::<A>(child) { Err(()) } else { Ok(()) }
    }
}
