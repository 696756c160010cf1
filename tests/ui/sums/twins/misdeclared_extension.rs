include!("../common/fragments.rs");

hfix::language!(Plain { Expr: Lit });
hfix::language!(Again: Plain { Expr: Neg });
hfix::language!(Less: Again { Expr: -Neg | Let, Binding: Bound });
hfix::language!(Other: Plain { Expr: -Lit | Neg });

fn main() {}
