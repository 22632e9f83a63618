use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::process::Command;

use javaser_testkit::{Cases, corpus, fixtures, jdks, jdks_for, skip_notice};

use crate::scratch_crate::{Module, build_and_run};
use crate::support::{assert_has, class_file, edited, fixture, javaser, piped, unzipped};

#[test]
fn types_are_inferred_from_streams() {
    let code = javaser(&["gen", "order.ser"]).text();
    let parts = [
        "#[java(class = \"shop.Order\")]\n#[serial_version_uid(7)]\npub struct Order {\n    #[java(extends)]\n    pub base: Entity,",
        "pub customer_name: String,",
        "pub note: Option<String>,",
        "pub lines: Vec<OrderLine>,",
        "pub counters: BTreeMap<String, i64>,",
        "pub placed: jdk::LocalDate,",
        "pub token: Vec<u8>,",
        "#[java(one_of, class = \"java.lang.Object\")]\npub enum OrderPaymentsItem {\n    OrderCard(OrderCard),\n    OrderVoucher(OrderVoucher),\n}",
        "pub enum OrderStatus {\n    InTransit,\n}",
    ];
    assert_has(&code, &parts);
    assert_has(
        &javaser(&["gen", "couple.ser"]).text(),
        &["pub spouse: Option<Rc<RefCell<Person>>>,"],
    );
    assert_has(
        &javaser(&["gen", "chain.ser"]).text(),
        &["pub next: Option<Box<OddLink>>,"],
    );
    assert_has(
        &javaser(&["gen", "after.ser"]).text(),
        &["/// Custom data", "pub custom_data: CustomData,"],
    );
}

#[test]
fn samples_add_up() {
    let other = edited(
        "order",
        &[
            ("\"Ann\"", "null"),
            ("IN_TRANSIT", "OPEN"),
            ("\"sku\"", "\"stockCode\""),
            ("\"uid\": \"7\"", "\"uid\": \"8\""),
        ],
    )
    .bytes();
    let code = piped(&["gen", "order.ser", "-"], other).text();
    assert_has(
        &code,
        &[
            "pub customer_name: Option<String>,",
            "    InTransit,\n    Open,\n",
            "accept_uid(8)",
            "pub sku: Option<String>,",
            "pub stock_code: Option<String>,",
            "pub price: jdk::BigDecimal,",
        ],
    );
}

#[test]
fn a_struct_that_needs_default_keeps_jdk_values_plain() {
    let flags = "\"uid\": \"7\",\n      \"flags\": [";
    let with_hook = format!("{flags}\"write_object\", ");
    let stream = edited("order", &[(flags, &with_hook)]).bytes();
    let code = piped(&["gen", "-"], stream).text();
    let parts = [
        "impl ReadObject for Order {",
        "pub placed: jdk::LocalDate,",
        "pub status: Option<OrderStatus>,",
    ];
    assert_has(&code, &parts);
}

#[test]
fn class_files_give_generics_and_transient() {
    let code = javaser(&["gen", "shop.jar", "--class", "Order"]).text();
    let parts = [
        "pub lines: Option<Vec<OrderLine>>,",
        "pub payments: Option<Vec<AnyOrderPayment>>,",
        "#[java(with = with::TreeMap)]\n    pub counters: Option<HashMap<String, i64>>,",
        "#[transient]\n    pub password: Option<String>,",
        "#[java(class = \"shop.Order$Line\", record)]",
        "    Open,\n    InTransit,\n    Lost,\n",
    ];
    assert_has(&code, &parts);
    assert!(
        !code.contains("Person")
            && javaser(&["gen", "shop.jar"])
                .text()
                .contains("pub struct Person")
    );

    javaser(&["gen", "shop.jar", "--class", "shop.Absent"]).says(2, "no class shop.Absent");
    javaser(&["gen", "shop.jar", "--class", "shop.Clerk"]).says(1, "not serializable");
    piped(
        &["gen", "-", "--class", "shop.Order"],
        class_file("shop.jar", "shop/Order.class"),
    )
    .says(1, "extends shop.Entity");
}

#[test]
fn collections_are_typed_only_where_that_is_exact() {
    let parts = [
        "#[java(with = with::SynchronizedList)]\n    pub locked: Vec<String>,",
        "#[java(with = with::Unmodifiable<with::HashMap>)]\n    pub settings: HashMap<String, String>,",
        "#[java(with = with::Synchronized<with::TreeSet>)]\n    pub sorted: BTreeSet<String>,",
        "pub headers: Value,",
        "pub recent: Value,",
    ];
    assert_has(&javaser(&["gen", "wrapped.ser"]).text(), &parts);
    let parts = [
        "#[java(with = with::LinkedList)]\n    LinkedList(Vec<Option<String>>),",
        "    UnmodifiableList(Vec<Option<String>>),",
        "    StreamToList(Vec<Option<String>>),",
        "pub one_empty: Box<[Value]>,",
    ];
    assert_has(&javaser(&["gen", "mixed.ser"]).text(), &parts);
    let parts = [
        "#[java(with = with::Unmodifiable<with::ArraysAsList>)]\n    pub fixed: Option<Vec<String>>,",
        "pub headers: Value,",
        "pub reversed: Value,",
    ];
    assert_has(&javaser(&["gen", "kept.jar"]).text(), &parts);
}

#[test]
fn the_types_of_libraries_get_their_adapters() {
    let code = |name| piped(&["gen", "-"], javaser_testkit::fixture("adapters", name)).text();
    let parts = [
        "#[java(with = with::guava::ImmutableList)]\n    pub guava_list: Vec<String>,",
        "#[java(with = with::guava::ImmutableMap)]\n    pub guava_map: Vec<(String, i32)>,",
        "#[java(with = with::quartz::JobDataMap)]\n    pub job: HashMap<String, i32>,",
        "#[java(with = with::scala::List)]\n    pub scala_list: Vec<String>,",
        "#[java(with = with::scala::Set)]\n    pub scala_set: HashSet<String>,",
    ];
    assert_has(&code("sized"), &parts);
    let parts = [
        "#[java(with = with::scala::Option)]\n    pub scala: Option<String>,",
        "#[java(with = Option<with::guava::Optional>)]\n    pub nullable: Option<Option<Value>>,",
        "pub of_null: Value,",
    ];
    assert_has(&code("optional"), &parts);
    let parts = [
        "#[java(with = with::joda::DateTime)]\n    pub paris: (jdk::Instant, jdk::ZoneId),",
        "#[java(with = with::joda::LocalDate)]\n    pub date: jdk::LocalDate,",
    ];
    assert_has(&code("dates"), &parts);
    // The insides of those objects get no types.
    for name in ["sized", "dates"] {
        assert_eq!(code(name).matches("#[derive").count(), 1, "{name}");
    }
    let old = piped(
        &["gen", "-"],
        javaser_testkit::fixture("libraries", "scala-2.12.ser"),
    )
    .text();
    assert!(!old.contains("with::scala"));

    for jdk in jdks_for("adapters").iter().take(1) {
        let class = |name| jdk.classes("adapters").join(name).display().to_string();
        let code = javaser(&[
            "gen",
            &class("Sized.class"),
            &class("Maybe.class"),
            &class("Dates.class"),
        ])
        .text();
        let parts = [
            "#[java(with = with::guava::ImmutableList)]\n    pub guava_list: Option<Vec<String>>,",
            "#[java(with = with::quartz::JobDataMap)]\n    pub job: Option<HashMap<String, Value>>,",
            "#[java(with = Option<with::guava::Optional>)]\n    pub guava: Option<Option<String>>,",
            "#[java(with = with::joda::LocalDate)]\n    pub date: Option<jdk::LocalDate>,",
            "pub scala_list: Value,",
        ];
        assert_has(&code, &parts);
    }
}

#[test]
fn no_field_is_offered_that_does_nothing() {
    let code = javaser(&["gen", "kept.jar", "--class", "Session"]).text();
    assert_has(
        &code,
        &["the custom data: host, timeout.", "the custom data: id."],
    );
    let public: Vec<_> = code
        .lines()
        .filter(|line| line.starts_with("    pub "))
        .collect();
    assert_eq!(
        public,
        [
            "    pub base: Identified,",
            "    pub custom_data: CustomData,"
        ]
    );
    let parts = [
        "never read or written.\n    unwritten: Option<String>,",
        "may write data before the fields",
    ];
    assert_has(&javaser(&["gen", "odd.jar"]).text(), &parts);
}

fn from_stream(name: &str, stream: Vec<u8>) -> Module {
    let code = piped(&["gen", "-"], &stream).text();
    Module {
        name: format!("m_{name}"),
        code,
        streams: vec![(name.into(), "$::Root", stream)],
    }
}

fn from_jar(jar: &str, types: &[(&str, &'static str)]) -> Module {
    let streams = types
        .iter()
        .map(|(name, ty)| (format!("jar_{name}"), *ty, fixture(name)))
        .collect();
    Module {
        name: format!("m_{jar}"),
        code: javaser(&["gen", &format!("{jar}.jar")]).text(),
        streams,
    }
}

/// Streams that differ only in their values give the same code, which is built once.
fn from_files(files: impl Iterator<Item = (String, Vec<u8>)>) -> Vec<Module> {
    let mut by_code = BTreeMap::<_, Vec<_>>::new();
    for (name, file) in files {
        let stream = unzipped(&file);
        let code = piped(&["gen", "-"], file).text();
        by_code
            .entry(code)
            .or_default()
            .push((name, "$::Root", stream));
    }
    let module = |(code, streams): (_, Vec<(String, _, _)>)| Module {
        name: format!("m_{}", streams[0].0.to_lowercase()),
        code,
        streams,
    };
    by_code.into_iter().map(module).collect()
}

/// The order with class names that only `unchecked_name` takes, also as declared types.
fn with_unusual_names() -> Vec<u8> {
    let names = [
        ("shop.Order$Status", r"a b\t<T>"),
        ("Lshop/Order$Status;", r"La b\t<T>;"),
        ("shop.Order$Line", "x/y;[z]"),
        ("shop.Order$Card", "a::b..c"),
        ("shop.Entity", r"line\nbreak"),
        ("Ljava/time/LocalDate;", "Lany date;"),
    ];
    edited("order", &names).bytes()
}

#[test]
fn unusual_class_names_still_get_types() {
    let code = piped(&["gen", "-"], with_unusual_names()).text();
    let parts = [
        "#[java(class = \"a b\\t<T>\", unchecked_name)]\npub enum",
        "#[java(class = \"x/y;[z]\", unchecked_name)]",
        "#[java(class = \"a::b..c\", unchecked_name)]",
        "#[java(class = \"line\\nbreak\", unchecked_name)]",
        "#[java(class = \"shop.Order\", unchecked_name)]",
        "#[java(declared = \"any date\")]",
        "#[java(class = \"shop.Order$Voucher\")]",
    ];
    assert_has(&code, &parts);
    assert!(!code.contains("Value"), "{code}");
}

#[test]
fn generated_code_compiles_reads_and_writes() {
    let hostile = [
        ("shop.Order$Line", r#"a\"b\n*/ \\ {} \u202e.Self"#),
        ("shop.Entity", "Option"),
        ("shop.Order$Card", "one.Same"),
        ("shop.Order$Voucher", "two.Same"),
        ("customerName", r#"cx\", pub y: \n#[z]"#),
        ("\"boxes\"", "\"base\""),
        ("IN_TRANSIT", r#"\")] é"#),
    ];
    let mut modules: Vec<_> = fixtures("cli")
        .into_iter()
        .map(|(name, stream)| from_stream(&name, stream))
        .collect();
    modules.push(from_stream("hostile", edited("order", &hostile).bytes()));
    modules.push(from_stream("unusual", with_unusual_names()));
    let adapters = fixtures("adapters").into_iter();
    modules.extend(adapters.map(|(name, stream)| from_stream(&format!("library_{name}"), stream)));
    modules.push(from_jar(
        "shop",
        &[
            ("order", "$::Order"),
            ("couple", "std::rc::Rc<std::cell::RefCell<$::Person>>"),
            ("exception", "$::OutOfStock"),
        ],
    ));
    let odd = [
        ("names", "$::OddNames"),
        ("bag", "$::OddBag"),
        ("chain", "$::OddLink"),
        ("after", "$::OddAfter"),
        ("instead", "$::OddInstead"),
        ("external", "$::OddExternal"),
        ("persistent", "$::OddPersistent"),
    ];
    modules.push(from_jar("odd", &odd));
    let kept = [
        ("wrapped", "$::Wrapped"),
        ("session", "$::Session"),
        ("counter", "$::SessionCounter"),
    ];
    modules.push(from_jar("kept", &kept));
    for (module, name, ty) in [
        ("m_kept", "unfilled_jar_session", "$::Session"),
        ("m_odd", "unfilled_jar_external", "$::OddExternal"),
        ("m_session", "unfilled_session", "$::Root"),
        ("m_before", "unfilled_before", "$::Root"),
        ("m_kept", "fresh_jar_counter", "$::SessionCounter"),
        ("m_counter", "fresh_counter", "$::Root"),
    ] {
        let module = modules.iter_mut().find(|found| found.name == module);
        module.unwrap().streams.push((name.into(), ty, Vec::new()));
    }
    let files: Vec<_> = modules
        .iter()
        .map(|module| format!("{}.rs", module.name))
        .collect();

    // One of each of the JDK's collection classes.
    let samples = fixtures("collections")
        .into_iter()
        .filter(|(name, _)| name.starts_with("write/") || name.starts_with("read/"));
    modules.extend(from_files(samples.enumerate().map(
        |(index, (name, stream))| {
            (
                format!(
                    "jdk{index}_{}",
                    name.replace(|c: char| !c.is_ascii_alphanumeric(), "")
                ),
                stream,
            )
        },
    )));
    // Each has all of a library's classes in one place, with and without an adapter.
    for name in ["guava-33", "scala-2.13", "joda-2.14", "quartz-2.3"] {
        let stream = javaser_testkit::fixture("libraries", &format!("{name}.ser"));
        modules.push(from_stream(
            &format!("all_{}", name.replace(['-', '.'], "_")),
            stream,
        ));
    }
    let count: usize = modules.iter().map(|module| module.streams.len()).sum();

    let report = build_and_run("cli-gen", modules);
    assert_eq!(report.verdicts.len(), count);
    let mut wrong = Vec::new();
    for (name, verdict) in &report.verdicts {
        let is_right = match name.split('_').next().unwrap() {
            "unfilled" => verdict.starts_with("unwritten") && verdict.contains("never filled"),
            "fresh" => verdict == "written",
            _ if verdict == "rewritten" => {
                let changes = report.changed_collections(name);
                wrong.extend(changes.iter().map(|change| format!("{name}: {change}")));
                // A Rust collection has no capacity or array class to keep, and a `String` no identity.
                name.starts_with("jdk")
                    || name.starts_with("all_")
                    || ["library_sized", "library_optional", "library_unadapted"].contains(&&**name)
                    || ["bag", "grammar", "wrapped", "mixed"]
                        .contains(&name.trim_start_matches("jar_"))
            }
            _ => verdict == "identical",
        };
        wrong.extend((!is_right).then(|| format!("{name}: {verdict}")));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");

    let written = |name: &str| report.written(name);
    for (name, original) in [("bag", "bag"), ("jar_bag", "bag")] {
        assert_eq!(
            piped(&["json", "-"], written(name)).text(),
            piped(&["json", "-"], fixture(original)).text()
        );
    }
    static LIBRARIES: Cases = Cases::new("adapters");
    for name in ["sized", "optional", "dates", "unadapted"] {
        LIBRARIES.assert_answer(name, &written(&format!("library_{name}")), "ok");
    }
    for jdk in jdks() {
        assert_eq!(
            jdk.run_text("cli", "ShowOrder", &[], &written("jar_order")),
            "9007199254740993 Ann null IN_TRANSIT [Line[sku=pen, quantity=2, price=1.50]] [1000, 2000]\n"
        );
        jdk.run(
            "cli",
            "ReadAll",
            &[],
            &["bag", "jar_bag", "mixed"].map(written).concat(),
        );
        let kept = [
            "wrapped",
            "jar_wrapped",
            "jar_session",
            "fresh_counter",
            "fresh_jar_counter",
        ];
        assert_eq!(
            jdk.run_text("cli", "UseKept", &[], &kept.map(written).concat()),
            "x [m, l] [new, old]\nx [m, l] [new, old]\nsid-1 null 1800\n0 hits\n0 hits\n"
        );
    }

    match Command::new("rustfmt")
        .args(["--check", "--edition", "2024"])
        .args(files)
        .current_dir(&report.dir)
        .output()
    {
        Ok(output) if output.stderr.is_empty() => {
            assert_eq!(String::from_utf8_lossy(&output.stdout), "")
        }
        _ => {
            skip_notice("rustfmt is not installed, so the layout of generated code is not checked")
        }
    }
}

#[test]
fn the_corpus() {
    let files = corpus();
    if files.is_empty() {
        return;
    }
    let named = files.iter().enumerate();
    let modules =
        from_files(named.map(|(index, path)| (index.to_string(), fs::read(path).unwrap())));
    let untyped: usize = modules
        .iter()
        .filter(|module| module.code.contains("type Root = Value;"))
        .map(|module| module.streams.len())
        .sum();
    let report = build_and_run("cli-gen-corpus", modules);

    let count = |verdicts: &[&str]| {
        report
            .verdicts
            .values()
            .filter(|verdict| verdicts.iter().any(|start| verdict.starts_with(start)))
            .count()
    };
    let (read, identical) = (
        count(&["identical", "rewritten", "unwritten"]),
        count(&["identical"]),
    );
    let mut summary = format!(
        "gen: of {} corpus files, {read} compile and are read ({untyped} as a bare Value), {identical} are written back identically\n",
        files.len()
    );
    for (index, verdict) in report
        .verdicts
        .iter()
        .filter(|(_, verdict)| verdict.starts_with("un"))
    {
        summary += &format!(
            "  {} ({index}): {verdict}\n",
            files[index.parse::<usize>().unwrap()]
                .file_name()
                .unwrap()
                .display()
        );
    }
    // Past the harness's capture, so that the figures are in every log.
    std::io::stderr().write_all(summary.as_bytes()).unwrap();
    assert!(read * 100 >= files.len() * 95);

    let changed: Vec<_> = report
        .verdicts
        .iter()
        .filter(|(_, verdict)| *verdict == "rewritten")
        .map(|(index, _)| {
            (
                &files[index.parse::<usize>().unwrap()],
                report.changed_collections(index),
            )
        })
        .filter(|(_, changes)| !changes.is_empty())
        .collect();
    assert!(changed.is_empty(), "{changed:#?}");
}
