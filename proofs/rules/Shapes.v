(** The rule [inspection], which looks at an automaton's moves, and the check that it is a DFA.

    Throughout, [own] lists the letters of the automaton's own alphabet. *)

From Workbench Require Export Letters.

Definition epsilon_free_rule (G : graph) : bool :=
  all_below (size G) (fun p => forallb (fun '(x, _) => negb (same_label x None)) (row G p)).

(** The moves of a state that are on letters, each as its letter and its target. *)
Definition letter_moves (G : graph) (p : N) : list (N * N) :=
  flat_map (fun '(x, q) => match x with Some a => [(a, q)] | None => [] end) (row G p).

(** Whether all of a state's moves on one letter have the same target. *)
Definition has_no_choice (G : graph) (p : N) : bool :=
  let targets_on := grouped (letter_moves G p) in
  forallb (fun '(a, q) => forallb (N.eqb q) (lookup_list targets_on a)) (letter_moves G p).

Definition deterministic_rule (G : graph) : bool :=
  (count (starts G) =? 1) && epsilon_free_rule G && all_below (size G) (has_no_choice G).

Definition complete_rule (own : list N) (G : graph) : bool :=
  all_below (size G) (fun p => has_all (set_of (map fst (letter_moves G p))) own).

(** The targets of a state's moves, whatever their labels. *)
Definition neighbours (G : graph) (p : N) : list N := map snd (row G p).

(** For each state, the sources of the moves into it. *)
Definition sources (G : graph) : table (list N) :=
  grouped (map (fun '(p, (_, q)) => (q, p)) (moves G)).

(** One search goes forwards from the start states, and one backwards from the accepting states. *)
Definition all_states_are_useful (G : graph) : bool :=
  let forwards := grown (size G) (neighbours G) no_members (starts G) in
  let sources_of := sources G in
  let backwards := grown (size G) (lookup_list sources_of) no_members (accepting_states G) in
  all_below (size G) (fun p => has forwards p && has backwards p).

Definition trim_rule (G : graph) : bool :=
  all_states_are_useful G || ((size G =? 1) && (count (row G 0) =? 0)).

Definition shape_rule (own : list N) (G : graph) (p : shape) : bool :=
  match p with
  | Deterministic => deterministic_rule G
  | Complete => complete_rule own G
  | EpsilonFree => epsilon_free_rule G
  | Trim => trim_rule G
  end.

Definition dfa_rule (own : list N) (G : graph) (kind : dfa_kind) : bool :=
  deterministic_rule G &&
  match kind with CompleteDfa => complete_rule own G | PartialDfa => true end.

Lemma in_letter_moves G p a q : In (a, q) (letter_moves G p) <-> edge G p (Some a) q.
Proof.
  unfold letter_moves. rewrite in_flat_map. split.
  - intros ([[b |] r] & Hmove & H); [| destruct H]. now destruct H as [[= -> ->] | []].
  - intros H. exists (Some a, q). simpl. auto.
Qed.

Section Soundness.
  Context {n : N} {f : symbol -> N} {G : graph} {M : machine symbol}.
  Context {own : list N} {Sigma : symbol -> Prop}.
  Hypotheses (Hf : classifies n f) (HG : well_formed n G) (HM : mirrors f G M).
  Hypothesis Hown : forall s, Sigma s <-> In (f s) own.

  Lemma mirrored_is_nfa : is_nfa M.
  Proof.
    split; rewrite (mirrors_size _ _ _ HM).
    - intros p H%(mirrors_start _ _ _ HM). exact (start_in_range _ _ HG _ H).
    - intros p x q H%(mirrors_move _ _ _ HM). exact (target_in_range _ _ HG _ _ _ H).
  Qed.

  Lemma epsilon_free_rule_sound : epsilon_free_rule G = true -> is_epsilon_free M.
  Proof.
    unfold epsilon_free_rule. rewrite all_below_spec. intros H p q Hmove%(mirrors_move _ _ _ HM).
    specialize (H p (source_in_range _ _ HG _ _ _ Hmove)). rewrite forallb_forall in H.
    discriminate (H _ Hmove).
  Qed.

  Lemma deterministic_rule_sound : deterministic_rule G = true -> is_deterministic M.
  Proof.
    unfold deterministic_rule. rewrite !andb_true_iff, N.eqb_eq, all_below_spec.
    intros [[Hone Hfree%epsilon_free_rule_sound] Hrows]. split; [| split; [exact Hfree |]].
    - pose proof (mirrors_start _ _ _ HM) as Hstart.
      destruct (starts G) as [| p [| q rest]]; [discriminate | | rewrite !count_cons in Hone; lia].
      exists p. split; [apply Hstart; now left | now intros q [H | []]%Hstart].
    - intros p [s |] q r Hq Hr; [| destruct (Hfree _ _ Hq)].
      apply (mirrors_move _ _ _ HM) in Hq, Hr.
      specialize (Hrows p (source_in_range _ _ HG _ _ _ Hq)).
      unfold has_no_choice in Hrows. rewrite forallb_forall in Hrows.
      apply in_letter_moves, Hrows in Hq. rewrite forallb_forall in Hq.
      now apply N.eqb_eq, Hq, in_grouped, in_letter_moves.
  Qed.

  Lemma complete_rule_sound : complete_rule own G = true -> is_complete Sigma M.
  Proof.
    unfold complete_rule, is_complete. rewrite all_below_spec, (mirrors_size _ _ _ HM).
    intros H p s Hp%H Hs%Hown. rewrite has_all_spec in Hp.
    apply Hp, has_set_of, in_map_iff in Hs as ([a q] & Ha & Hmove%in_letter_moves).
    simpl in Ha. subst a. exists q. now apply (mirrors_move _ _ _ HM).
  Qed.

  Lemma edge_extends_path p x q w r :
    edge G p x q -> path M q w r -> exists longer, path M p longer r.
  Proof.
    intros Hedge Hpath. destruct x as [a |].
    - destruct (letter_has_member _ _ Hf a (letter_in_range _ _ HG _ _ _ Hedge)) as [s <-].
      exists (s :: w). apply (by_symbol M p s q); [now apply (mirrors_move _ _ _ HM) | exact Hpath].
    - exists w. apply (by_epsilon M p q); [now apply (mirrors_move _ _ _ HM) | exact Hpath].
  Qed.

  Lemma reached_forwards p q : reaches (neighbours G) p q -> exists w, path M p w q.
  Proof.
    induction 1 as [p | p q r ([x t] & <- & Hedge)%in_map_iff _ [w IH]].
    - exists []. constructor.
    - exact (edge_extends_path _ _ _ _ _ Hedge IH).
  Qed.

  Lemma reached_backwards q p : reaches (lookup_list (sources G)) q p ->
    forall w r, path M q w r -> exists longer, path M p longer r.
  Proof.
    induction 1 as [q | q middle p Hsource _ IH]; intros w r Hpath; [now exists w |].
    apply in_grouped, in_map_iff in Hsource as ((? & x & ?) & [= -> ->] & Hedge).
    apply (in_moves _ _ _ _ _ HG) in Hedge.
    destruct (edge_extends_path _ _ _ _ _ Hedge Hpath) as [v Hv]. exact (IH _ _ Hv).
  Qed.

  Lemma found_by_search bound next X q :
    has (grown bound next no_members X) q = true -> exists p, In p X /\ reaches next p q.
  Proof. intros [H | H]%search_sound; [simpl in H; now rewrite has_no_members in H | exact H]. Qed.

  Lemma trim_rule_sound : trim_rule G = true -> is_trim M.
  Proof.
    unfold is_trim. rewrite (mirrors_size _ _ _ HM). intros [H | H]%orb_prop; [left | right].
    - unfold all_states_are_useful in H. rewrite all_below_spec in H.
      intros q [Hforwards Hbackwards]%H%andb_prop.
      apply found_by_search in Hforwards as (p & Hp & [x Hx]%reached_forwards).
      apply found_by_search in Hbackwards as (r & Hr%(in_accepting_states _ _ _ HG) & Hback).
      destruct (reached_backwards _ _ Hback [] r (stay M r)) as [y Hy]. exists p, x, y, r.
      now rewrite (mirrors_start _ _ _ HM), (mirrors_accepting _ _ _ HM).
    - apply andb_prop in H as [Hsize%N.eqb_eq Hrow%N.eqb_eq]. split; [exact Hsize |].
      intros p x q Hedge%(mirrors_move _ _ _ HM).
      pose proof (source_in_range _ _ HG _ _ _ Hedge). replace p with 0 in Hedge by lia.
      unfold edge in Hedge. now destruct (row G 0).
  Qed.

  Theorem shape_rule_sound p : shape_rule own G p = true ->
    match p with
    | Deterministic => is_deterministic M
    | Complete => is_complete Sigma M
    | EpsilonFree => is_epsilon_free M
    | Trim => is_trim M
    end.
  Proof.
    destruct p.
    - apply deterministic_rule_sound.
    - apply complete_rule_sound.
    - apply epsilon_free_rule_sound.
    - apply trim_rule_sound.
  Qed.

  Theorem dfa_rule_sound kind : dfa_rule own G kind = true -> is_dfa kind Sigma M.
  Proof using Hf HG HM Hown.
    intros [Hdeterministic%deterministic_rule_sound Hcomplete]%andb_prop.
    split; [exact mirrored_is_nfa | split; [exact Hdeterministic |]].
    intros ->. now apply complete_rule_sound.
  Qed.
End Soundness.
