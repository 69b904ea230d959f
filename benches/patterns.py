"""Everyday patterns, to a certified minimal DFA, beside the minimised dense DFA of regex-automata."""

import csv
import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from instances import FOLDER
from measuring import Run, best, execute, milliseconds, print_heading, print_ratios, print_row, whole_process, workbench

PEER = "target/release/regex-peer"
CAP = 30
REPEATS = 20


@dataclass
class Pattern:
    """A pattern that both tools read as the same language, with one word in it and one that is not."""

    name: str
    pattern: str
    accepted: str
    rejected: str


def patterns() -> list[Pattern]:
    with open(Path(__file__).with_name("patterns.tsv")) as table:
        return [Pattern(**row) for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)]


def ours(pattern: Pattern) -> Run:
    """The mean of some compilations in one process. Reading the pattern counts, as it does for the peer."""
    spec, define = FOLDER / "patterns.json", {}
    for number in range(REPEATS):
        define[f"R{number}"] = {"regex": pattern.pattern, "syntax": "perl"}
        define[f"D{number}"] = {"minimize": f"R{number}"}
    spec.write_text(json.dumps({"define": define}, ensure_ascii=False))
    output = execute(workbench("verify", spec, "--timings"))
    sizes = re.findall(r"(\d+) states? \[certified", output.out)
    if len(sizes) != REPEATS:
        sys.exit(f"{pattern.name}: {output.err}")
    run = output.timed(sizes[0])
    return Run(run.answer, (run.read + run.seconds) / REPEATS, read=run.read / REPEATS, check=run.check / REPEATS)


def ours_once(pattern: Pattern) -> Run:
    output = execute(workbench("minimize", f"regex:{pattern.pattern}", "--syntax", "perl", "--quiet", "--timings"))
    run = output.timed("")
    return Run("", run.read + run.seconds)


def try_words(pattern: Pattern) -> None:
    result = FOLDER / "pattern.json"
    execute(workbench("minimize", f"regex:{pattern.pattern}", "--syntax", "perl", "-o", result))
    tests = FOLDER / "pattern.yaml"
    accepted, rejected = ([*word] for word in (pattern.accepted, pattern.rejected))
    claims = [{"accepts": {"D": [accepted]}}, {"rejects": {"D": [rejected]}}]
    tests.write_text(json.dumps({"define": {"D": {"file": result.name}}, "claims": claims}, ensure_ascii=False))
    whole_process(workbench("verify", tests))


def theirs(pattern: Pattern, repeats: int) -> Run:
    output = execute([PEER, pattern.pattern, pattern.accepted, pattern.rejected, str(repeats)], CAP)
    if output.err or not output.out:
        sys.exit(f"{pattern.name}: the peer failed: {output.err}")
    return Run("", float(output.out))


def measure(pattern: Pattern) -> tuple[float, float]:
    """Prints the row of one pattern, and returns its ratios: of many compilations, and of a single one."""
    try_words(pattern)
    peer_once = best(theirs, pattern, 1)
    # Starting up makes no difference to a compilation that takes this long.
    peer = peer_once if peer_once.seconds > 0.02 else best(theirs, pattern, REPEATS)
    own = best(ours, pattern)
    ratios = own.seconds / peer.seconds, best(ours_once, pattern).seconds / peer_once.seconds
    times = map(milliseconds, [own.read, own.seconds - own.read - own.check, own.check, own.seconds, peer.seconds])
    print_row(pattern.name, str(own.answer), *times, *(f"{ratio:.2g}" for ratio in ratios))
    return ratios


def report(only: str) -> None:
    chosen = [pattern for pattern in patterns() if re.search(only, f"patterns {pattern.name}")]
    if chosen:
        times = ["read", "construct", "check", "sum", "regex-automata"]
        print_heading("patterns", ["pattern", "states", *times, "ratio", "ratio, once"])
        repeated, once = zip(*map(measure, chosen))
        print_ratios(f"against regex-automata, {REPEATS} times in one process", repeated)
        print_ratios("once in a new process", once)
