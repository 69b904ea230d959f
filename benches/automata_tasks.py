"""Determinising, minimising and comparing automata, beside the libraries of foma and Mata."""

import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from instances import FOLDER, Instance, corpus, families
from measuring import Run, best, execute, milliseconds, print_heading, print_ratios, print_row, workbench

PEERS = {"foma": [str(FOLDER / "foma-peer")], "mata": [sys.executable, "benches/mata_peer.py"]}
COLUMNS = ["instance", "read", "construct", "check", "sum", "sum, one thread", "peer", "ratio", "MB", "peer's MB"]


@dataclass
class Result:
    instance: Instance
    two: Run
    one: Run
    peer: str
    theirs: Run

    def ratio(self) -> float:
        return self.two.seconds / max(self.theirs.seconds, 1e-6)


def ours(instance: Instance, jobs: int) -> Run:
    is_claim = instance.task in ("subset", "equal")
    flags = ["--any-word", "--json"] if is_claim else ["--partial", "--quiet"]
    output = execute(workbench(instance.task, *instance.files["workbench"], *flags, "--timings", "--jobs", str(jobs)))
    size = re.search(r"(\d+) states? \[certified", output.err)
    if not (output.out if is_claim else size):
        sys.exit(f"{instance.name}: {output.err}")
    return output.timed(size[1] if size else str(json.loads(output.out)["holds"]).lower())


def theirs(instance: Instance, peer: str, cap: float) -> Run:
    """A peer gets `cap` seconds, and time to read on top."""
    files = instance.files[peer]
    allowance = 0.5 + sum(path.stat().st_size for path in files) / 4e6
    output = execute([*PEERS[peer], instance.task, *files], cap + allowance)
    if not output.out:
        return Run(None, cap, output.megabytes)
    answer, seconds = output.out.split()
    return Run(answer, float(seconds), output.megabytes)


def measure(instance: Instance, cap: float) -> Result:
    two, one = best(ours, instance, 2), best(ours, instance, 1)
    peers = {"family": ["foma", "mata"], "subset": ["mata"]}.get(instance.group, ["foma"])
    own_cap = cap * (3 if instance.task == "minimize" else 1)
    runs: dict[str, Run] = {}
    for peer in peers if cap else []:
        # A second peer matters only if it is faster than the first.
        limit = min([own_cap] + [run.seconds + 1 for run in runs.values() if run.answer])
        runs[peer] = best(theirs, instance, peer, limit)
    if one.answer != two.answer or instance.expected not in (None, two.answer):
        sys.exit(f"{instance.name}: we answer {two.answer} and {one.answer}, and {instance.expected} is right")
    for peer, run in runs.items():
        # foma keeps the unreachable states of a DFA.
        if run.answer not in (None, two.answer) and not (peer == "foma" and "random DFA" in instance.name):
            print(f"{instance.name}: {peer} answers {run.answer}, and we certify {two.answer}", file=sys.stderr)
    fastest = min(runs, key=lambda peer: (runs[peer].answer is None, runs[peer].seconds), default="none")
    return Result(instance, two, one, fastest, runs.get(fastest, Run(None, 1.0)))


def print_result(result: Result) -> None:
    two, peer = result.two, result.theirs
    over, under = ("", "") if peer.answer else (">", "<")
    times = [two.read, two.seconds - two.check, two.check, two.seconds, result.one.seconds]
    print_row(
        result.instance.name,
        *map(milliseconds, times),
        f"{result.peer} {over}{milliseconds(peer.seconds)}",
        f"{under}{result.ratio():.2g}",
        f"{two.megabytes:.0f}",
        f"{over}{peer.megabytes:.0f}",
    )


def print_summary(results: list[Result]) -> None:
    print_ratios("against the peer", [result.ratio() for result in results])
    checking = sum(result.two.check for result in results)
    constructing = sum(result.two.seconds for result in results) - checking
    print(f"- all checks against all constructions: {checking / constructing:.2f}")
    for result in results:
        if result.instance.name.endswith(" of 1000000"):
            print(f"- {result.instance.name}, reading against the work: {result.two.read / result.two.seconds:.2f}")


def report(shared: Path | None, only: str, cap: float) -> None:
    instances = [*(corpus(shared / "bench") if shared else []), *families()]
    for group in ("determinize", "minimize", "subset", "family"):
        chosen = [own for own in instances if own.group == group and re.search(only, f"{group} {own.name}")]
        if not chosen:
            continue
        print_heading(group, COLUMNS)
        results = []
        for instance in chosen:
            results.append(measure(instance, cap))
            print_result(results[-1])
        print_summary(results)
