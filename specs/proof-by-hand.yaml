# Two proofs that a student writes and the checker judges: a bisimulation, and state invariants.
title: Proofs by hand
alphabet: [a, b]
define:
  Guess:
    start: 1
    accept: [3]
    transitions:
      1: {a: [1, 2], b: 1}
      2: {b: 3}
  Track:
    start: z1
    accept: [z3]
    transitions:
      z1: {a: z2, b: z1}
      z2: {a: z2, b: z3}
      z3: {a: z2, b: z1}
claims:
  - equal: [Guess, Track]
    relation:
      - [[1], z1]
      - [[1, 2], z2]
      - [[1, 3], z3]
  - invariants:
      Track:
        z1: "ε + b + Σ*bb"
        z2: "Σ*a"
        z3: "Σ*ab"
    language: "Σ*ab"
