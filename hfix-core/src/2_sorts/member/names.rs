//! What a member says about variables, as data. `binding` reads it.

use core::any::TypeId;

/// The type that has a member's impls on names.
pub trait Naming {
    const FACTS: NameFacts;
}

/// The `Names` of a member without attributes.
#[derive(Debug)]
pub enum NoNames<const WRAPS: bool> {}

impl<const WRAPS: bool> Naming for NoNames<WRAPS> {
    const FACTS: NameFacts = NameFacts { wraps: WRAPS, ..NameFacts::NONE };
}

#[derive(Clone, Copy, Debug)]
pub struct NameFacts {
    /// Tells a member that has attributes from the others, which have 0.
    pub id: u64,
    /// Whether it is a struct around one child, as `Expr { span, kind }` is, and has no attributes.
    pub wraps: bool,
    /// Whether it has a `name`, whose role is that of the field above.
    pub is_identifier: bool,
    /// Whether it has `var` or `binds`.
    pub has_scopes: bool,
    /// Whether it has `binder` on a name, and not `hoisted`.
    pub declares: bool,
    pub has_hoisted: bool,
    pub has_hoists: bool,
    pub has_namespaces: bool,
    pub has_shorthands: bool,
    pub variable: VariableForm,
    /// For each type of child. One that is left out is [`ChildFacts::UNMARKED`].
    pub children: &'static [ChildFacts],
}

impl NameFacts {
    pub const NONE: NameFacts = NameFacts {
        id: 0,
        wraps: false,
        is_identifier: false,
        has_scopes: false,
        declares: false,
        has_hoisted: false,
        has_hoists: false,
        has_namespaces: false,
        has_shorthands: false,
        variable: VariableForm::None,
        children: &[],
    };
}

/// The constructor that a substitution replaces.
#[derive(Clone, Copy, Debug)]
pub enum VariableForm {
    None,
    /// It has a name, in the namespace that this gives.
    Name(Option<fn() -> TypeId>),
    /// It is a variable if its child is, which has the type with this number.
    Child(usize),
    /// Several could be it. This says which, and what to write.
    Ambiguous(&'static str),
}

/// The kinds of field in which a member has one type of child.
#[derive(Clone, Copy, Debug)]
pub struct ChildFacts {
    /// One that says nothing of binders, so that those inside go on up.
    pub is_unmarked: bool,
    /// One that says `binder`, to the same effect.
    pub is_binder: bool,
    pub is_in_binds: bool,
    /// A list whose items see those before them.
    pub is_sequential: bool,
    /// A list whose items all see each other.
    pub is_recursive: bool,
}

impl ChildFacts {
    pub const UNMARKED: ChildFacts = ChildFacts {
        is_unmarked: true,
        is_binder: false,
        is_in_binds: false,
        is_sequential: false,
        is_recursive: false,
    };
}
