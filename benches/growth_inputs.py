"""The inputs of the growth benchmark. Each is a file or a folder that can be made in any size."""

import json
import random
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from instances import FOLDER, WORKBENCH, Nfa, chain, random_dfa, shuffled

# The text of a file, or the texts of the files in a folder by their names.
Content = str | dict[str, str]

ENDS_IN_AB = "{start: p, accept: [r], transitions: {p: {a: q, b: p}, q: {a: q, b: r}, r: {a: q, b: p}}}"


@dataclass
class Input:
    description: str
    extension: str
    content: Callable[[int], Content]


def lines(each: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in each)


def random_words(count: int, letters: str, length: int) -> list[str]:
    rng = random.Random(count)
    return ["".join(rng.choices(letters, k=length)) for _ in range(count)]


def altered_dfa(size: int) -> Nfa:
    """The random DFA with the acceptance of one state changed."""
    dfa = random_dfa(size)
    _, _, state = dfa.moves[-1]
    return Nfa(dfa.start, sorted(set(dfa.accept) ^ {state}), dfa.moves)


def doubled_chain(size: int) -> Nfa:
    """An NFA in which each word leads to two states."""
    moves = [(p, "1", p // 2 * 2 + step) for p in range(size - 2) for step in (2, 3)]
    return Nfa([0], [size - 1], moves)


def epsilon_chain(size: int) -> Nfa:
    """A letter, a chain of ε-moves, and a letter."""
    moves = [(p, "eps", p + 1) for p in range(1, size - 2)]
    return Nfa([0], [size - 1], [(0, "1", 1), *moves, (size - 2, "2", size - 1)])


def epsilon_cycle(size: int) -> Nfa:
    return Nfa([0], [size - 1], [(p, a, (p + 1) % size) for p in range(size) for a in ("1", "eps")])


def spec(definitions: Iterable[str], claims: Iterable[str] = (), alphabet: str = "a, b") -> str:
    defined = lines(f"  {definition}" for definition in definitions)
    claimed = lines(f"  - {claim}" for claim in claims)
    return f"alphabet: [{alphabet}]\ndefine:\n{defined}claims:\n{claimed}"


def many_claims(claim: str) -> Callable[[int], str]:
    return lambda count: spec([f"M: {ENDS_IN_AB}", 'R: {regex: "(a+b)*ab"}'], [claim] * count)


def failing_claims_as_json(count: int) -> str:
    return json.dumps({"define": {"R": {"regex": "ab"}}, "claims": [{"empty": "R"}] * count}, indent=1)


def many_definitions(count: int) -> str:
    reversals = (f"M{number + 1}: {{reverse: M{number}}}" for number in range(count))
    return spec([f"M0: {ENDS_IN_AB}", *reversals, f"Last: {{trim: M{count}}}"])


def many_letters(count: int, states: str = "pqr") -> str:
    """Four constructions on a small DFA, each of whose states moves on every letter."""
    letters = [f"s{number}" for number in range(count)]
    rng = random.Random(count)
    rows = {p: {a: rng.choice(states) for a in letters} for p in states}
    dfa = json.dumps({"start": "p", "accept": ["r"], "transitions": rows})
    steps = [f"A: {dfa}", "C: {complement: A}", "R: {reverse: A}", "S: {star: A}", "M: {minimize: A}"]
    return spec(steps, ["equal: [M, A]"], ", ".join(letters))


def large_lesson(size: int) -> str:
    dfa = path_of("dfa", size).name
    steps = [f"A: {{file: {dfa}}}", "T: {trim: A}", "D: {determinize: T}", "M: {minimize: D}"]
    return spec(steps, ["equal: [M, A]"], "1, 2")


def many_operands(construction: str) -> Callable[[int], str]:
    """The operands are all one DFA, so that their product stays small."""
    operand = "{start: p, accept: [q], transitions: {p: {a: q}}}"
    return lambda count: spec([f"A: {operand}", f"All: {{{construction}: [{', '.join('A' * count)}]}}"])


def submissions(count: int) -> Content:
    rng = random.Random(count)
    files = {}
    for student in range(count):
        rows = lines(f"  q{p}: {{a: q{rng.randrange(4)}, b: q{rng.randrange(4)}}}" for p in range(4))
        files[f"{student}.yaml"] = f"start: q0\naccept: [q3]\ntransitions:\n{rows}"
    return files


def certificates(count: int) -> Content:
    """The certificates that `verify` saves for a spec of many definitions."""
    folder = FOLDER / "growth" / f"saved-{count}"
    subprocess.run(
        [WORKBENCH, "verify", path_of("definitions", count), "--certs", folder], capture_output=True, check=True
    )
    return {file.name: file.read_text() for file in folder.glob("*.json")}


def certificate(size: int) -> str:
    command = [WORKBENCH, "minimize", str(path_of("dfa", size)), "--quiet", "--cert", "-"]
    return subprocess.run(command, capture_output=True, check=True, text=True).stdout


INPUTS = {
    "dfa": Input("states of a random DFA", ".mata", lambda size: random_dfa(size).text()),
    "altered": Input("a copy with one change", ".mata", lambda size: altered_dfa(size).text()),
    "small": Input(
        "a DFA of 3 states",
        ".mata",
        lambda _: Nfa([0], [2], [(p, a, (p + int(a)) % 3) for p in range(3) for a in "12"]).text(),
    ),
    "chain": Input("states of a chain", ".mata", lambda size: chain(size).text()),
    "nfa": Input("states of a doubled chain", ".mata", lambda size: doubled_chain(size).text()),
    "renamed": Input("a renamed copy", ".mata", lambda size: shuffled(doubled_chain(size), size).text()),
    "epsilon_chain": Input("states of a chain of ε-moves", ".mata", lambda size: epsilon_chain(size).text()),
    "epsilon_cycle": Input("states of a cycle of ε-moves", ".mata", lambda size: epsilon_cycle(size).text()),
    "word": Input("letters of one word", ".regex", lambda length: random_words(1, "ab", length)[0]),
    "dictionary": Input("words in a union", ".regex", lambda count: "+".join(random_words(count, "abcdefgh", 8))),
    "redundant": Input("factors of a redundant regex", ".regex", lambda count: "(a+a)**b" * count),
    "tests": Input("as many words", ".txt", lambda count: lines(random_words(count, "12", 10))),
    "long_test": Input("letters of one word", ".txt", lambda length: random_words(1, "12", length)[0]),
    "true": Input("true claims", ".yaml", many_claims("equal: [M, R]")),
    "failing": Input("failing claims", ".yaml", many_claims("empty: M")),
    "failing_json": Input("failing claims in JSON", ".json", failing_claims_as_json),
    "faulty": Input("claims that are errors", ".yaml", many_claims("closure: {M: {x: [p]}}")),
    "definitions": Input("definitions", ".yaml", many_definitions),
    "letters": Input("letters", ".yaml", many_letters),
    "dense": Input(
        "letters, with an arrow between any two of 5 states", ".yaml", lambda count: many_letters(count, "pqrst")
    ),
    "lesson": Input("states of a random DFA", ".yaml", large_lesson),
    "union": Input("operands of a union", ".yaml", many_operands("union")),
    "concat": Input("operands of a concatenation", ".yaml", many_operands("concat")),
    "intersection": Input("operands of an intersection", ".yaml", many_operands("intersect")),
    "specs": Input("specs", "", lambda count: {f"{number}.yaml": many_definitions(1) for number in range(count)}),
    "certificate": Input("states of a minimised DFA", ".json", certificate),
    "certificates": Input("certificates", "", certificates),
    "submissions": Input("submissions", "", submissions),
    "exercise": Input(
        "an exercise", ".yaml", lambda _: spec([f"M: {ENDS_IN_AB}"], ["equal: [submission, M]", "minimal: submission"])
    ),
}


def path_of(name: str, size: int) -> Path:
    """The input of this name and size, which is made once."""
    path = FOLDER / "growth" / f"{name}-{size}{INPUTS[name].extension}"
    if path.exists():
        return path
    path.parent.mkdir(parents=True, exist_ok=True)
    content = INPUTS[name].content(size)
    if isinstance(content, str):
        path.write_text(content)
    else:
        path.mkdir()
        for file, text in content.items():
            (path / file).write_text(text)
    return path
