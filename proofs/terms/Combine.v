(** Two ways to make a graph from others: putting two side by side, and reversing one. *)

From Workbench Require Export Letters.

(** The states of [B] are numbered after those of [A]. The language is the union of theirs. *)
Definition beside (A B : graph) : graph :=
  let first := size A in
  {| size := first + size B;
     starts := starts A ++ map (N.add first) (starts B);
     accepting p := if p <? first then accepting A p else accepting B (p - first);
     row p :=
       if p <? first then row A p else map (fun '(x, q) => (x, first + q)) (row B (p - first)) |}.

(** Every move is turned round, and the start and accepting states change places. *)
Definition reversed (G : graph) : graph :=
  graph_of (size G) (accepting_states G) (starts G)
    (map (fun '(p, (x, q)) => (q, (x, p))) (moves G)).

Lemma size_beside A B : size (beside A B) = size A + size B.
Proof. reflexivity. Qed.

Lemma starts_beside A B p : In p (starts (beside A B)) <->
  In p (starts A) \/ exists p', p = size A + p' /\ In p' (starts B).
Proof.
  simpl. rewrite in_app_iff, in_map_iff. split; intros [H | (p' & E & H)]; eauto.
Qed.

Lemma accepting_beside_left A B p : p < size A -> accepting (beside A B) p = accepting A p.
Proof. intros H%N.ltb_lt. simpl. now rewrite H. Qed.

Lemma accepting_beside_right A B p : accepting (beside A B) (size A + p) = accepting B p.
Proof. simpl. destruct (N.ltb_spec (size A + p) (size A)); [lia | f_equal; lia]. Qed.

Lemma edge_beside_left A B p x q : p < size A -> edge (beside A B) p x q <-> edge A p x q.
Proof. intros H%N.ltb_lt. unfold edge. simpl. now rewrite H. Qed.

Lemma edge_beside_right A B p x q :
  edge (beside A B) (size A + p) x q <-> exists q', q = size A + q' /\ edge B p x q'.
Proof.
  unfold edge. simpl. destruct (N.ltb_spec (size A + p) (size A)); [lia |].
  replace (size A + p - size A) with p by lia. rewrite in_map_iff. split.
  - intros ([y q'] & [= -> <-] & Hin). eauto.
  - intros (q' & -> & Hin). now exists (x, q').
Qed.

Lemma left_or_right first p : p < first \/ exists p', p = first + p'.
Proof. destruct (N.lt_ge_cases p first); [now left | right; exists (p - first); lia]. Qed.

Section Beside.
  Context {n : N} {A B : graph} (HA : well_formed n A) (HB : well_formed n B).

  Lemma accepting_beside p : accepting (beside A B) p = true <->
    accepting A p = true \/ exists p', p = size A + p' /\ accepting B p' = true.
  Proof using HA.
    split.
    - destruct (left_or_right (size A) p) as [Hp | [p' ->]].
      + rewrite accepting_beside_left; auto.
      + rewrite accepting_beside_right. eauto.
    - intros [H | (p' & -> & H)].
      + rewrite accepting_beside_left; eauto using accepting_in_range.
      + now rewrite accepting_beside_right.
  Qed.

  Lemma edge_beside p x q : edge (beside A B) p x q <->
    edge A p x q \/ exists p' q', p = size A + p' /\ q = size A + q' /\ edge B p' x q'.
  Proof using HA.
    split.
    - destruct (left_or_right (size A) p) as [Hp | [p' ->]].
      + rewrite edge_beside_left; auto.
      + intros (q' & -> & H)%edge_beside_right. eauto 6.
    - intros [H | (p' & q' & -> & -> & H)].
      + apply edge_beside_left; eauto using source_in_range.
      + apply edge_beside_right. eauto.
  Qed.

  Lemma beside_well_formed : well_formed n (beside A B).
  Proof.
    split; rewrite ?size_beside.
    - intros p [H%HA | (p' & -> & H%HB)]%starts_beside; lia.
    - intros p [H%HA | (p' & -> & H%HB)]%accepting_beside; lia.
    - intros p x q [H | (p' & q' & -> & -> & H)]%edge_beside;
        apply (source_in_range n) in H; trivial; lia.
    - intros p x q [H | (p' & q' & -> & -> & H)]%edge_beside;
        apply (target_in_range n) in H; trivial; lia.
    - intros p a q [H | (p' & q' & -> & -> & H)]%edge_beside;
        now apply (letter_in_range n) in H.
  Qed.

  Lemma walk_beside_left p u q : p < size A -> walk (beside A B) p u q <-> walk A p u q.
  Proof using HA.
    intros Hp. split.
    - induction 1 as [| p q u r H | p a q u r H]; [constructor | |];
        apply edge_beside_left in H; eauto using walk, target_in_range.
    - clear Hp. induction 1; [constructor | eapply walk_epsilon | eapply walk_letter];
        try apply edge_beside; eauto.
  Qed.

  Lemma walk_beside_right p u q :
    walk (beside A B) (size A + p) u q <-> exists q', q = size A + q' /\ walk B p u q'.
  Proof using.
    split.
    - intros H. remember (size A + p) as shifted eqn:E. revert p E.
      induction H as [| ? q u r H _ IH | ? a q u r H _ IH]; intros p' ->; [eauto using walk | |];
        apply edge_beside_right in H as (q' & (r' & -> & ?)%IH & ?); eauto using walk.
    - intros (q' & -> & H). induction H; [constructor | eapply walk_epsilon | eapply walk_letter];
        try apply edge_beside_right; eauto.
  Qed.

  Lemma accepts_beside_left u : accepts_from (beside A B) (starts A) u <-> accepts A u.
  Proof using HA.
    split; intros (q & (p & Hstart & Hwalk) & Hq);
      pose proof (start_in_range _ _ HA _ Hstart) as Hp; exists q.
    - apply walk_beside_left in Hwalk; [| exact Hp].
      rewrite accepting_beside_left in Hq by now apply (walk_in_range n A p u q).
      unfold leads. eauto.
    - rewrite accepting_beside. split; [exists p; rewrite walk_beside_left |]; auto.
  Qed.

  Lemma accepts_beside_right u :
    accepts_from (beside A B) (map (N.add (size A)) (starts B)) u <-> accepts B u.
  Proof using.
    split; intros (q & (p & Hstart & Hwalk) & Hq).
    - apply in_map_iff in Hstart as (p' & <- & Hstart).
      apply walk_beside_right in Hwalk as (q' & -> & Hwalk). rewrite accepting_beside_right in Hq.
      exists q'. unfold leads. eauto.
    - exists (size A + q). rewrite accepting_beside_right. split; [| exact Hq].
      exists (size A + p). rewrite walk_beside_right. eauto using in_map.
  Qed.

  Lemma accepts_beside u : accepts (beside A B) u <-> accepts A u \/ accepts B u.
  Proof using HA.
    rewrite <- accepts_beside_left, <- accepts_beside_right. split.
    - intros (q & (p & [Hp | Hp]%in_app_or & Hwalk) & Hq); [left | right];
        exists q; unfold leads; eauto.
    - intros [(q & (p & Hp & Hwalk) & Hq) | (q & (p & Hp & Hwalk) & Hq)];
        exists q; (split; [exists p; split; [apply in_or_app |] |]); auto.
  Qed.
End Beside.

Theorem beside_denotes n f A K B L :
  denotes n f A K -> denotes n f B L -> denotes n f (beside A B) (union K L).
Proof.
  intros [HA HK] [HB HL]. split; [now apply beside_well_formed |].
  intros w. unfold union. now rewrite (accepts_beside HA), (HK w), (HL w).
Qed.

Lemma size_reversed G : size (reversed G) = size G.
Proof. reflexivity. Qed.

Lemma accepting_reversed G p : accepting (reversed G) p = true <-> In p (starts G).
Proof. apply accepting_graph_of. Qed.

Lemma walk_backwards G H p u q : (forall p x q, edge G p x q -> edge H q x p) ->
  walk G p u q -> walk H q (rev u) p.
Proof.
  intros Hturned. induction 1 as [| p q u r He _ IH | p a q u r He _ IH]; simpl.
  - constructor.
  - rewrite <- (app_nil_r (rev u)). apply (walk_app _ _ _ _ _ _ IH). eauto using walk.
  - apply (walk_app _ _ _ _ _ _ IH). eauto using walk.
Qed.

Section Reversed.
  Context {n : N} {G : graph} (HG : well_formed n G).

  Lemma starts_reversed p : In p (starts (reversed G)) <-> accepting G p = true.
  Proof. apply (in_accepting_states n), HG. Qed.

  Lemma edge_reversed p x q : edge (reversed G) p x q <-> edge G q x p.
  Proof.
    unfold reversed. rewrite edge_graph_of, in_map_iff, <- (in_moves n G) by exact HG. split.
    - now intros ([q' [y p']] & [= -> -> ->] & H).
    - intros H. now exists (q, (x, p)).
  Qed.

  Lemma reversed_well_formed : well_formed n (reversed G).
  Proof.
    split; rewrite ?size_reversed.
    - intros p H%starts_reversed. eauto using accepting_in_range.
    - intros p H%accepting_reversed. eauto using start_in_range.
    - intros p x q H%edge_reversed. eauto using target_in_range.
    - intros p x q H%edge_reversed. eauto using source_in_range.
    - intros p a q H%edge_reversed. eauto using letter_in_range.
  Qed.

  Lemma walk_reversed p u q : walk (reversed G) p u q <-> walk G q (rev u) p.
  Proof.
    split; [| rewrite <- (rev_involutive u) at 2]; apply walk_backwards;
      intros ? ? ?; apply edge_reversed.
  Qed.

  Lemma accepts_reversed u : accepts (reversed G) u <-> accepts G (rev u).
  Proof.
    split; intros (q & (p & Hp & Hwalk) & Hq); exists p; (split; [exists q; split |]).
    - now apply accepting_reversed.
    - now apply walk_reversed.
    - now apply starts_reversed.
    - now apply starts_reversed.
    - now apply walk_reversed.
    - now apply accepting_reversed.
  Qed.
End Reversed.

Theorem reversed_denotes n f A K :
  denotes n f A K -> denotes n f (reversed A) (fun w => K (rev w)).
Proof.
  intros [HA HK]. split; [now apply reversed_well_formed |].
  intros w. rewrite (accepts_reversed HA), <- map_rev. apply HK.
Qed.
