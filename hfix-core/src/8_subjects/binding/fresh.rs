use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;

/// A type of name that can make new ones.
#[diagnostic::on_unimplemented(
    message = "hfix cannot make a new `{Self}` for a binder",
    note = "implement `hfix::binding::Fresh`, or call the method that ends in `_with`"
)]
pub trait Fresh {
    /// A name like this one. It is asked with 1, 2 and so on until it gives one that is not in use, so
    /// each `number` must give another.
    fn variant(&self, number: usize) -> Self;
}

macro_rules! fresh_text {
    ($($(#[$condition:meta])? $text:ty),*) => {$(
        /// `x` becomes `x1`, `x2` and so on.
        $(#[$condition])?
        impl Fresh for $text {
            fn variant(&self, number: usize) -> Self {
                format!("{self}{number}").into()
            }
        }
    )*};
}

fresh_text!(String, Box<str>, Cow<'_, str>, Rc<str>, #[cfg(target_has_atomic = "ptr")] alloc::sync::Arc<str>);
