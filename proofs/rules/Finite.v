(** The rules [ranking] and [pump], for languages that are finite and those that are not. *)

From Workbench Require Export Letters Runs.

(** Ranks never rise along a move, and each letter lowers the rank until it is 0. *)
Definition ranking_rule (G : graph) (ranks : list (option N)) : bool :=
  let listed := table_of ranks in
  let rank p := let* entry := lookup listed p in entry in
  let descends own '((x, q) : option N * N) :=
    do next <- rank q; next <=? (if x then own - 1 else own) in
  (count ranks =? size G) &&
  forallb (fun p => do _ <- rank p; true) (starts G) &&
  all_below (size G) (fun p =>
    match rank p with
    | None => true
    | Some own => ((0 <? own) || negb (accepting G p)) && forallb (descends own) (row G p)
    end).

(** The word x leads to the state, y leads back to it, and z leads on to acceptance. *)
Definition pump_rule (letters : N) (G : graph) (x : list N) (state : N) (y z : list N) : bool :=
  are_letters letters (x ++ y ++ z) && (0 <? count y) &&
  has (run G (starts G) x) state && has (run G [state] y) state &&
  any_accepting G (run G [state] z).

Section Soundness.
  Context {n : N} {f : symbol -> N} (Hf : classifies n f).
  Context {G : graph} {L : language symbol} (HG : denotes n f G L).

  Lemma letters_hold_finitely_many : exists all, forall s, f s < n -> In s all.
  Proof.
    assert (H : forall letters, Forall (fun a => a < n) letters ->
      exists all, forall s, In (f s) letters -> In s all).
    { induction 1 as [| a rest Ha _ [others IH]]; [now exists [] |].
      destruct (letter_is_finite _ _ Hf a Ha) as [own Hown].
      exists (own ++ others). intros s [E | E]; apply in_or_app; auto. }
    destruct (H (below n)) as [all Hall]; [apply Forall_forall, in_below |].
    exists all. intros s Hs. now apply Hall, in_below.
  Qed.

  Lemma short_words_are_finite longest :
    finite (fun w => Forall (fun s => f s < n) w /\ (length w <= longest)%nat).
  Proof.
    destruct letters_hold_finitely_many as [symbols Hsymbols].
    induction longest as [| k [shorter IH]].
    - exists [[]]. intros [| s w] [_ H]; simpl in *; [auto | lia].
    - exists ([] :: flat_map (fun s => map (cons s) shorter) symbols).
      intros [| s w] [Hw Hlength]; [now left | right]. inversion Hw; subst.
      apply in_flat_map. exists s. split; [auto |]. apply in_map, IH. simpl in Hlength.
      split; [assumption | lia].
  Qed.

  (** An accepted word is shorter than the rank of the state that it is accepted from. *)
  Lemma rank_bounds_length ranks p u q own : ranking_rule G ranks = true ->
    walk G p u q -> accepting G q = true -> item ranks p = Some (Some own) -> count u < own.
  Proof.
    unfold ranking_rule. rewrite !andb_true_iff, all_below_spec, N.eqb_eq.
    intros [[Hcount _] Hstates] Hwalk Hq.
    assert (Hstate : forall p own, item ranks p = Some (Some own) ->
      (accepting G p = true -> 0 < own) /\
      forall x r, edge G p x r ->
        exists next, item ranks r = Some (Some next) /\ next <= if x then own - 1 else own).
    { intros s rank Hs. pose proof (item_in_range _ _ _ Hs) as Hrange.
      rewrite Hcount in Hrange. apply Hstates in Hrange.
      rewrite lookup_table_of, Hs, andb_true_iff, forallb_forall in Hrange.
      destruct Hrange as [Haccept Hrow]. split.
      - intros E. rewrite E, orb_false_r in Haccept. now unpack.
      - intros x r Hedge%Hrow. rewrite lookup_table_of in Hedge.
        destruct (item ranks r) as [[next |] |]; try discriminate. unpack. eauto. }
    revert own. induction Hwalk as [p | p r u q He _ IH | p a r u q He _ IH];
      intros own [Haccept Hmoves]%Hstate.
    - now apply Haccept.
    - destruct (Hmoves _ _ He) as (next & ?%IH & ?); [lia | exact Hq].
    - rewrite count_cons. destruct (Hmoves _ _ He) as (next & ?%IH & ?); [lia | exact Hq].
  Qed.

  Theorem ranking_rule_sound ranks : ranking_rule G ranks = true -> finite L.
  Proof.
    intros Hrule. destruct HG as [Hformed Hrepresents].
    set (numbers := map (fun rank => match rank with Some r => N.to_nat r | None => O end) ranks).
    destruct (short_words_are_finite (list_max numbers)) as [words Hwords].
    exists words. intros w (q & (p & Hp & Hwalk) & Hq)%Hrepresents. apply Hwords. split.
    - rewrite <- (Forall_map f (fun a => a < n)). now apply (walk_in_range n G p _ q).
    - assert (exists own, item ranks p = Some (Some own)) as [own Hown].
      { unfold ranking_rule in Hrule. rewrite !andb_true_iff, forallb_forall in Hrule.
        apply Hrule in Hp. rewrite lookup_table_of in Hp.
        destruct (item ranks p) as [[own |] |]; try discriminate. eauto. }
      pose proof (rank_bounds_length _ _ _ _ _ Hrule Hwalk Hq Hown) as Hshort.
      assert (Hmax : Forall (fun k => (k <= list_max numbers)%nat) numbers) by now apply list_max_le.
      rewrite Forall_forall in Hmax. specialize (Hmax (N.to_nat own)).
      rewrite count_map in Hshort. unfold count in Hshort. lapply Hmax; [lia |].
      apply in_map_iff. exists (Some own). rewrite in_item. eauto.
  Qed.

  Lemma cycle_repeats state y : walk G state y state -> 0 < count y ->
    forall k, exists u, walk G state u state /\ (k <= length u)%nat.
  Proof.
    unfold count. intros Hy Hlong. induction k as [| k (u & Hu & Hk)].
    - exists []. auto using walk_nil.
    - exists (y ++ u). rewrite app_length. split; [eauto using walk_app | lia].
  Qed.

  Theorem pump_rule_sound x state y z : pump_rule n G x state y z = true -> ~ finite L.
  Proof.
    destruct HG as [Hformed Hrepresents]. unfold pump_rule.
    rewrite !andb_true_iff, !(has_run Hformed), (any_accepting_run Hformed), N.ltb_lt.
    intros [[[[_ Hlong] (p & Hp & Hx)] (? & [<- | []] & Hy)] (q & (? & [<- | []] & Hz) & Hq)].
    intros [words Hwords]. set (longest := list_max (map (@length _) words)).
    destruct (cycle_repeats _ _ Hy Hlong (S longest)) as (u & Hu & Hlonger).
    assert (Hwalk : walk G p (x ++ u ++ z) q) by eauto using walk_app.
    destruct (word_has_spelling n f (x ++ u ++ z) Hf) as [w Hw];
      [now apply (walk_in_range n G p _ q) |].
    assert (Hin : In w words).
    { apply Hwords, Hrepresents. rewrite Hw. exists q. split; [now exists p | exact Hq]. }
    assert (Hmax : Forall (fun k => (k <= longest)%nat) (map (@length _) words))
      by now apply list_max_le.
    rewrite Forall_map, Forall_forall in Hmax. apply Hmax in Hin.
    apply (f_equal (@length _)) in Hw. rewrite map_length, !app_length in Hw. lia.
  Qed.
End Soundness.
