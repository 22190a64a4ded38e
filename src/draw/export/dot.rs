//! Graphviz. `dot` lays the graph out afresh, and `neato -n` keeps our positions.

use super::Short;
use crate::draw::glyphs::more_text;
use crate::draw::names::printable;
use crate::draw::style::Style;
use crate::draw::{
    Edge, Graph, NameKind, Node, Outline, Phrase, Shape, Text, Tone, phrase, typeset,
};
use crate::model::Point;

/// Graphviz reads backslash escapes and HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Rows of text as a label. Graphviz has no dashed underline, so hidden events get a solid one.
fn label(rows: &[Phrase]) -> String {
    let plain: Vec<_> = rows.iter().map(|row| escape(row)).collect();
    let plain = format!("label=\"{}\"", plain.join(r"\n"));
    if rows.iter().all(|row| row.hidden().next().is_none()) {
        return plain;
    }
    let piece = |(text, kind): (&str, _)| {
        let text: String = text.chars().map(printable).collect();
        let text = super::svg::escape(&text).replace('\\', r"\\").replace(']', "&#93;");
        if kind == Some(NameKind::HiddenEvent) { format!("<U>{text}</U>") } else { text }
    };
    let rows: Vec<String> =
        rows.iter().map(|row| row.pieces().into_iter().map(piece).collect()).collect();
    // Graphviz takes the later label. The plain one is for whatever searches the file.
    format!("{plain}, label=<{}>", rows.join("<BR/>"))
}

/// A colour's attribute, with the tone's opacity.
fn colour(attribute: &str, hex: &str, tone: Tone) -> String {
    let alpha = (tone.opacity() * 255.0) as u8;
    let alpha = if alpha < 255 { format!("{alpha:02x}") } else { String::new() };
    format!("{attribute}=\"#{hex}{alpha}\"")
}

fn strokes(style: Style, tone: Tone) -> String {
    let (line, text) =
        (colour("color", style.line.hex, tone), colour("fontcolor", style.text.hex, tone));
    format!("{line}, {text}, penwidth={}", Short(style.width * 0.7))
}

fn position(point: Point) -> String {
    format!("pos=\"{},{}\"", Short(point.x * 0.75), Short(point.y * -0.75))
}

pub fn write(graph: &Graph, outlines: &[Outline], title: &str) -> String {
    let mut out = format!(
        "digraph \"{}\" {{\n  rankdir=LR;\n  splines=true;\n  \
         node [fontname=Helvetica, margin=\"0.08,0.04\"];\n  edge [fontname=Helvetica];\n",
        escape(title)
    );
    // Without arrows to go by, `dot` would put the cells of a table in one column.
    let is_table = graph.edges.is_empty() && !graph.nodes.iter().any(|node| node.initial);
    if is_table {
        out += "  layout=neato;\n  inputscale=72;\n  node [pin=true];\n";
    }
    for (index, node) in graph.shown_nodes() {
        let outline = &outlines[index];
        out += &format!("  n{index} [{}];\n", node_attributes(node, outline));
        if node.initial {
            let start = position(outline.center - Point::new(outline.size.x / 2.0 + 40.0, 0.0));
            out += &format!("  start{index} [shape=point, style=invis, {start}];\n");
            out += &format!("  start{index} -> n{index};\n");
        }
    }
    for (index, frame) in graph.frames.iter().enumerate() {
        let role = frame.role.noun();
        let title = phrase!("{} ({role})", frame.name.clone());
        let rows = [&[title], &frame.notes[..]].concat();
        let starts = frame.nodes.iter().filter(|&&node| graph.nodes[node].initial);
        let nodes = frame.nodes.iter().map(|node| format!(" n{node};"));
        let nodes: String = nodes.chain(starts.map(|node| format!(" start{node};"))).collect();
        out += &format!(
            "  subgraph cluster{index} {{ graph [{}, style=rounded];{nodes} }}\n",
            label(&rows)
        );
    }
    for (_, edge) in graph.shown_edges() {
        for attributes in edge_attributes(edge) {
            out += &format!("  n{} -> n{} [{attributes}];\n", edge.from, edge.to);
        }
    }
    out + "}\n"
}

fn node_attributes(node: &Node, outline: &Outline) -> String {
    let style = Style::of_node(node);
    let rows: Vec<_> = typeset::rows(node).into_iter().map(|row| row.text).collect();
    let (shape, fill_style) = match node.shape {
        // Graphviz cannot cross a node out, so it gets the shape of a stop sign.
        _ if node.forbidden => ("octagon", "filled"),
        Shape::State if outline.size.x == outline.size.y => ("circle", "filled"),
        Shape::State => ("ellipse", "filled"),
        Shape::Square => ("box", "filled"),
        Shape::Rounded => ("box", "filled,rounded"),
    };
    let dotted = if node.tone == Tone::Faded { ",dotted" } else { "" };
    let mut attributes = vec![
        format!("{}, shape={shape}, style=\"{fill_style}{dotted}\"", label(&rows)),
        colour("fillcolor", style.fill.hex, node.tone),
        strokes(style, node.tone),
        position(outline.center),
    ];
    if node.marked {
        attributes.push("peripheries=2".into());
    }
    let sign = match node.tone {
        Tone::Winning => Some("✓"),
        Tone::Losing => Some("✗"),
        Tone::Breach => Some("⊖"),
        Tone::Revealing => Some("!"),
        _ => None,
    };
    let more = (node.more > 0).then(|| more_text(node.more));
    let notes: Vec<_> =
        [sign, node.badge.as_deref(), more.as_deref()].into_iter().flatten().collect();
    if !notes.is_empty() {
        attributes.push(format!("xlabel=\"{}\"", escape(&notes.join(" "))));
    }
    attributes.join(", ")
}

/// One arrow for each kind of event on the edge, since a label here cannot tell kinds apart.
fn edge_attributes(edge: &Edge) -> impl Iterator<Item = String> {
    let kinds =
        [((false, false), 'n'), ((false, true), 's'), ((true, false), 'e'), ((true, true), 'w')];
    kinds.into_iter().filter_map(|(kind @ (hidden, controllable), side)| {
        let names: Vec<_> = (edge.labels.iter())
            .filter(|label| (label.hidden, label.controllable) == kind)
            .map(|label| label.text.clone())
            .collect();
        let is_bare = edge.labels.is_empty() && kind == (false, false);
        (is_bare || !names.is_empty()).then(|| {
            let dashes = match edge.tone {
                Tone::Elided => ", style=dotted",
                _ if hidden => ", style=dashed",
                _ => "",
            };
            let tick = if controllable { ", arrowhead=normalnonetee" } else { "" };
            let strokes = strokes(Style::of_tone(edge.tone), edge.tone);
            // Loops on one side of a node would cover each other's labels.
            let is_one_of_several = edge.is_loop() && edge.is_mixed();
            let ports = if is_one_of_several {
                format!(", tailport={side}, headport={side}")
            } else {
                String::new()
            };
            format!("{}{dashes}{tick}{ports}, {strokes}", label(&[Phrase::joined(names, ", ")]))
        })
    })
}
