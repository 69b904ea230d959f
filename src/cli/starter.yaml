# A workbench spec. Run it with `workbench verify`, and see it worked with `workbench explain`.
title: Words that end in ab
alphabet: [a, b]

# Each name may use those above it.
define:
  # An automaton: state -> label -> one target or a list. The label ε is the empty word.
  M:
    start: p
    accept: [r]
    transitions:
      p: {a: [p, q], b: p}
      q: {b: r}

  # A regex, in quotes. + is union.
  L: {regex: "(a+b)*ab"}

  # A file from another tool works too:
  # H: {file: homework.jff}

  # Constructions. The checker certifies each result.
  D: {determinize: M}
  Min: {minimize: D}
  R: {to-regex: Min}

# Claims. One that fails shows the shortest word that refutes it.
claims:
  - equal: [M, L]
  - accepts: {M: [ab, bab]}
  - rejects: {M: [ε, aba]}
  - states: {Min: 3}
  - not: {deterministic: M}
