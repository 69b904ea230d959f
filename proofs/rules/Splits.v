(** The rule [splits], which shows that a DFA is minimal by replaying a partition refinement.

    The witness puts the states in a line. Missing moves lead to an imaginary dead state, whose
    position is just after the line. No split parts two positions that accept the same words, so
    if each state ends in a block of its own then no two states are equivalent. *)

From Workbench Require Export Shapes MyhillNerode Refinement.

(** Whether the list holds each number below [n] exactly once. *)
Definition is_permutation (n : N) (items : list N) : bool :=
  (count items =? n) && all_below n (has (set_of items)).

(** Whether each state of the list is [known], or is the target of a move from an earlier one. *)
Fixpoint is_reached_in_order (G : graph) (known : set) (states : list N) : bool :=
  match states with
  | [] => true
  | p :: rest =>
      has known p && is_reached_in_order G (fold_right insert known (neighbours G p)) rest
  end.

(** Each item of a list, after its position. *)
Definition with_positions (items : list N) : list (N * N) :=
  let item_at := table_of items in
  flat_map (fun i => match lookup item_at i with Some p => [(i, p)] | None => [] end)
    (below (count items)).

Definition accepting_positions (G : graph) (order : list N) : list N :=
  map fst (filter (fun entry => accepting G (snd entry)) (with_positions order)).

(** The moves of the DFA turned round, with each state numbered by its position. *)
Definition turned_round (G : graph) (order : list N) : graph :=
  let placed := with_positions order in
  let positions := grouped (map (fun '(i, p) => (p, i)) placed) in
  let turn i '(x, q) := map (fun j => (j, (x, i))) (lookup_list positions q) in
  graph_of (size G) [] [] (flat_map (fun '(i, p) => flat_map (turn i) (row G p)) placed).

(** Each entry of the log names a letter and a splitter, which must be a union of blocks. The split
    is by the states that move into the splitter on the letter. *)
Fixpoint replay (n : N) (turned : graph) (log : list (N * N * N)) (cuts : set) : option set :=
  match log with
  | [] => Some cuts
  | (a, first, last) :: rest =>
      if (a <? n) && has cuts first && has cuts last then
        let* finer := split_by (successors turned (positions_between first last) a) cuts in
        replay n turned rest finer
      else None
  end.

(** Whether each state starts a block. A partial DFA can do without a state that accepts nothing,
    unless that is its only state, so there the dead state must start a block too. *)
Definition are_all_apart (kind : dfa_kind) (states : N) (cuts : set) : bool :=
  all_below states (has cuts) &&
  match kind with CompleteDfa => true | PartialDfa => (states <=? 1) || has cuts states end.

Definition splits_rule (n : N) (own : list N) (G : graph) (kind : dfa_kind) (w : splits) : bool :=
  dfa_rule own G kind &&
  is_permutation (size G) (reached w) && is_permutation (size G) (line w) &&
  is_reached_in_order G (set_of (starts G)) (reached w) &&
  (do by_acceptance <- split_by (accepting_positions G (line w)) one_block;
   do cuts <- replay n (turned_round G (line w)) (split_log w) by_acceptance;
   are_all_apart kind (size G) cuts).

Lemma is_permutation_spec n items : is_permutation n items = true ->
  count items = n /\ forall p, p < n -> In p items.
Proof.
  unfold is_permutation. rewrite andb_true_iff, N.eqb_eq, all_below_spec.
  intros [Hcount Hall]. split; [exact Hcount |]. intros p Hp. now apply has_set_of, Hall.
Qed.

Lemma in_with_positions items i p : In (i, p) (with_positions items) <-> item items i = Some p.
Proof.
  unfold with_positions. rewrite in_flat_map. split.
  - intros (j & _ & H). rewrite lookup_table_of in H.
    destruct (item items j) eqn:E; [| destruct H]. now destruct H as [[= <- <-] | []].
  - intros H. exists i. rewrite in_below, lookup_table_of, H. simpl. eauto using item_in_range.
Qed.

Lemma in_accepting_positions G order i :
  In i (accepting_positions G order) <-> exists p, item order i = Some p /\ accepting G p = true.
Proof.
  unfold accepting_positions. rewrite in_map_iff. split.
  - intros ([j p] & <- & [Hp%in_with_positions H]%filter_In). now exists p.
  - intros (p & H). exists (i, p). now rewrite filter_In, in_with_positions.
Qed.

Lemma edge_turned_round G order j x i : edge (turned_round G order) j x i <->
  exists p q, item order i = Some p /\ item order j = Some q /\ edge G p x q.
Proof.
  unfold turned_round. rewrite edge_graph_of, in_flat_map. split.
  - intros ([? p] & Hp%in_with_positions & ([? q] & Hedge & H)%in_flat_map).
    apply in_map_iff in H as (? & [= -> -> ->] & H%in_grouped).
    apply in_map_iff in H as ([? ?] & [= -> ->] & Hq%in_with_positions). now exists p, q.
  - intros (p & q & Hp%in_with_positions & Hq%in_with_positions & Hedge).
    exists (i, p). split; [exact Hp |]. apply in_flat_map. exists (x, q). split; [exact Hedge |].
    apply in_map_iff. exists j. split; [reflexivity |]. apply in_grouped, in_map_iff.
    now exists (j, q).
Qed.

Section Replay.
  Context {n : N} {f : symbol -> N} {G : graph} {M : machine symbol}.
  Hypotheses (Hf : classifies n f) (HG : well_formed n G) (HM : mirrors f G M).

  Lemma listed_states_are_reachable states known :
    (forall p, has known p = true -> is_reachable M p) ->
    is_reached_in_order G known states = true -> forall p, In p states -> is_reachable M p.
  Proof.
    revert known. induction states as [| p rest IH]; intros known Hknown; [easy |].
    intros [Hp%Hknown Hrest]%andb_prop q [<- | Hq]; [exact Hp |].
    refine (IH _ _ Hrest q Hq). intros r [Hr | Hr]%has_inserted; [| auto].
    destruct Hp as (first & x & Hfirst & Hx).
    destruct (reached_forwards Hf HG HM p r) as [y Hy]; [eauto using reaches |].
    exists first, (x ++ y). eauto using path_app.
  Qed.

  Variable order : list N.
  Hypothesis Hdeterministic : is_deterministic M.
  Hypothesis Hlisted : forall p, p < size G -> In p order.

  (** The words that the state at a position accepts. Beyond the line there are none. *)
  Definition future_at (i : N) : language symbol :=
    fun w => exists p, item order i = Some p /\ future M p w.

  Let equivalent (i j : N) : Prop := same (future_at i) (future_at j).

  Lemma future_at_state i p w : item order i = Some p -> future_at i w <-> future M p w.
  Proof. intros H. unfold future_at. rewrite H. split; [now intros (? & [= <-] & ?) | eauto]. Qed.

  Lemma no_future_beyond i w : count order <= i -> ~ future_at i w.
  Proof. intros Hi (p & H%item_in_range & _). lia. Qed.

  Lemma accepting_positions_are_saturated : is_saturated equivalent (accepting_positions G order).
  Proof.
    assert (H : forall i, In i (accepting_positions G order) <-> future_at i []).
    { intros i. rewrite in_accepting_positions. unfold future_at.
      setoid_rewrite (future_of_empty_word Hdeterministic).
      now setoid_rewrite (mirrors_accepting _ _ _ HM). }
    intros i j Hequivalent Hi. now apply H, Hequivalent, H.
  Qed.

  (** On each symbol a position has a next one, which is beyond the line if the move is missing. *)
  Lemma next_position i s beyond : count order <= beyond -> exists next,
    (edge (turned_round G order) next (Some (f s)) i \/ next = beyond) /\
    forall w, future_at i (s :: w) <-> future_at next w.
  Proof.
    intros Hbeyond.
    assert (Hmissing : (forall p q, item order i = Some p -> ~ edge G p (Some (f s)) q) ->
      forall w, future_at i (s :: w) <-> future_at beyond w).
    { intros Hnone w. split; [| now intros H%no_future_beyond].
      intros (p & Hp & [q Hq%(mirrors_move _ _ _ HM)]%(future_has_first_move Hdeterministic)).
      destruct (Hnone p q Hp Hq). }
    destruct (item order i) as [p |] eqn:Hp; [| exists beyond; split; [auto | now apply Hmissing]].
    pose proof (in_targets G (Some (f s)) p) as Htargets.
    destruct (targets G (Some (f s)) p) as [| q rest].
    - exists beyond. split; [auto |]. apply Hmissing. now intros ? q [= <-] H%Htargets.
    - assert (Hedge : edge G p (Some (f s)) q) by (apply Htargets; now left).
      destruct (proj1 (in_item order q)) as [j Hq]; [eauto using target_in_range |].
      exists j. split; [left; apply edge_turned_round; now exists p, q |].
      intros w. rewrite (future_at_state _ _ _ Hp), (future_at_state _ _ _ Hq).
      now apply (future_after_move Hdeterministic), (mirrors_move _ _ _ HM).
  Qed.

  (** Equivalent states move to equivalent states, and the splitter does not hold the dead state. *)
  Lemma predecessors_are_saturated a first last : a < n ->
    is_saturated equivalent (positions_between first last) ->
    is_saturated equivalent (successors (turned_round G order) (positions_between first last) a).
  Proof.
    intros [s <-]%(letter_has_member _ _ Hf) Hsplitter i j Hequivalent.
    rewrite !in_successors. intros (target & Htarget & (p & q & Hp & Hq & Hedge)%edge_turned_round).
    destruct (next_position j s (count order + last)) as (next & Hmove & Hfuture); [lia |].
    assert (Hnext : In next (positions_between first last)).
    { apply (Hsplitter target next); [| exact Htarget]. intros w.
      rewrite <- Hfuture, <- (Hequivalent (s :: w)).
      rewrite (future_at_state _ _ _ Hp), (future_at_state _ _ _ Hq). symmetry.
      now apply (future_after_move Hdeterministic), (mirrors_move _ _ _ HM). }
    destruct Hmove as [Hmove | ->]; [now exists next |]. apply in_positions_between in Hnext. lia.
  Qed.

  Lemma replay_respects log cuts final : respects equivalent cuts ->
    replay n (turned_round G order) log cuts = Some final -> respects equivalent final.
  Proof.
    revert cuts. induction log as [| [[a first] last] rest IH]; intros cuts Hcuts; cbn [replay].
    - now intros [= <-].
    - destruct (_ && _) eqn:Hentry; [| discriminate].
      destruct (split_by _ cuts) as [finer |] eqn:Hsplit; [| discriminate]. unpack.
      apply IH. refine (split_by_respects _ _ _ _ Hcuts _ Hsplit).
      apply predecessors_are_saturated; [assumption |].
      apply range_is_saturated with cuts; try assumption.
      intros i j Hequivalent w. symmetry. apply Hequivalent.
  Qed.

  Lemma states_apart_are_distinct cuts : respects equivalent cuts ->
    all_below (count order) (has cuts) = true ->
    forall p q, p < size G -> q < size G -> same (future M p) (future M q) -> p = q.
  Proof.
    rewrite all_below_spec.
    intros Hcuts Hapart p q [i Hi]%Hlisted%in_item [j Hj]%Hlisted%in_item Hsame.
    assert (Hequivalent : equivalent i j).
    { intros w. rewrite (future_at_state _ _ _ Hi), (future_at_state _ _ _ Hj). apply Hsame. }
    destruct (N.lt_trichotomy i j) as [Hless | [-> | Hgreater]].
    - destruct (Hcuts j i j); [eauto using item_in_range | lia | exact Hequivalent].
    - congruence.
    - destruct (Hcuts i j i); [eauto using item_in_range | lia |].
      intros w. symmetry. apply Hequivalent.
  Qed.

  Lemma states_apart_are_not_dead cuts : respects equivalent cuts ->
    has cuts (count order) = true -> forall p, p < size G -> ~ is_dead M p.
  Proof.
    intros Hcuts Hapart p [i Hi]%Hlisted%in_item Hdead. apply (Hcuts _ i (count order) Hapart).
    - apply item_in_range in Hi. lia.
    - intros w. rewrite (future_at_state _ _ _ Hi). split.
      + intros []%Hdead.
      + intros []%(no_future_beyond _ _ (N.le_refl _)).
  Qed.
End Replay.

Theorem splits_rule_sound {n f G M own} {Sigma : symbol -> Prop} :
  classifies n f -> well_formed n G -> mirrors f G M -> (forall s, Sigma s <-> In (f s) own) ->
  (forall p s q, has_move M p (Some s) q -> Sigma s) ->
  forall kind w, splits_rule n own G kind w = true ->
  is_dfa kind Sigma M /\
  forall other, is_dfa kind Sigma other -> same (machine_language other) (machine_language M) ->
    state_count M <= state_count other.
Proof.
  intros Hf HG HM Hown Hsymbols kind w. unfold splits_rule. rewrite !andb_true_iff.
  intros ((((Hdfa & Hreached) & Hline) & Hin_order) & Hapart).
  apply (dfa_rule_sound Hf HG HM Hown) in Hdfa. split; [exact Hdfa |].
  destruct Hdfa as (_ & Hdeterministic & _).
  apply is_permutation_spec in Hreached as [_ Hreached], Hline as [Hcount Hlisted].
  destruct (split_by _ _) as [by_acceptance |] eqn:Hfirst; [| discriminate].
  destruct (replay _ _ _ _) as [cuts |] eqn:Hreplay; [| discriminate].
  pose proof (accepting_positions_are_saturated HM (line w) Hdeterministic) as Hsaturated.
  apply (split_by_respects _ _ _ _ (one_block_respects _) Hsaturated) in Hfirst.
  apply (replay_respects Hf HG HM _ Hdeterministic Hlisted _ _ _ Hfirst) in Hreplay.
  rewrite <- Hcount in Hapart. apply andb_prop in Hapart as [Hapart Hdead].
  intros other. apply myhill_nerode; rewrite ?(mirrors_size _ _ _ HM).
  - exact Hdeterministic.
  - exact Hsymbols.
  - intros p Hp%Hreached. refine (listed_states_are_reachable Hf HG HM _ _ _ Hin_order p Hp).
    intros q Hq%has_set_of%(mirrors_start _ _ _ HM). exists q, []. auto using stay.
  - exact (states_apart_are_distinct _ Hlisted _ Hreplay Hapart).
  - intros -> Hmany. apply orb_prop in Hdead as [Hone%N.leb_le | Hdead]; [lia |].
    exact (states_apart_are_not_dead _ Hlisted _ Hreplay Hdead).
Qed.
