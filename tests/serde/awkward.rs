//! Derives that must compile with the feature on, whether or not serde can take their payloads.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::*;

#[derive(PartialEq, Eq, Hash)]
struct Opaque;

hfix::sorts!(Oddity { Opaque, Float: f64 });

#[allow(dead_code)]
#[derive(HFunctor, HFoldable)]
enum OddF<R: Family<Oddity>, A: Sort<Oddity>> {
    Lit(A),
    Native(Is<A, f64>, Rc<dyn Fn(f64) -> f64>, Opaque, R::At<Opaque>),
}

#[allow(dead_code)]
#[derive(Recursive)]
#[hfix(payload(dyn Fn, T::Item))]
enum Unwritable<'a, T: Iterator, const N: usize> {
    Boxed(Box<dyn Fn() + 'a>, &'a mut T, T::Item),
    Keyed(BTreeMap<Opaque, Self>),
    Borrowed(&'a Self, [Rc<Self>; N], Noted<Opaque, Box<Self>>),
}

#[derive(Container, Debug, PartialEq)]
#[hfix(item = T)]
enum Noted<N, T> {
    Bare(T),
    With { note: N, items: Vec<T> },
    Gone,
}

#[allow(dead_code)]
#[derive(Recursive)]
enum TwoLifetimes<'a, 'b> {
    Names(&'a str, &'b str, Option<Box<Self>>),
}

#[allow(dead_code)]
#[derive(Recursive)]
enum Never {}

#[derive(Recursive, Debug, PartialEq)]
enum Text<'a, T> {
    Word(&'a str),
    Either(Cow<'a, str>, T),
    Empty(),
    Nothing {},
    Noted(Noted<u8, Box<Self>>),
    Raw { r#type: Vec<(T, Option<Self>)> },
}

#[test]
fn payloads_may_be_generic_or_borrowed_from_the_input() {
    let items = vec![Box::new(Text::Empty()), Box::new(Text::Noted(Noted::Gone))];
    let parts = [
        Text::Word("hi"),
        Text::Either("ho".into(), 'x'),
        Text::Noted(Noted::With { note: 1, items }),
        Text::Noted(Noted::Bare(Box::new(Text::Nothing {}))),
    ];
    let tree = Text::Raw { r#type: parts.into_iter().map(|part| ('y', Some(part))).collect() };
    let (text, bytes) = (json(&flat::of(&tree)), binary(&flat::of(&tree)));
    assert!(text.contains(r#"{"Raw":{"type":[["y",0],"#), "{text}");
    assert_eq!(read!(flat, json: &text).ok().as_ref(), Some(&tree));
    assert_eq!(read!(flat, binary: &bytes).ok(), Some(tree));
}

#[test]
fn tuple_structs_are_read_as_serde_writes_them() {
    #[derive(Recursive, Serialize, Debug, PartialEq)]
    struct Newtype(Vec<Newtype>);
    #[derive(Recursive, Serialize, Debug, PartialEq)]
    struct Pair(u8, Option<Box<Pair>>);

    let (newtype, pair) = (Newtype(vec![Newtype(vec![])]), Pair(1, Some(Box::new(Pair(2, None)))));
    assert_eq!(read!(nested, json: &json(&newtype)).ok().as_ref(), Some(&newtype));
    assert_eq!(read!(nested, binary: &binary(&pair)).ok().as_ref(), Some(&pair));
    assert!(json(&flat::of(&newtype)).contains(r#"[{"Newtype":[]},{"Newtype":[0]}]"#));
    assert!(json(&flat::of(&pair)).contains(r#"[{"Pair":[2,null]},{"Pair":[1,0]}]"#));
}
