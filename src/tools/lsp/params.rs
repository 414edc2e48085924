//! The parameters of a message, read a field at a time, so that one that we never use cannot be wrong.

use lsp_server::ErrorCode;
use serde::Deserialize;
use serde_json::Value;

use super::{Answer, error};

pub struct Params(pub Value);

impl Params {
    /// The field at a JSON pointer. One that is absent reads as null.
    pub fn get<'a, T: Deserialize<'a>>(&'a self, path: &str) -> Answer<T> {
        let field = self.0.pointer(path).unwrap_or(&Value::Null);
        T::deserialize(field)
            .map_err(|why| error(ErrorCode::InvalidParams, format!("invalid parameter `{path}`: {why}")))
    }

    pub fn is_true(&self, path: &str) -> bool {
        self.0.pointer(path) == Some(&Value::Bool(true))
    }

    pub fn has(&self, path: &str) -> bool {
        self.0.pointer(path).is_some_and(|field| !field.is_null())
    }

    /// Whether the field is a list with this item.
    pub fn lists(&self, path: &str, item: &str) -> bool {
        self.0.pointer(path).and_then(Value::as_array).is_some_and(|list| list.iter().any(|other| other == item))
    }
}
