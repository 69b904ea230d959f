(** Automata whose states are of any type, such as pairs, and the graphs that number their states.

    A construction is proved correct on its design, where no arithmetic is in the way. *)

From Workbench Require Export Graph.

(** The word that is read by a move on [x], followed by [u]. *)
Definition prefixed (x : option N) (u : list N) : list N :=
  match x with Some a => a :: u | None => u end.

(** Moves that read the word lead from this state to one that is [final]. *)
Inductive accepted {T} (final : T -> bool) (next : T -> list (option N * T))
    : T -> list N -> Prop :=
  | accepted_here s : final s = true -> accepted final next s []
  | accepted_later s x t u :
      In (x, t) (next s) -> accepted final next t u -> accepted final next s (prefixed x u).

(** The language of one state of a graph. *)
Definition reads (G : graph) : N -> list N -> Prop := accepted (accepting G) (row G).

(** An automaton with states of type [T], and the number that each of them is to have. *)
Record design (T : Type) := {
  design_states : list T;
  design_starts : list T;
  design_final : T -> bool;
  design_next : T -> list (option N * T);
  design_size : N;
  design_number : T -> N;
}.

Arguments design_states {T}.
Arguments design_starts {T}.
Arguments design_final {T}.
Arguments design_next {T}.
Arguments design_size {T}.
Arguments design_number {T}.

(** The language of one state of a design. *)
Definition design_reads {T} (D : design T) := accepted (design_final D) (design_next D).

(** The moves with the same labels, and with [rename] applied to their targets. *)
Definition retargeted {T U} (rename : T -> U) (edges : list (option N * T)) :=
  map (fun e => (fst e, rename (snd e))) edges.

(** The graph in which each state of the design is replaced by its number. *)
Definition numbered {T} (D : design T) : graph :=
  let number := design_number D in
  let moves_from s := map (pair (number s)) (retargeted number (design_next D s)) in
  graph_of (design_size D) (map number (design_starts D))
    (map number (filter (design_final D) (design_states D)))
    (flat_map moves_from (design_states D)).

(** The listed states are all that a run can meet, and they have distinct numbers in range. *)
Record is_coherent {T} (letters : N) (D : design T) : Prop := {
  coherent_start : incl (design_starts D) (design_states D);
  coherent_move : forall s x t, In s (design_states D) -> In (x, t) (design_next D s) ->
    In t (design_states D) /\ forall a, x = Some a -> a < letters;
  coherent_range : forall s, In s (design_states D) -> design_number D s < design_size D;
  coherent_distinct : forall s t, In s (design_states D) -> In t (design_states D) ->
    design_number D s = design_number D t -> s = t;
}.

Lemma in_retargeted {T U} (rename : T -> U) edges x r :
  In (x, r) (retargeted rename edges) <-> exists t, In (x, t) edges /\ r = rename t.
Proof.
  unfold retargeted. rewrite in_map_iff. split.
  - intros ([y t] & [= <- <-] & H). eauto.
  - intros (t & H & ->). now exists (x, t).
Qed.

Lemma prefixed_app x u v : prefixed x u ++ v = prefixed x (u ++ v).
Proof. now destruct x. Qed.

Lemma accepted_by_epsilon {T} final next (s t : T) u :
  In (None, t) (next s) -> accepted final next t u -> accepted final next s u.
Proof. apply (accepted_later final next s None). Qed.

Lemma accepted_by_letter {T} final next (s t : T) a u :
  In (Some a, t) (next s) -> accepted final next t u -> accepted final next s (a :: u).
Proof. apply (accepted_later final next s (Some a)). Qed.

(** Where each move of a graph has a counterpart, so has each walk. *)
Lemma accepted_along {T} final next (copy : N -> T) G p u q v :
  (forall p x q, edge G p x q -> In (x, copy q) (next (copy p))) ->
  walk G p u q -> accepted final next (copy q) v -> accepted final next (copy p) (u ++ v).
Proof. intros Hcopy. induction 1; simpl; eauto using accepted_by_epsilon, accepted_by_letter. Qed.

Lemma reads_walk G p u : reads G p u <-> exists q, walk G p u q /\ accepting G q = true.
Proof.
  split.
  - induction 1 as [| p [a |] q u He _ (r & ? & ?)]; simpl; eauto using walk.
  - intros (q & H & Hq). rewrite <- (app_nil_r u).
    apply (accepted_along _ _ (fun p => p) G p u q); auto using accepted_here.
Qed.

Lemma reads_app G p u v : reads G p (u ++ v) <-> exists q, walk G p u q /\ reads G q v.
Proof.
  setoid_rewrite reads_walk. split.
  - intros (r & (q & ? & ?)%walk_split & ?). eauto.
  - intros (q & ? & r & ? & ?). eauto using walk_app.
Qed.

Lemma accepts_reads G u : accepts G u <-> exists p, In p (starts G) /\ reads G p u.
Proof.
  setoid_rewrite reads_walk. unfold accepts, accepts_from, leads.
  split; [intros (q & (p & ? & ?) & ?) | intros (p & ? & q & ? & ?)]; eauto.
Qed.

Lemma accepted_letters letters G u :
  well_formed letters G -> accepts G u -> Forall (fun a => a < letters) u.
Proof. intros HG (q & (p & _ & H) & _). apply (walk_in_range _ _ _ _ _ HG H). Qed.

(** A function that respects acceptance and moves, on a closed set of states, keeps languages. *)
Lemma bisimulation {T U} (rename : T -> U) (inside : T -> Prop) final next final' next' :
  (forall s x t, inside s -> In (x, t) (next s) -> inside t) ->
  (forall s, inside s -> final' (rename s) = true <-> final s = true) ->
  (forall s e, inside s -> In e (next' (rename s)) <-> In e (retargeted rename (next s))) ->
  forall s u, inside s -> accepted final' next' (rename s) u <-> accepted final next s u.
Proof.
  intros Hclosed Hfinal Hnext s u Hs. split; intros H.
  - remember (rename s) as r eqn:E. revert s Hs E.
    induction H as [r H | r x r' u He _ IH]; intros s Hs ->.
    + now apply accepted_here, Hfinal.
    + apply Hnext, in_retargeted in He as (t & He & ->); eauto using accepted_later.
  - induction H as [s H | s x t u He _ IH].
    + now apply accepted_here, Hfinal.
    + apply accepted_later with (rename t); [| eauto]. apply Hnext, in_retargeted; eauto.
Qed.

Section Numbering.
  Context {T : Type} {letters : N} {D : design T} (HD : is_coherent letters D).

  Lemma edge_numbered p x q : edge (numbered D) p x q <->
    exists s t, In s (design_states D) /\ In (x, t) (design_next D s) /\
      p = design_number D s /\ q = design_number D t.
  Proof.
    unfold numbered. rewrite edge_graph_of, in_flat_map. split.
    - intros (s & Hs & (e & [= <- ->] & (t & ? & ?)%in_retargeted)%in_map_iff). eauto 6.
    - intros (s & t & Hs & Ht & -> & ->). exists s. split; [exact Hs |].
      apply in_map, in_retargeted. eauto.
  Qed.

  Lemma accepting_numbered p : accepting (numbered D) p = true <->
    exists s, design_number D s = p /\ In s (design_states D) /\ design_final D s = true.
  Proof.
    unfold numbered. rewrite accepting_graph_of, in_map_iff. now setoid_rewrite filter_In.
  Qed.

  Lemma numbered_well_formed : well_formed letters (numbered D).
  Proof.
    destruct HD as [Hstart Hmove Hrange _]. split.
    - intros p (s & <- & H)%in_map_iff. now apply Hrange, Hstart.
    - intros p (s & <- & H & _)%accepting_numbered. now apply Hrange.
    - intros p x q (s & t & Hs & _ & -> & _)%edge_numbered. now apply Hrange.
    - intros p x q (s & t & Hs & Ht & _ & ->)%edge_numbered. apply Hrange, (Hmove s x t Hs Ht).
    - intros p a q (s & t & Hs & Ht & _)%edge_numbered. now apply (Hmove s _ t Hs Ht).
  Qed.

  Lemma numbered_reads s u : In s (design_states D) ->
    reads (numbered D) (design_number D s) u <-> design_reads D s u.
  Proof.
    destruct HD as [_ Hmove _ Hdistinct].
    apply (bisimulation (design_number D) (fun s => In s (design_states D))); clear s.
    - intros s x t Hs Ht. apply (Hmove s x t Hs Ht).
    - intros s Hs. rewrite accepting_numbered. split; [| eauto].
      intros (t & E & Ht & H). now rewrite <- (Hdistinct t s).
    - intros s [x q] Hs. rewrite in_retargeted. etransitivity; [apply edge_numbered |]. split.
      + intros (s' & t & Hs' & Ht & E & ->). rewrite (Hdistinct s s'); eauto.
      + intros (t & ? & ?). eauto 6.
  Qed.

  Lemma numbered_accepts u :
    accepts (numbered D) u <-> exists s, In s (design_starts D) /\ design_reads D s u.
  Proof.
    pose proof (coherent_start _ _ HD) as Hstart. rewrite accepts_reads. split.
    - intros (p & (s & <- & Hs)%in_map_iff & H%numbered_reads); eauto.
    - intros (s & Hs & H%numbered_reads); [| auto].
      exists (design_number D s). split; [now apply in_map | exact H].
  Qed.
End Numbering.
