(** Twins: a shortcut of the rule [labelling] for letters that behave alike.

    Each letter has a twin. A letter that is its own twin is an original, and any other is a copy.
    If each copy has the moves of its twin, then the moves on copies can be dropped. *)

From Workbench Require Export Successors.

(** A letter with no entry is its own twin. So an empty list makes every letter an original. *)
Definition twin_of (twins : table N) (a : N) : N :=
  match lookup twins a with Some b => b | None => a end.

(** The list is empty, or gives each letter a twin that is an original and comes no later. *)
Definition are_twins (n : N) (listed : list N) : bool :=
  let twins := table_of listed in
  ((count listed =? 0) || (count listed =? n)) &&
  all_below (count listed) (fun a =>
    let b := twin_of twins a in (b <=? a) && (twin_of twins b =? b)).

(** Whether two lists differ at most in their order and in repeats. *)
Definition same_members (X Y : list N) : bool := has_all (set_of X) Y && has_all (set_of Y) X.

(** In every state, each letter has exactly the targets of its twin. *)
Definition respects_twins (listed : list N) (G : graph) : bool :=
  let twins := table_of listed in
  let letters := below (count listed) in
  all_below (size G) (fun p =>
    let by_letter := grouped (on_letters (row G p)) in
    let is_like_twin a :=
      same_members (lookup_list by_letter a) (lookup_list by_letter (twin_of twins a)) in
    forallb is_like_twin letters).

(** The graph with only its moves on originals and on ε. *)
Definition without_copies (listed : list N) (G : graph) : graph :=
  let twins := table_of listed in
  let is_kept '(x, _) := match x with Some a => twin_of twins a =? a | None => true end in
  {| size := size G; starts := starts G; accepting := accepting G;
     row p := filter is_kept (row G p) |}.

Lemma same_members_sound X Y p : same_members X Y = true -> In p X <-> In p Y.
Proof.
  unfold same_members. rewrite andb_true_iff, !has_all_spec. intros [HYX HXY].
  split; intros H; apply has_set_of; auto.
Qed.

Lemma edge_without_copies listed G p x q : edge (without_copies listed G) p x q <->
  edge G p x q /\ forall a, x = Some a -> twin_of (table_of listed) a = a.
Proof.
  unfold edge. simpl. rewrite filter_In. apply and_iff_compat_l. destruct x as [b |]; [| easy].
  rewrite N.eqb_eq. split; [now intros H a [= <-] | auto].
Qed.

Lemma without_copies_well_formed n listed G :
  well_formed n G -> well_formed n (without_copies listed G).
Proof.
  intros [Hstart Haccept Hsource Htarget Hletter].
  split; [exact Hstart | exact Haccept | | |]; intros p x q [H _]%edge_without_copies; simpl; eauto.
Qed.

Lemma unlisted_letter_is_original listed a : count listed <= a -> twin_of (table_of listed) a = a.
Proof.
  intros Ha. unfold twin_of. rewrite lookup_table_of.
  destruct (item listed a) eqn:E; [apply item_in_range in E; lia | reflexivity].
Qed.

Section Soundness.
  Context {n : N} {listed : list N} {G : graph} (HG : well_formed n G).
  Hypotheses (Htwins : are_twins n listed = true) (Hrespects : respects_twins listed G = true).
  Let twin := twin_of (table_of listed).

  Lemma twin_is_original a : twin (twin a) = twin a.
  Proof using Htwins.
    unfold twin. destruct (N.lt_ge_cases a (count listed)) as [Ha | Ha].
    - apply andb_prop in Htwins as [_ H]. rewrite all_below_spec in H.
      now apply H, andb_prop in Ha as [_ E%N.eqb_eq].
    - now rewrite !(unlisted_letter_is_original listed a Ha).
  Qed.

  Lemma twin_has_same_moves p a q : edge G p (Some a) q <-> edge G p (Some (twin a)) q.
  Proof.
    unfold twin. destruct (N.lt_ge_cases a (count listed)) as [Ha%in_below | Ha].
    - destruct (N.lt_ge_cases p (size G)) as [Hp | Hp].
      + apply (proj1 (all_below_spec _ _) Hrespects) in Hp. rewrite forallb_forall in Hp.
        rewrite <- !in_grouped_row. apply same_members_sound, Hp, Ha.
      + split; intros H%(source_in_range _ _ HG); lia.
    - now rewrite unlisted_letter_is_original.
  Qed.

  Lemma walk_without_copies p u q :
    walk G p u q <-> walk (without_copies listed G) p (map twin u) q.
  Proof.
    split.
    - induction 1 as [| p q u r H _ IH | p a q u r H _ IH]; simpl.
      + constructor.
      + apply (walk_epsilon _ p q); [now apply edge_without_copies | exact IH].
      + apply (walk_letter _ p _ q); [| exact IH]. apply edge_without_copies.
        split; [now rewrite <- twin_has_same_moves |]. intros b [= <-]. apply twin_is_original.
    - intros H. remember (map twin u) as v eqn:E. revert u E.
      induction H as [| p q v r H _ IH | p b q v r H _ IH]; intros u E.
      + destruct u; [constructor | discriminate].
      + apply edge_without_copies in H as [H _]. eauto using walk.
      + destruct u as [| a u]; [discriminate |]. injection E as -> E.
        apply edge_without_copies in H as [H _]. rewrite <- twin_has_same_moves in H.
        eauto using walk.
  Qed.

  (** Replacing each letter of a word by its twin does not change the verdict. *)
  Theorem accepts_without_copies u : accepts G u <-> accepts (without_copies listed G) (map twin u).
  Proof.
    split; intros (q & (p & Hp & Hwalk%walk_without_copies) & Hq); exists q; unfold leads; eauto.
  Qed.
End Soundness.
