"""Running a program and timing it. Every table of the benchmark is made with these."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from instances import FOLDER, WORKBENCH

Command = Sequence[str | Path]


@dataclass
class Run:
    """One run. With no answer it was stopped, and `seconds` is a lower bound."""

    answer: str | None
    seconds: float
    megabytes: float = 0.0
    read: float = 0.0
    check: float = 0.0


@dataclass
class Output:
    out: str
    err: str
    megabytes: float

    def timed(self, answer: str) -> Run:
        """The run of a workbench command that had `--timings`. Its seconds are the construction and the check."""
        timings = json.loads(self.err.splitlines()[-1])
        return Run(answer, timings["construct"] + timings["check"], self.megabytes, timings["read"], timings["check"])


def execute(command: Command, cap: float = 600) -> Output:
    """Runs a command for at most `cap` seconds. GNU time is small, so the peak of memory is the command's own."""
    usage = FOLDER / "usage"
    watched: Command = ["/usr/bin/time", "--format", "%M", "--output", usage]
    capped = ["timeout", "--signal", "KILL", "--foreground", str(cap)]
    done = subprocess.run([*watched, *capped, *command], capture_output=True, text=True, check=False)
    return Output(done.stdout, done.stderr, int(usage.read_text().split()[-1]) / 1024)


def whole_process(command: Command) -> Run:
    """The time from starting a command until it has ended. It must succeed."""
    began = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - began
    if done.returncode != 0:
        sys.exit(f"{command} failed: {done.stdout}{done.stderr}")
    return Run(done.stdout, seconds)


def best(measure: Callable[..., Run], *arguments: object) -> Run:
    """The fastest of five runs, or of two if a run takes over 0.3 s, or one if it takes over 3 s."""
    first = measure(*arguments)
    more = 4 if first.seconds < 0.3 else int(first.seconds < 3)
    return min([first] + [measure(*arguments) for _ in range(more)], key=lambda run: run.seconds)


def workbench(*arguments: str | Path) -> Command:
    return [WORKBENCH, *arguments]


def milliseconds(seconds: float) -> str:
    digits = 2 if seconds < 0.001 else 1 if seconds < 0.1 else 0
    return f"{seconds * 1000:.{digits}f}"


def print_heading(title: str, columns: Sequence[str]) -> None:
    """Begins a Markdown table whose first column holds names, and the others numbers."""
    print(f"\n### {title}\n\n| {' | '.join(columns)} |\n|---|{'--:|' * (len(columns) - 1)}")


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_ratios(what: str, ratios: Sequence[float]) -> None:
    if ratios:
        print(f"\n- {what}: geometric mean {statistics.geometric_mean(ratios):.3f}, worst {max(ratios):.2f}")
