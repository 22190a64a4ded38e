//! The task `kept-z-states`.

use serde_json::Value;

use super::{Figure, HINT};
use crate::draw::{Phrase, phrase};
use crate::lesson::exercise::{Exercise, Fault, answer};
use crate::lesson::{Attempt, Form, Sheet, Solution};
use crate::model::names::abridged;
use crate::query::Problem;
use crate::solve::paper::Removal;
use crate::solve::{Cost, Limits};

pub struct CountKept(Figure);

impl CountKept {
    pub fn new(problem: Problem, limits: &Limits) -> Result<Self, Fault> {
        Figure::new(problem, limits).map(Self)
    }

    fn z_nodes(&self, removal: Option<Removal>) -> Vec<usize> {
        (self.0.bts.y_count()..self.0.len()).filter(|&it| self.0.removal(it) == removal).collect()
    }

    /// The slip that would give this count, which is too high.
    fn too_many(&self, given: Cost) -> Fault {
        let (figure, (y, z)) = (&self.0, self.0.pruning.kept());
        let is = |count: usize| given == Cost::Finite(count as u64);
        let cut_off = self.z_nodes(Some(Removal::Unreachable));
        let mut removed = figure.removed();
        removed.retain(|&node| figure.z(node).is_some());
        // A student who stopped early has removed the first of these, and missed the next.
        let missed = (0..removed.len()).find(|done| is(figure.bts.z_count() - done));
        let counts_y = is(y + z) && missed.is_none() && !is(z + cut_off.len());
        if counts_y || given > Cost::Finite(figure.bts.z_count() as u64) {
            return Fault::wrong(
                "It is fewer. Count only the Z-states, which have round corners, and only those that stay.",
            );
        }
        let (reason, node) = match missed {
            Some(done) => (figure.why_removed(removed[done]), removed[done]),
            // The rounds are accounted for, so what is too much is cut off.
            None => {
                let name = figure.name(cut_off[0]);
                (
                    format!("T* holds only what Y0 still reaches, and {name} is cut off.").into(),
                    cut_off[0],
                )
            }
        };
        let reason: Phrase = phrase!("It is fewer. {}", reason);
        Fault::wrong(reason).at_node(node)
    }
}

impl Exercise for CountKept {
    fn sheet(&self) -> Result<Sheet, Fault> {
        Ok(Sheet {
            question: "How many Z-states are left in T*?".into(),
            rules: "T* is what the first Y-state still reaches after pruning.".into(),
            hint: HINT.into(),
            form: Form::Number,
            bts: self.0.can_be_drawn().then(|| self.0.graph()),
        })
    }

    fn grade(&self, answer: &Value, _: &Limits) -> Result<Phrase, Fault> {
        let (given, kept) = (answer::number(answer)?, self.z_nodes(None));
        match kept.last() {
            _ if given == Cost::Finite(kept.len() as u64) => Ok(Phrase::default()),
            Some(&node) if given < Cost::Finite(kept.len() as u64) => {
                let name = self.0.name(node);
                Err(Fault::wrong(format!(
                    "It is more. A Y-state stays while one of its decisions does, and every \
                     decision that stays counts. {name}, for one, is still reached."
                ))
                .at_node(node))
            }
            _ => Err(self.too_many(given)),
        }
    }

    fn solution(&self, _: &Limits) -> Result<Solution, Fault> {
        let kept = self.z_nodes(None);
        let why = match kept.len() {
            0 => "None is left: Y0 itself has to go.".into(),
            count => {
                format!("It is {count}: {}.", abridged(kept.iter().map(|&it| self.0.name(it))))
            }
        };
        Ok(Solution { attempt: Attempt::Number(Cost::Finite(kept.len() as u64)), why: why.into() })
    }
}
