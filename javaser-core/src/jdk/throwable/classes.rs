//! What is known of `Throwable` and its subclasses.

use super::{StackTraceElement, Throwable};
use crate::class::{Class, Definition, Field, Form, JavaSerializable, JavaType, Type};

pub(super) const THROWABLE: &str = "java.lang.Throwable";

pub(super) static CLASS: Class = Class::new(Definition {
    form: Form::Custom,
    fields: &[
        Field::new("cause", Throwable::TYPE),
        Field::new("detailMessage", String::TYPE),
        Field::new("stackTrace", StackTraceElement::TYPE.array()),
        Field::new("suppressedExceptions", Type::class("java.util.List")),
    ],
    accept_subclasses: true,
    ..Definition::new(THROWABLE, Some(-3042686055658047285))
});

impl JavaType for Throwable {
    const TYPE: Type = Type::class(THROWABLE);
}

impl JavaSerializable for Throwable {
    fn __class() -> &'static Class {
        &CLASS
    }
}

/// A class between an exception's own and `Throwable`.
#[derive(Clone, PartialEq)]
pub(super) struct Subclass {
    pub(super) name: String,
    pub(super) uid: i64,
    pub(super) has_write_method: bool,
}

impl Subclass {
    pub(super) fn new(name: &str, uid: i64) -> Self {
        Self {
            name: name.into(),
            uid,
            has_write_method: false,
        }
    }

    /// The field in which the class keeps its cause, if it does.
    pub(super) fn cause_field(&self) -> Option<CauseField> {
        let sole = |name, class| CauseField {
            name,
            class,
            is_sole: true,
        };
        let copy = |name, class| CauseField {
            name,
            class,
            is_sole: false,
        };
        Some(match self.name.as_str() {
            "com.sun.org.apache.xerces.internal.xni.XNIException" => sole("fException", EXCEPTION),
            "java.awt.print.PrinterIOException" => sole("mException", IO),
            "java.io.WriteAbortedException" | "java.rmi.server.ServerCloneException" => {
                sole("detail", EXCEPTION)
            }
            "java.lang.ClassNotFoundException" => copy("ex", THROWABLE),
            "java.lang.ExceptionInInitializerError" => copy("exception", THROWABLE),
            "java.lang.reflect.InvocationTargetException" => sole("target", THROWABLE),
            "java.lang.reflect.UndeclaredThrowableException" => {
                copy("undeclaredThrowable", THROWABLE)
            }
            "java.rmi.RemoteException" => sole("detail", THROWABLE),
            "java.security.PrivilegedActionException"
            | "jdk.internal.org.xml.sax.SAXException"
            | "org.xml.sax.SAXException" => copy("exception", EXCEPTION),
            "javax.management.MBeanException"
            | "javax.management.ReflectionException"
            | "javax.xml.parsers.FactoryConfigurationError"
            | "javax.xml.transform.TransformerFactoryConfigurationError" => {
                sole("exception", EXCEPTION)
            }
            "javax.management.RuntimeErrorException" => sole("error", ERROR),
            "javax.management.RuntimeMBeanException"
            | "javax.management.RuntimeOperationsException" => sole("runtimeException", RUNTIME),
            "javax.management.remote.JMXProviderException"
            | "javax.xml.crypto.KeySelectorException"
            | "javax.xml.crypto.MarshalException"
            | "javax.xml.crypto.NoSuchMechanismException"
            | "javax.xml.crypto.URIReferenceException"
            | "javax.xml.crypto.dsig.TransformException"
            | "javax.xml.crypto.dsig.XMLSignatureException" => sole("cause", THROWABLE),
            "javax.management.remote.JMXServerErrorException" => sole("cause", ERROR),
            "javax.naming.NamingException" => sole("rootException", THROWABLE),
            "javax.security.sasl.SaslException" => sole("_exception", THROWABLE),
            "javax.xml.stream.FactoryConfigurationError" => sole("nested", EXCEPTION),
            "javax.xml.transform.TransformerException" => sole("containedException", THROWABLE),
            "javax.xml.xpath.XPathException" => copy("cause", THROWABLE),
            _ => return None,
        })
    }
}

/// A subclass's own field for its cause, mostly from before JDK 1.4 gave `Throwable` one.
#[derive(Clone, Copy)]
pub(super) struct CauseField {
    pub(super) name: &'static str,
    /// Its declared type.
    pub(super) class: &'static str,
    /// Whether `getCause()` looks nowhere else. If not, the field is a copy for older JDKs.
    pub(super) is_sole: bool,
}

const ERROR: &str = "java.lang.Error";
const EXCEPTION: &str = "java.lang.Exception";
const RUNTIME: &str = "java.lang.RuntimeException";
const IO: &str = "java.io.IOException";

/// Name, superclass and UID. None of these classes has fields.
const KNOWN: &[(&str, &str, i64)] = &[
    (EXCEPTION, THROWABLE, -3387516993124229948),
    (RUNTIME, EXCEPTION, -7034897190745766939),
    (IO, EXCEPTION, 7818375828146090155),
    ("java.io.EOFException", IO, 6433858223774886977),
    ("java.io.FileNotFoundException", IO, -897856973823710492),
    (
        "java.lang.ArithmeticException",
        RUNTIME,
        2256477558314496007,
    ),
    ("java.lang.AssertionError", ERROR, -5013299493970297370),
    (
        "java.lang.ClassCastException",
        RUNTIME,
        -9223365651070458532,
    ),
    (ERROR, THROWABLE, 4980196508277280342),
    (
        "java.lang.IllegalArgumentException",
        RUNTIME,
        -5365630128856068164,
    ),
    (
        "java.lang.IllegalStateException",
        RUNTIME,
        -1848914673093119416,
    ),
    (
        "java.lang.IndexOutOfBoundsException",
        RUNTIME,
        234122996006267687,
    ),
    (
        "java.lang.InterruptedException",
        EXCEPTION,
        6700697376100628473,
    ),
    (
        "java.lang.NullPointerException",
        RUNTIME,
        5162710183389028792,
    ),
    (
        "java.lang.NumberFormatException",
        "java.lang.IllegalArgumentException",
        -2848938806368998894,
    ),
    ("java.lang.SecurityException", RUNTIME, 6878364983674394167),
    (
        "java.lang.UnsupportedOperationException",
        RUNTIME,
        -1242599979055084673,
    ),
    (
        "java.util.NoSuchElementException",
        RUNTIME,
        6769829250639411880,
    ),
    (
        "java.util.concurrent.ExecutionException",
        EXCEPTION,
        7830266012832686185,
    ),
    (
        "java.util.concurrent.TimeoutException",
        EXCEPTION,
        1900926677490660714,
    ),
];

/// A known class and its superclasses below `Throwable`.
pub(super) fn known(mut class: &str) -> Option<Vec<Subclass>> {
    let mut chain = Vec::new();
    while class != THROWABLE {
        let &(name, superclass, uid) = KNOWN.iter().find(|(name, ..)| *name == class)?;
        chain.push(Subclass::new(name, uid));
        class = superclass;
    }
    Some(chain)
}

pub(super) fn known_names() -> Vec<&'static str> {
    [THROWABLE]
        .into_iter()
        .chain(KNOWN.iter().map(|&(name, ..)| name))
        .collect()
}
