include!("../common/fragments.rs");

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Sorted(i64);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Unboxed<E = Expr>(E, Vec<E>);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Owned<E = Expr>(String, E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Wide<A = Expr, B = Expr, C = Expr, D = Expr, E = Expr, F = Expr>(A, B, C, D, E, F, F);

hfix::language!(Once { Expr: Lit | Sorted | Unboxed | Owned | Wide });

fn main() {}
