//! Lays out a codec's types, and prints them as a schema.

mod cycles;
mod fields;
mod items;
mod json;
mod known;
mod lower;
mod names;
mod print;

use super::fault::Fault;
use super::lang::Resolver;
use super::plan::Plan;

pub struct Schema {
    pub text: String,
    pub roots: Vec<String>,
}

pub fn write(
    resolver: &Resolver<'_>,
    plan: &Plan,
    warnings: &mut Vec<Fault>,
) -> Result<Schema, Fault> {
    let mut items = lower::items(resolver, plan, warnings)?;
    cycles::allow(&mut items, plan.codec.dialect.refuses_recursion);
    names::assign(&mut items, &resolver.program, plan);
    json::settle_keys(&mut items);
    let roots = items.iter().filter(|item| item.max_size.is_some());
    let mut roots: Vec<_> = roots.map(|item| item.name.clone()).collect();
    roots.sort();
    Ok(Schema {
        roots,
        text: print::schema(&items, plan),
    })
}
