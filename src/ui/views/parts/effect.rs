//! Shows on the plant what a supervisor prevents.

use std::collections::BTreeMap;

use yew::prelude::*;

use crate::model::Model;
use crate::plant::{EventSet, StateSet, Transition};
use crate::solve::Effect;
use crate::ui::answers::use_analysis;
use crate::ui::store::{Highlight, Prevention, use_highlight};

fn crossing(model: &Model, when: impl Fn(Transition) -> Option<Prevention>) -> Highlight {
    let transitions = model.transitions.iter().enumerate();
    let prevented: BTreeMap<_, _> =
        transitions.filter_map(|(index, it)| Some((index, when(it.step())?))).collect();
    let restricted = prevented.keys().map(|&index| model.transitions[index].from).collect();
    Highlight { prevented, restricted, ..Highlight::default() }
}

/// What a supervisor prevents at any time, and the states that it cuts off.
pub fn effect_highlight(model: &Model, effect: &Effect) -> Highlight {
    let when = |step| {
        let always = effect.always_prevented.binary_search(&step).map(|_| Prevention::Always);
        let sometimes = || effect.sometimes_prevented.binary_search(&step);
        always.or_else(|_| sometimes().map(|_| Prevention::Sometimes)).ok()
    };
    let cut_off = effect.no_longer_reached.iter().map(|state| state.index()).collect();
    Highlight { cut_off, ..crossing(model, when) }
}

#[derive(PartialEq, Properties)]
pub struct MomentProps {
    pub estimate: StateSet,
    pub disabled: EventSet,
}

/// Lights an estimate, and crosses out the disabled transitions that leave it.
#[component]
pub fn MomentEffect(MomentProps { estimate, disabled }: &MomentProps) -> Html {
    let model = use_analysis().model;
    let when = |step: Transition| {
        (disabled.contains(step.event) && estimate.has(step.from)).then_some(Prevention::Now)
    };
    use_highlight(Highlight {
        lit: estimate.iter().map(|state| state.index()).collect(),
        greyed: disabled.iter().map(|event| event.index()).collect(),
        ..crossing(&model, when)
    });
    Html::default()
}
