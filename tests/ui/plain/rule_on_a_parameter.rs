use hfix::prelude::*;

#[derive(Recursive)]
enum Type { Int, List(Box<Type>) }

hfix::group!(Ast<T> { Expr<T>, #[hfix(guest)] Type });

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Expr<T> { Var(T), Cast(Box<Expr<T>>, Type) }

fn main() {
    let mut expr = Expr::Cast(Box::new(Expr::Var(Type::Int)), Type::List(Box::new(Type::Int)));
    expr.rewrite(|ty: &mut Type| *ty = Type::Int);
}
