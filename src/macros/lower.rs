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
/// - A wrapper from another module derives `Container`, and must be in scope by its name. Its fields are not
///   known, so where a pattern gives its node a name, write `lower(node)`.
/// - Trees of over 100 types together need a higher `#![recursion_limit]`, as the compiler will say.
/// - By value, a member cannot have a `Drop`, and what an `Rc` holds must be `Clone`. A shared node is lowered
///   at each place where it stands, and [cloned](crate::manual::depth) if it has another owner.
///
/// # Spans
///
/// A field beside a node that is no [span](crate::manual::rules#spans), such as its type, is carried over to
/// the node that a case makes of it. Anywhere else the case must write that struct out: further down in its
/// pattern, around a further new node, and in its pattern if the result is a child or a list.
///
/// Where a node is in a wrapper, your own function may give the bare node as the result of a case. To have it give
/// the wrapper too, name that in the pattern: `Expr { kind: Neg(x), .. } => negate(lower(x))`.
///
/// A constructor that is given to your own code is wrapped as the result would be. Write it with its type to
/// keep it bare: `typed(Int, Kind::Num(1))`.
///
/// # The variables
///
/// A variable has the type of its field, or is a reference to that if the source is borrowed. One in a
/// wrapper's pattern, or below an `@`, is a clone.
///
/// If some case makes a list of one node, then `lower(x)` gives a `Vec` for any node of that type.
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
