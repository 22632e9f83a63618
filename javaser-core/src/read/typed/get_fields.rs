//! Java's `ObjectInputStream.GetField`.

use std::fmt;

use super::fields::field_head;
use super::input::ObjectInput;
use super::refusal::refuse_absent;
use super::traits::{FromJava, next_value};
use crate::class::definition::is_named;
use crate::class::{Class, Field};
use crate::error::{Error, ErrorKind, Result, shown};
use crate::read::grammar::{DescId, Head, Place};
use crate::wire::mutf8;

/// The fields that the stream has for one object, to be taken by name and in any order.
///
/// [`ObjectInput::read_fields`] makes one. Names are Java's.
pub struct GetFields<'i, 'a> {
    input: &'i mut ObjectInput<'a>,
    class: &'static Class,
    desc: DescId,
    /// Where each of the stream's fields starts.
    places: Vec<Place>,
}

impl<'i, 'a> GetFields<'i, 'a> {
    /// Skips the fields of `desc`, which come next, and says where each starts.
    pub(super) fn skip(input: &mut ObjectInput<'_>, desc: DescId) -> Result<Vec<Place>> {
        let mut places = Vec::new();
        while let Some(&member) = input.cursor.members(desc).get(places.len()) {
            places.push(input.cursor.place());
            let outcome = field_head(input, member).and_then(|head| input.skip_body(head));
            outcome.map_err(|error| error.in_field(shown(input.cursor.name(member.name))))?;
        }
        Ok(places)
    }

    pub(super) fn new(
        input: &'i mut ObjectInput<'a>,
        class: &'static Class,
        desc: DescId,
        places: Vec<Place>,
    ) -> Self {
        Self {
            input,
            class,
            desc,
            places,
        }
    }

    /// Whether the stream lacks the field, as Java's `defaulted` tells.
    pub fn is_absent(&self, name: &str) -> bool {
        self.position(name).is_none()
    }

    /// The class's `serialVersionUID` in the stream, which tells the versions of an `accept_uid` apart.
    pub fn serial_version_uid(&self) -> i64 {
        self.input.cursor.desc(self.desc).uid
    }

    /// The value of a field. One that the class has but the stream lacks is zero or `None`, unless
    /// the class has `deny_missing_fields` or the options are [`strict`](crate::ReadOptions::strict).
    ///
    /// Fails if neither knows the name, or if the value is not a `T`.
    pub fn get<T: FromJava>(&mut self, name: &str) -> Result<T> {
        let field = match self.find(name)? {
            Ok(value) => return Ok(value),
            Err(absent) => absent,
        };
        let cursor = &mut self.input.cursor;
        let zero = match cursor.options().denies_missing(self.class) {
            true => None,
            false => T::absent()?,
        };
        zero.ok_or_else(|| refuse_absent(cursor, Some(self.desc), self.class, field))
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
        let members = input.cursor.members(self.desc);
        (members
            .iter()
            .position(|member| mutf8::equals(input.cursor.name(member.name), name)))
        .or_else(|| {
            members
                .iter()
                .position(|member| is_named(input.cursor.name(member.name), name, aliases))
        })
    }

    /// The value of a field, or else the class's own field that the stream lacks.
    fn find<T: FromJava>(&mut self, name: &str) -> Result<Result<T, &'static Field>> {
        let Some(index) = self.position(name) else {
            if let Some(field) = self.class.fields.iter().find(|field| field.name == name) {
                return Ok(Err(field));
            }
            let message = format_args!(
                "class {} has no field `{name}`, in the stream or here; if only some versions have it, ask is_absent first",
                self.class.name
            );
            return Err(Error::new(ErrorKind::InvalidClass, message));
        };
        let primitive = self.input.cursor.members(self.desc)[index].primitive();
        let mark = self.input.mark();
        let outcome = self
            .input
            .revisit(self.places[index], |input| match primitive {
                Some(primitive) => T::read_from(input, Head::primitive(primitive)),
                None => next_value(input),
            });
        outcome.map(Ok).map_err(|error| {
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
