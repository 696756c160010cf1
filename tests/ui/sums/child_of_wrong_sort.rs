include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg | Let, Binding: Bound });

fn main() {
    let one = lit::<Calc>(1);
    assert!(let_(one, lit(2)).depth() > 1);
}
