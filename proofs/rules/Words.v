(** The rules that only run words: [run], [word] and [fooling-set]. *)

From Workbench Require Export Letters Runs.

Definition accepts_rule (letters : N) (G : graph) (u : list N) : bool :=
  are_letters letters u && accepts_word G u.

Definition rejects_rule (letters : N) (G : graph) (u : list N) : bool :=
  are_letters letters u && negb (accepts_word G u).

(** The first graph accepts the word, and the second does not. *)
Definition word_rule (letters : N) (A B : graph) (u : list N) : bool :=
  accepts_rule letters A u && rejects_rule letters B u.

Definition refutation_rule (letters : N) (claimed : sense) (A B : graph) (u : list N) : bool :=
  match claimed with
  | Equality => word_rule letters A B u || word_rule letters B A u
  | Inclusion => word_rule letters A B u
  end.

(** Each entry is an accepted word in two halves, and no two entries can exchange their ends. *)
Fixpoint is_fooling_set (letters : N) (G : graph) (halves : list (list N * list N)) : bool :=
  match halves with
  | [] => true
  | (x, y) :: rest =>
      let cannot_exchange '(x', y') := negb (accepts_word G (x ++ y') && accepts_word G (x' ++ y)) in
      accepts_rule letters G (x ++ y) && forallb cannot_exchange rest &&
      is_fooling_set letters G rest
  end.

Definition fooling_set_rule letters G (needed : N) (halves : list (list N * list N)) : bool :=
  (needed <=? count halves) && is_fooling_set letters G halves.

Local Hint Constructors path : core.

Lemma path_app {S} (M : machine S) p x q y r : path M p x q -> path M q y r -> path M p (x ++ y) r.
Proof. induction 1; simpl; eauto. Qed.

Lemma path_split {S} (M : machine S) p w r : path M p w r ->
  forall x y, w = x ++ y -> exists q, path M p x q /\ path M q y r.
Proof.
  intros H. induction H as [p | p q w r Hmove H IH | p s q w r Hmove H IH]; intros x y E.
  - symmetry in E. apply app_eq_nil in E as [-> ->]. eauto.
  - destruct (IH x y E) as (middle & ? & ?). eauto.
  - destruct x as [| s' x]; simpl in E; [subst; eauto |]. injection E as <- E.
    destruct (IH x y E) as (middle & ? & ?). eauto.
Qed.

Lemma path_stays_in_range {S} (M : machine S) p w q :
  is_nfa M -> path M p w q -> p < state_count M -> q < state_count M.
Proof. intros [_ Hmoves]. induction 1; eauto. Qed.

Section Runs.
  Context {st : statement} {f : symbol -> N} (Hst : understood st f).
  Let n := letter_count st.

  Theorem accepts_rule_sound G L u :
    denotes n f G L -> accepts_rule n G u = true -> for_the_word st u L.
  Proof.
    intros [HG HL] [Hu%are_letters_spec H%(accepts_word_spec HG)]%andb_prop.
    apply (for_the_word_intro Hst _ _ Hu). intros w <-. now apply HL.
  Qed.

  Theorem rejects_rule_sound G L u :
    denotes n f G L -> rejects_rule n G u = true -> for_the_word st u (fun w => ~ L w).
  Proof.
    intros [HG HL] [Hu%are_letters_spec H]%andb_prop. apply (for_the_word_intro Hst _ _ Hu).
    intros w <- E%HL%(accepts_word_spec HG). now rewrite E in H.
  Qed.

  Theorem refutation_rule_sound claimed A K B L u : denotes n f A K -> denotes n f B L ->
    refutation_rule n claimed A B u = true -> for_the_word st u (refutes claimed K L).
  Proof.
    assert (Hword : forall A K B L, denotes n f A K -> denotes n f B L ->
      word_rule n A B u = true -> for_the_word st u (refutes Inclusion K L)).
    { intros ? ? ? ? HA HB [Hin%(accepts_rule_sound _ _ _ HA) Hout%(rejects_rule_sound _ _ _ HB)]%andb_prop.
      destruct Hin, Hout. split; simpl; auto. }
    intros HA HB. destruct claimed; simpl; [| eauto].
    intros [[? H]%(Hword _ _ _ _ HA HB) | [? H]%(Hword _ _ _ _ HB HA)]%orb_prop;
      split; simpl in *; auto.
  Qed.
End Runs.

Section FoolingSets.
  Context {n : N} {f : symbol -> N} (Hf : classifies n f).
  Context {G : graph} {L : language symbol} (HG : denotes n f G L).
  Variable M : machine symbol.
  Hypotheses (Hnfa : is_nfa M) (Hsame : same (machine_language M) L).

  (** Some accepting run of the machine on the entry is in the state [q] between its halves. *)
  Let passes (entry : list N * list N) (q : N) : Prop :=
    exists x y p r, entry = (map f x, map f y) /\
      is_start M p /\ path M p x q /\ path M q y r /\ is_accepting M r.

  Lemma entry_passes_somewhere x y : accepts_rule n G (x ++ y) = true ->
    exists q, q < state_count M /\ passes (x, y) q.
  Proof.
    destruct HG as [Hformed HL].
    intros [[Hx Hy]%are_letters_spec%Forall_app H%(accepts_word_spec Hformed)]%andb_prop.
    destruct (word_has_spelling _ _ _ Hf Hx) as [v <-], (word_has_spelling _ _ _ Hf Hy) as [w <-].
    rewrite <- map_app in H. apply HL, Hsame in H as (p & r & Hp & Hpath & Hr).
    destruct (path_split _ _ _ _ Hpath v w eq_refl) as (q & Hv & Hw). exists q. split.
    - now apply (path_stays_in_range M p v q), Hnfa.
    - now exists v, w, p, r.
  Qed.

  Lemma ends_can_be_exchanged x y x' y' q :
    passes (x, y) q -> passes (x', y') q -> accepts_word G (x ++ y') = true.
  Proof.
    destruct HG as [Hformed HL].
    intros (v & ? & p & ? & [= -> _] & ? & ? & _) (? & w & ? & r & [= _ ->] & _ & _ & ? & ?).
    rewrite <- map_app. apply (accepts_word_spec Hformed), HL, Hsame.
    exists p, r. eauto using path_app.
  Qed.

  Lemma entries_pass_apart halves : is_fooling_set n G halves = true ->
    exists states, length states = length halves /\ NoDup states /\
      forall q, In q states -> q < state_count M /\ exists entry, In entry halves /\ passes entry q.
  Proof.
    induction halves as [| [x y] rest IH]; simpl.
    - exists []. now repeat split; try constructor.
    - rewrite !andb_true_iff, forallb_forall.
      intros [[(q & Hrange & Hq)%entry_passes_somewhere Hapart] (states & Hlength & ? & Hstates)%IH].
      exists (q :: states). split; [simpl; congruence | split].
      + constructor; [| assumption]. intros (_ & [x' y'] & Hother%Hapart & Hq')%Hstates.
        now rewrite (ends_can_be_exchanged _ _ _ _ _ Hq Hq'),
          (ends_can_be_exchanged _ _ _ _ _ Hq' Hq) in Hother.
      + intros r [<- | (? & entry & ? & ?)%Hstates]; eauto.
  Qed.

  Theorem fooling_set_rule_sound needed halves :
    fooling_set_rule n G needed halves = true -> needed <= state_count M.
  Proof.
    intros [Hneeded%N.leb_le (states & Hlength & Hdistinct & Hstates)%entries_pass_apart]%andb_prop.
    apply NoDup_incl_length with (l' := below (state_count M)) in Hdistinct.
    - rewrite below_seq, map_length, seq_length in Hdistinct. unfold count in Hneeded. lia.
    - intros q Hq. now apply in_below, Hstates.
  Qed.
End FoolingSets.
