(** The half of the Myhill–Nerode theorem that gives a lower bound: a DFA is minimal if every state
    can be reached, no two states accept the same words, and no state could be left out. *)

From Workbench Require Export Words.

(** The words that lead from a state to an accepting state. *)
Definition future {S} (M : machine S) (p : N) : language S :=
  fun w => exists r, path M p w r /\ is_accepting M r.

Definition is_dead {S} (M : machine S) (p : N) : Prop := forall w, ~ future M p w.

Definition is_reachable {S} (M : machine S) (q : N) : Prop :=
  exists p w, is_start M p /\ path M p w q.

(** The pigeonhole principle. That each pigeon has a hole is stated with two negations, which is
    weaker, and spares us the law of the excluded middle. *)
Lemma pigeonhole (sits : N -> N -> Prop) pigeons holes :
  (forall p, p < pigeons -> ~ ~ exists h, h < holes /\ sits p h) ->
  (forall p q h, p < pigeons -> q < pigeons -> sits p h -> sits q h -> p = q) ->
  pigeons <= holes.
Proof.
  intros Hsome Halone.
  assert (Hused : forall k, k <= pigeons -> ~ ~ exists used, count used = k /\ NoDup used /\
    forall h, In h used -> h < holes /\ exists p, p < k /\ sits p h).
  { induction k as [| k IH] using N.peano_ind; intros Hk Hnone.
    - apply Hnone. exists []. split; [reflexivity | split; [constructor | intros h []]].
    - apply IH; [lia |]. intros (used & Hcount & Hdistinct & Hall).
      apply (Hsome k); [lia |]. intros (h & Hh & Hsits).
      apply Hnone. exists (h :: used). split; [now rewrite count_cons, Hcount | split].
      + constructor; [| exact Hdistinct]. intros (_ & p & Hp & Hshares)%Hall.
        enough (p = k) by lia. apply (Halone p k h); [lia | lia | assumption | assumption].
      + intros g [<- | (Hg & p & Hp & H)%Hall]; (split; [assumption |]).
        * exists k. split; [lia | exact Hsits].
        * exists p. split; [lia | exact H]. }
  apply N.le_ngt. intros Hfewer. apply (Hused pigeons (N.le_refl _)).
  intros (used & Hcount & Hdistinct & Hall).
  apply NoDup_incl_length with (l' := below holes) in Hdistinct.
  - rewrite below_seq, map_length, seq_length in Hdistinct. unfold count in Hcount. lia.
  - intros h Hh. now apply in_below, Hall.
Qed.

Section Deterministic.
  Context {S : Type} {M : machine S} (HM : is_deterministic M).

  Lemma deterministic_path p w q : path M p w q ->
    match w with
    | [] => p = q
    | s :: rest => exists next, has_move M p (Some s) next /\ path M next rest q
    end.
  Proof.
    destruct HM as (_ & Hfree & _).
    intros [| ? ? ? ? Hmove |]; [reflexivity | destruct (Hfree _ _ Hmove) | eauto].
  Qed.

  Lemma future_of_empty_word p : future M p [] <-> is_accepting M p.
  Proof.
    split; [now intros (r & ->%deterministic_path & H) |]. exists p. auto using stay.
  Qed.

  Lemma future_has_first_move p s w : future M p (s :: w) -> exists q, has_move M p (Some s) q.
  Proof. intros (r & (q & H & _)%deterministic_path & _). now exists q. Qed.

  Lemma future_after_move p s q w :
    has_move M p (Some s) q -> future M p (s :: w) <-> future M q w.
  Proof.
    intros Hmove. split.
    - intros (r & (next & Hnext & Hpath)%deterministic_path & Hr).
      rewrite (proj2 (proj2 HM) _ _ _ _ Hmove Hnext). now exists r.
    - intros (r & Hpath & Hr). exists r. eauto using by_symbol.
  Qed.

  Lemma future_after_path p x q y : path M p x q -> future M p (x ++ y) <-> future M q y.
  Proof.
    induction 1 as [p | p q w r Hmove | p s q w r Hmove _ IH].
    - reflexivity.
    - destruct (proj1 (proj2 HM) _ _ Hmove).
    - simpl. now rewrite (future_after_move _ _ _ _ Hmove).
  Qed.

  Lemma future_of_reached_state p x q y : is_start M p -> path M p x q ->
    future M q y <-> machine_language M (x ++ y).
  Proof.
    intros Hp Hpath. rewrite <- (future_after_path _ _ _ y Hpath). split.
    - intros (r & H). now exists p, r.
    - intros (p' & r & Hp' & H). destruct (proj1 HM) as (first & _ & Honly).
      rewrite <- (Honly p Hp), (Honly p' Hp'). now exists r.
  Qed.
End Deterministic.

Section LowerBound.
  Context {S : Type} (Sigma : S -> Prop) (kind : dfa_kind) (M other : machine S).
  Hypothesis HM : is_deterministic M.
  Hypothesis Hsymbols : forall p s q, has_move M p (Some s) q -> Sigma s.
  Hypothesis Hreachable : forall p, p < state_count M -> is_reachable M p.
  Hypothesis Hdistinct : forall p q, p < state_count M -> q < state_count M ->
    same (future M p) (future M q) -> p = q.
  Hypothesis Halive :
    kind = PartialDfa -> 1 < state_count M -> forall p, p < state_count M -> ~ is_dead M p.
  Hypothesis Hother : is_dfa kind Sigma other.
  Hypothesis Hsame : same (machine_language other) (machine_language M).

  Lemma complete_dfa_follows p w q : is_complete Sigma other -> path M p w q ->
    forall p', p' < state_count other -> exists q', path other p' w q'.
  Proof.
    intros Hcomplete. induction 1 as [p | p q w r _ _ IH | p s q w r Hmove _ IH]; intros p' Hp'.
    - exists p'. constructor.
    - auto.
    - destruct (Hcomplete p' s Hp' (Hsymbols _ _ _ Hmove)) as [q' Hq'].
      destruct (IH q' (proj2 (proj1 Hother) _ _ _ Hq')) as [r' Hr']. eauto using by_symbol.
  Qed.

  (** The other DFA can read a word that reaches a state of [M]: either it is complete, or the word
      begins some word of the language. *)
  Lemma other_dfa_follows first w p : 1 < state_count M -> p < state_count M ->
    is_start M first -> path M first w p ->
    ~ ~ exists first' p', is_start other first' /\ path other first' w p'.
  Proof.
    intros Hmany Hp Hfirst Hpath Hnone. pose proof Hother as (Hnfa & Hdeterministic & Hcomplete).
    assert (Hkind : kind = CompleteDfa \/ kind = PartialDfa) by (case kind; auto).
    destruct Hkind as [Hkind | Hkind].
    - destruct Hdeterministic as ((first' & Hfirst' & _) & _).
      destruct (complete_dfa_follows _ _ _ (Hcomplete Hkind) Hpath first') as [p' Hp'].
      + now apply Hnfa.
      + apply Hnone. now exists first', p'.
    - apply (Halive Hkind Hmany p Hp). intros y Hy.
      apply (future_of_reached_state HM _ _ _ _ Hfirst Hpath), Hsame in Hy.
      destruct Hy as (first' & r & Hfirst' & Hrun & _).
      destruct (path_split _ _ _ _ Hrun w y eq_refl) as (p' & Hp' & _).
      apply Hnone. now exists first', p'.
  Qed.

  (** Each state of [M] has a state of the other DFA with the same future, and no two share one. *)
  Theorem myhill_nerode : state_count M <= state_count other.
  Proof.
    pose proof Hother as (Hnfa & Hdeterministic & _).
    destruct (N.le_gt_cases (state_count M) 1) as [Hone | Hmany].
    - destruct Hdeterministic as ((first & Hfirst%(proj1 Hnfa) & _) & _). lia.
    - apply (pigeonhole (fun p p' => same (future M p) (future other p'))).
      + intros p Hp Hnone. destruct (Hreachable p Hp) as (first & w & Hfirst & Hpath).
        apply (other_dfa_follows first w p Hmany Hp Hfirst Hpath).
        intros (first' & p' & Hfirst' & Hpath'). apply Hnone. exists p'. split.
        * now apply (path_stays_in_range other first' w p'), Hnfa.
        * intros y. rewrite (future_of_reached_state HM _ _ _ y Hfirst Hpath).
          rewrite (future_of_reached_state Hdeterministic _ _ _ y Hfirst' Hpath').
          symmetry. apply Hsame.
      + intros p q p' Hp Hq Hfuture Hfuture'. apply (Hdistinct p q Hp Hq).
        intros w. now rewrite (Hfuture w), (Hfuture' w).
  Qed.
End LowerBound.
