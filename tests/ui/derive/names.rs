//! Names that Java cannot have.

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
#[java(class = "com/example/User")]
struct Slashes;

#[derive(JavaSerializable)]
#[java(class = "example::User")]
struct Colons;

#[derive(JavaSerializable)]
#[java(class = "a.Box<T>")]
struct Arguments;

#[derive(JavaSerializable)]
#[java(class = "a.User[]", alias = "a..User")]
struct Malformed;

#[derive(JavaSerializable)]
struct SameField {
    user_name: String,
    #[java(rename = "userName")]
    login: String,
    #[java(alias = "userName")]
    nick: String,
    #[java(rename = "")]
    empty: String,
}

#[derive(JavaSerializable)]
struct Tuple(i32, i32, #[java(rename = "value0")] i32);

#[derive(JavaSerializable)]
enum SameConstant {
    VeryHigh,
    #[java(rename = "VERY_HIGH")]
    Top,
}

#[derive(JavaSerializable)]
struct Declared {
    #[java(declared = "long")]
    a: i32,
    #[java(declared = "Ljava/util/List;")]
    b: Vec<String>,
}

#[derive(JavaSerializable)]
#[java(class = "[a b", alias = "", alias = "a b", unchecked_name)]
struct Unchecked;

fn main() {}
