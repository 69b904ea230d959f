# Invariants over letter counts. z3 discharges the obligations, and the verdict says so.
title: An even number of a's and an odd length
alphabet: [a, b]
define:
  M:
    start: ee
    accept: [eo]
    transitions:
      ee: {a: oe, b: eo}
      eo: {a: oo, b: ee}
      oe: {a: ee, b: oo}
      oo: {a: eo, b: oe}
claims:
  - invariants:
      M:
        ee: count(a) % 2 == 0 and count(b) % 2 == 0
        eo: count(a) % 2 == 0 and count(b) % 2 == 1
        oe: count(a) % 2 == 1 and count(b) % 2 == 0
        oo: count(a) % 2 == 1 and count(b) % 2 == 1
    language: count(a) % 2 == 0 and length % 2 == 1
