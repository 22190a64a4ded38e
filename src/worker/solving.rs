//! The solver's side of the worker: one session, for the plant that it was last sent.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

use crate::model::{ComposeError, Model};
use crate::query::session::{AnyAnswer, AnyQuestion, Session};
use crate::solve::{Limits, Progress, Stopped};

const REPORT_EVERY_MILLISECONDS: u64 = 100;

#[derive(Serialize, Deserialize)]
pub struct Inquiry {
    pub question: AnyQuestion,
    /// `None` for the same plant as before.
    pub plant: Option<Model>,
    pub memory_mib: usize,
}

/// Why a question has no answer. None of these says anything about the plant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Failure {
    Stopped(Stopped),
    Cancelled,
    Died(String),
}

impl Inquiry {
    pub(super) fn run(
        self,
        session: &mut Option<Session>,
        report: fn(Progress),
    ) -> Result<AnyAnswer, Failure> {
        let now = || js_sys::Date::now() as u64;
        let reported = AtomicU64::new(now());
        let limits = Limits::default().watched(move |progress| {
            if now().abs_diff(reported.load(Relaxed)) >= REPORT_EVERY_MILLISECONDS {
                reported.store(now(), Relaxed);
                report(progress);
            }
            Ok(())
        });
        self.put(session, limits, Session::answer)
    }

    /// Puts the question to the session by `ask`, after starting one for a new plant.
    pub(super) fn put<A>(
        self,
        session: &mut Option<Session>,
        limits: Limits,
        ask: impl FnOnce(&mut Session, &AnyQuestion, &Limits) -> Result<A, Stopped>,
    ) -> Result<A, Failure> {
        let limits = limits.with_memory(self.memory_mib);
        if let Some(model) = self.plant {
            *session = None;
            let opened = Session::open(model, self.memory_mib, &limits);
            *session = Some(opened.map_err(|error| match error {
                ComposeError::Flawed(cause) => Failure::Died(cause),
                ComposeError::Stopped(stopped) => Failure::Stopped(stopped),
            })?);
        }
        let session =
            session.as_mut().ok_or_else(|| Failure::Died("it was sent no plant".into()))?;
        ask(session, &self.question, &limits).map_err(Failure::Stopped)
    }
}
