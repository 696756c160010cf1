//! Steps with a method for each sort, over types that have no traits at all.

use hfix::monoid::Sum;
use hfix::prelude::*;

/// Neither `Clone`, `Debug` nor `'static`.
struct Name<'s>(&'s str);

hfix::group!(#[hfix(payload(Name))] Ast<'s> { Expr<'s>, Stmt<'s>, Block<'s> });

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Expr<'s> {
    Num(i64),
    Length(Name<'s>),
    Add(Box<Self>, Box<Self>),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Stmt<'s> {
    Print(Expr<'s>),
    Nested(Block<'s>),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Block<'s>(Vec<Stmt<'s>>);

/// `{ print 1 + length(name); { print 7; } }`
fn program(name: &str) -> Block<'_> {
    let sum = Expr::Add(Box::new(Expr::Num(1)), Box::new(Expr::Length(Name(name))));
    Block(vec![Stmt::Print(sum), Stmt::Nested(Block(vec![Stmt::Print(Expr::Num(7))]))])
}

#[derive(Debug, PartialEq)]
enum Instruction {
    Print(i64),
    Call(Label),
}

#[derive(Debug, PartialEq)]
struct Label(usize);

#[derive(Default)]
struct Lower(Vec<Vec<Instruction>>);

impl<'s> AstStep<'s, Fold<'s>> for Lower {
    type Expr = i64;
    type Stmt = Instruction;
    type Block = Label;

    fn expr(&mut self, node: ExprF<'_, '_, i64>) -> i64 {
        match node {
            ExprF::Num(n) => *n,
            ExprF::Length(name) => name.0.len() as i64,
            ExprF::Add(x, y) => x + y,
        }
    }

    fn stmt(&mut self, node: AstInput<'s, Self, Stmt<'s>, Fold<'s>>) -> Instruction {
        match node {
            StmtF::Print(value) => Instruction::Print(value),
            StmtF::Nested(label) => Instruction::Call(label),
        }
    }

    fn block(&mut self, BlockF(code): BlockF<Instruction>) -> Label {
        self.0.push(code.into());
        Label(self.0.len() - 1)
    }
}

#[test]
fn each_sort_folds_to_its_own_type() {
    let (name, mut lower) = ("abc".to_owned(), Lower::default());
    assert_eq!(hcata(&program(&name), &mut lower), Label(1));
    let outer = vec![Instruction::Print(4), Instruction::Call(Label(0))];
    assert_eq!(lower.0, [vec![Instruction::Print(7)], outer]);
    assert_eq!(hcata(&Expr::Num(2), Lower::default()), 2);
}

/// Keeps the payloads that it is given.
struct TakeNames;

impl<'s> AstStep<'s, Consume> for TakeNames {
    type Expr = Vec<Name<'s>>;
    type Stmt = Vec<Name<'s>>;
    type Block = Vec<Name<'s>>;

    fn expr(&mut self, node: ExprOwned<'s, Self::Expr>) -> Self::Expr {
        match node {
            ExprOwned::Num(_) => vec![],
            ExprOwned::Length(name) => vec![name],
            ExprOwned::Add(x, y) => x.into_iter().chain(y).collect(),
        }
    }

    fn stmt(&mut self, node: StmtOwned<Self::Expr, Self::Block>) -> Self::Stmt {
        let (StmtOwned::Print(names) | StmtOwned::Nested(names)) = node;
        names
    }

    fn block(&mut self, node: BlockOwned<Self::Stmt>) -> Self::Block {
        node.0.into_iter().flatten().collect()
    }
}

#[test]
fn a_consuming_fold_is_given_the_payloads() {
    let name = "abc".to_owned();
    let names = hcata_owned(program(&name), TakeNames);
    assert_eq!(names.iter().map(|name| name.0).collect::<Vec<_>>(), ["abc"]);
}

struct CountPrints;

impl<'s> AstPartial<'s, Combine<'s, Sum<u32>>> for CountPrints {
    fn stmt(&mut self, node: StmtF<Sum<u32>>) -> Sum<u32> {
        match node {
            StmtF::Print(_) => Sum(1),
            other => self.by_default::<Stmt>(other),
        }
    }
}

#[test]
fn sorts_without_a_method_combine_their_children() {
    assert_eq!(hcata(&program("abc"), CountPrints), Sum(2));
}

#[test]
fn two_steps_run_in_one_pass() {
    assert_eq!(hcata(&program("abc"), (CountPrints, Lower::default())), (Sum(2), Label(1)));
}

struct Resolve;

impl<'s> AstPartial<'s, Rebuild<Fallible<&'static str>>> for Resolve {
    fn expr(&mut self, node: ExprOwned<'s, Expr<'s>>) -> Result<Expr<'s>, &'static str> {
        match node {
            ExprOwned::Length(Name("")) => Err("empty name"),
            ExprOwned::Length(name) => Ok(Expr::Num(name.0.len() as i64)),
            other => Ok(Expr::from_node(other)),
        }
    }
}

#[test]
fn sorts_without_a_method_are_rebuilt() {
    let resolved = hcata_owned(program("abc"), Resolve).unwrap();
    let numbers =
        resolved.descendants().filter_map(|e| if let Expr::Num(n) = e { Some(*n) } else { None });
    assert_eq!(numbers.collect::<Vec<_>>(), [1, 3, 7]);
    assert_eq!(hcata_owned(program(""), Resolve).err(), Some("empty name"));
}

#[test]
fn a_node_goes_back_to_the_users_type() {
    let BlockOwned(mut stmts) = program("abc").into_node();
    stmts.pop();
    assert_eq!(Block::from_node(BlockOwned(stmts)).node_count(), 5);
}

#[test]
fn the_input_alias_serves_a_partial_step() {
    hfix::group!(Toy { Item });
    #[derive(Recursive, Debug, PartialEq)]
    #[hfix(group = Toy)]
    struct Item(i64, Vec<Item>);

    struct Numbers;
    impl<'t> ToyPartial<Combine<'t, Vec<i64>>> for Numbers {
        fn item(&mut self, node: ToyInput<Self, Item, Combine<'t, Vec<i64>>>) -> Vec<i64> {
            [vec![*node.0], self.by_default::<Item>(node)].concat()
        }
    }
    struct Double;
    impl ToyPartial<Rebuild> for Double {
        fn item(&mut self, node: ToyInput<Self, Item, Rebuild>) -> Item {
            Item(2 * node.0, node.1)
        }
    }
    assert_eq!(hcata(&hcata_owned(Item(1, vec![Item(2, vec![])]), Double), Numbers), [2, 4]);
}
