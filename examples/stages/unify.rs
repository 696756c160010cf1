//! What is known of the unknown types.

use std::collections::HashMap;

use hfix::prelude::*;

use super::trees::{Symbol, Type};

#[derive(Default)]
pub struct Solution {
    known: HashMap<usize, Type>,
    of_symbols: HashMap<Symbol, Type>,
    count: usize,
}

impl Solution {
    pub fn unknown(&mut self) -> Type {
        self.count += 1;
        Type::Unknown(self.count)
    }

    pub fn of(&mut self, symbol: Symbol) -> Type {
        let unknown = self.unknown();
        self.of_symbols.entry(symbol).or_insert(unknown).clone()
    }

    /// Puts what is known in the place of each unknown.
    pub fn apply(&self, ty: &mut Type) {
        ty.rewrite_top_down(|ty: &mut Type| {
            while let Type::Unknown(number) = ty
                && let Some(known) = self.known.get(number)
            {
                *ty = known.clone();
            }
        });
    }

    /// Makes the two types of each pair equal, and gives `result`.
    pub fn given(
        &mut self,
        pairs: impl Into<Vec<(Type, Type)>>,
        result: Type,
    ) -> Result<Type, String> {
        let mut pending = pairs.into();
        while let Some((mut found, mut expected)) = pending.pop() {
            self.apply(&mut found);
            self.apply(&mut expected);
            match (found, expected) {
                (found, expected) if found == expected => {}
                (Type::Unknown(number), ty) | (ty, Type::Unknown(number)) => {
                    if ty.find(|inner: &Type| *inner == Type::Unknown(number)).is_some() {
                        return Err("a type would hold itself".to_owned());
                    }
                    self.known.insert(number, ty);
                }
                (Type::Pair(a, b), Type::Pair(c, d))
                | (Type::Function(a, b), Type::Function(c, d)) => {
                    pending.extend([(*a, *c), (*b, *d)])
                }
                (found, expected) => return Err(format!("expected {expected:?}, found {found:?}")),
            }
        }
        Ok(result)
    }
}
