//! A stack machine. A variable that was never stored is zero.

use std::collections::HashMap;

use super::ast::Op;

/// The number of a routine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Label(pub usize);

#[derive(Debug, PartialEq)]
pub enum Instruction<'t> {
    Push(i64),
    Load(&'t str),
    Store(&'t str),
    Apply(Op),
    Print,
    /// Pops a condition, and calls the first routine unless it is zero.
    Branch(Label, Label),
}

/// Runs a routine, and returns what it printed and its value.
pub fn run(routines: &[Vec<Instruction>], entry: Label) -> (Vec<i64>, i64) {
    let (mut stack, mut variables, mut printed) = (Vec::new(), HashMap::new(), Vec::new());
    let pop = |stack: &mut Vec<i64>| stack.pop().expect("lowered code pops only what it pushed");
    let mut calls = vec![routines[entry.0].iter()];
    while let Some(routine) = calls.last_mut() {
        match routine.next() {
            None => drop(calls.pop()),
            Some(Instruction::Push(n)) => stack.push(*n),
            Some(Instruction::Load(name)) => stack.push(variables.get(name).copied().unwrap_or(0)),
            Some(Instruction::Store(name)) => drop(variables.insert(name, pop(&mut stack))),
            Some(Instruction::Apply(op)) => {
                let (y, x) = (pop(&mut stack), pop(&mut stack));
                stack.push(op.compute(x, y));
            }
            Some(Instruction::Print) => printed.push(pop(&mut stack)),
            Some(Instruction::Branch(then, otherwise)) => {
                let taken = if pop(&mut stack) != 0 { then } else { otherwise };
                calls.push(routines[taken.0].iter());
            }
        }
    }
    (printed, pop(&mut stack))
}
