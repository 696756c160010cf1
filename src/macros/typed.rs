//! The macros for indexed enums and their sorts.

/// Makes an indexed enum the nodes of a typed language. Derive [`HFoldable`](macro@crate::HFoldable)
/// beside it.
///
/// ```
/// use hfix::prelude::*;
///
/// hfix::sorts!(Ty { Int: i64, Bool: bool });
///
/// #[derive(HFunctor, HFoldable)]
/// enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
///     Int(Is<A, i64>, i64),                       // of one sort
///     If(R::At<bool>, R::At<A>, R::At<A>),        // of any sort
///     Same(Is<A, bool>, Exists<Ty, (R, R)>),      // two operands of one sort, whichever it is
/// }
///
/// use ExprSig as E;
/// let term: Expr<i64> = E::if_(E::same(E::int(1), E::int(2)), E::int(3), E::int(4));
/// assert_eq!(term.node_count(), 6);
/// ```
///
/// Children may be in `Vec`, `Option`, arrays and tuples. A payload may mention the sort, as in
/// `Var(Name<A>)`, and `Exists<Ty, (Names, R)>` ties a [`Family`](crate::Family) of payloads to the
/// sort of a child. An `Exists` holds `R`, `Vec<R>`, `Option<R>` and such families, in nested pairs. They become
/// the parameters of a method, unless the constructor has several `Exists`. Then each stays an `AnyTy`.
///
/// Fields may be named. The enum may have more type, lifetime and const parameters, and a `where` clause. They
/// come before the sort in `Expr<'a, T, A>`. If its children are an `OpenFamily`, see [`open`](crate::open).
///
/// For `ExprF` it declares the signature `ExprSig`, which has a smart constructor for each variant,
/// and the type of terms `Expr<A>`. If the enum's name does not end in `F`, terms are `NameTerm<A>`.
///
/// | `#[hfix(..)]` | Effect |
/// |---|---|
/// | `signature = Name`, `term = Name`, `view = Name`, `algebra = Name`, `owned_algebra = Name` | Renames what the two derives declare. |
/// | `crate = path` | Where `hfix` is, if it is renamed or re-exported. |
/// | `ignore(Span, ..)`, or `ignore` on a field | [`comparable`](crate::Queries::comparable) leaves out those payloads. |
/// | `rename = name`, on a variant | Names its smart constructor and methods. The default is its name in snake case, with `_` after a keyword. |
pub use hfix_derive::HFunctor;

/// Gives the terms of an indexed enum every scheme, and each standard trait that their payloads
/// have. Derive [`HFunctor`](macro@crate::HFunctor) beside it.
///
/// For `ExprF` it declares the view `ExprView`, and two traits with a method for each constructor:
/// `ExprAlgebra` for [`hcata`](crate::hcata), and `ExprOwnedAlgebra` for
/// [`hcata_owned`](crate::hcata_owned).
///
/// ```
/// use hfix::prelude::*;
///
/// hfix::sorts!(Ty { Int: i64, Bool: bool });
///
/// #[derive(HFunctor, HFoldable)]
/// enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
///     Int(Is<A, i64>, i64),
///     IsZero(Is<A, bool>, R::At<i64>),
/// }
///
/// struct Eval;
/// impl ExprAlgebra<'_> for Eval {
///     type Carrier = I;
///     fn int(&mut self, n: &i64) -> i64 { *n }
///     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
/// }
///
/// assert!(hcata(&ExprSig::is_zero(ExprSig::int(0)), Eval));
/// ```
///
/// # Steps by hand
///
/// Work that is the same for most constructors is shorter as the one generic method of [`Step`](crate::Step), as
/// below. Its second parameter chooses the scheme, such as `Fold` for `hcata`. `ExprSig::hfold_map` combines the
/// results of a node's children, and `ExprSig::hstep(node, Eval)` has an algebra do one node.
///
/// A match by hand meets the proofs. Given `is: Is<A, i64>`, `is.to_left(1)` is an `A`, and `child.cast(is)` is
/// an `Expr<A>`. [`same_sort`](crate::same_sort) asks for one sort, and `match A::witness()` has a proof in each arm.
///
/// # Typed variables in a closed set
///
/// A `Name<i64>` and a `Name<bool>` are different types, so a variable that is used at the wrong type
/// does not compile. `Let` ties a name to a value of the same sort, whichever that is.
///
/// The evaluator is a *lazy* step: it is given subterms, and calls `hlazy` on those that it needs. It
/// keeps a table for each sort, so no value has a tag.
///
/// ```
/// use hfix::{Subtrees, match_any, of_sort, prelude::*};
/// use std::{collections::HashMap, marker::PhantomData};
///
/// hfix::sorts!(Ty { Int: i64, Bool: bool });
///
/// struct Name<A>(char, PhantomData<A>);
///
/// struct Names;
/// impl Family<Ty> for Names {
///     type At<A: Sort<Ty>> = Name<A>;
/// }
///
/// #[derive(HFunctor, HFoldable)]
/// enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
///     Lit(A),
///     Var(Name<A>),
///     Let(Exists<Ty, (Names, R)>, R::At<A>),
///     If(R::At<bool>, R::At<A>, R::At<A>),
/// }
///
/// #[derive(Default)]
/// struct Eval { ints: HashMap<char, i64>, bools: HashMap<char, bool> }
///
/// struct Tables;
/// impl Family<Ty> for Tables {
///     type At<A: Sort<Ty>> = HashMap<char, A>;
/// }
///
/// impl Eval {
///     fn slots<A: Sort<Ty>>(&mut self) -> &mut HashMap<char, A> {
///         match A::witness() {
///             AnyTy::Int(is) => hfix::cast::<Ty, Tables, _, _>(is).in_mut().to_left(&mut self.ints),
///             AnyTy::Bool(is) => hfix::cast::<Ty, Tables, _, _>(is).in_mut().to_left(&mut self.bools),
///         }
///     }
/// }
///
/// impl<'t> Step<ExprSig, Lazy<'t, ()>> for Eval {
///     type Carrier = I;
///
///     fn at_node<A: Sort<Ty>>(&mut self, (node, ()): (ExprView<'t, Subtrees<'t, ExprSig>, A>, ())) -> A {
///         match node {
///             ExprView::Lit(a) => of_sort(a).cloned(),
///             ExprView::Var(name) => of_sort(&self.slots::<A>()[&name.0]).cloned(),
///             ExprView::Let(binding, body) => match_any!(binding, AnyTy((name, value)) => {
///                 let value = hlazy(value, (), self);
///                 let outer = self.slots().insert(name.0, value);
///                 let result = hlazy(body, (), self);
///                 self.slots().extend(outer.map(|outer| (name.0, outer)));
///                 result
///             }),
///             ExprView::If(test, yes, no) => hlazy(if hlazy(test, (), self) { yes } else { no }, (), self),
///         }
///     }
/// }
///
/// use ExprSig as E;
/// const FLAG: Name<bool> = Name('f', PhantomData);
/// let term = E::let_(FLAG, E::lit(false), E::if_(E::var(FLAG), E::lit(1), E::lit(2)));
/// assert_eq!(hlazy(&term, (), &mut Eval::default()), 2);
/// ```
///
/// Terms have each standard trait, and serde's, that `Name<A>` has at every sort.
pub use hfix_derive::HFoldable;

/// Declares the sorts of a typed language: a name and a `'static` type for each.
///
/// ```
/// hfix::sorts!(pub Ty { Int: i64, Bool: bool, Ints: Vec<i64> });
///
/// assert_eq!(hfix::Tag::<Ty>::of::<Vec<i64>>().name(), "Ints");
/// ```
///
/// It declares `Ty`, `AnyTy`, `TyStep`, `TyPartial`, `TyInput` and `TyCarrier` as [`group!`](crate::group) does, and takes
/// the same options to rename them. The last four also take the signature that they are about,
/// as in `TyStep<Unfold, ExprSig>`.
#[macro_export]
macro_rules! sorts {
    ($($declaration:tt)*) => {
        $crate::__macro::support::sorts! { [$crate::__macro::support] $($declaration)* }
    };
}

/// A `match` on a value of any sort, with one arm that serves every sort.
///
/// It takes the enum that [`sorts!`](crate::sorts) declares. The arm is compiled at each sort, so it
/// may use whatever they all have.
///
/// ```
/// hfix::sorts!(Ty { Int: i64, Bool: bool });
///
/// let operands = AnyTy::<(hfix::I, hfix::I)>::Int((1, 2));
/// assert!(hfix::match_any!(operands, AnyTy((x, y)) => x != y));
/// ```
#[macro_export]
macro_rules! match_any {
    ($value:expr, $($any:ident)::+ ($held:pat) => $body:expr $(,)?) => {
        $($any)::+! { [$($any)::+] $value, $held => $body }
    };
}
