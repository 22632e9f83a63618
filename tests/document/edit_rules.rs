//! Each collection class takes what it takes in Java, and finds keys as it does there.

use std::collections::BTreeSet;
use std::fmt::Write;

use javaser::document::{Id, Node, NodeMut, Shape};
use javaser::{Document, ErrorKind, Result, Value};
use javaser_testkit::{Rng, jdks};

use crate::{assert_java_prints, document, fixture};

const STEPS: usize = 150;

/// Does one random edit, and gives its line for `Edits.java`.
fn random_edit(mut target: NodeMut<'_>, pool: &[Value], indexed: bool, rng: &mut Rng) -> String {
    let choice = rng.below(pool.len());
    let (key, mut number) = (&pool[choice], rng.below(100));
    let said = |outcome: bool| if outcome { "done" } else { "refused" }.to_owned();
    let (name, outcome) = if target.node().shape() == Some(Shape::Map) {
        let value = match number % 7 {
            0 => Value::NULL,
            1 => "text".into(),
            _ => (number as i32).into(),
        };
        match rng.below(4) {
            0 => (
                "remove",
                if target.remove(key).unwrap() {
                    "done"
                } else {
                    "absent"
                }
                .into(),
            ),
            1 => {
                let found = target.node().lookup(key);
                (
                    "lookup",
                    found.map_or("absent".into(), |value| value.to_string().replace('"', "")),
                )
            }
            _ => ("insert", said(target.insert(key, value).is_ok())),
        }
    } else {
        let mut elements = target.node().elements().unwrap();
        number %= elements.len() + 2;
        match (
            rng.below(5),
            elements.position(|element| element == key.node()),
        ) {
            (0 | 1, Some(index)) => ("drop", said(target.remove_at(index).is_ok())),
            (2, _) if indexed => ("set_at", said(target.set_at(number, key).is_ok())),
            (3, _) if indexed => ("insert_at", said(target.insert_at(number, key).is_ok())),
            _ => ("push", said(target.push(key).is_ok())),
        }
    };
    format!("{name} {choice} {number} {outcome}")
}

#[test]
fn random_edits_do_what_they_do_in_java() -> Result<()> {
    for jdk in jdks() {
        let mut document = Document::from_slice(&jdk.run("document", "Edits", &["cases"], &[]))?;
        assert_fields_take_their_instances(document.objects().nth(1).unwrap())?;
        document.items_mut().truncate(2);

        let mut rng = Rng::new(jdk.version().into());
        let count = document.root()?.elements().unwrap().len();
        for index in 0..count {
            let case = document.root()?.at(index)?;
            let (id, indexed) = (case.at(1)?.id().unwrap(), case.at(3)?.as_bool().unwrap());
            let pool = case
                .at(2)?
                .elements()
                .unwrap()
                .map(Node::to_value)
                .collect::<Result<Vec<_>>>()?;
            let mut log = String::new();
            for _ in 0..STEPS {
                writeln!(
                    log,
                    "{}",
                    random_edit(document.edit(id), &pool, indexed, &mut rng)
                )
                .unwrap();
            }
            document.push(log)?;
        }
        let report = jdk.run_text("document", "Edits", &["check"], &document.to_vec()?);
        assert!(report == format!("checked {count}\n"), "{jdk}:\n{report}");
    }
    Ok(())
}

/// Tries each object in a field of every type that any of them has.
fn assert_fields_take_their_instances(samples: Node<'_>) -> Result<()> {
    let samples = samples
        .elements()
        .unwrap()
        .map(|pair| Ok((pair.at(0)?.to_value()?, pair.at(1)?.to()?)));
    let samples = samples.collect::<Result<Vec<(Value, BTreeSet<String>)>>>()?;
    let all: BTreeSet<_> = samples.iter().flat_map(|(_, types)| types).collect();
    let checked = [
        "Collection",
        "List",
        "Set",
        "Map",
        "Queue",
        "Deque",
        "HashSet",
        "TreeMap",
        "Comparable",
        "Number",
        "Date",
    ];
    for (object, types) in &samples {
        for &declared in &all {
            let taken = Value::object("A", 1)
                .object_field("a", declared, object)
                .build()
                .is_ok();
            let simple = declared.rsplit('.').next().unwrap();
            let must_tell = checked.contains(&simple)
                || ["Sorted", "Navigable", "Blocking"]
                    .iter()
                    .any(|start| simple.starts_with(start));
            if types.contains(declared) || must_tell {
                assert_eq!(
                    taken,
                    types.contains(declared),
                    "{:?} as {declared}",
                    object.class_name()
                );
            }
        }
    }
    Ok(())
}

fn odd(document: &Document, name: &str) -> Id {
    document.root().unwrap().get(name).unwrap().id().unwrap()
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T>, why: &str) {
    let error = outcome.map(drop).unwrap_err();
    assert!(error.to_string().contains(why), "{error}");
}

/// Asserts what a JVM finds in these of the odd collections.
fn assert_java_finds(mut document: Document, expected: &[(&str, &str)]) {
    let ids: Vec<_> = expected
        .iter()
        .map(|(name, _)| odd(&document, name))
        .collect();
    document.items_mut().splice(1.., ids);
    let lines: Vec<_> = expected.iter().map(|(_, line)| *line).collect();
    assert_java_prints(&document.to_vec().unwrap(), &lines);
}

#[test]
fn names_and_numbers_become_the_keys_that_they_stand_for() -> Result<()> {
    let mut document = document("odd_collections");
    for name in ["enums", "hashed"] {
        let mut map = document.edit(odd(&document, name));
        map.insert("RED", 2)?
            .insert("GREEN", 3)?
            .insert("BLUE", 4)?;
        assert!(map.remove("BLUE")? && map.node().get("BLUE").is_none());
        assert_eq!(map.node().get("GREEN").unwrap().as_i64(), Some(3));
        assert_refused(map.insert("PINK", 5), "no constant PINK");
    }
    document
        .edit(odd(&document, "colors"))
        .push("RED")?
        .push("GREEN")?;

    let exact = document.add(5)?;
    let mut longs = document.edit(odd(&document, "longs"));
    longs.insert(5, "V")?.insert(6, "VI")?.insert(7, "VII")?;
    assert!(longs.remove(7_i16)? && !longs.remove(exact)?);
    assert!(
        longs
            .node()
            .entries()
            .unwrap()
            .all(|(key, _)| key.class_name() == Some("java.lang.Long"))
    );
    assert_eq!(longs.node().lookup(6).unwrap().as_str().unwrap(), "VI");

    let mut checked = document.edit(odd(&document, "checked"));
    assert_eq!(
        checked.push(5)?.node().at(0)?.class_name(),
        Some("java.lang.Long")
    );
    assert_eq!(
        checked.push(0.5).unwrap_err().kind(),
        ErrorKind::TypeMismatch
    );

    let mut headers = document.edit(odd(&document, "headers"));
    headers.insert("Host", "x")?.insert("HOST", "y")?;
    assert_eq!(headers.node().get("host").unwrap().as_str().unwrap(), "y");

    assert_java_finds(
        document,
        &[
            ("enums", "2 {GREEN=3, RED=2}"),
            ("hashed", "2 {GREEN=3, RED=2}"),
            ("colors", "2 [GREEN, RED]"),
            ("longs", "2 {5=V, 6=VI}"),
            ("headers", "1 {Host=y}"),
        ],
    );
    Ok(())
}

#[test]
fn the_caller_gives_the_position_that_only_java_knows() -> Result<()> {
    let mut document = document("odd_collections");
    let role = |index| {
        document
            .node(odd(&document, "samples"))
            .at(index)?
            .to_value()
    };
    let (admin, user, guest) = (role(0)?, role(1)?, role(2)?);
    let mut roles = document.edit(odd(&document, "roles"));
    roles.push(&user)?.push(&user)?;
    assert_refused(roles.push(&admin), "give the position with insert_at");
    assert_refused(roles.insert_at(2, &admin), "no position 2");
    roles.insert_at(0, &admin)?.insert_at(1, &guest)?;

    let mut ranks = document.edit(odd(&document, "ranks"));
    assert_refused(
        ranks.insert("GREEN", 2),
        "give the position with insert_entry_at",
    );
    ranks.insert_entry_at(1, "GREEN", 2)?.insert("BLUE", 4)?;

    let mut headers = document.edit(odd(&document, "headers"));
    assert_refused(
        headers.insert("a", 1)?.insert_entry_at(0, "B", 2),
        "to position 1, not 0",
    );

    assert_java_finds(
        document,
        &[
            (
                "roles",
                "3 [Role[name=admin], Role[name=guest], Role[name=user]]",
            ),
            ("ranks", "3 {BLUE=4, GREEN=2, RED=1}"),
        ],
    );
    Ok(())
}

#[test]
fn what_java_would_drop_or_throw_on_is_refused() -> Result<()> {
    let mut document = document("odd_collections");
    let before = document.to_vec()?;
    let fixed = odd(&document, "fixed");
    for index in 0..5 {
        let why = if index < 4 {
            "cannot change its size"
        } else {
            "view of a map"
        };
        assert_refused(document.edit(fixed).at(index)?.push("b"), why);
    }
    let mut values = document.edit(odd(&document, "values"));
    assert_refused(values.push(1), "view of a map");
    assert_refused(values.set_at(0, "c"), "cannot be replaced");
    assert_refused(
        document.edit(odd(&document, "list")).push(1),
        "java.lang.String",
    );
    assert_eq!(document.to_vec()?, before);

    let green = document.node(odd(&document, "colors")).at(0)?.to_value()?;
    let mut order = crate::document("order");
    assert_refused(order.root_mut()?.set("status", green), "declared type");
    let set = Value::of(&BTreeSet::from(["a"]))?;
    assert_refused(
        order.root_mut()?.set("lines", set),
        "declared type Ljava/util/List;",
    );
    let objects = Value::of(&[Value::NULL])?;
    assert_refused(
        Value::object("A", 1)
            .object_field("a", "[Ljava.lang.String;", objects)
            .build(),
        "declared type",
    );
    Ok(())
}

#[test]
fn identity_and_sharing_survive_edits() -> Result<()> {
    let mut document = document("odd_collections");
    let [one, twin] = [document.add("key")?, document.add("key")?];
    let mut identity = document.edit(odd(&document, "identity"));
    identity.insert(one, 1)?.insert(twin, 2)?.insert(one, 3)?;
    assert_eq!(identity.node().to_string(), r#"[["key",3],["key",2]]"#);
    assert_eq!(identity.node().field("size")?.as_i64(), Some(2));

    // The list leaves the array that it shares, each time.
    let list = odd(&document, "list");
    let own = document
        .edit(list)
        .push("c")?
        .node()
        .field("a")?
        .id()
        .unwrap();
    document.root_mut()?.insert("later", own)?;
    document.edit(list).push("d")?;
    document.edit(odd(&document, "values")).remove_at(0)?;

    // A key that is edited is found by what it has become.
    let key = document.add(Value::of(&vec!["x"])?)?;
    let map = odd(&document, "longs");
    document.edit(map).insert(key, "first")?;
    document.edit(key).push("y")?;
    document
        .edit(map)
        .insert(Value::of(&vec!["x", "y"])?, "second")?;
    assert_eq!(document.node(map).entries().unwrap().len(), 2);

    assert_java_finds(
        document,
        &[
            ("array", "[a, b]"),
            ("later", "[a, b, c]"),
            ("list", "4 [a, b, c, d]"),
            ("values", "1 [b]"),
            ("longs", "2 {5=five, [x, y]=second}"),
        ],
    );
    Ok(())
}

#[test]
fn edits_of_damaged_collections_leave_a_stream() {
    let (mut rng, mut edited) = (Rng::new(12), 0);
    let pool = [
        Value::NULL,
        "RED".into(),
        "b".into(),
        5.into(),
        Value::of(&vec!["a"]).unwrap(),
    ];
    for name in ["collections", "odd_collections"].repeat(300) {
        let mut bytes = fixture(name);
        for _ in 0..2 {
            // Counts and handles are among the small bytes.
            let at = rng.below(bytes.len());
            let at = (at..bytes.len()).find(|&at| bytes[at] < 0x20).unwrap_or(at);
            bytes[at] = *rng.pick(&[0, 1, 2, 3, 9, 0x70, 0xff]);
        }
        let Ok(mut document) = Document::from_slice(&bytes) else {
            continue;
        };
        let collections = document.nodes().filter(|node| node.shape().is_some());
        for id in collections
            .filter_map(Node::id)
            .collect::<Vec<_>>()
            .repeat(2)
        {
            let (mut target, key) = (document.edit(id), rng.pick(&pool));
            let done = match rng.below(5) {
                0 => target.insert(key, id).is_ok(),
                1 => target.remove(key).is_ok(),
                2 => target.set_at(0, key).is_ok(),
                3 => target.remove_at(0).is_ok(),
                _ => target.push(key).is_ok() | target.insert_at(0, id).is_ok(),
            };
            edited += usize::from(done);
        }
        Document::from_slice(&document.to_vec().unwrap()).unwrap();
    }
    assert!(edited > 1000, "{edited}");
}
