//! Turns the analysis of a system into that of its composition.

use std::rc::Rc;

use yew::prelude::*;

use super::{Analysis, Asked, ProviderProps, hint, use_analysis, use_answer};
use crate::model::{Model, Projection};
use crate::query::session::Compose;
use crate::ui::store::{Shared, use_actions};

#[component]
pub fn Composer(ProviderProps { children }: &ProviderProps) -> Html {
    let (outer, actions) = (use_analysis(), use_actions());
    let is_system = outer.drawn.is_system();
    let asked = use_answer(is_system.then_some(Compose));
    let made =
        use_memo((outer.drawn.clone(), asked.answer.clone()), |(drawn, composed)| match composed {
            Some(it) => {
                let projection =
                    Projection::new(drawn.0.clone(), it.model.clone(), it.parts.clone());
                (Shared(it.model.clone()), Some(Shared(Rc::new(projection))))
            }
            None if is_system => {
                let (events, goal) = (drawn.events.clone(), drawn.goal.clone());
                (
                    Shared(Rc::new(Model {
                        events,
                        goal,
                        require: drawn.require,
                        ..Model::default()
                    })),
                    None,
                )
            }
            None => (drawn.clone(), None),
        });
    let (model, projection) = (made.0.clone(), made.1.clone());
    use_effect_with(projection.clone(), move |projection| {
        actions.set_projection(projection.clone().map(|it| it.0));
    });
    let context = Analysis {
        model,
        composition: is_system.then_some(Asked {
            answer: projection,
            failure: asked.failure,
            is_fresh: asked.is_fresh,
        }),
        hint: outer.hint.clone().or_else(|| hint::lack(&outer.drawn)),
        ..outer
    };
    html! { <ContextProvider<Analysis> {context}>{ children.clone() }</ContextProvider<Analysis>> }
}
