//! The fields and hooks with which a struct keeps custom data that only its Java class understands.

use super::names::Scope;
use super::schema::{Class, Form, Leading};

#[derive(Debug, Default)]
pub struct Hooks {
    /// The lines that declare the extra fields.
    pub fields: Vec<String>,
    /// The `impl` blocks.
    pub code: String,
    pub imports: Vec<&'static str>,
}

pub fn of(class: &Class, type_name: &str, scope: &mut Scope) -> Option<Hooks> {
    let form = &class.form;
    let mut hooks = Hooks {
        imports: vec!["ObjectInput", "ObjectOutput"],
        ..Hooks::default()
    };
    let (mut writes, mut reads) = (Vec::new(), Vec::new());
    let mut declare = |comment: &str, name: &str, ty: &str| {
        hooks.fields.extend([
            format!("/// {comment}"),
            "#[transient]".into(),
            format!("pub {name}: {ty},"),
        ]);
    };
    let comment = match form {
        Form::Custom(leading) => {
            for item in leading {
                let name = scope.field("leading_data");
                let comment = "Custom data from before the fields, kept uninterpreted.";
                if let Leading::Bytes(len) = item {
                    declare(comment, &name, "Vec<u8>");
                    writes.push(format!("out.write_all(&self.{name})?;"));
                    reads.extend([
                        format!("self.{name} = vec![0; {len}];"),
                        format!("input.read_fully(&mut self.{name})?;"),
                    ]);
                } else {
                    declare(comment, &name, "javaser::Value");
                    writes.push(format!("out.write_object(&self.{name})?;"));
                    reads.push(format!("self.{name} = input.read_object()?;"));
                }
            }
            writes.push("out.default_write_object(self)?;".into());
            reads.push("input.default_read_object(self)?;".into());
            "Custom data that `writeObject` writes after the fields, kept uninterpreted."
        }
        Form::CustomOnly => {
            "Custom data that `writeObject` writes instead of the fields, kept uninterpreted."
        }
        Form::External => "Custom data that `writeExternal` writes, kept uninterpreted.",
        Form::Plain | Form::Record | Form::Enum(_) => return None,
    };
    let name = scope.field("custom_data");
    declare(comment, &name, "CustomData");
    let write = if class.has_data {
        "write_back"
    } else {
        "write"
    };
    writes.push(format!("self.{name}.{write}(out)"));
    reads.extend([
        format!("self.{name} = CustomData::read(input)?;"),
        "Ok(())".into(),
    ]);

    let method = |head: String, body: Vec<String>| {
        format!(
            "    fn {head} -> javaser::Result<()> {{\n        {}\n    }}\n",
            body.join("\n        ")
        )
    };
    let suffix = if *form == Form::External {
        "external"
    } else {
        "object"
    };
    let write = method(
        format!("write_{suffix}(&self, out: &mut ObjectOutput<'_>)"),
        writes,
    );
    let read = method(
        format!("read_{suffix}(&mut self, input: &mut ObjectInput<'_>)"),
        reads,
    );
    if *form == Form::External {
        hooks.imports.push("Externalizable");
        hooks.code = format!("\nimpl Externalizable for {type_name} {{\n{write}\n{read}}}\n");
    } else {
        hooks.imports.extend(["ReadObject", "WriteObject"]);
        hooks.code = format!(
            "\nimpl WriteObject for {type_name} {{\n{write}}}\n\nimpl ReadObject for {type_name} {{\n{read}}}\n"
        );
    }
    Some(hooks)
}
