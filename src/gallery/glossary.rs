//! The field's terms in plain words, for Help and for the tips behind underlined words.

/// Makes [`Term`] from its entries, in their sections.
macro_rules! glossary {
    ($($section:literal { $($term:ident $title:literal $meaning:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Term {
            $($($term,)*)*
        }

        /// Each section's title and terms, in an order in which they can be read.
        pub const GLOSSARY: &[(&str, &[Term])] = &[$(($section, &[$(Term::$term),*]),)*];

        const ENTRIES: &[(&str, &str)] = &[$($(($title, $meaning),)*)*];
    };
}

impl Term {
    pub fn title(self) -> &'static str {
        ENTRIES[self as usize].0
    }

    pub fn meaning(self) -> &'static str {
        ENTRIES[self as usize].1
    }
}

glossary! {
    "The plant" {
        Plant "Plant" "The automaton that is being watched: the drawing.",
        Run "Run" "A path through the plant from an initial state. Its events form a string.",
        Secret "Secret state" "A state that an onlooker must never be sure of. It is drawn filled.",
        Hidden "Hidden event" "An event that nobody outside the plant notices. Its arrow is dashed, and so is the line under its name. The others are seen.",
        Controllable "Controllable event" "An event that can be switched off. Its arrow has a small stroke across it.",
    }
    "What gets out" {
        Intruder "Intruder" "An onlooker who knows the plant and how it is controlled, and notices the seen events, but never a state.",
        Observation "Observation" "The seen events of a run, in order.",
        Estimate "Estimate" "The states that the plant can be in now, given the observation.",
        Observer "Observer" "The automaton whose states are the estimates, with an arrow for each event that can be seen next.",
        Instant "Instant" "The time between one seen event and the next.",
        DelayedEstimate "Delayed estimate" "Where the plant can have been at an earlier instant, given all that was seen before and since.",
        Alibi "Alibi" "A run with the same observation that was outside the secret states at some instant. The solver keeps just the states where such runs are now.",
        Revealed "Revealed" "An instant is revealed when its delayed estimate is all secret, so that it has no alibi left.",
        Leak "Leak" "An observation that makes the intruder sure of the secret.",
        Opaque "Opaque" "A plant is opaque when it has no leak.",
    }
    "What counts as a leak" {
        Goal "Goal" "What the intruder must not learn, and for how long. It is chosen at the top of the page.",
        CurrentState "Current-state" "The intruder must never be sure that the plant is in a secret state now.",
        KStep "K-step" "The same for now, and for each of the last K instants before.",
        InfiniteStep "Infinite-step" "The same for every past instant, however long ago.",
        InitialState "Initial-state" "The intruder must never be sure that the plant started in a secret state.",
        Strong "Strong" "The intruder must never be sure that a secret state was visited, even without knowing when.",
        StrongAlibi "Strong alibi" "A run with the same observation that has kept out of the secret states throughout. When there is none, the secret is out.",
        Cost "Cost" "Some goals put a price on each revealed instant, by how late it comes out. A plant costs as much as its worst run.",
    }
    "Keeping the secret" {
        Supervisor "Supervisor" "A controller that sees what the intruder sees, and switches controllable events on (enables them) and off (disables them).",
        Decision "Decision" "The controllable events that are enabled until the next seen event. {a} enables a and disables the rest; ∅ disables them all.",
        Winning "Winning" "A decision wins if, after it, a supervisor can still meet the goal whatever the plant does. Otherwise it loses.",
        ClosedLoop "Closed loop" "The plant running under the supervisor.",
        Maximal "Maximal" "No supervisor that does as well allows all that this one does, and more. There can be several.",
        Reduced "Reduced" "A supervisor with the same closed loop, in which states that need not differ are merged. It may not be the smallest.",
        Budget "Budget" "The supervisor’s cost, less what has been charged on the way here.",
    }
    "The game" {
        Bts "BTS" "Bipartite transition system: the graph of the game in which the supervisor decides and the plant answers with a seen event.",
        YState "Y-state" "What the intruder knows while the supervisor is to decide. It has square corners.",
        ZState "Z-state" "What the intruder knows after a decision, while the plant is to move. It has round corners.",
        Revealing "Revealing" "A Z-state at which the intruder is sure of a secret state, now or in the past.",
        Pruning "Pruning" "Striking out what loses. The whole BTS is called T total. T₀ is that without its revealing Z-states, and T* is what is left in the end.",
        Pairs "Pairs (D)" "What a state of the BTS remembers. For each past instant that may have been secret, it lists (state then, state now) for every run. After @ comes the instant’s age.",
        Value "Value" "The least cost to which a supervisor can hold the plant from here on.",
        AlibiGame "Alibi game" "A smaller game with the same answers as the BTS. Its states remember only the alibis.",
        Paper "The paper" "Xie, Yin and Li, “Optimal Synthesis of Opacity-Enforcing Supervisors for Qualitative and Quantitative Specifications”, where the BTS and the costs come from.",
    }
    "Finishing the job" {
        Demand "Demand" "What the closed loop must do besides keeping the secret.",
        Marked "Marked state" "A state in which a job is done. It has a double ring, and nothing to do with secrecy.",
        Forbidden "Forbidden state" "A state that the plant must never reach. It is crossed out.",
        Nonblocking "Nonblocking" "Whatever has happened, a marked state can still be reached.",
        Live "Live" "The closed loop stops only in a marked state, or where the plant itself does.",
    }
    "Several automata" {
        System "System" "Several automata that run side by side. Those that share an event take it together.",
        Composition "Composition" "The one automaton that does what a system does. Each of its states lists where every part is.",
        Specification "Specification" "An automaton that says what should happen. An event of its own that it has no arrow for leads to a forbidden state.",
        Monitor "Monitor" "An automaton that only follows the events. Its secret states make a story secret, such as “went to the bank, and then home”.",
    }
}
