use crate::class::{JavaType, Type};
use crate::read::{Fit, Head, Target};
use crate::wire::mutf8;
use crate::{FromJava, ObjectInput, ObjectOutput, Result, ToJava};

/// A string that a JVM holds only once, so that every use after the first is a back-reference.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Interned(pub(super) String);

impl JavaType for Interned {
    const TYPE: Type = String::TYPE;
}

impl ToJava for Interned {
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.interned_string(&mutf8::encode(&self.0));
        Ok(())
    }
}

impl FromJava for Interned {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        String::read_from(input, head).map(Self)
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        String::fit(input, target)
    }
}
