"""A model file, read with no help from the solver."""

import json
from collections.abc import Iterable
from pathlib import Path

States = frozenset[int]


class Plant:
    def __init__(self, path: Path) -> None:
        model = json.loads(path.read_text())
        self.names: list[str] = [state["name"] for state in model["states"]]
        number = {name: index for index, name in enumerate(self.names)}
        self.initial = frozenset(number[s["name"]] for s in model["states"] if s.get("initial"))
        self.secret = frozenset(number[s["name"]] for s in model["states"] if s.get("secret"))
        events = model["events"]
        self.observable: list[str] = [e["name"] for e in events if e.get("observable", True)]
        self.hidden = frozenset(e["name"] for e in events if not e.get("observable", True))
        self.controllable = frozenset(e["name"] for e in events if e.get("controllable", True))
        self.arrows: list[list[tuple[str, int]]] = [[] for _ in self.names]
        for arrow in model["transitions"]:
            self.arrows[number[arrow["from"]]].append((arrow["event"], number[arrow["to"]]))

    def reach(self, states: Iterable[int], unseen: frozenset[str]) -> States:
        """Where the `unseen` events lead from `states`, these included."""
        found = set(states)
        pending = list(found)
        while pending:
            for event, target in self.arrows[pending.pop()]:
                if event in unseen and target not in found:
                    found.add(target)
                    pending.append(target)
        return frozenset(found)

    def after(self, states: Iterable[int], event: str, unseen: frozenset[str]) -> States:
        """Where `event` and then the `unseen` events lead."""
        entered = (to for state in states for name, to in self.arrows[state] if name == event)
        return self.reach(entered, unseen)
