//! Rust types that are older or newer than Java's class.

use javaser::{ErrorKind, JavaSerializable, ReadObjectNoData, Result};

use crate::shapes::Level;
use crate::support::*;
use crate::values::{POINT, Point};

/// Declares a version of Java's `Customer { int age; long points; String fullName; Object home }`.
macro_rules! customer {
    ($(#[$meta:meta])* { $($fields:tt)* }) => {
        #[derive(JavaSerializable, Debug, PartialEq)]
        #[serial_version_uid(5)]
        $(#[$meta])*
        struct Customer { $($fields)* }
    };
}

#[track_caller]
fn java_sees(value: &impl javaser::ToJava, fields: &str) {
    JAVA.assert_answer("describe", &javaser::to_vec(value).unwrap(), fields);
}

#[test]
fn fields_removed_and_reordered() {
    customer!({ full_name: String, points: i64 });
    let customer = Customer {
        full_name: "Ada".into(),
        points: 99,
    };
    assert_eq!(reads::<Customer>("customer"), customer);
    java_sees(
        &customer,
        "Customer{age=0, fullName=Ada, home=null, points=99}",
    );
}

#[test]
fn fields_added() {
    fn nowhere() -> String {
        "nowhere".into()
    }
    fn seven() -> i32 {
        7
    }
    customer!({
        active: bool,
        age: i32,
        email: Option<String>,
        #[java(default)]
        tags: Vec<String>,
        #[java(default = nowhere)]
        town: String,
        #[java(default = seven)]
        rank: i32,
    });
    let customer = Customer {
        active: false,
        age: 36,
        email: None,
        tags: vec![],
        town: nowhere(),
        rank: 7,
    };
    assert_eq!(reads::<Customer>("customer"), customer);
    java_sees(
        &customer,
        "Customer{age=36, fullName=null, home=null, points=0}",
    );
}

#[test]
fn a_field_made_transient_is_skipped() {
    customer!({
        #[transient]
        age: i32,
        points: i64,
    });
    assert_eq!(
        reads::<Customer>("customer"),
        Customer { age: 0, points: 99 }
    );
}

#[test]
fn an_absent_field_that_cannot_be_null_is_an_error() {
    customer!({ email: String });
    fails(
        read::<Customer>("customer"),
        ErrorKind::InvalidClass,
        &["email", "Option", "default"],
    );
}

#[test]
fn null_needs_an_option_or_a_default() {
    {
        customer!({ full_name: String });
        let error = fails(
            read::<Customer>("customer-nameless"),
            ErrorKind::TypeMismatch,
            &["null", "Option"],
        );
        assert_eq!(error.path(), "Customer.fullName");
        let offset = error.offset().unwrap() as usize;
        assert_eq!(JAVA.bytes("customer-nameless")[offset], 0x70);
    }
    customer!({
        #[java(default)]
        full_name: String,
    });
    assert_eq!(reads::<Customer>("customer-nameless").full_name, "");
}

#[test]
fn a_primitive_cannot_change_its_type() {
    let refusal = "java.io.InvalidClassException: Customer; incompatible types for field age";
    {
        customer!({ age: i64 });
        fails(
            read::<Customer>("customer"),
            ErrorKind::InvalidClass,
            &["age", "int", "long"],
        );
        java_sees(&Customer { age: 1 }, refusal);
    }
    {
        customer!({ age: Option<i32> });
        fails(
            read::<Customer>("customer"),
            ErrorKind::InvalidClass,
            &["age"],
        );
        java_sees(&Customer { age: None }, refusal);
    }
    customer!({ home: i32 });
    fails(
        read::<Customer>("customer"),
        ErrorKind::InvalidClass,
        &["home"],
    );
}

#[test]
fn an_object_field_is_judged_by_its_value_and_not_by_its_declared_type() {
    {
        customer!({ home: Point });
        assert_eq!(reads::<Customer>("customer").home, POINT);
    }
    customer!({ home: String });
    fails(
        read::<Customer>("customer"),
        ErrorKind::TypeMismatch,
        &["Customer.home", "Values$Point"],
    );
}

#[test]
fn a_name_that_nearly_matches_is_an_error() {
    customer!({ fullname: Option<String> });
    fails(
        read::<Customer>("customer"),
        ErrorKind::InvalidClass,
        &["fullname", "fullName", "rename"],
    );
}

#[test]
fn deny_unknown_fields() {
    customer!(#[java(deny_unknown_fields)] { age: i32, points: i64, full_name: String });
    fails(
        read::<Customer>("customer"),
        ErrorKind::InvalidClass,
        &["home"],
    );
}

#[test]
fn other_names_and_uids_can_be_accepted() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(alias = "Buyer", alias = "Customer", accept_uid(-4, 5))]
    #[serial_version_uid(6)]
    struct Client {
        #[java(alias = "fullName")]
        name: String,
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(accept_uid(any))]
    struct Customer {
        age: i32,
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(alias = "Level")]
    enum Grade {
        #[java(alias = "VERY_HIGH")]
        Top,
    }

    assert_eq!(reads::<Client>("customer").name, "Ada");
    assert_eq!(reads::<Customer>("customer").age, 36);
    assert_eq!(reads::<Grade>("enum-root"), Grade::Top);
}

#[test]
fn an_unknown_enum_constant_is_an_error() {
    #[derive(JavaSerializable)]
    enum Level {
        Low,
    }
    fails(
        read::<Level>("enum-root"),
        ErrorKind::InvalidObject,
        &["VERY_HIGH", "Level"],
    );
}

#[test]
fn a_class_cannot_become_an_enum_or_the_reverse() {
    #[derive(JavaSerializable)]
    enum Marker {
        Only,
    }

    #[derive(JavaSerializable)]
    #[serial_version_uid(0)]
    struct Level;

    fails(
        read::<Marker>("unit"),
        ErrorKind::InvalidClass,
        &["Marker", "enum"],
    );
    fails(
        read::<Level>("enum-root"),
        ErrorKind::InvalidClass,
        &["Level", "enum"],
    );
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[serial_version_uid(1)]
struct Machine {
    serial: i32,
}

/// Java's is `Truck extends Vehicle extends Machine`.
#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "Truck")]
#[serial_version_uid(3)]
struct Flat {
    axles: i32,
}

macro_rules! truck {
    ($base:ty) => {
        #[derive(JavaSerializable, Debug, PartialEq)]
        #[serial_version_uid(3)]
        struct Truck {
            #[java(extends)]
            base: $base,
            axles: i32,
        }
    };
}

#[test]
fn superclasses_removed() {
    assert_eq!(reads::<Flat>("truck"), Flat { axles: 3 });
    java_sees(
        &Flat { axles: 3 },
        "Truck{axles=3, plate=null, serial=-1, tag=constructed}",
    );

    truck!(Machine);
    let truck = Truck {
        base: Machine { serial: 11 },
        axles: 3,
    };
    assert_eq!(reads::<Truck>("truck"), truck);
    java_sees(
        &truck,
        "Truck{axles=3, plate=null, serial=11, tag=constructed}",
    );
}

#[test]
fn a_superclass_added_in_the_middle() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(9)]
    struct Wheeled {
        #[java(extends)]
        machine: Machine,
        wheels: i32,
        brand: Option<String>,
    }
    truck!(Wheeled);
    let base = Wheeled {
        machine: Machine { serial: 11 },
        wheels: 0,
        brand: None,
    };
    let truck = Truck { base, axles: 3 };
    assert_eq!(reads::<Truck>("truck"), truck);
    java_sees(
        &truck,
        "Truck{axles=3, plate=null, serial=11, tag=constructed}",
    );
}

#[test]
fn an_added_superclass_whose_field_cannot_be_null_is_an_error() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    struct Owned {
        owner: String,
    }
    truck!(Owned);
    fails(
        read::<Truck>("truck"),
        ErrorKind::InvalidClass,
        &["Owned", "owner"],
    );
}

#[test]
fn read_object_no_data_runs_only_for_a_superclass_that_the_stream_lacks() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(read_object_no_data)]
    struct Owned {
        #[java(extends)]
        machine: Machine,
        owner: String,
    }

    impl ReadObjectNoData for Owned {
        fn read_object_no_data(&mut self) -> Result<()> {
            self.owner = format!("nobody, of machine {}", self.machine.serial);
            Ok(())
        }
    }

    truck!(Owned);
    let mut truck = reads::<Truck>("truck");
    assert_eq!(truck.base.owner, "nobody, of machine 11");
    truck.base.owner = "Ada".into();
    assert_eq!(javaser::deep_clone(&truck).unwrap(), truck);
}

#[test]
fn a_superclasss_uid_is_checked() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(77)]
    struct Vehicle;
    truck!(Vehicle);
    fails(
        read::<Truck>("truck"),
        ErrorKind::InvalidClass,
        &["Vehicle", "77"],
    );
}

#[test]
fn objects_first_met_in_a_skipped_field_can_be_referred_to() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Parcel {
        from: Point,
        to: Point,
        note: String,
        sizes: Vec<i32>,
        urgency: Level,
    }
    let parcel = Parcel {
        from: POINT,
        to: POINT,
        note: "fragile".into(),
        sizes: vec![4, 5],
        urgency: Level::Low,
    };
    assert_eq!(reads::<Parcel>("skipped-then-shared"), parcel);
}

#[test]
fn a_field_that_moved_to_a_subclass_is_an_error() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(3)]
    struct Truck {
        serial: i32,
    }
    fails(
        read::<Truck>("truck"),
        ErrorKind::InvalidClass,
        &["Machine", "serial", "extends"],
    );
}

#[test]
fn superclasses_that_changed_places_are_an_error() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(2)]
    struct Vehicle {
        plate: Option<String>,
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Machine {
        #[java(extends)]
        vehicle: Vehicle,
        serial: i32,
    }
    truck!(Machine);
    fails(
        read::<Truck>("truck"),
        ErrorKind::InvalidClass,
        &["Machine", "Vehicle"],
    );
}

#[test]
fn a_class_can_become_a_record_and_the_reverse() {
    customer!(#[java(record)] { age: i32 });
    assert_eq!(reads::<Customer>("customer").age, 36);

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(0)]
    struct Range {
        high: i32,
    }
    assert_eq!(reads::<Range>("record").high, 9);
    java_sees(&Range { high: 9 }, "Range{high=9, label=null, low=0}");
}
