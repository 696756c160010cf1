//! A large language, under the default recursion limit.

use hfix::prelude::*;
use hfix::sum::*;

enum Expr {}

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Lit(i64);

struct Total;

impl Carrier<Expr> for Total {
    type Result = i64;
}

impl<'t> Case<Lit, Fold<'t>> for Total {
    fn case(&mut self, LitF(n): LitF<'t>) -> i64 {
        *n
    }
}

struct SkipAll;

impl Translation for SkipAll {
    type Replaces = (
        (P1, P2, P3, P4, P5, P6, P7, P8, P9, P10),
        (P11, P12, P13, P14, P15, P16, P17, P18, P19, P20),
        (P21, P22, P23, P24, P25, P26, P27, P28, P29, P30),
        (P31, P32, P33, P34, P35, P36, P37, P38, P39, P40),
        (P41, P42, P43, P44, P45, P46, P47, P48, P49, P50),
    );
}

macro_rules! large {
    ($($name:ident $n:literal)*) => {
        $(
            #[derive(Fragment)]
            #[hfix(sort = Expr)]
            struct $name<E = Expr>(E);

            impl<L: Has<Lit>> Translate<$name, L> for SkipAll {
                fn translate(&mut self, $name(x): $name<HFix<L, Expr>>) -> HFix<L, Expr> {
                    x
                }
            }

            impl Case<$name, Fold<'_>> for Total {
                fn case(&mut self, view: Input<Self, $name, Fold<'_>>) -> i64 {
                    view.0 + $n
                }
            }
        )*

        hfix::language!(Large { Expr: Lit $(| $name)* });

        fn one_of_each() -> HFix<Large, Expr> {
            let term = lit(0);
            $(let term = HFix::inject::<$name>($name(term));)*
            term
        }

        fn number(term: &HFix<Large, Expr>) -> i64 {
            term.cases().on::<Lit>(|_| 0)$(.on::<$name>(|_| $n))*.finish()
        }
    };
}

large! {
    P1 1 P2 2 P3 3 P4 4 P5 5 P6 6 P7 7 P8 8 P9 9 P10 10
    P11 11 P12 12 P13 13 P14 14 P15 15 P16 16 P17 17 P18 18 P19 19 P20 20
    P21 21 P22 22 P23 23 P24 24 P25 25 P26 26 P27 27 P28 28 P29 29 P30 30
    P31 31 P32 32 P33 33 P34 34 P35 35 P36 36 P37 37 P38 38 P39 39 P40 40
    P41 41 P42 42 P43 43 P44 44 P45 45 P46 46 P47 47 P48 48 P49 49 P50 50
}

hfix::language!(Tiny { Expr: Lit | P50 });

#[test]
fn each_fragment_reaches_its_own_case() {
    let term = one_of_each();
    assert_eq!(hcata(&term, Total), 1275);
    assert!(term.descendants().map(number).eq((0..=50).rev()));
    assert_eq!(term.clone(), term);
}

#[test]
fn a_large_language_translates_and_narrows() {
    struct Skip;
    impl Translation for Skip {
        type Replaces = P37;
    }
    impl<L: Has<Lit>> Translate<P37, L> for Skip {
        fn translate(&mut self, P37(x): P37<HFix<L, Expr>>) -> HFix<L, Expr> {
            x
        }
    }
    let pass = Skip.to::<Large>().then(Skip.to::<Large>().then_fold(Total));
    assert_eq!(hcata_owned(one_of_each(), pass), 1275 - 37);
    assert_eq!(one_of_each().narrow::<Tiny>().unwrap_err().fragment(), "P49");
}

#[test]
fn a_translation_may_replace_every_one() {
    assert_eq!(one_of_each().translate::<Tiny>(SkipAll), lit(0));
}

#[test]
fn a_node_has_one_tag_however_many_fragments_there_are() {
    assert_eq!(size_of::<LargeExprOwned>(), size_of::<TinyExprOwned>());
}
