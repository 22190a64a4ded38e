"""The systems of the benchmark. They see every event, and must be made nonblocking."""

from typing import Any

Json = dict[str, Any]


def automaton(name: str, role: str, arrows: list[str]) -> Json:
    """The first state is initial and marked."""
    steps = [dict(zip(("from", "event", "to"), arrow.split(), strict=True)) for arrow in arrows]
    first, *others = dict.fromkeys(step["from"] for step in steps)
    states: list[Json] = [{"name": first, "initial": True, "marked": True}]
    states += [{"name": other} for other in others]
    return {"name": name, "role": role, "states": states, "transitions": steps}


def system(automata: list[Json], controllable: tuple[str, ...]) -> Json:
    names = dict.fromkeys(step["event"] for it in automata for step in it["transitions"])
    events = [{"name": name, "controllable": name.startswith(controllable)} for name in names]
    return {"alibi": 2, "require": ["nonblocking"], "events": events, "automata": automata}


def line(count: int) -> Json:
    """Machines that can break down, with a buffer for one part after each but the last."""
    machine = [
        "idle start{0} busy",
        "busy finish{0} idle",
        "busy fail{0} down",
        "down repair{0} idle",
    ]
    automata = [automaton(f"M{n}", "plant", [it.format(n) for it in machine]) for n in range(count)]
    for n in range(count - 1):
        arrows = [f"empty finish{n} full", f"full start{n + 1} empty"]
        automata.append(automaton(f"B{n}", "specification", arrows))
    return system(automata, ("start", "repair"))


def philosophers(count: int) -> Json:
    """Each takes the left fork and then the right. Only the first can be prevented."""
    diner = ["think left{0} wait", "wait right{0} eat", "eat done{0} think"]
    fork = ["free left{0} held", "free right{1} held", "held done{0} free", "held done{1} free"]
    automata = [
        automaton(f"{letter}{n}", "plant", [it.format(n, (n - 1) % count) for it in arrows])
        for letter, arrows in (("P", diner), ("F", fork))
        for n in range(count)
    ]
    return system(automata, ("left",))


SYSTEMS = {
    "line-4": line(4),
    "line-7": line(7),
    "philosophers-5": philosophers(5),
    "philosophers-10": philosophers(10),
}
