//! The way from a field to the node that a pattern names, through pointers and wrappers.
//!
//! The compiler infers that node's type from the pattern, so `rules!` need know no types.

use alloc::boxed::Box;
use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::marker::PhantomData;
use core::ops::Deref;

use crate::container::wrapper::{AllSpans, Wrapper};
use crate::functor::hfunctor::HFunctor;
use crate::hfix::{Fixed, HFix};
use crate::index::sort::Sort;

/// A `Node` is inside, by the [`Way`] `Via`. The derives implement this for each wrapper, since one
/// impl for them all would leave every way in doubt.
#[diagnostic::on_unimplemented(
    message = "this is a `{Node}`, but its place holds a `{Self}`",
    note = "rules see through `Box`, `Rc`, `Arc`, and a struct of your own around one child"
)]
pub trait Leads<Node, Via> {}

#[derive(Debug)]
pub enum Here {}

#[derive(Debug)]
pub struct Behind<Via>(PhantomData<Via>);

/// Into a wrapper. What is `Beside` its child is its span, whose `Names` are [`Fields`] or `()`.
#[derive(Debug)]
pub struct Within<Inner, Beside, Via, Names>(PhantomData<(Inner, Beside, Via, Names)>);

/// The names of some fields, hashed. A `line` must not become a `pos`, though both are a `u32`.
#[derive(Debug)]
pub struct Fields<const HASH: u64>;

#[diagnostic::do_not_recommend]
impl<T> Leads<T, Here> for T {}

pub trait Pointer {
    type Item;

    fn new(item: Self::Item) -> Self;
    fn get(&self) -> &Self::Item;
    fn unshare(&mut self) -> &mut Self::Item;
    fn into_item(self) -> Self::Item;
}

macro_rules! pointers {
    ($($(#[$cfg:meta])* [$($generics:tt)*] $pointer:ty => $item:ty: $get:expr, $unshare:expr, $into_item:expr;)*) => {$(
        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl<$($generics)*, Node, Via> Leads<Node, Behind<Via>> for $pointer where $item: Leads<Node, Via> {}

        $(#[$cfg])*
        impl<$($generics)*> Pointer for $pointer {
            type Item = $item;

            #[inline]
            fn new(item: $item) -> Self {
                <$pointer>::new(item)
            }

            #[inline]
            fn get(&self) -> &$item {
                $get(self)
            }

            #[inline]
            fn unshare(&mut self) -> &mut $item {
                $unshare(self)
            }

            #[inline]
            fn into_item(self) -> $item {
                $into_item(self)
            }
        }
    )*};
}

pointers! {
    [T] Box<T> => T: Deref::deref, Box::as_mut, |boxed: Box<T>| *boxed;
    [T: Clone] Rc<T> => T: Deref::deref, Rc::make_mut, Rc::unwrap_or_clone;
    #[cfg(target_has_atomic = "ptr")]
    [T: Clone] Arc<T> => T: Deref::deref, Arc::make_mut, Arc::unwrap_or_clone;
    [H: HFunctor, A: Sort<H::Sorts>] HFix<H, A> => H::Node<Fixed<H>, A>: HFix::node, HFix::node_mut, HFix::into_node;
}

/// How to go from a `T` to the `Node` inside it.
pub trait Way<T, Node> {
    /// The wrappers on the way. Only [`peel`] asks about them, so that a mistake is reported once.
    type Wrappers;

    fn get<'t>(outer: &'t T) -> &'t Node
    where
        Self: 't;

    fn unshare<'t>(outer: &'t mut T) -> &'t mut Node
    where
        Self: 't;

    fn open(outer: T) -> Node;
}

impl<T> Way<T, T> for Here {
    type Wrappers = ();

    #[inline]
    fn get<'t>(node: &'t T) -> &'t T
    where
        Self: 't,
    {
        node
    }

    #[inline]
    fn unshare<'t>(node: &'t mut T) -> &'t mut T
    where
        Self: 't,
    {
        node
    }

    #[inline]
    fn open(node: T) -> T {
        node
    }
}

impl<P: Pointer, Node, Via: Way<P::Item, Node>> Way<P, Node> for Behind<Via> {
    type Wrappers = Via::Wrappers;

    #[inline]
    fn get<'t>(pointer: &'t P) -> &'t Node
    where
        Self: 't,
    {
        Via::get(pointer.get())
    }

    #[inline]
    fn unshare<'t>(pointer: &'t mut P) -> &'t mut Node
    where
        Self: 't,
    {
        Via::unshare(pointer.unshare())
    }

    #[inline]
    fn open(pointer: P) -> Node {
        Via::open(pointer.into_item())
    }
}

impl<W: Wrapper<Inner, Beside>, Inner, Beside, Node, Via: Way<Inner, Node>, Names> Way<W, Node>
    for Within<Inner, Beside, Via, Names>
{
    type Wrappers = (W, Via::Wrappers);

    #[inline]
    fn get<'t>(wrapper: &'t W) -> &'t Node
    where
        Self: 't,
    {
        Via::get(wrapper.inner())
    }

    #[inline]
    fn unshare<'t>(wrapper: &'t mut W) -> &'t mut Node
    where
        Self: 't,
    {
        Via::unshare(wrapper.inner_mut())
    }

    #[inline]
    fn open(wrapper: W) -> Node {
        Via::open(wrapper.split().1)
    }
}

/// The way that one pattern went, for the later parts of its rule to go again.
#[derive(Debug)]
pub struct Went<T, Node, Via>(PhantomData<fn(T, Node, Via)>);

impl<T, Node, Via> Clone for Went<T, Node, Via> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, Node, Via> Copy for Went<T, Node, Via> {}

impl<T, Node, Via: Way<T, Node>> Went<T, Node, Via> {
    #[inline]
    pub fn unshare<'t>(self, field: &'t mut T) -> &'t mut Node
    where
        Via: 't,
    {
        Via::unshare(field)
    }
}

#[inline]
pub fn peel<'t, T: Leads<Node, Via>, Node, Via: Way<T, Node, Wrappers: AllSpans> + 't>(
    field: &'t T,
) -> (Went<T, Node, Via>, &'t Node) {
    (Went(PhantomData), Via::get(field))
}

/// For a tuple, whose pattern need not say how long it is.
#[inline]
pub fn as_it_is<T>(field: &T) -> (Went<T, T, Here>, &T) {
    peel(field)
}

/// For a string literal.
#[inline]
pub fn text(field: &impl AsRef<str>) -> &str {
    field.as_ref()
}
