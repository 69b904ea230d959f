start: p
accept: [r]
transitions:
  p: {a: q, b: p}
  q: {a: q, b: r}
  r: {a: q, b: r}
