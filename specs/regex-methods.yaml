# One regex by all four methods, and back to a regex no longer than it was.
title: From (a+b)*abb to automata and back
define:
  R: {regex: "(a+b)*abb"}
  Thompson: {to-automaton: R, method: thompson}
  Glushkov: {to-automaton: R, method: glushkov}
  Derivatives: {to-automaton: R, method: derivatives}
  Direct: {to-automaton: R, method: direct}
  Min: {minimize: Glushkov}
  Back: {to-regex: Min, order: [3, 2, 1, 0]}
  Short: {simplify: Back}
  Wordy: {regex: "(ε+a)(ε+a)*b + b"}
  Plain: {simplify: Wordy}
  Posix: {regex: "[ab]*ab{2}", syntax: posix}
claims:
  - states: {Glushkov: 6, Derivatives: 4, Min: 4}
  - isomorphic: [Min, Derivatives]
  - equal: [Short, Posix]
