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
/// A sort or a fragment is any path, and `Lit<i64> as Int` renames it. `#[cfg]` may stand before a
/// sort.
#[macro_export]
macro_rules! language {
    ($($declaration:tt)*) => {
        $crate::__private::language! { [$crate::__private] $($declaration)* }
    };
}
