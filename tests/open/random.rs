//! Random programs, against an interpreter with tags.

use hfix::open::Type;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::check::Syntax::{self, *};
use crate::check::check;
use crate::lang::{eval, simplify};

#[derive(Clone, Debug, PartialEq, PartialOrd)]
enum Tagged {
    Int(i64),
    Bool(bool),
    Items(Vec<Tagged>),
}

/// Functions stand only where they are applied, so no value is one.
fn run(program: &Syntax, scope: &[(&str, Tagged)]) -> Tagged {
    let here = |part: &Syntax| run(part, scope);
    let under = |name, value, body| run(body, &[scope, &[(name, value)]].concat());
    let int = |part| if let Tagged::Int(n) = here(part) { n } else { panic!("{part:?}") };
    let items = |part| if let Tagged::Items(all) = here(part) { all } else { panic!("{part:?}") };
    match program {
        Int(n) => Tagged::Int(*n),
        Bool(flag) => Tagged::Bool(*flag),
        Add(x, y) => Tagged::Int(int(x) + int(y)),
        Less(x, y) => Tagged::Bool(here(x) < here(y)),
        If(test, yes, no) => here(if here(test) == Tagged::Bool(true) { yes } else { no }),
        Pair(x, y) => Tagged::Items(vec![here(x), here(y)]),
        Fst(pair) => items(pair).remove(0),
        Snd(pair) => items(pair).remove(1),
        List(_, all) => Tagged::Items(all.iter().map(here).collect()),
        Name(name) => scope.iter().rfind(|(own, _)| own == name).unwrap().1.clone(),
        Let(name, value, body) => under(*name, here(value), body),
        App(f, x) | Map(f, x) => match (program, &**f) {
            (App(..), Lam(name, _, body)) => under(name, here(x), body),
            (_, Lam(name, _, body)) => {
                Tagged::Items(items(x).into_iter().map(|item| under(name, item, body)).collect())
            }
            _ => panic!("{f:?}"),
        },
        Lam(..) => panic!("{program:?}"),
    }
}

/// Numbers, with values of other sorts inside.
fn programs() -> impl Strategy<Value = Syntax> {
    let names = || prop_oneof![Just("x"), Just("y")];
    let leaves = prop_oneof![(-2..3_i64).prop_map(Int), names().prop_map(Name)];
    let open = leaves.prop_recursive(4, 32, 3, move |inner| {
        let (int, n) = (Type::of::<i64>, || inner.clone().prop_map(Box::new));
        let lambda =
            || (names(), n()).prop_map(move |(name, body)| Box::new(Lam(name, int(), body)));
        let list = prop::collection::vec(inner.clone(), 0..3)
            .prop_map(move |all| Box::new(List(int(), all)));
        let list =
            prop_oneof![list.clone(), (lambda(), list).prop_map(|(f, all)| Map(f, all).into())];
        let pair = || (n(), list.clone()).prop_map(|(x, y)| Box::new(Pair(x, y)));
        let test = prop_oneof![
            any::<bool>().prop_map(Bool),
            (pair(), pair()).prop_map(|(x, y)| Less(x, y))
        ];
        prop_oneof![
            (n(), n()).prop_map(|(x, y)| Add(x, y)),
            (test, n(), n()).prop_map(|(test, yes, no)| If(test.into(), yes, no)),
            pair().prop_map(Fst),
            (pair(), n()).prop_map(|(x, y)| Snd(Pair(x, y).into())),
            (names(), n(), n()).prop_map(|(name, value, body)| Let(name, value, body)),
            (lambda(), n()).prop_map(|(f, x)| App(f, x)),
        ]
    });
    open.prop_map(|body| Let("x", Int(5).into(), Let("y", Int(7).into(), body.into()).into()))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_typed_term_has_the_value_of_its_program_before_and_after_it_is_simplified(program in programs()) {
        let (checked, expected) = (check(&program).unwrap(), run(&program, &[]));
        let mut simplified = checked.clone();
        simplify(&mut simplified).unwrap();
        for any in [checked, simplified] {
            prop_assert_eq!(&Tagged::Int(eval(&any.downcast().unwrap()).unwrap()), &expected);
        }
    }
}
