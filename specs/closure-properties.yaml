# The Boolean and structural constructions, on an NFA and a partial DFA over different alphabets.
title: Closure properties
define:
  EndsInA: {start: p, accept: [q], transitions: {p: {a: [p, q], b: p}}}
  TwoLetters:
    start: 0
    accept: [2]
    transitions: {0: {"a,b,c": 1}, 1: {a: 2, b: 2, c: trap}, trap: {c: trap}, lost: {a: 0}}
  Both: {intersect: [EndsInA, TwoLetters]}
  OnlySecond: {difference: [TwoLetters, EndsInA]}
  NotEndsInA: {complement: EndsInA}
  BeginsWithA: {reverse: EndsInA}
  Trimmed: {trim: TwoLetters}
  Completed: {complete: Trimmed}
  Either: {union: [EndsInA, NotEndsInA]}
  Neither: {intersect: [EndsInA, NotEndsInA]}
claims:
  - accepts: {Both: [aa, ba], OnlySecond: [ca, ab], BeginsWithA: [abb]}
  - rejects: {Both: [ca], OnlySecond: [aa], NotEndsInA: [c]}
  - at-most-states: {Trimmed: 3}
  - complete: Completed
  - finite: TwoLetters
  - not: {finite: EndsInA}
  - universal: Either
  - empty: Neither
