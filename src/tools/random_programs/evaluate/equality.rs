//! `===`, and how the library's collections match their items.

use rustc_hash::FxHashSet;

use super::failure::NULL_IN_LIBRARY;
use super::value::Value;
use super::{Cause, Machine, Outcome};
use crate::stack::recurse;
use crate::types::Type;

/// Pairs of objects that are taken to be alike, since they are being compared.
type Met = FxHashSet<(usize, usize)>;

impl Machine<'_> {
    /// `===`: no path from both values leads to a difference. Every cycle goes through an object.
    pub(super) fn alike(&mut self, left: Value, right: Value, at: u32) -> Outcome<bool> {
        self.all_alike(vec![(left, right)], Met::default(), at)
    }

    fn all_alike(&mut self, mut pending: Vec<(Value, Value)>, mut met: Met, at: u32) -> Outcome<bool> {
        while let Some((left, right)) = pending.pop() {
            match (&left, &right) {
                _ if left == right => {}
                (&Value::Object(a), &Value::Object(b)) if !met.insert((a, b)) => {}
                (&Value::Object(a), &Value::Object(b)) => {
                    let ty = self.objects[a].ty;
                    if ty != self.objects[b].ty || self.closure_of(&left).or(self.closure_of(&right)).is_some() {
                        return Ok(false);
                    }
                    let Some((own, is_ordered)) = self.items(&left, at)? else {
                        let (a, b) = (&self.objects[a], &self.objects[b]);
                        pending.extend(self.layout(ty).into_iter().map(|name| (a.get(name), b.get(name))));
                        continue;
                    };
                    let (others, _) = self.items(&right, at)?.expect("it has the same class");
                    if own.len() != others.len() || !is_ordered && !self.pair_off(&own, others.clone(), &met, at)? {
                        return Ok(false);
                    }
                    pending.extend(own.into_iter().zip(others).filter(|_| is_ordered));
                }
                (&Value::Array(a), &Value::Array(b)) if self.arrays[a].len() == self.arrays[b].len() => {
                    pending.extend(self.arrays[a].iter().cloned().zip(self.arrays[b].iter().cloned()));
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Whether each of `own` is like another of `others`.
    fn pair_off(&mut self, own: &[Value], mut others: Vec<Value>, met: &Met, at: u32) -> Outcome<bool> {
        'items: for item in own {
            for index in 0..others.len() {
                self.spend(1 + met.len(), at)?;
                if recurse(|| self.all_alike(vec![(item.clone(), others[index].clone())], met.clone(), at))? {
                    others.remove(index);
                    continue 'items;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// What one of the library's collections holds, and whether its order counts. An entry of a map is an array of two.
    fn items(&mut self, collection: &Value, at: u32) -> Outcome<Option<(Vec<Value>, bool)>> {
        let table = &self.program.table;
        let is = |machine: &Self, name| {
            let ty = machine.objects[collection.address()].ty;
            table.library_class(name).is_some_and(|class| machine.arguments_for(ty, class).is_some())
        };
        let is_ordered = is(self, "List") || is(self, "Deque");
        if !is_ordered && !is(self, "Collection") {
            return Ok(None);
        }
        let mut items = self.visit(collection, at)?;
        if let Some(values) = self.call_named(table.library_class("Map"), "values", collection, vec![], at)? {
            let entries = items.into_iter().zip(self.visit(&values, at)?);
            items = entries.map(|(key, value)| self.new_array(vec![key, value])).collect();
        }
        Ok(Some((items, is_ordered)))
    }

    fn visit(&mut self, iterable: &Value, at: u32) -> Outcome<Vec<Value>> {
        let (table, mut items) = (&self.program.table, vec![]);
        let iterator = self.call_named(table.known.iterable, "iterator", iterable, vec![], at)?.unwrap_or_default();
        let mut ask = |name| self.call_named(table.library_class("Iterator"), name, &iterator, vec![], at);
        while ask("hasNext")? == Some(Value::Bool(true)) {
            items.extend(ask("next")?);
        }
        Ok(items)
    }

    /// Calls a method of `Hashable` on values of type `ty`, if that type has it and none of them is null.
    pub(super) fn by_hashable(&mut self, ty: Type, name: &str, values: &[Value], at: u32) -> Outcome<Option<Value>> {
        let (ty, hashable) = (self.actual(ty).plain(), self.program.table.known.hashable);
        let compared = hashable.and_then(|hashable| self.arguments_for(ty, hashable));
        let takes_its_like = compared.is_some_and(|list| self.is_below(ty, self.program.table.types(list)[0].plain()));
        if !takes_its_like || values.iter().any(Value::is_null) {
            return Ok(None);
        }
        match self.call_named(hashable, name, &values[0], values[1..].to_vec(), at)? {
            Some(Value::Null) => Err(Cause::Null.at(at, NULL_IN_LIBRARY)),
            result => Ok(result),
        }
    }
}
