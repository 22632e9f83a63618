use super::mapped;
use crate::jdk::Uuid;

mapped! {
    uuid::Uuid => Uuid,
    ordered by |a, b| Uuid::from_u128(a.as_u128()).cmp(&Uuid::from_u128(b.as_u128())),
    |uuid| Ok(Uuid::from_u128(uuid.as_u128())),
    |uuid| Ok(Self::from_u128(uuid.as_u128()))
}
