"""The instances of the benchmark: the corpus, and generated families. Every file is made once."""

import csv
import os
import random
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from formulas import Letters, valuations

WORKBENCH = os.environ.get("WORKBENCH_PROGRAM", "target/release/workbench")
FOLDER = Path("target/bench")

# A source, a symbol and a target. The symbol of an ε-move is "eps".
Move = tuple[int, str, int]


@dataclass
class Nfa:
    start: list[int]
    accept: list[int]
    moves: list[Move]

    def text(self) -> str:
        def states(numbers: list[int]) -> str:
            return "".join(f" q{number}" for number in numbers)

        moves = "".join(f"q{p} {a} q{q}\n" for p, a, q in sorted(self.moves))
        epsilon = "%Epsilon eps\n" if " eps " in moves else ""
        return f"@NFA-explicit\n{epsilon}%Initial{states(self.start)}\n%Final{states(self.accept)}\n{moves}"

    def for_foma(self) -> "Nfa":
        """foma has one start state, numbered 0. Several become one that has all their moves."""
        if self.start == [0]:
            return self
        if len(self.start) == 1:
            swap = {0: self.start[0], self.start[0]: 0}
            return self.renamed(lambda state: swap.get(state, state))
        shifted = self.renamed(lambda state: state + 1)
        starts = set(shifted.start)
        first = sorted({(0, a, q) for p, a, q in shifted.moves if p in starts})
        return Nfa([0], shifted.accept + [0] * bool(starts & set(shifted.accept)), first + shifted.moves)

    def renamed(self, name: Callable[[int], int]) -> "Nfa":
        moves = [(name(p), a, name(q)) for p, a, q in self.moves]
        return Nfa([name(state) for state in self.start], [name(state) for state in self.accept], moves)


@dataclass
class Instance:
    group: str
    name: str
    task: str
    # The files of each tool.
    files: dict[str, list[Path]]
    expected: str | None = None


def saved(name: str, make: Callable[[], list[Nfa]], count: int) -> dict[str, list[Path]]:
    files = {tool: [FOLDER / f"{name}.{side}.{tool}.mata" for side in range(count)] for tool in ("mata", "foma")}
    if not all(path.exists() for paths in files.values() for path in paths):
        for nfa, for_mata, for_foma in zip(make(), files["mata"], files["foma"]):
            for_mata.write_text(nfa.text())
            for_foma.write_text(nfa.for_foma().text())
    return files | {"workbench": files["mata"]}


def converted(operand: str) -> list[list[str]]:
    """The words of each line of an operand, as workbench writes it in Mata's format."""
    text = subprocess.run(
        [WORKBENCH, "convert", operand, "--to", "mata"], capture_output=True, check=True, text=True
    ).stdout
    return [line.split() for line in text.splitlines() if not line.startswith("#")]


@dataclass
class Numbered:
    """Automata over the letters from 1 to `letters`."""

    automata: list[Nfa]
    letters: int


def numbered(operands: list[str], spell_out: Callable[[set[str]], Letters] = valuations) -> Numbered:
    """Operands as workbench reads them, with numbers for their states and for their common symbols.

    The peers know no formulas, so a move on a formula becomes a move on each of its letters."""
    files = [converted(operand) for operand in operands]
    labelled = [
        [(words[0], " ".join(words[1:-1]), words[-1]) for words in lines if words[0][0] not in "@%"] for lines in files
    ]
    formulas = {label for lines, moves in zip(files, labelled) if lines[0] == ["@NFA-bits"] for _, label, _ in moves}
    letters = spell_out(formulas)

    numbers: dict[str, str] = {}
    automata = []
    for lines, moves in zip(files, labelled):
        keys = {words[0]: words[1:] for words in lines if words[0].startswith("%")}
        state = {name: position for position, name in enumerate(keys["%States-enum"])}
        nfa = Nfa([state[name] for name in keys["%Initial"]], [state[name] for name in keys["%Final"]], [])
        for source, label, target in moves:
            if label in keys.get("%Epsilon", []):
                nfa.moves.append((state[source], "eps", state[target]))
                continue
            for symbol in letters.of_formula.get(label, [label]):
                numbers.setdefault(symbol, str(len(numbers) + 1))
                nfa.moves.append((state[source], numbers[symbol], state[target]))
        automata.append(nfa)
    return Numbered(automata, len(numbers) + len(letters.further))


def spelt_out(paths: list[Path]) -> list[Nfa]:
    return numbered([str(path) for path in paths]).automata


def corpus(folder: Path) -> Iterator[Instance]:
    tasks = {"inclusion": "subset", "subsets": "determinize", "min_states": "minimize"}
    with open(folder / "expected.tsv") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            paths = [folder / name for name in (row["file"], row["file2"]) if name != "-"]
            stem = "--".join(path.stem for path in paths)
            files = saved(stem, partial(spelt_out, paths), len(paths)) | {"workbench": paths}
            name = " ⊆ ".join(
                path.stem if len(path.stem) < 27 else f"{path.stem[:12]}…{path.stem[-13:]}" for path in paths
            )
            yield Instance(tasks[row["task"]], name, tasks[row["task"]], files, row["expected"])


def nth_from_the_end(n: int) -> Nfa:
    return Nfa([0], [n], [(0, "1", 0), (0, "2", 0), (0, "1", 1)] + [(p, a, p + 1) for p in range(1, n) for a in "12"])


def random_dfa(size: int) -> Nfa:
    rng = random.Random(size)
    return Nfa(
        [0],
        [p for p in range(size) if rng.random() < 0.5],
        [(p, a, rng.randrange(size)) for p in range(size) for a in "12"],
    )


def chain(size: int) -> Nfa:
    return Nfa([0], [size - 1], [(p, "1", p + 1) for p in range(size - 1)])


def shuffled(nfa: Nfa, size: int) -> Nfa:
    return nfa.renamed(random.Random(size).sample(range(size), size).__getitem__)


def shuffled_chain(size: int) -> Nfa:
    return shuffled(chain(size), size)


def thompson(shape: str) -> Nfa:
    """Thompson's NFA for a regex in which W stands for a union of 2,000 words."""
    rng, letters = random.Random(2000), "abcdefghijklmnopqrstuvwxyz"
    words = "+".join("".join(rng.choices(letters, k=rng.randint(3, 9))) for _ in range(2000))
    source, result = FOLDER / "words.regex", FOLDER / "words.json"
    source.write_text(shape.replace("W", f"({words})").replace("Σ", f"({'+'.join(letters)})"))
    subprocess.run([WORKBENCH, "to-automaton", source, "-o", result], capture_output=True, check=True)
    return numbered([str(result)]).automata[0]


def random_pair(size: int, seed: int, altered: bool) -> list[Nfa]:
    """An NFA with 1.25 moves for each state and letter, and a renamed copy, perhaps with one move redirected."""
    rng = random.Random(f"{size} {seed}")
    moves = [(cell // size, a, cell % size) for a in "12" for cell in rng.sample(range(size * size), size * 5 // 4)]
    # Moves from the start keep the automaton from dying at once.
    nfa = Nfa(
        [0], rng.sample(range(size), size // 2), sorted(set(moves + [(0, a, rng.randrange(size)) for a in "1122"]))
    )
    names = rng.sample(range(size), size)
    copy = nfa.renamed(names.__getitem__)
    if altered:
        source, symbol, _ = copy.moves.pop(rng.randrange(len(copy.moves)))
        copy.moves.append((source, symbol, rng.randrange(size)))
    return [nfa, copy]


def one_automaton(name: str, make: Callable[[], Nfa]) -> dict[str, list[Path]]:
    return saved(name.replace(" ", "-").replace("*", "-star"), lambda: [make()], 1)


def families() -> Iterator[Instance]:
    def one(name: str, task: str, make: Callable[[], Nfa], expected: int | None = None) -> Instance:
        return Instance("family", name, task, one_automaton(name, make), None if expected is None else str(expected))

    for n in (16, 19, 22):
        yield one(f"letter {n} from the end", "minimize", partial(nth_from_the_end, n), 2**n)
    for size in (100_000, 1_000_000):
        yield one(f"random DFA of {size}", "minimize", partial(random_dfa, size))
        yield one(f"chain of {size}", "minimize", partial(chain, size), size)
        yield one(f"shuffled chain of {size}", "minimize", partial(shuffled_chain, size), size)
    for shape in ("Σ*W", "W*"):
        yield one(f"Thompson NFA of {shape}", "determinize", partial(thompson, shape))
    for size, seed, altered in [(100, 1, False), (300, 1, False), (100, 1, True), (300, 1, True)]:
        name = f"random NFA of {size}, {'altered' if altered else 'renamed'}"
        files = saved(f"pair-{size}-{seed}-{altered}", partial(random_pair, size, seed, altered), 2)
        yield Instance("family", name, "equal", files, None if altered else "true")


def submissions(count: int) -> Path:
    """A folder of random DFAs of three to six states."""
    folder, rng = FOLDER / "class", random.Random(count)
    folder.mkdir(exist_ok=True)
    for student in range(count):
        size = rng.randint(3, 6)
        rows = "".join(f"  q{p}: {{a: q{rng.randrange(size)}, b: q{rng.randrange(size)}}}\n" for p in range(size))
        (folder / f"{student}.yaml").write_text(f"start: q0\naccept: [q{size - 1}]\ntransitions:\n{rows}")
    return folder
