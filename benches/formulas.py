"""Spells out the formulas of `@NFA-bits` by truth tables, which share nothing with workbench's decision diagrams."""

import re
from dataclasses import dataclass

NAME = re.compile(r"[^\s&|!()]+")


@dataclass
class Letters:
    """The letters on which each formula is true, and any further letters on which none is."""

    of_formula: dict[str, list[str]]
    further: list[str]


def truth_tables(formulas: set[str]) -> tuple[dict[str, int], int]:
    """The truth table of each formula, and the number of valuations of all the formulas' variables.

    A truth table is an integer whose bit n is the value under valuation number n."""
    variables = sorted({name for formula in formulas for name in NAME.findall(formula)} - {"\\true", "\\false"})
    count = 1 << len(variables)
    tables = {"\\true": -1, "\\false": 0}
    for position, name in enumerate(variables):
        tables[name] = int("".join(str(number >> position & 1) for number in reversed(range(count))), 2)

    def table(formula: str) -> int:
        # With every name replaced, only operators and brackets are left, and Python's bind in the same order.
        expression = NAME.sub(lambda name: f"tables[{name[0]!r}]", formula).replace("!", "~")
        return int(eval(expression, {"tables": tables})) & ((1 << count) - 1)

    return {formula: table(formula) for formula in sorted(formulas)}, count


def valuations(formulas: set[str]) -> Letters:
    """A letter for each valuation that makes some formula true."""
    tables, _ = truth_tables(formulas)

    def members(table: int) -> list[str]:
        return [f"valuation {number}" for number, bit in enumerate(reversed(f"{table:b}")) if bit == "1"]

    return Letters({formula: members(table) for formula, table in tables.items()}, [])


def classes(formulas: set[str]) -> Letters:
    """A letter for each class of valuations that no formula tells apart."""
    tables, count = truth_tables(formulas)
    parts = [(1 << count) - 1]
    for table in tables.values():
        parts = [half for part in parts for half in (part & table, part & ~table) if half]

    def members(table: int) -> list[str]:
        return [f"class {number}" for number, part in enumerate(parts) if part & table]

    of_formula = {formula: members(table) for formula, table in tables.items()}
    used = {letter for letters in of_formula.values() for letter in letters}
    return Letters(of_formula, [letter for letter in members(-1) if letter not in used])
