//! Runs the contenders on one tree. Each tree gets a process of its own, and so a fresh heap.

use std::thread;
use std::time::{Duration, Instant};

use crate::contenders::Contender;
use crate::jobs::{Job, Runner};
use crate::probe::Probe;
use crate::shapes::{Seed, Shape};
use crate::{Failure, Plan};

/// A turn lasts at least this long, so that a tree that fits the cache is timed in it.
const TURN: Duration = Duration::from_millis(15);

/// Prints a line for each job and contender: their names, and the time in nanoseconds.
pub fn time(plan: &Plan, shape: Shape, nodes: u32) -> Result<(), Failure> {
    let entered = plan.contenders.iter().filter(|contender| (contender.fits)(shape, nodes));
    let mut field: Vec<_> =
        entered.map(|contender| (*contender, (contender.load)(Seed::new(shape, nodes)))).collect();
    let is_deep = shape == Shape::Chain && nodes > 2_000;
    for &job in &plan.jobs {
        for (name, best) in race(&mut field, job, is_deep, plan.budget(nodes))? {
            println!("{}\t{name}\t{}", job.name(), best.as_nanos());
        }
    }
    // The process is about to end, which frees the trees much sooner.
    std::mem::forget(field);
    Ok(())
}

/// Prints the same line for the first job and contender, with KiB in place of the time.
pub fn weigh(plan: &Plan, shape: Shape, nodes: u32) {
    let (job, contender) = (plan.jobs[0], plan.contenders[0]);
    let (mut runner, mut probe) = ((contender.load)(Seed::new(shape, nodes)), Probe::for_memory());
    on_fresh_stack(contender, || runner.run(job, &mut probe));
    if let Some(peak) = probe.peak {
        println!("{}\t{}\t{peak}", job.name(), contender.name);
    }
    std::mem::forget(runner);
}

fn race(
    field: &mut [(&'static Contender, Box<dyn Runner>)],
    job: Job,
    is_deep: bool,
    (rounds, budget): (usize, Duration),
) -> Result<Vec<(&'static str, Duration)>, Failure> {
    let start = Instant::now();
    let run = |contender, runner: &mut Box<dyn Runner>, probe: &mut Probe| {
        let mut run = || runner.run(job, probe);
        // On a used stack, deep recursion would find its pages already mapped.
        if is_deep { on_fresh_stack(contender, run) } else { run() }
    };

    let mut entries = Vec::new();
    for (contender, runner) in field {
        let mut probe = Probe::for_answer();
        if run(contender, runner, &mut probe).is_some() {
            entries.push((*contender, runner, probe));
        }
    }
    let answers: Vec<_> = entries.iter().map(|entry| (entry.0.name, entry.2.answer)).collect();
    agree(job, &answers)?;

    let mut entries: Vec<_> = (entries.into_iter())
        .map(|(who, runner, probe)| (who, runner, Vec::from_iter(probe.best), probe.into_timer()))
        .collect();
    let mut round = 1;
    while !entries.is_empty() && (round < rounds || start.elapsed() < budget) {
        // Nobody always follows the same rival.
        let count = entries.len();
        for turn in 0..count {
            let index = if round % 2 == 0 { turn + round } else { count - turn + round } % count;
            let (contender, runner, turns, probe) = &mut entries[index];
            probe.best = None;
            let turn_start = Instant::now();
            while turn_start.elapsed() < TURN {
                run(contender, runner, probe);
            }
            turns.extend(probe.best);
        }
        round += 1;
    }
    // Not the best turn: on a shared host, one contender may have had the cache to itself for it.
    let median = |mut turns: Vec<Duration>| {
        turns.sort();
        turns.get(turns.len().checked_sub(1)? / 2).copied()
    };
    Ok(entries
        .into_iter()
        .filter_map(|(who, _, turns, _)| Some((who.name, median(turns)?)))
        .collect())
}

fn agree(job: Job, answers: &[(&str, Option<u64>)]) -> Result<(), Failure> {
    match answers.iter().find(|(_, answer)| answer.is_none() || *answer != answers[0].1) {
        Some((name, _)) => {
            Err(format!("{name} and {} disagree on the job `{}`", answers[0].0, job.name()).into())
        }
        None => Ok(()),
    }
}

/// Contenders that guard their depth get the stack of a main thread, and the rest all they need.
fn on_fresh_stack<T: Send>(contender: &Contender, body: impl FnOnce() -> T + Send) -> T {
    let size = if contender.is_safe_at_depth { 8 << 20 } else { 2 << 30 };
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(size).spawn_scoped(scope, body);
        thread.expect("a thread can be started").join().expect("the contender does not panic")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contenders::ALL;

    #[test]
    fn all_contenders_agree_on_every_job_and_shape() {
        for shape in Shape::ALL {
            let mut field: Vec<_> =
                ALL.iter().map(|who| (who, (who.load)(Seed::new(shape, 200)))).collect();
            for job in Job::ALL {
                let times =
                    race(&mut field, job, shape == Shape::Chain, (1, Duration::ZERO)).unwrap();
                assert!(times.len() >= 3, "{job:?} has too few contenders");
            }
        }
    }

    #[test]
    fn a_different_answer_is_an_error() {
        let load =
            |index: usize, nodes| (&ALL[index], (ALL[index].load)(Seed::new(Shape::Random, nodes)));
        let mut field = [load(0, 50), load(1, 51)];
        let error = race(&mut field, Job::Count, false, (1, Duration::ZERO)).unwrap_err();
        assert_eq!(error.to_string(), "stacker and by-hand disagree on the job `count`");
    }
}
