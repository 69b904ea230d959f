(** Sets of characters that are given by ranges, and a few characters that stand for all.

    A *cut* is a code point at which membership may change. Two code points with no cut between
    them are in the same sets, so each is represented by the nearest cut at or below it. *)

From Workbench Require Export Meaning Lists.

(** Each range is a range of code points, and begins after the one before it ends. *)
Definition are_ranges (ranges : list (N * N)) : bool :=
  forallb (fun '(first, last) => (first <=? last) && (last <=? 0x10FFFF)) ranges &&
  is_sorted_by (fun range next => snd range <? fst next) ranges.

Definition in_range (x : N) (range : N * N) : bool := (fst range <=? x) && (x <=? snd range).

Definition surrogates : N * N := (0xD800, 0xDFFF).

(** Whether [x] is a character in one of the ranges. *)
Definition has_character (ranges : list (N * N)) (x : N) : bool :=
  existsb (in_range x) ranges && negb (in_range x surrogates).

Definition cuts_of (ranges : list (N * N)) : list N :=
  flat_map (fun range => [fst range; snd range + 1]) ranges.

(** The code points [x] and [y] are on the same side of every cut. *)
Definition same_side (cuts : list N) (x y : N) : Prop :=
  forall cut, In cut cuts -> cut <= x <-> cut <= y.

Lemma in_range_spec x range : in_range x range = true <-> fst range <= x <= snd range.
Proof. unfold in_range. now rewrite andb_true_iff, !N.leb_le. Qed.

Lemma has_character_spec ranges x : has_character ranges x = true <->
  exists first last, In (first, last) ranges /\ first <= x <= last /\ ~ is_surrogate x.
Proof.
  unfold has_character.
  rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, existsb_exists.
  setoid_rewrite in_range_spec. split.
  - intros [([first last] & Hin & Hx) Hcharacter]. now exists first, last.
  - intros (first & last & Hin & Hx & Hcharacter). split; [now exists (first, last) | easy].
Qed.

Lemma nearest_cut cuts x : exists y, In y (0 :: cuts) /\ same_side cuts x y.
Proof.
  assert (H : exists y, In y (0 :: cuts) /\ y <= x /\ forall c, In c cuts -> c <= x -> c <= y).
  { induction cuts as [| cut rest (y & Hin & Hy & Hnearest)].
    - exists 0. simpl. intuition lia.
    - assert (y < cut <= x \/ ~ y < cut <= x) as [Hnearer | Hother] by lia.
      + exists cut. split; [simpl; auto |]. split; [lia |].
        intros c [<- | Hc] Hbelow; [| specialize (Hnearest c Hc Hbelow)]; lia.
      + exists y. split; [simpl in *; tauto |]. split; [lia |].
        intros c [<- | Hc] Hbelow; [| specialize (Hnearest c Hc Hbelow)]; lia. }
  destruct H as (y & Hin & Hy & Hnearest). exists y. split; [exact Hin |].
  intros cut Hcut. split; [auto | lia].
Qed.

Lemma same_side_in_range ranges x y range :
  same_side (cuts_of ranges) x y -> In range ranges -> in_range x range = in_range y range.
Proof.
  intros H Hin. apply eq_true_iff_eq. rewrite !in_range_spec.
  assert (Hcuts : forall cut, In cut [fst range; snd range + 1] -> cut <= x <-> cut <= y).
  { intros cut Hcut. apply H, in_flat_map. eauto. }
  pose proof (Hcuts _ (in_eq _ _)). pose proof (Hcuts _ (in_cons _ _ _ (in_eq _ _))). lia.
Qed.

Lemma has_character_alike ranges x y :
  (forall range, In range (surrogates :: ranges) -> in_range x range = in_range y range) ->
  has_character ranges x = has_character ranges y.
Proof.
  intros H. unfold has_character. rewrite (H surrogates (in_eq _ _)). f_equal.
  apply eq_true_iff_eq. rewrite !existsb_exists.
  split; intros (range & Hin & Hrange); exists range; [rewrite <- H | rewrite H]; simpl; auto.
Qed.

Lemma ranges_are_bounded ranges first last :
  are_ranges ranges = true -> In (first, last) ranges -> last <= 0x10FFFF.
Proof.
  intros [H _]%andb_prop Hin. rewrite forallb_forall in H. apply H in Hin. now unpack.
Qed.
