//! Puts what a right side gives in the pointers and wrappers that its place calls for.

use core::marker::PhantomData;

use super::peel::{Behind, Fields, Here, Leads, Pointer, Within};
use crate::container::wrapper::{ClonesBeside, OnlySpans, Wrapper};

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
    Wraps<W, Node, Spans> for Within<Inner, (), Via, ()>
{
    #[inline]
    fn wrap(node: Node, spans: &Spans) -> W {
        W::join((), Via::wrap(node, spans))
    }
}

impl<W, Inner, Beside, Node, Spans, Via, const NAMES: u64> Wraps<W, Node, Spans>
    for Within<Inner, Beside, Via, Fields<NAMES>>
where
    W: Wrapper<Inner, Beside>,
    Spans: Gives<Beside, Fields<NAMES>, W>,
    Via: Wraps<Inner, Node, Spans>,
{
    #[inline]
    fn wrap(node: Node, spans: &Spans) -> W {
        W::join(spans.give(), Via::wrap(node, spans))
    }
}

#[diagnostic::on_unimplemented(
    message = "a new `{W}` needs the fields beside its node, and the node that this rule replaces cannot give them",
    note = "write the `{W}` out; or make the rules for the type that has the span, as in `rules!(At<Expr> {{ .. }})`, and list that type in the group",
    note = "only a struct of spans can be left out, and those of the two types must be `Clone`, and have the same names and types in the same order"
)]
pub trait Gives<Beside, Names, W> {
    fn give(&self) -> Beside;
}

#[diagnostic::do_not_recommend]
impl<Beside: Clone, Names, W: OnlySpans> Gives<Beside, Names, W> for Span<Beside, Names> {
    #[inline]
    fn give(&self) -> Beside {
        self.0.clone()
    }
}

/// A call of `__spans` on `&Spanned(node)` finds this first, and [`HasNoSpan`] for what is no wrapper.
pub trait HasSpan<Inner, Beside, Names> {
    fn __spans(&self) -> Span<Beside, Names>;
}

#[derive(Debug)]
pub struct Span<Beside, Names>(Beside, PhantomData<Names>);

#[derive(Debug)]
pub struct Spanned<'t, X>(pub &'t X);

impl<X, Inner, Beside, Names> HasSpan<Inner, Beside, Names> for Spanned<'_, X>
where
    X: ClonesBeside<Beside> + Wrapper<Inner, Beside> + OnlySpans<Names = Names>,
{
    #[inline]
    fn __spans(&self) -> Span<Beside, Names> {
        Span(self.0.beside(), PhantomData)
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
    note = "to move a node from one kind of pointer to another, write `*x` or `(*x).clone()`",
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
