//! Plays, and the sentences about them that several tasks use.

use super::{Fault, words};
use crate::draw::{Phrase, Text, phrase};
use crate::model::names::counted;
use crate::plant::{Demands, EventId, EventSet, Plant, StateSet};
use crate::query::Problem;
use crate::solve::game::{Game, NodeId, Opponent, Restriction};
use crate::solve::{Cost, Goal, Leak, Limits, Play, Stopped, Supervisor};

/// A reason tells a longer play by its observation alone. Telling takes time in its square.
pub const LONGEST_TOLD: usize = 40;

/// The play in which everything is enabled.
pub fn open_play(plant: &Plant, observation: &[EventId]) -> Play {
    let decisions = vec![plant.controllable().clone(); observation.len() + 1];
    Play { decisions, observation: observation.to_vec() }
}

/// A play, and whether it goes round for ever.
pub struct Line {
    pub play: Play,
    pub repeats: bool,
}

/// The play that attains a supervisor's cost.
pub fn worst_line(
    problem: &Problem,
    supervisor: Supervisor,
    limits: &Limits,
) -> Result<Line, Stopped> {
    // A broken demand would count as a cost of ∞, and hide the charges.
    let none = StateSet::default();
    let plant = Plant::clone(&problem.plant).with_demands(none.clone(), none, Demands::default());
    let first = supervisor.state(0).enable.clone();
    let mut game = Game::new(&plant.into(), &problem.goal, Restriction::Exactly(supervisor));
    line_after(&mut game, first, limits)
}

/// The play after a first decision, with both sides at their best.
pub fn line_after(game: &mut Game, first: EventSet, limits: &Limits) -> Result<Line, Stopped> {
    let play = Play::starting_with(first);
    let line = Opponent::default().continue_play(game, play, NodeId::START, limits)?;
    Ok(Line { play: line.play, repeats: line.repeats_from.is_some() })
}

impl Line {
    /// A wrong answer, which a run of this play shows.
    pub fn shows(&self, problem: &Problem, reason: Phrase) -> Fault {
        match self.play.run_to(&problem.plant, |_| true) {
            Some(run) => Fault::shown_by(reason, &problem.model, &run),
            None => Fault::wrong(reason),
        }
    }

    /// "enable {a}, see o1, enable ∅".
    pub fn moves(&self, problem: &Problem) -> Phrase {
        let (words, play) = (words(problem), &self.play);
        let enable =
            |instant: usize| phrase!("enable {}", words.decision(&play.decisions[instant]));
        let mut moves: Vec<Phrase> = vec![enable(0)];
        for (instant, &event) in play.observation.iter().enumerate().take(LONGEST_TOLD) {
            moves.extend([phrase!("see {}", words.event(event)), enable(instant + 1)]);
        }
        moves.extend(
            (self.repeats || play.observation.len() > LONGEST_TOLD).then(|| "and so on".into()),
        );
        Phrase::joined(moves, ", ")
    }

    /// Sentences on what goes wrong in it: a demand that is broken, or each charge.
    pub fn damage(&self, problem: &Problem, with_demands: bool) -> Phrase {
        let (words, play, plant) = (words(problem), &self.play, &problem.plant);
        let after = |seen: usize| words.after(&play.observation[..seen]).capitalised();
        if play.observation.len() > LONGEST_TOLD {
            return phrase!("The worst observation is {}.", words.string(&play.observation));
        }
        if let Some((seen, breach)) = play.breach(plant).filter(|_| with_demands) {
            return phrase!("{}, {}.", after(seen), words.breach(breach));
        }
        let mut sentences: Vec<Phrase> = Vec::new();
        for it in play.revelations(plant, &problem.goal).iter().filter(|it| it.charge != Cost::ZERO)
        {
            let states = play.revealed_states(plant, &problem.goal, it.instant, it.seen);
            let knowledge = words.knowledge(&states, it.seen - it.instant);
            let price = match problem.goal.is_graded() {
                true => format!(", which costs {}", it.charge),
                false => String::new(),
            };
            sentences.push(phrase!(
                "{}, the intruder knows that {}{price}.",
                after(it.seen),
                knowledge
            ));
        }
        match (sentences.is_empty(), self.repeats) {
            (true, true) => {
                sentences.push("The plant then circles without a way to finish.".into())
            }
            (true, false) => sentences.push("Nothing is revealed in time to be charged.".into()),
            (false, true) => sentences.push("That can happen again and again.".into()),
            (false, false) => {}
        }
        Phrase::joined(sentences, " ")
    }
}

/// A wrong answer, with the play that shows it. If finding that stopped, the answer is still wrong.
pub fn beaten(
    problem: &Problem,
    opening: &str,
    line: Result<Line, Stopped>,
    with_demands: bool,
) -> Fault {
    let Ok(line) = line else { return Fault::wrong(opening) };
    let reason = phrase!("{opening} {}", line.damage(problem, with_demands));
    line.shows(problem, reason)
}

/// The same for a first decision that loses. Where the play goes on by an event that could still be
/// disabled, it also says how disabling that loses.
pub fn beaten_either_way(
    problem: &Problem,
    opening: &str,
    game: &mut Game,
    first: EventSet,
    limits: &Limits,
) -> Fault {
    let Ok(line) = line_after(game, first, limits) else { return Fault::wrong(opening) };
    let Play { decisions, observation } = &line.play;
    let is_choice = |&at: &usize| problem.plant.controllable().contains(observation[at]);
    let fork = (1..observation.len()).rfind(is_choice).filter(|_| !problem.goal.is_graded());
    let refusal = fork.and_then(|at| {
        let path: Vec<_> =
            decisions.iter().cloned().zip(observation[..at].iter().copied()).collect();
        let node = path.iter().fold(NodeId::START, |node, (decision, event)| {
            let outcome = game.arena.take(node, decision);
            game.arena.observe(&outcome, *event).node
        });
        let play = Play::along(&path, decisions[at].toggled(observation[at]));
        let other = Opponent::default().continue_play(game, play, node, limits).ok()?;
        Some((at, Line { play: other.play, repeats: other.repeats_from.is_some() }))
    });
    let Some((at, other)) = refusal else { return beaten(problem, opening, Ok(line), true) };
    let reason = phrase!(
        "{opening} Suppose that {} is enabled {}. {} Suppose that it is not. {}",
        words(problem).event(observation[at]),
        words(problem).after(&observation[..at]),
        line.damage(problem, true),
        other.damage(problem, true)
    );
    line.shows(problem, reason)
}

/// What the intruder learns, and the run that lets it.
pub fn leak_told(problem: &Problem, leak: &Leak) -> Phrase {
    let words = words(problem);
    match leak.run.steps.is_empty() {
        true => words.leak(leak),
        false => phrase!("{} One such run is {}.", words.leak(leak), words.run(&leak.run)),
    }
}

/// A wrong answer, because of this leak.
pub fn leaking(problem: &Problem, opening: &str, leak: &Leak) -> Fault {
    Fault::shown_by(phrase!("{opening} {}", leak_told(problem, leak)), &problem.model, &leak.run)
}

/// What the intruder must never be sure of, in a sentence that needs no theory.
pub fn goal_told(goal: &Goal) -> String {
    let text = goal.to_string();
    let looks_back = goal.rule().horizon().map(|ages| ages as usize - 1);
    let fact = match looks_back {
        _ if goal.is_graded() => return prices_told(goal, &text),
        _ if goal.is_initial() => "started in a secret state".into(),
        None if goal.is_strong() => "has been in a secret state at all".into(),
        None => "is in a secret state, or was in one at some given earlier point".into(),
        Some(0) if goal.is_strong() => {
            "has been in a secret state since the last observation".into()
        }
        Some(0) => "is in a secret state right now".into(),
        Some(count) if goal.is_strong() => {
            format!("has been in a secret state within the last {}", counted(count, "observation"))
        }
        Some(count) => format!(
            "was in a secret state at some given point, at most {} ago",
            counted(count, "observation")
        ),
    };
    format!("The secret is out once the intruder is sure that the plant {fact}.")
}

fn prices_told(goal: &Goal, text: &str) -> String {
    let ages = goal.rule().horizon().unwrap_or(0);
    let prices: Vec<_> = (0..ages.min(8)).map(|age| goal.rule().charge(age).to_string()).collect();
    let rest = if ages > 8 { format!("so on ({text})") } else { "then nothing".into() };
    format!(
        "A secret that is revealed 0, 1, 2, … observations late costs {}, and {rest}.",
        prices.join(", ")
    )
}
