"""Times one task in Mata: `mata_peer.py TASK FILE...`. Prints the answer and the seconds, with reading left out."""

import sys
import time

import libmata.nfa.nfa as mata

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
    main(*sys.argv[1:])
