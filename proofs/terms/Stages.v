(** Numbers for the stages of reading some words, one word after another.

    Each owner has a word, and there is a stage after each letter of it. The stages are the new
    states of an image, and the layers of a preimage. *)

From Workbench Require Export Lists.

(** A stage has a number, an owner, and the rest of the owner's word that is still to come. *)
Record stage (X : Type) := Stage { stage_number : N; stage_owner : X; stage_rest : list N }.

Arguments Stage {X}.
Arguments stage_number {X}.
Arguments stage_owner {X}.
Arguments stage_rest {X}.

Section Stages.
  Context {X : Type}.

  (** The stages of one word, numbered from [first]. *)
  Fixpoint stages_of (first : N) (owner : X) (u : list N) : list (stage X) :=
    match u with
    | [] => []
    | _ :: rest => Stage first owner rest :: stages_of (N.succ first) owner rest
    end.

  Variable word : X -> list N.

  (** Each owner, after the number at which its stages begin. *)
  Fixpoint placed (first : N) (owners : list X) : list (N * X) :=
    match owners with
    | [] => []
    | x :: others => (first, x) :: placed (first + count (word x)) others
    end.

  (** The stages of all the owners, in order. *)
  Definition stages (first : N) (owners : list X) : list (stage X) :=
    flat_map (fun '(k, x) => stages_of k x (word x)) (placed first owners).

  (** The stages have the numbers from [first] on, in order. *)
  Fixpoint consecutive (first : N) (listed : list (stage X)) : Prop :=
    match listed with
    | [] => True
    | s :: rest => stage_number s = first /\ consecutive (N.succ first) rest
    end.

  Lemma in_placed first owners x : In x owners <-> exists k, In (k, x) (placed first owners).
  Proof.
    revert first. induction owners as [| y others IH]; intros first; simpl.
    - split; [easy | now intros []].
    - rewrite (IH (first + count (word y))).
      split; [intros [-> | [k H]] | intros [k [[= _ ->] | H]]]; eauto.
  Qed.

  Lemma placed_stages first owners k x :
    In (k, x) (placed first owners) -> incl (stages_of k x (word x)) (stages first owners).
  Proof. intros H s Hs. apply in_flat_map. now exists (k, x). Qed.

  Lemma in_stages_of first owner u k x rest : In (Stage k x rest) (stages_of first owner u) ->
    x = owner /\ incl rest u /\ incl (stages_of (N.succ k) x rest) (stages_of first owner u).
  Proof.
    revert first. induction u as [| a u IH]; intros first; simpl; [easy |].
    intros [[= -> -> ->] | (? & ? & ?)%IH]; auto using incl_tl, incl_refl.
  Qed.

  Lemma in_stages first owners k x rest : In (Stage k x rest) (stages first owners) ->
    In x owners /\ incl rest (word x) /\ incl (stages_of (N.succ k) x rest) (stages first owners).
  Proof.
    intros ([j y] & Hy & (-> & Hrest & Hlater)%in_stages_of)%in_flat_map.
    rewrite (in_placed first). eauto 6 using incl_tran, placed_stages.
  Qed.

  Lemma stages_are_consecutive first owners : consecutive first (stages first owners).
  Proof.
    unfold stages. revert first. induction owners as [| x others IH]; intros first; simpl; [easy |].
    generalize (IH (first + count (word x))).
    generalize (flat_map (fun '(k, y) => stages_of k y (word y))
      (placed (first + count (word x)) others)) as later.
    intros later. revert first. induction (word x) as [| a u IHu]; intros first.
    - now rewrite N.add_0_r.
    - rewrite count_cons, <- N.add_succ_comm. simpl. auto.
  Qed.

  Lemma consecutive_range first listed s : consecutive first listed -> In s listed ->
    first <= stage_number s < first + count listed.
  Proof.
    revert first. induction listed as [| t rest IH]; intros first; [easy |].
    rewrite count_cons. intros [E Hrest] [-> | H%(IH _ Hrest)]; lia.
  Qed.

  Lemma stage_in_range first owners s : In s (stages first owners) ->
    first <= stage_number s < first + count (stages first owners).
  Proof. apply consecutive_range, stages_are_consecutive. Qed.

  Lemma stage_number_injective first owners s t : In s (stages first owners) ->
    In t (stages first owners) -> stage_number s = stage_number t -> s = t.
  Proof.
    generalize (stages_are_consecutive first owners). generalize (stages first owners) as listed.
    intros listed. revert first. induction listed as [| r rest IH]; intros first; [easy |].
    intros [E Hrest] [<- | Hs] [<- | Ht] Hsame.
    - reflexivity.
    - apply (consecutive_range _ _ _ Hrest) in Ht. lia.
    - apply (consecutive_range _ _ _ Hrest) in Hs. lia.
    - now apply (IH _ Hrest).
  Qed.
End Stages.
