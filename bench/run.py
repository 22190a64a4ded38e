"""The benchmark. It checks every answer; docs/benchmarks.md gives the method.

Usage: run.py [PREFIX...], to keep to the plants whose names start so.
"""

import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import online
import programs
from grading import grading
from oracle import keeps_the_secret, returns_to_start
from plant import Plant
from programs import BENCH, PEER_SECONDS, PLAIN, WORK, Peer, Run, alibi, oracle
from report import against, duration, figure, mean, own, row, table
from systems import SYSTEMS

# A peer's shorter runs are mostly start-up, and stay out of the means.
SLOW_SECONDS = 0.1
# The paper's construction is out of reach on larger plants.
BTS_STATES = 36
BTS_SECONDS = 10
# Shorter work is lost in the noise of the page.
PAGE_SECONDS = 0.02
NONBLOCKING = ("building-6-7", "grid-24-6", "sparse-50-2")
# Their supervisors are too large to build.
ONLINE = ("building-12-3", "building-16-1")
ONLINE_STEPS = 1000
STRONG_SECONDS = 20


@dataclass
class Case:
    name: str
    # The recorded answers, and those found since. Each new one must agree.
    known: dict[str, Any]
    synthesis: Run | None = None

    @property
    def path(self) -> Path:
        return WORK / f"{self.name}.json"

    def agree(self, source: str, **answers: object) -> None:
        for key, answer in answers.items():
            if answer is not None and self.known.setdefault(key, answer) != answer:
                sys.exit(f"{self.name}: {source} says {key} is {answer}, not {self.known[key]}")


def verification(cases: list[Case]) -> list[str]:
    table("Verification", "plant", "answer", "Alibi", "nodes", "MiB", "Mata", "ratio")
    ratios, others = [], []
    for case in cases:
        run, answer = alibi("check", case.path, "--json"), "stopped"
        if not run.stopped:
            case.agree("check", **oracle(case.path, run))
            answer = "opaque" if run.status == 0 else f"leak of {case.known['shortest_leak']}"
        peer = programs.mata(case.path) if programs.has_mata() else None
        row(case.name, answer, *own(run), *against(peer, run))
        if peer:
            case.agree("Mata", opaque=peer.answer)
            if peer.seconds > SLOW_SECONDS:
                ratios.append(peer.seconds / run.seconds)
            else:
                others.append(run.seconds)
    if not programs.has_mata():
        return ["Mata: skipped, since libmata is not installed"]
    slowest = duration(max(others, default=0))
    return [f"Verification against Mata: {mean(ratios)}; at most {slowest} on the others"]


def checked_synthesis(case: Case, run: Run) -> str:
    if run.stopped:
        return "stopped"
    case.agree("synth", **oracle(case.path, run))
    if not case.known["solvable"]:
        return "none"
    case.agree("the supervisor", opaque=case.known["permissive"])
    audit = programs.alibi_once(["audit", case.path, run.output, "--json"], programs.SECONDS)
    if audit.status == 1:
        sys.exit(f"{case.name}: the audit refuses the supervisor")
    return f"{case.known['supervisor']:,}" + (", audit stopped" if audit.stopped else "")


def synthesis(cases: list[Case]) -> list[str]:
    headings = ["plant", "supervisor states", "Alibi", "nodes", "MiB"]
    table("Synthesis", *headings, "plain", "ratio", "plain's nodes")
    ratios, beyond = [], []
    for case in cases:
        run = case.synthesis = alibi("synth", case.path, "--json")
        answer = checked_synthesis(case, run)
        peer = programs.plain(case.path) if PLAIN.exists() else None
        row(case.name, answer, *own(run), *against(peer, run), peer.nodes if peer else None)
        if peer:
            case.agree("the plain solver", solvable=peer.answer)
            if peer.answer is None:
                beyond.append(not run.stopped)
            elif peer.seconds > SLOW_SECONDS:
                ratios.append(peer.seconds / run.seconds)
    if not PLAIN.exists():
        return [f"The plain solver: skipped, since there is no {PLAIN}"]
    return [
        f"Synthesis against the plain solver: {mean(ratios)}; an answer for {sum(beyond)} of the "
        f"{len(beyond)} plants for which that has none in {PEER_SECONDS} s"
    ]


def papers_construction(cases: list[Case]) -> list[str]:
    table("The paper's construction", "plant", "synth", "bts", "ratio", "its states", "its MiB")
    ratios = []
    for case in cases:
        if case.synthesis and case.known["states"] <= BTS_STATES:
            bts = alibi("bts", case.path, seconds=BTS_SECONDS)
            peer = Peer(None if bts.stopped else "T* has" in bts.output.read_text(), bts.seconds)
            case.agree("bts", solvable=peer.answer)
            ours = case.synthesis
            row(case.name, duration(ours.seconds), *against(peer, ours), *own(bts)[1:])
            if bts.seconds >= 1:
                ratios.append(bts.seconds / ours.seconds)
    return [f"Synthesis against the paper's construction, where that takes seconds: {mean(ratios)}"]


def graded(cases: list[Case]) -> list[str]:
    table("Synthesis under linear:3", "plant", "cost", "Alibi", "nodes", "MiB")
    seconds = []
    for case in cases:
        if "linear:3" in case.known:
            run = alibi("synth", case.path, "--goal", "linear:3", "--json")
            cost = (
                "stopped" if run.stopped else json.loads(run.output.read_text()).get("cost", "inf")
            )
            case.agree("synth", **{"linear:3": cost})
            row(case.name, cost, *own(run))
            seconds.append(run.seconds)
    return [f"linear:3: at most {duration(max(seconds))}"] if seconds else []


def nonblocking(cases: list[Case]) -> list[str]:
    headings = ["plant", "goal", "supervisor states", "Alibi", "nodes", "MiB"]
    table("Synthesis under nonblocking, with the initial state marked", *headings)
    runs = []
    for case in (case for case in cases if case.name in NONBLOCKING):
        plant = Plant(case.path)
        marked = [flag for state in plant.initial for flag in ("--marked", plant.names[state])]
        for goal in ("current", "infinite"):
            flags = [*marked, "--require", "nonblocking", "--goal", goal, "--json"]
            runs.append(run := alibi("synth", case.path, *flags))
            found = None if run.stopped else json.loads(run.output.read_text()).get("supervisor")
            if found:
                audit = programs.alibi_once(["audit", case.path, run.output, *flags], 60)
                is_secret = goal != "infinite" or keeps_the_secret(plant, found)
                if audit.status != 0 or not is_secret or not returns_to_start(plant, found):
                    sys.exit(f"{case.name}: the supervisor under {goal} fails its checks")
            answer = len(found["states"]) if found else "stopped" if run.stopped else "none"
            row(case.name, goal, answer, *own(run))
    return [f"nonblocking: at most {duration(max(run.seconds for run in runs))}"] if runs else []


def strong(cases: list[Case]) -> list[str]:
    table("Synthesis under strong opacity", "plant", "infinite", "strong", "ratio")
    ratios = []
    for case in cases:
        if case.synthesis and not case.synthesis.stopped:
            run = alibi("synth", case.path, "--goal", "strong", "--json", seconds=STRONG_SECONDS)
            if run.status == 0:
                case.agree("synth under the strong goal", solvable=True)
            ratios.append(run.seconds / case.synthesis.seconds)
            over = "> " if run.stopped else ""
            times = (duration(case.synthesis.seconds), over + duration(run.seconds))
            row(case.name, *times, over + figure(ratios[-1]))
    return [f"The time under strong over that under infinite: {mean(ratios)}"]


def systems(prefixes: tuple[str, ...] | str) -> list[str]:
    headings = ["system", "supervisor states", "Alibi", "nodes", "MiB", "libFAUDES", "ratio"]
    table("Systems under nonblocking", *headings)
    ratios = []
    for name in (name for name in SYSTEMS if name.startswith(prefixes)):
        path = WORK / f"{name}.json"
        path.write_text(json.dumps(SYSTEMS[name]))
        run = alibi("synth", path, "--json")
        if run.status != 0:
            sys.exit(f"{name}: no supervisor was found")
        peer = programs.faudes(path, run) if programs.has_faudes() else None
        if peer and peer.answer is False:
            sys.exit(f"{name}: the closed loop differs from that of libFAUDES")
        # Parsing it would raise the peak memory that later processes inherit.
        states = run.output.read_bytes().count(b'{"enable":')
        row(name, states, *own(run), *against(peer, run))
        if peer and peer.seconds > SLOW_SECONDS:
            ratios.append(peer.seconds / run.seconds)
    if not programs.has_faudes():
        return ["libFAUDES: skipped, since faudes is not installed"]
    return [f"Systems against libFAUDES: {mean(ratios)}"]


def online_steps(cases: list[Case]) -> list[str]:
    table("A random walk with `alibi run`", "plant", "steps", "Alibi", "slowest step", "MiB")
    for case in (case for case in cases if case.name in ONLINE):
        run, steps, slowest = online.walk(case.path, ONLINE_STEPS)
        made = f"{steps:,}" + (", then stopped" if run.stopped else "")
        row(case.name, made, duration(run.seconds), duration(slowest), round(run.peak_mib))
    return []


def page(cases: list[Case]) -> list[str]:
    # Where no supervisor is built, the page's verdict is the same work as `synth`.
    native = {
        case.name: (case, run.solving_seconds)
        for case in cases
        if (run := case.synthesis) and not run.stopped and run.solving_seconds > PAGE_SECONDS
        if case.known["opaque"] or not case.known["solvable"]
    }
    found = programs.page([case.path for case, _ in native.values()])
    kinds = {"idle": "in a worker", "first": "first opening", "again": "second opening"}
    headings = (heading for kind in kinds.values() for heading in (kind, "ratio"))
    table("WebAssembly", "plant", "native", *headings)
    ratios: dict[str, list[float]] = {kind: [] for kind in kinds}
    for (case, seconds), opened in zip(native.values(), found["opened"], strict=True):
        case.agree("the page", verdict=opened["verdict"])
        case.agree("synth", verdict="opaque" if case.known["opaque"] else "impossible")
        cells = []
        for kind, of_kind in ratios.items():
            in_page = median(opened[kind]) / 1000
            of_kind.append(in_page / seconds)
            cells += [duration(in_page), figure(of_kind[-1])]
        row(case.name, duration(seconds), *cells)
    table("Edit to verdict", "plant", "edits", "median", "slowest")
    for name, times in found["edits"].items():
        row(name, len(times), duration(median(times) / 1000), duration(max(times) / 1000))
    slowest = max(median(times) for times in found["edits"].values())
    return [
        *(f"WebAssembly over native time, {kinds[it]}: {mean(ratios[it])}" for it in kinds),
        f"Edit to verdict: at most {duration(slowest / 1000)} at the median",
    ]


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-xJf", BENCH / "plants.tar.xz", "-C", WORK], check=True)
    expected = json.loads((BENCH / "expected.json").read_text())
    prefixes = tuple(sys.argv[1:]) or ""
    cases = [Case(name, known) for name, known in expected.items() if name.startswith(prefixes)]
    parts = (
        verification,
        synthesis,
        strong,
        papers_construction,
        graded,
        nonblocking,
        online_steps,
    )
    summary = [line for part in parts for line in part(cases)]
    summary += systems(prefixes) + ([] if prefixes else grading()) + page(cases)
    print("\n### Summary\n", *(f"- {line}." for line in summary), sep="\n")


if __name__ == "__main__":
    main()
