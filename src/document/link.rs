//! A document in the fragment of an address.
//!
//! A link is `v`, the version of its model file, a full stop and then, in unpadded URL-safe base64,
//! a zlib stream of UTF-8 text. The text's first line is a [`Header`] in JSON, and the rest is the
//! model file. zlib's checksum is what tells a whole link from one that was cut off.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

use super::{Document, View};
use crate::format::{MAX_BYTES, json};
use crate::query::Constraints;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Header {
    #[serde(skip_serializing_if = "String::is_empty")]
    view: String,
    #[serde(rename = "wishes", skip_serializing_if = "Constraints::is_empty")]
    constraints: Constraints,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error("it is cut off or damaged")]
    CutOff,
    #[error("it has version {0}, and this Alibi reads up to version {newest}", newest = json::NEWEST_VERSION)]
    Version(String),
    #[error("it unpacks to more than {} MiB", MAX_BYTES >> 20)]
    TooLarge,
    #[error("what it holds is not a plant ({0})")]
    Content(String),
}

/// The fragment, without its `#`.
pub fn pack(document: &Document) -> String {
    let header = Header { view: document.view.saved(), constraints: document.constraints.clone() };
    let header = serde_json::to_string(&header).unwrap_or_default();
    let text = format!("{header}\n{}", json::write_compact(&document.model));
    wrap(json::version_for(&document.model), &text)
}

fn wrap(version: u32, text: &str) -> String {
    // A short link is worth some time; a huge plant is packed on the page's own thread.
    let level = if text.len() < 1 << 20 { 9 } else { 1 };
    format!("v{version}.{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), level)))
}

/// Whether a fragment is, or is the beginning of, a link of some version.
pub fn is_link(fragment: &str) -> bool {
    let version = fragment.split('.').next().and_then(|head| head.strip_prefix('v'));
    version.is_some_and(|version| version.bytes().all(|byte| byte.is_ascii_digit()))
}

pub fn unpack(fragment: &str) -> Result<Document, LinkError> {
    let (version, data) = fragment.split_once('.').ok_or(LinkError::CutOff)?;
    if !(1..=json::NEWEST_VERSION).any(|known| version == format!("v{known}")) {
        return Err(LinkError::Version(version.chars().skip(1).take(12).collect()));
    }
    // Mail and chat programs leave the sentence's punctuation on an address.
    let data = data.trim_end_matches(['.', ',', ';', ')']);
    let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| LinkError::CutOff)?;
    let bytes = decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput {
            LinkError::TooLarge
        } else {
            LinkError::CutOff
        }
    })?;
    let text = String::from_utf8(bytes).map_err(content)?;
    let (header, model) = text.split_once('\n').unwrap_or((&text, ""));
    let Header { view, constraints } = serde_json::from_str(header).map_err(content)?;
    let (model, _) = json::read(model).map_err(content)?;
    Ok(Document { model: model.into(), constraints, view: View::restored(&view) })
}

fn content(error: impl ToString) -> LinkError {
    LinkError::Content(error.to_string())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::document::tests::{any_model, awkward_name, config, version_1, version_2};

    const LINK: &str = include_str!("../../tests/fixtures/v1/link.txt").trim_ascii();

    #[test]
    fn a_version_1_link_opens() {
        assert_eq!(unpack(LINK), Ok(version_1()));
        assert_eq!(unpack(&format!("{LINK}).")), Ok(version_1()));
    }

    #[test]
    fn a_version_2_link_opens_and_is_written_only_when_needed() {
        let link = include_str!("../../tests/fixtures/v2/link.txt").trim_ascii();
        assert_eq!(unpack(link), Ok(version_2()));
        assert!(pack(&version_1()).starts_with("v1.") && pack(&version_2()).starts_with("v2."));
    }

    #[test]
    fn a_link_that_is_cut_off_anywhere_says_so() {
        for end in 1..LINK.len() {
            assert!(is_link(&LINK[..end]));
            assert_eq!(unpack(&LINK[..end]), Err(LinkError::CutOff), "{end}");
        }
    }

    #[test]
    fn other_links_are_refused_with_their_reason() {
        assert!(!is_link("verdict") && !is_link(""));
        assert_eq!(unpack("v3.abc"), Err(LinkError::Version("3".into())));
        assert!(matches!(unpack(&wrap(1, "{}\n[1]")), Err(LinkError::Content(_))));
        assert_eq!(unpack(&wrap(1, &" ".repeat(MAX_BYTES + 1))), Err(LinkError::TooLarge));
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn a_document_survives_its_link(model in any_model(), event in awkward_name()) {
            let constraints = Constraints { keep: vec![vec![event]], ..Constraints::default() };
            let document = Document { model: model.into(), constraints, view: View::Play };
            prop_assert_eq!(unpack(&pack(&document)), Ok(document));
        }
    }
}
