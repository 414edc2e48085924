//! What a Java file has around and among its statements, and Kawa has not.

use std::ops::Range;

use super::Rule;
use crate::message::Edit;
use crate::message::syntax::{Foreign, JavaHabit, JavaMain};
use crate::source::Span;
use crate::syntax::ast::JAVA_MAIN;
use crate::syntax::lexer::Lexer;
use crate::syntax::repair::braces::balance_of;
use crate::syntax::repair::context::Place;
use crate::syntax::repair::site::{Repair, Site, tokens_of};
use crate::syntax::repair::skip;
use crate::syntax::token::{Kind, Token};

pub const RULES: &[Rule] = &[
    imports,
    static_main,
    nested_type,
    throws,
    throw,
    assert_statement,
    super_through_this,
    constructor_through_this,
    pattern_variable,
];

/// `package a.b;` and `import java.util.*;`. One message covers all those in a row.
fn imports<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let after_clause = |first: usize| {
        let path = first + 1 + usize::from(site.text(first + 1) == "static");
        let is_match = match site.text(first) {
            "package" => site.token(path).is_word(),
            "import" => matches!(site.text(path), "java" | "javax") && site.text(path + 1) == ".",
            _ => false,
        };
        let end = (path..).find(|&index| {
            site.starts_line(index) || !(site.token(index).is_word() || matches!(site.text(index), "." | "*"))
        });
        end.filter(|_| is_match).map(|end| end + usize::from(site.text(end) == ";"))
    };
    let mut clauses: Vec<Range<usize>> = vec![];
    let mut first = site.start;
    while let Some(end) = after_clause(first).filter(|_| site.frame.place == Place::File) {
        clauses.push(first..end);
        first = end;
    }
    let spans = clauses.iter().map(|clause| site.span(clause.clone())).collect();
    let message = JavaHabit::Imports { keyword: site.text(site.start), clauses: spans };
    let error = site.error_in(clauses.first()?.clone(), message);
    (site.at <= first).then(|| site.replace(site.start..first, ";", error).sure())
}

/// `public static void main(String[] args) {` in a class. It goes on as a method, so that its body is checked.
fn static_main<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let name = site.at;
    let is_match = site.frame.place == Place::Class
        && [name.checked_sub(1)?, name].map(|index| site.text(index)) == ["void", "main"]
        && (site.start..name).any(|index| site.text(index) == "static");
    let parameters_end = site.closer(name + 1).filter(|_| is_match && site.text(name + 1) == "(")?;
    let brace = site.find(parameters_end, |index| site.text(index) == "{")?;
    let takes_arguments = parameters_end > name + 2;
    let fix = main_outside_class(site, parameters_end, brace);
    let (text, kind) = if fix.is_some() { (JAVA_MAIN, Kind::Name) } else { ("_", Kind::Hole) };
    let renamed = Token { text, kind, ..*site.token(name) };
    let error = site.error_in(site.start..brace, JavaHabit::StaticMain { takes_arguments, fix });
    Some(site.rewrite(name..name + 1, &[&[renamed]], error))
}

/// A class that holds nothing else can go. In any other the method stays, where it sees the private members.
fn main_outside_class<'a>(site: &Site<'_, 'a>, parameters_end: usize, brace: usize) -> Option<JavaMain<'a>> {
    let count = |word: &str| site.tokens.iter().filter(|token| token.text == word).count();
    let (class_end, body_end) = (end_of_outermost_class(site)?, site.closer(brace)?);
    let keyword = site.find(site.frame.header, |index| site.text(index) == "class")?;
    let class = site.text(keyword + 1);
    let parameter = match &site.tokens[site.at + 2..parameters_end] {
        [] => None,
        list if list.iter().any(|token| token.text == ",") => return None,
        list if list.iter().any(|token| matches!(token.text, "String" | "string")) => {
            Some(list.iter().rfind(|token| token.is_word())?.text)
        }
        _ => return None,
    };
    if count("main") > 1 || (site.start..site.at).any(|index| matches!(site.text(index), "private" | "protected")) {
        return None;
    }
    let is_alone = site.start == site.frame.brace + 1 && body_end + 1 == class_end && site.frame.brace == keyword + 2;
    let class_closer = site.token(class_end).span;
    let indent = indentation(site, site.start);
    Some(if is_alone && count(class) == 1 {
        let inside = Span::new(site.token(site.frame.brace).span.end, site.token(body_end).span.end);
        JavaMain::Unwrapped {
            class_header: site.span(site.frame.header..site.frame.brace + 1),
            class_closer,
            parameter,
            unindent: unindent(site, inside, indent.len()),
        }
    } else {
        let method = ["run", "start", "runMain"].into_iter().find(|name| count(name) == 0)?;
        let name = site.token(site.at).span;
        JavaMain::Called { class, name, method, class_closer, indent }
    })
}

/// `static class Node {` or `enum Color {` in a class.
fn nested_type<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let keyword = site.after_modifiers();
    let is_match = site.frame.place == Place::Class
        && matches!(site.text(keyword), "class" | "interface" | "enum")
        && site.token(keyword + 1).kind == Kind::Name;
    is_match.then(|| end_of_outermost_class(site))??;
    let end = site.closer(site.find(keyword, |index| site.text(index) == "{")?)?;
    let whole = Span::new(start_with_comments(site, site.start), site.token(end).span.end);

    // Java lets the outer class use the private members of the inner one.
    let is_dropped = |&index: &usize| match site.text(index) {
        "private" => site.token(index + 1).is_word(),
        "static" | "protected" => index < keyword,
        _ => false,
    };
    let words = (site.start..end).filter(is_dropped).map(|index| site.token(index).span);
    let with_space = |word: Span| word.end + u32::from(site.source.text()[word.end as usize..].starts_with(' '));
    let mut dropped: Vec<Span> = words.map(|word| Span::new(word.start, with_space(word))).collect();
    dropped.extend(unindent(site, whole, indentation(site, site.start).len()));
    dropped.sort();
    let starts = [whole.start].into_iter().chain(dropped.iter().map(|span| span.end));
    let kept = starts.zip(dropped.iter().map(|span| span.start).chain([whole.end]));
    let message = JavaHabit::NestedType {
        keyword: site.text(keyword),
        brace: site.token(site.frame.brace).span,
        whole,
        kept: kept.map(|(start, end)| Span::new(start, end)).collect(),
        file_end: site.source.text().trim_end().len() as u32,
    };
    Some(skip::until(site, end + 1, site.error_at(keyword, message)))
}

/// The index of the `}` of the class around the site, if the braces are sound and the class is at the top level.
fn end_of_outermost_class(site: &Site) -> Option<usize> {
    let is_sound = site.surplus == 0 && balance_of(&site.tokens[..site.frame.brace]) == 0;
    is_sound.then(|| site.closer(site.frame.brace))?.filter(|&end| site.source.slice(site.token(end).span) == "}")
}

fn indentation<'a>(site: &Site<'_, 'a>, index: usize) -> &'a str {
    site.source.indent_at(site.token(index).span.start).unwrap_or_default()
}

/// The first `width` blanks of each line that starts within `span`. The inside of a comment is left as it is.
fn unindent(site: &Site, span: Span, width: usize) -> Vec<Span> {
    let text = site.source.slice(span);
    let line_starts = Lexer::new(text).with_comments().filter_map(|token| {
        let before = text[..token.span.start as usize].trim_end_matches([' ', '\t']);
        let (start, blanks) = (before.len() as u32, token.span.start - before.len() as u32);
        before.ends_with(['\r', '\n']).then(|| (span.start + start, blanks.min(width as u32)))
    });
    line_starts.filter(|&(_, blanks)| blanks > 0).map(|(start, blanks)| Span::new(start, start + blanks)).collect()
}

/// Where the token at `index` starts, or the comments on the lines above it.
fn start_with_comments(site: &Site, index: usize) -> u32 {
    let gap = Span::new(site.gap(index).start, site.token(index).span.start);
    let first = Lexer::new(site.source.slice(gap)).with_comments().find(|comment| comment.line > 1);
    first.map_or(gap.end, |comment| gap.start + comment.span.start)
}

/// `void f() throws IOException {`
fn throws<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_part = |index| site.token(index).kind == Kind::Name || matches!(site.text(index), "," | ".");
    let end = (site.at..).find(|&index| !is_part(index)).filter(|_| site.text(site.at) == "throws")?;
    matches!(site.text(end), "{" | ";").then(|| site.respell(site.at..end, "", JavaHabit::Throws).sure())
}

/// `if (n < 0) throw new Failure();`
fn throw<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let word = site.back(1);
    let is_match = matches!(site.text(word), "throw" | "raise") && site.token(site.at).is_word();
    (is_match && !site.starts_line(site.at)).then(|| skip::whole(site, site.error_at(word, Foreign::Exceptions)))
}

/// `assert !done;` and `assert n > 0 : "empty";`
fn assert_statement<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let word = (site.start..site.at).take(32).find(|&index| site.text(index) == "assert")?;
    let is_first = word == site.start || site.head_ending_at(word).is_some() || site.text(word - 1) == "else";
    let end = site.find(site.at, |index| site.text(index) == ";").filter(|_| is_first)?;
    let sign = (word..end).find(|&index| matches!(site.text(index), "?" | ":"));
    let colon = sign.filter(|&index| site.text(index) == ":");
    if colon.is_none() && site.text(word + 1) != "!" {
        return None;
    }
    let mut arguments = site.tokens[word + 1..end].to_vec();
    let mut edits = vec![Edit::new(site.gap(word + 1).to(Span::at(site.token(word + 1).span.start)), "(")];
    if let Some(colon) = colon {
        arguments[colon - word - 1].text = ",";
        edits.push(Edit::new(site.gap(colon).to(site.token(colon).span), ","));
    }
    edits.push(Edit::new(site.gap(end), ")"));
    let error = site.error_in(word + 1..end, JavaHabit::AssertStatement { has_message: colon.is_some(), edits });
    Some(site.rewrite(word + 1..end, &[&site.words(word + 1, "("), &arguments, &site.words(end, ")")], error))
}

/// `this.super(…)` and `this.super.f()`
fn super_through_this<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    ([2, 1, 0].map(|distance| site.text(site.back(distance))) == ["this", ".", "super"]).then(|| {
        let message = JavaHabit::SuperThroughThis { is_call: site.text(site.at + 1) == "(" };
        site.respell(site.at - 2..site.at + 1, "super", message).sure()
    })
}

/// `this(x, 0);`
fn constructor_through_this<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    (site.back(1) == site.start && site.text(site.start) == "this" && site.text(site.at) == "(").then(|| {
        let message = JavaHabit::CallOfThis { rival: constructor_below(site, site.at) };
        site.insert(site.at, ". constructor", site.error_at(site.start, message))
    })
}

/// The name of a constructor in some subclass that takes as many arguments as the list at `open` has.
fn constructor_below(site: &Site, open: usize) -> Option<Span> {
    let length = |open: usize| {
        let (mut depth, inside) = (0, &site.tokens[open + 1..site.closer(open)?]);
        let is_separator = |token: &&Token| {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            depth == 0 && token.text == ","
        };
        Some(inside.iter().filter(is_separator).count() + usize::from(!inside.is_empty()))
    };
    let classes: Vec<usize> = (0..site.end()).filter(|&index| site.text(index) == "class").collect();
    let mut family = vec![*classes.iter().rfind(|&&class| class < open)?];
    let mut next = 0;
    while let Some(&parent) = family.get(next) {
        let is_parent = |index| site.text(index) == "extends" && site.text(index + 1) == site.text(parent + 1);
        let is_child = |class: &&usize| site.find(**class, is_parent).is_some() && !family.contains(class);
        let children: Vec<usize> = classes.iter().filter(is_child).copied().collect();
        family.extend(children);
        next += 1;
    }
    let count = length(open);
    family[1..].iter().find_map(|&class| {
        let brace = site.find(class, |index| site.text(index) == "{")?;
        let is_rival = |&name: &usize| {
            [site.text(class + 1), "constructor"].contains(&site.text(name))
                && site.text(name + 1) == "("
                && !matches!(site.text(name - 1), "new" | ".")
                && length(name + 1) == count
        };
        (brace..site.closer(brace)?).find(is_rival).map(|name| site.token(name).span)
    })
}

/// `if (a instanceof Dog d)`
fn pattern_variable<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.text(site.back(2)) == "instanceof"
        && site.token(site.at).kind == Kind::Name
        && matches!(site.text(site.at + 1), ")" | "&&");
    is_match.then(|| {
        let message = JavaHabit::PatternVariable { class: site.text(site.at - 1), variable: site.text(site.at) };
        let with = tokens_of("&& _", site.token(site.at), site.token(site.at).span);
        site.rewrite(site.at..site.at + 1, &[&with], site.error_at(site.at, message))
    })
}
