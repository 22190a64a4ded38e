//! Firing events by hand, with the supervisor on or off.

use yew::prelude::*;

use super::{Intruder, retreat};
use crate::plant::{StateId, Transition};
use crate::query::Constraints;
use crate::query::session::{Simulate, Simulation};
use crate::solve::Run;
use crate::ui::answers::{Analysis, awaited, use_analysis, use_answer};
use crate::ui::names::flag_classes;
use crate::ui::store::{
    Notice, TransitionPrompt, use_actions, use_solver_input, use_transition_prompt,
};
use crate::ui::views::parts::{event_arrow, segments, setting};
use crate::ui::views::{use_choice, use_plant_state};

/// No more initial states, or transitions from one state, than this are offered as buttons.
const MOST_BUTTONS: usize = 60;

#[component]
pub fn AsPlant() -> Html {
    let (analysis, actions, constraints) =
        (use_analysis(), use_actions(), use_solver_input().constraints);
    let initial = (0..).map(StateId).zip(&analysis.model.states).filter(|(_, state)| state.initial);
    let initial: Vec<_> = initial.map(|(id, _)| id).take(MOST_BUTTONS).collect();
    let run = use_plant_state(|| Run {
        start: initial.first().copied().unwrap_or(StateId(0)),
        steps: Vec::new(),
    });
    let (supervised, picking) = (use_choice("supervised", false), use_choice("picking", false));
    let asked = use_answer(Some(Simulate {
        run: Run::clone(&run),
        constraints: supervised.then(|| Constraints::clone(&constraints)),
    }));
    // The supervisor may have cut the run short, so moves go on from the one that was answered.
    let made = asked.answer.as_ref().map_or(&*run, |simulation| &simulation.trace.run).clone();
    let on_fire = {
        let made = made.clone();
        setting(&run).reform(move |step| Run { steps: [&made.steps[..], &[step]].concat(), ..made })
    };
    let on_transition = {
        let (analysis, simulation, on_fire) =
            (analysis.clone(), asked.answer.clone(), on_fire.clone());
        Callback::from(move |index: usize| {
            let mut next = simulation.iter().flat_map(|simulation| &simulation.next);
            match next.find(|next| analysis.takes(next.0, index)) {
                Some(&(step, true)) => on_fire.emit(step),
                Some(_) => actions.notify(Notice::info("The supervisor has disabled that event.")),
                None if analysis.drawn.is_system() => actions.notify(Notice::info(
                    "That cannot happen now: every plant that has the event must be ready for it.",
                )),
                None => actions.notify(Notice::info(
                    "That arrow does not leave the state that the plant is in.",
                )),
            }
        })
    };
    use_transition_prompt(picking.then(|| TransitionPrompt {
        prompt: "Click an arrow to fire its event".into(),
        on_transition,
    }));
    let (moves, start) = (made.steps.len(), made.start);
    let keep_first = setting(&run)
        .reform(move |count: usize| Run { steps: made.steps[..count].to_vec(), ..made });
    let on_start = setting(&run).reform(|start| Run { start, steps: Vec::new() });
    let switch = |state: &UseStateHandle<bool>, text: &str| {
        let checked = **state;
        html! { <label><input type="checkbox" {checked} onchange={setting(state).reform(move |_| !checked)} />{ " " }{ text }</label> }
    };
    html! {
        <>
            <div class="row">
                { retreat(moves, &keep_first) }
                { switch(&supervised, "Supervisor on") }
                { switch(&picking, "Fire by clicking arrows") }
            </div>
            if initial.len() > 1 {
                <div class="row">{ "Start in" }{ segments("Start in", initial.iter().map(|&id| (id, analysis.words().state(id).into())), start, &on_start) }</div>
            }
            { awaited(&asked, |simulation| board(&analysis, simulation, *supervised, &on_fire)) }
        </>
    }
}

fn board(
    analysis: &Analysis,
    simulation: &Simulation,
    wants_supervisor: bool,
    on_fire: &Callback<Transition>,
) -> Html {
    let (words, trace) = (analysis.words(), &simulation.trace);
    let button = |&(step, enabled): &(Transition, bool)| {
        let label = format!("Fire {}, to {}", &*words.event(step.event), &*words.state(step.to));
        let flags = flag_classes(&analysis.model.states[step.to.index()]);
        html! {
            <button class="fire" aria-label={label} disabled={!enabled} title={(!enabled).then_some("The supervisor has disabled this")} onclick={on_fire.reform(move |_| step)}>
                { event_arrow(analysis, step.event) }<span class={classes!("token", flags)}>{ words.state(step.to) }</span>
            </button>
        }
    };
    let prompt = match &simulation.next[..] {
        _ if analysis.model.states[trace.run.end().index()].forbidden => "That state is forbidden.",
        [] => "Nothing more can happen.",
        next if next.iter().all(|next| !next.1) => "The supervisor has stopped it.",
        _ => "Fire an event:",
    };
    html! {
        <>
            if wants_supervisor && !simulation.supervised {
                <p class="bad">{ "There is no supervisor to switch on: see the Supervisor view." }</p>
            }
            <div class="row moves">
                <span>{ "The plant is in " }<b>{ words.state(trace.run.end()) }</b>{ format!(". {prompt}") }</span>
                { for simulation.next.iter().take(MOST_BUTTONS).map(button) }
            </div>
            <Intruder trace={trace.clone()} with_decisions={simulation.supervised} disabled={simulation.disabled.clone()} at={trace.run.end()} run={trace.run.steps.clone()} />
        </>
    }
}
