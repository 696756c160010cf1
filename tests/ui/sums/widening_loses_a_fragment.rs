include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });
hfix::language!(Plain { Expr: Lit });

fn main() {
    assert_eq!(lit::<Calc>(1).widen::<Plain>(), lit(1));
}
