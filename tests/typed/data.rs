//! `DataOutput` and `DataInput`, as block data and alone.

use javaser::{DataInputStream, DataOutputStream, ErrorKind, ObjectInputStream, Result};

use crate::support::*;

macro_rules! write_everything {
    ($out:ident) => {{
        $out.write_boolean(true)?;
        $out.write_byte(-2)?;
        $out.write_byte(-2)?;
        $out.write_short(-3)?;
        $out.write_short(-3)?;
        $out.write_char('€' as u16)?;
        $out.write_int(-4)?;
        $out.write_long(i64::MIN + 5)?;
        $out.write_float(1.5)?;
        $out.write_double(-2.25)?;
        $out.write_float(f32::from_bits(0xffc0_0001))?;
        $out.write_double(f64::from_bits(0xfff8 << 48 | 1))?;
        $out.write_utf("a\0é€😀")?;
        $out.write_chars("a😀")?;
        $out.write_all(&[1, 2, 3, 4, 5])?;
        $out.write_bytes("é€\nsecond\r\nthird\r\rlast")
    }};
}

macro_rules! read_everything {
    ($input:ident) => {
        assert!($input.read_boolean()?);
        assert_eq!($input.read_byte()?, -2);
        assert_eq!($input.read_unsigned_byte()?, 254);
        assert_eq!($input.read_short()?, -3);
        assert_eq!($input.read_unsigned_short()?, 65533);
        assert_eq!($input.read_char()?, '€' as u16);
        assert_eq!($input.read_int()?, -4);
        assert_eq!($input.read_long()?, i64::MIN + 5);
        assert_eq!($input.read_float()?, 1.5);
        assert_eq!($input.read_double()?, -2.25);
        assert!($input.read_float()?.is_nan());
        assert!($input.read_double()?.is_nan());
        assert_eq!($input.read_utf()?, "a\0é€😀");
        for unit in [0x61, 0xd83d, 0xde00] {
            assert_eq!($input.read_char()?, unit);
        }
        assert_eq!($input.skip_bytes(2)?, 2);
        let mut rest = [0; 3];
        $input.read_fully(&mut rest)?;
        assert_eq!(rest, [3, 4, 5]);
        for line in ["é¬", "second", "third", "", "last"] {
            assert_eq!($input.read_line()?.as_deref(), Some(line));
        }
        assert_eq!($input.read_line()?, None);
        assert_eq!($input.skip_bytes(1)?, 0);
        fails($input.read_byte(), ErrorKind::Eof, &[]);
    };
}

#[test]
fn as_block_data() -> Result<()> {
    JAVA.assert_written("data-block", &stream(|out| write_everything!(out)));
    let mut input = open("data-block");
    read_everything!(input);
    Ok(())
}

#[test]
fn on_plain_streams() -> Result<()> {
    let mut out = DataOutputStream::new(Trickle::new(Vec::new()));
    write_everything!(out)?;
    JAVA.assert_written("data-plain", &out.finish()?.inner);
    let bytes = JAVA.bytes("data-plain");
    let mut input = DataInputStream::new(Trickle::new(&bytes[..]));
    read_everything!(input);
    Ok(())
}

#[test]
fn blocks_are_cut_where_the_jdk_cuts_them_even_inside_a_primitive() -> Result<()> {
    for length in [0, 200, 255, 256, 1020, 1022, 1024, 1025, 3000] {
        let case = format!("block-{length}");
        let at_once = stream(|out| {
            out.write_all(&vec![0; length])?;
            out.write_int(0x0102_0304)
        });
        JAVA.assert_written(&case, &at_once);
        let bytewise = stream(|out| {
            (0..length).try_for_each(|_| out.write_byte(0))?;
            out.write_int(0x0102_0304)
        });
        assert_eq!(bytewise, at_once);

        let mut input = open(&case);
        assert_eq!(input.skip_bytes(length)?, length);
        assert_eq!(input.read_int()?, 0x0102_0304);
    }
    Ok(())
}

#[test]
fn text_spans_blocks() -> Result<()> {
    let text = "abc".repeat(401);
    let bytes = stream(|out| out.write_utf(&text).and_then(|()| out.write_chars(&text)));
    JAVA.assert_written("block-text", &bytes);
    assert_eq!(open("block-text").read_utf()?, text);

    let text = "a€é".repeat(400);
    let bytes = stream(|out| out.write_utf(&text));
    JAVA.assert_answer("utf", &bytes, &text);
    assert_eq!(ObjectInputStream::new(&bytes[..])?.read_utf()?, text);
    Ok(())
}

#[test]
fn write_utf_refuses_more_than_65535_bytes() -> Result<()> {
    let mut out = DataOutputStream::new(Vec::new());
    fails(
        out.write_utf(&"\0".repeat(32768)),
        ErrorKind::NotSerializable,
        &["65535"],
    );
    out.write_utf(&"€".repeat(21845))?;
    assert_eq!(out.finish()?.len(), 65537);
    Ok(())
}

#[test]
fn a_flush_an_object_and_a_reset_each_end_a_block() -> Result<()> {
    let bytes = stream(|out| {
        out.write_byte(1)?;
        out.flush()?;
        out.flush()?;
        out.write_byte(2)?;
        out.write_object("between")?;
        out.write_byte(3)?;
        out.reset()?;
        out.write_byte(4)
    });
    JAVA.assert_written("block-breaks", &bytes);

    let mut input = open("block-breaks");
    fails(input.read_object::<String>(), ErrorKind::OptionalData, &[]);
    assert_eq!(input.read_short()?, 0x0102);
    fails(input.read_byte(), ErrorKind::Eof, &[]);
    assert_eq!(input.read_object::<String>()?, "between");
    assert_eq!(input.read_short()?, 0x0304);
    Ok(())
}

#[test]
fn block_data_is_also_io_read_and_io_write() {
    let bytes = stream(|out| {
        std::io::copy(&mut &[0; 3000][..], out)?;
        out.write_int(0x0102_0304)
    });
    JAVA.assert_written("block-3000", &bytes);
    let mut data = Vec::new();
    std::io::copy(&mut open("block-3000"), &mut data).unwrap();
    assert_eq!(data[2998..], [0, 0, 1, 2, 3, 4]);
}

#[test]
fn a_primitive_that_is_not_all_there_is_left_unread() -> Result<()> {
    let mut input = open("block-0");
    fails(input.read_long(), ErrorKind::Eof, &[]);
    assert_eq!(input.read_int()?, 0x0102_0304);
    Ok(())
}

#[test]
fn read_utf_refuses_an_unpaired_surrogate() {
    let mut input = DataInputStream::new(&[0, 3, 0xed, 0xa0, 0xbd][..]);
    fails(input.read_utf(), ErrorKind::InvalidObject, &["surrogate"]);
}
