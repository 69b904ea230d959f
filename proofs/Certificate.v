(** The data in a certificate, as docs/certificates.md describes it.

    Nothing here is taken for granted: a position may be out of range, and a list unsorted. *)

From Coq Require Export List NArith Bool.
Export ListNotations.
Open Scope N_scope.

(** The number of items in a list, and the item at a position that counts from 0. *)
Definition count {A} (items : list A) : N := N.of_nat (length items).

Fixpoint item {A} (items : list A) (position : N) : option A :=
  match items with
  | [] => None
  | first :: rest => if position =? 0 then Some first else item rest (N.pred position)
  end.

(** * Statements *)

(** A text is a list of Unicode code points. *)
Definition text := list N.

(** Each state has a row of moves. A move is a label, or [None] for ε, and a target. *)
Record automaton := { start : list N; accept : list N; edges : list (list (option N * N)) }.

Inductive token :=
  | TEmpty | TEpsilon | TLetter (label : N) | TUnion | TConcat | TStar | TPlus | TOptional.

Inductive body := Automaton (table : automaton) | Regex (tokens : list token).

Record operand := { own_alphabet : list text; state_names : list text; operand_body : body }.

(** The numbers [a] and [b] are positions in the list of operands. *)
Inductive term :=
  | Of (a : N) | Union (a b : N) | Concat (a b : N) | Star (a : N) | Reverse (a : N)
  | AllWords (a : N) | Nothing
  | Prefixes (a : N) | Suffixes (a : N) | Factors (a : N)
  | LeftQuotient (a b : N) | RightQuotient (a b : N) | Shuffle (a b : N).

(** A node of a decision diagram is a variable and the references for false and for true. *)
Record diagram := { nodes : list (N * N * N); root : N }.

Inductive content := Symbol | Characters (ranges : list (N * N)) | Bits (test : diagram).

Record label := { label_content : content; listed_letters : list N }.

Record classes := {
  variables : list text;
  letter_contents : list content;
  operand_labels : list (list label);
}.

Inductive dfa_kind := CompleteDfa | PartialDfa.
Inductive shape := Deterministic | Complete | EpsilonFree | Trim.
Inductive sense := Equality | Inclusion.

(** Some letters, each with the word that is its image. *)
Definition homomorphism := list (N * list N).

Inductive claim :=
  | Equal (s t : term) | NotEqual (s t : term) | Subset (s t : term) | NotSubset (s t : term)
  | Shortest (refuted : sense) (s t : term) (letters : list N)
  | Intersection (r s t : term) | Difference (r s t : term)
  | Image (s : term) (h : homomorphism) (t : term)
  | Preimage (s : term) (h : homomorphism) (t : term)
  | Accepts (s : term) (letters : list N) | Rejects (s : term) (letters : list N)
  | Finite (s : term) | Infinite (s : term)
  | Shape (a : N) (property : shape) | States (a n : N) | NoLarger (a b : N)
  | Minimal (a : N) (kind : dfa_kind) | Smaller (a b : N) (kind : dfa_kind)
  | NeedsStates (s : term) (n : N)
  | Classes (stated : classes).

Record statement := { alphabet : list text; operands : list operand; claims : list claim }.

(** * Witnesses *)

Record relation := {
  is_reversed : bool;
  left_sets : list (list N);
  right_sets : list (list N);
  start_hints : list N;
  step_hints : list (list (option N * N));
}.

Record labelling := {
  twins : list N;
  own_table : option automaton;
  row_labels : list (list (list N));
}.

(** An entry of the log is a letter and the two ends of a splitter. *)
Record splits := { reached : list N; line : list N; split_log : list (N * N * N) }.

Inductive reason := ByLaw (name : text) | ByRelation (pairs : relation).
Record step := { last_token : N; becomes : list token; step_reason : reason }.
Inductive side := LeftSide | RightSide.

Inductive witness :=
  | WRelation (pairs : relation)
  | WBoundedRelation (pairs : relation) (bounds : list N)
  | WLabelling (labels : labelling)
  | WProduct (pairs : list (N * N))
  | WWord (letters : list N) (accepted_by : side)
  | WRun
  | WSplits (refinement : splits)
  | WCount
  | WInspection
  | WRanking (ranks : list (option N))
  | WPump (before : list N) (state : N) (cycle after : list N)
  | WDerivation (steps : list step)
  | WFoolingSet (halves : list (list N * list N))
  | WPartition.

Inductive format := Format1 | Format2.

Record certificate := { version : format; asserted : statement; witnesses : list witness }.
