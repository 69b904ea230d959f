(** The partition that the rule [splits] refines.

    The states stand in a line, so each has a *position*. A block is a range of positions, and a
    partition is the set of its *cuts*: the positions at which a block starts. *)

From Workbench Require Export Sets.

Definition one_block : set := insert 0 no_members.

(** Splits every block into the [chosen] positions and the rest. This fails unless, in each block,
    the chosen positions come first. *)
Definition split_by (chosen : list N) (cuts : set) : option set :=
  let X := set_of chosen in
  let is_in_front i := has cuts i || has X (N.pred i) in
  let new_cuts := filter (fun i => negb (has X i)) (map N.succ chosen) in
  if forallb is_in_front chosen then Some (fold_right insert cuts new_cuts) else None.

(** The positions from [first] on that are below [last]. *)
Definition positions_between (first last : N) : list N := map (N.add first) (below (last - first)).

Lemma in_positions_between first last i : In i (positions_between first last) <-> first <= i < last.
Proof.
  unfold positions_between. rewrite in_map_iff. split.
  - intros (k & <- & Hk%in_below). lia.
  - intros H. exists (i - first). rewrite in_below. lia.
Qed.

Lemma has_inserted items X p :
  has (fold_right insert X items) p = true <-> In p items \/ has X p = true.
Proof.
  induction items as [| q rest IH]; simpl; [tauto |]. rewrite has_insert, IH. intuition congruence.
Qed.

Section Invariant.
  Variable equivalent : N -> N -> Prop.

  (** The invariant: no cut parts two equivalent positions. *)
  Definition respects (cuts : set) : Prop :=
    forall cut i j, has cuts cut = true -> i < cut <= j -> ~ equivalent i j.

  (** With any position, the list holds all that are equivalent to it. *)
  Definition is_saturated (chosen : list N) : Prop :=
    forall i j, equivalent i j -> In i chosen -> In j chosen.

  Lemma one_block_respects : respects one_block.
  Proof. intros cut i j [-> | H]%has_insert; [lia | now rewrite has_no_members in H]. Qed.

  Lemma split_by_respects chosen cuts finer :
    respects cuts -> is_saturated chosen -> split_by chosen cuts = Some finer -> respects finer.
  Proof.
    unfold split_by. intros Hcuts Hsaturated.
    destruct (forallb _ chosen) eqn:Hfront; [intros [= <-] | discriminate].
    rewrite forallb_forall in Hfront.
    intros cut i j [Hnew | Hold]%has_inserted Hbetween Hequivalent;
      [| exact (Hcuts cut i j Hold Hbetween Hequivalent)].
    apply filter_In in Hnew as [(last & <- & Hlast)%in_map_iff Hnext].
    (* No old cut parts i from j, so between them whatever precedes a chosen position is chosen. *)
    assert (Hearlier : forall k m, i <= k -> k <= m -> m <= j -> In m chosen -> In k chosen).
    { intros k m Hk. induction m as [| m IH] using N.peano_ind; intros Hkm Hm Hchosen.
      - now replace k with 0 by lia.
      - destruct (N.eq_dec k (N.succ m)) as [-> | Hless]; [exact Hchosen |].
        apply Hfront, orb_prop in Hchosen as [Hcut | Hbefore%has_set_of].
        + destruct (Hcuts _ i j Hcut); [lia | exact Hequivalent].
        + rewrite N.pred_succ in Hbefore. apply IH; [lia | lia | exact Hbefore]. }
    assert (Hi : In i chosen) by (apply (Hearlier i last); [lia | lia | lia | exact Hlast]).
    assert (Hcut : In (N.succ last) chosen).
    { apply (Hearlier _ j); [lia | lia | lia | exact (Hsaturated i j Hequivalent Hi)]. }
    apply has_set_of in Hcut. now rewrite Hcut in Hnext.
  Qed.

  Hypothesis Hsymmetric : forall i j, equivalent i j -> equivalent j i.

  Lemma range_is_saturated cuts first last : respects cuts ->
    has cuts first = true -> has cuts last = true -> is_saturated (positions_between first last).
  Proof.
    intros Hcuts Hfirst Hlast i j Hequivalent. rewrite !in_positions_between. intros Hi. split.
    - apply N.le_ngt. intros Hj. apply (Hcuts first j i Hfirst); [lia | auto].
    - apply N.lt_nge. intros Hj. apply (Hcuts last i j Hlast); [lia | auto].
  Qed.
End Invariant.
