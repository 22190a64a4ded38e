"""Follows `alibi run` along a random walk of the plant."""

import json
import random
import subprocess
import time
from pathlib import Path

from plant import Plant
from programs import ALIBI, Run, finished

STEP_SECONDS = 10


def walk(path: Path, steps: int) -> tuple[Run, int, float]:
    """The process, the steps that it answered, and the slowest answer in seconds."""
    plant, draw = Plant(path), random.Random(2102)
    pipe = subprocess.PIPE
    command = [str(ALIBI), "run", str(path), "--timeout", str(STEP_SECONDS)]
    process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True)
    assert process.stdin and process.stdout
    line, entered, made, slowest = process.stdout.readline(), plant.initial, 0, 0.0
    # There is no line once a step has reached a limit.
    while line and made < steps:
        disabled = plant.controllable - set(json.loads(line)["enable"])
        estimate = plant.reach(entered, plant.hidden - disabled)
        after = {event: plant.after(estimate, event, frozenset()) for event in plant.observable}
        possible = [event for event, states in after.items() if states and event not in disabled]
        if not possible:
            break
        event, start = draw.choice(possible), time.perf_counter()
        print(event, file=process.stdin, flush=True)
        line, entered = process.stdout.readline(), after[event]
        made, slowest = made + bool(line), max(slowest, time.perf_counter() - start)
    process.stdin.close()
    return finished(process, None, path), made, slowest
