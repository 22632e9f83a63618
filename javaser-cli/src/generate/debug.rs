//! The `Debug` of a struct whose instances can be on a cycle.

use super::model::{Item, Member, Model};
use super::source::Source;

pub fn without_cycles(model: &Model<'_>, item: &Item<'_>, name: &str, idents: &[String]) -> String {
    let is_safe = |member: &Member<'_>| {
        member
            .ty
            .items()
            .iter()
            .all(|&index| !model.items[index].reaches_cycle)
    };
    let shown = item
        .members
        .iter()
        .zip(idents)
        .filter(|(member, _)| is_safe(member));
    let fields: String = shown
        .map(|(_, ident)| {
            Source::call(
                "out.field",
                &[
                    format!("{:?}", ident.trim_start_matches("r#")),
                    format!("&self.{ident}"),
                ],
            )
        })
        .collect();
    let binding = if fields.is_empty() {
        "let out = &mut"
    } else {
        "let mut out ="
    };
    format!(
        "
// Leaves out the fields that lead into a cycle, where a derived `Debug` would never return.
impl std::fmt::Debug for {name} {{
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {{
        {binding} f.debug_struct({name:?});
{fields}        out.finish_non_exhaustive()
    }}
}}
"
    )
}
