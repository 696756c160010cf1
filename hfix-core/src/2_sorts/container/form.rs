use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use arrayvec::ArrayVec;

use super::holding::Offer;
use crate::index::class::Whole;
use crate::index::nat::never_failed;
use crate::layer::keys::Keys;
use crate::layer::layout::Layout;
use crate::layer::likeness::{Contained, Each};
use crate::list::{List, each, try_map_to_vec};
use crate::stack;

/// What a node holds where its tree holds a container. `R` stands for each item.
///
/// | Form | In a view | In an owned node |
/// |---|---|---|
/// | [`One`] | `R` | `R` |
/// | [`Maybe`] | `Option<R>` | `Option<R>` |
/// | [`Many`] | [`List<R>`] | `Vec<R>` |
/// | [`Array<N>`] | `[R; N]` | `[R; N]` |
/// | [`Keyed<K>`] | `List<(&K, R)>` | `Vec<(K, R)>` |
///
/// `#[derive(Container)]` makes further forms. Do not implement this by hand.
pub trait Form {
    /// What an owned node holds.
    type Node<R>;

    /// What a view holds.
    type View<'t, R>
    where
        Self: 't;

    #[doc(hidden)]
    const IS_LIST: bool = false;

    #[doc(hidden)]
    const IS_KEYED: bool = false;

    /// What an impl of `Container` by hand offers.
    #[doc(hidden)]
    const LISTS: Offer = Offer::NoLists;

    #[doc(hidden)]
    type Key;

    /// The marker that compares a view, from that of its items.
    #[doc(hidden)]
    type ViewMarker<M>;

    /// The same for a container.
    #[doc(hidden)]
    type ContainerMarker<M>;

    #[doc(hidden)]
    fn lay_out<'t, R, L: Layout>(
        view: &mut Self::View<'t, R>,
        keys: Keys<Self::Key>,
        layout: &mut L,
        item: impl FnMut(&mut R, &mut L),
    ) where
        Self: 't;

    #[doc(hidden)]
    fn map<R, S, E>(
        node: Self::Node<R>,
        f: impl FnMut(R) -> Result<S, E>,
    ) -> Result<Self::Node<S>, E>;

    #[doc(hidden)]
    fn view<'t, R: 't, S, E>(
        node: &'t Self::Node<R>,
        f: impl FnMut(&'t R) -> Result<S, E>,
    ) -> Result<Self::View<'t, S>, E>
    where
        Self: 't;

    #[doc(hidden)]
    fn split<'t, R, S, T>(
        view: Self::View<'t, R>,
        f: impl FnMut(R) -> (S, T),
    ) -> (Self::View<'t, S>, Self::View<'t, T>)
    where
        Self: 't;

    #[doc(hidden)]
    fn each_mut<'t, R: 't>(node: &'t mut Self::Node<R>, f: impl FnMut(&'t mut R))
    where
        Self: 't;
}

/// A form whose payloads are `Clone`. It is no subtrait of [`Form`]: see "Why a bound can hide a
/// type" in the manual.
pub trait CloneForm {
    /// Clones the payloads, and maps the items.
    fn to_node<'t, R, S>(view: Self::View<'t, R>, f: impl FnMut(R) -> S) -> Self::Node<S>
    where
        Self: Form + 't;
}

/// Implements [`Form`] and [`CloneForm`] from the bodies of their methods.
macro_rules! form {
    (
        impl[$($generics:tt)*] $form:ty, list $is_list:literal, clone if [$($clone:tt)*]: $node:ty, for<$t:lifetime> $view:ty;
        key $key:ty $(where $is_keyed:ident)?, lists $lists:ident, compare $marker:ty, lay_out |$seen:ident, $keys:pat_param, $layout:ident, $item:pat_param| $lay_out:block
        |$x:ident, $f:ident| map $map:block view $by_ref:block split $split:block each_mut $each:block to_node $to_node:block
    ) => {
        impl<$($generics)*> Form for $form {
            type Node<R> = $node;
            type View<$t, R> = $view where Self: $t;

            const IS_LIST: bool = $is_list;
            $(const $is_keyed: bool = true;)?
            const LISTS: Offer = Offer::$lists;
            type Key = $key;
            type ViewMarker<M> = $marker;
            type ContainerMarker<M> = Contained<M>;

            #[inline]
            fn lay_out<$t, R, L: Layout>($seen: &mut Self::View<$t, R>, $keys: Keys<$key>, $layout: &mut L, $item: impl FnMut(&mut R, &mut L))
            where Self: $t $lay_out

            #[inline]
            fn map<R, S, E>($x: $node, #[allow(unused_mut)] mut $f: impl FnMut(R) -> Result<S, E>) -> Result<Self::Node<S>, E> $map

            #[inline]
            fn view<$t, R: $t, S, E>($x: &$t $node, #[allow(unused_mut)] mut $f: impl FnMut(&$t R) -> Result<S, E>) -> Result<Self::View<$t, S>, E>
            where Self: $t $by_ref

            #[inline]
            fn split<$t, R, S, T>($x: Self::View<$t, R>, #[allow(unused_mut)] mut $f: impl FnMut(R) -> (S, T)) -> (Self::View<$t, S>, Self::View<$t, T>)
            where Self: $t $split

            #[inline]
            fn each_mut<$t, R: $t>($x: &$t mut $node, #[allow(unused_mut)] mut $f: impl FnMut(&$t mut R))
            where Self: $t $each
        }

        impl<$($generics)*> CloneForm for $form where $($clone)* {
            #[inline]
            fn to_node<$t, R, S>($x: <Self as Form>::View<$t, R>, #[allow(unused_mut)] mut $f: impl FnMut(R) -> S) -> <Self as Form>::Node<S>
            where Self: $t $to_node
        }
    };
}

/// The form of a pointer: the node holds the item itself.
#[derive(Debug)]
pub enum One {}

form! {
    impl[] One, list false, clone if []: R, for<'t> R;
    key (), lists NoLists, compare M, lay_out |view, _, layout, mut item| { item(view, layout) }
    |item, f|
    map { f(item) }
    view { f(item) }
    split { f(item) }
    each_mut { f(item) }
    to_node { f(item) }
}

/// The form of an `Option`.
#[derive(Debug)]
pub enum Maybe {}

form! {
    impl[] Maybe, list false, clone if []: Option<R>, for<'t> Option<R>;
    key (), lists NoLists, compare Each<M>, lay_out |view, _, layout, item| { layout.list(view.as_mut_slice(), item) }
    |item, f|
    map { Ok(match item { Some(item) => Some(f(item)?), None => None }) }
    view { Self::map(item.as_ref(), f) }
    split { item.map(f).unzip() }
    each_mut { item.iter_mut().for_each(f) }
    to_node { item.map(f) }
}

/// The form of a list.
#[derive(Debug)]
pub enum Many {}

form! {
    impl[] Many, list true, clone if []: Vec<R>, for<'t> List<R>;
    key (), lists Impossible, compare Each<M>, lay_out |view, _, layout, item| { layout.list(view, item) }
    |items, f|
    map { try_map_to_vec(items.into_iter(), f) }
    view { List::try_map(items.iter(), f) }
    split {
        if stack::must_move_for_list(items.len()) {
            return stack::grow(move || Self::split(items, f));
        }
        items.into_iter().map(f).unzip()
    }
    each_mut { each(items.iter_mut(), f) }
    to_node { items.into_iter().map(f).collect() }
}

/// The form of an array.
#[derive(Debug)]
pub enum Array<const N: usize> {}

form! {
    impl[const N: usize] Array<N>, list false, clone if []: [R; N], for<'t> [R; N];
    key (), lists NoLists, compare Each<M>, lay_out |view, _, layout, item| { layout.list(view, item) }
    |items, f|
    map {
        let mut mapped = ArrayVec::new();
        for item in items {
            mapped.push(f(item)?);
        }
        Ok(filled(mapped))
    }
    view { Self::map(items.each_ref(), f) }
    split {
        let (firsts, seconds) = items.into_iter().map(f).unzip();
        (filled(firsts), filled(seconds))
    }
    each_mut { items.iter_mut().for_each(f) }
    to_node { items.map(f) }
}

fn filled<T, const N: usize>(items: ArrayVec<T, N>) -> [T; N] {
    items.into_inner().ok().expect("an array maps to as many items")
}

/// The form of a map: its entries, in the map's order. Keys are payloads.
#[derive(Debug)]
pub struct Keyed<K>(PhantomData<K>);

form! {
    impl[K] Keyed<K>, list true, clone if [K: Clone]: Vec<(K, R)>, for<'t> List<(&'t K, R)>;
    key K where IS_KEYED, lists NoLists, compare Each<(Whole, M)>, lay_out |view, keys, layout, item| { layout.map(view, keys, item) }
    |entries, f|
    map { Many::map(entries, |(key, item)| Ok((key, f(item)?))) }
    view { view_entries(entries.iter().map(|(key, item)| (key, item)), f) }
    split {
        Many::split(entries, |(key, item)| {
            let (first, second) = f(item);
            ((key, first), (key, second))
        })
    }
    each_mut { each(entries.iter_mut(), |(_, item)| f(item)) }
    to_node { entries.into_iter().map(|(key, item)| (key.clone(), f(item))).collect() }
}

#[inline]
pub(super) fn view_entries<Key, X, R, E>(
    entries: impl ExactSizeIterator<Item = (Key, X)>,
    mut f: impl FnMut(X) -> Result<R, E>,
) -> Result<List<(Key, R)>, E> {
    List::try_map(entries, |(key, item)| Ok((key, f(item)?)))
}

/// Maps the items of an owned node.
#[inline]
pub fn map_form<F: Form, R, S>(node: F::Node<R>, mut f: impl FnMut(R) -> S) -> F::Node<S> {
    never_failed(F::map(node, |item| Ok::<S, Infallible>(f(item))))
}
