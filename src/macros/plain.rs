//! The macros for plain types and their groups.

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
