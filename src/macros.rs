//! The macros, with their documentation. The wrappers tell them where this crate is.

/// Gives a plain struct or enum every scheme.
///
/// ```
/// use hfix::prelude::*;
///
/// #[derive(Recursive)]
/// enum Expr { Num(i64), Neg(Box<Expr>), Sum(Vec<Expr>) }
///
/// let expr = Expr::Sum(vec![Expr::Num(5), Expr::Neg(Box::new(Expr::Num(2)))]);
/// let value = expr.fold::<i64>(|node| match node {
///     ExprF::Num(n) => *n,
///     ExprF::Neg(x) => -x,
///     ExprF::Sum(xs) => xs.into_iter().sum(),
/// });
/// assert_eq!(value, 3);
/// ```
///
/// For `Expr` it declares two types with the same constructors and visibility. Each holds a type
/// parameter where a child was, and no pointers.
///
/// | Type | Payloads | Lists | Given to |
/// |---|---|---|---|
/// | `ExprF<'t, R>` | `&'t T` | [`List<R>`](crate::List) | folds |
/// | `ExprOwned<R = Expr>` | `T` | `Vec<R>` | folds by value; returned by unfolds |
///
/// In a [`group!`](crate::group) there is a parameter for each member that the type mentions, in
/// the group's order. Those of `ExprF` default to the first. The lifetime, and each parameter of
/// your own, is there only if a payload needs it.
///
/// | `#[hfix(..)]` on the type | Effect |
/// |---|---|
/// | `group = Ast` | The other members of `Ast` are children too. |
/// | `deep(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Drop)` | Implements those you list, safe at any depth. `Drop` forbids moving out of the type; [`dismantle`](crate::dismantle) does not. |
/// | `own_drop` | The type has a `Drop` impl, so leave out what would move out of it. |
/// | `remote = other::Type` | This type only describes that one, field for field. |
/// | `derive(PartialEq, ..)` | Derives these on both node types. Comparing without spans, annotated terms and interning need them. |
/// | `ignore(Span, ..)` | Nodes are [compared](crate::Queries::comparable) without fields of these types. |
/// | `view = Name`, `owned = Name` | Renames the node types. |
/// | `id = ExprId` | Its parents hold [an index](crate::arena) of this type. |
/// | `payload(..)`, `alias(..)`, `pointer(..)` and its like | As on a [`group!`](crate::group). |
/// | `crate = path` | Where `hfix` is, if it is renamed or re-exported. Members of a group need not say. |
///
/// | `#[hfix(..)]` on a field | Effect |
/// |---|---|
/// | `skip` | It is a payload, whatever it holds. |
/// | `skip_keys` | The keys of this map or set are payloads, though their type is a leaf. |
/// | `ignore` | [`comparable`](crate::Queries::comparable) leaves out this payload. |
/// | `var`, `binder`, `binds(body)`, `name` | It has [variables](crate::binding). |
/// | `as = Vec<Stmt>` | Spells out a type alias. |
/// | `pointer(Expr)`, `vector(Expr)`, `list(Expr)`, `map(String, Expr)` | It is a foreign container of these. |
/// | `only_items` | That list or map holds nothing else, so `FromIterator` may rebuild it. |
pub use hfix_derive::Recursive;

/// Makes a [`group!`](crate::group) of the types in an inline module, and derives what they need.
///
/// ```
/// use hfix::prelude::*;
///
/// #[hfix::ast(pub Ast)]
/// mod syntax {
///     pub struct At<T> { pub line: u32, pub node: T }
///     pub type Sub = Box<At<Expr>>;
///
///     pub enum Expr { Num(i64), Binary(Op, Sub, Sub) }
///     pub enum Op { Add, Mul }
///     pub struct Program(pub Vec<Expr>);
/// }
/// use syntax::*;
///
/// let at = |line, n| Box::new(At { line, node: Expr::Num(n) });
/// let program = Program(vec![Expr::Binary(Op::Add, at(1, 10), at(2, 20))]);
/// assert!(program.descendants::<At<Expr>>().map(|expr| expr.line).eq([1, 2]));
/// ```
///
/// The members are the types that are recursive or can hold one that is, in the order of the
/// source, nested modules included. After them comes each use of a generic wrapper around a member,
/// under a name such as `AtExpr`. Every other item stays as it is. `Ast`, `AnyAst` and the rest are
/// declared inside the module.
///
/// It takes all that `group!` does. Options go in `#[hfix(..)]` below the attribute. Entries in
/// braces are added to those that it finds, or replace them:
/// `#[hfix::ast(pub Ast { At<Expr> as Located, #[hfix(leaf)] String })]`. A type that can hold a leaf
/// is then a member too. The group has the parameters of the member with the most, unless you give
/// it some.
///
/// A type that the tree does not hold is no member if it would take something from the group, as
/// `Pretty<'a>(&'a Expr)` would take every rewrite. That is so if it borrows a member, keeps one in a cell or
/// as a key, has a further type parameter, or implements `Drop`.
/// `#[derive(Recursive)]` makes it one anyway, and
/// `#[hfix(skip)]` on any type leaves it out.
///
/// It cannot see into a type that a macro declares, or that is outside the module. Such a type is an
/// error, unless it is plain data or `payload(..)` lists it. A path through `crate` that ends in the
/// name of one of the module's types is taken for that type, and the compiler confirms it.
///
/// In [binary formats](crate::manual::serde#the-flat-form) the sorts are numbered as last names alone
/// would find them, whatever `use` and `cfg` say, and helpers keep a number. Members that this does
/// not find come last.
pub use hfix_derive::ast;

/// Lets a generic wrapper of your own hold children.
///
/// The first type parameter is the item, unless `#[hfix(item = T)]` names another. A view holds a
/// `SpannedF` in the wrapper's place, and an owned node a `SpannedOwned`. The options `view`,
/// `owned`, `derive`, `ignore`, `payload` and `crate`, and those of fields, are as for [`Recursive`](macro@crate::Recursive).
///
/// ```
/// use hfix::prelude::*;
///
/// #[derive(Container)]
/// struct Spanned<T> { line: u32, node: T }
///
/// #[derive(Recursive)]
/// enum Expr { Num(i64), Neg(Spanned<Box<Expr>>) }
///
/// let expr = Expr::Neg(Spanned { line: 7, node: Box::new(Expr::Num(1)) });
/// let last_line = expr.fold::<u32>(|node| match node {
///     ExprF::Num(_) => 0,
///     ExprF::Neg(SpannedF { line, node }) => node.max(*line),
/// });
/// assert_eq!(last_line, 7);
/// ```
pub use hfix_derive::Container;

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

/// Declares a group of plain types that hold each other. Each member is a sort.
///
/// ```
/// use hfix::prelude::*;
///
/// hfix::group!(pub Ast { Expr, Stmt });
///
/// #[derive(Recursive)]
/// #[hfix(group = Ast)]
/// pub enum Expr { Num(i64), Block(Vec<Stmt>) }
///
/// #[derive(Recursive)]
/// #[hfix(group = Ast)]
/// pub enum Stmt { Print(Expr) }
///
/// let expr = Expr::Block(vec![Stmt::Print(Expr::Num(1))]);
/// assert_eq!(expr.descendants::<Expr>().count(), 2);
/// ```
///
/// | For `Ast` it declares | What it is |
/// |---|---|
/// | `Ast` | The signature, and the set of sorts. |
/// | `AnyAst<F>` | An enum with a variant for each sort. |
/// | `AstStep<S>` | A trait with a type and a method for each sort. See [`hcata`](crate::hcata). |
/// | `AstPartial<D>` | The same with defaults. See [`Fallback`](crate::scheme::Fallback). |
/// | `AstInput<T, X, S>` | What the `AstStep` `T` is given at the member `X`. It saves listing a node's parameters. |
/// | `AstCarrier<T, S>` | The family of the types that an `AstStep` names. |
///
/// A member is any path, and `a::Item as AItem` renames its variant and method. A generic wrapper is
/// listed at each argument, as in `At<Expr> as AtExpr`. A group may have parameters:
/// `Ast<'a, T: Clone> { Expr<'a, T>, Stmt<'a, T> }`.
///
/// | `#[hfix(..)]` | Effect |
/// |---|---|
/// | `derive(PartialEq, ..)`, on the group | Derives these on the nodes of every member. |
/// | `ignore(Span, ..)`, on the group | As on every member. |
/// | `payload(Symbol, dyn Host, T::Value)`, on the group | These hold no members. Any other type that could is [an error](crate::manual::derive#payloads). |
/// | `alias(Sub = Box<Expr>, P<T> = Box<T>)`, on the group | Spells out aliases for every member. |
/// | `pointer(Name)`, `vector(Name)`, `list(Name)`, `map(Name)`, `separated(Name = By)`, on the group | Names foreign containers. See [`Separators`](crate::container::Separators) for the last. |
/// | `only_items(Name)`, on the group | That `list` or `map` holds nothing else, so `FromIterator` may rebuild it. |
/// | `any = Name`, `step = Name`, `partial = Name`, `carrier = Name`, `input = Name`, on the group | Renames what it declares. |
/// | `leaf`, on a member | It is any type, such as `String`, as a node without children. |
/// | `container`, on a wrapper | Its `Container` impl was written by hand. |
/// | `id = ExprId`, on a member | Its parents hold [an index](crate::arena) of this type. |
/// | `guest`, on a member | It belongs to another group or to none, and is a child here too. |
/// | `remote = other::Type`, on a member | It describes that type. |
///
/// Options that list things may be repeated, and `#[cfg]`, `#[cfg_attr]` and `#[allow]` work as anywhere. A member
/// whose name is a keyword in snake case gets a method with an underscore: `type_`.
///
/// # Rare cases
///
/// - **Parameters.** Where `With`, `Annotated` or `Tag` take a sort of a group with parameters, write
///   `SortOf<Ast<'a, T>, Expr<'a, T>>`. When a pass starts at a member without the `T`, that is its default or
///   `()`. Such a member cannot use `deep`.
/// - **Guests.** List a guest with the members that it holds. It keeps its children and its attributes on names, so
///   a leaf in it must be a leaf of both groups. A scheme that starts at a guest belongs to the guest's own group.
/// - **Wrappers.** One that holds members beside its parameter derives `Recursive` and names the group. It can then
///   wrap an `Expr` or a `String`, but not a `Vec<Expr>`.
/// - **Leaves.** Each node that holds a leaf gains a type parameter. A leaf is always compared, so it cannot be in
///   `ignore`. To call a type a leaf or a foreign container promises that it hides no member.
/// - **Plain data** cannot own a tree, unless it leaks one as `&'static` does. If an id or a member needs no drop
///   either, data must be smaller than that to count as plain.
/// - **Two groups of one name.** A group's name is also a macro. Rust calls it ambiguous (E0659) in a function
///   below another group of that name, or in a module with `use super::*`. Rename the inner group, or declare it
///   with `#[hfix::ast]`.
#[macro_export]
macro_rules! group {
    ($($declaration:tt)*) => {
        $crate::__macro::support::group! { [$crate::__macro::support] $($declaration)* }
    };
}

/// Declares the sorts of a typed language: a name and a `'static` type for each.
///
/// ```
/// hfix::sorts!(pub Ty { Int: i64, Bool: bool, Ints: Vec<i64> });
///
/// assert_eq!(hfix::Tag::<Ty>::of::<Vec<i64>>().name(), "Ints");
/// ```
///
/// It declares `Ty`, `AnyTy`, `TyStep`, `TyPartial`, `TyInput` and `TyCarrier` as [`group!`] does, and takes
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

/// Writes a function from one tree to another, given only the cases that differ.
///
/// The manual has [a page on it](crate::manual::stages).
///
/// ```
/// #[hfix::ast(pub Ast)]
/// mod surface {
///     pub enum Expr { Num(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Sub(Box<Expr>, Box<Expr>) }
/// }
///
/// #[hfix::ast(pub Ast)]
/// mod basic {
///     pub enum Expr { Num(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>) }
/// }
///
/// hfix::lower! {
///     fn desugar(surface::Expr) -> basic::Expr {
///         Sub(a, b) => Add(a, Neg(b)),
///     }
/// }
///
/// let num = |n| Box::new(surface::Expr::Num(n));
/// assert!(matches!(desugar(surface::Expr::Sub(num(3), num(1))), basic::Expr::Add(..)));
/// ```
///
/// # The types
///
/// - Name each tree by a module that shows all its types, as their own or through `pub use ..::*`. Without
///   one they must be in scope in that way. Otherwise a macro `__hfix_outline_of_..` is not found.
/// - Members, and all types of an `#[hfix::ast]` module, are carried over by name. A guest, a remote type or
///   any other payload is moved or cloned, unless a conversion names it.
/// - A lowering, and each conversion, goes from one type to another. So a value that is missed, as behind an
///   alias from another module, does not compile.
/// - A wrapper from another module derives `Container`, and must be in scope by its name.
/// - Trees of over 100 types together need a higher `#![recursion_limit]`, as the compiler will say.
/// - By value, a member cannot have a `Drop`, and what an `Rc` holds must be `Clone`. A shared node is lowered
///   at each place where it stands, and [cloned](crate::manual::depth) if it has another owner.
///
/// # Spans
///
/// Where a node is in a wrapper, your own function may give the bare node as the result of a case. To have it give
/// the wrapper too, name that in the pattern: `Expr { kind: Neg(x), .. } => negate(lower(x))`.
///
/// # The variables
///
/// A variable has the type of its field, or is a reference to that if the source is borrowed. One in a
/// wrapper's pattern, or below an `@`, is a clone.
///
/// A variable that is only borrowed, lowered or put in a constructor is dropped without recursion after an
/// error or a panic, and so is the `x` of `let x = desugar(..)`. What your own code takes is dropped as Rust drops it.
///
/// # Panics
///
/// If a conversion makes two keys of one map equal.
#[macro_export]
macro_rules! lower {
    ($($function:tt)*) => {
        $crate::__macro::support::lower! { {} [] "" [$crate::__macro::support] $($function)* }
    };
}

/// Makes a [`Rule`](crate::Rule) of patterns, for any `rewrite` method. The first that matches a node replaces it.
///
/// The manual has [a page on it](crate::manual::rules).
///
/// ```
/// use hfix::prelude::*;
///
/// #[derive(Recursive, Debug, PartialEq)]
/// enum Expr { Num(i64), Var(char), Add(Box<Expr>, Box<Expr>) }
/// use Expr::*;
///
/// let add = |x, n| Add(Box::new(x), Box::new(Num(n)));
/// let mut expr = add(add(Var('x'), 2), -2);
/// expr.rewrite_to_fixpoint(100, hfix::rules!(Expr {
///     Add(x, Num(0)) => x,
///     Add(Add(x, Num(a)), Num(b)) => Add(x, Num(a + b)),
/// }))?;
/// assert_eq!(expr, Var('x'));
/// # Ok::<(), hfix::RewriteError>(())
/// ```
///
/// | Before the rules | Means |
/// |---|---|
/// | `Expr` | They are tried at each node of this type, and the pass returns whether any fired. |
/// | `Expr -> Result<Expr, E>` | They can fail, and the pass returns a `Result<bool, E>`. |
/// | `Expr<i64> \| Expr<bool>` | The same rules, for each of these types. |
/// | `Expr<_>` | They hold at every sort of a language whose sorts are [open](crate::open#rules). |
/// | `move Expr` | They own what they capture, as a `move` closure does. |
///
/// # Patterns
///
/// They see through `Box`, `Rc`, `Arc` and `HFix`, and through a struct that derives `Recursive` or `Container`
/// and has one child. A capitalised name is a constructor or a constant, and any other is a variable.
/// A string literal matches whatever is `AsRef<str>`. Under a shared pointer, a guard may run twice.
///
/// # The variables
///
/// A variable has the type of its field, such as `Box<Expr>`. One below an `@` is a clone.
///
/// | Where it stands | It is |
/// |---|---|
/// | alone, as the result or in its constructors | moved, after all else has run |
/// | in a guard, after `&`, in a comparison, or before a `.` | borrowed |
/// | anywhere else, before `.into..`, `.map..` or `.unwrap..`, or anywhere if it is `mut` | copied, or else taken |
/// | in a macro that is not standard | a reference |
///
/// A rule that may decline or fail takes nothing, so there the compiler asks for a clone. Any other takes a
/// variable where it is used, or at the start if it is `mut` or a macro names it. What your code has taken is dropped
/// as Rust drops it, and is lost to a panic. A stand-in is then in its place: a `Default`,
/// or a constructor of defaults. The rule does not compile if there is none, and the type is not `Clone`.
///
/// A node is no pointer. So where a shared child becomes the whole result, as in `Paren(x) => x`, its root is
/// cloned, and only what lies behind further pointers stays shared. Equal new nodes are not merged.
///
/// A rule needs such a stand-in for what it moves, too, if its pattern has a `..` among fields, or opens a type
/// with a `Drop`, a tuple of children or a container that is neither standard nor listed in the group.
#[macro_export]
macro_rules! rules {
    ($($rules:tt)*) => {
        $crate::__macro::support::rules! { [$crate::__macro::support] $($rules)* }
    };
}
