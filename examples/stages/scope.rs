//! The names that are in scope, the innermost last.

use std::cell::Cell;

use super::trees::Symbol;

#[derive(Clone)]
pub struct Scope<'c> {
    names: Vec<(String, Symbol)>,
    count: &'c Cell<usize>,
}

impl<'c> Scope<'c> {
    /// `count` numbers the symbols.
    pub fn new(count: &'c Cell<usize>) -> Self {
        Scope { names: Vec::new(), count }
    }

    pub fn declare(&mut self, name: String) -> Symbol {
        let symbol = Symbol(self.count.replace(self.count.get() + 1));
        self.names.push((name, symbol));
        symbol
    }

    pub fn find(&self, name: &str, line: u32) -> Result<Symbol, String> {
        let found = self.names.iter().rfind(|(other, _)| other == name);
        found
            .map(|(_, symbol)| *symbol)
            .ok_or_else(|| format!("line {line}: `{name}` is not defined"))
    }
}
