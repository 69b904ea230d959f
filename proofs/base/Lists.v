(** Lists that are indexed by binary numbers, and tables that look an item up quickly. *)

From Coq Require Export Lia.
From Coq Require Import FMapPositive.
From Workbench Require Export Certificate.

(** [do x <- e; b] is false if [e] gives nothing, and [let* x := e in b] then gives nothing too. *)
Notation "'do' x <- e ; b" := (match e with Some x => b | None => false end)
  (at level 200, x pattern, e at level 100, b at level 200).
Notation "'let*' x := e 'in' b" := (match e with Some x => b | None => None end)
  (at level 200, x pattern, e at level 100, b at level 200).

(** Takes apart each hypothesis which says that a check succeeded. *)
Ltac unpack :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : match ?e with Some _ => _ | None => false end = true |- _ =>
      destruct e eqn:?; [| discriminate H]
  | H : match ?e with Some _ => _ | None => None end = Some _ |- _ =>
      destruct e eqn:?; [| discriminate H]
  | H : (_ <? _) = true |- _ => apply N.ltb_lt in H
  | H : (_ <=? _) = true |- _ => apply N.leb_le in H
  | H : (_ =? _) = true |- _ => apply N.eqb_eq in H
  end.

Lemma count_cons {A} (x : A) items : count (x :: items) = N.succ (count items).
Proof. apply Nat2N.inj_succ. Qed.

Lemma count_app {A} (x y : list A) : count (x ++ y) = count x + count y.
Proof. unfold count. rewrite app_length. lia. Qed.

Lemma count_map {A B} (f : A -> B) items : count (map f items) = count items.
Proof. unfold count. now rewrite map_length. Qed.

Lemma item_nth_error {A} (items : list A) n : item items n = nth_error items (N.to_nat n).
Proof.
  revert n. induction items as [| x rest IH]; intros n; simpl.
  - now destruct (N.to_nat n).
  - destruct (N.eqb_spec n 0) as [-> | Hn]; [reflexivity |].
    replace (N.to_nat n) with (S (N.to_nat (N.pred n))) by lia. apply IH.
Qed.

Lemma item_in_range {A} (items : list A) n x : item items n = Some x -> n < count items.
Proof.
  rewrite item_nth_error. intros H. unfold count.
  assert (N.to_nat n < length items)%nat by (apply nth_error_Some; congruence). lia.
Qed.

Lemma item_exists {A} (items : list A) n : n < count items -> exists x, item items n = Some x.
Proof.
  rewrite item_nth_error. unfold count. intros H.
  destruct (nth_error items (N.to_nat n)) eqn:E; [eauto |]. apply nth_error_None in E. lia.
Qed.

Lemma in_item {A} (items : list A) x : In x items <-> exists n, item items n = Some x.
Proof.
  split.
  - intros [n H]%In_nth_error. exists (N.of_nat n). now rewrite item_nth_error, Nat2N.id.
  - intros [n H]. rewrite item_nth_error in H. eapply nth_error_In, H.
Qed.

Lemma item_map {A B} (f : A -> B) items n : item (map f items) n = option_map f (item items n).
Proof. rewrite !item_nth_error. apply nth_error_map. Qed.

(** The numbers below [n], in order. *)
Fixpoint counting_from (first : N) (how_many : nat) : list N :=
  match how_many with O => [] | S fewer => first :: counting_from (N.succ first) fewer end.

Definition below (n : N) : list N := counting_from 0 (N.to_nat n).

Lemma below_seq n : below n = map N.of_nat (seq 0 (N.to_nat n)).
Proof.
  unfold below. change 0 with (N.of_nat 0). generalize 0%nat.
  induction (N.to_nat n) as [| k IH]; intros first; simpl; [reflexivity |].
  now rewrite <- Nat2N.inj_succ, IH.
Qed.

Lemma in_below n p : In p (below n) <-> p < n.
Proof.
  rewrite below_seq, in_map_iff. split.
  - intros (k & <- & Hk%in_seq). lia.
  - intros H. exists (N.to_nat p). rewrite in_seq. lia.
Qed.

Definition all_below (n : N) (test : N -> bool) : bool := forallb test (below n).

Lemma all_below_spec n test : all_below n test = true <-> forall p, p < n -> test p = true.
Proof. unfold all_below. rewrite forallb_forall. now setoid_rewrite in_below. Qed.

(** Whether each item of a list comes [before] the next. *)
Fixpoint is_sorted_by {A} (before : A -> A -> bool) (items : list A) : bool :=
  match items with
  | x :: (y :: _) as rest => before x y && is_sorted_by before rest
  | _ => true
  end.

Fixpoint same_numbers (x y : list N) : bool :=
  match x, y with
  | [], [] => true
  | a :: x, b :: y => (a =? b) && same_numbers x y
  | _, _ => false
  end.

Lemma same_numbers_spec x y : same_numbers x y = true <-> x = y.
Proof.
  revert y. induction x as [| a x IH]; intros [| b y]; simpl; try easy.
  rewrite andb_true_iff, N.eqb_eq, IH. intuition congruence.
Qed.

(** * Tables *)

Definition table (A : Type) := PositiveMap.t A.
Definition no_entries {A} : table A := PositiveMap.empty A.
Definition lookup {A} (t : table A) (n : N) : option A := PositiveMap.find (N.succ_pos n) t.
Definition store {A} (n : N) (x : A) (t : table A) : table A := PositiveMap.add (N.succ_pos n) x t.

Lemma succ_pos_injective m n : N.succ_pos m = N.succ_pos n -> m = n.
Proof. intros H. now rewrite <- (N.pos_pred_succ m), H, N.pos_pred_succ. Qed.

Lemma lookup_no_entries {A} n : lookup (@no_entries A) n = None.
Proof. apply PositiveMap.gempty. Qed.

Lemma lookup_store {A} n (x : A) t m : lookup (store n x t) m = if m =? n then Some x else lookup t m.
Proof.
  destruct (N.eqb_spec m n) as [-> | H]; [apply PositiveMap.gss |].
  apply PositiveMap.gso. now intros E%succ_pos_injective.
Qed.

Fixpoint table_from {A} (first : N) (items : list A) (t : table A) : table A :=
  match items with [] => t | x :: rest => table_from (N.succ first) rest (store first x t) end.

Definition table_of {A} (items : list A) : table A := table_from 0 items no_entries.

Lemma lookup_table_of {A} (items : list A) n : lookup (table_of items) n = item items n.
Proof.
  assert (H : forall first t, (forall m, first <= m -> lookup t m = None) ->
    lookup (table_from first items t) n = if n <? first then lookup t n else item items (n - first)).
  { induction items as [| x rest IH]; intros first t Hfree; simpl.
    - destruct (N.ltb_spec n first); auto.
    - rewrite IH, lookup_store.
      + rewrite N.sub_succ_r.
        destruct (N.ltb_spec n (N.succ first)), (N.ltb_spec n first),
          (N.eqb_spec n first), (N.eqb_spec (n - first) 0); auto; lia.
      + intros m Hm. rewrite lookup_store. destruct (N.eqb_spec m first); [lia | apply Hfree; lia]. }
  unfold table_of. rewrite H by (intros; apply lookup_no_entries).
  rewrite N.sub_0_r. now destruct n.
Qed.

(** The list that is stored under a number, which is empty if there is none. *)
Definition lookup_list {A} (t : table (list A)) (n : N) : list A :=
  match lookup t n with Some items => items | None => [] end.

(** A table that lists, for each number, the values that are paired with it, in their order. *)
Definition grouped {A} (pairs : list (N * A)) : table (list A) :=
  fold_left (fun t '(n, x) => store n (x :: lookup_list t n) t) (rev' pairs) no_entries.

Lemma lookup_grouped {A} (pairs : list (N * A)) n :
  lookup_list (grouped pairs) n = map snd (filter (fun pair => fst pair =? n) pairs).
Proof.
  unfold grouped, rev'. rewrite <- rev_alt.
  induction pairs as [| [m x] rest IH]; simpl.
  - unfold lookup_list. now rewrite lookup_no_entries.
  - rewrite fold_left_app. simpl. unfold lookup_list at 1. rewrite lookup_store, (N.eqb_sym m n).
    destruct (N.eqb_spec n m) as [<- | _]; simpl; now rewrite <- IH.
Qed.

Lemma in_grouped {A} (pairs : list (N * A)) n x :
  In x (lookup_list (grouped pairs) n) <-> In (n, x) pairs.
Proof.
  rewrite lookup_grouped, in_map_iff. split.
  - intros ([m y] & <- & [H <-%N.eqb_eq]%filter_In). exact H.
  - intros H. exists (n, x). rewrite filter_In. simpl. auto using N.eqb_refl.
Qed.
