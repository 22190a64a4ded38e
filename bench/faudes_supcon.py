"""Finds a system's nonblocking supervisor with libFAUDES, and holds Alibi's against it.

Usage: faudes_supcon.py SYSTEM SECONDS ANSWER, where ANSWER is what `alibi synth --json` printed.
Only composition and `SupCon` are timed. Prints JSON, or is killed when the time is up.
"""

import contextlib
import json
import signal
import sys
import time
from pathlib import Path
from typing import Any

# It prints warnings about the graphics that it cannot show.
with contextlib.redirect_stdout(sys.stderr):
    import faudes


def generator(automaton: dict[str, Any]) -> faudes.Generator:
    made = faudes.Generator()
    for state in automaton["states"]:
        made.InsState(state["name"])
        if state.get("initial"):
            made.SetInitState(state["name"])
        if state.get("marked"):
            made.SetMarkedState(state["name"])
    for arrow in automaton["transitions"]:
        made.InsEvent(arrow["event"])
        made.SetTransition(arrow["from"], arrow["event"], arrow["to"])
    made.StateNamesEnabled(False)
    return made


def composed(parts: list[faudes.Generator]) -> faudes.Generator:
    whole = parts[0]
    for part in parts[1:]:
        result = faudes.Generator()
        result.StateNamesEnabled(False)
        faudes.Parallel(whole, part, result)
        whole = result
    return whole


def supervisor_generator(table: dict[str, Any], events: list[dict[str, Any]]) -> faudes.Generator:
    """A supervisor that sees every event has a move for each one that it lets happen."""
    made = faudes.Generator()
    states = [made.InsMarkedState() for _ in table["states"]]
    number = {event["name"]: made.InsEvent(event["name"]) for event in events}
    controllable = {event["name"] for event in events if event.get("controllable", True)}
    made.SetInitState(states[table["initial"]])
    for source, state in zip(states, table["states"], strict=True):
        for event, target in state["next"].items():
            if event not in controllable or event in state["enable"]:
                made.SetTransition(source, number[event], states[target])
    return made


def main() -> None:
    system = json.loads(Path(sys.argv[1]).read_text())
    plants, specifications = (
        [generator(it) for it in system["automata"] if it["role"] == role]
        for role in ("plant", "specification")
    )
    controllable = faudes.EventSet()
    for event in system["events"]:
        if event.get("controllable", True):
            controllable.Insert(event["name"])
    anything = faudes.Generator()
    anything.SetMarkedState(anything.InsInitState())
    closed_loop = faudes.Generator()
    closed_loop.StateNamesEnabled(False)

    signal.setitimer(signal.ITIMER_PROF, int(sys.argv[2]))
    start = time.thread_time()
    plant, specification = composed(plants), composed(specifications or [anything])
    faudes.InvProject(specification, plant.Alphabet())
    faudes.SupCon(plant, controllable, specification, closed_loop)
    seconds = time.thread_time() - start
    signal.setitimer(signal.ITIMER_PROF, 0)

    table = json.loads(Path(sys.argv[3]).read_text()).get("supervisor")
    agrees = table is None and closed_loop.InitStatesEmpty()
    if table is not None:
        ours = composed([plant, supervisor_generator(table, system["events"])])
        for loop in (ours, closed_loop):
            loop.InjectMarkedStates(loop.States())
        agrees = faudes.LanguageEquality(ours, closed_loop)
    print(json.dumps({"agrees": agrees, "seconds": seconds}))


if __name__ == "__main__":
    main()
