//! Payloads that mention the sort, and a `Let` that ties a name to its value.

use std::hash::{BuildHasher, RandomState};
use std::marker::PhantomData;

use hfix::prelude::*;
use hfix::store::Store;
use hfix::{Subtrees, match_any, of_sort};
use serde::{Deserialize, Serialize};

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
struct Name<A>(usize, #[serde(skip)] PhantomData<A>);

struct Names;

impl Family<Ty> for Names {
    type At<A: Sort<Ty>> = Name<A>;
}

#[expect(clippy::type_complexity, reason = "an alias would hide the children")]
#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lit(A),
    Var(Name<A>),
    Either { names: Vec<Name<A>>, otherwise: Option<A> },
    Let(Exists<Ty, (Names, R)>, R::At<A>),
    OneOf(Is<A, bool>, Exists<Ty, ((R, I), (Vec<I>, R))>),
    If(R::At<bool>, R::At<A>, R::At<A>),
}
use ExprSig as E;

const N: Name<i64> = Name(0, PhantomData);
const B: Name<bool> = Name(0, PhantomData);

fn program(name: Name<i64>) -> Expr<i64> {
    let test = E::one_of(E::var(N), 1, vec![2, 7], E::lit(3));
    let choice = E::if_(E::var(B), E::either(vec![N], None), E::lit(0));
    E::let_(name, E::lit(7), E::let_(B, test, choice))
}

/// A stack for each sort, so a value has no tag.
#[derive(Default)]
struct Eval {
    ints: Vec<i64>,
    bools: Vec<bool>,
}

impl Eval {
    fn stack<A: Sort<Ty>>(&mut self) -> &mut Vec<A> {
        match A::witness() {
            AnyTy::Int(is) => hfix::cast::<Ty, Vec<I>, _, _>(is).in_mut().to_left(&mut self.ints),
            AnyTy::Bool(is) => hfix::cast::<Ty, Vec<I>, _, _>(is).in_mut().to_left(&mut self.bools),
        }
    }
}

impl<'t> Step<ExprSig, Lazy<'t, ()>> for Eval {
    type Carrier = I;

    fn at_node<A: Sort<Ty>>(
        &mut self,
        (node, ()): (ExprView<'t, Subtrees<'t, ExprSig>, A>, ()),
    ) -> A {
        match node {
            ExprView::Lit(a) => of_sort(a).cloned(),
            ExprView::Var(name) => of_sort(&self.stack::<A>()[name.0]).cloned(),
            ExprView::Either { names, .. } => of_sort(&self.stack::<A>()[names[0].0]).cloned(),
            ExprView::Let(binding, body) => {
                match_any!(binding, AnyTy((_, value)) => {
                    let value = hlazy(value, (), self);
                    self.stack().push(value);
                });
                hlazy(body, (), self)
            }
            ExprView::OneOf(is, operands) => {
                is.to_left(match_any!(operands, AnyTy(((x, first), (more, last))) => {
                    let x = hlazy(x, (), self);
                    x == *first || more.contains(&x) || x == hlazy(last, (), self)
                }))
            }
            ExprView::If(test, yes, no) => {
                hlazy(if hlazy(test, (), self) { yes } else { no }, (), self)
            }
        }
    }
}

struct Print;

impl ExprAlgebra<'_> for Print {
    type Carrier = K<String>;

    fn lit<A: Sort<Ty>>(&mut self, a: &A) -> String {
        of_sort(a).to_string()
    }

    fn var<A: Sort<Ty>>(&mut self, name: &Name<A>) -> String {
        format!("{}{}", hfix::Tag::<Ty>::of::<A>(), name.0)
    }

    fn either<A: Sort<Ty>>(&mut self, names: &Vec<Name<A>>, _: &Option<A>) -> String {
        self.var(&names[0])
    }

    fn let_<A: Sort<Ty>, B: Sort<Ty>>(
        &mut self,
        name: &Name<B>,
        value: String,
        body: String,
    ) -> String {
        format!("let {} = {value} in {body}", self.var(name))
    }

    fn one_of<B: Sort<Ty>>(&mut self, x: String, first: &B, more: &Vec<B>, last: String) -> String {
        format!("{x} is {:?}, {} more or {last}", of_sort(first), more.len())
    }

    fn if_<A: Sort<Ty>>(&mut self, test: String, yes: String, no: String) -> String {
        format!("{test} ? {yes} : {no}")
    }
}

const PRINTED: &str = "let Int0 = 7 in let Bool0 = Int0 is 1, 2 more or 3 in Bool0 ? Int0 : 0";

#[test]
fn folds_see_names_at_their_sorts() {
    let term = program(N);
    assert_eq!(hlazy(&term, (), &mut Eval::default()), 7);
    assert_eq!(hcata(&term, Print), PRINTED);
    assert_eq!(hannotate(&term, Print).strip(), term);
    assert_eq!(hcata_owned(term.clone(), E), term);
}

#[test]
fn a_name_counts_in_the_standard_traits() {
    let (term, other, hasher) = (program(N), program(Name(1, PhantomData)), RandomState::new());
    assert!(term == term.clone() && term != other && term < other);
    assert_eq!(hasher.hash_one(&term), hasher.hash_one(program(N)));
    assert_ne!(hasher.hash_one(&term), hasher.hash_one(&other));

    let (int, bool) = (E::let_(N, E::var(N), E::lit(1)), E::let_(B, E::var(B), E::lit(1)));
    assert!(int != bool && int < bool && E::var(N) != E::var(Name(1, PhantomData)));
    assert_eq!(format!("{int:?}"), format!("Let(({N:?}, Var({N:?})), Lit(1))"));
}

#[test]
fn a_store_interns_by_name() {
    let mut store = Store::<ExprSig>::interning();
    let ids = [N, N, Name(1, PhantomData)].map(|name| store.insert(&program(name)).unwrap());
    assert!(ids[0] == ids[1] && ids[0] != ids[2]);
    assert_eq!(store.get(ids[0]).unwrap().to_tree(), program(N));
}

#[cfg(feature = "serde")]
#[test]
fn both_stored_forms_keep_names() {
    use hfix::serial::flat;
    let small = serde_json::to_string(&E::let_(B, E::lit(true), E::var(N))).unwrap();
    assert!(small.contains(r#"{"Let":[{"Bool":[[0],{"Lit":true}]},{"Var":[0]}]}"#), "{small}");

    let term = program(N);
    let json = serde_json::to_string(&term).unwrap();
    assert_eq!(serde_json::from_str::<Expr<i64>>(&json).unwrap(), term);
    let bytes = postcard::to_allocvec(&flat::of(&term)).unwrap();
    assert_eq!(flat::read(&mut postcard::Deserializer::from_bytes(&bytes)), Ok(term));
}

#[test]
fn a_sorted_payload_may_use_the_other_parameters() {
    #[derive(HFunctor, HFoldable)]
    enum TaggedF<'a, T, R: Family<Ty>, A: Sort<Ty>> {
        Leaf((&'a T, A)),
        With(Exists<Ty, (K<T>, R)>),
    }
    let term: Tagged<char, i64> = TaggedSig::with('w', TaggedSig::leaf((&'l', true)));
    assert_eq!(format!("{:?}", term.clone()), "With(('w', Leaf(('l', true))))");
    assert_eq!(term, term);
}

#[test]
fn an_operand_may_borrow_and_need_have_no_traits() {
    struct Opaque(u8);
    type Opaques = K<Opaque>;

    #[derive(HFunctor, HFoldable)]
    enum NotedF<'a, T: ?Sized, R: Family<Ty>, A: Sort<Ty>>
    where
        T: AsRef<str>,
    {
        Leaf(A),
        With(Exists<Ty, ((K<&'a T>, R), Opaques)>),
    }
    let text = String::from("note");
    let mut term: Noted<str, i64> = NotedSig::with(&*text, NotedSig::leaf(true), Opaque(7));
    term.rewrite(|inner: &mut Noted<str, bool>| *inner = NotedSig::leaf(false));
    let NotedF::With(AnyTy::Bool(((note, inner), Opaque(number)))) = term.node() else {
        panic!("the root is as it was built");
    };
    assert!(matches!(inner.node(), NotedF::Leaf(false)));
    assert_eq!((*note, *number), ("note", 7));
}

#[test]
fn a_trace_has_each_subterm_parents_first() {
    let term = E::if_(E::var(B), E::lit(1), E::lit(2));
    let trace = hfix::htrace(&term, Print);
    assert_eq!(trace.value(), &AnyTy::Int("Bool0 ? 1 : 2".to_owned()));
    let drawn = trace.picture_with(|row| match_any!(&row.value, AnyTy(text) => text.clone()));
    assert_eq!(drawn.to_string(), "Bool0 ? 1 : 2\n├─ Bool0\n├─ 1\n└─ 2\n");
    assert!(trace.rows().iter().map(|row| row.tree).eq(term.preorder()));
}

#[test]
fn a_step_of_another_scheme_reuses_an_algebra() {
    struct Longest(String);
    impl<'t> Step<ExprSig, Para<'t>> for Longest {
        type Carrier = K<String>;
        fn at_node<A: Sort<Ty>>(
            &mut self,
            (term, node): (&'t Expr<A>, ExprView<'t, K<String>, A>),
        ) -> String {
            let text = ExprSig::hstep(node, Print);
            if term.depth() == 2 {
                self.0.clone_from(&text);
            }
            text
        }
    }
    let mut found = Longest(String::new());
    assert_eq!(hpara(&program(N), &mut found), PRINTED);
    assert_eq!(found.0, "Bool0 ? Int0 : 0");
}
