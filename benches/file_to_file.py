"""The corpus from one AT&T file to another: the whole process of workbench beside that of the program foma."""

import re
import sys
from pathlib import Path

from instances import FOLDER, Instance, corpus
from measuring import best, milliseconds, print_heading, print_ratios, print_row, whole_process, workbench


def as_att(instance: Instance) -> Path:
    """The automaton that foma's library is given, in the format that its program reads."""
    source = instance.files["foma"][0]
    target = source.with_suffix(".att")
    if not target.exists():
        moves, accepting = [], []
        for first, *rest in map(str.split, source.read_text().splitlines()):
            if first == "%Final":
                accepting = [f"{name[1:]}\n" for name in rest]
            elif first.startswith("q"):
                symbol = "@0@" if rest[0] == "eps" else f"s{rest[0]}"
                moves.append(f"{first[1:]}\t{rest[1][1:]}\t{symbol}\t{symbol}\n")
        target.write_text("".join(moves + accepting))
    return target


def lines(path: Path) -> int:
    return path.read_bytes().count(b"\n")


def measure(instance: Instance) -> float:
    """Prints the row of one instance, and returns its ratio."""
    source, own_result, peer_result = as_att(instance), FOLDER / "ours.att", FOLDER / "theirs.att"
    ours = best(whole_process, workbench(instance.task, source, "--partial", "-o", own_result))
    script = [f"read att {source}", f"{instance.task} net", f"write att > {peer_result}"]
    theirs = best(whole_process, ["foma", "-q", *(word for line in script for word in ("-e", line)), "-s"])
    # A file has a line for each move and for each accepting state.
    if lines(own_result) != lines(peer_result):
        print(f"{instance.name}: we write {lines(own_result)} lines, and foma {lines(peer_result)}", file=sys.stderr)
    ratio = ours.seconds / theirs.seconds
    megabytes = f"{own_result.stat().st_size / 2**20:.1f}"
    print_row(instance.name, megabytes, milliseconds(ours.seconds), milliseconds(theirs.seconds), f"{ratio:.2g}")
    return ratio


def report(shared: Path, only: str) -> None:
    instances = list(corpus(shared / "bench"))
    for task in ("determinize", "minimize"):
        chosen = [own for own in instances if own.task == task and re.search(only, f"file to file {task} {own.name}")]
        if chosen:
            print_heading(f"file to file, {task}", ["instance", "MB written", "workbench", "foma", "ratio"])
            print_ratios("against foma", [measure(instance) for instance in chosen])
