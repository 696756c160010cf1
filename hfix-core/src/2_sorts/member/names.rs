//! What a member says about variables, as data. `binding` reads it.

pub trait Naming {
    /// Whether it is a struct around one child, as `Expr { span, kind }` is, and has no attributes.
    const WRAPS: bool = false;
    /// Whether it has a `name`, whose role is that of the field above.
    const IS_IDENTIFIER: bool = false;
    const HAS_NAMESPACES: bool = false;
    /// The types of child, by number, that are in a `binds` field.
    const CLAIMED: &'static [usize] = &[];
    /// Those that are in no other field.
    const ONLY_CLAIMED: &'static [usize] = &[];
    /// Tells a type that has a `binder` from the other members.
    const ID: u64 = 0;
}

/// The `Names` of a member without attributes.
#[derive(Debug)]
pub enum NoNames<const WRAPS: bool> {}

impl<const WRAPS: bool> Naming for NoNames<WRAPS> {
    const WRAPS: bool = WRAPS;
}

/// The [`Naming`] of every member of a group.
#[derive(Debug)]
pub enum Facts {
    Unknown,
    One {
        index: usize,
        id: u64,
        children: &'static [usize],
        claimed: &'static [usize],
        only_claimed: &'static [usize],
    },
    Two(&'static Facts, &'static Facts),
}
