"""What it takes to read one large DFA in each format that can hold it."""

import re
from pathlib import Path

from instances import FOLDER, Nfa, random_dfa
from measuring import Run, best, execute, milliseconds, print_heading, print_row, whole_process, workbench

STATES = 100_000

# The extensions of the formats that workbench writes. It writes no picture of this size.
WRITTEN = ["mata", "att", "lab", "ba", "table", "csv", "tsv", "md", "json", "yaml", "jff", "grammar", "dot"]


def timbuk(dfa: Nfa) -> str:
    states = " ".join(f"q{state}" for state in range(STATES))
    accept = " ".join(f"q{state}" for state in dfa.accept)
    moves = "".join(f"{a}(q{p}) -> q{q}\n" for p, a, q in dfa.moves)
    return f"Ops 1:1 2:1 x:0\nAutomaton A\nStates {states}\nFinal States {accept}\nTransitions\nx -> q0\n{moves}"


def mermaid(dfa: Nfa) -> str:
    moves = "".join(f"q{p} --> q{q}: {a}\n" for p, a, q in dfa.moves)
    accept = "".join(f"q{state} --> [*]\n" for state in dfa.accept)
    return f"stateDiagram-v2\n[*] --> q0\n{moves}{accept}"


def tikz(dfa: Nfa) -> str:
    options = ["state"] * STATES
    options[0] += ",initial"
    for state in dfa.accept:
        options[state] += ",accepting"
    nodes = "".join(f"\\node[{own}] (q{state}) {{q{state}}};\n" for state, own in enumerate(options))
    moves = "".join(f"\\path[->] (q{p}) edge node {{{a}}} (q{q});\n" for p, a, q in dfa.moves)
    return f"\\begin{{tikzpicture}}\n{nodes}{moves}\\end{{tikzpicture}}\n"


MADE_HERE = {"mata": Nfa.text, "tmb": timbuk, "mmd": mermaid, "tikz": tikz}


def file_in(extension: str) -> Path:
    """The DFA in one format. The file is made once."""
    path = FOLDER / f"reading.{extension}"
    if path.exists():
        return path
    if extension in MADE_HERE:
        path.write_text(MADE_HERE[extension](random_dfa(STATES)))
    else:
        whole_process(workbench("convert", file_in("mata"), "-o", path))
    return path


def read_once(path: Path) -> Run:
    """The seconds of reading and the peak of memory, of a command that has next to nothing else to do."""
    run = execute(workbench("run", path, "", "--timings")).timed("")
    return Run("", run.read, run.megabytes)


def report(only: str) -> None:
    """Prints a row for each format whose name, such as `reading yaml`, matches the regex `only`."""
    extensions = [own for own in dict.fromkeys([*WRITTEN, *MADE_HERE]) if re.search(only, f"reading {own}")]
    if extensions:
        print_heading("reading", [f"a random DFA of {STATES:,} states as", "MB of file", "read", "MB"])
    for extension in extensions:
        path = file_in(extension)
        run = best(read_once, path)
        size = f"{path.stat().st_size / 2**20:.1f}"
        print_row(f"`.{extension}`", size, milliseconds(run.seconds), f"{run.megabytes:.0f}")
