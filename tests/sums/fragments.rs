//! The forms that fragments and languages may take, in awkward surroundings.

use hfix::prelude::*;

mod syntax {
    #![no_implicit_prelude]
    #![deny(missing_docs, non_snake_case)]

    use ::hfix::sum::Fragment;
    use ::std::option::Option;
    use ::std::string::String;
    use ::std::vec::Vec;

    pub enum R {}
    pub enum L {}

    #[derive(Fragment)]
    #[hfix(sort = R)]
    pub struct Nil;

    #[derive(Fragment)]
    #[hfix(sort = R, rename = constant, view = Seen)]
    pub struct Const<T>(pub T);

    #[derive(Fragment)]
    #[hfix(sort = R)]
    pub struct Match<E = R, P = L> {
        pub on: [E; 2],
        pub arms: Vec<(P, String, E)>,
        pub r#else: Option<E>,
    }

    #[derive(Fragment)]
    #[hfix(sort = L)]
    pub enum Pattern<P = L> {
        Wild,
        #[hfix(rename = either)]
        Or(P, P),
    }

    /// Its payload has no standard trait.
    #[derive(Fragment)]
    #[hfix(sort = R)]
    pub struct Host(pub ::std::boxed::Box<dyn ::std::ops::Fn() -> u8>);

    ::hfix::language!(pub Shapes {
        self::R as Value: | Nil | Const<f64> as Real | Const<char> | Match,
        L: Pattern,
        #[cfg(any())]
        Missing: Absent,
    });

    ::hfix::language!(pub Hosted { R: Host | Nil });
}

use syntax::*;

fn sample(real: f64) -> HFix<Shapes, R> {
    let arms = vec![(either(wild(), wild()), "arm".to_owned(), constant('c'))];
    match_([nil(), constant(real)], arms, Some(nil()))
}

#[test]
fn children_are_found_in_order() {
    let term = sample(1.5);
    let names: Vec<_> = term.descendants::<HFix<Shapes, R>>().map(HFix::fragment_name).collect();
    assert_eq!(names, ["Match", "Nil", "Real", "Const", "Nil"]);
    assert_eq!(
        format!("{:?}", term.clone()),
        r#"Match { on: [Nil, Const(1.5)], arms: [(Or(Wild, Wild), "arm", Const('c'))], else: Some(Nil) }"#
    );
}

#[test]
fn terms_have_the_traits_that_their_payloads_have() {
    assert_eq!(sample(1.5), sample(1.5));
    assert_ne!(sample(f64::NAN), sample(f64::NAN));

    let hosted: HFix<Hosted, R> = host(Box::new(|| 7));
    assert_eq!(hosted.project::<Host>().map(|Host(call)| call()), Some(7));
}

#[test]
fn a_view_can_be_renamed() {
    assert!(matches!(constant::<Shapes, _>('c').as_view(), ShapesValueF::Const(Seen('c'))));
}

#[test]
fn each_of_six_sorts_of_child_keeps_its_place() {
    macro_rules! leaves {
        ($($sort:ident $leaf:ident)*) => {
            $(
                enum $sort {}

                #[derive(hfix::sum::Fragment)]
                #[hfix(sort = $sort)]
                struct $leaf(u8);
            )*
            hfix::language!(Wide { R: Six, $($sort: $leaf),* });
        };
    }
    leaves!(Sa Ka Sb Kb Sc Kc Sd Kd Se Ke Sf Kf);

    // The fields are not in the order of the parameters.
    #[derive(hfix::sum::Fragment)]
    #[hfix(sort = R)]
    struct Six<A = Sa, B = Sb, C = Sc, D = Sd, E = Se, F = Sf>(F, Vec<E>, Option<D>, C, B, A);

    let term: HFix<Wide, R> = six(kf(1), vec![ke(2), ke(3)], Some(kd(4)), kc(5), kb(6), ka(7));
    let mut copy = term.clone();
    copy.rewrite(|leaf: &mut HFix<Wide, Se>| *leaf = ke(0));

    let printed = "Six(Kf(1), [Ke(2), Ke(3)], Some(Kd(4)), Kc(5), Kb(6), Ka(7))";
    assert_eq!(format!("{term:?}"), printed);
    assert_eq!(format!("{copy:?}"), printed.replace(['2', '3'], "0"));
}

#[test]
fn a_bound_on_a_fragment_brings_no_name_that_hides_one_of_the_users() {
    trait Named {
        type Tree: Default;

        fn print() -> &'static str;
        fn constructor() -> &'static str;
    }
    impl Named for Nil {
        type Tree = u8;

        fn print() -> &'static str {
            "()"
        }
        fn constructor() -> &'static str {
            "nil"
        }
    }
    fn names<F: hfix::sum::Fragment + Named>() -> (F::Tree, &'static str, &'static str) {
        (F::Tree::default(), F::print(), F::constructor())
    }
    assert_eq!(names::<Nil>(), (0, "()", "nil"));
}
