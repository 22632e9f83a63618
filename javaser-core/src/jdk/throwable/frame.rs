use std::fmt;

use javaser_derive::JavaSerializable;

use crate::jdk::bridge::debug_as_display;
use crate::jdk::interned::Interned;
use crate::jdk::parse::parsed;

/// `java.lang.StackTraceElement`: one call in a stack trace.
#[derive(Clone, Default, JavaSerializable)]
#[java(crate = "crate", class = "java.lang.StackTraceElement")]
#[serial_version_uid(6992337162326171013)]
pub struct StackTraceElement {
    declaring_class: Interned,
    method_name: Interned,
    file_name: Option<Interned>,
    line_number: i32,
    // The rest came with JDK 9.
    class_loader_name: Option<Interned>,
    module_name: Option<Interned>,
    module_version: Option<Interned>,
    /// Which parts go without saying.
    format: u8,
}

const BUILT_IN_LOADER: u8 = 1;
const JDK_MODULE: u8 = 2;
const NATIVE_LINE: i32 = -2;

fn text(field: &Option<Interned>) -> Option<&str> {
    field.as_ref().map(|text| text.0.as_str())
}

impl StackTraceElement {
    /// A call of a method. A negative line is unknown, and -2 marks a native method.
    pub fn new(
        class_name: &str,
        method_name: &str,
        file_name: Option<&str>,
        line_number: i32,
    ) -> Self {
        Self {
            declaring_class: Interned(class_name.into()),
            method_name: Interned(method_name.into()),
            file_name: file_name.map(|name| Interned(name.into())),
            line_number,
            ..Self::default()
        }
    }

    /// The binary name of the method's class.
    pub fn class_name(&self) -> &str {
        &self.declaring_class.0
    }

    /// The method's name; a constructor's is `<init>`.
    pub fn method_name(&self) -> &str {
        &self.method_name.0
    }

    /// The source file.
    pub fn file_name(&self) -> Option<&str> {
        text(&self.file_name)
    }

    /// The line, which is negative if unknown.
    pub fn line_number(&self) -> i32 {
        self.line_number
    }

    /// Whether the method is native.
    pub fn is_native_method(&self) -> bool {
        self.line_number == NATIVE_LINE
    }

    /// The name of the class's loader.
    pub fn class_loader_name(&self) -> Option<&str> {
        text(&self.class_loader_name)
    }

    /// The class's module.
    pub fn module_name(&self) -> Option<&str> {
        text(&self.module_name)
    }

    /// The version of the class's module.
    pub fn module_version(&self) -> Option<&str> {
        text(&self.module_version)
    }

    /// Stands alone in the trace of an exception whose trace is not writable.
    pub(super) fn unwritable() -> Self {
        Self::new("", "", None, i32::MIN)
    }

    /// What Java's `equals` compares: all but the format.
    fn key(&self) -> impl Eq + std::hash::Hash {
        let names = [
            self.file_name(),
            self.class_loader_name(),
            self.module_name(),
            self.module_version(),
        ];
        (
            self.line_number,
            self.class_name(),
            self.method_name(),
            names,
        )
    }
}

impl PartialEq for StackTraceElement {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for StackTraceElement {}

impl std::hash::Hash for StackTraceElement {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Display for StackTraceElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unless = |implied: u8, field| {
            text(field).filter(|name| !name.is_empty() && self.format & implied == 0)
        };
        let loader = unless(BUILT_IN_LOADER, &self.class_loader_name);
        if let Some(loader) = loader {
            write!(f, "{loader}/")?;
        }
        match (
            unless(0, &self.module_name),
            unless(JDK_MODULE, &self.module_version),
        ) {
            (Some(module), Some(version)) => write!(f, "{module}@{version}/")?,
            (Some(module), None) => write!(f, "{module}/")?,
            (None, _) if loader.is_some() => f.write_str("/")?,
            (None, _) => {}
        }
        write!(f, "{}.{}", self.class_name(), self.method_name())?;
        match (self.file_name(), self.line_number) {
            (_, NATIVE_LINE) => f.write_str("(Native Method)"),
            (None, _) => f.write_str("(Unknown Source)"),
            (Some(file), ..0) => write!(f, "({file})"),
            (Some(file), line) => write!(f, "({file}:{line})"),
        }
    }
}

debug_as_display!(StackTraceElement);

fn parse(text: &str) -> Option<StackTraceElement> {
    let (call, place) = text.strip_suffix(')')?.split_once('(')?;
    let (qualified, method) = call.rsplit_once('.')?;
    // A hidden class has a slash and an address in its name.
    let (origin, class) =
        match qualified[..qualified.find("/0x").unwrap_or(qualified.len())].rfind('/') {
            Some(slash) => (&qualified[..slash], &qualified[slash + 1..]),
            None => ("", qualified),
        };
    let (loader, module) = origin.rsplit_once('/').unwrap_or(("", origin));
    let (module, version) = module.split_once('@').unwrap_or((module, ""));
    let numbered = place
        .rsplit_once(':')
        .and_then(|(file, line)| Some((Some(file), line.parse().ok()?)));
    let (file, line) = match place {
        "Native Method" => (None, NATIVE_LINE),
        "Unknown Source" => (None, -1),
        _ => numbered.unwrap_or((Some(place), -1)),
    };
    let given = |name: &str| (!name.is_empty()).then(|| Interned(name.into()));
    Some(StackTraceElement {
        class_loader_name: given(loader),
        module_name: given(module),
        module_version: given(version),
        ..StackTraceElement::new(class, method, file, line)
    })
}

parsed! {
    StackTraceElement, "a call such as a.B.run(B.java:5)", |text| parse(text.rest());
}
