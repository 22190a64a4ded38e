"""Runs Alibi, its peers and the oracle, each in a process of its own."""

import json
import os
import re
import resource
import signal
import subprocess
import sys
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent
WORK = ROOT / "target" / "bench"
ALIBI = ROOT / "target" / "release" / "alibi"
PLAIN = Path(os.environ.get("PLAIN", ROOT.parent / "shared" / "bench" / "plain.py"))

SECONDS = 60
PEER_SECONDS = int(os.environ.get("PEER_SECONDS", "25"))
STOPPED = 3


@dataclass
class Run:
    """`seconds` is the whole process's CPU time; `solving_seconds` is by the solver's clock."""

    status: int
    seconds: float
    peak_mib: float
    nodes: int
    solving_seconds: float
    output: Path

    @property
    def stopped(self) -> bool:
        return self.status == STOPPED


@dataclass
class Peer:
    """With no answer, `seconds` is the time limit: a lower bound."""

    answer: bool | None
    seconds: float
    nodes: int | None = None


def alibi_once(arguments: list[str | Path], seconds: int) -> Run:
    output, log = WORK / f"{arguments[0]}.out", WORK / "alibi.log"
    command = [ALIBI, *arguments, "--timeout", str(seconds), "--max-memory", "4096"]
    environment = {**os.environ, "ALIBI_STATS": "1"}
    with output.open("w") as out, log.open("w") as err:
        process = subprocess.Popen(command, stdout=out, stderr=err, env=environment)
    return finished(process, log, output)


def finished(process: "subprocess.Popen[Any]", log: Path | None, output: Path) -> Run:
    """Waits for one of Alibi's processes, whose standard error goes to `log`."""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    errors = log.read_text() if log else ""
    if process.returncode not in (0, 1, STOPPED):
        sys.exit(f"{process.args!r} failed:\n{errors}")
    stages = re.findall(r"(\d+) nodes in ([\d.]+) s", errors)
    nodes, solving = sum(int(n) for n, _ in stages), sum(float(s) for _, s in stages)
    peak_mib = usage.ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10))
    cpu = usage.ru_utime + usage.ru_stime
    return Run(process.returncode, cpu, peak_mib, nodes, solving, output)


def alibi(*arguments: str | Path, seconds: int = SECONDS) -> Run:
    """The median of five runs, or the one run if it takes over a second."""
    runs = [alibi_once(list(arguments), seconds)]
    if runs[0].seconds < 1:
        runs += [alibi_once(list(arguments), seconds) for _ in range(4)]
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def script(*arguments: str | Path | int) -> dict[str, Any] | None:
    """What a Python script prints, or `None` if its own timer ends it."""
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode == -signal.SIGPROF:
        return None
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return dict(json.loads(done.stdout))


def oracle(plant: Path, run: Run) -> dict[str, Any]:
    return script(BENCH / "oracle.py", plant, run.output) or {}


def has_mata() -> bool:
    return find_spec("libmata") is not None


def mata(plant: Path) -> Peer:
    found = script(BENCH / "mata_inclusion.py", plant, PEER_SECONDS)
    return Peer(found["opaque"], found["seconds"]) if found else Peer(None, PEER_SECONDS)


def has_faudes() -> bool:
    return find_spec("faudes") is not None


def faudes(system: Path, run: Run) -> Peer:
    """Its answer is whether its closed loop has the same strings as that of Alibi's `run`."""
    found = script(BENCH / "faudes_supcon.py", system, PEER_SECONDS, run.output)
    return Peer(found["agrees"], found["seconds"]) if found else Peer(None, PEER_SECONDS)


def plain(plant: Path) -> Peer:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    found = script(PLAIN, plant, PEER_SECONDS) or {}
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    # Its own figure includes waiting for a core, and the CPU time includes its Python wrapper.
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    seconds = min(cpu, found["seconds"]) if "seconds" in found else PEER_SECONDS
    return Peer(found.get("solvable"), seconds, found.get("nodes"))


def page(plants: list[Path]) -> dict[str, Any]:
    """The figures of `page.spec.ts`, in milliseconds."""
    results = WORK / "page.json"
    environment = {"PLANTS": json.dumps(list(map(str, plants))), "RESULTS": str(results)}
    command = ["npx", "playwright", "test", "--config", str(BENCH / "playwright.config.ts")]
    subprocess.run(command, cwd=ROOT, env=os.environ | environment, stdout=sys.stderr, check=True)
    return dict(json.loads(results.read_text()))
