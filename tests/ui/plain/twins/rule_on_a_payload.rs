use hfix::prelude::*;

#[derive(Recursive)]
enum Type {
    Int,
    List(Box<Type>),
}

hfix::group!(Ast { Expr, #[hfix(guest)] Type });

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Expr(Type, Vec<Expr>);

fn main() {
    Expr(Type::Int, vec![]).rewrite(|ty: &mut Type| *ty = Type::Int);
}
