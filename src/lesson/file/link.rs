//! A lesson in the fragment of an address: `lesson`, the link's version, a full stop and then, in
//! unpadded URL-safe base64, a zlib stream of the lesson's file.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::{MAX_LESSON_BYTES, VERSION};

const PREFIX: &str = "lesson";
const CUT_OFF: &str = "it is cut off or damaged";

/// Whether a fragment is, or is the beginning of, a lesson's link of some version.
pub fn is_link(fragment: &str) -> bool {
    let version = fragment.split('.').next().and_then(|head| head.strip_prefix(PREFIX));
    version.is_some_and(|it| !it.is_empty() && it.bytes().all(|byte| byte.is_ascii_digit()))
}

pub fn pack(file: &str) -> String {
    format!(
        "{PREFIX}{VERSION}.{}",
        URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(file.as_bytes(), 9))
    )
}

/// The text of the lesson's file.
pub fn unpack(fragment: &str) -> Result<String, String> {
    let parts = fragment.strip_prefix(PREFIX).and_then(|rest| rest.split_once('.'));
    let (version, data) = parts.ok_or(CUT_OFF)?;
    if version != VERSION.to_string() {
        return Err(format!(
            "it has version {version:.12}, and this Alibi reads up to version {VERSION}"
        ));
    }
    // Mail and chat programs leave the sentence's punctuation on an address.
    let packed = URL_SAFE_NO_PAD.decode(data.trim_end_matches(['.', ',', ';', ')']));
    match decompress_to_vec_zlib_with_limit(&packed.map_err(|_| CUT_OFF)?, MAX_LESSON_BYTES) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| CUT_OFF.into()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            Err(format!("it unpacks to more than {} MiB", MAX_LESSON_BYTES >> 20))
        }
        Err(_) => Err(CUT_OFF.into()),
    }
}
