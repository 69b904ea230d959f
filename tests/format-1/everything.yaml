title: Every key of format 1 that needs no z3
alphabet: [a, b]
define:
  M: {states: [1, 2, 3], start: 1, accept: [3], transitions: {1: {a: 1, Λ: 2}, 2: {"a,b": [2, 3]}}}
  Graph: {alphabet: [a, b], initial: [p, q], final: q, delta: [[p, ab, q], {from: q, on: eps, to: p}]}
  L: {regex: "a*(a+b)(a+b)*"}
  P: {regex: "[ab]+", syntax: posix}
  H: {file: table.txt, from: csv, comma-lists: false}
  N: {remove-epsilon: M, method: martin}
  C: {collapse-epsilon-cycles: M}
  G: {merge-rows: N}
  D: {determinize: N, subsets: reachable, partial: false}
  All: {determinize: N, subsets: all, partial: true}
  Min: {minimize: D, partial: true}
  U: {union: [D, H], method: direct}
  K: {concat: [D, H], method: epsilon}
  S: {star: Graph}
  I: {intersect: [M, Graph]}
  Minus: {difference: [M, L]}
  Not: {complement: M}
  Rev: {reverse: M}
  T: {trim: All}
  Full: {complete: N}
  A: {to-automaton: L, method: derivatives}
  R: {to-regex: M, order: [2, 1]}
  Short: {simplify: R}
claims:
  - {equal: [D, P], points: 2}
  - subset: [I, Graph]
  - accepts: {M: [ab, [a, b]]}
  - rejects: {M: [ε]}
  - reaches: {M: {a: [1, 2, 3]}}
  - closure: {M: {1: [1, 2]}}
  - minimal: Min
  - deterministic: U
  - complete: Full
  - empty: Minus
  - not: {universal: K}
  - finite: Not
  - states: {Min: 2}
  - at-most-states: {T: 7}
  - same-table: [C, M]
  - isomorphic: [Min, H]
  - equal: [Short, Rev]
  - equal: [A, G]
  - {equal: [H, Min], relation: [[none, 0], [some, 1]]}
  - {invariants: {H: {none: ε, some: {regex: "Σ^+"}}}, language: L}
