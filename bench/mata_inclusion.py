"""Decides infinite-step opacity with Mata's antichain inclusion, and times that call alone.

Usage: mata_inclusion.py PLANT SECONDS. Prints JSON, or is killed when the time is up.
"""

import json
import signal
import sys
import time
from pathlib import Path

from libmata.alphabets import OnTheFlyAlphabet
from libmata.nfa.nfa import Nfa, is_included

from plant import Plant, States


def marking(plant: Plant, marked: States) -> Nfa:
    """The plant's observations, each with one marker, placed where a run is in `marked`."""
    count, marker = len(plant.names), len(plant.observable)
    automaton = Nfa(2 * count)
    automaton.make_initial_states(sorted(plant.reach(plant.initial, plant.hidden)))
    automaton.make_final_states(list(range(count, 2 * count)))
    for state in range(count):
        for symbol, event in enumerate(plant.observable):
            for target in sorted(plant.after([state], event, plant.hidden)):
                automaton.add_transition(state, symbol, target)
                automaton.add_transition(count + state, symbol, count + target)
        if state in marked:
            for target in sorted(plant.reach([state], plant.hidden)):
                automaton.add_transition(state, marker, count + target)
    return automaton


def main() -> None:
    plant = Plant(Path(sys.argv[1]))
    secret = marking(plant, plant.secret)
    other = marking(plant, frozenset(range(len(plant.names))) - plant.secret)
    symbols = {str(symbol): symbol for symbol in range(len(plant.observable) + 1)}
    alphabet = OnTheFlyAlphabet.from_symbol_map(symbols)
    signal.setitimer(signal.ITIMER_PROF, int(sys.argv[2]))
    start = time.thread_time()
    opaque = is_included(secret, other, alphabet, {"algorithm": "antichains"})
    print(json.dumps({"opaque": opaque, "seconds": time.thread_time() - start}))


if __name__ == "__main__":
    main()
