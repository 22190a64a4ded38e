//! Takes a list or an object apart, once its syntax has been checked.
//!
//! Each level of a file is split in turn, which is faster than parsing it again.

/// The items of a list, or the keys and values of an object by turns.
pub fn parts(container: &str) -> impl Iterator<Item = &str> {
    let mut rest = container[1..container.len() - 1].trim_ascii();
    std::iter::from_fn(move || {
        let (part, after) = rest.split_at(part_length(rest.as_bytes()));
        rest = after.get(1..).unwrap_or_default();
        Some(part.trim_ascii()).filter(|part| !part.is_empty())
    })
}

/// Up to the first comma or colon that is in no text, list or object.
fn part_length(bytes: &[u8]) -> usize {
    let (mut place, mut depth) = (0, 0_usize);
    while let Some(&byte) = bytes.get(place) {
        if byte == b'"' {
            place += 1;
            loop {
                place +=
                    bytes[place..].iter().take_while(|byte| !matches!(byte, b'"' | b'\\')).count();
                if bytes[place] == b'"' {
                    break;
                }
                place += 2;
            }
        } else if depth == 0 && matches!(byte, b',' | b':') {
            break;
        } else {
            depth += usize::from(matches!(byte, b'[' | b'{'));
            depth -= usize::from(matches!(byte, b']' | b'}'));
        }
        place += 1;
    }
    place
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separators_count_only_at_the_top_level() {
        let split = |text| parts(text).collect::<Vec<_>>();
        assert!(split("[ \n]").is_empty() && split("{}").is_empty());
        assert_eq!(
            split(r#"[1 , "a,\"]\\",[2,{}] ,""]"#),
            ["1", r#""a,\"]\\""#, "[2,{}]", r#""""#]
        );
        assert_eq!(
            split(r#"{"é:" : {"b":1},"c":null }"#),
            [r#""é:""#, r#"{"b":1}"#, r#""c""#, "null"]
        );
    }
}
