//! The options that say which files are read, and which of their automata make the system.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::Failure;
use super::input::{self, is_standard};
use super::save::is_same_file;
use crate::format::Import;
use crate::query::selection::{Files, PlantSelection};

const HEADING: &str = "Several automata";

#[derive(Args)]
pub(super) struct SourceArgs {
    /// Add the automata of another file to the system; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = HEADING)]
    with: Vec<PathBuf>,
    /// Take all plants and specifications of another tool's file, each in its role
    #[arg(long, help_heading = HEADING)]
    all: bool,
    /// Which of the file's automata to use, in the role that it gives; repeat it to compose them
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    automaton: Vec<String>,
    /// Add an automaton, or a file's automata, as a specification; may be repeated
    #[arg(long, value_name = "NAME|FILE", help_heading = HEADING)]
    spec: Vec<String>,
    /// Add it as a monitor, which restricts nothing and may hold the secret
    #[arg(long, value_name = "NAME|FILE", help_heading = HEADING)]
    monitor: Vec<String>,
}

/// How `info` and `convert` treat several automata.
#[derive(Args)]
pub(super) struct ShapeArgs {
    /// Give the composition of the automata, as one plant
    #[arg(long, help_heading = HEADING)]
    compose: bool,
    /// Keep apart the automata that --automaton names, which are otherwise composed
    #[arg(long, conflicts_with = "compose", help_heading = HEADING)]
    separate: bool,
}

impl ShapeArgs {
    pub fn composes(&self) -> Option<bool> {
        (self.compose || self.separate).then_some(self.compose)
    }
}

impl SourceArgs {
    /// Every path that may be read beside the first file.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let values = self.spec.iter().chain(&self.monitor).map(Path::new);
        self.with.iter().map(PathBuf::as_path).chain(values.filter(|path| path.is_file()))
    }

    /// Reads the files, and says which automata are asked for. A value of `--spec` or `--monitor`
    /// that names no automaton but a file stands for that file's automata.
    pub fn read(&self, first: &Path) -> Result<(Files, PlantSelection), Failure> {
        let mut read = Read::default();
        for path in std::iter::once(first).chain(self.with.iter().map(PathBuf::as_path)) {
            read.add(path)?;
        }
        let specs = read.add_those_named(&self.spec)?;
        let monitors = read.add_those_named(&self.monitor)?;
        let files = Files::new(read.imports);
        let names = |values: Vec<(&String, Option<usize>)>| {
            let names = values.into_iter().flat_map(|(value, file)| match file {
                Some(file) => files.automata[files.files[file].automata.clone()]
                    .iter()
                    .map(|automaton| automaton.model.name.clone())
                    .collect(),
                None => vec![value.clone()],
            });
            names.collect()
        };
        let selection = PlantSelection {
            automata: self.automaton.clone(),
            all: self.all,
            specs: names(specs),
            monitors: names(monitors),
            ..PlantSelection::default()
        };
        Ok((files, selection))
    }
}

#[derive(Default)]
struct Read<'a> {
    paths: Vec<&'a Path>,
    imports: Vec<(String, Import)>,
}

impl<'a> Read<'a> {
    /// Returns the file's place. One that is named twice is read once.
    fn add(&mut self, path: &'a Path) -> Result<usize, Failure> {
        let is_same = |other: &&Path| match is_standard(path) || is_standard(other) {
            true => path == *other,
            false => is_same_file(path, other),
        };
        if let Some(place) = self.paths.iter().position(is_same) {
            return Ok(place);
        }
        let input = input::read(path)?;
        let import = input.import()?;
        self.imports.push((input.name, import));
        self.paths.push(path);
        Ok(self.paths.len() - 1)
    }

    /// Each value, with the place of the file that it stands for, if it does.
    fn add_those_named(
        &mut self,
        values: &'a [String],
    ) -> Result<Vec<(&'a String, Option<usize>)>, Failure> {
        let add = |value: &'a String| {
            let mut automata = self.imports.iter().flat_map(|(_, import)| &import.automata);
            let path = Path::new(value);
            let is_file = !automata.any(|it| it.model.name == *value) && path.is_file();
            Ok((value, is_file.then(|| self.add(path)).transpose()?))
        };
        values.iter().map(add).collect()
    }
}
