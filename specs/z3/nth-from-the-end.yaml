# "The fourth letter from the end is a" takes n + 1 = 5 states as an NFA and 2ⁿ = 16 as a DFA.
# The checker certifies both bounds: one by a fooling set, and one by a log of splits.
title: The gap between NFAs and DFAs
alphabet: [a, b]
define:
  L: {regex: "Σ*aΣ^3"}
  Dfa: {minimize: L}
  Nfa: {smallest-nfa: Dfa}
claims:
  - states: {Nfa: 5, Dfa: 16}
