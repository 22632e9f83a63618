//! The classes that were given, together with the JDK types that they can extend.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::LazyLock;

use super::{Class, Field, Hook, JavaType, Kind, parse};
use crate::failure::{Failure, Result};
use crate::input::Source;

const SERIALIZABLE: &str = "java.io.Serializable";
const EXTERNALIZABLE: &str = "java.io.Externalizable";

static JDK: LazyLock<Jdk> = LazyLock::new(|| Jdk::parse(include_str!("jdk-types.txt")));

#[derive(Default)]
struct Jdk {
    packages: HashSet<&'static str>,
    types: HashMap<&'static str, Class>,
}

impl Jdk {
    fn parse(table: &'static str) -> Self {
        let mut jdk = Self::default();
        for line in table.lines().filter(|line| !line.starts_with('#')) {
            let mut words = line.split(' ');
            let (Some(name), Some(kind)) = (words.next(), words.next()) else {
                continue;
            };
            if kind == "package" {
                jdk.packages.insert(name);
                continue;
            }
            let field = |word: &str| {
                let (name, descriptor) = word.split_once(':')?;
                Some(Field::plain(name, JavaType::from_descriptor(descriptor)?))
            };
            let class = Class {
                name: name.into(),
                kind: if kind.ends_with("interface") {
                    Kind::Interface
                } else {
                    Kind::Concrete
                },
                interfaces: [SERIALIZABLE]
                    .into_iter()
                    .chain(kind.starts_with("external").then_some(EXTERNALIZABLE))
                    .map(String::from)
                    .collect(),
                write_object: (kind == "custom").then_some(Hook::FieldsThenData),
                uid: words.next().and_then(|uid| uid.parse().ok()),
                superclass: words.next().map(String::from),
                fields: words.filter_map(field).collect(),
                ..Class::default()
            };
            jdk.types.insert(name, class);
        }
        jdk
    }

    fn owns(&self, class: &str) -> bool {
        class.starts_with("java.")
            || class
                .rsplit_once('.')
                .is_some_and(|(package, _)| self.packages.contains(package))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Serializable<'a> {
    Yes,
    No,
    /// Only if this supertype is, whose class file was not given.
    DependsOn(&'a str),
}

/// The parts of a class file's path, from the last.
fn parts_of(file: &str) -> impl Iterator<Item = &str> {
    file.trim_end_matches(".class").rsplit(['/', '\\', '!'])
}

#[derive(Debug, Default)]
pub struct Library {
    /// As on a class path, the first class of a name is the one that counts.
    given: BTreeMap<String, Class>,
    /// The class files that could not be read, by their file name without `.class`. Only its path
    /// tells which class such a file was to hold.
    unread: HashMap<String, Vec<String>>,
}

impl Library {
    /// Adds a class file, and returns its class even if an earlier one has the same name.
    pub fn add(&mut self, source: &Source) -> Result<Class> {
        let class = parse::parse(&source.bytes).map_err(|failure| {
            let stem = parts_of(&source.name).next().unwrap_or_default();
            let same_stem = self.unread.entry(stem.into()).or_default();
            same_stem.push(source.name.clone());
            failure.within(&source.name)
        })?;
        self.given
            .entry(class.name.clone())
            .or_insert_with(|| class.clone());
        Ok(class)
    }

    /// Fails if the class is missing only because its file could not be read. `name` may lack its
    /// package, and so may the file's path.
    pub fn require(&self, name: &str, needed_by: &str) -> Result<()> {
        let same_stem = self.unread.get(name.rsplit('.').next().unwrap_or(name));
        let file = same_stem.into_iter().flatten().find(|file| {
            let mut pairs = parts_of(file).zip(name.rsplit('.'));
            pairs.all(|(folder, package)| folder == package || folder == ".")
        });
        match file.filter(|_| !self.is_given(name)) {
            Some(file) => Err(Failure::Data(format!(
                "{needed_by} needs {name}, but {file} is damaged; add a sound copy of it"
            ))),
            None => Ok(()),
        }
    }

    /// The classes that were given, by name.
    pub fn given(&self) -> impl Iterator<Item = &Class> {
        self.given.values()
    }

    pub fn is_given(&self, name: &str) -> bool {
        self.given.contains_key(name)
    }

    pub fn get(&self, name: &str) -> Option<&Class> {
        self.given.get(name).or_else(|| JDK.types.get(name))
    }

    pub fn is_jdk(name: &str) -> bool {
        JDK.owns(name)
    }

    /// The class's own name, then every supertype that can be found or is named by one that can.
    pub fn lineage<'a>(&'a self, class: &'a Class) -> Vec<&'a str> {
        let mut names = vec![class.name.as_str()];
        let mut seen = HashSet::from([class.name.as_str()]);
        let mut pending = vec![class];
        while let Some(class) = pending.pop() {
            for name in class.superclass.iter().chain(&class.interfaces) {
                if seen.insert(name) {
                    names.push(name);
                    pending.extend(self.get(name));
                }
            }
        }
        names
    }

    pub fn serializable<'a>(&'a self, class: &'a Class) -> Serializable<'a> {
        let lineage = self.lineage(class);
        if lineage.contains(&SERIALIZABLE) {
            return Serializable::Yes;
        }
        let missing = lineage
            .into_iter()
            .find(|name| self.get(name).is_none() && !JDK.owns(name));
        missing.map_or(Serializable::No, Serializable::DependsOn)
    }

    pub fn is_externalizable(&self, class: &Class) -> bool {
        self.lineage(class).contains(&EXTERNALIZABLE)
    }
}
