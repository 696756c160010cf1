include!("common/fragments.rs");

hfix::language!(Plain { Expr: Lit });
hfix::language!(Less: Plain { Expr: -Let | Neg });
hfix::language!(Again: Plain { Expr: Lit | Neg });
hfix::language!(Baseless { Expr: Lit | -Neg });
hfix::language!(Same: Plain {});

fn main() {}
