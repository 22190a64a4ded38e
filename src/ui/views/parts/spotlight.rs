//! Points back at the plant, for as long as it is mounted.

use std::collections::BTreeSet;

use yew::prelude::*;

use crate::plant::{EventSet, StateId, StateSet, Transition};
use crate::ui::answers::use_analysis;
use crate::ui::store::{Highlight, use_highlight};

#[derive(PartialEq, Properties)]
pub struct Props {
    #[prop_or_default]
    pub estimate: StateSet,
    /// Where the plant is.
    #[prop_or_default]
    pub at: Option<StateId>,
    #[prop_or_default]
    pub disabled: EventSet,
    #[prop_or_default]
    pub run: Vec<Transition>,
    /// A second run, shown apart from the first.
    #[prop_or_default]
    pub alibi_run: Vec<Transition>,
    #[prop_or_default]
    pub alibi_at: Option<StateId>,
}

#[component]
pub fn Spotlight(Props { estimate, at, disabled, run, alibi_run, alibi_at }: &Props) -> Html {
    let model = use_analysis().model;
    let transitions_of = |run: &[Transition]| {
        let steps: BTreeSet<_> = run.iter().collect();
        let transitions = model.transitions.iter().enumerate();
        transitions.filter(|(_, t)| steps.contains(&t.step())).map(|(index, _)| index).collect()
    };
    use_highlight(Highlight {
        lit: estimate.iter().map(|state| state.index()).collect(),
        strong: at.iter().map(|state| state.index()).collect(),
        greyed: disabled.iter().map(|event| event.index()).collect(),
        emphasised: transitions_of(run),
        alibi_run: transitions_of(alibi_run),
        alibi_at: alibi_at.iter().map(|state| state.index()).collect(),
        ..Highlight::default()
    });
    Html::default()
}
