//! Writing a file so that a failure leaves the old one whole.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// How many symbolic links are followed, as in Linux.
const MOST_LINKS: usize = 40;

/// Writes beside the file and then renames. A symbolic link stays, and its target is replaced.
pub(super) fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        found => Some(found?),
    };
    let place = resolve(path);
    if is_descriptor(&place) || old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device, a pipe or a file that the shell has opened cannot be replaced.
        return OpenOptions::new().append(true).open(path)?.write_all(bytes);
    }
    if old.is_some() {
        // Renaming would get round a file's being read-only.
        OpenOptions::new().write(true).open(&place)?;
    }
    match replace(&place, bytes, old.as_ref()) {
        Err(error) if old.is_some() && forbids_renaming(&error) => overwrite(&place, bytes),
        done => done,
    }
}

/// Whether the folder is not ours to change, or the file is mounted on its own.
fn forbids_renaming(error: &io::Error) -> bool {
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
    matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy)
}

fn replace(place: &Path, bytes: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    let (temporary, file) = create_beside(place)?;
    let done = fill(file, bytes, old).and_then(|()| fs::rename(&temporary, place));
    if done.is_err() {
        fs::remove_file(&temporary).ok();
    }
    done
}

fn create_beside(place: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let path = place.with_file_name(format!(".alibi-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            created => return Ok((path, created?)),
        }
    }
}

fn fill(mut file: File, bytes: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    if let Some(old) = old {
        // Not every user may set these, and not every file system has them.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            fchown(&file, None, Some(old.gid())).ok();
            fchown(&file, Some(old.uid()), None).ok();
        }
        file.set_permissions(old.permissions()).ok();
    }
    file.write_all(bytes)?;
    file.sync_all()
}

/// Writes in place. The part past the old end goes first, so a full disk changes nothing.
fn overwrite(place: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut end = OpenOptions::new().append(true).open(place)?;
    let mut file = OpenOptions::new().write(true).open(place)?;
    let length = file.metadata()?.len();
    let (head, tail) = bytes.split_at(bytes.len().min(length as usize));
    if let Err(error) = end.write_all(tail) {
        file.set_len(length)?;
        return Err(error);
    }
    file.write_all(head)?;
    file.set_len(bytes.len() as u64)
}

/// Where a path leads through symbolic links, whether or not a file is there yet.
fn resolve(path: &Path) -> PathBuf {
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    for _ in 0..MOST_LINKS {
        let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
        let Some((folder, name)) = folder.zip(path.file_name()) else { break };
        path = folder.join(name);
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = folder.join(target),
            _ => break,
        }
    }
    path
}

/// Whether a resolved path names an open file by its number, as `/dev/stderr` does.
fn is_descriptor(place: &Path) -> bool {
    place.starts_with("/dev/fd") || place.starts_with("/proc")
}

/// Whether two paths name one file, or would once it is written.
pub(super) fn is_same_file(a: &Path, b: &Path) -> bool {
    let canonical = |path: &Path| path.canonicalize().unwrap_or_else(|_| resolve(path));
    canonical(a) == canonical(b)
}

/// Whether a path is another name for standard output, such as `/dev/stdout`.
#[cfg(unix)]
pub(super) fn is_standard_output(path: &Path) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let own = io::stdout().as_fd().try_clone_to_owned().and_then(|fd| File::from(fd).metadata());
    let both = own.ok().zip(fs::metadata(path).ok());
    both.is_some_and(|(a, b)| (a.dev(), a.ino()) == (b.dev(), b.ino()))
}

#[cfg(not(unix))]
pub(super) fn is_standard_output(_: &Path) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writing_in_place_leaves_exactly_the_new_text() {
        let file = tempfile::NamedTempFile::new().unwrap();
        for text in ["short", "a longer text", "less"] {
            overwrite(file.path(), text.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(file.path()).unwrap(), text);
        }
    }
}
