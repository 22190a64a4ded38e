//! Whatever happens to a file, it is refused or it gives a model that keeps its promises.

use proptest::prelude::*;
use proptest::sample::Index;

use super::FILES;
use super::round_trip::seeded;
use crate::format::{json, read};

fn survives(bytes: &[u8]) {
    for automaton in read(bytes, "plant").into_iter().flat_map(|import| import.automata) {
        // Our own reader refuses empty and repeated names, and the writer indexes every end.
        let (again, _) = json::read(&json::write(&automaton.model)).unwrap();
        assert_eq!(again, automaton.model);
    }
}

#[test]
fn a_file_cut_short_is_never_read_as_whole() {
    // The text form and TCT's list of transitions have no end, so a beginning can be a plant.
    for (name, text) in
        FILES.into_iter().filter(|(name, _)| !["rooms.txt", "rooms.ads"].contains(name))
    {
        // Only a last column of flags can go missing unnoticed by the structure.
        let safe = text.trim_end().len() - "\to".len();
        for end in 0..safe {
            assert!(read(&text.as_bytes()[..end], name).is_err(), "{name} cut at {end}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn spliced_files_do_not_panic(file: Index, edits: [(Index, Index, u8); 2]) {
        let mut bytes = file.get(&FILES).1.as_bytes().to_vec();
        for (from, to, size) in edits {
            let piece: Vec<u8> = bytes[from.index(bytes.len())..].iter().copied().take(usize::from(size % 8)).collect();
            let start = to.index(bytes.len());
            let end = bytes.len().min(start + usize::from(size / 64));
            bytes.splice(start..end, piece);
            survives(&bytes);
        }
    }
}
