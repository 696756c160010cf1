include!("../common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });
hfix::language!(Plain { Expr: Lit });

fn main() {
    assert_eq!(lit::<Plain>(1).widen::<Calc>(), lit(1));
}
