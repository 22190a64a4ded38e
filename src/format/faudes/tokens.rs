//! The tokens of a `.gen` file.

use std::borrow::Cow;

use crate::format::error::line_breaks;
use crate::format::{MAX_DEPTH, ReadError};
use crate::model::names::quoted;

#[derive(Clone, Copy)]
pub enum Token<'a> {
    /// An empty element comes as a `Begin` and an `End`.
    Begin(Tag<'a>),
    End(&'a str),
    Word(Word<'a>),
    /// The letters between two plus signs.
    Option(&'a str),
    Hexadecimal(u64),
    EndOfFile,
}

#[derive(Clone, Copy)]
pub struct Tag<'a> {
    pub name: &'a str,
    attributes: &'a str,
}

#[derive(Clone, Copy)]
pub struct Word<'a> {
    raw: &'a str,
    quoted: bool,
}

impl<'a> Word<'a> {
    pub fn text(self) -> Cow<'a, str> {
        // As in libFAUDES, an ampersand that starts no entity stands for itself.
        quick_xml::escape::unescape(self.raw).unwrap_or(self.raw.into())
    }

    /// Whether it is a bare number, which as a state is an index and not a name.
    pub fn is_index(self) -> bool {
        !self.quoted && is_number(self.raw)
    }
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl<'a> Tag<'a> {
    pub fn attribute(self, key: &str) -> Option<Cow<'a, str>> {
        let mut rest = self.attributes;
        loop {
            let (name, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let (raw, next) = match after.chars().next()? {
                quote @ ('"' | '\'') => after[1..].split_once(quote)?,
                _ => after.split_once(char::is_whitespace).unwrap_or((after, "")),
            };
            if name.trim() == key {
                return Some(Word { raw, quoted: true }.text());
            }
            rest = next;
        }
    }
}

impl Token<'_> {
    pub fn describe(self) -> String {
        match self {
            Self::Begin(tag) => format!("the section {}", quoted(tag.name)),
            Self::End(name) => format!("the end of {}", quoted(name)),
            Self::Word(word) => quoted(word.raw),
            Self::Option(letters) => format!("the option {}", quoted(letters)),
            Self::Hexadecimal(bits) => format!("{bits:#x}"),
            Self::EndOfFile => "the end of the file".into(),
        }
    }
}

pub struct Tokens<'a> {
    rest: &'a str,
    /// The line at which `rest` starts.
    rest_line: usize,
    /// The line of the last token.
    pub line: usize,
    /// The empty element whose `End` is still due.
    closing: Option<&'a str>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, rest_line: 1, line: 1, closing: None }
    }

    pub fn error(&self, cause: impl Into<String>) -> ReadError {
        ReadError::at(self.line, cause)
    }

    pub fn unexpected(&self, token: Token, expected: &str) -> ReadError {
        self.error(format!("expected {expected}, found {}", token.describe()))
    }

    pub fn next(&mut self) -> Result<Token<'a>, ReadError> {
        if let Some(name) = self.closing.take() {
            return Ok(Token::End(name));
        }
        self.skip_comments()?;
        match self.rest.chars().next() {
            None => Ok(Token::EndOfFile),
            Some('<') => self.tag(),
            Some(quote @ ('"' | '\'')) => {
                let end = self.rest[1..].find([quote, '\n']).map(|end| end + 1);
                let end = end.filter(|&end| self.rest[end..].starts_with(quote));
                let end = end.ok_or_else(|| self.error("a quoted string is not closed"))?;
                Ok(Token::Word(Word { raw: &self.take(end + 1)[1..end], quoted: true }))
            }
            Some(_) => {
                let end = self.rest.find(|c: char| c.is_whitespace() || c == '<');
                Ok(bare(self.take(end.unwrap_or(self.rest.len()))))
            }
        }
    }

    /// The next token of a section, or `None` at its end.
    pub fn inside(&mut self, section: Tag) -> Result<Option<Token<'a>>, ReadError> {
        match self.next()? {
            Token::End(name) if name == section.name => Ok(None),
            token @ (Token::End(_) | Token::EndOfFile) => {
                Err(self.unexpected(token, &Token::End(section.name).describe()))
            }
            token => Ok(Some(token)),
        }
    }

    /// Passes over all that a section holds, and its end.
    pub fn skip_section(&mut self, section: Tag<'a>) -> Result<(), ReadError> {
        let mut open = vec![section];
        while let Some(&section) = open.last() {
            match self.inside(section)? {
                Some(Token::Begin(_)) if open.len() == MAX_DEPTH => {
                    let cause = format!("sections nest deeper than the limit of {MAX_DEPTH}");
                    return Err(self.error(cause));
                }
                Some(Token::Begin(inner)) => open.push(inner),
                Some(_) => {}
                None => drop(open.pop()),
            }
        }
        Ok(())
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.rest_line += line_breaks(taken.as_bytes());
        taken
    }

    fn skip_comments(&mut self) -> Result<(), ReadError> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            if !self.rest.is_empty() {
                self.line = self.rest_line;
            }
            let end = match self.rest.as_bytes() {
                [b'%', ..] => "\n",
                [b'<', b'!', b'-', b'-', ..] => "-->",
                [b'<', b'!', b'[', ..] => "]]>",
                [b'<', b'?' | b'!', ..] => ">",
                _ => return Ok(()),
            };
            match self.rest.find(end) {
                Some(at) => self.take(at + end.len()),
                None if end == "\n" => self.take(self.rest.len()),
                None => return Err(self.error(format!("a comment is not closed by {end}"))),
            };
        }
    }

    fn tag(&mut self) -> Result<Token<'a>, ReadError> {
        let mut quote = None;
        let end = self.rest.bytes().position(|byte| {
            match quote {
                Some(open) if open == byte => quote = None,
                None if byte == b'"' || byte == b'\'' => quote = Some(byte),
                _ => {}
            }
            quote.is_none() && byte == b'>'
        });
        let end = end.ok_or_else(|| self.error("a tag is not closed by >"))?;
        let inside = self.take(end + 1)[1..end].trim();
        if let Some(name) = inside.strip_prefix('/') {
            return Ok(Token::End(name));
        }
        let body = inside.strip_suffix('/').unwrap_or(inside);
        let (name, attributes) = body.split_once(char::is_whitespace).unwrap_or((body, ""));
        self.closing = (body.len() < inside.len()).then_some(name);
        Ok(Token::Begin(Tag { name, attributes }))
    }
}

fn bare(raw: &str) -> Token<'_> {
    let option = raw.strip_prefix('+').and_then(|rest| rest.strip_suffix('+')).map(Token::Option);
    let digits = raw.strip_prefix("0x").or_else(|| raw.strip_prefix("0X"));
    let bits = digits.and_then(|digits| u64::from_str_radix(digits, 16).ok());
    option.or(bits.map(Token::Hexadecimal)).unwrap_or(Token::Word(Word { raw, quoted: false }))
}
