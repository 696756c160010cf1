//! Typed terms at any type, against an interpreter whose values have tags.

mod tagged;
mod typed;

use tagged::Untyped::{self, *};

use crate::contenders::{BY_HAND, COMPILED, COMPILING, OPEN};
use crate::jobs::{Methods, Setup, Team};
use crate::shapes::{Seed, Shape};

pub fn teams(shape: Shape) -> Vec<Box<dyn Team>> {
    fn team<T: Send + 'static>(
        name: &'static str,
        make: fn(Seed) -> T,
        evaluate: fn(&T) -> i64,
    ) -> Box<dyn Team> {
        Setup { make, value: evaluate, dispose: drop }
            .shared_by([(name, Methods { evaluate: Some(evaluate), ..Methods::NONE })])
    }
    let term = |seed| typed::check(&program(seed));
    let mut teams = vec![team(BY_HAND, program, tagged::evaluate)];
    if shape == Shape::Pairs {
        teams.push(team(OPEN, term, typed::evaluate));
    } else {
        let code = |seed| typed::compile(&typed::check(&program(seed)));
        teams.push(team(COMPILED, code, typed::run));
        teams.push(team(COMPILING, term, |term| typed::run(&typed::compile(term))));
    }
    teams
}

fn program(seed: Seed) -> Untyped {
    *number(seed, 0)
}

/// A program of about `seed.nodes` nodes that gives a number. It sees the variables below `scope`.
fn number(mut seed: Seed, scope: u32) -> Box<Untyped> {
    let (nodes, has_lambdas) = (seed.nodes, seed.shape == Shape::Lambdas);
    if nodes < 3 {
        let back = seed.below(6);
        let var = scope.checked_sub(back + 1).filter(|_| back < 3);
        return Box::new(var.map_or(Int(seed.below(100).into()), Var));
    }
    let choice = if nodes < 8 { 0 } else { seed.below(if has_lambdas { 9 } else { 6 }) };
    let mut part = |parts: u32, scope| number(seed.child((nodes - 1) / parts), scope);
    Box::new(match choice {
        0..=2 => Add(part(2, scope), part(2, scope)),
        3 => Pick(Less(part(4, scope), part(4, scope)).into(), part(4, scope), part(4, scope)),
        4 => Fst(Pair(part(2, scope), part(2, scope)).into()),
        5 => Sum(List((0..3).map(|_| *part(3, scope)).collect()).into()),
        6 => Let(scope, part(2, scope), part(2, scope + 1)),
        7 => App(Lam(scope, part(2, scope + 1)).into(), part(2, scope)),
        _ => {
            let function = Lam(scope, part(3, scope + 1));
            Sum(Map(function.into(), List(vec![*part(3, scope), *part(3, scope)]).into()).into())
        }
    })
}
