include!("../common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });

struct Simplify;

impl Translation for Simplify {
    type Replaces = (Lit, Neg);
}

impl<L: Has<Lit>> Translate<Lit, L> for Simplify {
    fn translate(&mut self, Lit(n): Lit) -> HFix<L, Expr> {
        lit(n.abs())
    }
}

impl<L: Has<Lit>> Translate<Neg, L> for Simplify {
    fn translate(&mut self, Neg(x): Neg<HFix<L, Expr>>) -> HFix<L, Expr> {
        x
    }
}

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Tag<const N: u8>(());

/// Lists more fragments than fit in one link of the check.
struct Many;

impl Translation for Many {
    type Replaces = (
        Lit,
        (Tag<1>, Tag<2>, Tag<3>, Tag<4>, Tag<5>, Tag<6>, Tag<7>),
        (Tag<8>, Tag<9>, Tag<10>, Tag<11>, Tag<12>, Tag<13>, Tag<14>, Tag<15>),
        (Tag<16>, Tag<17>, Tag<18>, Tag<19>, Tag<20>, Tag<21>, Tag<22>, Tag<23>),
        (Tag<24>, Tag<25>, Tag<26>, Tag<27>, Tag<28>, Tag<29>, Tag<30>, Tag<31>),
        (Tag<32>, Tag<33>, Try<Tag<34>>),
    );
}

impl<L: Has<Lit>> Translate<Lit, L> for Many {
    fn translate(&mut self, _: Lit) -> HFix<L, Expr> {
        lit(0)
    }
}

fn main() {
    assert_eq!(neg::<Calc>(lit(-1)).translate::<Calc>(Simplify), lit(1));
}
