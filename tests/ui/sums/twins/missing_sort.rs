include!("../common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg | Let, Binding: Bound });

fn main() {}
