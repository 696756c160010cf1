/// A struct around one child, as `Spanned<T>` is. `Beside` is a tuple of
/// its other fields. The derives implement this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a wrapper around one node",
    note = "a wrapper is a struct that derives `Container`, and has its one child in a field of its own"
)]
pub trait Wrapper<Inner, Beside>: Sized {
    fn inner(&self) -> &Inner;

    fn inner_mut(&mut self) -> &mut Inner;

    fn split(self) -> (Beside, Inner);

    fn join(beside: Beside, inner: Inner) -> Self;
}

#[diagnostic::on_unimplemented(
    message = "a new node takes the span of the old one, but a field of `{Self}` is not `Clone`"
)]
pub trait ClonesBeside<Beside> {
    fn beside(&self) -> Beside;
}

/// A struct whose fields are one node and its span. Only such a struct can be left out of a pattern, or made
/// around a new node. The derives implement this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has a field that is no span, so it cannot be left out here",
    label = "this would drop that field, or copy it to another node",
    note = "write the struct out: as `Expr {{ kind: Num(n), .. }}` in a pattern, and as `Expr {{ span, ty, kind: Num(n) }}` around a new node",
    note = "a span is a field called `span`, `loc`, `location`, `pos` or `line`, or one of the type `Span`; mark any other `#[hfix(ignore)]` if it has no meaning"
)]
pub trait OnlySpans {
    /// The names of the spans, as [`Fields`](crate::rewrite::rules::peel::Fields), or `()` for none.
    type Names;
}

/// A list of wrappers, as nested pairs.
pub trait AllSpans {}

impl AllSpans for () {}

impl<First: OnlySpans, Rest: AllSpans> AllSpans for (First, Rest) {}
