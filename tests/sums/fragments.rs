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
