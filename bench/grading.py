"""Grades a class with `alibi grade`, and checks every grade. It also runs on its own."""

import json
import random
import subprocess
import sys
from pathlib import Path
from typing import Any

from programs import ALIBI, ROOT, WORK, finished
from report import duration, row, table

FILES = 200
# Plants of a lecture's size, and then ones that no student would solve by hand.
LESSONS = {
    "homework": [ROOT / "www" / "examples" / f"{name}.json" for name in ("two-maximal", "museum")],
    "large plants": [WORK / f"{name}.json" for name in ("building-6-7", "grid-24-6")],
}

# A task, with a right answer and a wrong one.
Task = tuple[str, Any, Any]


def printed(command: str, plant: Path) -> dict[str, Any]:
    done = subprocess.run([ALIBI, command, plant, "--json"], capture_output=True, check=False)
    answer: dict[str, Any] = json.loads(done.stdout)
    return answer


def tasks(plant: Path, with_observer: bool) -> list[Task]:
    """For a plant that leaks, and that a supervisor can save."""
    leak = printed("check", plant)["leak"]["observation"]
    events = json.loads(plant.read_text())["events"]
    everything = {
        "enable": [event["name"] for event in events if event.get("controllable", True)],
        "next": {event["name"]: 0 for event in events if event.get("observable", True)},
    }
    supervisor = printed("synth", plant)["supervisor"]
    found: list[Task] = [
        ("opaque", False, True),
        # The leak is a shortest one, so none of its beginnings leaks.
        ("leak", leak, leak[:-1]),
        ("supervisor", supervisor, {"initial": 0, "states": [everything]}),
    ]
    if with_observer:
        states = printed("observer", plant)["states"]
        found.append(("observer", {"states": states}, {"states": [*states, states[-1]]}))
    return found


def measure(name: str, plants: list[Path]) -> float:
    folder, draw = WORK / "class", random.Random(2102)
    folder.mkdir(exist_ok=True)
    set_tasks = [(plant, task) for plant in plants for task in tasks(plant, name == "homework")]
    steps = [{"model": json.loads(plant.read_text()), "task": task[0]} for plant, task in set_tasks]
    lesson, output = folder / "lesson.json", folder / "grades.json"
    lesson.write_text(json.dumps({"alibi_lesson": 1, "title": name, "steps": steps}))
    expected = [[draw.random() < 0.7 for _ in steps] for _ in range(FILES)]
    files = [folder / f"{number}.json" for number in range(FILES)]
    for file, grades in zip(files, expected, strict=True):
        pairs = zip(set_tasks, grades, strict=True)
        answers = [right if is_right else wrong for (_, (_, right, wrong)), is_right in pairs]
        file.write_text(json.dumps({"alibi_answers": 1, "student": file.stem, "answers": answers}))
    with output.open("w") as out:
        process = subprocess.Popen([ALIBI, "grade", lesson, *files, "--json"], stdout=out)
    run = finished(process, None, output)
    if [result["right"] for result in json.loads(output.read_text())["results"]] != expected:
        sys.exit(f"{name}: some grade is not the expected one")
    plant_names = ", ".join(plant.stem for plant in plants)
    row(name, plant_names, len(steps), duration(run.seconds), round(run.peak_mib))
    return run.seconds


def grading() -> list[str]:
    table(f"Grading {FILES} answer files", "lesson", "plants", "tasks", "Alibi", "MiB")
    times = [f"{duration(measure(name, plants))} for {name}" for name, plants in LESSONS.items()]
    return [f"Grading {FILES} answer files: {', '.join(times)}"]


if __name__ == "__main__":
    grading()
