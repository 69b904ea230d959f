(** The one kind of automaton that the rules see. Its moves are on the statement's letters.

    The order of a row means nothing, and a move may be listed twice. *)

From Workbench Require Export Sets.

Record graph := {
  size : N;
  starts : list N;
  accepting : N -> bool;
  row : N -> list (option N * N);
}.

Definition edge (G : graph) (p : N) (x : option N) (q : N) : Prop := In (x, q) (row G p).

(** Every state is below the size, and every letter below [letters]. *)
Record well_formed (letters : N) (G : graph) : Prop := {
  start_in_range : forall p, In p (starts G) -> p < size G;
  accepting_in_range : forall p, accepting G p = true -> p < size G;
  source_in_range : forall p x q, edge G p x q -> p < size G;
  target_in_range : forall p x q, edge G p x q -> q < size G;
  letter_in_range : forall p a q, edge G p (Some a) q -> a < letters;
}.

Inductive walk (G : graph) : N -> list N -> N -> Prop :=
  | walk_nil p : walk G p [] p
  | walk_epsilon p q u r : edge G p None q -> walk G q u r -> walk G p u r
  | walk_letter p a q u r : edge G p (Some a) q -> walk G q u r -> walk G p (a :: u) r.

Definition leads (G : graph) (X : list N) (u : list N) (q : N) : Prop :=
  exists p, In p X /\ walk G p u q.

Definition accepts_from (G : graph) (X : list N) (u : list N) : Prop :=
  exists q, leads G X u q /\ accepting G q = true.

Definition accepts (G : graph) : list N -> Prop := accepts_from G (starts G).

Lemma walk_app G p u q v r : walk G p u q -> walk G q v r -> walk G p (u ++ v) r.
Proof. induction 1; simpl; eauto using walk. Qed.

Lemma walk_cons G p a u r :
  walk G p (a :: u) r <-> exists p' q, walk G p [] p' /\ edge G p' (Some a) q /\ walk G q u r.
Proof.
  split.
  - intros H. remember (a :: u) as v eqn:E. induction H as [| p q v r He _ IH | p b q v r He H _].
    + discriminate.
    + destruct (IH E) as (p' & q' & ? & ? & ?). eauto 6 using walk.
    + injection E as -> ->. eauto 6 using walk.
  - intros (p' & q & H & ? & ?). apply (walk_app G p [] p'); eauto using walk.
Qed.

Lemma walk_split G u v p r : walk G p (u ++ v) r -> exists q, walk G p u q /\ walk G q v r.
Proof.
  revert p. induction u as [| a u IH]; simpl; intros p H; [eauto using walk |].
  apply walk_cons in H as (p' & q & ? & ? & (middle & ? & ?)%IH).
  exists middle. rewrite walk_cons. eauto 6.
Qed.

Lemma walk_in_range letters G p u q : well_formed letters G -> walk G p u q ->
  Forall (fun a => a < letters) u /\ (p < size G -> q < size G).
Proof.
  intros HG. induction 1 as [| ? ? ? ? ? _ [] | ? ? ? ? ? ? _ []];
    eauto 7 using target_in_range, letter_in_range.
Qed.

(** * Making graphs *)

Definition move := (N * (option N * N))%type.

Definition graph_of (n : N) (start_states accepting_states : list N) (listed : list move) : graph :=
  let rows := grouped listed in
  let accepted := set_of accepting_states in
  {| size := n; starts := start_states; accepting := has accepted; row := lookup_list rows |}.

Lemma edge_graph_of n X F listed p x q : edge (graph_of n X F listed) p x q <-> In (p, (x, q)) listed.
Proof. apply in_grouped. Qed.

Lemma accepting_graph_of n X F listed p : accepting (graph_of n X F listed) p = true <-> In p F.
Proof. apply has_set_of. Qed.

Definition moves (G : graph) : list move := flat_map (fun p => map (pair p) (row G p)) (below (size G)).

Lemma in_moves letters G p x q : well_formed letters G -> In (p, (x, q)) (moves G) <-> edge G p x q.
Proof.
  intros HG. unfold moves. rewrite in_flat_map. split.
  - now intros (p' & _ & (e & [= -> ->] & H)%in_map_iff).
  - intros H. exists p. rewrite in_below. eauto using source_in_range, in_map.
Qed.

Definition accepting_states (G : graph) : list N := filter (accepting G) (below (size G)).

Lemma in_accepting_states letters G p : well_formed letters G ->
  In p (accepting_states G) <-> accepting G p = true.
Proof.
  intros HG. unfold accepting_states. rewrite filter_In, in_below.
  intuition eauto using accepting_in_range.
Qed.

(** The graph of an automaton, with each label taken for the letter of the same number. *)
Definition graph_of_automaton (A : automaton) : graph :=
  let rows := table_of (edges A) in
  let accepted := set_of (accept A) in
  {| size := count (edges A); starts := start A; accepting := has accepted; row := lookup_list rows |}.

Lemma edge_graph_of_automaton A p x q :
  edge (graph_of_automaton A) p x q <-> exists moves, item (edges A) p = Some moves /\ In (x, q) moves.
Proof.
  unfold edge. simpl. unfold lookup_list. rewrite lookup_table_of.
  destruct (item (edges A) p); split; try easy; eauto.
  - now intros (moves & [= ->] & H).
  - now intros (moves & ? & _).
Qed.

(** * Reading a row *)

Definition same_label (x y : option N) : bool :=
  match x, y with Some a, Some b => a =? b | None, None => true | _, _ => false end.

Lemma same_label_spec x y : same_label x y = true <-> x = y.
Proof. destruct x, y; simpl; rewrite ?N.eqb_eq; intuition congruence. Qed.

(** Letters sort by their numbers, and ε comes last. *)
Definition label_before (x y : option N) : bool :=
  match x, y with Some a, Some b => a <? b | Some _, None => true | None, _ => false end.

Definition edge_before '((x, p) : option N * N) '((y, q) : option N * N) : bool :=
  label_before x y || (same_label x y && (p <? q)).

Definition targets (G : graph) (x : option N) (p : N) : list N :=
  map snd (filter (fun e => same_label (fst e) x) (row G p)).

Lemma in_targets G x p q : In q (targets G x p) <-> edge G p x q.
Proof.
  unfold targets. rewrite in_map_iff. split.
  - intros ([y r] & <- & [H <-%same_label_spec]%filter_In). exact H.
  - intros H. exists (x, q). now rewrite filter_In, same_label_spec.
Qed.

(** Whether an automaton over this many labels has all in range, and is sorted as the format asks. *)
Definition is_automaton (labels : N) (A : automaton) : bool :=
  let n := count (edges A) in
  let is_edge '(x, q) := (q <? n) && match x with Some l => l <? labels | None => true end in
  forallb (fun p => p <? n) (start A) && forallb (fun p => p <? n) (accept A) &&
  forallb (forallb is_edge) (edges A) &&
  is_sorted_by N.ltb (start A) && forallb (is_sorted_by edge_before) (edges A).

Lemma automaton_is_well_formed labels A :
  is_automaton labels A = true -> well_formed labels (graph_of_automaton A).
Proof.
  unfold is_automaton. rewrite !andb_true_iff, !forallb_forall.
  intros ((((Hstart & Haccept) & Hrows) & _) & _).
  assert (Hedge : forall p x q, edge (graph_of_automaton A) p x q ->
    p < count (edges A) /\ q < count (edges A) /\ forall l, x = Some l -> l < labels).
  { intros p x q (moves & Hp & Hin)%edge_graph_of_automaton.
    assert (Hrow : In moves (edges A)) by (apply in_item; eauto).
    apply Hrows in Hrow. rewrite forallb_forall in Hrow. apply Hrow in Hin. unpack.
    repeat split; eauto using item_in_range. intros l ->. now unpack. }
  split; simpl.
  - now intros p H%Hstart%N.ltb_lt.
  - now intros p H%has_set_of%Haccept%N.ltb_lt.
  - now intros p x q H%Hedge.
  - now intros p x q H%Hedge.
  - intros p a q H%Hedge. now apply H.
Qed.
