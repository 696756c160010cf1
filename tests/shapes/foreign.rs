//! Aliases and foreign containers that are declared once.

use std::collections::LinkedList;
use std::mem::ManuallyDrop;
use std::rc::Rc;

use hfix::container::Separators;
use hfix::prelude::*;

mod library {
    /// Items, and the offset of the comma after each but perhaps the last.
    #[derive(Clone, Debug, PartialEq)]
    pub struct Commas<T>(pub Vec<T>, pub Vec<u32>);

    #[derive(Clone, Debug, PartialEq)]
    pub struct Table<K, V>(pub std::collections::BTreeMap<K, V>);

    #[derive(Debug, PartialEq)]
    pub struct Seq<T>(pub Vec<T>);

    impl<T> std::ops::Deref for Seq<T> {
        type Target = Vec<T>;

        fn deref(&self) -> &Vec<T> {
            &self.0
        }
    }

    impl<T> std::ops::DerefMut for Seq<T> {
        fn deref_mut(&mut self) -> &mut Vec<T> {
            &mut self.0
        }
    }

    macro_rules! iterates {
        ($([$($generics:tt)*] $ty:ty: $inner:ty, |$this:ident| $get:expr;)*) => {$(
            impl<$($generics)*> IntoIterator for $ty {
                type Item = <$inner as IntoIterator>::Item;
                type IntoIter = <$inner as IntoIterator>::IntoIter;

                fn into_iter(self) -> Self::IntoIter {
                    let $this = self;
                    $get.into_iter()
                }
            }
        )*};
    }

    iterates! {
        [T] Commas<T>: Vec<T>, |list| list.0;
        ['a, T] &'a Commas<T>: &'a Vec<T>, |list| &list.0;
        ['a, T] &'a mut Commas<T>: &'a mut Vec<T>, |list| &mut list.0;
        [T] Seq<T>: Vec<T>, |list| list.0;
        ['a, T] &'a Seq<T>: &'a Vec<T>, |list| &list.0;
        ['a, T] &'a mut Seq<T>: &'a mut Vec<T>, |list| &mut list.0;
        [K, V] Table<K, V>: std::collections::BTreeMap<K, V>, |map| map.0;
        ['a, K, V] &'a Table<K, V>: &'a std::collections::BTreeMap<K, V>, |map| &map.0;
        ['a, K, V] &'a mut Table<K, V>: &'a mut std::collections::BTreeMap<K, V>, |map| &mut map.0;
    }
}
use library::{Commas, Table};

#[test]
fn a_group_declares_them_for_any_nesting() {
    hfix::group!(
        #[hfix(alias(Many<T> = Option<LinkedList<T>>, Node = Expr), list(LinkedList), map(Table), pointer(ManuallyDrop))]
        Ast { Expr }
    );
    type Many<T> = Option<LinkedList<T>>;
    use Expr as Node;

    #[derive(Recursive, Debug, PartialEq)]
    #[hfix(group = Ast)]
    enum Expr {
        Num(u8),
        All(Many<(char, Node)>, Vec<Table<u8, Many<Expr>>>, Box<ManuallyDrop<Expr>>),
    }

    let all = |n| {
        let table = Table([(0, Some([Expr::Num(n + 1)].into()))].into());
        Expr::All(
            Some([('a', Expr::Num(n))].into()),
            vec![table],
            Box::new(ManuallyDrop::new(Expr::Num(n + 2))),
        )
    };
    let mut expr = all(0);
    assert_eq!(expr.node_count(), 4);
    expr.rewrite(|e: &mut Expr| {
        if let Expr::Num(n) = e {
            *n += 5
        }
    });
    assert_eq!(expr, all(5));
}

#[test]
fn an_option_on_a_field_looks_inside_standard_containers() {
    #[derive(Recursive, Clone, Debug, PartialEq)]
    struct Call(#[hfix(list(Call))] Option<Rc<LinkedList<Call>>>);

    let call = Call(Some(Rc::new([Call(None), Call(None)].into())));
    assert_eq!((call.node_count(), call.clone().into_fold(Call::from_node)), (3, call));
}

enum Offsets {}

impl<T> Separators<Commas<T>> for Offsets {
    type Item = T;
    type Separator = u32;

    fn pairs<'l>(list: &'l Commas<T>) -> impl ExactSizeIterator<Item = (&'l T, Option<&'l u32>)>
    where
        T: 'l,
    {
        list.0.iter().enumerate().map(|(index, item)| (item, list.1.get(index)))
    }

    fn into_pairs(Commas(items, commas): Commas<T>) -> Vec<(T, Option<u32>)> {
        let mut commas = commas.into_iter();
        items.into_iter().map(|item| (item, commas.next())).collect()
    }

    fn from_pairs(pairs: Vec<(T, Option<u32>)>) -> Commas<T> {
        let (items, commas): (_, Vec<_>) = pairs.into_iter().unzip();
        Commas(items, commas.into_iter().flatten().collect())
    }
}

#[test]
fn separators_survive_every_rebuild() {
    #[derive(Recursive, Clone, Debug, PartialEq)]
    #[hfix(separated(Commas = Offsets), derive(PartialEq))]
    enum Expr {
        Num(u8),
        Tuple(Option<Commas<Box<Expr>>>),
    }

    let tuple = |n| {
        Expr::Tuple(Some(Commas(vec![Box::new(Expr::Num(n)), Box::new(Expr::Num(n))], vec![7])))
    };
    let mut expr = tuple(1);
    assert_eq!(expr.clone().into_fold(Expr::from_node), expr);
    assert_eq!(expr.annotate(|_| ()).strip(), expr);
    let ExprF::Tuple(Some(pairs)) = expr.as_view() else { unreachable!() };
    assert_eq!(pairs[..], [(&Expr::Num(1), Some(&7)), (&Expr::Num(1), None)]);
    drop(pairs);
    expr.rewrite(|e: &mut Expr| {
        if let Expr::Num(n) = e {
            *n += 1
        }
    });
    assert_eq!(expr, tuple(2));
    hfix::dismantle(expr);
}

#[test]
fn a_vector_may_have_its_methods_through_deref() {
    use library::Seq;

    #[derive(Recursive, Debug, PartialEq)]
    #[hfix(vector(Seq))]
    enum Stmt {
        Nop,
        Block(Seq<Stmt>),
    }
    let mut stmt = Stmt::Block(Seq(vec![Stmt::Nop, Stmt::Block(Seq(vec![Stmt::Nop]))]));
    stmt.rewrite(|body: &mut Vec<Stmt>| body.retain(|stmt| *stmt != Stmt::Nop));
    assert_eq!(stmt, Stmt::Block(Seq(vec![Stmt::Block(Seq(vec![]))])));
}
