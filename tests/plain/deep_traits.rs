//! Each trait of `deep(..)` gives what the standard derive gives.

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::marker::PhantomData;

use hfix::prelude::*;

fn observed<T: Clone + Ord + Hash + Debug>(values: &[T]) -> Vec<String> {
    let compared = |x: &T| values.iter().map(|y| (x == y, x.cmp(y), x.partial_cmp(y))).collect();
    let each = values.iter().map(|x| {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(x);
        let compared: Vec<_> = compared(x);
        format!("{x:?} {:#?} {x:#06x?} {hash} {compared:?}", x.clone())
    });
    each.collect()
}

/// Declares the type once with each, and compares them on the values.
macro_rules! agree {
    ($($name:ident: { $($declaration:tt)* } $values:expr;)*) => {$(
        #[test]
        fn $name() {
            let standard = {
                #[derive(Recursive, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
                $($declaration)*
                observed(&$values)
            };
            #[derive(Recursive)]
            #[hfix(deep(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug))]
            $($declaration)*
            assert_eq!(observed(&$values), standard);
        }
    )*};
}

const BASE: i8 = -4;

agree! {
    every_style_of_variant: {
        enum T<X> { Nil, Empty(), Bare {}, One(X), Two { r#in: Vec<Self>, n: u8 } }
    } [T::Nil, T::Empty(), T::Bare {}, T::One(1), T::One(2), T::Two { r#in: vec![T::Nil], n: 1 }, T::Two { r#in: vec![], n: 2 }];

    explicit_discriminants: {
        #[repr(u8)]
        enum T { Num(i64) = 200, Neg(Box<T>) = 1, After }
    } [T::Num(0), T::Neg(Box::new(T::Num(0))), T::After];

    negative_and_computed_discriminants: {
        #[repr(C, i8)]
        enum T { A(u8) = BASE * -2, B(Vec<T>) = BASE, C = 0 }
    } [T::A(1), T::B(vec![T::C]), T::C];

    discriminants_without_fields: {
        enum T { High = 9, Low = -1, Next }
    } [T::High, T::Low, T::Next];

    the_widest_discriminants: {
        #[repr(u128)]
        enum T { Top(Vec<T>) = u128::MAX, Bottom = 0 }
    } [T::Top(vec![]), T::Bottom];

    one_variant: {
        enum T { Only(u8, Vec<T>) }
    } [T::Only(2, vec![]), T::Only(1, vec![T::Only(3, vec![])])];

    named_fields_in_their_order: {
        struct T { z: Option<Box<T>>, a: u8 }
    } [T { z: None, a: 9 }, T { z: Some(Box::new(T { z: None, a: 0 })), a: 1 }];

    no_fields: { struct T; } [T];

    borrowed_and_phantom_payloads: {
        struct T<'a, 'b, X: Ord>(&'a X, &'b X, Cow<'a, str>, PhantomData<X>, Vec<Self>);
    } [T(&1, &2, "b".into(), PhantomData, vec![]), T(&1, &1, "c".into(), PhantomData, vec![])];

    a_skipped_field_of_the_type_itself: {
        struct T<X>(X, #[hfix(skip)] Option<Box<T<X>>>);
    } [T(1, None), T(1, Some(Box::new(T(0, None))))];
}

#[test]
fn annotated_trees_and_terms_order_by_discriminant_too() {
    #[derive(Recursive)]
    #[hfix(derive(PartialEq, Eq, PartialOrd, Ord))]
    #[repr(u8)]
    enum Plain {
        First(u8) = 9,
        Second(u8) = 1,
    }
    assert!(Plain::Second(0).annotate(|_| ()) < Plain::First(0).annotate(|_| ()));

    hfix::sorts!(Ty { Int: i64 });
    #[derive(HFunctor, HFoldable)]
    #[repr(u8)]
    enum TermF<R: Family<Ty>, A: Sort<Ty>> {
        First(Vec<R::At<A>>) = 9,
        Second = 1,
    }
    assert!(TermSig::second::<i64>() < TermSig::first(vec![]));
}
