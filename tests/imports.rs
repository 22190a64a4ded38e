//! No two modules import each other, directly or in a longer circle, at any level.
//!
//! Siblings are compared, each with all that is inside it, and a re-export counts as an import of
//! the module that defines the item. A module and its own children may use each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path from the crate's root, perhaps followed by the name of an item.
type ItemPath = Vec<String>;
/// The source of each module that has a file.
type Sources = BTreeMap<ItemPath, String>;

/// Leaves out the modules that are compiled for tests alone.
fn read_sources(folder: &Path, module: &[String], sources: &mut Sources) {
    let parent = fs::read_to_string(folder.join("mod.rs")).unwrap_or_default();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_string_lossy().into_owned();
        let own = match stem.as_str() {
            "bin" => continue,
            _ if parent.contains(&format!("#[cfg(test)]\nmod {stem};")) => continue,
            "mod" | "lib" => module.to_vec(),
            _ => [module, &[stem]].concat(),
        };
        if path.is_dir() {
            read_sources(&path, &own, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            sources.insert(own, fs::read_to_string(path).unwrap());
        }
    }
}

/// The words and signs of a source, without its comment lines and its inline tests.
fn tokens(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    for mut rest in code.lines().map(str::trim).filter(|line| !line.starts_with("//")) {
        while let Some(first) = rest.chars().next() {
            let length = match first {
                _ if is_letter(first) => rest.find(|c| !is_letter(c)).unwrap_or(rest.len()),
                _ if rest.starts_with("::") => 2,
                _ => first.len_utf8(),
            };
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
    }
    tokens
}

/// Reads a path or a tree of paths, such as `a::{b, c::d}`. Returns the tokens that follow.
fn read_tree<'a>(
    mut tokens: &'a [&'a str],
    mut path: ItemPath,
    found: &mut Vec<ItemPath>,
) -> &'a [&'a str] {
    while let [word, rest @ ..] = tokens {
        tokens = rest;
        match *word {
            "{" => {
                while let [next, rest @ ..] = tokens {
                    match *next {
                        "}" => return rest,
                        "," => tokens = rest,
                        "as" => tokens = &rest[1..],
                        _ => tokens = read_tree(tokens, path.clone(), found),
                    }
                }
            }
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            _ => path.push((*word).into()),
        }
        let ["::", rest @ ..] = tokens else { break };
        tokens = rest;
    }
    found.push(path);
    tokens
}

/// Each path into the crate that a module names.
fn paths(module: &ItemPath, sources: &Sources) -> Vec<ItemPath> {
    let (all, mut found) = (tokens(&sources[module]), Vec::new());
    let is_child = |word: &str| sources.contains_key(&[&module[..], &[word.into()]].concat());
    let mut rest = &all[..];
    while !rest.is_empty() {
        rest = match rest {
            ["crate" | "super", "::", ..] => read_tree(rest, module.clone(), &mut found),
            ["use", child, ..] if is_child(child) => {
                read_tree(&rest[1..], module.clone(), &mut found)
            }
            _ => &rest[1..],
        };
    }
    found
}

/// The module that defines what `path` names.
fn origin<'a>(
    mut path: &'a [String],
    named: &'a BTreeMap<ItemPath, Vec<ItemPath>>,
) -> &'a [String] {
    loop {
        let depth = (0..=path.len()).rfind(|&depth| named.contains_key(&path[..depth])).unwrap();
        let (module, item) = (&path[..depth], path.get(depth));
        let is_export = |other: &&ItemPath| {
            other.len() > depth + 1 && other.starts_with(module) && other.last() == item
        };
        match named[module].iter().find(is_export) {
            Some(export) => path = export,
            None => return module,
        }
    }
}

/// Each import between siblings that lies on a circle, with a use that causes it.
fn circular_imports(sources: &Sources) -> Vec<String> {
    let named: BTreeMap<_, _> =
        sources.keys().map(|module| (module.clone(), paths(module, sources))).collect();
    let mut imports = BTreeMap::new();
    for (module, paths) in &named {
        for path in paths {
            let target = origin(path, &named);
            if let Some(depth) = module.iter().zip(target).position(|(a, b)| a != b) {
                imports.entry((&module[..=depth], &target[..=depth])).or_insert((module, path));
            }
        }
    }
    let leads = |from, to| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![from]);
        while let Some(at) = open.pop() {
            let next = imports.keys().filter(|import| import.0 == at).map(|import| import.1);
            open.extend(next.filter(|&next| seen.insert(next)));
        }
        seen.contains(to)
    };
    let circular = imports.iter().filter(|((from, to), _)| leads(*to, *from));
    circular
        .map(|((from, to), (module, path))| {
            let [from, to, module, path] = [from, to, &module[..], path].map(|it| it.join("::"));
            format!("{from} -> {to} ({module} uses {path})")
        })
        .collect()
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut sources = Sources::new();
    read_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut sources);
    let circular = circular_imports(&sources);
    assert!(circular.is_empty(), "these imports form circles:\n{}", circular.join("\n"));
}

#[test]
fn a_circle_is_found_through_children_and_re_exports() {
    let crate_with = |last: &str| -> Sources {
        let files = [
            ("", "pub use a::A;"),
            ("a", "pub use inner::A;"),
            ("a inner", "use crate::{b::{self, B as Other}};"),
            ("b", "fn f() { super::c::g() }"),
            ("c", last),
        ];
        let module = |path: &str| path.split_whitespace().map(String::from).collect();
        files.into_iter().map(|(path, source)| (module(path), source.into())).collect()
    };
    assert_eq!(circular_imports(&crate_with("use crate::A;")).len(), 3);
    assert!(circular_imports(&crate_with("// use crate::A;")).is_empty());
}
