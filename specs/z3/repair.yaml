# A DFA for "ends in ab" that forgets an a after a match.
title: Repairing a DFA
alphabet: [a, b]
define:
  Wrong:
    start: p
    accept: [r]
    transitions:
      p: {a: q, b: p}
      q: {a: q, b: r}
      r: {a: p, b: p}
  L: {regex: "Σ*ab"}
  Fixed: {repair: [Wrong, L]}
claims:
  - not: {equal: [Wrong, L]}
  - states: {Fixed: 3}
