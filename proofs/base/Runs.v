(** ε-closures, and running a word through a graph. *)

From Workbench Require Export Graph.

Definition is_epsilon_closed (G : graph) : set -> Prop := is_closed (targets G None).

(** An ε-closed set, together with the ε-closure of [X]. *)
Definition add_closure (G : graph) (Z : set) (X : list N) : set := grown (size G) (targets G None) Z X.

Definition closure (G : graph) (X : list N) : set := add_closure G no_members X.

(** The targets of the moves on a letter that leave these states. *)
Definition successors (G : graph) (states : list N) (a : N) : list N :=
  flat_map (targets G (Some a)) states.

(** What docs/certificates.md writes as X·a. *)
Definition after (G : graph) (X : list N) (a : N) : list N := successors G (members (closure G X)) a.

Definition run (G : graph) (X : list N) (u : list N) : set := closure G (fold_left (after G) u X).

Definition any_accepting (G : graph) (Z : set) : bool := existsb (accepting G) (members Z).

Definition accepts_word (G : graph) (u : list N) : bool := any_accepting G (run G (starts G) u).

Definition are_letters (letters : N) (u : list N) : bool := forallb (fun a => a <? letters) u.

Lemma are_letters_spec letters u : are_letters letters u = true <-> Forall (fun a => a < letters) u.
Proof. unfold are_letters. rewrite forallb_forall, Forall_forall. now setoid_rewrite N.ltb_lt. Qed.

Lemma in_successors G states a q :
  In q (successors G states a) <-> exists p, In p states /\ edge G p (Some a) q.
Proof. unfold successors. rewrite in_flat_map. now setoid_rewrite in_targets. Qed.

Lemma reaches_by_epsilon G p q : reaches (targets G None) p q <-> walk G p [] q.
Proof.
  split.
  - induction 1 as [| p q r H%in_targets]; eauto using walk.
  - intros H. remember [] as u eqn:E.
    induction H as [| p q u r H%in_targets |]; try discriminate; eauto using reaches.
Qed.

Lemma no_members_is_closed G : is_epsilon_closed G no_members.
Proof. intros p q H. now rewrite has_no_members in H. Qed.

Section Correctness.
  Context {letters : N} {G : graph} (HG : well_formed letters G).

  Let bounded p q : In q (targets G None p) -> p < size G.
  Proof. intros H%in_targets. eauto using source_in_range. Qed.

  Lemma add_closure_is_closed Z X : is_epsilon_closed G Z -> is_epsilon_closed G (add_closure G Z X).
  Proof. apply grown_is_closed, bounded. Qed.

  Lemma has_add_closure Z X q : is_epsilon_closed G Z ->
    has (add_closure G Z X) q = true <-> has Z q = true \/ leads G X [] q.
  Proof.
    intros HZ. unfold add_closure, leads. rewrite (has_grown _ _ bounded) by exact HZ.
    now setoid_rewrite reaches_by_epsilon.
  Qed.

  Lemma has_closure X q : has (closure G X) q = true <-> leads G X [] q.
  Proof.
    unfold closure. rewrite has_add_closure, has_no_members by apply no_members_is_closed.
    intuition discriminate.
  Qed.

  Lemma leads_after X a u r : leads G (after G X a) u r <-> leads G X (a :: u) r.
  Proof.
    unfold after, leads. setoid_rewrite in_successors. setoid_rewrite in_members.
    setoid_rewrite has_closure. setoid_rewrite walk_cons. unfold leads. firstorder eauto 8.
  Qed.

  Lemma accepts_after X a u : accepts_from G (after G X a) u <-> accepts_from G X (a :: u).
  Proof. unfold accepts_from. now setoid_rewrite leads_after. Qed.

  Lemma has_run X u q : has (run G X u) q = true <-> leads G X u q.
  Proof.
    revert X. induction u as [| a u IH]; intros X; [apply has_closure |].
    rewrite <- leads_after. apply IH.
  Qed.

  (** With the empty word, this is about [any_accepting G (closure G X)]. *)
  Lemma any_accepting_run X u : any_accepting G (run G X u) = true <-> accepts_from G X u.
  Proof.
    unfold any_accepting, accepts_from. rewrite existsb_exists.
    setoid_rewrite in_members. now setoid_rewrite has_run.
  Qed.

  Lemma accepts_word_spec u : accepts_word G u = true <-> accepts G u.
  Proof. apply any_accepting_run. Qed.
End Correctness.
