//! Open sums: languages assembled from fragments. The `sum` module of `hfix` adds the derive.

/// Opens an example that uses the languages `Small` and `Large`.
macro_rules! sum_example {
    () => {
        "```
# use hfix::prelude::*;
# use hfix::sum::*;
# enum Expr {}
# #[derive(Fragment)] #[hfix(sort = Expr)] struct Lit(i64);
# #[derive(Fragment)] #[hfix(sort = Expr)] struct Add<E = Expr>(E, E);
# #[derive(Fragment)] #[hfix(sort = Expr)] struct Succ<E = Expr>(E);
# hfix::language!(Small { Expr: Lit | Add });
# hfix::language!(Large { Expr: Lit | Add | Succ });"
    };
}

mod algebra;
mod cases;
#[allow(missing_docs)]
pub(crate) mod dispatch;
pub(crate) mod fragment;
pub(crate) mod language;
mod later;
#[allow(missing_docs)]
pub(crate) mod marks;
pub(crate) mod narrow;
mod pass;
mod replacing;
mod route;
mod sink;
mod term;
mod translation;

pub use algebra::{Carrier, Case, CaseScheme, Input};
pub use cases::{Cases, Handled};
pub use fragment::{Fragment, NodeOf, WithTerms};
pub use language::{Assembled, Has, Language, Matches, Portable};
pub use later::Later;
pub use marks::{Exhausts, Marks};
pub use narrow::{NarrowError, NarrowsTo};
pub use pass::{Pass, Translates};
pub use translation::{Translate, Translation, Try, TryTranslate, Widen};
