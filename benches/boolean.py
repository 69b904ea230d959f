"""The Boolean problems, beside Mata's operations on the same classes of characters."""

import csv
import json
import re
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from formulas import classes
from instances import FOLDER, numbered
from measuring import Run, best, execute, milliseconds, print_heading, print_row, workbench


@dataclass
class Problem:
    """A spec that claims that a Boolean combination of automata is empty."""

    spec: Path
    is_empty: bool


def problems(folder: Path) -> list[Problem]:
    with open(folder / "expected.tsv") as table:
        rows = csv.DictReader(table, delimiter="\t")
        return [Problem(folder / f"{row['problem']}.json", row["empty"] == "true") for row in rows]


def for_mata(problem: Problem) -> Path:
    """The same spec, whose files have a numbered letter for each class. It is made once."""
    target = FOLDER / "boolean" / problem.spec.name
    if not target.exists():
        target.parent.mkdir(exist_ok=True)
        spec = json.loads(problem.spec.read_text())
        given = {name: body for name, body in spec["define"].items() if "file" in body}
        automata = numbered([str(problem.spec.parent / body["file"]) for body in given.values()], classes)
        for (name, body), nfa in zip(given.items(), automata.automata):
            body["file"] = str(target.with_suffix(f".{name}.mata"))
            Path(body["file"]).write_text(nfa.text())
        target.write_text(json.dumps(spec | {"letters": automata.letters}))
    return target


def ours(problem: Problem) -> Run:
    """Every step must be certified."""
    output = execute(workbench("verify", "--json", "--timings", problem.spec))
    if not output.out:
        sys.exit(f"{problem.spec.stem}: {output.err}")
    results = json.loads(output.out)[0]["results"]
    if any(result.get("basis") != "certified" for result in results):
        sys.exit(f"{problem.spec.stem}: a step is not certified: {output.out}")
    return output.timed(str(results[-1]["holds"]).lower())


def theirs(problem: Problem) -> Run:
    answer, seconds = execute([sys.executable, "benches/mata_peer.py", "spec", for_mata(problem)]).out.split()
    return Run(answer, float(seconds))


def print_sums(name: str, pairs: list[tuple[Run, Run]]) -> None:
    read = sum(own.read for own, _ in pairs)
    check = sum(own.check for own, _ in pairs)
    work = sum(own.seconds for own, _ in pairs)
    peer = sum(peer.seconds for _, peer in pairs)
    times = map(milliseconds, [read, work - check, check, work, peer])
    print_row(name, str(len(pairs)), *times, f"{work / peer:.2g}")


def report(shared: Path, only: str) -> None:
    families: dict[str, list[tuple[Run, Run]]] = defaultdict(list)
    for problem in problems(shared / "boolean"):
        if re.search(only, f"boolean {problem.spec.stem}"):
            # Mata repeats the problem within one process, because Python is slow to load it.
            own, peer = best(ours, problem), theirs(problem)
            if not own.answer == peer.answer == str(problem.is_empty).lower():
                sys.exit(
                    f"{problem.spec.stem}: we answer {own.answer}, Mata {peer.answer}; {problem.is_empty} is right"
                )
            families[problem.spec.stem.split("-")[0]].append((own, peer))
    if families:
        print_heading("boolean", ["family", "problems", "read", "construct", "check", "sum", "Mata", "ratio"])
        for family, pairs in families.items():
            print_sums(f"`{family}`", pairs)
        print_sums("total", [pair for pairs in families.values() for pair in pairs])
