//! Puts what a right side gives in the pointers and wrappers that its place calls for.

use super::peel::{Behind, Here, Leads, Pointer, Within};
use crate::container::wrapper::{ClonesBeside, Wrapper};

/// A way to the `Node` in a `T`, taken backwards. `Spans` is what was beside the node that is replaced.
pub trait Wraps<T, Node, Spans> {
    fn wrap(node: Node, spans: &Spans) -> T;
}

impl<T, Spans> Wraps<T, T, Spans> for Here {
    #[inline]
    fn wrap(node: T, _: &Spans) -> T {
        node
    }
}

impl<P: Pointer, Node, Spans, Via: Wraps<P::Item, Node, Spans>> Wraps<P, Node, Spans>
    for Behind<Via>
{
    #[inline]
    fn wrap(node: Node, spans: &Spans) -> P {
        P::new(Via::wrap(node, spans))
    }
}

impl<W: Wrapper<Inner, ()>, Inner, Node, Spans, Via: Wraps<Inner, Node, Spans>>
    Wraps<W, Node, Spans> for Within<Inner, (), Via, false>
{
    #[inline]
    fn wrap(node: Node, spans: &Spans) -> W {
        W::join((), Via::wrap(node, spans))
    }
}

impl<W, Inner, Beside, Node, Spans, Via> Wraps<W, Node, Spans> for Within<Inner, Beside, Via, true>
where
    W: Wrapper<Inner, Beside>,
    Spans: Gives<Beside, W>,
    Via: Wraps<Inner, Node, Spans>,
{
    #[inline]
    fn wrap(node: Node, spans: &Spans) -> W {
        W::join(spans.give(), Via::wrap(node, spans))
    }
}

#[diagnostic::on_unimplemented(
    message = "a new `{W}` needs a span, and the node that this rule replaces has no such thing to give",
    note = "make the rules for the type that has the span, as in `rules!(At<Expr> {{ .. }})`, and list that type in the group; or write the `{W}` out",
    note = "the span must be `Clone`"
)]
pub trait Gives<Beside, W> {
    fn give(&self) -> Beside;
}

#[diagnostic::do_not_recommend]
impl<Beside: Clone, W> Gives<Beside, W> for Beside {
    #[inline]
    fn give(&self) -> Beside {
        self.clone()
    }
}

/// A call of `__spans` on `&Spanned(node)` finds this first, and [`HasNoSpan`] for what is no wrapper.
pub trait HasSpan<Inner, Beside> {
    fn __spans(&self) -> Beside;
}

#[derive(Debug)]
pub struct Spanned<'t, X>(pub &'t X);

impl<X: Wrapper<Inner, Beside> + ClonesBeside<Beside>, Inner, Beside> HasSpan<Inner, Beside>
    for Spanned<'_, X>
{
    #[inline]
    fn __spans(&self) -> Beside {
        self.0.beside()
    }
}

pub trait HasNoSpan {
    #[inline]
    fn __spans(&self) -> NoSpan {
        NoSpan
    }
}

#[derive(Debug)]
pub struct NoSpan;

impl<X> HasNoSpan for &Spanned<'_, X> {}

/// For a new node, or a value whose type may follow only from its place.
#[inline]
pub fn wrap<T: Leads<Node, Via>, Node, Spans, Via: Wraps<T, Node, Spans>>(
    node: Node,
    spans: &Spans,
) -> T {
    Via::wrap(node, spans)
}

/// The same for a variable, which may have to leave its pointer.
#[inline]
pub fn fit<T: Holds<Value, Via>, Value, Spans, Via: Wraps<T, Value, Spans>>(
    value: Value,
    spans: &Spans,
) -> T {
    Via::wrap(value, spans)
}

#[diagnostic::on_unimplemented(
    message = "this is a `{Value}`, but its place holds a `{Self}`",
    note = "a node that is moved keeps its span; if its place has none, make the rules for the type that has, as in `rules!(At<Expr> {{ .. }})`, and list that type in the group"
)]
pub trait Holds<Value, Via> {}

#[derive(Debug)]
pub struct Wrapped<Via>(Via);

#[derive(Debug)]
pub enum Unboxed {}

#[diagnostic::do_not_recommend]
impl<T: Leads<Value, Via>, Value, Via> Holds<Value, Wrapped<Via>> for T {}

#[diagnostic::do_not_recommend]
impl<P: Pointer<Item = T>, T> Holds<P, Unboxed> for T {}

impl<T, Value, Spans, Via: Wraps<T, Value, Spans>> Wraps<T, Value, Spans> for Wrapped<Via> {
    #[inline]
    fn wrap(value: Value, spans: &Spans) -> T {
        Via::wrap(value, spans)
    }
}

impl<P: Pointer<Item = T>, T, Spans> Wraps<T, P, Spans> for Unboxed {
    #[inline]
    fn wrap(pointer: P, _: &Spans) -> T {
        pointer.into_item()
    }
}
