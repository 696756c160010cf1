use hfix::prelude::*;

#[derive(Recursive)]
enum Expr<T> { Neg(Box<Expr<T>>), Var(std::cell::Cell<T>) }

fn main() {
    Expr::Neg(Box::new(Expr::<u8>::Var(Default::default()))).for_each_param(|_: &u8| {});
}
