"""Times one task in Mata: `mata_peer.py TASK FILE...`. Prints the answer and the seconds, with reading left out."""

import json
import sys
import time
from pathlib import Path

import libmata.nfa.nfa as mata
from libmata.alphabets import OnTheFlyAlphabet

EPSILON = mata.epsilon()


def load(path: str) -> tuple[mata.Nfa, bool]:
    """The automaton, and whether it has ε-moves."""
    nfa, has_epsilon = mata.Nfa(), False
    with open(path) as lines:
        for line in lines:
            first, *rest = line.split()
            if first in ("%Initial", "%Final"):
                for name in rest:
                    (nfa.make_initial_state if first == "%Initial" else nfa.make_final_state)(int(name[1:]))
            elif first[0] == "q":
                has_epsilon |= rest[0] == "eps"
                nfa.add_transition(int(first[1:]), EPSILON if rest[0] == "eps" else int(rest[0]), int(rest[1][1:]))
    return nfa, has_epsilon


def solve(path: str) -> None:
    """Runs the operations of a Boolean problem in order, and tests the claimed result for emptiness.

    It prints the best of five runs."""
    spec = json.loads(Path(path).read_text())
    alphabet = OnTheFlyAlphabet.from_symbol_map({str(letter): letter for letter in range(1, spec["letters"] + 1)})
    given = {name: load(body["file"])[0] for name, body in spec["define"].items() if "file" in body}
    times = []
    for _ in range(5):
        automata = dict(given)
        began = time.perf_counter()
        for name, body in spec["define"].items():
            if "complement" in body:
                automata[name] = mata.complement(automata[body["complement"]], alphabet)
            elif "intersect" in body:
                automata[name] = mata.intersection(*(automata[operand] for operand in body["intersect"]))
            elif "union" in body:
                automata[name] = mata.union(*(automata[operand] for operand in body["union"]))
        is_empty = automata[spec["claims"][0]["empty"]].is_lang_empty()
        times.append(time.perf_counter() - began)
    print(str(is_empty).lower(), min(times))


def main(task: str, *paths: str) -> None:
    loaded = [load(path) for path in paths]
    began = time.perf_counter()
    first, *others = [mata.remove_epsilon(nfa) if has_epsilon else nfa for nfa, has_epsilon in loaded]
    answer: bool | int
    if task == "subset":
        answer = mata.is_included(first, others[0])
    elif task == "equal":
        answer = mata.equivalence_check(first, others[0])
    else:
        dfa = first if task == "minimize" and first.is_deterministic() else mata.determinize(first)
        if task == "minimize":
            dfa.trim()
            dfa = mata.minimize(dfa, {"algorithm": "hopcroft"})
        answer = dfa.num_of_states()
    print(str(answer).lower(), time.perf_counter() - began)


if __name__ == "__main__":
    if sys.argv[1] == "spec":
        solve(sys.argv[2])
    else:
        main(*sys.argv[1:])
