include!("common/fragments.rs");

hfix::language!(Plain { Expr: Lit });
hfix::language!(Calc: Plain { Expr: Neg });

struct Refuse;

impl Translation for Refuse {
    type Replaces = Try<Neg>;
}

impl<L: Has<Lit>> TryTranslate<Neg, L> for Refuse {
    type Error = u8;

    fn try_translate(&mut self, _: Neg<HFix<L, Expr>>) -> Result<HFix<L, Expr>, u8> {
        Err(1)
    }
}

fn main() {
    let _ = lit::<Calc>(1).translate::<Plain>(Refuse);
}
