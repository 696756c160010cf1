//! Generated code in awkward surroundings: no `std`, no prelude, an older edition, a renamed
//! `hfix`, shadowed names and strict lints.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, missing_copy_implementations)]
#![deny(rust_2018_idioms, unused_qualifications, unused_results, unreachable_pub, trivial_casts)]
#![deny(clippy::pedantic)]

extern crate alloc;

mod forbidding;
pub mod stages;

/// Another crate's re-export.
pub mod facade {
    pub use renamed as schemes;
}

/// Types whose surroundings define every name that generated code might lean on.
#[no_implicit_prelude]
pub mod shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => {$(
            #[allow(dead_code, non_camel_case_types)]
            struct $name;
        )*};
    }
    shadow! {
        Result Ok Err Option Some None Vec Box Clone Debug Default Sized PhantomData Ordering
        Family Sort List Node View Tree K I bool str usize core std hfix x f node input
    }

    ::renamed::group! {
        /// Parameters with the names that generated ones would like.
        #[hfix(derive(::core::cmp::PartialEq))]
        pub Ast<'t, F: 't, S, H, T, D, X> { Expr<'t, F, S, H, T, D, X>, ExprResult<'t, F, S, H, T, D, X> }
    }

    /// An expression.
    #[derive(::renamed::Recursive)]
    #[hfix(group = Ast, deep(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug))]
    pub enum Expr<'t, F, S, H, T, D, X> {
        /// Payloads.
        Leaf(&'t F, S, H, T, D, X),
        /// Children.
        Node {
            /// Of this type.
            same: ::alloc::vec::Vec<Self>,
            /// Of the other.
            #[allow(clippy::type_complexity)]
            other: ::core::option::Option<::alloc::boxed::Box<ExprResult<'t, F, S, H, T, D, X>>>,
        },
    }

    /// A member with the name that a node's parameter would like.
    #[derive(::renamed::Recursive)]
    #[hfix(group = Ast, deep(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug))]
    pub struct ExprResult<'t, F, S, H, T, D, X>(pub Expr<'t, F, S, H, T, D, X>);

    /// A container.
    #[derive(::renamed::Container, ::core::fmt::Debug)]
    #[hfix(crate = ::renamed)]
    pub struct Tagged<R, E>(pub R, pub E);

    /// A lone type, through the re-export.
    #[derive(crate::facade::schemes::Recursive)]
    #[hfix(crate = crate::facade::schemes, deep(Debug, Drop))]
    pub struct Rose(pub ::alloc::vec::Vec<Tagged<Self, u8>>);
}

/// A group without docs or parameters.
pub mod bare {
    renamed::group!(pub Ast { Leaf, Never });

    /// It has no fields.
    #[derive(renamed::Recursive, Clone, Copy, Debug)]
    #[hfix(group = Ast)]
    pub struct Leaf;

    /// It has no variants.
    #[derive(renamed::Recursive, Clone, Copy)]
    #[hfix(group = Ast, deep(PartialEq, PartialOrd, Debug))]
    pub enum Never {}
}

#[cfg(test)]
mod tests {
    use alloc::boxed::Box;
    use alloc::vec;

    use renamed::Queries;

    use super::shadowed::{Expr, ExprResult, Rose, Tagged};

    #[test]
    fn the_generated_code_runs() {
        let leaf = Expr::Leaf(&1, 2, 3, 4, 5, 6);
        let other = Some(Box::new(ExprResult(leaf.clone())));
        assert_eq!(Expr::Node { same: vec![leaf], other }.node_count(), 4);
        assert_eq!(Rose(vec![Tagged(Rose(vec![]), 0)]).depth(), 2);
    }
}

/// What the user allows on a type holds for the code that is generated from it.
pub mod allowing {
    use alloc::boxed::Box;

    /// A payload.
    #[deprecated]
    #[derive(Clone, Copy, Debug)]
    pub struct Old;

    renamed::group!(pub Ast { Expr, #[allow(deprecated)] Gone });

    /// It names deprecated types.
    #[allow(deprecated)]
    #[derive(renamed::Recursive, Debug)]
    #[hfix(group = Ast)]
    pub struct Expr(pub Old, pub Option<Gone>);

    /// It is deprecated itself.
    #[deprecated]
    #[allow(deprecated)]
    #[derive(renamed::Recursive, Debug)]
    #[hfix(group = Ast)]
    pub struct Gone(pub Option<Box<Self>>);
}
