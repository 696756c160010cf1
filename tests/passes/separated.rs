//! A rule on `&mut Vec<X>`, and a list with separators.

use hfix::container::Separators;
use hfix::prelude::*;
use syn::punctuated::{Pair, Punctuated};

enum Pairs {}

impl<T> Separators<Punctuated<T, char>> for Pairs {
    type Item = T;
    type Separator = char;

    fn pairs<'l>(
        list: &'l Punctuated<T, char>,
    ) -> impl ExactSizeIterator<Item = (&'l T, Option<&'l char>)>
    where
        T: 'l,
    {
        list.pairs().map(Pair::into_tuple)
    }

    fn into_pairs(list: Punctuated<T, char>) -> Vec<(T, Option<char>)> {
        list.into_pairs().map(Pair::into_tuple).collect()
    }

    fn from_pairs(pairs: Vec<(T, Option<char>)>) -> Punctuated<T, char> {
        pairs.into_iter().map(|(item, separator)| Pair::new(item, separator)).collect()
    }
}

#[derive(Recursive)]
#[hfix(separated(Punctuated = Pairs))]
enum Expr {
    Name(char),
    Tuple(Punctuated<Expr, char>),
}

/// What `rule` makes of a list in which each item and each separator is one character.
fn rewritten(text: &str, rule: fn(&mut Vec<Expr>)) -> String {
    let chars = Vec::from_iter(text.chars());
    let pairs = chars.chunks(2).map(|pair| (Expr::Name(pair[0]), pair.get(1).copied()));
    let mut tuple = Expr::Tuple(Pairs::from_pairs(pairs.collect()));
    tuple.rewrite(rule);
    tuple.fold::<String>(|node| match node {
        ExprF::Name(name) => name.to_string(),
        ExprF::Tuple(pairs) => {
            pairs.into_iter().map(|(item, after)| item + &String::from_iter(after)).collect()
        }
    })
}

#[test]
fn an_unchanged_list_keeps_each_separator() {
    for text in ["", "a", "a,", "a,b;c", "a,b;"] {
        assert_eq!(rewritten(text, |_| {}), text);
    }
}

#[test]
fn it_may_shrink_and_ends_as_it_did() {
    let shorter =
        ["a,", "a,b", "a,b,", "a,b;c"].map(|text| rewritten(text, |items| _ = items.remove(0)));
    assert_eq!(shorter, ["", "b", "b,", "b,c"]);
}

#[test]
fn it_may_grow_by_a_copy_of_its_last_separator() {
    let longer = ["", "a;", "a,b"].map(|text| rewritten(text, |items| items.push(Expr::Name('z'))));
    assert_eq!(longer, ["z", "a;z;", "a,b,z"]);
}

#[test]
#[should_panic(expected = "implement `Separators::separator`")]
fn no_separator_is_made_up() {
    rewritten("a", |items| items.push(Expr::Name('z')));
}
