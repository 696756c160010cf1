//! One tree with a type parameter.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::rc::Rc;

use hfix::prelude::*;

#[hfix::ast(pub Ast)]
mod syntax {
    use super::*;

    #[derive(Clone, Debug, PartialEq)]
    pub struct Typed<T, X> {
        pub ty: T,
        pub node: X,
    }
    #[derive(Clone, Debug, PartialEq)]
    pub struct Param<T>(pub String, pub Option<T>);
    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr<T: Clone> {
        Var(String, T),
        Lambda(Vec<Param<T>>, Rc<Typed<T, Expr<T>>>),
        Record(BTreeMap<u8, (T, Expr<T>)>, PhantomData<T>),
        Match(Pat, Vec<Stmt<T>>),
    }
    #[derive(Clone, Debug, PartialEq)]
    pub struct Stmt<T: Clone>(pub Expr<T>);
    #[derive(Clone, Debug, PartialEq)]
    pub enum Pat {
        Any,
        Not(Box<Pat>),
    }
}
use syntax::*;

/// Its values are numbered in the order in which they are met.
fn sample<T: Clone>(value: fn(u8) -> T) -> Expr<T> {
    let var = |n| Expr::Var("x".into(), value(n));
    let record =
        Expr::Record([(0, (value(3), var(5))), (1, (value(4), var(6)))].into(), PhantomData);
    let params = vec![Param("p".into(), Some(value(1))), Param("q".into(), None)];
    let lambda = Expr::Lambda(params, Rc::new(Typed { ty: value(2), node: record }));
    Expr::Match(Pat::Any, vec![Stmt(lambda), Stmt(var(7))])
}

#[test]
fn each_value_is_met_once_and_a_field_of_the_same_type_is_not() {
    let (mut expr, mut read, mut mapped) =
        (sample(|n| n.to_string()), String::new(), String::new());
    expr.for_each_param(|text| read += text);
    expr.for_each_param_mut(|text| text.push('0'));
    let numbers = expr.map_param(|text| {
        mapped += &text[..1];
        text.parse::<u8>().unwrap()
    });
    assert_eq!((&*read, &*mapped, numbers), ("1234567", "1234567", sample(|n| 10 * n)));
}

#[test]
fn the_first_error_ends_a_map() {
    assert_eq!(sample(|n| n).try_map_param(|n| if n < 4 { Ok(()) } else { Err(n) }), Err(4));
}

#[test]
fn a_list_of_trees_has_them_too() {
    let mut program = vec![Stmt(sample(|n| n))];
    program.for_each_param_mut(|n| *n += 1);
    assert_eq!(program, [Stmt(sample(|n| n + 1))]);
}

#[test]
fn one_of_several_goes_by_its_type_or_its_number() {
    #[derive(Recursive, Debug, PartialEq)]
    struct Rose<'a, N, A>(&'a str, N, Vec<(A, Self)>);

    let rose = |name, note| Rose("r", name, vec![(note, Rose("c", name, vec![]))]);
    let noted = rose(1_u8, 'a').map_param(|note: char| note as u8);
    assert_eq!(noted.map_param::<1, _, _>(|_| 'b').map_param(|name: u8| name + 1), rose(2, 'b'));
}

#[test]
fn a_pass_may_start_at_a_member_without_the_parameter() {
    let mut pat = Pat::Not(Pat::Any.into());
    pat.rewrite(|pat: &Pat| matches!(pat, Pat::Any).then(|| Pat::Not(Pat::Any.into())));
    assert_eq!((pat.depth(), pat.descendants::<Pat>().count()), (3, 3));

    struct Count;
    impl<'t> AstPartial<u8, Combine<'t, Vec<()>>> for Count {
        fn pat(&mut self, _: PatF<Vec<()>>) -> Vec<()> {
            vec![()]
        }
    }
    assert_eq!(hcata::<Ast<u8>, _, _, _, _>(&pat, Count).len(), 1);
}
