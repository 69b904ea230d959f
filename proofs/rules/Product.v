(** The rule [product]: each state of the result stands for a pair of states of the operands.

    The obligations make "stands for" a bisimulation between the result and the product. *)

From Workbench Require Export Letters.
From Workbench Require Import Pairs.

(** Whether the items of the first list, each under its [key], all occur in the second. The key only
    narrows the search. *)
Definition all_among {T} (key : T -> N) (equal : T -> T -> bool) (xs ys : list T) : bool :=
  let by_key := grouped (map (fun y => (key y, y)) ys) in
  forallb (fun x => existsb (equal x) (lookup_list by_key (key x))) xs.

(** Whether two lists have the same items, whatever their order and their repetitions. *)
Definition same_items {T} (key : T -> N) (equal : T -> T -> bool) (xs ys : list T) : bool :=
  all_among key equal xs ys && all_among key equal ys xs.

(** Equality of pairs, and of moves to pairs. *)
Definition same_pair (s t : N * N) : bool := (fst s =? fst t) && (snd s =? snd t).

Definition same_pair_move (d e : option N * (N * N)) : bool :=
  same_label (fst d) (fst e) && same_pair (snd d) (snd e).

(** The result [R] accepts the intersection of the languages of [A] and [B]. *)
Definition product_rule (R A B : graph) (pairs : list (N * N)) : bool :=
  let listed := table_of pairs in
  (* The first check gives each state a pair, so the default is never used. *)
  let pair_of r := match lookup listed r with Some s => s | None => (0, 0) end in
  let starts_agree :=
    same_items (pair_number B) same_pair
      (map pair_of (starts R)) (list_prod (starts A) (starts B)) in
  let acceptance_agrees r := Bool.eqb (accepting R r) (both_accept A B (pair_of r)) in
  let moves_agree r :=
    same_items (fun e => pair_number B (snd e)) same_pair_move
      (retargeted pair_of (row R r)) (product_moves A B (pair_of r)) in
  (count pairs =? size R) && forallb (fun '(p, q) => (p <? size A) && (q <? size B)) pairs &&
  starts_agree && all_below (size R) acceptance_agrees && all_below (size R) moves_agree.

Lemma same_pair_sound s t : same_pair s t = true -> s = t.
Proof. unfold same_pair. intros H. unpack. now apply injective_projections. Qed.

Lemma same_pair_move_sound d e : same_pair_move d e = true -> d = e.
Proof. intros [?%same_label_spec ?%same_pair_sound]%andb_prop. now apply injective_projections. Qed.

Section SameItems.
  Context {T : Type} {equal : T -> T -> bool} (Hequal : forall x y, equal x y = true -> x = y).

  Lemma all_among_sound key xs ys : all_among key equal xs ys = true -> incl xs ys.
  Proof.
    unfold all_among. rewrite forallb_forall.
    intros H x (y & Hy & <-%Hequal)%H%existsb_exists.
    now apply in_grouped, in_map_iff in Hy as (y & [= _ ->] & Hy).
  Qed.

  Lemma same_items_sound {key xs ys} :
    same_items key equal xs ys = true -> forall x, In x xs <-> In x ys.
  Proof. intros [?%all_among_sound ?%all_among_sound]%andb_prop x. split; auto. Qed.
End SameItems.

Lemma product_rule_accepts n R A B pairs u : well_formed n R -> product_rule R A B pairs = true ->
  accepts R u <-> accepts A u /\ accepts B u.
Proof.
  set (pair_of r := match lookup (table_of pairs) r with Some s => s | None => (0, 0) end).
  intros HR [[[_ Hstart]%andb_prop Haccept]%andb_prop Hstep]%andb_prop.
  rewrite all_below_spec in Haccept, Hstep.
  assert (Hstarts : forall s, In s (map pair_of (starts R)) <-> In s (list_prod _ _))
    by exact (same_items_sound same_pair_sound Hstart).
  assert (Hreads : forall r, In r (starts R) ->
    reads A (fst (pair_of r)) u /\ reads B (snd (pair_of r)) u <-> reads R r u).
  { intros r Hr%(start_in_range _ _ HR). rewrite <- product_reads.
    apply (bisimulation pair_of (fun r => r < size R)); [| | | exact Hr].
    - intros s x t _. apply (target_in_range _ _ HR).
    - now intros s ->%Haccept%eqb_prop.
    - intros s e H%Hstep. symmetry. apply (same_items_sound same_pair_move_sound H). }
  rewrite !accepts_reads. split.
  - intros (r & Hr & H). apply (Hreads r Hr) in H as [].
    apply (in_map pair_of), Hstarts in Hr. destruct (pair_of r). apply in_prod_iff in Hr as [].
    eauto 6.
  - intros [(p & Hp & ?) (q & Hq & ?)].
    pose proof (in_prod _ _ _ _ Hp Hq) as (r & E & Hr)%Hstarts%in_map_iff.
    exists r. now rewrite <- (Hreads r Hr), E.
Qed.

Theorem product_rule_sound n f R J A K B L pairs :
  denotes n f R J -> denotes n f A K -> denotes n f B L ->
  product_rule R A B pairs = true -> same J (fun w => K w /\ L w).
Proof.
  intros [HR HJ] [_ HK] [_ HL] H w. rewrite (HJ w), (HK w), (HL w).
  exact (product_rule_accepts _ _ _ _ _ _ HR H).
Qed.
