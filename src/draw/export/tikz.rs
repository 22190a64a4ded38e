//! A LaTeX document of one page, whose `tikzpicture` can be pasted into a paper or a slide.

use std::collections::{BTreeMap, BTreeSet};

use super::Short;
use crate::draw::arrow::Cubic;
use crate::draw::glyphs::{self, Form, Pen};
use crate::draw::names::{SYMBOLS, raised};
use crate::draw::{Graph, Ink, NameKind, Phrase, Picture};
use crate::model::Point;

/// Points to the pixel, which sets names at 10 pt.
const SCALE: f64 = 0.5;
/// TeX's lengths end at 16,383 pt, and some viewers' pages at 14,400.
const LARGEST_PAGE: f64 = 14_000.0;
/// The letters beyond ASCII that pdfLaTeX sets with no help.
const ACCENTED: &str =
    "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßćčěğłńőœřśşšůűźżžÀÁÂÃÄÅÆÇÈÉÊÍÎÑÓÔÕÖØÚÜČŁŘŚŠŻŽ";
/// Fonts for scripts that TeX's own lack. The last one that is installed is used.
const FONTS: [&str; 6] = [
    "DejaVu Sans",
    "Arial Unicode MS",
    "WenQuanYi Micro Hei",
    "Microsoft YaHei",
    "PingFang SC",
    "Noto Sans CJK SC",
];

/// Dashes as wide as box 0, which holds a name: TeX measures it, since its font is not ours.
/// The macro takes no argument, because a Beamer frame would choke on the `#`.
const DASHES: &str = concat!(
    r"\def\dashes{\hbox to\wd0{\hss\lower2.6pt\hbox to\dimexpr\ifdim\wd0<4.6pt 4.6pt\else\wd0\fi",
    r"+2.6pt\relax{\cleaders\hbox{\kern.6pt\vrule width2.2pt height.8pt\kern.6pt}\hfil}\hss}}",
);

/// Writes glyphs, and notes what they need declared.
struct Writer {
    origin: Point,
    scale: f64,
    colours: BTreeMap<&'static str, &'static str>,
    foreign: BTreeSet<char>,
    has_dashes: bool,
}

pub fn write(graph: &Graph, picture: &Picture, title: &str) -> String {
    let page = picture.page(graph);
    let scale = SCALE.min(LARGEST_PAGE / page.width().max(page.height()));
    let mut writer = Writer {
        origin: page.min,
        scale,
        colours: BTreeMap::new(),
        foreign: BTreeSet::new(),
        has_dashes: false,
    };
    let mut body = fitting(page.size() * scale);
    for (tone, glyphs) in glyphs::of_picture(graph, picture) {
        let opacity = tone.opacity();
        let opacity = if opacity < 1.0 { format!(", opacity={opacity}") } else { String::new() };
        body.push('\n');
        for glyph in &glyphs {
            let (command, options, rest) = writer.command(&glyph.form);
            body += &format!("\\{command}[{options}{opacity}] {rest};\n");
            if let Form::Text { at, text, .. } = &glyph.form
                && text.hidden().next().is_some()
            {
                let (at, dashes) = (writer.point(*at), writer.dashes(text));
                body += &format!("\\node[{options}{opacity}] at {at} {{{dashes}}};\n");
            }
        }
    }
    if writer.has_dashes {
        body = format!("{DASHES}\n{body}");
    }
    let colours: String = (writer.colours.iter())
        .map(|(name, hex)| format!("\\definecolor{{{name}}}{{HTML}}{{{}}}\n", hex.to_uppercase()))
        .collect();
    format!(
        "% {title}\n\
         \\documentclass{{article}}\n\
         \\usepackage[paperwidth={}pt, paperheight={}pt, margin=0pt]{{geometry}}\n\
         \\usepackage{{tikz}}\n\
         {}\\pagestyle{{empty}}\n\
         \\begin{{document}}\n\
         \\noindent\n\
         \\begin{{tikzpicture}}[x=1pt, y=-1pt, every node/.style={{anchor=base, inner sep=0pt}}]\n\
         \\fontsize{{10}}{{12}}\\sffamily\n\
         {colours}{body}\
         \\end{{tikzpicture}}\n\
         \\end{{document}}\n",
        Short(page.width() * scale + 1.0),
        Short(page.height() * scale + 1.0),
        writer.fonts(),
    )
}

/// Shrinks a picture of this size, in points, to the line's width and the page's height. It stands
/// inside the `tikzpicture`, so that it is pasted with it. A slide keeps room for its title.
fn fitting(size: Point) -> String {
    let (width, height) = (Short(size.x), Short(size.y));
    format!(
        "% It shrinks to fit the line and the page. For another size, set \\zoom to a number.\n\
         \\pgfmathsetmacro\\zoom{{min(1, (\\linewidth - 0.5pt) / {width}, \
         \\ifdefined\\frametitle 0.8 * \\fi\\textheight / {height})}}\n\
         \\useasboundingbox (0,0) rectangle ({width} * \\zoom, {height} * \\zoom);\n\
         \\pgflowlevel{{\\pgftransformscale{{\\zoom}}}}\n"
    )
}

impl Writer {
    fn point(&self, point: Point) -> String {
        let point = (point - self.origin) * self.scale;
        format!("({},{})", Short(point.x), Short(point.y))
    }

    fn length(&self, pixels: f64) -> String {
        format!("{}pt", Short(pixels * self.scale))
    }

    fn colour(&mut self, ink: Ink) -> &'static str {
        self.colours.insert(ink.name, ink.hex);
        ink.name
    }

    fn pen(&mut self, pen: &Pen) -> String {
        let dashes = pen.dashes.map_or(String::new(), |(on, off)| {
            format!(", dash pattern=on {} off {}", self.length(on), self.length(off))
        });
        format!("draw={}, line width={}{dashes}", self.colour(pen.ink), self.length(pen.width))
    }

    /// A command's name, its options and the rest.
    fn command(&mut self, form: &Form) -> (&'static str, String, String) {
        match form {
            Form::Box { outline, fill, pen } => {
                let (rect, radius) = (outline.rect(), self.length(outline.radius));
                let (pen, fill) = (self.pen(pen), self.colour(*fill));
                let shape = format!("{} rectangle {}", self.point(rect.min), self.point(rect.max));
                ("path", format!("{pen}, fill={fill}, rounded corners={radius}"), shape)
            }
            Form::Line { curves, pen } => {
                let start = curves.first().map(|curve| self.point(curve.0[0]));
                let rest = curves.iter().map(|&Cubic([_, a, b, end])| {
                    let [a, b, end] = [a, b, end].map(|point| self.point(point));
                    format!(" .. controls {a} and {b} .. {end}")
                });
                let line = start.into_iter().chain(rest).collect();
                ("path", self.pen(pen), line)
            }
            Form::Polygon { corners, fill } => {
                let corners: Vec<_> = corners.iter().map(|&corner| self.point(corner)).collect();
                ("fill", self.colour(*fill).into(), corners.join(" -- ") + " -- cycle")
            }
            Form::Text { at, text, size, ink, .. } => {
                let zoom = size * self.scale / 10.0;
                let zoom = if zoom == 1.0 { String::new() } else { format!(", scale={zoom:.3}") };
                let options = format!("text={}{zoom}", self.colour(*ink));
                let text = self.text(text);
                ("node", options, format!("at {} {{{text}}}", self.point(*at)))
            }
        }
    }

    fn text(&mut self, text: &str) -> String {
        text.chars().map(|letter| self.letter(letter)).collect()
    }

    /// What is laid over a text to put dashes under its hidden events.
    fn dashes(&mut self, text: &Phrase) -> String {
        self.has_dashes = true;
        let piece = |(piece, kind)| {
            let piece = self.text(piece);
            match kind {
                Some(NameKind::HiddenEvent) => format!("\\sbox0{{{piece}}}\\dashes"),
                _ => format!("\\phantom{{{piece}}}"),
            }
        };
        text.pieces().into_iter().map(piece).collect()
    }

    fn letter(&mut self, letter: char) -> String {
        if let Some(plain) = raised(letter) {
            return format!("\\textsubscript{{{plain}}}");
        }
        if let Some((command, _)) = SYMBOLS.iter().find(|symbol| symbol.1 == letter) {
            return format!("$\\{command}$");
        }
        match letter {
            '#' | '%' | '&' | '_' => format!("\\{letter}"),
            '{' | '}' => format!("$\\{letter}$"),
            '<' | '>' | '|' => format!("${letter}$"),
            '\\' => r"$\backslash$".into(),
            '$' | '^' | '~' | '"' => format!("\\texttt{{\\char{}}}", u32::from(letter)),
            // Kept out of ligatures such as the en dash.
            '-' | '`' | '\'' | '!' | '?' => format!("\\mbox{{{letter}}}"),
            _ => {
                if !letter.is_ascii() && !ACCENTED.contains(letter) {
                    self.foreign.insert(letter);
                }
                letter.into()
            }
        }
    }

    /// The preamble for characters that pdfLaTeX cannot set, if there are any.
    fn fonts(&self) -> String {
        if self.foreign.is_empty() {
            return String::new();
        }
        let codes = self.foreign.iter().map(|&letter| {
            format!(
                "  \\DeclareUnicodeCharacter{{{0:04X}}}{{{{\\tiny[{0:04X}]}}}}\n",
                u32::from(letter)
            )
        });
        let fonts = (FONTS.iter())
            .map(|font| format!("  \\IfFontExistsTF{{{font}}}{{\\setsansfont{{{font}}}}}{{}}\n"));
        format!(
            "% Some names need LuaLaTeX or XeLaTeX, and a font that has their script.\n\
             % pdfLaTeX shows the codes of those characters.\n\
             \\usepackage{{iftex}}\n\\ifPDFTeX\n{}\\else\n  \\usepackage{{fontspec}}\n{}\\fi\n",
            codes.collect::<String>(),
            fonts.collect::<String>(),
        )
    }
}
