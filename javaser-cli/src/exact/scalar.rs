//! Primitives, names and bytes in the exact form, both ways.

use javaser::document::Utf;

use super::json::Json;

/// Tools that hold numbers as doubles change larger integers, so those are written as strings.
const SAFE_INTEGER: u64 = (1 << 53) - 1;

const FLOAT_NAN: u32 = 0x7fc0_0000;
const DOUBLE_NAN: u64 = 0x7ff8_0000_0000_0000;

/// The bytes that a primitive takes, by its type code. `None` for an object or array.
pub fn width(code: u8) -> Option<usize> {
    match code {
        b'B' | b'Z' => Some(1),
        b'C' | b'S' => Some(2),
        b'I' | b'F' => Some(4),
        b'J' | b'D' => Some(8),
        _ => None,
    }
}

pub fn write_primitive(code: u8, bytes: &[u8]) -> Json {
    let bits = bytes
        .iter()
        .fold(0, |bits, &byte| bits << 8 | u64::from(byte));
    let unused = 64 - 8 * bytes.len();
    let signed = (bits << unused).cast_signed() >> unused;
    match code {
        b'Z' if bits <= 1 => Json::Bool(bits == 1),
        b'Z' => Json::Integer(bits.cast_signed()),
        b'C' => char::from_u32(bits as u32).map_or(Json::Integer(bits.cast_signed()), |c| {
            Json::text(c.to_string())
        }),
        b'F' => {
            let value = f32::from_bits(bits as u32);
            // The shortest digits of a float, unless reading them by way of a double would miss it.
            let short = value
                .to_string()
                .parse()
                .ok()
                .filter(|&short: &f64| short as f32 == value);
            write_float(
                short.unwrap_or(value.into()),
                bytes,
                bits == u64::from(FLOAT_NAN),
            )
        }
        b'D' => write_float(f64::from_bits(bits), bytes, bits == DOUBLE_NAN),
        _ if signed.unsigned_abs() > SAFE_INTEGER => Json::text(signed.to_string()),
        _ => Json::Integer(signed),
    }
}

fn write_float(value: f64, bytes: &[u8], is_usual_nan: bool) -> Json {
    match value {
        _ if is_usual_nan => Json::text("NaN"),
        _ if value.is_nan() => Json::text(format!("NaN:{}", hex::encode(bytes))),
        f64::INFINITY => Json::text("Infinity"),
        f64::NEG_INFINITY => Json::text("-Infinity"),
        // Some tools drop the sign of a zero.
        0.0 if value.is_sign_negative() => Json::text("-0.0"),
        _ => Json::Float(value),
    }
}

/// Appends the primitive's bytes. The error says what was expected.
pub fn read_primitive(code: u8, json: &Json, bytes: &mut Vec<u8>) -> Result<(), &'static str> {
    let ranged = |min: i64, max: i64| {
        integer(json)
            .filter(|value| (min..=max).contains(value))
            .map(i64::cast_unsigned)
    };
    let bits = match (code, json) {
        (b'Z', &Json::Bool(value)) => Ok(value.into()),
        (b'Z', _) => ranged(0, 255).ok_or("true or false"),
        (b'C', Json::Text(text)) => match text.encode_utf16().collect::<Vec<_>>()[..] {
            [unit] => Ok(unit.into()),
            _ => Err("a char: a string of one UTF-16 unit"),
        },
        (b'C', _) => ranged(0, 0xffff).ok_or("a char: a string of one UTF-16 unit"),
        (b'B', _) => ranged(-128, 127).ok_or("a byte, from -128 to 127"),
        (b'S', _) => ranged(-32768, 32767).ok_or("a short, from -32768 to 32767"),
        (b'I', _) => {
            ranged(i32::MIN.into(), i32::MAX.into()).ok_or("an int, from -2147483648 to 2147483647")
        }
        (b'J', _) => ranged(i64::MIN, i64::MAX).ok_or("a long, a whole number of at most 64 bits"),
        (b'F', _) => read_float(
            json,
            FLOAT_NAN.into(),
            |bits| u32::try_from(bits).is_ok_and(|bits| f32::from_bits(bits).is_nan()),
            |value| {
                let narrow = value as f32;
                (narrow.is_finite() == value.is_finite()).then_some(narrow.to_bits().into())
            },
        )
        .ok_or("a float"),
        _ => read_float(
            json,
            DOUBLE_NAN,
            |bits| f64::from_bits(bits).is_nan(),
            |value| Some(value.to_bits()),
        )
        .ok_or("a double"),
    }?;
    bytes.extend(&bits.to_be_bytes()[8 - width(code).unwrap_or(8)..]);
    Ok(())
}

fn read_float(
    json: &Json,
    usual_nan: u64,
    is_nan: fn(u64) -> bool,
    bits: fn(f64) -> Option<u64>,
) -> Option<u64> {
    match json {
        Json::Float(value) => bits(*value),
        Json::Integer(value) => bits(*value as f64),
        Json::Text(text) => match &**text {
            "NaN" => Some(usual_nan),
            "Infinity" => bits(f64::INFINITY),
            "-Infinity" => bits(f64::NEG_INFINITY),
            "-0.0" => bits(-0.0),
            _ => u64::from_str_radix(text.strip_prefix("NaN:")?, 16)
                .ok()
                .filter(|&bits| is_nan(bits)),
        },
        _ => None,
    }
}

/// A whole number, also as `42.0` or in a string.
pub fn integer(json: &Json) -> Option<i64> {
    match json {
        Json::Integer(value) => Some(*value),
        Json::Float(value) if value.fract() == 0.0 && value.abs() <= SAFE_INTEGER as f64 => {
            Some(*value as i64)
        }
        Json::Text(text) => text.parse().ok(),
        _ => None,
    }
}

pub fn write_bytes(bytes: &[u8]) -> Json {
    Json::text(hex::encode(bytes))
}

pub fn read_bytes(json: &Json) -> Option<Vec<u8>> {
    let Json::Text(text) = json else { return None };
    hex::decode(text.split_whitespace().collect::<String>()).ok()
}

/// The text, if encoding it again gives the same bytes.
pub fn plain(text: &Utf) -> Option<String> {
    text.to_str()
        .filter(|_| text.is_canonical())
        .map(String::from)
}

pub fn write_text(text: &Utf) -> Json {
    plain(text).map_or_else(
        || Json::single("mutf8", write_bytes(text.as_bytes())),
        Json::text,
    )
}

pub fn read_text(json: &Json) -> Option<Utf> {
    match json {
        Json::Text(text) => Some(Utf::from(&**text)),
        Json::Object(members) => match &members[..] {
            [(key, bytes)] if &**key == "mutf8" => Utf::from_bytes(read_bytes(bytes)?).ok(),
            _ => None,
        },
        _ => None,
    }
}
