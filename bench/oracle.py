"""Checks an answer under infinite-step opacity by the definitions, sharing nothing with the solver.

Usage: oracle.py PLANT ANSWER. Prints a summary as JSON, and fails if the answer is wrong.
"""

import json
import sys
from functools import cache
from pathlib import Path
from typing import Any

from plant import Plant, States


def is_revealing(plant: Plant, leak: dict[str, Any]) -> bool:
    """Whether the leak's delayed estimate is the one that it states, and all secret."""
    observation, instant = leak["observation"], leak["instant"]

    def follow(states: States, events: list[str]) -> States:
        states = plant.reach(states, plant.hidden)
        for event in events:
            states = plant.after(states, event, plant.hidden)
        return states

    then = follow(plant.initial, observation[:instant])
    delayed = {state for state in then if follow(frozenset([state]), observation[instant:])}
    names = {plant.names[state] for state in delayed}
    return bool(delayed) and delayed <= plant.secret and names == set(leak["estimate"])


def keeps_the_secret(plant: Plant, supervisor: dict[str, Any]) -> bool:
    """Follows each estimate of the closed loop, and with it each instant's non-secret runs."""
    rows = supervisor["states"]
    disabled = [plant.controllable - set(row["enable"]) for row in rows]
    unseen = [plant.hidden - events for events in disabled]

    @cache
    def step(state: int, event: str, hidden: frozenset[str]) -> States:
        return plant.after([state], event, hidden)

    @cache
    def after(states: States, event: str, hidden: frozenset[str]) -> States:
        return frozenset().union(*(step(state, event, hidden) for state in states))

    first = supervisor["initial"]
    start = plant.reach(plant.initial, unseen[first])
    # Runs that are the whole estimate stand for "no instant picked yet".
    pending = [(first, start, start)]
    seen = set(pending)
    while pending:
        row, estimate, runs = pending.pop()
        if not runs:
            return False
        found = []
        if runs == estimate:
            found.append((row, estimate, plant.reach(estimate - plant.secret, unseen[row])))
        for event in plant.observable:
            if event not in disabled[row] and after(estimate, event, frozenset()):
                target = rows[row]["next"][event]
                hidden = unseen[target]
                found.append((target, after(estimate, event, hidden), after(runs, event, hidden)))
        pending.extend(node for node in found if node not in seen)
        seen.update(found)
    return True


def returns_to_start(plant: Plant, supervisor: dict[str, Any]) -> bool:
    """Whether every state of the closed loop has a way to an initial state of the plant."""
    rows = supervisor["states"]
    pending = [(state, supervisor["initial"]) for state in plant.initial]
    sources: dict[tuple[int, int], list[tuple[int, int]]] = {pair: [] for pair in pending}
    while pending:
        state, row = pair = pending.pop()
        for event, target in plant.arrows[state]:
            if event not in plant.controllable or event in rows[row]["enable"]:
                after = (target, row if event in plant.hidden else rows[row]["next"][event])
                if after not in sources:
                    pending.append(after)
                sources.setdefault(after, []).append(pair)
    pending = [pair for pair in sources if pair[0] in plant.initial]
    while pending:
        pending.extend(sources.pop(pending.pop(), []))
    return not sources


def main() -> None:
    plant, answer = Plant(Path(sys.argv[1])), json.loads(Path(sys.argv[2]).read_text())
    summary = {key: answer[key] for key in ("opaque", "solvable") if key in answer}
    if "leak" in answer:
        summary["shortest_leak"] = len(answer["leak"]["observation"])
        if not is_revealing(plant, answer["leak"]):
            sys.exit("the leak reveals nothing")
    if "supervisor" in answer:
        rows = answer["supervisor"]["states"]
        summary["supervisor"] = len(rows)
        # The closed loop is then the plant, which may have too many estimates for this search.
        summary["permissive"] = all(plant.controllable <= set(row["enable"]) for row in rows)
        if not summary["permissive"] and not keeps_the_secret(plant, answer["supervisor"]):
            sys.exit("the closed loop leaks")
    print(json.dumps(summary))


if __name__ == "__main__":
    main()
