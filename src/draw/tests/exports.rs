use proptest::prelude::*;

use super::{on_grid, plant, seeded};
use crate::draw::*;
use crate::model::Model;

const AWKWARD: &str = r#"[<>&"'\\{}$%#_^~;\]\n\x00aé状ж-]{1,7}"#;

fn named(name: &str) -> Model {
    let mut model = on_grid(plant(2, &[(0, 0, 1)]), 2, 300.0);
    (model.name, model.states[1].name, model.events[0].name) =
        (name.into(), name.into(), name.into());
    model
}

/// The text of each `<text>` element, as an XML reader sees it.
fn svg_texts(svg: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(svg);
    let mut texts = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            quick_xml::events::Event::Start(tag) if tag.name().as_ref() == "text" => {
                let start = reader.buffer_position() as usize;
                let raw = &svg[start..start + svg[start..].find('<').unwrap()];
                texts.push(quick_xml::escape::unescape(raw).unwrap().into_owned());
            }
            quick_xml::events::Event::Eof => return texts,
            _ => {}
        }
    }
}

/// A DOT file with the contents of its quoted strings left out.
fn dot_skeleton(dot: &str) -> String {
    dot.replace(r"\\", "").replace("\\\"", "").split('"').step_by(2).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn names_stay_text_in_svg(name in AWKWARD) {
        let svg = export_model(&named(&name), Export::Svg);
        prop_assert_eq!(svg_texts(&svg), [pretty(&name), "0".into(), pretty(&name)]);
        prop_assert!(!svg.contains('\0'));
    }

    #[test]
    fn names_stay_text_in_dot(name in AWKWARD) {
        let skeleton = |name| dot_skeleton(&export_model(&named(name), Export::Dot));
        prop_assert_eq!(skeleton(&name).replace("ellipse", "circle"), skeleton("x"));
    }
}

#[test]
fn names_stay_text_in_tikz() {
    for (name, written) in [
        (r"\input{x}", r"{$\backslash$input$\{$x$\}$}"),
        ("#%&_", r"{\#\%\&\_}"),
        ("$^~", r"{\texttt{\char36}\texttt{\char94}\texttt{\char126}}"),
        (r"\sigma_1", r"{$\sigma$\textsubscript{1}}"),
        ("a\n\\b", r"{a $\backslash$b}"),
    ] {
        let tikz = export_model(&named(name), Export::Tikz);
        assert_eq!(tikz.matches(written).count(), 2, "{tikz}");
        assert_eq!(tikz.lines().nth(1), Some(r"\documentclass{article}"));
        assert!(!tikz.contains("fontspec"));
    }
    assert!(export_model(&named("状"), Export::Tikz).contains(r"\DeclareUnicodeCharacter{72B6}"));
}

#[test]
fn what_is_absent_is_not_exported() {
    let mut graph = Graph::of_model(&named("unseen"));
    let picture = route(&graph);
    for export in [Export::Svg, Export::Dot, Export::Tikz] {
        for (tone, count) in [(Tone::Faded, 2), (Tone::Absent, 0)] {
            graph.nodes[1].tone = tone;
            assert_eq!(export.write(&graph, &picture, "").matches("unseen").count(), count);
        }
    }
}

#[test]
fn a_hidden_event_in_a_decision_is_underlined_in_every_export() {
    let exports = |kind| {
        let events =
            [Phrase::name("<a>".into(), kind), Phrase::name("b".into(), NameKind::SeenEvent)];
        let decision: Phrase = phrase!("{{{}}}", Phrase::joined(events, ", "));
        let mut graph = Graph::of_model(&named("x"));
        graph.nodes[0].lines = vec![decision.clone()];
        graph.edges[0].labels[0].text = decision;
        let picture = route(&graph);
        [Export::Svg, Export::Dot, Export::Tikz].map(|export| export.write(&graph, &picture, ""))
    };
    let signs = [
        "class=\"hidden-line\"",
        "label=<{<U>&lt;a&gt;</U>, b}>",
        r"{\phantom{$\{$}\sbox0{$<$a$>$}\dashes\phantom{, }\phantom{b}\phantom{$\}$}}",
    ];
    for (kind, count) in [(NameKind::HiddenEvent, 2), (NameKind::SeenEvent, 0)] {
        for (file, sign) in exports(kind).iter().zip(signs) {
            assert_eq!(file.matches(sign).count(), count, "{file}");
        }
    }
}
