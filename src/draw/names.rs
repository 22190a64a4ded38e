//! Names as they are shown: `q_0` as q₀ and `\sigma` as σ.

/// The commands that a name may hold, which are also how TeX writes these characters.
#[rustfmt::skip]
pub(super) const SYMBOLS: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'),
    ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'),
    ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'),
    ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("varphi", 'φ'), ("phi", 'φ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'),
    ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'),
    ("Omega", 'Ω'), ("emptyset", '∅'), ("infty", '∞'), ("bot", '⊥'), ("top", '⊤'), ("to", '→'),
    ("times", '×'), ("cdot", '·'), ("le", '≤'), ("ge", '≥'), ("ldots", '…'),
];

const PLAIN: &str = "0123456789+-=()aehijklmnoprstuvx";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

fn translate(letter: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find(|pair| pair.0 == letter).map(|pair| pair.1)
}

/// The character of which this one is the subscript form.
pub(super) fn raised(letter: char) -> Option<char> {
    translate(letter, LOWERED, PLAIN)
}

/// A name with its Greek letters and subscripts set. Anything else stays as it was typed.
pub fn pretty(name: &str) -> String {
    let mut shown = String::with_capacity(name.len());
    let mut rest = name;
    while let Some(letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        let replacement = match letter {
            '\\' => symbol(rest),
            '_' if !shown.is_empty() => subscript(&shown, rest),
            _ => None,
        };
        match replacement {
            Some((text, used)) => {
                shown.push_str(&text);
                rest = &rest[used..];
            }
            None => shown.push(printable(letter)),
        }
    }
    shown
}

/// Control characters are not allowed in XML, and would end a line of DOT or TeX.
pub(super) fn printable(letter: char) -> char {
    match letter {
        '\t' | '\n' | '\r' => ' ',
        _ if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') => '\u{fffd}',
        _ => letter,
    }
}

fn prefix(text: &str, accept: fn(char) -> bool) -> &str {
    &text[..text.find(|letter| !accept(letter)).unwrap_or(text.len())]
}

/// The symbol named at the start of `rest`, and the bytes that its name takes.
fn symbol(rest: &str) -> Option<(String, usize)> {
    let word = prefix(rest, |letter| letter.is_ascii_alphabetic());
    let (_, symbol) = SYMBOLS.iter().find(|(command, _)| *command == word)?;
    Some((symbol.to_string(), word.len()))
}

/// The subscript at the start of `rest`, and the bytes that it takes. `door_a` has none, and nor
/// has `s_1_2`, which would look like `s_12`.
fn subscript(base: &str, rest: &str) -> Option<(String, usize)> {
    let (index, used) = if let Some(braced) = rest.strip_prefix('{') {
        let inside = prefix(braced, |letter| letter != '}' && letter != '_');
        braced[inside.len()..].starts_with('}').then_some((inside, inside.len() + 2))?
    } else {
        let word = prefix(rest, |letter| letter.is_alphanumeric() || letter == '_');
        let is_number = word.bytes().all(|byte| byte.is_ascii_digit());
        let is_letter = word.len() == 1 && base.chars().nth(1).is_none();
        let follows_letter = base.ends_with(char::is_alphabetic);
        (follows_letter && (is_number || is_letter)).then_some((word, word.len()))?
    };
    let lowered: Option<String> =
        index.chars().map(|letter| translate(letter, PLAIN, LOWERED)).collect();
    lowered.filter(|text| !text.is_empty()).map(|text| (text, used))
}

#[cfg(test)]
mod tests {
    use super::pretty;

    #[test]
    fn sets_subscripts_and_greek() {
        for (name, shown) in [
            ("q_0", "q₀"),
            ("q_{12}", "q₁₂"),
            ("x_i", "xᵢ"),
            ("x_{n+1}", "xₙ₊₁"),
            (r"\sigma_12", "σ₁₂"),
            (r"(q_1,\Gamma)", "(q₁,Γ)"),
            ("a\nb\0", "a b\u{fffd}"),
        ] {
            assert_eq!(pretty(name), shown);
        }
    }

    #[test]
    fn leaves_other_names_alone() {
        for name in ["door_a", "_1", "q_", "s_1_2", "3_4", "q_{", "q_{}", "q_{Z}", r"\sigmas", "\\"]
        {
            assert_eq!(pretty(name), name);
        }
    }
}
