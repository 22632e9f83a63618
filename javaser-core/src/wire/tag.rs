//! The constants of the stream grammar.

/// The magic number and the stream version.
pub(crate) const HEADER: [u8; 4] = [0xAC, 0xED, 0x00, 0x05];

/// What the first handle is written as.
pub(crate) const BASE_HANDLE: u32 = 0x7E_0000;

/// The four bytes that name a handle in a back-reference.
#[inline(always)]
pub(crate) fn encode_handle(handle: u32) -> [u8; 4] {
    BASE_HANDLE.wrapping_add(handle).to_be_bytes()
}

/// The handle that they name. A number below the base gives one that no stream reaches.
#[inline(always)]
pub(crate) fn decode_handle(wire: [u8; 4]) -> u32 {
    u32::from_be_bytes(wire).wrapping_sub(BASE_HANDLE)
}

/// The most bytes that the JDK puts in one block of primitive data.
pub(crate) const MAX_BLOCK: usize = 1024;

pub(crate) const NULL: u8 = 0x70;
pub(crate) const REFERENCE: u8 = 0x71;
pub(crate) const CLASS_DESC: u8 = 0x72;
pub(crate) const OBJECT: u8 = 0x73;
pub(crate) const STRING: u8 = 0x74;
pub(crate) const ARRAY: u8 = 0x75;
pub(crate) const CLASS: u8 = 0x76;
pub(crate) const BLOCK: u8 = 0x77;
pub(crate) const END_BLOCK: u8 = 0x78;
pub(crate) const RESET: u8 = 0x79;
pub(crate) const LONG_BLOCK: u8 = 0x7A;
pub(crate) const EXCEPTION: u8 = 0x7B;
pub(crate) const LONG_STRING: u8 = 0x7C;
pub(crate) const PROXY_CLASS_DESC: u8 = 0x7D;
pub(crate) const ENUM: u8 = 0x7E;

/// The flags of a class descriptor.
pub(crate) mod flag {
    pub(crate) const WRITE_METHOD: u8 = 0x01;
    pub(crate) const SERIALIZABLE: u8 = 0x02;
    pub(crate) const EXTERNALIZABLE: u8 = 0x04;
    pub(crate) const BLOCK_DATA: u8 = 0x08;
    pub(crate) const ENUM: u8 = 0x10;
}

/// Whether a byte is one of the tags.
#[inline]
pub(crate) fn is_tag(byte: u8) -> bool {
    (NULL..=ENUM).contains(&byte)
}
