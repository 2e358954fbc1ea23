//! Builds a tree from a writer's calls.

use alloc::{borrow::Cow, vec::Vec};

use super::value::Value;

/// The arrays and objects that are open, and the value that was finished outside them all.
#[derive(Debug, Default)]
pub(super) struct TreeBuilder {
    open: Vec<Value<'static>>,
    pub root: Option<Value<'static>>,
}

impl TreeBuilder {
    #[inline(never)]
    pub fn add(&mut self, value: Value<'static>) {
        match self.open.last_mut() {
            Some(Value::Array(items)) => items.push(value),
            Some(Value::Object(entries)) => {
                if let Some(entry) = entries.last_mut() {
                    entry.1 = value;
                }
            }
            _ => self.root = Some(value),
        }
    }

    #[inline(never)]
    pub fn add_key(&mut self, key: Cow<'static, str>) {
        if let Some(Value::Object(entries)) = self.open.last_mut() {
            entries.push((key, Value::Null));
        }
    }

    #[inline(never)]
    pub fn begin(&mut self, bracket: u8) {
        self.open.push(match bracket {
            b'[' => Value::Array(Vec::new()),
            _ => Value::Object(Vec::new()),
        });
    }

    #[inline(never)]
    pub fn end(&mut self) {
        if let Some(value) = self.open.pop() {
            self.add(value);
        }
    }
}
