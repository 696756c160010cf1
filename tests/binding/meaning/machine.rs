//! Variables and output, for the interpreters. A value is a number that sums up how it was made.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

pub trait Language: Sized {
    fn eval<'p>(&'p self, machine: &mut Machine<'p, Self>) -> u64;
    fn as_variable(&self) -> Option<&String>;
}

pub fn mix(parts: impl Hash) -> u64 {
    let mut state = DefaultHasher::new();
    parts.hash(&mut state);
    state.finish()
}

struct Frame<'p> {
    is_function: bool,
    /// Where each was declared, and its value.
    variables: Vec<(&'p String, u64)>,
}

pub struct Machine<'p, E> {
    /// Each value that was read.
    pub output: Vec<u64>,
    /// Each name that was read or assigned, and a declaration of it unless it is global.
    pub uses: Vec<(&'p String, Option<&'p String>)>,
    frames: Vec<Frame<'p>>,
    globals: HashMap<&'p String, u64>,
    /// A global that stands for an expression, as a substitution means it to.
    definition: Option<(&'p String, &'p E)>,
}

impl<'p, E: Language> Machine<'p, E> {
    pub fn run(program: &'p E, definition: Option<(&'p String, &'p E)>) -> Self {
        let mut machine = Machine {
            output: vec![],
            uses: vec![],
            frames: vec![],
            globals: HashMap::new(),
            definition,
        };
        let result = program.eval(&mut machine);
        machine.output.push(result);
        machine
    }

    pub fn block<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        self.frames.push(Frame { is_function: false, variables: vec![] });
        let result = body(self);
        self.frames.pop();
        result
    }

    pub fn function<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        self.block(|machine| {
            machine.frames.last_mut().unwrap().is_function = true;
            body(machine)
        })
    }

    /// In the innermost frame. It hides any other of that name.
    pub fn declare(&mut self, name: &'p String, value: u64) {
        self.frames.last_mut().unwrap().variables.push((name, value));
    }

    /// Sets a variable of the innermost function, whichever blocks lie between.
    pub fn set_in_function(&mut self, name: &String, value: u64) {
        let frame = self.frames.iter_mut().rfind(|frame| frame.is_function).unwrap();
        frame.variables.iter_mut().rfind(|(declared, _)| *declared == name).unwrap().1 = value;
    }

    pub fn read(&mut self, name: &'p String) -> u64 {
        self.access(name, None)
    }

    pub fn assign(&mut self, name: &'p String, value: u64) -> u64 {
        self.access(name, Some(value))
    }

    fn access(&mut self, name: &'p String, new: Option<u64>) -> u64 {
        let mut locals = self.frames.iter_mut().flat_map(|frame| &mut frame.variables);
        let local = locals.rfind(|(declared, _)| *declared == name);
        self.uses.push((name, local.as_ref().map(|(declared, _)| *declared)));
        let value = match (local, self.definition) {
            (Some((_, value)), _) => value,
            (None, Some((defined, expr))) if defined == name => return self.in_place_of(expr, new),
            (None, _) => self.globals.entry(name).or_insert(mix(name)),
        };
        *value = new.unwrap_or(*value);
        self.output.push(*value);
        *value
    }

    /// Where it sees only globals.
    fn in_place_of(&mut self, expr: &'p E, new: Option<u64>) -> u64 {
        let outer = (std::mem::take(&mut self.frames), self.definition.take());
        let value = match new {
            None => expr.eval(self),
            Some(_) => {
                self.access(expr.as_variable().expect("only a variable can be assigned"), new)
            }
        };
        (self.frames, self.definition) = outer;
        value
    }
}
