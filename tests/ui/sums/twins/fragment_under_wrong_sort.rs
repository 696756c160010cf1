include!("../common/fragments.rs");

hfix::language!(Calc { Expr: Lit, Binding: Bound });

fn main() {}
