(** The graph of the shuffle of two languages. *)

From Workbench Require Export Letters.
From Workbench Require Import Pairs.

(** The states are all the pairs. Each move is a move of one part, while the other part waits. *)
Definition shuffle_design (A B : graph) : design (N * N) := {|
  design_states := all_pairs A B;
  design_starts := list_prod (starts A) (starts B);
  design_final := both_accept A B;
  design_next '(p, q) :=
    retargeted (fun p' => (p', q)) (row A p) ++ retargeted (fun q' => (p, q')) (row B q);
  design_size := size A * size B;
  design_number := pair_number B;
|}.

(** The words whose letters can be dealt out, in order, into a word of A and a word of B. *)
Definition shuffle_graph (A B : graph) : graph := numbered (shuffle_design A B).

Lemma shuffle_is_coherent {n A B} :
  well_formed n A -> well_formed n B -> is_coherent n (shuffle_design A B).
Proof.
  intros HA HB. split.
  - exact (start_pairs_in_range HA HB).
  - intros [p q] x t []%in_all_pairs [(r & He & ->)%in_retargeted | (r & He & ->)%in_retargeted]
      %in_app_or; simpl; rewrite in_all_pairs.
    + pose proof (target_in_range _ _ HA _ _ _ He). split; [auto |].
      intros a ->. exact (letter_in_range _ _ HA _ _ _ He).
    + pose proof (target_in_range _ _ HB _ _ _ He). split; [auto |].
      intros a ->. exact (letter_in_range _ _ HB _ _ _ He).
  - apply pair_number_in_range.
  - apply pair_number_injective.
Qed.

Lemma shuffle_sound A B s w : design_reads (shuffle_design A B) s w ->
  shuffle (reads A (fst s)) (reads B (snd s)) w.
Proof.
  induction 1 as [s []%andb_prop | [p q] x t w H _ (u & v & Hu & Hv & Hw)].
  - exists [], []. repeat split; now constructor.
  - apply in_app_or in H as [(r & H & ->)%in_retargeted | (r & H & ->)%in_retargeted].
    + exists (prefixed x u), v. split; [now apply accepted_later with r |].
      destruct x; simpl; auto using from_first.
    + exists u, (prefixed x v). split; [exact Hu |]. split; [now apply accepted_later with r |].
      destruct x; simpl; auto using from_second.
Qed.

Lemma shuffle_complete A B u v w : interleaving u v w ->
  forall p q, reads A p u -> reads B q v -> design_reads (shuffle_design A B) (p, q) w.
Proof.
  set (R := design_reads (shuffle_design A B)).
  assert (Hfirst : forall p x p' q y, walk A p x p' -> R (p', q) y -> R (p, q) (x ++ y)).
  { intros p x p' q y. apply (accepted_along _ _ (fun p => (p, q))).
    intros. apply in_or_app. left. apply in_retargeted. eauto. }
  assert (Hsecond : forall q x q' p y, walk B q x q' -> R (p, q') y -> R (p, q) (x ++ y)).
  { intros q x q' p y. apply (accepted_along _ _ (fun q => (p, q))).
    intros. apply in_or_app. right. apply in_retargeted. eauto. }
  induction 1 as [| a u v w _ IH | a u v w _ IH]; intros p q HA HB.
  - apply reads_walk in HA as (p' & HA & ?), HB as (q' & HB & ?).
    now apply (Hfirst _ _ _ _ [] HA), (Hsecond _ _ _ _ [] HB), accepted_here, andb_true_intro.
  - apply (reads_app A p [a]) in HA as (p' & Ha & HA). now apply (Hfirst _ _ _ _ _ Ha), IH.
  - apply (reads_app B q [a]) in HB as (q' & Ha & HB). now apply (Hsecond _ _ _ _ _ Ha), IH.
Qed.

Lemma interleaving_map {S T} (f : S -> T) x y w :
  interleaving x y w -> interleaving (map f x) (map f y) (map f w).
Proof. induction 1; now constructor. Qed.

Lemma interleaving_of_map {S T} (f : S -> T) w u v : interleaving u v (map f w) ->
  exists x y, u = map f x /\ v = map f y /\ interleaving x y w.
Proof.
  revert u v. induction w as [| s w IH]; intros u v H;
    inversion H as [| ? ? ? ? Hrest | ? ? ? ? Hrest]; subst.
  - exists [], []. auto using from_neither.
  - apply IH in Hrest as (x' & y' & -> & -> & ?). exists (s :: x'), y'. auto using from_first.
  - apply IH in Hrest as (x' & y' & -> & -> & ?). exists x', (s :: y'). auto using from_second.
Qed.

Theorem shuffle_denotes n f A K B L :
  denotes n f A K -> denotes n f B L -> denotes n f (shuffle_graph A B) (shuffle K L).
Proof.
  intros [HA HK] [HB HL]. pose proof (shuffle_is_coherent HA HB) as HD.
  split; [exact (numbered_well_formed HD) |]. intros w.
  unfold shuffle_graph. rewrite (numbered_accepts HD). split.
  - intros (x & y & (p & ? & ?)%HK%accepts_reads & (q & ? & ?)%HL%accepts_reads & Hw).
    exists (p, q). split; [now apply in_prod |].
    now apply (shuffle_complete _ _ _ _ _ (interleaving_map f _ _ _ Hw)).
  - intros ([p q] & []%in_prod_iff & (u & v & Hu & Hv & Hw)%shuffle_sound).
    apply interleaving_of_map in Hw as (x & y & -> & -> & Hw). exists x, y.
    rewrite (HK x), (HL y), !accepts_reads. repeat split; eauto.
Qed.
