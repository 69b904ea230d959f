"""Measurements of workbench that have no peer: threads, lazy claims, saved certificates and everyday commands."""

import filecmp
import json
import re
import sys
from collections.abc import Callable

from instances import FOLDER, WORKBENCH, nth_from_the_end, one_automaton, random_dfa, submissions
from measuring import Run, best, execute, milliseconds, whole_process, workbench


def threads() -> str:
    """The subset construction on one thread and on two, which must write the same file."""
    source = one_automaton("letter 22 from the end", lambda: nth_from_the_end(22))["workbench"][0]
    results = {jobs: FOLDER / f"threads-{jobs}.att" for jobs in (1, 2)}
    for jobs, result in results.items():
        whole_process(workbench("determinize", source, "--jobs", str(jobs), "-o", result))
    if not filecmp.cmp(results[1], results[2], shallow=False):
        sys.exit("the subset construction gives another result on two threads than on one")
    for result in results.values():
        result.unlink()

    def run(jobs: int) -> Run:
        return execute(workbench("determinize", source, "--jobs", str(jobs), "--quiet", "--timings")).timed("")

    rounds = [(run(1), run(2)) for _ in range(3)]
    one, two = (min(runs, key=lambda own: own.seconds) for runs in zip(*rounds))
    alone, together = one.seconds - one.check, two.seconds - two.check
    return (
        f"the subset construction takes {milliseconds(alone)} ms on one thread and {milliseconds(together)} ms on two, "
        f"which is {alone / together:.2f} times as fast; with the check, {one.seconds / two.seconds:.2f} times"
    )


def lazy_claims() -> str:
    """That no word has an `a` as its 100th letter from the end and also has none, said in two ways."""
    is_a = {"regex": "(a+b)*a(a+b)^99"}
    is_not_a = {"its complement": {"complement": is_a}, "the same with b": {"regex": "(a+b)*b(a+b)^99"}}
    spec, times = FOLDER / "lazy.json", []
    for way, other in is_not_a.items():
        spec.write_text(json.dumps({"claims": [{"empty": {"intersect": [is_a, other]}}]}))
        times.append(f"{milliseconds(best(whole_process, workbench('verify', spec)).seconds)} ms with {way}")
    return f"the 100th letter from the end has an empty intersection: {', and '.join(times)}"


def saved_certificate() -> str:
    """Saves a large certificate, and has the checker alone read and check it."""
    source = one_automaton("random DFA of 1000000", lambda: random_dfa(1_000_000))["workbench"][0]
    certificate = FOLDER / "certificate.json"
    saving = execute(workbench("minimize", source, "--quiet", "--cert", certificate))
    checker = [f"{WORKBENCH}-check", str(certificate)]
    seconds, checking = whole_process(checker).seconds, execute(checker)
    size = certificate.stat().st_size / 2**20
    certificate.unlink()
    return (
        f"for the random DFA of 10⁶ states it takes {size:.0f} MB on disk, is saved in {saving.megabytes:.0f} MB, "
        f"and is checked in {seconds:.1f} s and {checking.megabytes:.0f} MB"
    )


def everyday_commands() -> str:
    verify = best(whole_process, workbench("verify", "specs/*.yaml"))
    grade = best(whole_process, workbench("grade", "examples/exercise/ends-in-ab.yaml", submissions(1000)))
    return (
        f"verify specs/*.yaml takes {milliseconds(verify.seconds)} ms, "
        f"and grading 1,000 submissions {milliseconds(grade.seconds)} ms"
    )


MEASUREMENTS: dict[str, Callable[[], str]] = {
    "threads": threads,
    "lazy claims": lazy_claims,
    "saved certificate": saved_certificate,
    "everyday commands": everyday_commands,
}


def report(only: str) -> None:
    for name, measure in MEASUREMENTS.items():
        if re.search(only, name):
            print(f"\n- {name}: {measure()}", flush=True)
