//! A text with its concrete syntax tree, to look through and to edit.

use std::cmp::Reverse;
use std::ops::Range;

use tree_sitter::{Node, Tree};

use super::settle::FILE_NAME;
use crate::source::Source;
use crate::syntax::concrete_tree;

/// Ranges of a text, and what replaces each. One that starts inside an earlier one is ignored.
pub type Edit = Vec<(Range<usize>, String)>;

pub struct Parsed {
    pub text: String,
    tree: Tree,
}

impl Parsed {
    pub fn new(text: String) -> Option<Self> {
        Some(Self { tree: concrete_tree(&Source::new(FILE_NAME, &*text))?, text })
    }

    pub fn root(&self) -> Node<'_> {
        self.tree.root_node()
    }

    pub fn text_of(&self, node: Node<'_>) -> &str {
        &self.text[node.byte_range()]
    }

    pub fn name_of(&self, node: Node<'_>) -> Option<&str> {
        let named = node.child_by_field_name("declarator").unwrap_or(node);
        named.child_by_field_name("name").map(|name| self.text_of(name))
    }

    pub fn edited(&self, mut edit: Edit) -> String {
        edit.sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
        let (mut text, mut end) = (String::new(), 0);
        for (range, replacement) in edit {
            if range.start >= end {
                text.extend([&self.text[end..range.start], &replacement]);
                end = range.end;
            }
        }
        text + &self.text[end..]
    }
}

/// The children of `node`, tokens included and comments left out.
pub fn children(node: Node<'_>) -> Vec<Node<'_>> {
    node.children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}

pub fn named_children(node: Node<'_>) -> Vec<Node<'_>> {
    children(node).into_iter().filter(Node::is_named).collect()
}

/// `node` and all in it, each before its children, and from the end of the text to its start.
pub fn descendants(node: Node<'_>) -> Vec<Node<'_>> {
    let (mut found, mut pending) = (vec![], vec![node]);
    while let Some(node) = pending.pop() {
        found.push(node);
        pending.extend(children(node));
    }
    found
}
