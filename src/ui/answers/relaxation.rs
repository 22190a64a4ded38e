//! What would be enough to drop where no supervisor exists, each a click away.

use yew::prelude::*;

use super::{use_analysis, use_answer};
use crate::document::{Document, Edit};
use crate::model::StateFlag;
use crate::plant::Demand;
use crate::query::session::Relax;
use crate::query::{Constraints, Requirement};
use crate::ui::store::use_actions;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// No supervisor may allow these.
    #[prop_or_default]
    pub keep: Vec<Vec<String>>,
}

#[component]
pub fn Relaxations(Props { keep }: &Props) -> Html {
    let (analysis, actions) = (use_analysis(), use_actions());
    let asked = use_answer(Some(Relax(keep.clone())));
    let button = |(index, set): (usize, &Vec<Requirement>)| {
        let (name, set, actions) =
            (analysis.words().requirements(set), set.clone(), actions.clone());
        let onclick = move |_| {
            actions.end_group();
            for &requirement in &set {
                actions.dispatch_in_group(dropping(requirement, &actions.document()), "dropping");
            }
            actions.end_group();
        };
        html! { <>{ (index > 0).then_some(" or ") }<button class="small" aria-label={format!("Drop {name}")} {onclick}>{ name }</button></> }
    };
    html! {
        <span aria-busy={(!asked.is_fresh).to_string()}>
            if let Some(sets) = asked.fresh().filter(|sets| !sets.is_empty()) {
                { "It would be enough to drop " }{ for sets.iter().enumerate().map(button) }
            } else if asked.failure.is_some() {
                { "What would be enough to drop is not known." }
            }
        </span>
    }
}

fn dropping(requirement: Requirement, Document { model, .. }: &Document) -> Edit {
    let states = (0..model.states.len()).collect();
    match requirement {
        Requirement::Secret => Edit::SetFlag { states, flag: StateFlag::Secret, on: false },
        Requirement::Demand(Demand::Forbidden) => Edit::AllowEverything,
        Requirement::Demand(demand) => Edit::SetDemands(model.require.with(demand, false)),
        Requirement::KeptStrings => Edit::SetConstraints(Constraints::default()),
    }
}
