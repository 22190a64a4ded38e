//! Where written files go: standard output, and paths of every kind.

use crate::run::{Folder, piped};

const TWO: &str = "../../www/examples/two-maximal.json";

#[test]
fn standard_output_holds_a_piped_file_alone() {
    for (flags, report) in [(&[][..], "Found a maximal"), (&["--json"], "\"solvable\":true")] {
        let run = piped(&[&["synth", TWO, "--closed-loop", "-"], flags].concat(), "");
        assert_eq!(piped(&["check", "-"], &run.out).code, 0, "{}", run.out);
        assert!(run.err.contains(report), "{}", run.err);
        let run = piped(&[&["synth", TWO, "--supervisor", "-"], flags].concat(), "");
        assert_eq!(piped(&["audit", TWO, "-"], &run.out).code, 0, "{}", run.out);
    }
    piped(&["synth", TWO, "--keep", "a b", "--supervisor", "-"], "").fails(1, "No supervisor");
}

#[test]
fn two_files_cannot_share_a_path() {
    let folder = Folder::new();
    let path = folder.path("s.json");
    for [one, other] in [[&path, &path], [&path, &folder.path("./s.json")]] {
        let run = piped(&["synth", TWO, "--supervisor", one, "--closed-loop", other], "");
        run.fails(2, "the same file");
    }
    piped(&["synth", TWO, "--supervisor", "-", "--closed-loop", "-"], "").fails(2, "the same file");
    assert!(!std::fs::exists(path).unwrap());
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::{Command, Output};

    use super::*;

    /// Runs a line of shell, with the command as `$0` and a path as `$1`.
    fn shell(line: &str, path: &str) -> Output {
        Command::new("sh").args(["-c", line, env!("CARGO_BIN_EXE_alibi"), path]).output().unwrap()
    }

    #[test]
    fn a_write_that_fails_leaves_the_old_file_whole() {
        let folder = Folder::new();
        let model = include_str!("../../www/examples/two-maximal.json");
        let path = folder.write("m.json", model);
        // A limit on the size of files fails a write as a full disk does.
        let run = shell(r#"trap '' XFSZ; ulimit -f 1; exec "$0" convert "$1" "$1""#, &path);
        assert_eq!(run.status.code(), Some(2));
        assert_eq!(folder.read("m.json"), model);
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
    }

    #[test]
    fn links_and_permissions_stay() {
        let folder = Folder::new();
        let old = folder.write("old", "");
        fs::set_permissions(&old, Permissions::from_mode(0o640)).unwrap();
        for target in ["old", "new"] {
            let link = folder.path(&format!("{target}.json"));
            symlink(target, &link).unwrap();
            let both = ["--supervisor", &link, "--closed-loop", &folder.path(target), "--to=json"];
            piped(&[&["synth", TWO], &both[..]].concat(), "").fails(2, "the same file");
            assert_eq!(piped(&["convert", TWO, &link], "").code, 0);
            assert!(fs::symlink_metadata(link).unwrap().is_symlink());
            assert!(folder.read(target).contains("\"alibi\": 1"));
        }
        assert_eq!(fs::metadata(old).unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn devices_and_open_files_are_written_and_not_replaced() {
        let file = piped(&["convert", "rooms.json", "-"], "").out;
        assert_eq!(piped(&["convert", "rooms.json", "/dev/stdout", "--json"], "").out, file);
        assert_eq!(piped(&["convert", "rooms.json", "/dev/stderr", "--to=json"], "").err, file);
        let folder = Folder::new();
        let log = folder.write("log", "before\n");
        shell(r#""$0" convert tests/files/rooms.json /dev/fd/3 --to json 3>>"$1""#, &log);
        assert_eq!(folder.read("log"), format!("before\n{file}"));
    }
}
