//! Java's `ObjectInputStream.GetField`.

use std::any::TypeId;
use std::fmt;

use super::descriptors::DescId;
use super::fields::missing_field;
use super::handles::NONE;
use super::{FromJava, Head, ObjectInput};
use crate::class::Class;
use crate::class::definition::is_named;
use crate::error::{Error, ErrorKind, Result, shown};
use crate::wire::mutf8;

/// The fields that the stream has for one object, to be taken by name and in any order.
///
/// [`ObjectInput::read_fields`] makes one. Names are Java's.
pub struct GetFields<'i, 'a> {
    input: &'i mut ObjectInput<'a>,
    class: &'static Class,
    desc: DescId,
    /// Where each of the stream's fields starts.
    places: Vec<(usize, u32)>,
}

impl<'a> ObjectInput<'a> {
    /// Reads the fields for access by name, in place of
    /// [`default_read_object`](Self::default_read_object).
    ///
    /// Fails outside `read_object`, and if the fields were read already.
    pub fn read_fields(&mut self) -> Result<GetFields<'_, 'a>> {
        let (class, desc, places) = self.with_fields("read_fields", |input, class, level| {
            let mut places = Vec::new();
            while let Some(&member) = input.members(level.desc()).get(places.len()) {
                places.push(input.place());
                let head = input.field_head(member);
                head.and_then(|head| input.skip_body(head))
                    .map_err(|error| error.in_field(shown(input.name(member.name))))?;
            }
            Ok((class, level.desc(), places))
        })?;
        Ok(GetFields {
            input: self,
            class,
            desc,
            places,
        })
    }
}

impl GetFields<'_, '_> {
    /// Whether the stream lacks the field, as Java's `defaulted` tells.
    pub fn is_absent(&self, name: &str) -> bool {
        self.position(name).is_none()
    }

    /// The class's `serialVersionUID` in the stream, which tells the versions of an `accept_uid` apart.
    pub fn serial_version_uid(&self) -> i64 {
        self.input.desc(self.desc).uid
    }

    /// The value of a field. One that the class has but the stream lacks is zero or `None`.
    ///
    /// Fails if neither knows the name, or if the value is not a `T`.
    pub fn get<T: FromJava>(&mut self, name: &str) -> Result<T> {
        match self.find(name)? {
            Some(value) => Ok(value),
            None => T::absent()?.ok_or_else(|| missing_field(self.class.name, name)),
        }
    }

    /// The value of a field, or `default` if the stream lacks it.
    ///
    /// Fails if neither the stream nor the class knows the name, or if the value is not a `T`.
    pub fn get_or<T: FromJava>(&mut self, name: &str, default: T) -> Result<T> {
        Ok(self.find(name)?.unwrap_or(default))
    }

    fn position(&self, name: &str) -> Option<usize> {
        let input = &*self.input;
        let aliases = self
            .class
            .fields
            .iter()
            .find(|field| field.name == name)
            .map_or(&[][..], |field| field.aliases);
        let members = input.members(self.desc);
        (members
            .iter()
            .position(|member| mutf8::equals(input.name(member.name), name)))
        .or_else(|| {
            members
                .iter()
                .position(|member| is_named(input.name(member.name), name, aliases))
        })
    }

    fn find<T: FromJava>(&mut self, name: &str) -> Result<Option<T>> {
        let Some(index) = self.position(name) else {
            if self.class.fields.iter().any(|field| field.name == name) {
                return Ok(None);
            }
            let message = format_args!(
                "class {} has no field `{name}`, in the stream or here; if only some versions have it, ask is_absent first",
                self.class.name
            );
            return Err(Error::new(ErrorKind::InvalidClass, message));
        };
        let primitive = self.input.members(self.desc)[index].primitive();
        let mark = self.input.mark();
        let outcome = self
            .input
            .revisit(
                self.places[index],
                (NONE, TypeId::of::<T>()),
                |input| match primitive {
                    Some(primitive) => T::read_from(input, Head::primitive(primitive)),
                    None => input.value(),
                },
            );
        outcome.map(Some).map_err(|error| {
            // The hook may ask again for another type.
            self.input.rewind(mark);
            error.in_field(name)
        })
    }
}

impl fmt::Debug for GetFields<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GetFields")
            .field("class", &self.class.name)
            .finish_non_exhaustive()
    }
}
