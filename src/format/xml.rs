//! A small XML tree for the readers, and escaping for the writers.
//!
//! Names are matched without their prefixes. A document type is skipped unread, so no entity is
//! ever fetched or expanded beyond XML's own five.

use std::borrow::Cow;
use std::ops::Range;

use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesRef, Event};
use quick_xml::{Reader, XmlVersion};

use super::error::{At, line_breaks, line_of};
use super::{MAX_DEPTH, ReadError};
use crate::model::names::quoted;

const MAX_ELEMENTS: usize = 5_000_000;
const MAX_ATTRIBUTES: usize = 64;

/// Elements in document order, so that a subtree is a range.
#[derive(Default)]
pub(super) struct Document<'a> {
    nodes: Vec<Node<'a>>,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

struct Node<'a> {
    name: &'a str,
    line: u32,
    /// The index after its last descendant.
    end: u32,
    attributes: Range<u32>,
    /// Kept only for an element without children.
    text: Box<str>,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    document: &'a Document<'a>,
    index: usize,
}

pub(super) fn parse(text: &str) -> Result<Document<'_>, ReadError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut document = Document::default();
    let (mut open, mut content) = (Vec::new(), String::new());
    let (mut line, mut counted) = (1, 0);
    loop {
        let start = reader.buffer_position() as usize;
        line += line_breaks(&text.as_bytes()[counted..start]);
        counted = start;
        let event = reader.read_event().map_err(|error| {
            let line = line_of(text.as_bytes(), reader.error_position() as usize);
            ReadError::at(line, malformed(error))
        })?;
        match event {
            Event::Start(tag) => {
                // The tag's own slice of the file outlives the event.
                let source = text.get(start + 1..start + 1 + tag.len()).unwrap_or_default();
                document.open(source, &mut open, line).at(line)?;
                content.clear();
            }
            Event::End(_) => document.close(open.pop(), &content),
            Event::Text(piece) => content += &piece,
            Event::CData(piece) => content += &piece,
            Event::GeneralRef(reference) => content.push(character(&reference).at(line)?),
            Event::Eof => break,
            _ => {}
        }
    }
    match open.pop().map(|index| &document.nodes[index]) {
        Some(node) => Err(ReadError::at(
            node.line as usize,
            format!("the file ends before the element {} is closed", quoted(node.name)),
        )),
        None if document.nodes.is_empty() => Err(ReadError::new("the file holds no XML element")),
        None => Ok(document),
    }
}

fn malformed(error: impl ToString) -> String {
    format!("not valid XML: {}", error.to_string().chars().take(200).collect::<String>())
}

fn character(reference: &BytesRef) -> Result<char, String> {
    let predefined = || quick_xml::escape::resolve_xml_entity(reference)?.chars().next();
    reference.resolve_char_ref().map_err(malformed)?.or_else(predefined).ok_or_else(|| {
        format!("the entity {} is not one of XML's own, and is not expanded", quoted(reference))
    })
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

impl<'a> Document<'a> {
    pub fn root(&self) -> Element<'_> {
        Element { document: self, index: 0 }
    }

    fn open(&mut self, tag: &'a str, open: &mut Vec<usize>, line: usize) -> Result<(), String> {
        if open.is_empty() && !self.nodes.is_empty() {
            return Err("a second root element follows the first".into());
        }
        if open.len() == MAX_DEPTH {
            return Err(format!("elements nest deeper than the limit of {MAX_DEPTH}"));
        }
        if self.nodes.len() == MAX_ELEMENTS {
            return Err(format!("more elements than the limit of {MAX_ELEMENTS}"));
        }
        let name = tag.split([' ', '\t', '\n', '\r']).next().unwrap_or(tag);
        let first = self.attributes.len();
        for (count, attribute) in Attributes::new(tag, name.len()).enumerate() {
            if count == MAX_ATTRIBUTES {
                return Err(format!("more attributes than the limit of {MAX_ATTRIBUTES}"));
            }
            let attribute = attribute.map_err(malformed)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
            self.attributes.push((attribute.key.0, value));
        }
        open.push(self.nodes.len());
        let attributes = first as u32..self.attributes.len() as u32;
        let (name, line) = (local(name), line as u32);
        self.nodes.push(Node { name, line, end: 0, attributes, text: Box::default() });
        Ok(())
    }

    fn close(&mut self, index: Option<usize>, content: &str) {
        let (Some(index), end) = (index, self.nodes.len()) else { return };
        self.nodes[index].end = end as u32;
        if index + 1 == end {
            self.nodes[index].text = content.into();
        }
    }
}

impl<'a> Element<'a> {
    fn node(self) -> &'a Node<'a> {
        &self.document.nodes[self.index]
    }

    pub fn name(self) -> &'a str {
        self.node().name
    }

    pub fn line(self) -> usize {
        self.node().line as usize
    }

    pub fn text(self) -> &'a str {
        &self.node().text
    }

    /// The text as a name. A space may belong to one, but white space with a line break is only
    /// indentation.
    pub fn unindented_text(self) -> &'a str {
        if self.text().contains('\n') { self.text().trim() } else { self.text() }
    }

    pub fn error(self, cause: impl Into<String>) -> ReadError {
        ReadError::at(self.line(), cause)
    }

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index + 1..self.node().end as usize).map(move |index| Self { index, ..self })
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let at = move |index| (index < self.node().end as usize).then_some(Self { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| at(child.node().end as usize))
    }

    pub fn all(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.name() == name)
    }

    pub fn child(self, name: &'static str) -> Option<Self> {
        self.all(name).next()
    }

    pub fn required_child(self, name: &'static str) -> Result<Self, ReadError> {
        self.child(name).ok_or_else(|| self.error(format!("<{}> lacks <{name}>", self.name())))
    }

    /// The `item` children of the `list` children.
    pub fn items(self, list: &'static str, item: &'static str) -> impl Iterator<Item = Self> {
        self.all(list).flat_map(move |list| list.all(item))
    }

    pub fn attribute(self, key: &str) -> Option<&'a str> {
        let Range { start, end } = self.node().attributes;
        let own = &self.document.attributes[start as usize..end as usize];
        own.iter().find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| &**value)
    }

    pub fn required(self, key: &str) -> Result<&'a str, ReadError> {
        let missing = || self.error(format!("<{}> lacks the attribute {key}", self.name()));
        self.attribute(key).ok_or_else(missing)
    }

    /// An attribute that is one of two words, in any case.
    pub fn either(self, key: &str, yes: &str, no: &str) -> Result<Option<bool>, ReadError> {
        match self.attribute(key).map(str::trim) {
            None => Ok(None),
            Some(word) if word.eq_ignore_ascii_case(yes) || word == "1" => Ok(Some(true)),
            Some(word) if word.eq_ignore_ascii_case(no) || word == "0" => Ok(Some(false)),
            Some(word) => {
                Err(self.error(format!("{key} must be {yes} or {no}, not {}", quoted(word))))
            }
        }
    }

    pub fn flag(self, key: &str, default: bool) -> Result<bool, ReadError> {
        Ok(self.either(key, "true", "false")?.unwrap_or(default))
    }
}

/// Whether XML carries a character unchanged, in an attribute as in text.
pub(super) fn is_allowed(character: char) -> bool {
    !character.is_control() && !matches!(character, '\u{FFFE}' | '\u{FFFF}')
}

pub(super) fn escape(name: &str) -> String {
    quick_xml::escape::escape(name).into_owned()
}
