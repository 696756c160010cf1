include!("common/fragments.rs");

#[derive(Fragment)]
struct NoSort(i64);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Boxed<E = Expr>(Box<E>, std::collections::BTreeSet<E>);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Borrowed<'a, E: Clone = Expr>(&'a str, E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Wide<A = Expr, B = Expr, C = Expr, D = Expr, E = Expr, F = Expr, G = Expr>(A, B, C, D, E, F, G);

hfix::language!(Twice { Expr: Lit | Neg | Lit });
hfix::language!(Bare { Expr });

fn main() {}
