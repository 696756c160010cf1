//! Indexed enums with parameters of their own.

use std::fmt::Display;

use hfix::prelude::*;

use crate::lang::{Ty, equal};

#[derive(HFunctor, HFoldable)]
enum QueryF<'s, V, R, A, const N: usize>
where
    V: Display + 's,
    R: Family<Ty>,
    A: Sort<Ty>,
{
    Var(Is<A, i64>, V),
    Text(Is<A, i64>, &'s str),
    Dot(Is<A, i64>, [i64; N], [R::At<i64>; N]),
    Same(Is<A, bool>, &'s V, Exists<Ty, (R, R)>),
}

/// Measures text, and gathers what it borrowed for longer than the term lives.
struct Lengths<'s>(Vec<&'s str>);

impl<'t, 's, V: Display + 's, const N: usize> QueryAlgebra<'t, 's, V, N> for Lengths<'s> {
    type Carrier = I;

    fn var(&mut self, name: &V) -> i64 {
        name.to_string().len() as i64
    }

    fn text(&mut self, text: &&'s str) -> i64 {
        self.0.push(text);
        text.len() as i64
    }

    fn dot(&mut self, weights: &[i64; N], values: [i64; N]) -> i64 {
        weights.iter().zip(values).map(|(weight, value)| weight * value).sum()
    }

    fn same<B: Sort<Ty>>(&mut self, _: &&'s V, x: B, y: B) -> bool {
        equal(x, y)
    }
}

#[test]
fn type_lifetime_and_const_parameters_with_a_where_clause() {
    type Q<'s> = QuerySig<'s, u32, 2>;
    let (local, label) = (String::from("abc"), 0);
    let mut lengths = Lengths(Vec::new());
    {
        let dot: Query<'_, u32, 2, i64> = Q::dot([1, -1], [Q::text(&local), Q::var(42)]);
        assert_eq!(hcata(&dot, &mut lengths), 1);
        let same = Q::same(&label, dot.clone(), Q::var(7));
        assert!(hcata(&same, &mut lengths));
        assert_eq!(same.descendants().next(), Some(&dot));
    }
    assert_eq!(lengths.0, ["abc", "abc"]);
}

trait Dialect {
    type Name;
}

/// It has none of the standard traits, and needs none.
struct Short;

impl Dialect for Short {
    type Name = char;
}

#[derive(HFunctor, HFoldable)]
enum NamesF<R: Family<Ty>, A: Sort<Ty>, D: Dialect = Short> {
    Name(D::Name),
    Not(Is<A, bool>, R::At<bool>),
}

#[test]
fn bounds_fall_on_payloads_and_not_on_parameters() {
    let term: Names<Short, bool> = NamesSig::not(NamesSig::name('x'));
    assert_eq!(format!("{:?}", term.clone()), "Not(Name('x'))");
    assert_ne!(term, NamesSig::not(NamesSig::name('y')));
}

#[derive(HFunctor, HFoldable)]
enum Bare<A: Sort<Ty>, R: Family<Ty>, T: ?Sized> {
    Leaf(Box<T>),
    Wrap(R::At<A>),
}

#[test]
fn parameters_come_in_any_order_and_may_be_unsized() {
    let term: BareTerm<str, i64> = BareSig::wrap(BareSig::leaf("text".into()));
    assert_eq!(format!("{:?}", term.clone()), r#"Wrap(Leaf("text"))"#);
}

#[derive(HFunctor, HFoldable)]
enum BorrowsF<'a, 'b, T: Clone, R: Family<Ty>, A: Sort<Ty>> {
    Names(&'a str, &'b str),
    Items(T, &'a T, std::borrow::Cow<'b, [T]>),
    Shown(&'a dyn Display, Vec<(&'b str, R::At<A>)>),
}

#[test]
fn payloads_borrow_for_several_lifetimes_with_no_bound_written() {
    let item = 2;
    let term: Borrows<'_, '_, u8, i64> = BorrowsSig::items(1, &item, vec![3].into());
    let term =
        BorrowsSig::shown(&item, vec![("items", term), ("names", BorrowsSig::names("a", "b"))]);
    assert_eq!(term.clone().node_count(), 3);
}
