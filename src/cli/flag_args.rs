//! One option for each flag of a state or an event, such as `--secret` and `--hidden`.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::model::{EventFlag, StateFlag};

pub(super) const LISTS: &str =
    "Plant (lists replace the file's; they may be repeated, and '' means none)";

/// The values of the options that were given.
pub(super) struct FlagArgs {
    pub states: Vec<(StateFlag, Vec<String>)>,
    pub events: Vec<(EventFlag, Vec<String>)>,
}

impl FromArgMatches for FlagArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |word| Some(matches.get_many::<String>(word)?.cloned().collect());
        let states = StateFlag::ALL.into_iter().filter_map(|it| Some((it, given(it.word())?)));
        let events = EventFlag::ALL.into_iter().filter_map(|it| Some((it, given(it.word())?)));
        Ok(Self { states: states.collect(), events: events.collect() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}

impl Args for FlagArgs {
    fn augment_args(command: Command) -> Command {
        let option = |word: &'static str, value: &'static str, help: String| {
            let option = Arg::new(word).long(word).value_name(value).action(ArgAction::Append);
            option.help(help).help_heading(LISTS)
        };
        let states =
            StateFlag::ALL.map(|it| option(it.word(), "A,B", format!("The {} states", it.word())));
        let events = EventFlag::ALL.map(|it| option(it.word(), "E,F", it.info().described.into()));
        command.args(states).args(events)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}
