# An exercise is a spec that uses the name `submission` and does not define it.
title: A minimal DFA for the words that end in ab
alphabet: [a, b]
define:
  Model: {regex: "(a+b)*ab"}
claims:
  - equal: [submission, Model]
    points: 6
  - deterministic: submission
    points: 2
  - minimal: submission
    points: 2
