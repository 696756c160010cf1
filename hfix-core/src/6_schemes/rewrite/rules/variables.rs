//! Checks on the variables that a right side's own code borrows.

#[diagnostic::on_unimplemented(
    message = "this code cannot own the `{Self}`, which stays in the tree until the rule has succeeded",
    label = "lend it with `&`, or give a clone",
    note = "a variable is moved if there are only constructors around it; leave out `Box::new`",
    note = "to own a node without a clone, use a closure such as `|expr: Expr| ..` in place of this rule"
)]
pub trait IsCopy {
    /// `Self`, under a name that keeps the type which a call expects out of the error.
    type Same;

    fn copy(&self) -> Self::Same;
}

#[diagnostic::do_not_recommend]
impl<T: Copy> IsCopy for T {
    type Same = T;

    #[inline]
    fn copy(&self) -> T {
        *self
    }
}

/// A variable that is passed by value.
#[inline]
pub fn copied<T: IsCopy>(variable: &T) -> T::Same {
    variable.copy()
}

/// `rules!` cannot see a `let` in another macro, and would move the `field` in place of what that declares.
#[inline]
#[track_caller]
pub fn expect_that_no_macro_hid<T: ?Sized>(field: &T, variable: &T) {
    assert!(
        core::ptr::eq(field, variable),
        "a macro in this rule declares a name that its pattern has too; rename one of them"
    );
}
