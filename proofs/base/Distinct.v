(** Finding and dropping repeats among lists of numbers, such as names, by means of a hash table. *)

From Workbench Require Export Lists.

(** The binary digits of [low], followed by those of [high]. *)
Fixpoint join_digits (low high : positive) : positive :=
  match low with
  | xH => xI high
  | xO rest => xO (join_digits rest high)
  | xI rest => xI (join_digits rest high)
  end.

(** Only the speed depends on this function. No proof looks into it. *)
Definition hash (key : list N) : N := Npos (fold_right join_digits xH (map N.succ_pos key)).

(** A set of keys, each of which is in the bucket of its hash. *)
Definition key_set := table (list (list N)).

Definition has_key (keys : key_set) (key : list N) : bool :=
  existsb (same_numbers key) (lookup_list keys (hash key)).

Definition add_key (key : list N) (keys : key_set) : key_set :=
  let bucket := hash key in store bucket (key :: lookup_list keys bucket) keys.

(** Whether the keys differ from each other and from those that were [seen]. *)
Fixpoint are_new (seen : key_set) (keys : list (list N)) : bool :=
  match keys with
  | [] => true
  | key :: rest => negb (has_key seen key) && are_new (add_key key seen) rest
  end.

Definition are_distinct (keys : list (list N)) : bool := are_new no_entries keys.

(** The first pair with each key that was not [seen]. *)
Fixpoint new_pairs {A} (seen : key_set) (pairs : list (list N * A)) : list (list N * A) :=
  match pairs with
  | [] => []
  | (key, x) :: rest =>
      if has_key seen key then new_pairs seen rest
      else (key, x) :: new_pairs (add_key key seen) rest
  end.

Definition one_for_each_key {A} (pairs : list (list N * A)) := new_pairs no_entries pairs.

Lemma has_no_key key : has_key no_entries key = false.
Proof. unfold has_key, lookup_list. now rewrite lookup_no_entries. Qed.

Lemma has_add_key key keys other :
  has_key (add_key key keys) other = true <-> other = key \/ has_key keys other = true.
Proof.
  unfold has_key, add_key. unfold lookup_list at 1. rewrite lookup_store.
  destruct (N.eqb_spec (hash other) (hash key)) as [-> | Hhash].
  - cbn [existsb]. now rewrite orb_true_iff, same_numbers_spec.
  - split; [auto | now intros [-> | H]].
Qed.

Lemma are_new_sound keys : forall seen, are_new seen keys = true ->
  NoDup keys /\ forall key, In key keys -> has_key seen key <> true.
Proof.
  induction keys as [| key rest IH]; simpl; intros seen H.
  - split; [constructor | easy].
  - apply andb_prop in H as [Hnew%negb_true_iff [Hrest Hunseen]%IH].
    setoid_rewrite has_add_key in Hunseen. split.
    + constructor; [| exact Hrest]. intros H%Hunseen. auto.
    + intros other [<- | H%Hunseen]; [congruence | auto].
Qed.

Lemma are_distinct_sound keys : are_distinct keys = true -> NoDup keys.
Proof. apply are_new_sound. Qed.

Lemma new_pairs_included {A} (pairs : list (list N * A)) :
  forall seen, incl (new_pairs seen pairs) pairs.
Proof.
  induction pairs as [| [key x] rest IH]; simpl; intros seen; [apply incl_refl |].
  destruct (has_key seen key); auto using incl_tl, incl_cons, in_eq.
Qed.

Lemma new_pairs_keep_keys {A} (pairs : list (list N * A)) key x : In (key, x) pairs ->
  forall seen, has_key seen key = true \/ exists y, In (key, y) (new_pairs seen pairs).
Proof.
  induction pairs as [| [first y] rest IH]; simpl; [easy |]. intros [[= -> ->] | H] seen.
  - destruct (has_key seen key); eauto using in_eq.
  - destruct (has_key seen first); [auto |].
    destruct (IH H (add_key first seen)) as [[-> | Hseen]%has_add_key | [z Hz]];
      eauto using in_eq, in_cons.
Qed.

Lemma one_for_each_key_keeps {A} (pairs : list (list N * A)) key x :
  In (key, x) pairs -> exists y, In (key, y) (one_for_each_key pairs).
Proof.
  intros H. destruct (new_pairs_keep_keys _ _ _ H no_entries) as [Hseen | Hkept]; [| exact Hkept].
  now rewrite has_no_key in Hseen.
Qed.
