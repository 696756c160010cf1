//! What the macros emit compiles in awkward surroundings, and raises no lint.

/// Nothing is imported, and the usual names mean something else.
#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types)]
mod shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => { $(pub struct $name;)* };
    }
    shadow!(Result Option Vec Box Ok Err Some None Default Debug Clone Copy Sized Eq Ord Hash);
    shadow!(PartialEq PartialOrd Ordering Iterator Into From Send Fn FnMut PhantomData);
    shadow!(Family Sort HFix I K Nat Step List usize str core std);
    pub struct bool;

    ::hfix::sorts!(pub Ty { Int: i64, Bool: bool, Ok, Option });

    #[derive(::hfix::HFunctor, ::hfix::HFoldable)]
    pub enum ExprF<R: ::hfix::Family<Ty>, A: ::hfix::Sort<Ty>> {
        Int(::hfix::Is<A, i64>, i64),
        Lit(A),
        Some(::std::option::Option<R::At<A>>, ::std::vec::Vec<R::At<bool>>),
        None(::hfix::Exists<Ty, (R, R)>),
    }
}

/// Parameters, fields and variants have the names that generated code would like for itself.
#[allow(dead_code)]
mod rival_names {
    use hfix::prelude::*;

    hfix::sorts!(pub U { S: i64, F: bool, Carrier: (), Type: u8 });

    #[derive(HFunctor, HFoldable)]
    pub enum NodeF<'t, 's, T, M, B, Carrier, Error, F: Family<U>, G: Sort<U>, const N: usize> {
        Call { f: &'t T, x: &'s M, child: F::At<G>, payload: B, r#type: Carrier },
        Apply { operand: Error, operands: Exists<U, (F, F)>, state: [u8; N] },
        Default,
        Clone(F::At<G>),
        Fmt,
        Hfmap,
        View,
        Node,
        Self_,
        Crate,
        r#Match,
    }
}

/// The enum comes from a macro, some of it is configured away, and `hfix` has another name.
mod generated {
    use hfix as renamed;
    use hfix::prelude::*;

    use crate::lang::Ty;

    macro_rules! language {
        ($name:ident, $family:ident, $($variant:ident: $sort:ty = $field:ty),*) => {
            #[derive(HFunctor, HFoldable)]
            #[hfix(crate = renamed)]
            pub enum $name<$family: Family<Ty>, A: Sort<Ty>> {
                $($variant(Is<A, $sort>, $field),)*
                #[cfg(any())]
                Absent(Missing),
                #[deprecated]
                Old(#[cfg(any())] Missing, u8),
            }
        };
    }
    language!(ExprF, R, Int: i64 = i64, Positive: bool = Vec<R::At<i64>>);
}

/// Public, so that the lints on documentation apply.
#[deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused)]
#[deny(unused_qualifications, unused_lifetimes, unused_results, trivial_casts, rust_2018_idioms)]
#[deny(clippy::all, clippy::pedantic)]
pub mod strict {
    use hfix::prelude::*;

    hfix::sorts!(pub Ty { Int: i64, Bool: bool });

    /// A node.
    #[derive(Debug, HFunctor, HFoldable)]
    pub enum LeafF<R: Family<Ty>, A: Sort<Ty>> {
        /// The only constructor, with no payload.
        Again(R::At<A>),
    }

    /// A node.
    #[derive(HFunctor, HFoldable)]
    #[allow(missing_debug_implementations, reason = "this enum is the user's own")]
    pub enum ExprF<P, R: Family<Ty>, A: Sort<Ty>> {
        /// No fields.
        Hole,
        /// Payloads.
        Lit(A, P, f64, Option<String>),
        /// Named fields.
        New {
            /// The proof.
            is: Is<A, bool>,
            /// The operands.
            operands: Exists<Ty, (R, R)>,
            /// More children.
            rest: Vec<(u8, R::At<i64>)>,
        },
    }
}

#[test]
fn shadowed_names_do_not_reach_generated_code() {
    use hfix::Queries;
    use shadowed::ExprSig as E;
    let term = E::some(Some(E::int(1)), vec![E::none(E::int(2), E::int(3))]);
    assert_eq!(term.node_count(), 5);
}

#[test]
fn the_users_names_keep_their_meaning() {
    type S = rival_names::NodeSig<'static, 'static, u8, u8, u8, u8, u8, 1>;
    let term = S::apply::<i64, ()>(1, S::clone(S::default()), S::match_(), [2]);
    let text = format!("{term:?}");
    assert!(text.starts_with("Apply { operand: 1, operands: ") && text.contains("Clone(Default)"));
}

#[test]
fn an_enum_from_a_macro_is_read_like_any_other() {
    use generated::ExprSig as E;
    assert_eq!(format!("{:?}", E::positive(vec![E::int(1)])), "Positive([Int(1)])");
}
