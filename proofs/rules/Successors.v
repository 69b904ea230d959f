(** What the rules [relation] and [labelling] both need to know about a set of states: where its
    moves lead, letter by letter, and which words are accepted from it. *)

From Workbench Require Export Runs.

(** The entries of a row that are on a letter, and not on ε. *)
Definition on_letters (entries : list (option N * N)) : list (N * N) :=
  flat_map (fun '(x, q) => match x with Some a => [(a, q)] | None => [] end) entries.

(** The letter and the target of each move that leaves the ε-closure of [X]. *)
Definition moves_from (G : graph) (X : list N) : list (N * N) :=
  flat_map (fun p => on_letters (row G p)) (members (closure G X)).

(** Whether the empty word is accepted from [X]. *)
Definition set_accepts (G : graph) (X : list N) : bool := any_accepting G (closure G X).

(** Whether these sets hold nothing but states of the graph. *)
Definition are_sets_of_states (G : graph) (sets : list (list N)) : bool :=
  forallb (forallb (fun p => p <? size G)) sets.

Lemma in_on_letters entries a q : In (a, q) (on_letters entries) <-> In (Some a, q) entries.
Proof.
  unfold on_letters. rewrite in_flat_map. split.
  - intros ([[b |] r] & H & Hin); [| easy]. now destruct Hin as [[= -> ->] | []].
  - intros H. exists (Some a, q). simpl. auto.
Qed.

Lemma in_grouped_row G p a q :
  In q (lookup_list (grouped (on_letters (row G p))) a) <-> edge G p (Some a) q.
Proof. rewrite in_grouped. apply in_on_letters. Qed.

Lemma accepts_from_nothing G u : ~ accepts_from G [] u.
Proof. now intros (q & (p & [] & _) & _). Qed.

Lemma accepts_from_more G X Y u : incl X Y -> accepts_from G X u -> accepts_from G Y u.
Proof. intros HXY (q & (p & Hp%HXY & Hwalk) & Hq). exists q. unfold leads. eauto. Qed.

Lemma accepts_from_members G Z X u :
  has_all Z X = true -> accepts_from G X u -> accepts_from G (members Z) u.
Proof.
  rewrite has_all_spec. intros H. apply accepts_from_more. intros p. rewrite in_members. auto.
Qed.

Section Correctness.
  Context {n : N} {G : graph} (HG : well_formed n G).

  Lemma set_accepts_spec X : set_accepts G X = true <-> accepts_from G X [].
  Proof. apply (any_accepting_run HG X []). Qed.

  Lemma accepts_from_add_closure Z X u : is_epsilon_closed G Z ->
    accepts_from G (members (add_closure G Z X)) u ->
    accepts_from G (members Z) u \/ accepts_from G X u.
  Proof.
    intros HZ (r & (q & Hq%in_members & Hwalk) & Hr).
    apply (has_add_closure HG) in Hq as [Hq%in_members | (p & Hp & Hsilent)]; [| | exact HZ].
    - left. exists r. unfold leads. eauto.
    - right. exists r. split; [| exact Hr]. exists p. split; [exact Hp |].
      now apply (walk_app G p [] q).
  Qed.

  Lemma accepts_from_closure X u : accepts_from G (members (closure G X)) u -> accepts_from G X u.
  Proof.
    intros [(q & (p & H%in_members & _) & _) | H]%accepts_from_add_closure.
    - now rewrite has_no_members in H.
    - exact H.
    - apply no_members_is_closed.
  Qed.

  Lemma accepts_from_successors X a u :
    accepts_from G X (a :: u) <-> accepts_from G (lookup_list (grouped (moves_from G X)) a) u.
  Proof.
    assert (H : forall q, In q (lookup_list (grouped (moves_from G X)) a) <-> In q (after G X a)).
    { intros q. unfold after, moves_from. rewrite in_grouped, in_flat_map, in_successors.
      now setoid_rewrite in_on_letters. }
    rewrite <- (accepts_after HG). split; apply accepts_from_more; intros q; apply H.
  Qed.

  Lemma first_letter_has_move X a u :
    accepts_from G X (a :: u) -> In a (map fst (moves_from G X)).
  Proof.
    intros (r & (q & H%in_grouped & _) & _)%accepts_from_successors. exact (in_map fst _ _ H).
  Qed.
End Correctness.
