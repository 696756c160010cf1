//! Three dozen sorts, of which most hold no statement, and types and patterns no expression.

pub use tree::*;

/// The file, and the line and column of each end.
pub type Span = [u32; 5];

pub struct Ident {
    pub span: Span,
    pub text: String,
}

/// Gives each type the derives of all three crates, and lists them for `derive_generic_visitor`.
macro_rules! language {
    ($($kind:ident $name:ident $body:tt)*) => {
        #[hfix::ast(pub Ast { Import })]
        #[hfix(payload(Ident))]
        mod tree {
            use super::{Ident, Span};
            $(
                #[derive(derive_visitor::Drive, derive_visitor::DriveMut)]
                #[derive(derive_generic_visitor::Drive, derive_generic_visitor::DriveMut)]
                pub $kind $name $body
            )*
        }

        macro_rules! with_each_sort {
            ($callback:ident) => { $($callback!($name);)* };
        }
        pub(super) use with_each_sort;
    };
}

language! {
    struct Module { pub body: Block }
    struct Block { pub stmts: Vec<Stmt> }
    struct Stmt { #[drive(skip)] pub span: Span, #[drive(skip)] pub is_marked: bool, pub kind: StmtKind }
    enum StmtKind {
        Pass,
        Do(Expr),
        Assign(Vec<Expr>, Expr),
        Return(Option<Expr>),
        Import(Import),
        If(Box<If>),
        For(Box<For>),
        With(Box<With>),
        Try(Box<Try>),
        Match(Box<Match>),
        Function(Box<Function>),
        Class(Box<Class>),
    }
    struct Import { #[drive(skip)] pub module: Ident, pub aliases: Vec<Alias> }
    struct Alias { #[drive(skip)] pub name: Ident, pub ty: Option<Type> }
    struct If { pub branches: Vec<Branch>, pub otherwise: Option<Block> }
    struct Branch { pub test: Expr, pub body: Block }
    struct For { pub target: Pattern, pub items: Expr, pub body: Block }
    struct With { pub items: Vec<WithItem>, pub body: Block }
    struct WithItem { pub value: Expr, pub target: Option<Pattern> }
    struct Try { pub body: Block, pub handlers: Vec<Handler>, pub finally: Option<Block> }
    struct Handler { pub ty: Option<Type>, pub body: Block }
    struct Match { pub subject: Expr, pub cases: Vec<Case> }
    struct Case { pub pattern: Pattern, pub guard: Option<Expr>, pub body: Block }
    struct Function { #[drive(skip)] pub name: Ident, pub decorators: Vec<Decorator>, pub signature: Signature, pub body: Block }
    struct Class { #[drive(skip)] pub name: Ident, pub bases: Vec<Argument>, pub body: Block }
    struct Decorator { #[drive(skip)] pub span: Span, pub value: Expr }
    struct Signature { pub parameters: Vec<Parameter>, pub returns: Option<Type> }
    struct Parameter { #[drive(skip)] pub name: Ident, pub ty: Option<Type>, pub default: Option<Expr> }

    struct Expr { #[drive(skip)] pub span: Span, pub kind: ExprKind }
    enum ExprKind {
        Num(#[drive(skip)] i64),
        Text(#[drive(skip)] String),
        Var(#[drive(skip)] Ident),
        Field(Box<Expr>, #[drive(skip)] Ident),
        Binary(Box<Expr>, #[drive(skip)] char, Box<Expr>),
        Call(Call),
        List(Vec<Expr>),
        Dict(Vec<Entry>),
        Lambda(Box<Lambda>),
        Comprehension(Comprehension),
    }
    struct Call { pub callee: Box<Expr>, pub arguments: Vec<Argument> }
    struct Argument { #[drive(skip)] pub keyword: Option<Ident>, pub value: Expr }
    struct Entry { pub key: Expr, pub value: Expr }
    struct Lambda { pub signature: Signature, pub body: Expr }
    struct Comprehension { pub item: Box<Expr>, pub clauses: Vec<Clause> }
    struct Clause { pub target: Pattern, pub items: Expr, pub tests: Vec<Expr> }

    struct Pattern { #[drive(skip)] pub span: Span, pub kind: PatternKind }
    enum PatternKind { Name(#[drive(skip)] Ident), Tuple(Vec<Pattern>), Record(Type, Vec<FieldPattern>) }
    struct FieldPattern { #[drive(skip)] pub name: Ident, pub pattern: Pattern }
    struct Type { #[drive(skip)] pub span: Span, pub kind: TypeKind }
    enum TypeKind { Name(#[drive(skip)] Ident), Generic(#[drive(skip)] Ident, Vec<Type>), Union(Vec<Type>) }
}
