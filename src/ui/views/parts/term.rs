//! The field's terms, each explained in a line that is a hover or a tap away.

use yew::prelude::*;

use crate::ui::store::{Notice, use_actions};

#[derive(Clone, Copy, PartialEq)]
pub enum Term {
    Alibi,
    Budget,
    ClosedLoop,
    Decision,
    DelayedEstimate,
    Estimate,
    Instant,
    Maximal,
    Pairs,
    Reduced,
    Revealing,
    StrongAlibi,
    Value,
    YState,
    ZState,
}

impl Term {
    fn meaning(self) -> &'static str {
        match self {
            Self::Alibi => {
                "An alibi: where the runs that were not secret at some past instant can be now. When it is empty, that instant is revealed."
            }
            Self::Budget => {
                "The budget: the supervisor's cost, less what has been charged on the way here."
            }
            Self::ClosedLoop => "The closed loop: the plant running under the supervisor.",
            Self::Decision => {
                "A decision γ: the controllable events that the supervisor enables until the next observation."
            }
            Self::DelayedEstimate => {
                "A delayed estimate: where the plant can have been at an earlier instant, given all that was seen before and since."
            }
            Self::Estimate => {
                "The estimate C: the states that the plant can be in now, given what was seen."
            }
            Self::Instant => {
                "An instant: the time between one observation and the next. It is revealed when its delayed estimate is all secret."
            }
            Self::Maximal => "Maximal: nothing that costs as little allows strictly more.",
            Self::Pairs => {
                "D: for each past instant with a secret state, the pairs (state then, state now). After @ comes its age."
            }
            Self::Reduced => {
                "A reduced supervisor has the same closed loop, with states merged that need not differ. It may not be the smallest."
            }
            Self::Revealing => {
                "A revealing Z-state: one at which the intruder is sure of a secret state, now or in the past."
            }
            Self::StrongAlibi => {
                "The alibi of a strong goal: where the runs can be that have kept out of the secret states. When there is none, the secret is revealed."
            }
            Self::Value => {
                "The value V: the least cost to which a supervisor can hold the plant from here on."
            }
            Self::YState => "A Y-state: what the intruder knows while the supervisor is to decide.",
            Self::ZState => {
                "A Z-state: what the intruder knows after a decision, while the plant is to move."
            }
        }
    }

    /// `text`, with this term's meaning behind it.
    pub fn html(self, text: impl Into<AttrValue>) -> Html {
        html! { <Explained term={self} text={text.into()} /> }
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    term: Term,
    text: AttrValue,
}

#[component]
fn Explained(Props { term, text }: &Props) -> Html {
    let (actions, meaning) = (use_actions(), term.meaning());
    html! { <button class="term" title={meaning} onclick={move |_| actions.notify(Notice::info(meaning))}>{ text }</button> }
}
