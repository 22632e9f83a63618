use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::process::Command;

use javaser_testkit::{corpus, fixtures, jdks, skip_notice};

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
        "pub counters: Option<HashMap<String, i64>>,",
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
    let files: Vec<_> = modules
        .iter()
        .map(|module| format!("{}.rs", module.name))
        .collect();

    let report = build_and_run("cli-gen", modules);
    let expected = |name: &str| match name {
        // A Rust map has no capacity to keep, a `String` no identity, and `Map` no class.
        "bag" | "grammar" | "jar_bag" | "jar_order" => "rewritten",
        _ => "identical",
    };
    let wrong: Vec<_> = report
        .verdicts
        .iter()
        .filter(|(name, verdict)| *verdict != expected(name))
        .collect();
    assert!(
        wrong.is_empty() && report.verdicts.len() == fixtures("cli").len() + 12,
        "{wrong:#?}"
    );

    let written = |name: &str| fs::read(report.dir.join(format!("{name}.out"))).unwrap();
    for (name, original) in [("bag", "bag"), ("jar_bag", "bag"), ("jar_order", "order")] {
        assert_eq!(
            piped(&["json", "-"], written(name)).text(),
            piped(&["json", "-"], fixture(original)).text()
        );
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
            &[written("bag"), written("jar_bag")].concat(),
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
    // Files that differ only in their values give the same code, which is built once.
    let mut by_code = BTreeMap::<_, Vec<_>>::new();
    for (index, path) in files.iter().enumerate() {
        let file = fs::read(path).unwrap();
        let stream = unzipped(&file);
        by_code
            .entry(piped(&["gen", "-"], file).text())
            .or_default()
            .push((index.to_string(), "$::Root", stream));
    }
    let untyped: usize = by_code
        .iter()
        .filter(|(code, _)| code.contains("type Root = Value;"))
        .map(|(_, streams)| streams.len())
        .sum();
    let modules = by_code.into_iter().map(|(code, streams)| Module {
        name: format!("m{}", streams[0].0),
        code,
        streams,
    });
    let report = build_and_run("cli-gen-corpus", modules.collect());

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
}
