use std::process::Command;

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

/// The width and height of an export's `tikzpicture` on a Beamer slide, as shares of the text's.
fn share_of_a_slide(tikz: &str) -> Option<[f64; 2]> {
    let picture = &tikz[tikz.find(r"\begin{tikzpicture}")?..tikz.find(r"\end{document}")?];
    let folder = tempfile::tempdir().unwrap();
    let slide = format!(
        r"\documentclass{{beamer}}\usepackage{{tikz}}\newsavebox\shown\begin{{document}}
          \begin{{frame}}{{Title}}\sbox\shown{{{}}}
          \typeout{{SIZES \the\wd\shown\the\linewidth\the\ht\shown\the\textheight}}
          \usebox\shown\end{{frame}}\end{{document}}",
        picture.trim_end()
    );
    std::fs::write(folder.path().join("slide.tex"), slide).unwrap();
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).current_dir(&folder).output().ok()?;
        Some((output.status.success(), String::from_utf8_lossy(&output.stdout).into_owned()))
    };
    run("kpsewhich", &["beamer.cls"]).filter(|found| found.0)?;
    let (has_compiled, log) = run("pdflatex", &["-interaction=nonstopmode", "slide.tex"])?;
    assert!(has_compiled && !log.contains("Overfull"), "{log}");
    let sizes = log.lines().find_map(|line| line.strip_prefix("SIZES ")).unwrap();
    let sizes: Vec<f64> = sizes.split_terminator("pt").map(|it| it.parse().unwrap()).collect();
    Some([sizes[0] / sizes[1], sizes[2] / sizes[3]])
}

#[test]
fn tikz_shrinks_to_fit_a_slide() {
    let tikz = |columns| {
        let mut graph = Graph::of_model(&on_grid(plant(2, &[(0, 0, 1)]), columns, 1200.0));
        graph.edges[0].labels[0].text = Phrase::name("a".into(), NameKind::HiddenEvent);
        Export::Tikz.write(&graph, &route(&graph), "")
    };
    let (wide, tall) = (tikz(2), tikz(1));
    assert!(wide.contains(r"\linewidth") && !wide.contains('#'), "{wide}");
    let Some(([width, _], [_, height])) = share_of_a_slide(&wide).zip(share_of_a_slide(&tall))
    else {
        return crate::skip::skip("pdflatex with Beamer is not installed");
    };
    assert!((0.99..=1.0).contains(&width) && (0.79..0.81).contains(&height), "{width} {height}");
}
