(** Pairs of a state of one graph and a state of another, and their moves in the product. *)

From Workbench Require Export Designs.

(** All pairs of states. *)
Definition all_pairs (A B : graph) : list (N * N) := list_prod (below (size A)) (below (size B)).

(** The position of a pair among [all_pairs]. *)
Definition pair_number (B : graph) (s : N * N) : N := fst s * size B + snd s.

(** A pair accepts if both of its parts do. *)
Definition both_accept (A B : graph) (s : N * N) : bool :=
  accepting A (fst s) && accepting B (snd s).

(** In the product both parts move on a letter, and either moves alone on ε. *)
Definition product_moves (A B : graph) '((p, q) : N * N) : list (option N * (N * N)) :=
  let joined '(x, p') :=
    match x with
    | Some _ => map (fun q' => (x, (p', q'))) (targets B x q)
    | None => [(None, (p', q))]
    end in
  flat_map joined (row A p) ++ map (fun q' => (None, (p, q'))) (targets B None q).

(** The same moves, as a relation. *)
Inductive product_move (A B : graph) : N * N -> option N -> N * N -> Prop :=
  | both_move p q a p' q' :
      edge A p (Some a) p' -> edge B q (Some a) q' -> product_move A B (p, q) (Some a) (p', q')
  | first_moves p q p' : edge A p None p' -> product_move A B (p, q) None (p', q)
  | second_moves p q q' : edge B q None q' -> product_move A B (p, q) None (p, q').

Lemma in_all_pairs A B p q : In (p, q) (all_pairs A B) <-> p < size A /\ q < size B.
Proof. unfold all_pairs. now rewrite in_prod_iff, !in_below. Qed.

Lemma pair_number_in_range A B s : In s (all_pairs A B) -> pair_number B s < size A * size B.
Proof. destruct s as [p q]. intros H%in_all_pairs. unfold pair_number. simpl. nia. Qed.

Lemma pair_number_injective A B s t : In s (all_pairs A B) -> In t (all_pairs A B) ->
  pair_number B s = pair_number B t -> s = t.
Proof.
  destruct s as [p q], t as [p' q']. intros Hs%in_all_pairs Ht%in_all_pairs.
  unfold pair_number. simpl. intros E.
  destruct (N.div_mod_unique (size B) p p' q q'); [lia .. | congruence].
Qed.

Lemma start_pairs_in_range {n A B} : well_formed n A -> well_formed n B ->
  incl (list_prod (starts A) (starts B)) (all_pairs A B).
Proof. intros HA HB [p q] []%in_prod_iff. apply in_all_pairs. eauto using start_in_range. Qed.

Lemma in_product_moves A B s x t : In (x, t) (product_moves A B s) <-> product_move A B s x t.
Proof.
  destruct s as [p q]. simpl. rewrite in_app_iff, in_flat_map. split.
  - intros [([[a |] p'] & Hp & H) | (q' & [= <- <-] & H%in_targets)%in_map_iff].
    + apply in_map_iff in H as (q' & [= <- <-] & H%in_targets). now constructor.
    + destruct H as [[= <- <-] | []]. now constructor.
    + now constructor.
  - inversion 1 as [? ? a p' q' Hp Hq | ? ? p' Hp | ? ? q' Hq]; subst.
    + left. exists (Some a, p'). split; [exact Hp |]. apply in_map_iff. exists q'.
      now rewrite in_targets.
    + left. exists (None, p'). simpl. auto.
    + right. apply in_map_iff. exists q'. now rewrite in_targets.
Qed.

Lemma product_move_in_range {n A B} s x t : well_formed n A -> well_formed n B ->
  product_move A B s x t -> In s (all_pairs A B) -> In t (all_pairs A B).
Proof. intros HA HB [] []%in_all_pairs; apply in_all_pairs; eauto using target_in_range. Qed.

(** Two walks on one word make a walk of the product. So what each move of the product carries
    backwards is carried from the ends of the walks to their beginnings. *)
Lemma walks_together A B (P : N * N -> list N -> Prop) :
  (forall s x t u, product_move A B s x t -> P t u -> P s (prefixed x u)) ->
  forall p u p' q q', walk A p u p' -> walk B q u q' -> P (p', q') [] -> P (p, q) u.
Proof.
  intros Hmove.
  assert (Hwait : forall p q q' u, walk B q [] q' -> P (p, q') u -> P (p, q) u).
  { intros p q q' u H. remember [] as v eqn:E.
    induction H as [| q r v q' He _ IH |]; [auto | | discriminate].
    intros HP. apply (Hmove _ None (p, r)); auto using second_moves. }
  intros p u p' q q' HA. revert q.
  induction HA as [p | p r u p' He _ IH | p a r u p' He _ IH]; intros q HB HP.
  - eauto.
  - apply (Hmove _ None (r, q)); auto using first_moves.
  - apply walk_cons in HB as (before & behind & Hsilent & Hletter & HB).
    apply (Hwait _ _ _ _ Hsilent), (Hmove _ (Some a) (r, behind)); auto using both_move.
Qed.

Lemma product_move_reads A B s x t u v : product_move A B s x t ->
  reads A (fst t) u -> reads B (snd t) v ->
  reads A (fst s) (prefixed x u) /\ reads B (snd s) (prefixed x v).
Proof.
  unfold reads. intros [] Hu Hv; simpl in *; eauto using accepted_by_epsilon, accepted_by_letter.
Qed.

(** The product accepts the intersection. *)
Lemma product_reads A B s u :
  accepted (both_accept A B) (product_moves A B) s u <-> reads A (fst s) u /\ reads B (snd s) u.
Proof.
  split.
  - induction 1 as [s []%andb_prop | s x t u H%in_product_moves _ []].
    + split; now apply accepted_here.
    + eauto using product_move_reads.
  - destruct s as [p q]. intros [(p' & HA & Hp)%reads_walk (q' & HB & Hq)%reads_walk].
    apply (walks_together A B) with p' q'; [| exact HA | exact HB |].
    + intros s x t v H. now apply accepted_later, in_product_moves.
    + now apply accepted_here, andb_true_intro.
Qed.
