//! Random classes with random values, built in both languages, give identical bytes.
//!
//! The classes come from a seed, and are committed so that they compile with this test. For others:
//!
//! ```text
//! JAVASER_SHAPES_SEED=7 cargo test --test differential sources
//! cargo run -p javaser-testkit -- differential
//! cargo test --test differential
//! ```

mod generator;
#[macro_use]
mod random;
#[rustfmt::skip]
mod shapes;

use std::{env, fs};

use javaser::{ObjectInputStream, ObjectOutputStream};
use javaser_testkit::{Cases, assert_bytes_eq, root, unhex};

static JAVA: Cases = Cases::new("differential");

/// One random object of each class.
fn generate(seed: u64) -> Vec<u8> {
    let mut out = ObjectOutputStream::new(Vec::new()).unwrap();
    let mut source = random::Source::new(seed);
    for class in shapes::CLASSES {
        (class.write_random)(&mut source, &mut out).unwrap();
    }
    out.finish().unwrap()
}

/// Reads the objects and writes them again. Since writing is held to Java's bytes for known
/// values, getting the same bytes back shows that the values and their sharing were read right.
fn copy(bytes: &[u8]) -> Vec<u8> {
    let mut input = ObjectInputStream::new(bytes).unwrap();
    let mut out = ObjectOutputStream::new(Vec::new()).unwrap();
    for class in shapes::CLASSES {
        (class.copy)(&mut input, &mut out).unwrap();
    }
    out.finish().unwrap()
}

#[test]
fn committed_values() {
    for seed in 0..2 {
        let case = format!("seed-{seed}");
        JAVA.assert_written(&case, &generate(seed));
        let java = JAVA.bytes(&case);
        assert_bytes_eq(&copy(&java), &java);
    }
}

#[test]
fn more_values_in_a_live_jvm() {
    for seed in 2..60_u64 {
        println!("seed {seed}");
        let ours = generate(seed);
        assert_bytes_eq(&copy(&ours), &ours);
        for (_, java) in JAVA.ask("generate", &seed.to_be_bytes()) {
            assert_bytes_eq(&ours, &unhex(&java));
        }
        JAVA.assert_answer("copies-exactly", &ours, "true");
    }
}

#[test]
fn the_sources_are_those_of_their_seed() {
    let new_seed = env::var("JAVASER_SHAPES_SEED")
        .ok()
        .map(|seed| seed.parse().unwrap());
    let sources = generator::sources(new_seed.unwrap_or(shapes::SEED));
    for (path, source) in [
        ("tests/differential/shapes.rs", sources.rust),
        ("tests/java/differential/Shapes.java", sources.java),
    ] {
        let path = root().join(path);
        if new_seed.is_some() {
            fs::write(&path, &source).unwrap();
        }
        assert!(
            fs::read_to_string(&path)
                .unwrap()
                .lines()
                .eq(source.lines()),
            "{path:?}"
        );
    }
}
