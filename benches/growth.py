"""Runs every command on an input and on one ten times as large, and prints how the time grows."""

import re
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass

from growth_inputs import INPUTS, path_of
from instances import FOLDER, WORKBENCH

MOST_SECONDS = 10
# Ten times the input may take this many times as long.
MOST_GROWTH = 15
OUTPUT = FOLDER / "growth" / "output"


@dataclass
class Case:
    """A command line in which `{dfa}` stands for the input of that name, `{size}` for the size, and
    `{out}` for an empty folder."""

    line: str
    size: int
    exit_code: int = 0
    # Why the time grows faster than the input, where it does.
    remark: str = ""

    def inputs(self) -> list[str]:
        return [name for name in dict.fromkeys(re.findall(r"{(\w+)}", self.line)) if name in INPUTS]

    def title(self) -> str:
        return " ".join(word for word in self.line.split() if "{" not in word)

    def description(self) -> str:
        return ", ".join(INPUTS[name].description for name in self.inputs())


FORMATS = ["table", "markdown", "csv", "tsv", "yaml", "json", "jflap", "mata", "ba", "att", "lab", "dot", "grammar"]
PICTURES = ["svg", "tikz", "mermaid"]
HANDOUTS = ["text", "markdown", "latex", "beamer", "html"]
ON_ONE_DFA = ["merge-rows", "minimize", "star", "complement", "reverse", "prefixes", "suffixes", "trim", "to-grammar"]
ON_TWO_DFAS = ["union", "concat", "intersect", "difference", "left-quotient", "right-quotient", "shuffle"]
REGEX_METHODS = ["thompson", "glushkov", "derivatives", "direct"]

LINKS = "The certificate holds every partial result, so its size is quadratic."
EPSILON_RESULT = "If each state of the chain also moves on a letter, the result itself can be quadratic."
LONG_UNION = "The ε-moves out of a union of n parts form a chain, which the checker follows from each part."

CASES = [
    Case("verify {true}", 1000),
    Case("verify {true} --json", 1000),
    Case("verify {true} --junit", 1000),
    Case("verify {true} --certs {out}", 100),
    Case("verify {true} --smt-lib {out}", 100),
    Case("verify {failing}", 1000, exit_code=1),
    Case("verify {failing_json}", 1000, exit_code=1),
    Case("verify {faulty}", 1000, exit_code=2),
    Case("verify {definitions}", 1000),
    Case("verify {definitions} --snapshots {out} --accept", 500),
    Case("verify {specs}", 200),
    Case("verify {union}", 30, remark=f"{LINKS} {LONG_UNION}"),
    Case("verify {concat}", 50, remark=LINKS),
    Case("verify {intersection}", 1000),
    Case("check {certificate}", 10_000),
    Case("check {certificates}", 500),
    Case("check {certificates} --spec {definitions}", 700),
    Case("equal {dfa} {dfa}", 10_000),
    Case("equal {dfa} {altered}", 10_000, exit_code=1),
    Case("subset {nfa} {chain}", 10_000, exit_code=1),
    Case("subset {nfa} {nfa}", 10_000),
    Case("run {dfa} --tests {tests}", 5000),
    Case(
        "run {dfa} --tests {tests} --cert {out}/run.json",
        1000,
        remark="The certificate has a claim for each word, and the checker prepares the DFA for each claim.",
    ),
    Case("run {small} --tests {long_test}", 100_000),
    Case("words {dfa} --count {size}", 10_000),
    Case("words {dfa} --by-length 20", 10_000),
    Case("words {chain} --count 1", 10_000),
    *(Case(f"convert {{dfa}} --to {name}", 10_000) for name in FORMATS),
    *(Case(f"convert {{chain}} --to {name}", 12) for name in PICTURES),
    Case("convert {dictionary} --to regex", 5000),
    Case("convert {definitions}:Last", 1000),
    *(Case(f"explain {{definitions}} --to {name}", 100) for name in HANDOUTS),
    *(Case(f"explain {{letters}} --to {name}", 1000) for name in HANDOUTS),
    Case("explain {dense} --to html", 100, remark="Routing the arrows takes nearly all the time."),
    Case("explain {lesson} --to html", 2000),
    Case("diff {dfa} {altered}", 5000, exit_code=1),
    Case(
        "diff {nfa} {renamed}",
        400,
        remark="The search for a renaming of an NFA takes a round for each step along the chain.",
    ),
    Case("grade {exercise} {submissions}", 200),
    Case("grade {exercise} {submissions} --feedback {out}", 20),
    *(
        Case(f"remove-epsilon {{epsilon_chain}} --method {name} --to mata", 20_000, remark=EPSILON_RESULT)
        for name in ["before", "around", "martin", "after"]
    ),
    Case("collapse-epsilon-cycles {epsilon_chain}", 10_000),
    Case("collapse-epsilon-cycles {epsilon_cycle}", 10_000),
    Case("determinize {nfa}", 10_000),
    Case("determinize {epsilon_chain}", 20_000),
    Case("complete {chain}", 10_000),
    *(Case(f"{name} {{dfa}}", 5000) for name in ON_ONE_DFA),
    *(Case(f"{name} {{epsilon_chain}}", 10_000) for name in ["trim", "reverse", "star", "merge-rows", "prefixes"]),
    Case("factors {dfa}", 300, remark="The checker guesses the rest of a word anew from each state."),
    *(Case(f"{name} {{dfa}} {{small}}", 5000) for name in ON_TWO_DFAS),
    Case("union {dfa} {small} --method direct", 5000),
    Case("homomorphism {dfa} --map 1=ab,2=b", 5000),
    Case("inverse-homomorphism {dfa} --map a=12,b=2", 5000),
    *(Case(f"to-automaton {{word}} --method {name}", 3000) for name in REGEX_METHODS),
    *(Case(f"to-automaton {{dictionary}} --method {name}", 300, remark=LONG_UNION) for name in REGEX_METHODS),
    Case("to-regex {chain}", 4000),
    Case("to-regex {letters}:A", 30, remark=LONG_UNION),
    Case("simplify {redundant}", 20),
]

NOT_MEASURED = {
    "generate": "its size is at most 12",
    "gradescope": "it packs the program itself, which outweighs any exercise",
    "smallest-nfa": "z3 searches for the answer, which takes exponential time",
    "repair": "z3 searches for the answer, which takes exponential time",
    "init": "it has no input",
    "schema": "it has no input",
    "completions": "it has no input",
    "help": "it has no input",
}


@dataclass
class Run:
    seconds: float
    # It is None if the run was stopped.
    output_bytes: int | None


def run_once(case: Case, size: int) -> Run:
    paths = {name: path_of(name, size) for name in case.inputs()}
    arguments = [word.format(size=size, out=OUTPUT / "files", **paths) for word in case.line.split()]
    shutil.rmtree(OUTPUT, ignore_errors=True)
    (OUTPUT / "files").mkdir(parents=True)
    with open(OUTPUT / "printed", "wb") as printed:
        began = time.perf_counter()
        try:
            done = subprocess.run(
                [WORKBENCH, *arguments], stdout=printed, stderr=subprocess.PIPE, timeout=MOST_SECONDS, check=False
            )
        except subprocess.TimeoutExpired:
            return Run(MOST_SECONDS, None)
        seconds = time.perf_counter() - began
    if done.returncode != case.exit_code:
        sys.exit(
            f"{' '.join(arguments)}: the exit code is {done.returncode}, and {case.exit_code} is right\n{done.stderr.decode()[:1000]}"
        )
    return Run(seconds, len(done.stderr) + sum(file.stat().st_size for file in OUTPUT.rglob("*") if file.is_file()))


def measure(case: Case, size: int) -> Run:
    """The fastest of three runs, or of fewer once they have taken 0.3 s."""
    runs = [run_once(case, size)]
    while len(runs) < 3 and sum(run.seconds for run in runs) < 0.3:
        runs.append(run_once(case, size))
    return min(runs, key=lambda run: run.seconds)


def row(case: Case, small: Run, large: Run) -> str:
    growth = large.seconds / small.seconds
    if small.output_bytes is None or large.output_bytes is None:
        over, output = ">", ""
    else:
        over, output = "", f"{large.output_bytes / small.output_bytes:.1f}"
    shown = f"**{over}{growth:.0f}**" if over or growth > MOST_GROWTH else f"{growth:.1f}"
    cells = [f"`{case.title()}`", case.description(), f"{case.size:,}", f"{10 * case.size:,}"]
    cells += [f"{small.seconds * 1000:.0f}", f"{over}{large.seconds * 1000:.0f}", shown, output, case.remark]
    return f"| {' | '.join(cells)} |"


def require_every_command() -> None:
    text = subprocess.run([WORKBENCH, "--help"], capture_output=True, check=True, text=True).stdout
    commands = set(re.findall(r"^  ([a-z][a-z-]+)  ", text, re.MULTILINE))
    covered = {case.line.split()[0] for case in CASES} | NOT_MEASURED.keys()
    if commands != covered:
        sys.exit(f"--help and the growth benchmark differ in these commands: {', '.join(sorted(commands ^ covered))}")


def report(only: str) -> None:
    """Prints the table of the cases in whose text, after the word `growth`, the regex `only` is found."""
    require_every_command()
    cases = [case for case in CASES if re.search(only, f"growth {case.line}")]
    if not cases:
        return
    print(
        "\n### growth\n\n| command | input | small | large | ms, small | ms, large | time grows | output grows | remark |"
    )
    print("|---|---|--:|--:|--:|--:|--:|--:|---|")
    for case in cases:
        print(row(case, measure(case, case.size), measure(case, 10 * case.size)), flush=True)
    print()
    for command, reason in NOT_MEASURED.items():
        print(f"- `{command}` is not measured: {reason}.")
