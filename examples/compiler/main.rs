//! A compiler over plain types: constant folding is a rewrite, and lowering is a typed fold.

pub mod ast;
pub mod machine;

use hfix::prelude::*;

use ast::{AstStep, Block, BlockF, Expr, ExprF, Op, Stmt, StmtF};
use machine::{Instruction, Label};

/// Children come first, so one pass folds constants of any depth.
pub fn fold_constants(program: &mut Block) {
    program.rewrite(|expr: &mut Expr| {
        if let Expr::Binary(op, x, y) = expr
            && let (Expr::Num(x), Expr::Num(y)) = (&**x, &**y)
        {
            *expr = Expr::Num(op.compute(*x, *y));
        }
    });
}

/// Code that leaves one value on the stack.
pub struct Operand<'t>(Vec<Instruction<'t>>);

/// Each sort lowers to its own type, so a statement cannot be used as an operand by mistake.
#[derive(Default)]
pub struct Lower<'t> {
    pub routines: Vec<Vec<Instruction<'t>>>,
}

impl<'t> AstStep<Fold<'t>> for Lower<'t> {
    type Expr = Operand<'t>;
    type Stmt = Vec<Instruction<'t>>;
    type Block = Label;

    fn expr(&mut self, node: ExprF<'t, Operand<'t>, Label>) -> Operand<'t> {
        let (mut code, last) = match node {
            ExprF::Num(n) => (vec![], Instruction::Push(*n)),
            ExprF::Var(name) => (vec![], Instruction::Load(name)),
            ExprF::Binary(op, Operand(mut x), Operand(y)) => {
                x.extend(y);
                (x, Instruction::Apply(*op))
            }
            ExprF::If(Operand(test), then, otherwise) => {
                (test, Instruction::Branch(then, otherwise))
            }
        };
        code.push(last);
        Operand(code)
    }

    fn stmt(&mut self, node: StmtF<'t, Operand<'t>>) -> Vec<Instruction<'t>> {
        let (mut code, last) = match node {
            StmtF::Assign(name, Operand(value)) => (value, Instruction::Store(name)),
            StmtF::Print(Operand(value)) => (value, Instruction::Print),
        };
        code.push(last);
        code
    }

    fn block(&mut self, BlockF { stmts, tail }: BlockF<Operand<'t>, Self::Stmt>) -> Label {
        let Operand(value) = tail.unwrap_or_else(|| Operand(vec![Instruction::Push(0)]));
        self.routines.push(stmts.into_iter().flatten().chain(value).collect());
        Label(self.routines.len() - 1)
    }
}

/// `{ x = 2 * 3 + 1; if x < 10 { print x * x; 1 } else { } }`
fn sample() -> Block {
    let binary = |op, x, y| Expr::Binary(op, Box::new(x), Box::new(y));
    let x = || Expr::Var("x".to_owned());
    let seven = binary(Op::Add, binary(Op::Mul, Expr::Num(2), Expr::Num(3)), Expr::Num(1));
    let then = Block {
        stmts: vec![Stmt::Print(binary(Op::Mul, x(), x()))],
        tail: Some(Box::new(Expr::Num(1))),
    };
    let branch = Expr::If(Box::new(binary(Op::Less, x(), Expr::Num(10))), then, Block::default());
    Block { stmts: vec![Stmt::Assign("x".to_owned(), seven)], tail: Some(Box::new(branch)) }
}

pub fn report() -> Vec<String> {
    let mut program = sample();
    let before = program.node_count();
    fold_constants(&mut program);
    let mut lines =
        vec![format!("{before} nodes, {} after folding constants", program.node_count())];

    let mut lower = Lower::default();
    let entry = hcata(&program, &mut lower);
    lines.extend(
        lower.routines.iter().enumerate().map(|(label, code)| format!("{label}: {code:?}")),
    );

    let (printed, value) = machine::run(&lower.routines, entry);
    lines.push(format!("prints {printed:?} and gives {value}"));
    lines
}

fn main() {
    report().iter().for_each(|line| println!("{line}"));
}
