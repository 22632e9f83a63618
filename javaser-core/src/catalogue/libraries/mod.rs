//! The classes of each library, a file each. To add one, add its file and a line below.

mod clojure;
mod commons;
mod fastutil;
pub(crate) mod guava;
mod hibernate;
mod jackson;
mod jdk;
pub(crate) mod joda;
mod kotlin;
mod logging;
pub(crate) mod quartz;
pub(crate) mod scala;
mod shiro;
mod spring;

pub(super) use jdk::collection as jdk_collection;

use super::class_layout::ClassLayout;
use super::library_type::LibraryType;

/// Gives the layout of a class, by the rest of its name.
type Library = fn(&str) -> Option<ClassLayout>;

const LIBRARIES: &[(&str, Library)] = &[
    ("ch.qos.logback.", logging::logback),
    ("clojure.lang.", clojure::layout),
    ("com.fasterxml.jackson.", jackson::layout),
    ("com.google.common.", guava::layout),
    ("it.unimi.dsi.fastutil.", fastutil::layout),
    ("java.util.", jdk::layout),
    ("kotlin.", kotlin::layout),
    ("org.apache.commons.collections.", commons::collections),
    ("org.apache.commons.collections4.", commons::collections),
    ("org.apache.commons.lang3.", commons::lang),
    ("org.apache.log4j.", logging::log4j),
    ("org.apache.shiro.", shiro::layout),
    ("org.hibernate.collection.", hibernate::layout),
    ("org.joda.time.", joda::layout),
    ("org.quartz.", quartz::layout),
    ("org.springframework.", spring::layout),
    ("scala.", scala::layout),
];

/// The classes whose `writeObject` never writes their fields.
const WITHOUT_FIELDS: &[&[&str]] = &[joda::WITHOUT_FIELDS, scala::WITHOUT_FIELDS];

const TYPES: &[&[LibraryType]] = &[guava::TYPES, joda::TYPES, quartz::TYPES, scala::TYPES];

impl LibraryType {
    /// By the class that a field of it is declared with.
    pub fn find(class: &str) -> Option<&'static Self> {
        TYPES.iter().copied().flatten().find(|ty| ty.class == class)
    }
}

/// By the name of a class in modified UTF-8. For a class of no library it is quick.
pub(super) fn layout(class: &[u8]) -> Option<ClassLayout> {
    // Their first letters are much alike.
    let mut near = LIBRARIES
        .iter()
        .filter(|(package, _)| package.as_bytes().get(4) == class.get(4));
    near.find_map(|(package, library)| {
        library(str::from_utf8(class.strip_prefix(package.as_bytes())?).ok()?)
    })
}

/// The package of the library that a class belongs to, with its last dot.
pub(super) fn package(class: &str) -> Option<&'static str> {
    (LIBRARIES.iter().map(|&(package, _)| package)).find(|package| class.starts_with(package))
}

pub(super) fn writes_no_fields(class: &[u8]) -> bool {
    (WITHOUT_FIELDS.iter().copied().flatten()).any(|name| name.as_bytes() == class)
}
