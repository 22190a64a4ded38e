//! The solver of the first load, which is built for size and not for speed.
//!
//! It has only the questions of the first screen, and declines the others. It also declines long
//! work, which the full program does faster.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Failure, Inquiry};
use crate::query::session::{AnyAnswer, Session};
use crate::solve::{Limits, Stopped};

/// How often one question may check its limits, which it does every few dozen steps. This is not a
/// time, so that a busy machine declines no more than an idle one.
const CHECKS: usize = 800;
/// States and transitions together. In a larger plant, even a few steps can take long.
const LARGEST: usize = 5000;

/// `None` if it declines. The session is of no use after that.
pub fn answer(
    inquiry: Inquiry,
    session: &mut Option<Session>,
) -> Option<Result<AnyAnswer, Failure>> {
    let size =
        inquiry.plant.as_ref().map_or(0, |plant| plant.states.len() + plant.transitions.len());
    if size > LARGEST { None } else { within(CHECKS, inquiry, session) }
}

fn within(
    most: usize,
    inquiry: Inquiry,
    session: &mut Option<Session>,
) -> Option<Result<AnyAnswer, Failure>> {
    let checks = Arc::new(AtomicUsize::new(0));
    let is_spent = move |checks: usize| checks > most;
    let limits = Limits::default().watched({
        let checks = checks.clone();
        move |progress| match is_spent(checks.fetch_add(1, Relaxed)) {
            true => Err(Stopped::Nodes(progress.nodes)),
            false => Ok(()),
        }
    });
    let answer = inquiry.put(session, limits, Session::answer_first_screen).transpose();
    // Some answers hold a stop in place of one part, and would pass for finished.
    answer.filter(|_| !is_spent(checks.load(Relaxed)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::text;
    use crate::model::Model;
    use crate::query::session::*;

    fn is_answered(
        plant: Option<Model>,
        question: AnyQuestion,
        session: &mut Option<Session>,
    ) -> bool {
        answer(Inquiry { question, plant, memory_mib: 512 }, session).is_some_and(|it| it.is_ok())
    }

    #[test]
    fn it_gives_each_example_its_first_screen() {
        for example in crate::gallery::examples() {
            let (mut plant, mut session) =
                (Some(crate::format::json::read(example.file).unwrap().0), None);
            let summarise = Summarise(Default::default());
            for question in [
                Verify.into_any(),
                Solve.into_any(),
                summarise.into_any(),
                NotionHierarchy.into_any(),
            ] {
                assert!(is_answered(plant.take(), question, &mut session), "{}", example.name);
            }
            assert!(!is_answered(None, Sizes.into_any(), &mut session));
        }
    }

    #[test]
    fn it_declines_long_work_even_where_an_answer_could_hold_the_stop() {
        let inquiry = |length: usize| {
            let chain: String =
                (0..length).map(|state| format!("{state} a {}\n", state + 1)).collect();
            let plant = text::read(&format!("initial: 0\nsecret: {length}\n{chain}")).ok();
            Inquiry { question: NotionHierarchy.into_any(), plant, memory_mib: 512 }
        };
        assert!(matches!(answer(inquiry(500), &mut None), Some(Ok(_))));
        assert!(within(2, inquiry(500), &mut None).is_none());
        assert!(answer(inquiry(LARGEST), &mut None).is_none());
    }
}
