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
