//! Winning back an arrow that the supervisor prevents.

use web_sys::Element;
use yew::prelude::*;

use crate::document::Edit;
use crate::draw::{Phrase, phrase};
use crate::plant::Transition;
use crate::query::Constraints;
use crate::query::session::{Recovery, WinBack};
use crate::solve::{Play, Run};
use crate::ui::answers::{Analysis, awaited, use_analysis, use_answer};
use crate::ui::dom;
use crate::ui::store::{Notice, use_actions, use_solver_input, use_win_back};
use crate::ui::views::parts::{PlayLine, setting};
use crate::ui::views::use_plant_state;
use crate::ui::widgets::Icon;

/// Hears the user's clicks on crosses, and chooses the supervisor that is found. Gives what there
/// is to show: the progress, or why there is none.
#[hook]
pub fn use_attempt(moment: Option<Play>, on_won: Callback<()>) -> Option<Html> {
    let (analysis, actions, constraints) =
        (use_analysis(), use_actions(), use_solver_input().constraints);
    let wanted = use_plant_state(|| None::<WinBack>);
    use_win_back(setting(&wanted).reform({
        let (model, constraints, moment) =
            (analysis.model.clone(), constraints.clone(), moment.clone());
        move |index: usize| {
            let transition = model.transitions.get(index)?.step();
            Some(WinBack {
                constraints: Constraints::clone(&constraints),
                transition,
                moment: moment.clone(),
            })
        }
    }));
    // Another supervisor or another selection ends it.
    let question =
        Option::clone(&wanted).filter(|it| it.constraints == *constraints && it.moment == moment);
    let asked = use_answer(question.clone());
    let won = match asked.fresh() {
        Some(Recovery::Won(constraints)) => Some(constraints.clone()),
        _ => None,
    };
    let is_over = question.is_none() && wanted.is_some();
    let arrow = question.as_ref().map(|it| arrow(&analysis, it.transition));
    use_effect_with((won.clone(), is_over), {
        let (wanted, arrow) = (wanted.setter(), arrow.clone());
        move |(won, is_over)| {
            if *is_over || won.is_some() {
                wanted.set(None);
            }
            if let Some((constraints, arrow)) = won.clone().zip(arrow) {
                actions.dispatch(Edit::SetConstraints(constraints));
                actions.notify(Notice::info(format!("Won back {}.", &*arrow)));
                on_won.emit(());
            }
        }
    });
    // On a phone it lies far below the plant.
    let node = use_node_ref();
    use_effect_with((node.clone(), asked.is_fresh && won.is_none()), |(node, is_lost)| {
        if let Some(element) = node.cast::<Element>().filter(|_| *is_lost) {
            let page = dom::window().inner_height().ok().and_then(|height| height.as_f64());
            if page.is_some_and(|height| element.get_bounding_client_rect().top() > height) {
                element.scroll_into_view_with_bool(false);
            }
        }
    });
    let arrow = arrow.filter(|_| won.is_none())?;
    let close = setting(&wanted).reform(|_| None);
    let outcome = |recovery: &Recovery| match recovery {
        _ if !asked.is_fresh => Html::default(),
        Recovery::Lost { run, is_never_used, defeat } => {
            let string = analysis.words().string(&run.events());
            let aims = analysis.words().aims();
            let claim = match (*is_never_used, analysis.goal().is_graded()) {
                (true, false) => phrase!(
                    "No supervisor can let it happen and {aims}. Suppose that one allows {}.",
                    string
                ),
                (true, true) => phrase!(
                    "No supervisor of least cost lets it happen, and none can allow {} and {aims}.",
                    string
                ),
                (false, _) => phrase!("No supervisor can allow {} and {aims}.", string),
            };
            html! {
                <p>
                    { claim }
                    if let Some(trace) = defeat.clone() {
                        { " The best defence fails like this. " }<PlayLine {trace} />
                    }
                </p>
            }
        }
        Recovery::Unreachable => html! { <p>{ "No run of the plant gets there." }</p> },
        Recovery::Won(_) => Html::default(),
    };
    let heading = match asked.is_fresh {
        true if asked.failure.is_none() => phrase!("{} cannot be won back.", arrow.clone()),
        _ => phrase!("Winning back {}…", arrow.clone()),
    };
    Some(html! {
        <div ref={node} class="attempt" role="status">
            <p><b>{ heading }</b></p>
            <button class="quiet icon small" aria-label="Close" onclick={close}>{ Icon::Close.html() }</button>
            { awaited(&asked, |recovery| outcome(recovery)) }
        </div>
    })
}

/// "lab –lift→ roof".
fn arrow(analysis: &Analysis, step: Transition) -> Phrase {
    analysis.words().run(&Run { start: step.from, steps: vec![step] })
}
