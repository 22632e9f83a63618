use std::io::Write;

use javaser::jdk::{RuntimeException, StackTraceElement, Throwable};
use javaser::{ErrorKind, JavaSerializable, Value, from_slice, to_vec};
use javaser_testkit::{assert_bytes_eq, hex, jdks, unhex};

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
fn any_class_keeps_its_own_data() {
    for name in ["sql", "batch", "audited", "declined", "declined-circular"] {
        rewritten::<Throwable>(&format!("thrown-{name}"));
    }
    let changed = read::<Throwable>("thrown-sql").with_message("again");
    let fields = Value::of(&changed).unwrap();
    assert_eq!(fields.field("SQLState").unwrap().as_str().unwrap(), "40001");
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

#[test]
fn a_long_chain_in_a_subclass_field_needs_no_stack() {
    #[derive(JavaSerializable)]
    struct Linked {
        #[java(extends)]
        base: Throwable,
        next: Option<std::rc::Rc<Linked>>,
    }

    let link = |next| Linked {
        base: Throwable::default(),
        next,
    };
    let mut links = vec![std::rc::Rc::new(link(None))];
    for index in 0..9_000 {
        links.push(link(Some(links[index].clone())).into());
    }
    let bytes = to_vec(&links[9_000]).unwrap();
    links.into_iter().rev().for_each(drop);
    assert_bytes_eq(
        &to_vec(&from_slice::<Throwable>(&bytes).unwrap()).unwrap(),
        &bytes,
    );
}

#[test]
fn an_exception_that_a_derived_type_read_first_is_whole() {
    let thrown: Throwable = read("thrown-declined");
    let mut out = javaser::ObjectOutputStream::new(Vec::new()).unwrap();
    (0..2).for_each(|_| out.write_object(&thrown).unwrap());
    let bytes = out.finish().unwrap();
    let mut input = javaser::ObjectInputStream::new(&bytes[..]).unwrap();
    assert_eq!(input.read_object::<Declined>().unwrap().code, 51);
    let again: Throwable = input.read_object().unwrap();
    assert_bytes_eq(&to_vec(&again).unwrap(), &fixture("thrown-declined"));
}

#[test]
fn a_new_cause_goes_to_the_subclass_field_if_it_fits() {
    let caused = |class| read::<Throwable>("thrown-operations").with_cause(thrown(class, &[]));
    let written = Value::of(&caused("java.lang.SecurityException")).unwrap();
    let field = written.field("runtimeException").unwrap();
    assert_eq!(field.class_name(), Some("java.lang.SecurityException"));
    assert_fails(
        to_vec(&caused("java.io.IOException")),
        ErrorKind::NotSerializable,
        "must be a java.lang.RuntimeException, and java.io.IOException is not",
    );
}

#[test]
fn a_cause_that_was_read_is_written_back_whatever_its_class() {
    let (mut bytes, name) = (fixture("thrown-operations"), b"java.lang.RuntimeException");
    let at = bytes.windows(name.len()).position(|it| it == name).unwrap();
    bytes[at] = b'k';
    let thrown: Throwable = javaser::from_slice(&bytes).unwrap();
    assert_bytes_eq(&to_vec(&thrown).unwrap(), &bytes);
}

#[test]
fn every_exception_of_the_jdk_answers_the_same_after_a_trip() {
    // Their text needs the environment, a table of the JDK's, or another object's `toString()`.
    let unprintable = [
        "java.awt.HeadlessException",
        "java.security.cert.CertificateRevokedException",
        "javax.management.BadBinaryOpValueExpException",
        "javax.naming.LinkException",
        "org.ietf.jgss.GSSException",
    ];
    for jdk in jdks() {
        let mut java = jdk.spawn("values", "EveryThrowable", &[]);
        let (mut count, mut faults) = (0, Vec::new());
        while let [bytes, cause, text] = java.read_line().split(' ').collect::<Vec<_>>()[..] {
            let thrown: Throwable = from_slice(&unhex(bytes)).unwrap();
            let class = thrown.class_name();
            if thrown.cause().map_or("-", Throwable::class_name) != cause {
                faults.push(format!("the cause of {class} is {cause}"));
            }
            let text = String::from_utf8(unhex(text)).unwrap();
            let printable = !unprintable.iter().any(|class| thrown.is_instance_of(class));
            if printable && !text.is_empty() && thrown.to_string() != text {
                faults.push(format!("{thrown} is printed as {text}"));
            }
            let reply = hex(&to_vec(&thrown).unwrap()) + "\n";
            java.stdin().write_all(reply.as_bytes()).unwrap();
            faults.extend(Some(java.read_line()).filter(|answer| answer != "same"));
            count += 1;
        }
        java.finish();
        println!("{jdk}: {count} exceptions");
        assert!(faults.is_empty() && count > 1000, "{jdk}: {faults:#?}");
    }
}
