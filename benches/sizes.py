"""The size of a regex for each of some textbook languages, made from its minimal DFA by three tools."""

import json
import subprocess
from itertools import pairwise
from typing import Any

from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from pyformlang.finite_automaton import DeterministicFiniteAutomaton

from instances import WORKBENCH

LANGUAGES = [
    "(a+b)*abb", "(aa+aab)*b", "(a+b)*a", "(a+b)*aa(a+b)*", "(a+b)*aba(a+b)*", "(a+b)*a(a+b)", "(a+b)*a(a+b)(a+b)",
    "((a+b)(a+b))*", "(a+b)((a+b)(a+b))*", "(b+ab*a)*", "b*ab*ab*", "(b+ab)*(a+ε)", "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*",
    "(a+b(ab*a)*b)*", "a(a+b)*a+b(a+b)*b", "(a+b)*(aa+bb)(a+b)*", "(aab)*(a+aba)*", "a*((ab)*b+b*a)", "(a+b)*(ab+bba)(a+b)*", "a*b*c*",
]  # fmt: skip


def workbench(*arguments: str, given: str = "") -> str:
    return subprocess.run(
        [WORKBENCH, *arguments], input=given, capture_output=True, text=True, check=True
    ).stdout.strip()


def size(regex: str) -> int:
    """Letters and operators, concatenation included. `()` is the empty word."""
    text = regex.replace("()", "ε")
    ends, begins = "abcε)*?⁺", "abcε("
    return sum(sign not in "()" for sign in text) + sum(x in ends and y in begins for x, y in pairwise(text))


def by_automata_lib(dfa: dict[str, Any]) -> str:
    moves = {
        state: {symbol: targets[0] for symbol, targets in row.items()} for state, row in dfa["transitions"].items()
    }
    built = DFA(
        states=set(dfa["states"]),
        input_symbols=set(dfa["alphabet"]),
        transitions=moves,
        initial_state=dfa["start"][0],
        final_states=set(dfa["accept"]),
        allow_partial=True,
    )
    return str(GNFA.from_dfa(built).to_regex())


def by_pyformlang(dfa: dict[str, Any]) -> str:
    built = DeterministicFiniteAutomaton()
    built.add_start_state(dfa["start"][0])
    for state in dfa["accept"]:
        built.add_final_state(state)
    built.add_transitions(
        [(state, symbol, targets[0]) for state, row in dfa["transitions"].items() for symbol, targets in row.items()]
    )
    return str(built.to_regex()).replace(".", "").replace("$", "ε")


def main() -> None:
    print(
        "| language | its size | `to-regex` | then `simplify` | size | automata-lib | pyformlang |\n|---|--:|--:|---|--:|--:|--:|"
    )
    totals = [0] * 5
    for language in LANGUAGES:
        dfa = workbench("minimize", f"regex:{language}", "--partial", "--to", "json")
        eliminated = workbench("to-regex", "-", given=dfa)
        simple = workbench("simplify", f"regex:{eliminated}")
        peers = [by_automata_lib(json.loads(dfa)), by_pyformlang(json.loads(dfa))]
        for peer in peers:
            # Fails unless the checker certifies that the peer's regex, as it is counted here, is right.
            workbench("equal", f"regex:{peer}", f"regex:{language}")
        sizes = [size(regex) for regex in (language, eliminated, simple, *peers)]
        totals = [total + own for total, own in zip(totals, sizes)]
        print("| `{0}` | {2} | {3} | `{1}` | {4} | {5} | {6} |".format(language, simple, *sizes))
    print("| total | {} | {} | | {} | {} | {} |".format(*totals))


if __name__ == "__main__":
    main()
