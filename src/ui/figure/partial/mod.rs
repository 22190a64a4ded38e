//! A figure of a graph of any size, which may be computed lazily.
//!
//! It opens on as much of the graph's telling part as fits the pane with no text under 11 px. A
//! node with arrows that are not drawn counts them on a tag. Selecting it, by a click or by Enter,
//! draws some of them, and nothing else moves. Exports and prints hold what is drawn.
//!
//! The caller gives a [`PartialGraph`], and names its nodes by their keys throughout:
//!
//! | to | do |
//! |---|---|
//! | choose the first sight | list keys in `essential` and `priority`; with none, it is breadth first |
//! | leave arrows uncomputed | count them in their node's `more` |
//! | compute them when asked | on `on_open`, pass a graph that has them, and every key it had before |
//! | follow a step | pass its nodes as `follow`; if one is not drawn, the part is chosen afresh |
//! | hide what a step has not reached | give it `Tone::Absent`, and it keeps its place |
//!
//! Tones and badges may change freely. A change of text, a lost key or another plant starts the figure afresh.

mod state;

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::canvas::Canvas;
use super::layout::{release, start};
use super::legend::more_sample;
use super::use_size;
use crate::draw::{Framing, Key, LEGIBLE, PartialGraph, Rect};
use crate::model::Point;
use crate::model::names::counted;
use crate::ui::dom;
use crate::ui::store::use_subject;
use crate::worker::{BackgroundJob, Channel, Done};
use state::State;

/// The width of the figure's buttons in pixels, which is 1.9 rem in its style sheet.
const TOOLS: f64 = 1.9 * 16.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub graph: Rc<PartialGraph>,
    /// What a screen reader calls the figure.
    pub label: AttrValue,
    /// The name of exported files, without an extension.
    pub file_name: AttrValue,
    /// How many nodes the whole graph has, if that is known and not all are at hand.
    #[prop_or_default]
    pub total: Option<usize>,
    #[prop_or_default]
    pub selected: Option<Key>,
    #[prop_or_default]
    pub on_select: Callback<Option<Key>>,
    /// The node of the present step, which looks selected while no other is.
    #[prop_or_default]
    pub marked: Option<Key>,
    /// Asks for more of the arrows that a node counts in its `more`.
    #[prop_or_default]
    pub on_open: Callback<Key>,
    /// A few nodes to keep drawn and in sight.
    #[prop_or_default]
    pub follow: Vec<Key>,
    /// Whether it opens on all that is at hand, even if that has to be panned.
    #[prop_or_default]
    pub is_whole: bool,
    /// Shown under the figure, beside the count of its nodes.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn PartialFigure(props: &Props) -> Html {
    let (root, update) = (use_node_ref(), use_force_update());
    let size = use_size(&root);
    let pane = *use_memo(size, |size| *size - Point::new(TOOLS * dom::text_scale(), 0.0));
    let state = use_mut_ref(State::default);
    let plant = use_subject().map(|subject| subject.plant);
    let _ = use_memo(plant, |_| state.borrow_mut().start_afresh(props.is_whole));
    let (is_stale, is_working) = {
        let mut now = state.borrow_mut();
        let is_stale = !now.redraw(&props.graph);
        (is_stale, now.plan(&props.graph, pane, &props.follow, props.selected, is_stale))
    };
    use_worker(state.clone(), update.clone());
    let change = |change: fn(&mut State)| {
        let (state, update) = (state.clone(), update.clone());
        Callback::from(move |()| {
            change(&mut state.borrow_mut());
            update.force_update();
        })
    };

    let now = state.borrow();
    let is_whole = now.drawing.as_ref().is_some_and(|it| it.excerpt.is_whole(&props.graph));
    let on_whole = (props.graph.is_complete() && !is_whole).then(|| change(State::show_whole));
    let canvas = now.drawing.as_ref().map(|drawing| {
        let excerpt = drawing.excerpt.clone();
        let index = |&key: &Key| excerpt.index_of(key);
        let framing = Framing {
            edition: now.edition,
            least_scale: if props.is_whole { LEGIBLE } else { 0.0 },
            is_held: now.is_held(props.selected),
            nodes: now.in_view(&props.follow, props.selected).iter().filter_map(index).collect(),
        };
        let selected = props.selected.or(props.marked).as_ref().and_then(index);
        let on_select = {
            let (state, update, graph) = (state.clone(), update.clone(), props.graph.clone());
            let (on_select, on_open) = (props.on_select.clone(), props.on_open.clone());
            Callback::from(move |node: Option<usize>| {
                let key = node.and_then(|node| excerpt.keys.get(node).copied());
                let lacks = key.filter(|&key| state.borrow_mut().open(&graph, key));
                lacks.into_iter().for_each(|key| on_open.emit(key));
                on_select.emit(key);
                update.force_update();
            })
        };
        let on_sight = {
            let in_sight = now.in_sight.clone();
            Callback::from(move |rect: Rect| in_sight.set(rect))
        };
        html! {
            <Canvas
                graph={&drawing.graph} picture={&drawing.picture} label={&props.label} file_name={&props.file_name}
                {selected} {on_select} {is_stale} {framing} on_whole={on_whole.clone()} {on_sight}
            />
        }
    });
    let (status, note) = match &now.failure {
        Some(cause) => ("failed", Some(format!("This graph could not be drawn: {cause}"))),
        None if is_working || is_stale => ("working", Some("Laying out…".to_owned())),
        None => ("ready", None),
    };
    html! {
        <>
            <div ref={root} class="figure" data-state={status}>
                { canvas.unwrap_or_default() }
                if let Some(note) = note {
                    <p class="figure-note" role="status">{ note }</p>
                }
            </div>
            <div class="figure-foot">
                <span class="figure-count">
                    { count(props, &now) }
                    if let Some(on_whole) = on_whole {
                        <button class="link" onclick={on_whole.reform(|_| ())}>{ "Show all" }</button>
                    }
                    if now.is_enlarged() && !props.is_whole {
                        <button class="link" onclick={change(State::show_less).reform(|_| ())}>{ "Show less" }</button>
                    }
                </span>
                { props.children.clone() }
            </div>
        </>
    }
}

/// "16 of 29 states", where some are left out.
fn count(props: &Props, state: &State) -> Html {
    let Some(drawing) = &state.drawing else { return Html::default() };
    let (source, shown) = (&props.graph, drawing.graph.shown_nodes().count());
    if drawing.graph.shown_nodes().all(|(_, node)| node.more == 0) {
        return Html::default();
    }
    let total = props.total.or(source.is_complete().then(|| source.graph.shown_nodes().count()));
    let text = match total {
        Some(total) if total > shown => format!("{shown} of {total} states"),
        _ => counted(shown, "state"),
    };
    html! {
        <span title="A tag counts the arrows that are left out. Select its state to draw them.">
            { more_sample() }{ format!(" select to open; {text} shown") }
        </span>
    }
}

/// Sends the planned cut to a worker. One runs to its end, since a new worker would cost more.
#[hook]
fn use_worker(state: Rc<RefCell<State>>, update: UseForceUpdateHandle) {
    let channel = use_mut_ref(|| None::<Channel>);
    use_effect_with((), {
        let channel = channel.clone();
        move |()| move || channel.take().into_iter().for_each(release)
    });
    use_effect(move || {
        let Some((graph, cut)) = state.borrow_mut().take_cut() else { return };
        channel.take().into_iter().for_each(release);
        let finish = move |done| {
            match done {
                Ok(Done::Excerpt(excerpt)) => state.borrow_mut().finish(Ok(excerpt)),
                Ok(_) => return,
                Err(cause) => state.borrow_mut().finish(Err(cause)),
            }
            update.force_update();
        };
        channel.replace(Some(start(BackgroundJob::Cut(Box::new((graph, cut))), finish)));
    });
}
