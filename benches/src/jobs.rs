//! The jobs, and what a contender must supply to take part in one.

use std::borrow::Cow;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use crate::arithmetic::Lowered;
use crate::probe::Probe;
use crate::shapes::Seed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    Evaluate,
    Count,
    Names,
    Rewrite,
    TopDown,
    Statements,
    Mark,
    /// Evaluate, with 100 ns more at each node.
    Work,
    // These come last, as they stir up the allocator.
    Display,
    Print,
    Normalise,
    Simplify,
    Build,
    Clone,
    Lower,
    LowerBorrowed,
    Drop,
}

impl Job {
    pub const ALL: [Job; 17] = {
        use Job::*;
        [
            Evaluate,
            Count,
            Names,
            Rewrite,
            TopDown,
            Statements,
            Mark,
            Work,
            Display,
            Print,
            Normalise,
            Simplify,
            Build,
            Clone,
            Lower,
            LowerBorrowed,
            Drop,
        ]
    };

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// The name of each variable, left to right. Those contenders that can, borrow them.
pub type Names<'t> = Vec<Cow<'t, str>>;

/// How one contender does each job that it can, on trees of the type `T`.
pub struct Methods<T> {
    pub evaluate: Option<fn(&T) -> i64>,
    pub count: Option<fn(&T) -> usize>,
    pub names: Option<fn(&T) -> Names<'_>>,
    /// Negates every number, in place, with a hook that runs after a node's children.
    pub rewrite: Option<fn(&mut T)>,
    /// The same with a hook that runs before them, which lets the last call become a loop.
    pub top_down: Option<fn(&mut T)>,
    /// Counts the statements that are marked.
    pub statements: Option<fn(&T) -> usize>,
    /// Flips the mark of every statement.
    pub mark: Option<fn(&mut T)>,
    pub work: Option<fn(&T) -> i64>,
    /// Infix text with few parentheses, written to one buffer.
    pub display: Option<fn(&T) -> String>,
    pub print: Option<fn(&T) -> String>,
    /// The number that the normal form stands for.
    pub normalise: Option<fn(&T) -> usize>,
    /// Applies rules until none matches.
    pub simplify: Option<fn(&mut T)>,
    pub build: Option<fn(Seed) -> T>,
    pub clone: Option<fn(&T) -> T>,
    /// To a tree without negation.
    pub lower: Option<fn(T) -> Lowered>,
    pub lower_borrowed: Option<fn(&T) -> Lowered>,
    pub drop: Option<fn(T)>,
}

impl<T> Methods<T> {
    pub const NONE: Self = Methods {
        evaluate: None,
        count: None,
        names: None,
        rewrite: None,
        top_down: None,
        statements: None,
        mark: None,
        work: None,
        display: None,
        print: None,
        normalise: None,
        simplify: None,
        build: None,
        clone: None,
        lower: None,
        lower_borrowed: None,
        drop: None,
    };
}

/// What happens off the clock. All three are safe at any depth.
pub struct Setup<T> {
    pub make: fn(Seed) -> T,
    pub value: fn(&T) -> i64,
    pub dispose: fn(T),
}

impl<T: Send + 'static> Setup<T> {
    /// These contenders will take turns on one tree.
    pub fn shared_by(self, members: impl Into<Vec<(&'static str, Methods<T>)>>) -> Box<dyn Team> {
        Box::new(Sharing { setup: self, members: members.into(), tree: None })
    }
}

/// Contenders that work on the same types.
pub trait Team: Send {
    fn has(&self, contender: &str) -> bool;

    /// Has `contender` do `job` under `probe`, if it can. The first call makes the tree.
    fn run(&mut self, contender: &str, job: Job, seed: Seed, probe: &mut Probe) -> Option<()>;
}

struct Sharing<T> {
    setup: Setup<T>,
    members: Vec<(&'static str, Methods<T>)>,
    tree: Option<T>,
}

impl<T: Send> Team for Sharing<T> {
    fn has(&self, contender: &str) -> bool {
        self.members.iter().any(|(name, _)| *name == contender)
    }

    fn run(&mut self, contender: &str, job: Job, seed: Seed, probe: &mut Probe) -> Option<()> {
        let Sharing { setup: Setup { make, value, dispose }, members, tree } = self;
        let (_, methods) = members.iter().find(|(name, _)| *name == contender)?;
        let first = || make(seed);
        match job {
            Job::Evaluate => read(methods.evaluate?, tree.get_or_insert_with(first), probe),
            Job::Count => read(methods.count?, tree.get_or_insert_with(first), probe),
            Job::Names => read(methods.names?, tree.get_or_insert_with(first), probe),
            Job::Statements => read(methods.statements?, tree.get_or_insert_with(first), probe),
            Job::Work => read(methods.work?, tree.get_or_insert_with(first), probe),
            Job::Display => read(methods.display?, tree.get_or_insert_with(first), probe),
            Job::Print => read(methods.print?, tree.get_or_insert_with(first), probe),
            Job::Normalise => read(methods.normalise?, tree.get_or_insert_with(first), probe),
            Job::Rewrite | Job::TopDown | Job::Mark => {
                let change = match job {
                    Job::Rewrite => methods.rewrite?,
                    Job::TopDown => methods.top_down?,
                    _ => methods.mark?,
                };
                let tree = tree.get_or_insert_with(first);
                probe.measure(|| change(tree));
                probe.answer(|| digest(value(tree)));
                // This undoes it. It finds the stack already mapped, so it is not timed.
                change(tree);
            }
            Job::Build | Job::Clone => {
                let new = if job == Job::Build {
                    methods.build.map(|build| probe.measure(|| build(seed)))?
                } else {
                    let (clone, tree) = (methods.clone?, tree.get_or_insert_with(first));
                    probe.measure(|| clone(tree))
                };
                probe.answer(|| digest(value(&new)));
                dispose(new);
            }
            Job::Simplify => {
                let (simplify, mut tree) = (methods.simplify?, make(seed));
                probe.measure(|| simplify(&mut tree));
                probe.answer(|| digest(value(&tree)));
                dispose(tree);
            }
            Job::Lower => {
                let (lower, source) = (methods.lower?, make(seed));
                let lowered = probe.measure(|| lower(source));
                probe.answer(|| digest(lowered));
            }
            Job::LowerBorrowed => {
                read(methods.lower_borrowed?, tree.get_or_insert_with(first), probe)
            }
            Job::Drop => {
                let (drop, doomed) = (methods.drop?, make(seed));
                probe.answer(|| digest(value(&doomed)));
                // Whether glibc merges the freed blocks during a drop or after it is chance, and that
                // can take as long as the drop. So it is always timed.
                probe.measure(|| {
                    drop(doomed);
                    settle_heap();
                });
            }
        }
        if matches!(
            job,
            Job::Print | Job::Simplify | Job::Build | Job::Clone | Job::Lower | Job::LowerBorrowed
        ) {
            settle_heap();
        }
        Some(())
    }
}

impl<T> Drop for Sharing<T> {
    fn drop(&mut self) {
        self.tree.take().map(self.setup.dispose);
    }
}

/// glibc merges freed blocks only when a large one is asked for. Without this, the next contender
/// would pay for that, or get its nodes scattered over the holes.
fn settle_heap() {
    std::hint::black_box(Vec::<u8>::with_capacity(4096));
}

fn read<'t, T, Out: Hash>(job: impl FnOnce(&'t T) -> Out, tree: &'t T, probe: &mut Probe) {
    let out = probe.measure(|| job(tree));
    probe.answer(|| digest(out));
}

fn digest(answer: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(answer)
}
