include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Let });

fn main() {}
