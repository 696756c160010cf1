//! A translation with a total rule beside one that can fail.

use hfix::prelude::*;
use hfix::sum::*;

use crate::example::base::*;
use crate::example::extension::*;
use crate::support::numbered;

/// Spells out `*=`, and refuses to multiply more than so many times.
struct Lower(u8);

impl Translation for Lower {
    type Replaces = (Scaled, Try<Mul>);
}

impl<L: Has<Bound> + Has<Var> + Has<Add>> Translate<Scaled, L> for Lower {
    fn translate(&mut self, Scaled(name, x): Scaled<HFix<L, Expr>>) -> HFix<L, Binding> {
        bound(&name, add(var(&name), x))
    }
}

impl<L: Has<Add>> TryTranslate<Mul, L> for Lower {
    type Error = Error;

    fn try_translate(&mut self, Mul(x, y): Mul<HFix<L, Expr>>) -> Result<HFix<L, Expr>, Error> {
        self.0 = self.0.checked_sub(1).ok_or(Error::Overflow)?;
        Ok(add(x, y))
    }
}

fn sweet() -> HFix<Sweet, Expr> {
    let_(scaled("n", mul(lit(1), lit(2))), mul(var("n"), lit(3)))
}

const LOWERED: &str = "let n = (n + (1 + 2)) in (n + 3)";

#[test]
fn it_gives_the_term_or_the_first_error() {
    let mut lower = Lower(3);
    assert_eq!(hcata(&sweet().try_translate::<Calc, _>(&mut lower).unwrap(), Print), LOWERED);
    assert_eq!(lower.0, 1);
    assert_eq!(sweet().try_translate::<Calc, _>(lower), Err(Error::Overflow));
}

#[test]
fn annotations_go_along() {
    let lowered = numbered(&sweet()).try_translate::<Calc, _>(Lower(2)).unwrap();
    assert_eq!((*lowered.annotation(), &*hcata(&lowered, Print)), (8, LOWERED));
    assert_eq!(numbered(&sweet()).try_translate::<Calc, _>(Lower(0)).err(), Some(Error::Overflow));
}

#[test]
fn a_fallible_step_may_follow_in_the_same_pass() {
    struct Count;
    impl<'t> Step<Calc, Fold<'t, Fallible<Error>>> for Count {
        type Carrier = K<usize>;
        fn at_node<A: Sort<Calc>>(
            &mut self,
            node: hfix::View<'t, Calc, K<usize>, A>,
        ) -> Result<usize, Error> {
            Ok(1 + Calc::hfold_map::<K<usize>, A, _>(node, &mut hfix::monoid::Sum).0)
        }
    }
    let run = |most| hcata_owned(sweet(), Lower(most).to::<Calc>().then_fold(Count));
    assert_eq!([run(2), run(1)], [Ok(10), Err(Error::Overflow)]);
}
