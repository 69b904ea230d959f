(** Finite sets of numbers, and the set of all that can be reached from some of them. *)

From Coq Require Import MSetPositive Recdef.
From Workbench Require Export Lists.

Definition set := PositiveSet.t.
Definition no_members : set := PositiveSet.empty.
Definition has (X : set) (p : N) : bool := PositiveSet.mem (N.succ_pos p) X.
Definition insert (p : N) (X : set) : set := PositiveSet.add (N.succ_pos p) X.
Definition members (X : set) : list N := map Pos.pred_N (PositiveSet.elements X).
Definition set_of (items : list N) : set := fold_right insert no_members items.
Definition has_all (X : set) (items : list N) : bool := forallb (has X) items.

Lemma has_no_members p : has no_members p = false.
Proof. reflexivity. Qed.

Lemma has_insert p X q : has (insert p X) q = true <-> q = p \/ has X q = true.
Proof.
  etransitivity; [apply PositiveSet.add_spec |].
  split; intros [H | H]; subst; auto using succ_pos_injective.
Qed.

Lemma in_members X p : In p (members X) <-> has X p = true.
Proof.
  unfold members. rewrite in_map_iff. split.
  - intros (x & <- & H). apply PositiveSet.elements_spec1, SetoidList.InA_alt. exists x.
    split; [| exact H]. destruct x; simpl; try reflexivity. apply Pos.succ_pred_double.
  - intros (x & <- & H)%PositiveSet.elements_spec1%SetoidList.InA_alt. eauto using N.pos_pred_succ.
Qed.

Lemma has_set_of items p : has (set_of items) p = true <-> In p items.
Proof.
  induction items as [| x rest IH]; simpl; [easy |]. rewrite has_insert, IH. intuition.
Qed.

Lemma has_all_spec X items : has_all X items = true <-> forall p, In p items -> has X p = true.
Proof. apply forallb_forall. Qed.

Global Opaque has insert members no_members.

Section Search.
  (** Each number leads to its [next] ones. Those from [bound] on are taken to lead nowhere. *)
  Variables (bound : N) (next : N -> list N).

  Inductive reaches : N -> N -> Prop :=
    | reaches_itself p : reaches p p
    | reaches_on p q r : In q (next p) -> reaches q r -> reaches p r.

  Definition is_closed (X : set) : Prop :=
    forall p q, has X p = true -> In q (next p) -> has X q = true.

  Let next_in_bound (p : N) : list N := if p <? bound then next p else [].

  (** The search ends because each round shortens the worklist or uses up some unseen moves. *)
  Let unseen_moves (seen : set) (numbers : list N) : nat :=
    length (flat_map (fun p => if has seen p then [] else next p) numbers).

  Let work (state : list N * set) : nat := length (fst state) + unseen_moves (snd state) (below bound).

  Lemma fewer_unseen_moves p seen numbers : has seen p = false ->
    (unseen_moves (insert p seen) numbers <= unseen_moves seen numbers /\
     (In p numbers ->
      unseen_moves (insert p seen) numbers + length (next p) <= unseen_moves seen numbers))%nat.
  Proof.
    intros Hnew. unfold unseen_moves.
    induction numbers as [| q rest [IH1 IH2]]; simpl; [easy |]. rewrite !app_length.
    pose proof (has_insert p seen q) as H.
    destruct (has (insert p seen) q), (has seen q) eqn:Hq; simpl; split;
      try intros [<- | Hp%IH2]; try lia; intuition congruence.
  Qed.

  (** The state is a worklist, and the set that has been seen. *)
  Function search (state : list N * set) {measure work state} : set :=
    match state with
    | ([], seen) => seen
    | (p :: rest, seen) =>
        if has seen p then search (rest, seen) else search (next_in_bound p ++ rest, insert p seen)
    end.
  Proof.
    - intros. unfold work. simpl. lia.
    - intros _ _ seen p rest _ _ Hnew. unfold work, next_in_bound. simpl. rewrite app_length.
      destruct (fewer_unseen_moves p seen (below bound) Hnew) as [Hany Hlisted].
      rewrite in_below in Hlisted. destruct (N.ltb_spec p bound); simpl; lia.
  Defined.

  Lemma search_sound state q : has (search state) q = true ->
    has (snd state) q = true \/ exists p, In p (fst state) /\ reaches p q.
  Proof.
    functional induction (search state); simpl in *; auto; intros [H | (r & Hr & H)]%IHs; eauto.
    - apply has_insert in H as [-> | H]; eauto using reaches.
    - apply in_app_or in Hr as [Hr | Hr]; [| eauto].
      unfold next_in_bound in Hr. destruct (p <? bound); [eauto 6 using reaches | easy].
  Qed.

  Hypothesis bounded : forall p q, In q (next p) -> p < bound.

  Lemma search_complete state :
    let is_known q := has (snd state) q = true \/ In q (fst state) in
    (forall p q, has (snd state) p = true -> In q (next p) -> is_known q) ->
    is_closed (search state) /\ forall q, is_known q -> has (search state) q = true.
  Proof.
    functional induction (search state); simpl in *; intros Hknown.
    - split; [intros p q Hp Hq; destruct (Hknown p q Hp Hq) | intros q []]; easy.
    - destruct IHs as [Hclosed Hall].
      + intros r q Hr Hq. destruct (Hknown r q Hr Hq) as [| [<- |]]; auto.
      + split; [exact Hclosed |]. intros q [| [<- |]]; auto.
    - setoid_rewrite has_insert in IHs. setoid_rewrite in_app_iff in IHs.
      destruct IHs as [Hclosed Hall].
      + intros r q [-> | Hr] Hq; [| destruct (Hknown r q Hr Hq) as [| [<- |]]; auto].
        unfold next_in_bound. rewrite (proj2 (N.ltb_lt _ _) (bounded _ _ Hq)). auto.
      + split; [exact Hclosed |]. intros q [| [<- |]]; auto.
  Qed.

  (** A closed set, together with all that can be reached from the [sources]. *)
  Definition grown (X : set) (sources : list N) : set := search (sources, X).

  Lemma grown_is_closed X sources : is_closed X -> is_closed (grown X sources).
  Proof. intros H. apply search_complete. simpl. eauto. Qed.

  Lemma has_grown X sources q : is_closed X ->
    has (grown X sources) q = true <-> has X q = true \/ exists p, In p sources /\ reaches p q.
  Proof.
    intros HX. split; [apply search_sound |].
    destruct (search_complete (sources, X)) as [Hclosed Hall]; simpl in *; [eauto |].
    intros [H | (p & Hp & H)]; [auto |]. specialize (Hall p (or_intror Hp)). clear Hp.
    induction H; eauto.
  Qed.
End Search.
