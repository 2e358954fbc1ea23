//! The file of one schema.

use super::header::header;
use super::lines::Lines;
use super::{conversions, formats, items};
use crate::instance::Instances;
use crate::model::{Body, ModuleId, Schemas};
use crate::scope::Scope;

pub fn module(schemas: &Schemas, instances: &Instances, id: ModuleId) -> String {
    let module = &schemas.modules[id];
    let mut code = header(&module.file_name);
    if module
        .decls
        .iter()
        .any(|decl| matches!(decl.body, Body::Struct(_) | Body::Enum(_)))
    {
        code += &format!("\nuse {}::schema_prelude::*;\n", module.runtime);
    } else if module
        .decls
        .iter()
        .any(|decl| matches!(decl.body, Body::Alias(_)))
    {
        code += &format!(
            "\n#[allow(unused_imports)]\nuse {}::schema_prelude::*;\n",
            module.runtime
        );
    }
    for id in schemas.ids_in(id) {
        let scope = Scope::new(schemas, id);
        let mut items = match schemas[id].body {
            Body::Format(spec) => formats::format(scope, spec),
            _ => items::decl(scope, &schemas[id]),
        };
        items.extend(conversions::from_payloads(scope, instances));
        for item in items.into_iter().map(Lines::into_item) {
            code += &format!("\n{item}\n");
        }
    }
    code
}
