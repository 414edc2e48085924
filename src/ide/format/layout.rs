//! The walk that writes each token, and settles each gap in the light of comments and of the author's line breaks.
//!
//! A node's `level` is the indentation of the line where it starts. What continues it on later lines goes one deeper.

use rustc_hash::FxHashSet;
use tree_sitter::{Node, Tree};

use super::gap::{self, Gap};
use super::page::{Page, split_lines};
use crate::source::Source;
use crate::stack;

pub fn lay_out(source: &Source, tree: &Tree) -> String {
    let mut layout = Layout { source, page: Page::like(source.text()), commented_lines: FxHashSet::default() };
    layout.find_commented_lines(tree.root_node());
    layout.children("", tree.root_node(), 0);
    layout.page.finish()
}

struct Layout<'a> {
    source: &'a Source,
    page: Page,
    /// The lines that end in a `//` comment. They are never split, since the comment may speak of any part of its
    /// line, as `// fails:` does.
    commented_lines: FxHashSet<u32>,
}

impl Layout<'_> {
    fn find_commented_lines(&mut self, node: Node) {
        if node.kind() == "line_comment" {
            self.commented_lines.insert(self.line_of(node.start_byte()));
        } else if node.named_child_count() > 0 {
            stack::recurse(|| node.named_children(&mut node.walk()).for_each(|child| self.find_commented_lines(child)));
        }
    }

    fn node(&mut self, owner: &str, node: Node, level: usize) {
        let text = &self.source.text()[node.byte_range()];
        match node.kind() {
            // The grammar has `--` as two tokens, which anything blank may part.
            "block_comment" | "--" => self.page.lines(text),
            "string_literal" => self.page.token(text),
            _ if node.child_count() == 0 => self.page.token(text),
            _ => stack::recurse(|| self.children(owner, node, level)),
        }
    }

    /// `owner` is the kind of the node above `parent`.
    fn children(&mut self, owner: &str, parent: Node, level: usize) {
        let kind = parent.kind();
        let children: Vec<Node> = parent.children(&mut parent.walk()).collect();
        let on_one_line = self.stays_on_one_line(parent, &children, owner == "switch_expression");
        // The level that brackets hang from: that of the line with the latest opening one.
        let mut margin = level;
        let mut previous: Option<Node> = None;
        let mut left: Option<Node> = None;
        let mut breaks_before_left = 0;

        // Each run is the comments in one gap, and then the node that they lead to.
        for run in children.split_inclusive(|child| !child.is_extra()) {
            let right = run[run.len() - 1];
            let wanted = match left {
                Some(left) if right.kind() == "else" => self.before_else(left, breaks_before_left),
                Some(left) => gap::between(kind, left.kind(), right.kind()),
                None => Gap::Break,
            };
            let wanted = if wanted == Gap::Break && on_one_line { Gap::Space } else { wanted };
            breaks_before_left = self.page.breaks();

            let mut starts_line = previous.is_none();
            for &child in run {
                let breaks = self.page.breaks();
                if let Some(previous) = previous {
                    let indent = match (kind, if child.is_extra() && is_closing(right) { "" } else { right.kind() }) {
                        ("program", _) => 0,
                        (_, "}" | "else") => level,
                        (_, body) if gap::is_in_braces(body) && !gap::is_list(kind) => level,
                        (_, ")" | "]") => margin,
                        _ => margin + 1,
                    };
                    self.separate(previous, child, around_comments(wanted, previous, child, starts_line), indent);
                }
                let is_on_new_line = self.page.breaks() > breaks;
                starts_line |= is_on_new_line;
                // The rest of a heading goes deeper than the body that follows it.
                if gap::has_heading(kind) && !is_on_new_line && previous.is_some_and(|node| node.kind() == "(") {
                    margin += usize::from(child.kind() != "line_comment");
                }

                let child_level = match kind {
                    "program" => 0,
                    _ if gap::is_list(kind) => level + 1,
                    // A chain such as `a ? b : c ? d : e` is nested as a tree, and flat to its reader.
                    _ if child.kind() == kind && kind.ends_with("_expression") => margin,
                    _ if starts_line => self.page.level(),
                    _ => margin,
                };
                self.node(kind, child, child_level);
                match child.kind() {
                    "(" | "[" => margin = self.page.level(),
                    ")" | "]" => margin = level,
                    _ => {}
                }
                previous = Some(child);
            }
            left = Some(right);
        }
    }

    /// Whether these are braces that were typed on one line, around at most one simple statement, around the values of
    /// an enum, or around the cases of an expression.
    fn stays_on_one_line(&self, node: Node, children: &[Node], is_value: bool) -> bool {
        let [open, inside @ .., close] = children else { return false };
        let mut statements = inside.iter().filter(|child| !child.is_extra());
        let is_simple = |only: &Node| {
            gap::is_simple(only.kind())
                || (only.kind() == "method_declaration" && only.child_by_field_name("body").is_none())
        };
        let is_short = match node.kind() {
            "block" | "class_body" => statements.next().is_none_or(is_simple) && statements.next().is_none(),
            "enum_body" => true,
            "switch_body" => is_value,
            _ => false,
        };
        is_short && self.line_of(open.start_byte()) == self.line_of(close.start_byte())
    }

    /// After a branch that took one line, `else` is where its author put it.
    fn before_else(&self, branch: Node, breaks_before_branch: usize) -> Gap {
        let took_one_line = self.page.breaks() == breaks_before_branch;
        match branch.kind() {
            "block" if !took_one_line || branch.named_child_count() == 0 => Gap::Space,
            _ if !took_one_line => Gap::Break,
            _ => Gap::SpaceOrKeptBreak,
        }
    }

    fn separate(&mut self, left: Node, right: Node, gap: Gap, indent: usize) {
        let typed_breaks = split_lines(&self.source.text()[left.end_byte()..right.start_byte()]).count() - 1;
        let breaks = match gap {
            Gap::Nothing | Gap::Space => false,
            Gap::NothingOrKeptBreak | Gap::SpaceOrKeptBreak => typed_breaks > 0,
            Gap::Break => typed_breaks > 0 || !self.commented_lines.contains(&self.line_of(right.start_byte())),
        };
        if breaks {
            let is_at_edge = matches!(left.kind(), "{" | "(" | "[") || is_closing(right);
            self.page.start_line(indent, typed_breaks > 1 && !is_at_edge);
        } else if !matches!(gap, Gap::Nothing | Gap::NothingOrKeptBreak) {
            self.page.space();
        }
    }

    fn line_of(&self, offset: usize) -> u32 {
        self.source.position(offset as u32).line
    }
}

/// Adjusts the gap that the code wants when a comment is on one side: comments stay on the lines that they share.
/// `starts_line` tells whether a line has begun since the last code.
fn around_comments(wanted: Gap, left: Node, right: Node, starts_line: bool) -> Gap {
    if !left.is_extra() && !right.is_extra() {
        wanted
    } else if wanted == Gap::Break && !right.is_extra() && (!starts_line || right.kind() == "}") {
        Gap::Break
    } else if matches!((left.kind(), right.kind()), ("(" | "[", "block_comment") | (_, ")" | "]" | "," | ";")) {
        Gap::NothingOrKeptBreak
    } else {
        Gap::SpaceOrKeptBreak
    }
}

fn is_closing(node: Node) -> bool {
    matches!(node.kind(), "}" | ")" | "]")
}
