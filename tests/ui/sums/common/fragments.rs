#[allow(unused_imports)]
use hfix::prelude::*;
use hfix::sum::*;

enum Expr {}
enum Binding {}

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Lit(i64);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Neg<E = Expr>(E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Let<B = Binding, E = Expr>(B, E);

#[derive(Fragment)]
#[hfix(sort = Binding)]
struct Bound<E = Expr>(E);
