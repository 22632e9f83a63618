use javaser::jdk::{RuntimeException, StackTraceElement, Throwable};
use javaser::{ErrorKind, JavaSerializable, from_slice, to_vec};
use javaser_testkit::assert_bytes_eq;

use crate::{assert_fails, both_ways, fixture, java_text, like_java, read, rewritten};

fn thrown(class: &str, methods: &[&str]) -> Throwable {
    let frame = |method: &&str| {
        StackTraceElement::new(
            "com.example.App",
            method,
            Some("App.java"),
            method.len() as i32,
        )
    };
    Throwable::new(class)
        .unwrap()
        .with_stack_trace(methods.iter().map(frame))
}

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(class = "Thrown$Declined")]
#[serial_version_uid(7)]
struct Declined {
    #[java(extends)]
    base: RuntimeException,
    code: i32,
}

#[test]
fn built_in_rust() {
    like_java("thrown-plain", Throwable::default());
    let nested = thrown("java.lang.IllegalStateException", &["save", "main"])
        .with_message("cannot save")
        .with_cause(
            thrown("java.io.IOException", &["write", "save", "main"]).with_message("disk full"),
        )
        .with_suppressed(thrown(
            "java.lang.NumberFormatException",
            &["close", "main"],
        ));
    like_java("thrown-nested", nested);
}

#[test]
fn an_unknown_class_needs_its_uid() {
    assert_fails(
        Throwable::new("a.B"),
        ErrorKind::InvalidObject,
        "call subclass on one of java.lang.Throwable, ",
    );
}

#[test]
fn is_an_error_with_its_parts() {
    let outer: Throwable = read("thrown-nested");
    assert_eq!(
        outer.to_string(),
        "java.lang.IllegalStateException: cannot save"
    );
    assert!(
        outer.is_instance_of("java.lang.Exception") && !outer.is_instance_of("java.lang.Error")
    );
    assert_eq!(outer.suppressed()[0].message(), None);
    assert_eq!(outer.stack_trace()[1].method_name(), "main");

    let boxed: Box<dyn std::error::Error + Send + Sync> = outer.into();
    let source = boxed.source().unwrap();
    assert_eq!(source.to_string(), "java.io.IOException: disk full");
    assert!(source.source().is_none());
}

#[test]
fn frames_and_disabled_parts() {
    let frames = rewritten::<Throwable>("thrown-frames");
    let [full, .., native] = frames.stack_trace() else {
        panic!()
    };
    assert_eq!(
        [
            full.class_loader_name(),
            full.module_name(),
            full.module_version()
        ],
        ["loader", "mod", "1.0"].map(Some)
    );
    assert!(native.is_native_method());
    assert_eq!(rewritten::<Throwable>("thrown-quiet").stack_trace(), []);
}

#[test]
fn causes_that_subclasses_hold() {
    for name in ["thrown-invocation", "thrown-not-found", "thrown-remote"] {
        let outer = rewritten::<Throwable>(name);
        let root = std::iter::successors(Some(&outer), |thrown| thrown.cause()).last();
        assert_eq!(root.unwrap().message(), Some("/ by zero"), "{name}");
    }
}

#[test]
fn circles_are_kept_and_the_chain_of_causes_ends() {
    let first = rewritten::<Throwable>("thrown-circular");
    let chain = std::iter::successors(Some(&first), |thrown| thrown.cause());
    let messages: Vec<_> = chain
        .map(|thrown| thrown.message().unwrap())
        .take(9)
        .collect();
    assert_eq!(messages, ["first", "second", "third", "second"]);
}

#[test]
fn any_class_reads_without_its_own_fields() {
    for name in ["thrown-sql", "thrown-declined", "thrown-declined-circular"] {
        assert_eq!(format!("{:#}", read::<Throwable>(name)), java_text(name));
    }
    assert_fails(
        from_slice::<Throwable>(&fixture("uuid")),
        ErrorKind::TypeMismatch,
        "java.util.UUID",
    );
}

#[test]
fn as_a_superclass() {
    let base = thrown("java.lang.RuntimeException", &["pay"])
        .subclass("Thrown$Declined", 7)
        .with_message("no funds");
    both_ways(
        "thrown-declined",
        Declined {
            base: base.into(),
            code: 51,
        },
    );

    let circular: Declined = read("thrown-declined-circular");
    assert_eq!(
        format!("{:#}", circular.base),
        java_text("thrown-declined-circular")
    );
    assert_bytes_eq(
        &to_vec(&circular).unwrap(),
        &fixture("thrown-declined-circular"),
    );
}

#[test]
fn one_of_falls_back_to_throwable() {
    #[derive(Debug, JavaSerializable)]
    #[java(one_of)]
    enum Failure {
        Declined(Declined),
        Other(Throwable),
    }
    assert!(matches!(
        read("thrown-declined"),
        Failure::Declined(Declined { code: 51, .. })
    ));
    assert!(
        matches!(read("thrown-sql"), Failure::Other(other) if other.message() == Some("deadlock"))
    );
}

#[test]
fn a_long_chain_of_causes_needs_no_stack() {
    let wrap = |cause, _| Throwable::default().with_cause(cause);
    let chain = (0..9_000).fold(Throwable::default(), wrap);
    let copy: Throwable = from_slice(&to_vec(&chain).unwrap()).unwrap();
    assert!(copy == chain && copy != *chain.cause().unwrap());
    assert_eq!(format!("{copy:?}").lines().count(), 9_001);
}
