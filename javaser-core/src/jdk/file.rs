use std::cmp::Ordering;
use std::fmt;
use std::path::{MAIN_SEPARATOR, MAIN_SEPARATOR_STR, PathBuf};

use javaser_derive::JavaSerializable;

use super::bridge::via;
use super::parse::parsed;
use crate::{ObjectInput, ObjectOutput, ReadObject, Result, WriteObject};

/// `java.io.File`: a path as its writer's system spells it. Nothing here touches a file system.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct File {
    path: String,
    separator: char,
}

impl File {
    /// A path of this system. As in Java, doubled and trailing separators are dropped.
    pub fn new(path: &str) -> Self {
        let is_separator = std::path::is_separator;
        let leading = path.len() - path.trim_start_matches(is_separator).len();
        // On Windows two leading separators begin a server's name, and `C:\` is not `C:`.
        let mut normal = MAIN_SEPARATOR_STR.repeat(leading.min(if cfg!(windows) { 2 } else { 1 }));
        let names: Vec<_> = path
            .split(is_separator)
            .filter(|name| !name.is_empty())
            .collect();
        normal += &names.join(MAIN_SEPARATOR_STR);
        if cfg!(windows) && normal.len() == 2 && normal.ends_with(':') && path.len() > 2 {
            normal.push(MAIN_SEPARATOR);
        }
        Self {
            path: normal,
            separator: MAIN_SEPARATOR,
        }
    }

    /// The path, with the writer's separators.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The writer's separator: `/`, or `\` on Windows.
    pub fn separator(&self) -> char {
        self.separator
    }

    /// The path with this system's separators, which is what a JVM here would read.
    pub fn to_path_buf(&self) -> PathBuf {
        self.path.replace(self.separator, MAIN_SEPARATOR_STR).into()
    }

    /// The order of a JVM on Unix.
    pub(super) fn compare_to(&self, other: &Self) -> Ordering {
        let unix = |file: &Self| file.path.replace(file.separator, "/");
        unix(self).encode_utf16().cmp(unix(other).encode_utf16())
    }
}

impl Default for File {
    fn default() -> Self {
        Self::new("")
    }
}

impl fmt::Display for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.path)
    }
}

parsed! {
    /// As [`File::new`], so it never fails.
    File, "a path", |text| Some(Self::new(text.rest()));
}

#[derive(Default, JavaSerializable)]
#[java(crate = "crate", class = "java.io.File", write_object, read_object)]
#[serial_version_uid(301077366599181567)]
struct Form {
    path: String,
    #[transient]
    separator: u16,
}

impl WriteObject for Form {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        out.write_char(self.separator)
    }
}

impl ReadObject for Form {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        self.separator = input.read_char()?;
        Ok(())
    }
}

via! {
    File => Form, ordered by File::compare_to,
    |file| Ok(Form { path: file.path.clone(), separator: file.separator as u16 }),
    |form| match char::from_u32(form.separator.into()) {
        Some(separator) => Ok(File { path: form.path, separator }),
        None => Err(crate::Error::invalid_object("a File's separator is half of a surrogate pair")),
    }
}
