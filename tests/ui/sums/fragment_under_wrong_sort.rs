include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Bound });

fn main() {}
