(** The checker: which rule proves which claim. Soundness.v proves it sound. *)

From Workbench Require Export Validate Partition Terms Homomorphisms.
From Workbench Require Export Relation Labelling Product Words Finite Shapes Splits Derivation.

(** The graph of an operand that is an automaton. A regex has no shape to speak of. *)
Definition automaton_graph (st : statement) (a : N) : option graph :=
  match body_of st a with Some (Automaton _) => term_graph st (Of a) | _ => None end.

Definition no_larger_rule (st : statement) (a b : N) : bool :=
  match body_of st a, body_of st b with
  | Some (Automaton A), Some (Automaton B) => count (edges A) <=? count (edges B)
  | Some (Regex x), Some (Regex y) => count x <=? count y
  | _, _ => false
  end.

(** Whether the witness proves the claim. A pairing that is not listed proves nothing. *)
Definition proves (st : statement) (c : claim) (w : witness) : bool :=
  let n := letter_count st in
  let graph := term_graph st in
  match c, w with
  | Equal s t, WRelation r => do A <- graph s; do B <- graph t; relation_rule Equality A B r
  | Equal s t, WLabelling l => do A <- graph s; do B <- graph t; equality_labelling_rule n A B l
  | Equal (Of a) (Of b), WDerivation steps => derivation_rule st a b steps
  | Subset s t, WRelation r => do A <- graph s; do B <- graph t; relation_rule Inclusion A B r
  | NotEqual s t, WWord u LeftSide | NotEqual t s, WWord u RightSide
  | NotSubset s t, WWord u LeftSide =>
      do A <- graph s; do B <- graph t; word_rule n A B u
  | Shortest claimed s t u, WBoundedRelation r bounds =>
      do A <- graph s; do B <- graph t;
      refutation_rule n claimed A B u && bounded_relation_rule claimed A B r bounds (count u)
  | Intersection r s t, WProduct pairs =>
      do R <- graph r; do A <- graph s; do B <- graph t; product_rule R A B pairs
  | Difference r s t, WLabelling l =>
      do R <- graph r; do A <- graph s; do B <- graph t; difference_labelling_rule n R A B l
  | Image s h t, WRelation r =>
      do A <- graph s; do H <- image_graph st A h; do B <- graph t; relation_rule Equality H B r
  | Preimage s h t, WRelation r =>
      do A <- graph s; do H <- preimage_graph st A h; do B <- graph t; relation_rule Equality H B r
  | Accepts s u, WRun => do A <- graph s; accepts_rule n A u
  | Rejects s u, WRun => do A <- graph s; rejects_rule n A u
  | Finite s, WRanking ranks => do A <- graph s; ranking_rule A ranks
  | Infinite s, WPump x state y z => do A <- graph s; pump_rule n A x state y z
  | Shape a property, WInspection =>
      do A <- automaton_graph st a; shape_rule (own_letters st a) A property
  | States a states, WCount => do A <- automaton_graph st a; size A =? states
  | NoLarger a b, WCount => no_larger_rule st a b
  | Minimal a kind, WSplits refinement =>
      do A <- automaton_graph st a; splits_rule n (own_letters st a) A kind refinement
  | Smaller a b kind, WCount =>
      do A <- automaton_graph st a; do B <- automaton_graph st b;
      dfa_rule (own_letters st a) A kind && dfa_rule (own_letters st b) B kind &&
      same_numbers (own_letters st a) (own_letters st b) && (size A <? size B)
  | NeedsStates s needed, WFoolingSet halves => do A <- graph s; fooling_set_rule n A needed halves
  | Classes stated, WPartition => partition_rule st stated
  | _, _ => false
  end.

Fixpoint prove_all (st : statement) (claims : list claim) (witnesses : list witness) : bool :=
  match claims, witnesses with
  | [], [] => true
  | c :: claims, w :: witnesses => proves st c w && prove_all st claims witnesses
  | _, _ => false
  end.

Definition check (cert : certificate) : bool :=
  let st := asserted cert in
  is_valid (version cert) st && prove_all st (claims st) (witnesses cert).
