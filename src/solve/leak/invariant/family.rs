//! A set for each word of one length. It is *closed* when the image of each member under each
//! event contains the member of the word shifted by that event.

use std::collections::VecDeque;

use crate::plant::{EventId, EventSet};
use crate::solve::AlibiRule;
use crate::solve::sets::Images;
use crate::solve::sets::blocks::{self, Block};

pub struct Family {
    rule: AlibiRule,
    members: Vec<Vec<Block>>,
    /// The least size of a member, at least 1. A family with smaller ones would soon collapse.
    pub floor: u32,
    /// The words whose images may no longer contain what they must.
    changed: VecDeque<usize>,
    is_changed: Vec<bool>,
}

#[derive(PartialEq)]
pub enum Closing {
    Closed,
    Unfinished,
    Collapsed,
}

/// The non-secret states that innocent runs from `set` can be in after `event`.
pub fn image(rule: &AlibiRule, images: &mut Images, set: &[Block], event: EventId) -> Vec<Block> {
    let none = EventSet::default();
    let reached = rule.decide(images, set.to_vec(), &none);
    let mut set = rule.advance(images, reached, event, &none);
    images.drop_secret(&mut set);
    set
}

impl Family {
    /// Closing it gives the greatest family.
    pub fn new(rule: &AlibiRule, words: usize, everything: &[Block], floor: u32) -> Self {
        let members = vec![everything.to_vec(); words];
        Self {
            rule: rule.clone(),
            members,
            floor,
            changed: (0..words).collect(),
            is_changed: vec![true; words],
        }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn member(&self, word: usize) -> &[Block] {
        &self.members[word]
    }

    /// Shrinks a closed family to one in which `set` contains the member of `word`, or else leaves
    /// it as it was.
    pub fn narrow(
        &mut self,
        images: &mut Images,
        events: &[EventId],
        word: usize,
        set: &[Block],
        until: u64,
    ) -> bool {
        // A deep cut spreads far, and mostly ends in a collapse.
        let member = &self.members[word];
        if blocks::size(&blocks::intersection(member, set)) < blocks::size(member) * 9 / 10 {
            return false;
        }
        let Some(before) = self.cut(word, set) else { return false };
        let mut undo = vec![(word, before)];
        let note = |word, before| undo.push((word, before));
        let closed = self.close(images, events, until, note) == Closing::Closed;
        if !closed {
            undo.into_iter().rev().for_each(|(word, before)| self.members[word] = before);
            self.changed.drain(..).for_each(|word| self.is_changed[word] = false);
        }
        closed
    }

    /// Cuts members down to the images of those before them, while the work done is below `until`.
    pub fn close(
        &mut self,
        images: &mut Images,
        events: &[EventId],
        until: u64,
        mut replaced: impl FnMut(usize, Vec<Block>),
    ) -> Closing {
        while images.work < until {
            let Some(word) = self.changed.pop_front() else { return Closing::Closed };
            self.is_changed[word] = false;
            for (digit, &event) in events.iter().enumerate() {
                let next = (word * events.len() + digit) % self.len();
                let image = image(&self.rule, images, &self.members[word], event);
                if !blocks::is_subset(&self.members[next], &image) {
                    let Some(before) = self.cut(next, &image) else { return Closing::Collapsed };
                    replaced(next, before);
                }
            }
        }
        Closing::Unfinished
    }

    /// Cuts a member down to `set` and returns what it was, unless too little would be left.
    fn cut(&mut self, word: usize, set: &[Block]) -> Option<Vec<Block>> {
        let common = blocks::intersection(&self.members[word], set);
        if blocks::size(&common) < self.floor {
            return None;
        }
        if !std::mem::replace(&mut self.is_changed[word], true) {
            self.changed.push_back(word);
        }
        Some(std::mem::replace(&mut self.members[word], common))
    }
}
