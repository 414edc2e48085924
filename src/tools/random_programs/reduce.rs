//! Shrinks a program by edits of its syntax tree. They take no care of types: the caller's test refuses what is wrong.

use rustc_hash::FxHashSet;
use tree_sitter::Node;

use super::settle::FILE_NAME;
use super::tree::{Edit, Parsed, children, descendants, named_children};
use crate::ide::format::format;
use crate::source::Source;

/// The edits to try at one node.
type Pass = fn(&Parsed, Node<'_>) -> Vec<Edit>;

/// A pass runs only when those before it can do no more.
const PASSES: &[Pass] =
    &[remove, unwrap, remove_name, remove_parameter, simplify, move_to_main, inline_value, inline_call, keep_operand];

/// A small program, laid out afresh, for which `holds` is still true. It must be true of `text`.
pub fn reduce(text: &str, mut holds: impl FnMut(&str) -> bool) -> String {
    let Some(mut best) = Parsed::new(text.into()) else { return text.into() };
    let mut tried = FxHashSet::default();
    let mut holds_anew = |text: &str| tried.insert(xxhash_rust::xxh3::xxh3_64(text.as_bytes())) && holds(text);
    let mut next = 0;
    while let Some(&pass) = PASSES.get(next) {
        let before = weight(&best);
        let mut position = 0;
        while let Some(smaller) = first_success(&best, pass, &mut position, &mut holds_anew) {
            best = smaller;
        }
        next = if weight(&best) < before { 0 } else { next + 1 };
    }
    laid_out(&best).filter(|text| holds(text)).unwrap_or(best.text)
}

/// Tries `pass` on the nodes from `position` on, and leaves that at the node where it succeeds.
fn first_success(
    program: &Parsed,
    pass: Pass,
    position: &mut usize,
    holds: &mut impl FnMut(&str) -> bool,
) -> Option<Parsed> {
    let limit = weight(program);
    for node in descendants(program.root()).into_iter().skip(*position) {
        let mut versions = pass(program, node).into_iter().filter_map(|edit| Parsed::new(program.edited(edit)));
        if let Some(smaller) = versions.find(|version| weight(version) < limit && holds(&version.text)) {
            return Some(smaller);
        }
        *position += 1;
    }
    None
}

/// What every step lowers: the number of tokens, with names dearer than numbers, and large numbers than small.
fn weight(program: &Parsed) -> usize {
    let of_node = |node: Node<'_>| match (node.kind(), program.text_of(node)) {
        ("identifier" | "type_identifier" | "this", _) => 6,
        (_, "0" | "true") => 2,
        (_, "1" | "false") => 3,
        (_, "2") => 4,
        ("(" | ")", _) if node.parent().is_some_and(|it| it.kind() == "parenthesized_expression") => 1,
        _ => 5,
    };
    descendants(program.root()).into_iter().filter(|node| node.child_count() == 0).map(of_node).sum()
}

/// One statement a line, in the formatter's style.
fn laid_out(program: &Parsed) -> Option<String> {
    let is_list = |node: &Node<'_>| matches!(node.kind(), "program" | "class_body" | "block");
    let lists = descendants(program.root()).into_iter().filter(is_list).filter(|list| list.named_child_count() > 0);
    let starts = lists.flat_map(children).filter(|part| part.kind() != "{").map(|part| part.start_byte());
    let text = program.edited(starts.map(|start| (start..start, "\n".into())).collect());
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    format(&Source::new(FILE_NAME, lines.join("\n")))
}

fn replace(node: Node<'_>, text: impl Into<String>) -> Edit {
    vec![(node.byte_range(), text.into())]
}

/// A statement or a declaration that stands among others.
fn is_listed(node: Node<'_>) -> bool {
    node.is_named() && node.parent().is_some_and(|it| matches!(it.kind(), "program" | "class_body" | "block"))
}

fn listed_around(node: Node<'_>) -> Option<Node<'_>> {
    std::iter::successors(Some(node), Node::parent).find(|&outer| is_listed(outer))
}

fn is_expression(node: Node<'_>) -> bool {
    let is_declared = || node.parent().is_some_and(|parent| parent.child_by_field_name("name") == Some(node));
    match node.kind() {
        "identifier" => !is_declared(),
        kind => {
            kind.ends_with("_expression") || kind.ends_with("_literal") || ["this", "true", "false"].contains(&kind)
        }
    }
}

fn mentions<'t>(program: &'t Parsed, within: Node<'t>, name: &str) -> Vec<Node<'t>> {
    let is_mention = |node: &Node<'_>| node.kind().ends_with("identifier") && program.text_of(*node) == name;
    descendants(within).into_iter().filter(is_mention).collect()
}

/// Removes a statement or a declaration: with half of those before it, and then alone.
fn remove(_: &Parsed, node: Node<'_>) -> Vec<Edit> {
    let Some(parent) = node.parent().filter(|_| is_listed(node)) else { return vec![] };
    let earlier: Vec<_> = named_children(parent).into_iter().take_while(|&sibling| sibling != node).collect();
    let many = (parent.kind() == "block" && earlier.len() > 7).then(|| earlier[earlier.len() / 2].start_byte());
    many.into_iter().chain([node.start_byte()]).map(|start| vec![(start..node.end_byte(), String::new())]).collect()
}

/// Puts what a statement holds in its place, and takes a class from under its parent.
fn unwrap(program: &Parsed, node: Node<'_>) -> Vec<Edit> {
    if let (Some(name), Some(parent)) = (node.child_by_field_name("name"), node.child_by_field_name("parent")) {
        return vec![vec![(name.end_byte()..parent.end_byte(), String::new())]];
    }
    let bodies = match node.kind() {
        "block" if is_listed(node) => vec![node],
        kind if kind.ends_with("_statement") => named_children(node),
        _ => vec![],
    };
    let inside = |body: Node<'_>| match program.text_of(body) {
        text if body.kind() == "block" => Some(&text[1..text.len() - 1]),
        text => body.kind().ends_with("_statement").then_some(text),
    };
    bodies.into_iter().filter_map(inside).map(|text| replace(node, text)).collect()
}

/// Removes a declaration: with all that mentions its name, or with another of its kind put in its place.
fn remove_name(program: &Parsed, node: Node<'_>) -> Vec<Edit> {
    let Some(name) = program.name_of(node).filter(|_| node.kind().ends_with("_declaration")) else { return vec![] };
    let uses = mentions(program, program.root(), name);
    let mut edits = vec![uses.iter().copied().filter_map(listed_around).flat_map(|user| replace(user, "")).collect()];
    let others = descendants(program.root()).into_iter().filter(|&other| other.kind() == node.kind() && other != node);
    for other in others.take(8) {
        let mut edit = replace(node, "");
        edit.extend(uses.iter().flat_map(|&mention| replace(mention, program.name_of(other).unwrap_or(name))));
        edits.push(edit.clone());
        // A class takes its members along.
        if let Some(body) = node.child_by_field_name("body").filter(|body| body.kind() == "class_body")
            && let Some(end) = other.child_by_field_name("body").map(|body| body.end_byte())
        {
            let members = program.text_of(body)[1..].replace(name, program.name_of(other).unwrap_or(name));
            edit.push((end - 1..end, members));
            edits.push(edit);
        }
    }
    edits
}

/// Removes an element of a list. A parameter goes from all its routine's namesakes, and from their calls.
fn remove_parameter(program: &Parsed, node: Node<'_>) -> Vec<Edit> {
    let without = |list: Node<'_>, position: usize| {
        let elements = named_children(list);
        let range = match (elements.get(position + 1), position.checked_sub(1)) {
            (Some(next), _) => elements[position].start_byte()..next.start_byte(),
            (None, Some(previous)) => elements[previous].end_byte()..elements[position].end_byte(),
            (None, None) => elements[position].byte_range(),
        };
        (range, String::new())
    };
    let routine = |list: Node<'_>| list.parent().map(|it| program.name_of(it).unwrap_or("constructor"));
    let positions = (0..named_children(node).len()).rev();
    match node.kind() {
        "parameter_list" => {
            let is_alike = |it: &Node<'_>| it.kind().ends_with("_list") && routine(*it) == routine(node);
            let lists: Vec<_> = descendants(program.root()).into_iter().filter(is_alike).collect();
            let same_length = lists.iter().filter(|list| list.named_child_count() == node.named_child_count());
            positions.map(|position| same_length.clone().map(|&list| without(list, position)).collect()).collect()
        }
        "argument_list" | "array_literal" => positions.map(|position| vec![without(node, position)]).collect(),
        _ => vec![],
    }
}

/// Replaces an expression by a constant, a plain `new` or one of its parts.
fn simplify(program: &Parsed, node: Node<'_>) -> Vec<Edit> {
    if !is_expression(node) {
        return vec![];
    }
    let parts = descendants(node).into_iter().skip(1).filter(|&part| is_expression(part)).take(12);
    let classes = named_children(program.root()).into_iter().filter(|item| item.kind() == "class_declaration");
    let objects = classes.filter_map(|class| program.name_of(class)).take(4).map(|class| format!("(new {class})"));
    let constants = ["0", "1", "2", "true", "false"].map(String::from);
    let texts = constants.into_iter().chain(parts.map(|part| program.text_of(part).into())).chain(objects);
    texts.map(|text| replace(node, text)).collect()
}

/// Makes a routine's statements, one statement or the use of one expression all that `main` does. The variables of
/// a routine become globals.
fn move_to_main(program: &Parsed, node: Node<'_>) -> Vec<Edit> {
    let items = named_children(program.root());
    let Some(&main) = items.iter().find(|item| item.kind() == "main_declaration") else { return vec![] };
    let new_main = |statements: &str| replace(main, format!("main {{ {statements} }}"));
    let text = program.text_of(node);
    if node.kind().ends_with("_expression") {
        let alone = |statement| replace(program.root(), format!("main {{ {statement} }}"));
        return uses_of(text).into_iter().flat_map(|statement| [new_main(&statement), alone(statement)]).collect();
    }
    if node.kind().ends_with("_statement") {
        return vec![[replace(node, ""), new_main(text)].concat()];
    }
    let Some(body) = node.child_by_field_name("parameters").and(node.child_by_field_name("body")) else {
        return vec![];
    };
    let (mut globals, mut statements, mut edit) = (String::new(), String::new(), vec![]);
    for part in named_children(body).into_iter().filter(|part| part.kind() != "return_statement") {
        let text = program.text_of(part);
        *(if part.kind() == "variable_declaration" && !text.contains('=') { &mut globals } else { &mut statements }) +=
            text;
        edit.extend(replace(part, ""));
    }
    vec![[vec![(0..0, globals)], edit, new_main(&statements)].concat()]
}

/// Puts the statements of a routine in the place of one that calls it.
fn inline_call(program: &Parsed, node: Node<'_>) -> Vec<Edit> {
    let (Some(name), Some(body)) = (program.name_of(node), node.child_by_field_name("body")) else { return vec![] };
    let moved: Vec<_> = named_children(body).into_iter().filter(|part| part.kind() != "return_statement").collect();
    let text: String = moved.iter().map(|&part| program.text_of(part)).collect();
    let callers =
        mentions(program, program.root(), name).into_iter().filter_map(listed_around).filter(|&it| it != node);
    callers
        .map(|caller| moved.iter().flat_map(|&part| replace(part, "")).chain(replace(caller, &*text)).collect())
        .collect()
}

/// Puts an assigned value where its variable is next used, or a method's one result where it is called.
fn inline_value(program: &Parsed, node: Node<'_>) -> Vec<Edit> {
    let field = |name| node.child_by_field_name(name);
    let (uses, value, source) = match (node.kind(), node.parent()) {
        ("assignment", Some(statement)) => {
            let (place, root) = (field("left").map(|left| program.text_of(left)), descendants(program.root()));
            let is_use = |it: &Node<'_>| is_expression(*it) && Some(program.text_of(*it)) == place;
            let uses = root.into_iter().filter(is_use).filter(|it| it.start_byte() > statement.end_byte());
            (Vec::from_iter(uses.min_by_key(Node::start_byte)), field("right"), statement)
        }
        ("return_statement", _) => {
            let Some(routine) = node.parent().and_then(|body| body.parent()) else { return vec![] };
            let is_call =
                |it: &Node<'_>| it.kind() == "call_expression" && program.name_of(*it) == program.name_of(routine);
            (descendants(program.root()).into_iter().filter(is_call).collect(), field("value"), routine)
        }
        _ => return vec![],
    };
    let Some(value) = value.map(|value| format!("({})", program.text_of(value))) else { return vec![] };
    vec![uses.into_iter().flat_map(|it| replace(it, &*value)).chain(replace(source, "")).collect()]
}

/// Replaces a statement by one that prints, or only evaluates, one of its operands.
fn keep_operand(program: &Parsed, node: Node<'_>) -> Vec<Edit> {
    let is_compound = |part: &Node<'_>| part.kind().ends_with("_expression");
    let operands = if node.kind().ends_with("_statement") { descendants(node) } else { vec![] };
    let texts = operands.into_iter().filter(is_compound).take(12).map(|operand| program.text_of(operand));
    texts.flat_map(uses_of).map(|statement| replace(node, statement)).collect()
}

/// Statements that evaluate an expression and do little else.
fn uses_of(expression: &str) -> [String; 4] {
    ["print($);", "$;", "if ($) {} else {}", "if ($) { print(0); } else {}"].map(|it| it.replace('$', expression))
}
