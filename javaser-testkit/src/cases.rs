//! Fixtures that are checked against running JVMs as they are used.

use std::io::Write;
use std::sync::{Mutex, OnceLock, PoisonError};

use crate::{JavaProcess, Jdk, assert_bytes_eq, fixture, hex, jdks_for, skip_notice, unhex};

/// An area whose `Fixtures` class is built on `testkit.Cases`. Keep it in a `static`: all tests
/// then share one JVM for each JDK, which ends when they do.
#[derive(Debug)]
pub struct Cases {
    area: &'static str,
    jvms: OnceLock<Vec<(Jdk, Mutex<JavaProcess>)>>,
}

impl Cases {
    /// The cases of an area. No JVM starts until one is needed.
    pub const fn new(area: &'static str) -> Self {
        Self {
            area,
            jvms: OnceLock::new(),
        }
    }

    /// A committed fixture, after checking that every JDK still writes just that.
    #[track_caller]
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        let committed = fixture(self.area, name);
        for (jdk, reply) in self.request(name) {
            assert!(!reply.contains('.'), "{jdk} cannot write {name}: {reply}");
            assert_bytes_eq(&unhex(&reply), &committed);
        }
        committed
    }

    /// Asserts that these are the bytes Java writes for a case, and that every JDK reads them.
    #[track_caller]
    pub fn assert_written(&self, name: &str, ours: &[u8]) {
        assert_bytes_eq(ours, &self.bytes(name));
        self.assert_answer(name, ours, "ok");
    }

    /// Asserts that every JDK answers a question about these bytes so.
    #[track_caller]
    pub fn assert_answer(&self, question: &str, bytes: &[u8], expected: &str) {
        for (jdk, answer) in self.ask(question, bytes) {
            assert_eq!(answer, expected, "{jdk}, asked {question}");
        }
    }

    /// Each JDK's answer to a question about these bytes.
    pub fn ask(&self, question: &str, bytes: &[u8]) -> Vec<(&Jdk, String)> {
        self.request(&format!("{question} {}", hex(bytes)))
    }

    fn request(&self, line: &str) -> Vec<(&Jdk, String)> {
        let start = |jdk: Jdk| {
            let process = jdk.spawn(self.area, "Fixtures", &[]);
            (jdk, Mutex::new(process))
        };
        let jvms = self.jvms.get_or_init(|| {
            let jdks = jdks_for(self.area);
            if jdks.is_empty() {
                let area = self.area;
                skip_notice(&format!(
                    "all tests of `{area}` use committed fixtures only"
                ));
            }
            jdks.into_iter().map(start).collect()
        });
        jvms.iter()
            .map(|(jdk, process)| {
                let mut process = process.lock().unwrap_or_else(PoisonError::into_inner);
                writeln!(process.stdin(), "{line}").expect("java is running");
                (jdk, process.read_line())
            })
            .collect()
    }
}
