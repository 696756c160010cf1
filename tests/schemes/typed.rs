//! The schemes on `HFix` terms of two sorts, through steps.

use hfix::monoid::Sum;
use hfix::prelude::*;
use hfix::{Event, Fixed, Flow, Histories, Holed, Holes, Next, With};
use proptest::prelude::*;

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Int(Is<A, i64>, i64),
    Div(Is<A, i64>, R::At<i64>, R::At<i64>),
    IsZero(Is<A, bool>, R::At<i64>),
    If(R::At<bool>, R::At<A>, R::At<A>),
}

use ExprSig as E;

fn ints() -> impl Strategy<Value = Expr<i64>> {
    (-2..6_i64).prop_map(E::int).prop_recursive(5, 48, 3, |int| {
        let zero = || int.clone().prop_map(E::is_zero);
        let condition =
            prop_oneof![zero(), (zero(), zero(), zero()).prop_map(|(c, t, e)| E::if_(c, t, e))];
        prop_oneof![
            (int.clone(), int.clone()).prop_map(|(x, y)| E::div(x, y)),
            (condition, int.clone(), int.clone()).prop_map(|(c, t, e)| E::if_(c, t, e)),
        ]
    })
}

#[derive(Debug, PartialEq)]
struct DivisionByZero;

/// With `strict`, both arms of an `if` are evaluated.
fn naive<A: Sort<Ty>>(term: &Expr<A>, strict: bool) -> Result<A, DivisionByZero> {
    Ok(match term.node() {
        ExprF::Int(is, n) => is.to_left(*n),
        ExprF::Div(is, x, y) => {
            is.to_left(naive(x, strict)?.checked_div(naive(y, strict)?).ok_or(DivisionByZero)?)
        }
        ExprF::IsZero(is, x) => is.to_left(naive(x, strict)? == 0),
        ExprF::If(c, t, e) => {
            let (taken, other) = if naive(c, strict)? { (t, e) } else { (e, t) };
            if strict {
                naive(other, strict)?;
            }
            naive(taken, strict)?
        }
    })
}

/// The integer subterms in pre-order, each with its distance from the root.
fn naive_ints<A: Sort<Ty>>(term: &Expr<A>, level: usize) -> Vec<(Expr<i64>, usize)> {
    let below = match term.node() {
        ExprF::Int(..) => vec![],
        ExprF::Div(_, x, y) => [naive_ints(x, level + 1), naive_ints(y, level + 1)].concat(),
        ExprF::IsZero(_, x) => naive_ints(x, level + 1),
        ExprF::If(c, t, e) => {
            [naive_ints(c, level + 1), naive_ints(t, level + 1), naive_ints(e, level + 1)].concat()
        }
    };
    term.downcast_ref().map(|int| (int.clone(), level)).into_iter().chain(below).collect()
}

/// Replaces each literal.
fn naive_map<A: Sort<Ty>>(term: &Expr<A>, f: &impl Fn(i64) -> i64) -> Expr<A> {
    HFix::new(match term.node() {
        ExprF::Int(is, n) => ExprF::Int(*is, f(*n)),
        ExprF::Div(is, x, y) => ExprF::Div(*is, naive_map(x, f), naive_map(y, f)),
        ExprF::IsZero(is, x) => ExprF::IsZero(*is, naive_map(x, f)),
        ExprF::If(c, t, e) => ExprF::If(naive_map(c, f), naive_map(t, f), naive_map(e, f)),
    })
}

struct Strict;

impl ExprAlgebra<'_, Fallible<DivisionByZero>> for Strict {
    type Carrier = I;

    fn int(&mut self, n: &i64) -> Result<i64, DivisionByZero> {
        Ok(*n)
    }

    fn div(&mut self, x: i64, y: i64) -> Result<i64, DivisionByZero> {
        x.checked_div(y).ok_or(DivisionByZero)
    }

    fn is_zero(&mut self, x: i64) -> Result<bool, DivisionByZero> {
        Ok(x == 0)
    }

    fn if_<A: Sort<Ty>>(&mut self, c: bool, t: A, e: A) -> Result<A, DivisionByZero> {
        Ok(if c { t } else { e })
    }
}

impl Step<E, Consume<Fallible<DivisionByZero>>> for Strict {
    type Carrier = I;

    fn at_node<A: Sort<Ty>>(&mut self, node: ExprF<I, A>) -> Result<A, DivisionByZero> {
        match node {
            ExprF::Int(is, n) => Ok(is.to_left(n)),
            ExprF::Div(is, x, y) => self.div(x, y).map(|n| is.to_left(n)),
            ExprF::IsZero(is, x) => Ok(is.to_left(x == 0)),
            ExprF::If(c, t, e) => self.if_(c, t, e),
        }
    }
}

struct ShortCircuit;

impl<'t> Step<E, Lazy<'t, (), Fallible<DivisionByZero>>> for ShortCircuit {
    type Carrier = I;

    fn at_node<A: Sort<Ty>>(
        &mut self,
        (node, ()): (ExprView<'t, hfix::Subtrees<'t, E>, A>, ()),
    ) -> Result<A, DivisionByZero> {
        match node {
            ExprView::Int(is, n) => Ok(is.to_left(*n)),
            ExprView::Div(is, x, y) => {
                Strict.div(hlazy(x, (), self)?, hlazy(y, (), self)?).map(|n| is.to_left(n))
            }
            ExprView::IsZero(is, x) => Ok(is.to_left(hlazy(x, (), self)? == 0)),
            ExprView::If(c, t, e) => hlazy(if hlazy(c, (), self)? { t } else { e }, (), self),
        }
    }
}

/// Counts the dividends that evaluate to zero.
struct Zeros;

impl<'t> Step<E, Zygo<'t, I>> for Zeros {
    type Carrier = K<usize>;

    fn at_node<A: Sort<Ty>>(&mut self, node: ExprView<'t, (I, K<usize>), A>) -> usize {
        match node {
            ExprView::Int(..) => 0,
            ExprView::Div(_, (x, left), (_, right)) => left + right + usize::from(x == 0),
            ExprView::IsZero(_, (_, below)) => below,
            ExprView::If(c, t, e) => c.1 + t.1 + e.1,
        }
    }
}

/// Counts the divisions whose dividend is a division.
struct Chains;

impl<'t> Step<E, Histo<'t>> for Chains {
    type Carrier = K<usize>;

    fn at_node<A: Sort<Ty>>(&mut self, node: ExprView<'t, Histories<'t, E, K<usize>>, A>) -> usize {
        match node {
            ExprView::Int(..) => 0,
            ExprView::Div(_, x, y) => match x.view() {
                ExprView::Div(..) => 1 + x.result() + y.result(),
                _ => x.result() + y.result(),
            },
            ExprView::IsZero(_, x) => *x.result(),
            ExprView::If(c, t, e) => c.result() + t.result() + e.result(),
        }
    }
}

/// Its seeds are terms. It copies them, with each literal one greater.
struct Increment;

fn incremented<A: Sort<Ty>>(term: Expr<A>) -> ExprF<Fixed<E>, A> {
    match term.into_node() {
        ExprF::Int(is, n) => ExprF::Int(is, n + 1),
        other => other,
    }
}

impl Step<E, Unfold> for Increment {
    type Carrier = Fixed<E>;

    fn at_node<A: Sort<Ty>>(&mut self, seed: Expr<A>) -> ExprF<Fixed<E>, A> {
        incremented(seed)
    }
}

/// Hands over the conditions whole, so their literals stay.
impl Step<E, Apo> for Increment {
    type Carrier = Fixed<E>;

    fn at_node<A: Sort<Ty>>(&mut self, seed: Expr<A>) -> ExprF<Next<Fixed<E>, Fixed<E>>, A> {
        match incremented(seed) {
            ExprF::Int(is, n) => ExprF::Int(is, n),
            ExprF::Div(is, x, y) => ExprF::Div(is, Next::Seed(x), Next::Seed(y)),
            ExprF::IsZero(is, x) => ExprF::IsZero(is, Next::Seed(x)),
            ExprF::If(c, t, e) => ExprF::If(Next::Done(c), Next::Seed(t), Next::Seed(e)),
        }
    }
}

/// Writes each literal `n` as `n / 1`.
struct OverOne;

impl Step<E, Futu> for OverOne {
    type Carrier = Fixed<E>;

    fn at_node<A: Sort<Ty>>(&mut self, seed: Expr<A>) -> ExprF<Fixed<Holes<E, Fixed<E>>>, A> {
        let int = |n| Holed::layer(ExprF::Int(Is::NEW, n));
        match seed.into_node() {
            ExprF::Int(is, n) => ExprF::Div(is, int(n), int(1)),
            ExprF::Div(is, x, y) => ExprF::Div(is, Holed::hole(x), Holed::hole(y)),
            ExprF::IsZero(is, x) => ExprF::IsZero(is, Holed::hole(x)),
            ExprF::If(c, t, e) => ExprF::If(Holed::hole(c), Holed::hole(t), Holed::hole(e)),
        }
    }
}

struct NoFives;

impl Step<E, Unfold<Fallible<i64>>> for NoFives {
    type Carrier = Fixed<E>;

    fn at_node<A: Sort<Ty>>(&mut self, seed: Expr<A>) -> Result<ExprF<Fixed<E>, A>, i64> {
        match seed.into_node() {
            ExprF::Int(_, 5) => Err(5),
            other => Ok(other),
        }
    }
}

/// Marks integers with their level, and booleans with nothing.
struct Levels;

impl<'t> TyStep<Inherit<'t, usize>, E> for Levels {
    type Int = usize;
    type Bool = ();

    fn int(&mut self, (_, level, _): (&'t Expr<i64>, usize, usize)) -> (usize, usize) {
        (level, level + 1)
    }

    fn bool(&mut self, (_, level, _): (&'t Expr<bool>, usize, usize)) -> ((), usize) {
        ((), level + 1)
    }
}

fn literal(term: &Expr<i64>) -> Option<i64> {
    if let ExprF::Int(_, n) = term.node() { Some(*n) } else { None }
}

fn subterms(term: &Expr<i64>) -> Vec<Expr<i64>> {
    naive_ints(term, 0).into_iter().map(|(subterm, _)| subterm).collect()
}

fn dividend(term: &Expr<i64>) -> Option<&Expr<i64>> {
    if let ExprF::Div(_, x, _) = term.node() { Some(x) } else { None }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn fallible_folds(term in ints()) {
        prop_assert_eq!(hcata(&term, Strict), naive(&term, true));
        prop_assert_eq!(hcata_owned(term.clone(), Strict), naive(&term, true));
    }

    #[test]
    fn an_arm_that_is_not_taken_cannot_fail(term in ints()) {
        prop_assert_eq!(hlazy(&term, (), &mut ShortCircuit), naive(&term, false));
    }

    #[test]
    fn zygo_with_a_helper_that_may_fail(term in ints()) {
        let zeros = subterms(&term).iter().filter_map(dividend).filter(|x| naive(x, true) == Ok(0)).count();
        prop_assert_eq!(hzygo(&term, Strict, Zeros), naive(&term, true).map(|_| zeros));
    }

    #[test]
    fn histo(term in ints()) {
        prop_assert_eq!(hhisto(&term, Chains), subterms(&term).iter().filter_map(dividend).filter_map(dividend).count());
    }

    #[test]
    fn two_folds_in_one_pass(term in ints()) {
        struct Literals;
        impl<'t> TyPartial<Combine<'t, Sum<usize>>, E> for Literals {
            fn int(&mut self, node: ExprView<'t, K<Sum<usize>>, i64>) -> Sum<usize> {
                if let ExprView::Int(..) = node { Sum(1) } else { self.by_default::<i64>(node) }
            }
        }
        let literals = Sum(subterms(&term).iter().filter_map(literal).count());
        prop_assert_eq!(hcata(&term, (Literals, Strict)), naive(&term, true).map(|value| (literals, value)));
    }

    #[test]
    fn ana_and_hylo(term in ints()) {
        let expected = naive_map(&term, &|n| n + 1);
        prop_assert_eq!(Expr::<i64>::hhylo(term.clone(), Increment, Strict), naive(&expected, true));
        prop_assert_eq!(Expr::<i64>::hana(term.clone(), Increment), expected);

        let has_five = subterms(&term).contains(&E::int(5));
        prop_assert_eq!(Expr::<i64>::hana(term.clone(), NoFives), if has_five { Err(5) } else { Ok(term) });
    }

    #[test]
    fn apo(term in ints()) {
        fn naive(term: &Expr<i64>) -> Expr<i64> {
            match term.node() {
                ExprF::Div(_, x, y) => E::div(naive(x), naive(y)),
                ExprF::If(c, t, e) => E::if_(c.clone(), naive(t), naive(e)),
                _ => naive_map(term, &|n| n + 1),
            }
        }
        prop_assert_eq!(Expr::<i64>::hapo(term.clone(), Increment), naive(&term));
    }

    #[test]
    fn futu(term in ints()) {
        let mut built = Expr::<i64>::hfutu(term.clone(), OverOne);
        let literals: Vec<_> = subterms(&term).iter().filter_map(literal).flat_map(|n| [n, 1]).collect();
        prop_assert_eq!(subterms(&built).iter().filter_map(literal).collect::<Vec<_>>(), literals);

        // Only the new divisions have literals for children.
        built.rewrite_top_down(|e: &Expr<i64>| match e.node() {
            ExprF::Div(_, x, y) if literal(y) == Some(1) => literal(x).map(E::int),
            _ => None,
        });
        prop_assert_eq!(built, term);
    }

    #[test]
    fn annotations_have_a_type_for_each_sort(term in ints()) {
        let levels = hannotate_top_down(&term, 0, Levels);
        let read = levels.descendants::<Annotated<E, _, i64>>().map(|int| *int.annotation());
        prop_assert!(read.eq(naive_ints(&term, 0).into_iter().map(|(_, level)| level)));
        prop_assert_eq!(&levels.strip(), &term);

        struct Wrap;
        impl Nat<Ty, I, Option<I>> for Wrap {
            fn apply<A: Sort<Ty>>(&mut self, value: A) -> Option<A> {
                Some(value)
            }
        }
        let values = hannotate(&term, Strict).map(|values| values.hmap_annotations(&mut Wrap));
        prop_assert_eq!(values.is_ok(), naive(&term, true).is_ok());
        for subterm in values.iter().flat_map(|values| values.descendants::<Annotated<E, Option<I>, bool>>()) {
            prop_assert_eq!(*subterm.annotation(), naive(&subterm.clone().strip(), true).ok());
        }
    }

    #[test]
    fn queries_and_rewrites_pick_a_sort(term in ints()) {
        prop_assert!(term.descendants::<Expr<i64>>().eq(&subterms(&term)));
        let mut entered = Vec::new();
        term.walk::<()>(|event| {
            if let Event::Enter(AnyTy::Int(int)) = event {
                entered.push(int.clone());
            }
            Flow::Continue
        });
        prop_assert_eq!(entered, subterms(&term));

        let mut doubled = term.clone();
        doubled.rewrite(|int: &mut Expr<i64>| {
            if let ExprF::Int(_, n) = int.node_mut() {
                *n *= 2;
            }
        });
        prop_assert_eq!(doubled, naive_map(&term, &|n| 2 * n));
    }
}

/// A name stands for an integer, and a flag for a boolean.
type Params = With<i64, &'static str, With<bool, bool>>;

fn template(name: &'static str) -> Holed<E, Params, i64> {
    Holed::layer(ExprF::If(
        Holed::hole(true),
        Holed::hole(name),
        Holed::layer(ExprF::Int(Is::NEW, 0)),
    ))
}

struct Supply;

impl hfix::TryNat<Ty, Params, Fixed<E>> for Supply {
    type Error = std::num::ParseIntError;

    fn try_apply<A: Sort<Ty>>(
        &mut self,
        param: <Params as Family<Ty>>::At<A>,
    ) -> Result<Expr<A>, Self::Error> {
        let term = match A::pack::<Params>(param) {
            AnyTy::Int(name) => AnyTy::Int(E::int(name.parse()?)),
            AnyTy::Bool(flag) => AnyTy::Bool(E::is_zero(E::int((!flag).into()))),
        };
        Ok(A::unpack::<Fixed<E>>(term).expect("each arm keeps its sort"))
    }
}

#[test]
fn holes_have_a_type_for_each_sort() {
    assert_eq!(format!("{:?}", template("7")), r#"If(?true, ?"7", Int(0))"#);
    assert!(template("7") == template("7").clone() && template("7") < template("8"));
    assert_eq!(
        template("7").try_hfill(&mut Supply),
        Ok(E::if_(E::is_zero(E::int(0)), E::int(7), E::int(0)))
    );
    assert!(template("seven").try_hfill(&mut Supply).is_err());
}
