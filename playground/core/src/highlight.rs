//! Highlighting by the grammar's own query, as in the other editors.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use kawa2c::internal::Span;
use tree_sitter::{Parser, Query, QueryCursor, StreamingIterator};
use tree_sitter_kawa::{HIGHLIGHTS_QUERY, LANGUAGE};

static QUERY: LazyLock<Query> =
    LazyLock::new(|| Query::new(&LANGUAGE.into(), HIGHLIGHTS_QUERY).expect("the grammar's tests compile it"));

/// Each captured piece of the text, with the name of its capture. They nest, as an escape does in its string.
pub fn tokens(text: &str) -> Vec<(Span, &'static str)> {
    let mut parser = Parser::new();
    parser.set_language(&LANGUAGE.into()).expect("the grammar suits this tree-sitter");
    let tree = parser.parse(text, None).expect("nothing cancels the parse");

    let (mut cursor, mut winners) = (QueryCursor::new(), BTreeMap::new());
    let mut matches = cursor.matches(&QUERY, tree.root_node(), text.as_bytes());
    while let Some(found) = matches.next() {
        for capture in found.captures().iter().filter(|it| !it.node.byte_range().is_empty()) {
            // Where two patterns capture one node, the later one wins.
            let claim = (found.pattern_index, capture.index);
            let winner = winners.entry((capture.node.start_byte(), capture.node.end_byte())).or_insert(claim);
            *winner = claim.max(*winner);
        }
    }
    let names = QUERY.capture_names();
    let token = |((start, end), (_, name))| (Span::new(start as u32, end as u32), names[name as usize]);
    winners.into_iter().map(token).collect()
}
