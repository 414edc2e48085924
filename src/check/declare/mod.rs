//! Declarations: all that can be used before its definition goes into the table here, before any code is checked.

mod classes;
mod enums;
pub mod generics;
mod inheritance;
mod instances;
mod interfaces;
pub mod items;
pub mod modifiers;
mod supertypes;
mod top_level;
mod written_types;
