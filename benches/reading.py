"""What it takes to read one large DFA in each format that can hold it."""

import json
import re
import subprocess
from pathlib import Path

from instances import FOLDER, WORKBENCH, Nfa, random_dfa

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
        subprocess.run([WORKBENCH, "convert", file_in("mata"), "-o", path], capture_output=True, check=True)
    return path


def read_once(path: Path) -> tuple[float, int]:
    """The seconds of reading and the peak in kilobytes, of a command that has next to nothing else to do."""
    command = ["/usr/bin/time", "--quiet", "--format", "%M", WORKBENCH, "run", str(path), "", "--timings"]
    finished = subprocess.run(command, capture_output=True, check=False, text=True)
    # The code is 1 if the word is rejected.
    if finished.returncode > 1:
        raise RuntimeError(finished.stderr)
    *_, timings, kilobytes = finished.stderr.splitlines()
    return float(json.loads(timings)["read"]), int(kilobytes)


def report(only: str) -> None:
    """Prints a row for each format whose name, such as `reading yaml`, matches the regex `only`."""
    extensions = [own for own in dict.fromkeys([*WRITTEN, *MADE_HERE]) if re.search(only, f"reading {own}")]
    if not extensions:
        return
    FOLDER.mkdir(parents=True, exist_ok=True)
    print(f"\n| a random DFA of {STATES:,} states as | file, MB | read, ms | peak, MB |\n| --- | ---: | ---: | ---: |")
    for extension in extensions:
        path = file_in(extension)
        seconds, kilobytes = min(read_once(path) for _ in range(2))
        print(
            f"| `.{extension}` | {path.stat().st_size / 1e6:.1f} | {1000 * seconds:.0f} | {kilobytes * 1024 / 1e6:.0f} |",
            flush=True,
        )


if __name__ == "__main__":
    report("")
