import closure from "../../../specs/closure-properties.yaml";
import errata from "../../../specs/errata.yaml";
import kleene from "../../../specs/kleene-direct.yaml";
import martin15 from "../../../specs/martin-e3.15.yaml";
import martin21 from "../../../specs/martin-e3.21.yaml";
import martin23 from "../../../specs/martin-e3.23.yaml";
import martin6 from "../../../specs/martin-e3.6.yaml";
import proofs from "../../../specs/proof-by-hand.yaml";
import regexes from "../../../specs/regex-methods.yaml";

export const EXAMPLES: { title: string; spec: string }[] = [
  { title: "Martin 3.6: an NFA and its regex", spec: martin6 },
  { title: "Martin 3.15: following Λ-transitions", spec: martin15 },
  { title: "Martin 3.21: the subset construction", spec: martin21 },
  { title: "Martin 3.23: from Λ-transitions to a DFA", spec: martin23 },
  { title: "From a regex to automata and back", spec: regexes },
  { title: "Union, concatenation and star of DFAs", spec: kleene },
  { title: "Closure properties", spec: closure },
  { title: "Proofs by hand", spec: proofs },
  { title: "Mistakes in print", spec: errata },
];
