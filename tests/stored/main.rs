//! What each release wrote still opens, as the same values.
//!
//! A folder here holds the samples of one release, which `.ci/record-release` had it write. The
//! types stand for a user's program, so a sample is never changed: add another. None declares a
//! `serialVersionUID`, so each read also checks that the default one is still the same.

#![forbid(unsafe_code)]

mod classes;
mod library;

use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{env, fs};

use javaser::{FromJava, Result, ToJava};

/// The streams of every release that no sample has opened yet.
struct Stored(Vec<PathBuf>);

impl Stored {
    fn find() -> Self {
        let list = |dir: PathBuf| fs::read_dir(dir).into_iter().flatten();
        let streams = list(javaser_testkit::root().join("tests/stored"))
            .flat_map(|release| list(release.unwrap().path()))
            .map(|file| file.unwrap().path())
            .filter(|path| path.extension().is_some_and(|suffix| suffix == "ser"));
        Self(streams.collect())
    }

    /// Gives `check` each release's stream of this name, or records `written` as this release's.
    fn stream(&mut self, name: &str, written: &[u8], check: impl Fn(&[u8]) -> Result<()>) {
        let file = format!("{name}.ser");
        let mut paths: Vec<_> = self
            .0
            .extract_if(.., |path| path.ends_with(&file))
            .collect();
        if let Some(dir) = env::var_os("JAVASER_RECORD") {
            let path = Path::new(&dir).join(&file);
            fs::write(&path, written).unwrap();
            paths.push(path);
        }
        assert!(!paths.is_empty(), "no release has recorded {file}");
        for path in paths {
            println!("{}", path.display());
            check(&fs::read(path).unwrap()).unwrap();
        }
    }

    fn value<T: ToJava + FromJava + PartialEq + Debug>(&mut self, name: &str, value: T) {
        self.stream(name, &javaser::to_vec(&value).unwrap(), |bytes| {
            assert_eq!(javaser::from_slice::<T>(bytes)?, value);
            Ok(())
        });
    }
}

/// Declares a class, and gives an object of it.
macro_rules! object {
    ($(#[$outer:meta])* $class:ident { $($(#[$inner:meta])* $field:ident: $ty:ty = $value:expr),* $(,)? }) => {{
        #[derive(Debug, PartialEq, javaser::JavaSerializable)]
        $(#[$outer])*
        struct $class { $($(#[$inner])* $field: $ty,)* }
        $class { $($field: $value,)* }
    }};
}
use object;

#[test]
fn the_streams_of_every_release_open() -> Result<()> {
    let mut stored = Stored::find();
    classes::shapes(&mut stored);
    classes::hooks(&mut stored);
    classes::graph(&mut stored)?;
    classes::several_items(&mut stored)?;
    library::standard(&mut stored);
    library::collections(&mut stored);
    library::jdk_values(&mut stored)?;
    #[cfg(feature = "jiff")]
    library::zoned(&mut stored);
    #[cfg(not(feature = "jiff"))]
    stored.0.retain(|path| !path.ends_with("jiff-zoned.ser"));
    assert!(stored.0.is_empty(), "no sample opens {:?}", stored.0);
    Ok(())
}
