//! Finds JDKs, and compiles and runs Java with them.

use std::fmt;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::{env, thread};

use crate::files::{empty_dir, files_under, read, root, work_dir};
use crate::jars::jars;

/// These programs run for about a second, so starting fast is all that counts.
const JVM_FLAGS: [&str; 3] = [
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
];

/// An installed JDK.
#[derive(Clone, Debug)]
pub struct Jdk {
    home: PathBuf,
}

/// The JDKs that a live test loops over: those in `JAVASER_JDKS`, or else the one on the `PATH`.
///
/// Where there is none, this prints a notice, or panics under `JAVASER_REQUIRE_JAVA=1`.
pub fn jdks() -> Vec<Jdk> {
    let found: Vec<_> = match env::var_os("JAVASER_JDKS").filter(|list| !list.is_empty()) {
        Some(list) => env::split_paths(&list)
            .filter(|home| !home.as_os_str().is_empty())
            .map(|home| {
                Jdk::at(&home)
                    .unwrap_or_else(|| panic!("JAVASER_JDKS: {} has no bin/javac", home.display()))
            })
            .collect(),
        None => Jdk::on_path().into_iter().collect(),
    };
    if found.is_empty() {
        lacking("no JDK on the PATH or in JAVASER_JDKS");
    }
    found
}

/// As [`jdks`], but none if a JAR that the area needs is missing.
pub fn jdks_for(area: &str) -> Vec<Jdk> {
    let found = jars(area).inspect_err(|reason| lacking(reason));
    found.map(|_| jdks()).unwrap_or_default()
}

fn lacking(reason: &str) {
    let required = env::var_os("JAVASER_REQUIRE_JAVA").is_some_and(|value| value == "1");
    assert!(!required, "JAVASER_REQUIRE_JAVA=1, but there is {reason}");
    crate::skip_notice(reason);
}

/// A folder of classes, and the JARs of an area.
fn class_path(classes: PathBuf, area: &str) -> PathBuf {
    let jars = jars(area).unwrap_or_else(|reason| panic!("there is {reason}"));
    let joined = env::join_paths([classes].into_iter().chain(jars));
    joined.expect("no path has a separator").into()
}

fn executable(dir: &Path, name: &str) -> PathBuf {
    dir.join(name).with_extension(env::consts::EXE_EXTENSION)
}

impl Jdk {
    fn at(home: &Path) -> Option<Self> {
        let jdk = Self { home: home.into() };
        jdk.tool("javac").is_file().then_some(jdk)
    }

    fn on_path() -> Option<Self> {
        env::split_paths(&env::var_os("PATH")?).find_map(|dir| {
            let java = executable(&dir, "java").canonicalize().ok()?;
            Self::at(java.parent()?.parent()?)
        })
    }

    /// The path of one of this JDK's programs, such as `jar` or `serialver`.
    pub fn tool(&self, name: &str) -> PathBuf {
        executable(&self.home.join("bin"), name)
    }

    /// The feature version, such as 17.
    pub fn version(&self) -> u32 {
        let release = read(&self.home.join("release"));
        String::from_utf8_lossy(&release)
            .lines()
            .find_map(|line| line.strip_prefix("JAVA_VERSION=\""))
            .and_then(|version| version.split(['.', '-', '"']).next()?.parse().ok())
            .expect("the JDK's release file states its version")
    }

    /// The folder of an area's class files, which are compiled unless they are up to date.
    pub fn classes(&self, area: &str) -> PathBuf {
        self.compile(area, &root().join("tests/java").join(area))
    }

    /// As [`classes`](Self::classes), for the sources in any folder, cached under `name`.
    pub fn compile(&self, name: &str, source_dir: &Path) -> PathBuf {
        let mut sources = files_under(source_dir);
        assert!(!sources.is_empty(), "{} is empty", source_dir.display());
        sources.extend(files_under(&root().join("tests/java/common")));
        sources.retain(|path| path.extension().is_some_and(|suffix| suffix == "java"));
        let contents: Vec<_> = sources.iter().map(|path| (path, read(path))).collect();
        let digest = hash(&contents);

        let cache = work_dir().join(format!("jdk-{}", hash(&self.home)));
        fs::create_dir_all(&cache).expect("target/ is writable");
        // The lock belongs to the open file, so it shuts out threads as well as processes.
        let lock = File::create(cache.join(format!("{name}.lock"))).expect("target/ is writable");
        lock.lock().expect("files in target/ can be locked");

        let classes = cache.join(name);
        let stamp = classes.join("sources.digest");
        if fs::read_to_string(&stamp).ok().as_ref() != Some(&digest) {
            empty_dir(&classes);
            let mut javac = Command::new(self.tool("javac"));
            javac
                .args(JVM_FLAGS.map(|flag| format!("-J{flag}")))
                .args(["-encoding", "UTF-8", "-proc:none", "-nowarn", "-d"])
                .arg(&classes)
                .arg("-cp")
                .arg(class_path(classes.clone(), name))
                .args(sources);
            output_of(javac, &[]);
            fs::write(stamp, digest).expect("target/ is writable");
        }
        classes
    }

    /// A `java` command with this class path, to which the caller adds options, class and arguments.
    pub fn java(&self, class_path: &Path) -> Command {
        let mut java = Command::new(self.tool("java"));
        java.args(JVM_FLAGS)
            .args(["-ea", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"])
            .arg("-cp")
            .arg(class_path);
        java
    }

    /// The command that runs a main class of an area.
    pub fn command(&self, area: &str, main: &str, args: &[&str]) -> Command {
        let mut java = self.java(&class_path(self.classes(area), area));
        java.arg(main).args(args);
        java
    }

    /// Runs a main class of an area, which must succeed, and gives its standard output.
    #[track_caller]
    pub fn run(&self, area: &str, main: &str, args: &[&str], stdin: &[u8]) -> Vec<u8> {
        output_of(self.command(area, main, args), stdin)
    }

    /// As [`run`](Self::run), for output that is text.
    #[track_caller]
    pub fn run_text(&self, area: &str, main: &str, args: &[&str], stdin: &[u8]) -> String {
        String::from_utf8(self.run(area, main, args, stdin))
            .expect("the program prints UTF-8")
            .replace("\r\n", "\n")
    }

    /// Starts a main class of an area, to talk to it while it runs.
    pub fn spawn(&self, area: &str, main: &str, args: &[&str]) -> JavaProcess {
        let mut child = self
            .command(area, main, args)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("java starts");
        let stdout = BufReader::new(child.stdout.take().expect("it is piped"));
        JavaProcess { child, stdout }
    }
}

impl fmt::Display for Jdk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "JDK {}", self.version())
    }
}

fn hash(value: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// Runs a command, which must succeed, on this standard input, and gives its standard output.
#[track_caller]
pub fn output_of(mut command: Command, stdin: &[u8]) -> Vec<u8> {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut pipe = child.stdin.take().expect("it is piped");
    let output = thread::scope(|scope| {
        // A program may exit without reading everything; its status is what counts.
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output().expect("the output can be read")
    });
    assert!(
        output.status.success(),
        "{command:?}: {}\n{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    output.stdout
}

/// A running JVM, which is killed when this is dropped.
#[derive(Debug)]
pub struct JavaProcess {
    child: Child,
    stdout: BufReader<ChildStdout>,
}

impl JavaProcess {
    /// Its standard input.
    pub fn stdin(&mut self) -> &mut ChildStdin {
        self.child.stdin.as_mut().expect("it is piped")
    }

    /// Its standard output.
    pub fn stdout(&mut self) -> &mut BufReader<ChildStdout> {
        &mut self.stdout
    }

    /// The next line that it prints, without the line ending.
    #[track_caller]
    pub fn read_line(&mut self) -> String {
        let mut line = String::new();
        let length = self.stdout.read_line(&mut line).expect("java prints UTF-8");
        assert!(length > 0, "java ended before it printed a line");
        line.trim_end_matches(['\r', '\n']).to_owned()
    }

    /// Closes its standard input, waits for it to succeed, and gives the rest of what it printed.
    #[track_caller]
    pub fn finish(mut self) -> String {
        drop(self.child.stdin.take());
        let rest = std::io::read_to_string(&mut self.stdout).expect("java prints UTF-8");
        let status = self.child.wait().expect("java was started");
        assert!(status.success(), "java: {status}\n{rest}");
        rest.replace("\r\n", "\n")
    }
}

impl Drop for JavaProcess {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
