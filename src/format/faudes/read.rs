//! Reading a file's generators, alone or in a vector, and passing over what follows them.

use std::collections::BTreeSet;

use super::generator::generator;
use super::tokens::{Tag, Token, Tokens};
use super::{ROLE, states};
use crate::format::{Automaton, MAX_STATES, ReadError, check_automata};
use crate::model::Role;
use crate::model::names::{listed, quoted};

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Vec<Automaton>, ReadError> {
    let mut file = File { tokens: Tokens::new(text), automata: Vec::new(), states: 0 };
    let first = file.tokens.next()?;
    if !file.generators(first)? {
        return Err(file.tokens.unexpected(first, "<Generator>"));
    }
    // libFAUDES looks no further, so nothing but another generator can be at fault from here on.
    let mut skipped = BTreeSet::new();
    loop {
        let token = file.tokens.next();
        let line = file.tokens.line;
        match token {
            Ok(Token::EndOfFile) => break,
            Ok(token) if file.generators(token)? => {}
            Ok(Token::Begin(tag)) if file.tokens.skip_section(tag).is_ok() => {
                skipped.insert(tag.name);
            }
            _ => {
                warnings.push(format!("the text after the generator is ignored from line {line}"));
                break;
            }
        }
    }
    if !skipped.is_empty() {
        warnings.push(format!("sections after the generator are dropped: {}", listed(skipped)));
    }
    Ok(file.automata)
}

struct File<'a> {
    tokens: Tokens<'a>,
    automata: Vec<Automaton>,
    states: usize,
}

impl<'a> File<'a> {
    /// Reads the generator or the vector that `token` opens. Returns whether it opens one.
    fn generators(&mut self, token: Token<'a>) -> Result<bool, ReadError> {
        let Token::Begin(tag) = token else { return Ok(false) };
        match tag.name {
            "Generator" => self.generator(tag)?,
            "GeneratorVector" | "SystemVector" => self.vector(tag)?,
            name @ ("cGenerator" | "aGenerator") => {
                return Err(self.tokens.error(format!(
                    "<{name}> is an old wrapper that libFAUDES itself no longer reads; \
                     keep only the <Generator>, with +C+ after each controllable event"
                )));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn vector(&mut self, vector: Tag<'a>) -> Result<(), ReadError> {
        while let Some(token) = self.tokens.inside(vector)? {
            match token {
                Token::Begin(tag) if tag.name == "Generator" => self.generator(tag)?,
                Token::Word(file) => {
                    return Err(self.tokens.error(format!(
                        "the vector refers to the file {}, which is not read; open that file, \
                         or put its <Generator> here",
                        quoted(&file.text())
                    )));
                }
                _ => return Err(self.tokens.unexpected(token, "<Generator>")),
            }
        }
        Ok(())
    }

    fn generator(&mut self, tag: Tag<'a>) -> Result<(), ReadError> {
        check_automata(self.automata.len() + 1)?;
        let role = tag.attribute(ROLE).and_then(|word| Role::named(&word));
        let automaton = Automaton { role, ..generator(&mut self.tokens, tag)? };
        // A range makes many states from a few bytes, so the limit is on the whole file.
        self.states += automaton.model.states.len();
        if self.states > MAX_STATES {
            return Err(self.tokens.error(states::too_many()));
        }
        self.automata.push(automaton);
        Ok(())
    }
}
