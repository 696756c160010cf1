//! The jobs, and what a contender must supply to take part in one.

use std::borrow::Cow;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use crate::probe::Probe;
use crate::shapes::Seed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    Evaluate,
    Count,
    Names,
    Rewrite,
    /// Evaluate, with 100 ns more at each node.
    Work,
    // These come last, as they stir up the allocator.
    Print,
    Build,
    Clone,
    Drop,
}

impl Job {
    pub const ALL: [Job; 9] = {
        use Job::*;
        [Evaluate, Count, Names, Rewrite, Work, Print, Build, Clone, Drop]
    };

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// The name of each variable, left to right. Those contenders that can, borrow them.
pub type Names<'t> = Vec<Cow<'t, str>>;

/// How one contender does each job that it can, on trees of the type `T`.
pub struct Methods<T> {
    pub setup: Setup<T>,
    pub evaluate: Option<fn(&T) -> i64>,
    pub count: Option<fn(&T) -> usize>,
    pub names: Option<fn(&T) -> Names<'_>>,
    /// Negates every number, in place.
    pub rewrite: Option<fn(&mut T)>,
    pub work: Option<fn(&T) -> i64>,
    pub print: Option<fn(&T) -> String>,
    pub build: Option<fn(Seed) -> T>,
    pub clone: Option<fn(&T) -> T>,
    pub drop: Option<fn(T)>,
}

/// What happens off the clock. All three are safe at any depth.
pub struct Setup<T> {
    pub make: fn(Seed) -> T,
    pub value: fn(&T) -> i64,
    pub dispose: fn(T),
}

impl<T: Send + 'static> Methods<T> {
    pub fn none(setup: Setup<T>) -> Self {
        Methods {
            setup,
            evaluate: None,
            count: None,
            names: None,
            rewrite: None,
            work: None,
            print: None,
            build: None,
            clone: None,
            drop: None,
        }
    }

    pub fn on(self, seed: Seed) -> Box<dyn Runner> {
        Box::new(Loaded { tree: Some((self.setup.make)(seed)), methods: self, seed })
    }
}

/// A contender with a tree of its own.
pub trait Runner: Send {
    /// Does `job` under `probe`, if it can.
    fn run(&mut self, job: Job, probe: &mut Probe) -> Option<()>;
}

struct Loaded<T> {
    methods: Methods<T>,
    seed: Seed,
    tree: Option<T>,
}

impl<T: Send> Runner for Loaded<T> {
    fn run(&mut self, job: Job, probe: &mut Probe) -> Option<()> {
        let Loaded { methods, seed, tree } = self;
        let (tree, Setup { make, value, dispose }) = (tree.as_mut()?, &methods.setup);
        match job {
            Job::Evaluate => read(methods.evaluate?, tree, probe),
            Job::Count => read(methods.count?, tree, probe),
            Job::Names => read(methods.names?, tree, probe),
            Job::Work => read(methods.work?, tree, probe),
            Job::Print => read(methods.print?, tree, probe),
            Job::Rewrite => {
                let rewrite = methods.rewrite?;
                probe.measure(|| rewrite(tree));
                probe.answer(|| digest(value(tree)));
                // This undoes it. It finds the stack already mapped, so it is not timed.
                rewrite(tree);
            }
            Job::Build | Job::Clone => {
                let new = if job == Job::Build {
                    methods.build.map(|build| probe.measure(|| build(*seed)))?
                } else {
                    methods.clone.map(|clone| probe.measure(|| clone(tree)))?
                };
                probe.answer(|| digest(value(&new)));
                dispose(new);
            }
            Job::Drop => {
                let (drop, doomed) = (methods.drop?, make(*seed));
                probe.answer(|| digest(value(&doomed)));
                probe.measure(|| drop(doomed));
            }
        }
        if matches!(job, Job::Print | Job::Build | Job::Clone | Job::Drop) {
            settle_heap();
        }
        Some(())
    }
}

impl<T> Drop for Loaded<T> {
    fn drop(&mut self) {
        self.tree.take().map(self.methods.setup.dispose);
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
