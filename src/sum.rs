//! Open sums: languages assembled from fragments, over mutually recursive sorts.
//!
//! A [fragment](macro@Fragment) is a constructor that knows nothing of the language it ends up in.
//! [`language!`](crate::language) lists the fragments of each sort, and the terms of that language
//! are [`HFix`](crate::HFix) terms.
//!
//! | To | Use |
//! |---|---|
//! | build a term in any language that has its fragments | the smart constructors, and [`Has`] |
//! | look at a term | [`project`](crate::HFix::project), [`cases`](crate::HFix::cases), or `match` |
//! | fold it, fragment by fragment | [`Carrier`] and [`Case`] |
//! | move it to another language | [`widen`](crate::HFix::widen), [`narrow`](crate::HFix::narrow), [`Translation`] |
//! | move it to a language with fewer sorts | [`carry_over!`](crate::carry_over) |
//!
//! # Limits
//!
//! - A fragment has at most six parameters for children. Children of one sort can share one.
//! - Payloads are `'static`, and a language has no parameters. For text from a source, keep a range, an
//!   `Rc<str>` or an interned symbol. Plain types and indexed enums can borrow.
//! - A translation's target must have every sort of its source, and its source every fragment that it
//!   replaces. An algebra that removes a sort keeps no annotations.
//! - Code that is generic in the source language needs the bound `Translates` or `NarrowsTo`.
//! - A fragment must be as visible as a translation that replaces it, and visible where its language is extended.
//! - An algebra of cases has no case for a hole, so fill a `Holed` term before it runs.
//! - Annotations move between languages only as `K<T>`, one type at every sort.
//! - Narrowing goes to a language whose fragments are all in the larger one, and clones payloads.

pub use hfix_core::sum::*;

/// Makes a struct or an enum a constructor that languages can share.
///
/// A sort is any `'static` type, and an empty enum will do. Each child is a type parameter whose
/// default is its sort, so the bare name stands for the fragment, and `Add<i64>` is that fragment
/// with numbers for children.
///
/// ```
/// use hfix::prelude::*;
/// use hfix::sum::*;
///
/// enum Expr {}
///
/// #[derive(Fragment)]
/// #[hfix(sort = Expr)]
/// struct Var(String);
///
/// #[derive(Fragment)]
/// #[hfix(sort = Expr)]
/// struct Call<E = Expr> { callee: E, arguments: Vec<E> }
///
/// hfix::language!(Calls { Expr: Var | Call });
///
/// let term: HFix<Calls, Expr> = call(var("f"), vec![var("x")]);
/// assert_eq!(format!("{term:?}"), r#"Call { callee: Var("f"), arguments: [Var("x")] }"#);
/// ```
///
/// | For `Call` it declares | What it is |
/// |---|---|
/// | `call` | The smart constructor, for any language that [`Has`] the fragment. An enum has one for each variant. A `String` payload takes anything `Into<String>`. It is as visible as the least visible field. |
/// | `CallF` | The view that folds are given. It borrows the payloads, and has a [`List`](crate::List) for each `Vec` of children. |
///
/// Children may be in `Vec`, `Option`, arrays and tuples, and may have six parameters between
/// them. A parameter without a default is a `'static` payload.
///
/// | `#[hfix(..)]` | Effect |
/// |---|---|
/// | `sort = Expr` | The sort of the terms that it makes. Required. |
/// | `rename = name`, on a struct or a variant | Names the smart constructor. The default is its name in snake case, with `_` after a keyword. |
/// | `view = Name` | Renames the view. |
/// | `crate = path` | Where `hfix` is, if it is renamed or re-exported. |
pub use hfix_derive::Fragment;

/// Declares a language: the [fragments](macro@crate::sum::Fragment) of each sort.
///
/// ```
/// use hfix::prelude::*;
/// use hfix::sum::*;
///
/// enum Expr {}
/// enum Stmt {}
/// # #[derive(Fragment)] #[hfix(sort = Expr)] struct Lit(i64);
/// # #[derive(Fragment)] #[hfix(sort = Expr)] struct Block<S = Stmt>(Vec<S>);
/// # #[derive(Fragment)] #[hfix(sort = Stmt)] struct Print<E = Expr>(E);
///
/// hfix::language!(Script {
///     Expr: Lit | Block,
///     Stmt: Print,
/// });
///
/// let term: HFix<Script, Expr> = block(vec![print(lit(1))]);
/// match term.node() {
///     ScriptExprOwned::Lit(_) => unreachable!(),
///     ScriptExprOwned::Block(Block(stmts)) => assert_eq!(stmts, &[print(lit(1))]),
/// }
/// ```
///
/// | For `Script` it declares | What it is |
/// |---|---|
/// | `Script` | The signature, and the set of sorts. |
/// | `ScriptExprOwned<R>`, `ScriptExprF<'t, R>` | For each sort, its node and its view: enums with a variant for each fragment. |
/// | `AnyScript`, `ScriptStep`, `ScriptPartial`, `ScriptCarrier` | As for [`group!`](crate::group), whose options rename them. |
///
/// `language!(Big: Script { Expr: Add | -Block })` has all that `Script` has, with `Add` and without
/// `Block`. The base may be in another crate. A sort that is left with no fragment goes.
///
/// A sort or a fragment is any path, and `Lit<i64> as Int` renames it. `#[cfg]` may stand before a
/// sort.
#[macro_export]
macro_rules! language {
    ($($declaration:tt)*) => {
        $crate::__macro::support::language! { [$crate::__macro::support] $($declaration)* }
    };
}

/// Gives an algebra a [`Consume`](crate::scheme::Consume) case for each listed fragment, which
/// builds that fragment again from its folded children.
///
/// This is how to remove a sort, which a [`Translation`] cannot do. The sorts that stay fold to
/// terms of the target language, and the sort that goes folds to whatever suits it.
///
/// ```
/// use hfix::prelude::*;
/// use hfix::sum::*;
///
/// enum Expr {}
/// enum Digit {}
/// # #[derive(Fragment)] #[hfix(sort = Expr)] struct Lit(i64);
/// # #[derive(Fragment)] #[hfix(sort = Expr)] struct Add<E = Expr>(E, E);
/// # #[derive(Fragment)] #[hfix(sort = Expr)] struct Binary<D = Digit>(Vec<D>);
/// # #[derive(Fragment)] #[hfix(sort = Digit)] struct Bit(bool);
/// hfix::language!(Sweet { Expr: Lit | Add | Binary, Digit: Bit });
/// hfix::language!(Core { Expr: Lit | Add });
///
/// struct Lower;
/// impl Carrier<Expr> for Lower { type Result = HFix<Core, Expr>; }
/// impl Carrier<Digit> for Lower { type Result = i64; }
///
/// hfix::carry_over!(Lower: Lit | Add);
///
/// impl Case<Bit, Consume> for Lower {
///     fn case(&mut self, Bit(is_set): Bit) -> i64 { is_set.into() }
/// }
/// impl Case<Binary, Consume> for Lower {
///     fn case(&mut self, Binary(digits): Binary<i64>) -> HFix<Core, Expr> {
///         lit(digits.into_iter().fold(0, |high, low| 2 * high + low))
///     }
/// }
///
/// let sweet: HFix<Sweet, Expr> = add(lit(1), binary(vec![bit(true), bit(false)]));
/// assert_eq!(hcata_owned(sweet, Lower), add(lit(1), lit(2)));
/// ```
///
/// The other cases may be [`Fallible`](crate::scheme::Fallible). The algebra may borrow, as
/// `Lower<'_>`, but has no type parameters. Like any algebra, it ignores annotations.
#[macro_export]
macro_rules! carry_over {
    ($algebra:ty: $(|)? $($fragment:ty)|+) => {$(
        impl<__M: $crate::scheme::Outcome> $crate::sum::Case<$fragment, $crate::scheme::Consume<__M>>
            for $algebra
        {
            #[inline]
            fn case(
                &mut self,
                fragment: $crate::sum::Input<Self, $fragment, $crate::scheme::Consume<__M>>,
            ) -> __M::Of<<Self as $crate::sum::Carrier<<$fragment as $crate::sum::Fragment>::Sort>>::Result> {
                __M::from_result(::core::result::Result::Ok($crate::HFix::inject::<$fragment>(fragment)))
            }
        }
    )+};
}
