//! Runs an example as a user does.

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::{fs, thread};

/// Cargo tells a test where binaries are but not examples, and `--test` does not rebuild them.
static EXAMPLES: LazyLock<HashMap<String, PathBuf>> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        // The whole workspace has the features of `cargo test --workspace`, which built them already.
        .args(["build", "--workspace", "--message-format=json-render-diagnostics"])
        .args(
            ["algebra", "eval", "lambda", "size", "pretty", "trace"]
                .map(|name| format!("--example={name}")),
        )
        .output()
        .unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let messages = serde_json::Deserializer::from_slice(&build.stdout).into_iter();
    let executable = |message: serde_json::Value| {
        Some((message["target"]["name"].as_str()?.into(), message["executable"].as_str()?.into()))
    };
    messages.map(Result::unwrap).filter_map(executable).collect()
});

#[derive(Debug, PartialEq)]
pub struct Finished {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    /// What a run that must have gone well printed.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.stdout
    }

    /// The message of a run that must have ended with `status` and no output.
    #[track_caller]
    pub fn refusal(self, status: i32) -> String {
        assert_eq!((self.status, &*self.stdout), (Some(status), ""), "{}", self.stderr);
        self.stderr
    }
}

pub fn command(example: &str, args: &[&str]) -> Command {
    let mut command = Command::new(&EXAMPLES[example]);
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(example: &str, args: &[&str], input: &[u8]) -> Finished {
    let mut child = command(example, args).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The program may refuse its input before it has read all of it.
        scope.spawn(move || drop(stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
    Finished { status: output.status.code(), stdout, stderr }
}

pub fn trace(args: &[&str]) -> Finished {
    run("trace", args, b"")
}

/// The path of a new file that holds `bytes`.
pub fn file(name: &str, bytes: &[u8]) -> String {
    let path = format!("{}/trace-{name}", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, bytes).unwrap();
    path
}
