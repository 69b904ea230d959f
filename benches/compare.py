"""Runs workbench beside its peers, checks every answer, and prints the tables of docs/benchmark-tables.md."""

import argparse
import os
import sys
from pathlib import Path

import automata_tasks
import boolean
import file_to_file
import growth
import patterns
import processes
import reading


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="a regex for the table and name of the rows to run")
    parser.add_argument("--cap", type=float, default=10, help="seconds for a peer, thrice that to minimise; 0 for none")
    arguments = parser.parse_args()
    folder = os.environ.get("WORKBENCH_SHARED")
    shared = Path(folder) if folder else None
    if not shared:
        print("skipped the corpus and the Boolean problems: WORKBENCH_SHARED is not set", file=sys.stderr)

    automata_tasks.report(shared, arguments.only, arguments.cap)
    if shared:
        file_to_file.report(shared, arguments.only)
        boolean.report(shared, arguments.only)
    patterns.report(arguments.only)
    processes.report(arguments.only)
    reading.report(arguments.only)
    growth.report(arguments.only)


if __name__ == "__main__":
    main()
