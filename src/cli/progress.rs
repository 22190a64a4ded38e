//! Progress on a terminal, for work that takes long enough to need it.

use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressStyle};

use super::output;
use crate::solve::Limits;

const QUIET_AT_FIRST: Duration = Duration::from_millis(300);

/// Does `work`, showing its progress if standard error is a terminal. With `ALIBI_STATS` set, it
/// reports the size and time of the work instead, for the benchmark.
pub(super) fn showing<T>(
    stage: &'static str,
    limits: &Limits,
    work: impl FnOnce(&Limits) -> T,
) -> T {
    if std::env::var_os("ALIBI_STATS").is_some() {
        let (limits, start) = (limits.clone(), Instant::now());
        let result = work(&limits);
        let (nodes, seconds) = (limits.most_nodes(), start.elapsed().as_secs_f64());
        output::report(stage, &format!(": {nodes} nodes in {seconds:.6} s"));
        return result;
    }
    showing_if_long(stage, limits, work)
}

/// The same for work that is mostly nothing, and so is not reported to the benchmark.
pub(super) fn showing_if_long<T>(
    stage: &'static str,
    limits: &Limits,
    work: impl FnOnce(&Limits) -> T,
) -> T {
    let bar = ProgressBar::new_spinner().with_prefix(stage);
    if bar.is_hidden() {
        return work(limits);
    }
    if let Ok(style) = ProgressStyle::with_template("{spinner} {prefix}: {msg}, {elapsed}") {
        bar.set_style(style);
    }
    let shown = bar.clone();
    let result = work(&limits.clone().watched(move |progress| {
        if shown.elapsed() > QUIET_AT_FIRST {
            shown.set_message(format!(
                "{} nodes, {}",
                HumanCount(progress.nodes as u64),
                HumanBytes(progress.bytes as u64)
            ));
            shown.tick();
        }
        Ok(())
    }));
    bar.finish_and_clear();
    result
}
