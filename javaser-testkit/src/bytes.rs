//! Bytes as hex, and their comparison.

const ROW: usize = 16;
const ROWS_AROUND: usize = 4;

/// Lower-case hex, with no spaces.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The bytes that a hex string spells. White space is ignored.
#[track_caller]
pub fn unhex(text: &str) -> Vec<u8> {
    let digits: String = text.split_whitespace().collect();
    assert!(digits.len().is_multiple_of(2), "odd number of hex digits");
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).expect("hex digits"))
        .collect()
}

/// Asserts that two byte strings are equal, and otherwise shows both around the first difference.
#[track_caller]
pub fn assert_bytes_eq(actual: &[u8], expected: &[u8]) {
    if actual == expected {
        return;
    }
    let pairs = actual.iter().zip(expected);
    let at = pairs.take_while(|(a, b)| a == b).count();
    panic!(
        "bytes differ at offset {at} ({at:#x})\nactual, {} bytes:\n{}expected, {} bytes:\n{}",
        actual.len(),
        dump_around(actual, at),
        expected.len(),
        dump_around(expected, at),
    );
}

fn dump_around(bytes: &[u8], at: usize) -> String {
    let rows = bytes.chunks(ROW).enumerate();
    rows.filter(|(index, _)| index.abs_diff(at / ROW) <= ROWS_AROUND)
        .map(|(index, row)| {
            let start = index * ROW;
            let (mut digits, mut text) = (String::new(), String::new());
            for (offset, &byte) in (start..).zip(row) {
                let mark = if offset == at { '>' } else { ' ' };
                digits += &format!("{mark}{byte:02x}");
                text.push(char::from(if byte.is_ascii_graphic() {
                    byte
                } else {
                    b'.'
                }));
            }
            format!("  {start:06x} {digits:<48}  {text}\n")
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "ac ed>00")]
    fn the_first_difference_is_marked() {
        assert_bytes_eq(&unhex("aced 00"), &unhex("aced 01"));
    }

    #[test]
    #[should_panic(expected = "offset 2")]
    fn a_prefix_is_not_equal() {
        assert_bytes_eq(&unhex("aced"), &unhex("aced00"));
    }
}
