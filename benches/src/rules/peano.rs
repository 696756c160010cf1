//! Peano arithmetic, in which each step makes the next below itself.

use std::mem::replace;

use hfix::prelude::{Recursive, Rewrites};

use crate::contenders::{BY_HAND, PLAIN};
use crate::jobs::{Methods, Setup, Team};
use crate::shapes::Seed;

#[derive(Recursive, Clone)]
enum Nat {
    Zero,
    Succ(Box<Nat>),
    Add(Box<Nat>, Box<Nat>),
    Mul(Box<Nat>, Box<Nat>),
    Both(Box<Nat>, Box<Nat>),
}
use Nat::*;

pub fn team() -> Box<dyn Team> {
    let value = |nat: &Nat| {
        hfix::Queries::descendants::<Nat>(nat)
            .map(|it| if let Succ(_) = it { 1 } else { 1 << 32 })
            .sum()
    };
    Setup { make, value, dispose: hfix::dismantle }.shared_by([
        (BY_HAND, Methods { simplify: Some(|nat| while pass(nat) {}), ..Methods::NONE }),
        (PLAIN, Methods { simplify: Some(by_rules), ..Methods::NONE }),
    ])
}

fn make(mut seed: Seed) -> Nat {
    if seed.nodes > 200 {
        let half = seed.nodes / 2;
        return Both(make(seed.child(half)).into(), make(seed.child(half)).into());
    }
    let mut number = || Box::new((0..5 + seed.below(10)).fold(Zero, |below, _| Succ(below.into())));
    Add(Mul(number(), number()).into(), number())
}

fn by_rules(nat: &mut Nat) {
    let rules = hfix::rules!(Nat {
        Add(Zero, y) => y,
        Add(Succ(x), y) => Succ(Add(x, y)),
        Mul(Zero, _) => Zero,
        Mul(Succ(x), y) => Add(y.clone(), Mul(x, y)),
    });
    nat.rewrite_to_fixpoint(usize::MAX, rules).expect("there is no limit");
}

fn pass(nat: &mut Nat) -> bool {
    let below = match nat {
        Zero => false,
        Succ(x) => pass(x),
        Add(x, y) | Mul(x, y) | Both(x, y) => pass(x) | pass(y),
    };
    step(nat) | below
}

fn stepped(mut nat: Nat) -> Nat {
    step(&mut nat);
    nat
}

fn step(nat: &mut Nat) -> bool {
    if !matches!(nat, Add(x, _) | Mul(x, _) if matches!(**x, Zero | Succ(_))) {
        return false;
    }
    *nat = match replace(nat, Zero) {
        Add(x, y) => match *x {
            Succ(x) => Succ(stepped(Add(x, y)).into()),
            _ => *y,
        },
        Mul(x, y) => match *x {
            Succ(x) => stepped(Add(y.clone(), stepped(Mul(x, y)).into())),
            _ => Zero,
        },
        other => other,
    };
    true
}
