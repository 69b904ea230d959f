(** If the checker accepts a certificate, every claim of its statement is true.

    The theorem is at the end. Each claim is handed to the theorem about its rule. *)

From Workbench Require Export Checker.

Section Claims.
  Context {st : statement} {f : symbol -> N} (Hst : understood st f).
  Let n := letter_count st.
  Let Hf : classifies n f := understood_classifies st f Hst.

  Lemma automaton_graph_spec a G : automaton_graph st a = Some G ->
    exists A, body_of st a = Some (Automaton A) /\
      well_formed n G /\ mirrors f G (machine_of st a A).
  Proof.
    unfold automaton_graph. destruct (body_of st a) as [[A |] |] eqn:Hbody; try discriminate.
    intros H. exists A. split; [reflexivity | split].
    - eapply denotes_well_formed, term_graph_denotes; eassumption.
    - eapply operand_graph_mirrors; eassumption.
  Qed.

  (** Replaces each hypothesis that a graph was made by what is known of that graph. *)
  Ltac learn_graphs :=
    unpack;
    repeat match goal with
    | H : term_graph st _ = Some _ |- _ => eapply term_graph_denotes in H; [| exact Hst]
    | H : automaton_graph st _ = Some _ |- _ => apply automaton_graph_spec in H as (? & ? & ? & ?)
    end.

  Lemma equal_is_true s t w : proves st (Equal s t) w = true -> is_true st (Equal s t).
  Proof.
    assert (Hcases : proves st (Equal s t) w = true ->
      match w with
      | WRelation r =>
          (do A <- term_graph st s; do B <- term_graph st t; relation_rule Equality A B r) = true
      | WLabelling l =>
          (do A <- term_graph st s; do B <- term_graph st t; equality_labelling_rule n A B l) = true
      | WDerivation steps => exists a b, s = Of a /\ t = Of b /\ derivation_rule st a b steps = true
      | _ => False
      end).
    { destruct s, t, w; try discriminate; try exact id. eauto. }
    intros H%Hcases. clear Hcases. destruct w; try contradiction.
    - learn_graphs. eapply relation_rule_sound with (c := Equality); eassumption.
    - learn_graphs. eapply equality_labelling_rule_sound; eassumption.
    - destruct H as (a & b & -> & -> & H). eapply derivation_rule_sound; eassumption.
  Qed.

  Lemma word_tells_apart s t u :
    (do A <- term_graph st s; do B <- term_graph st t; word_rule n A B u) = true ->
    exists w, term_language st s w /\ ~ term_language st t w.
  Proof.
    intros H. learn_graphs.
    eapply (refutation_rule_sound Hst Inclusion) in H as [[w Hw] H]; try eassumption.
    exists w. now apply H.
  Qed.

  Lemma shape_is_true a property G : automaton_graph st a = Some G ->
    shape_rule (own_letters st a) G property = true -> is_true st (Shape a property).
  Proof.
    intros (A & Hbody & HG & HM)%automaton_graph_spec H.
    eapply shape_rule_sound in H; try eassumption; [| apply (own_symbols_spec Hst)].
    destruct property; now exists A.
  Qed.

  Lemma minimal_is_true a kind G refinement : automaton_graph st a = Some G ->
    splits_rule n (own_letters st a) G kind refinement = true -> is_true st (Minimal a kind).
  Proof.
    intros (A & Hbody & HG & HM)%automaton_graph_spec H. exists A. split; [exact Hbody |].
    eapply splits_rule_sound; try eassumption; [apply (own_symbols_spec Hst) |].
    intros p s q (_ & _ & l & _ & Hl). now exists l.
  Qed.

  Lemma smaller_is_true a b kind :
    proves st (Smaller a b kind) WCount = true -> is_true st (Smaller a b kind).
  Proof.
    cbn [proves]. destruct (automaton_graph st a) as [G |] eqn:HG; [| discriminate].
    destruct (automaton_graph st b) as [G' |] eqn:HG'; [| discriminate].
    apply automaton_graph_spec in HG as (A & ? & HG & HM), HG' as (B & ? & HG' & HM').
    rewrite !andb_true_iff, same_numbers_spec, N.ltb_lt. intros [[[Ha Hb] Hown] Hfewer]. split.
    - intros s. now rewrite !(own_symbols_spec Hst), Hown.
    - exists A. split; [assumption |]. exists B. split; [assumption |].
      rewrite (mirrors_size _ _ _ HM), (mirrors_size _ _ _ HM').
      split; [| split; [| exact Hfewer]].
      + exact (dfa_rule_sound Hf HG HM (own_symbols_spec Hst a) kind Ha).
      + exact (dfa_rule_sound Hf HG' HM' (own_symbols_spec Hst b) kind Hb).
  Qed.

  Lemma no_larger_is_true a b : no_larger_rule st a b = true -> is_true st (NoLarger a b).
  Proof.
    unfold no_larger_rule. simpl.
    destruct (body_of st a) as [[] |], (body_of st b) as [[] |]; try discriminate; apply N.leb_le.
  Qed.

  Lemma claim_is_true c w :
    (forall stated, c <> Classes stated) -> proves st c w = true -> is_true st c.
  Proof.
    intros Hnot_classes. destruct c; [apply equal_is_true | ..];
      destruct w; try discriminate; try apply smaller_is_true; cbn [proves]; intros H.
    - (* not-equal *)
      destruct accepted_by; apply word_tells_apart in H as [w H]; exists w; simpl; auto.
    - (* subset *) learn_graphs. eapply relation_rule_sound with (c := Inclusion); eassumption.
    - (* not-subset *) destruct accepted_by; [eapply word_tells_apart, H | discriminate].
    - (* shortest *) learn_graphs. split.
      + eapply (refutation_rule_sound Hst); eassumption.
      + eapply bounded_relation_rule_sound; eassumption.
    - (* intersection *) learn_graphs. eapply product_rule_sound; eassumption.
    - (* difference *) learn_graphs. eapply difference_labelling_rule_sound; eassumption.
    - (* image *) learn_graphs. intros v. symmetry. revert v.
      eapply relation_rule_sound with (c := Equality); [eapply image_graph_denotes | |]; eassumption.
    - (* preimage *) learn_graphs. intros v. symmetry. revert v.
      eapply relation_rule_sound with (c := Equality);
        [eapply preimage_graph_denotes | |]; eassumption.
    - (* accepts *) learn_graphs. eapply (accepts_rule_sound Hst); eassumption.
    - (* rejects *) learn_graphs. eapply (rejects_rule_sound Hst); eassumption.
    - (* finite *) learn_graphs. eapply (ranking_rule_sound Hf); eassumption.
    - (* infinite *) learn_graphs. eapply (pump_rule_sound Hf); eassumption.
    - (* shape *) unpack. eapply shape_is_true; eassumption.
    - (* states *) learn_graphs. eexists. split; [eassumption |].
      erewrite mirrors_size; eassumption.
    - (* no-larger *) now apply no_larger_is_true.
    - (* minimal *) unpack. eapply minimal_is_true; eassumption.
    - (* needs-states *) learn_graphs. intros M ? ?.
      eapply (fooling_set_rule_sound Hf); eassumption.
    - (* classes *) now destruct (Hnot_classes stated).
  Qed.
End Claims.

Lemma each_claim_has_a_witness st claims witnesses c :
  prove_all st claims witnesses = true -> In c claims -> exists w, proves st c w = true.
Proof.
  revert witnesses. induction claims as [| first rest IH]; intros [| w witnesses]; try easy.
  intros [? ?]%andb_prop [<- | Hin]; eauto.
Qed.

Lemma classes_are_partitioned st witnesses stated : prove_all st (claims st) witnesses = true ->
  classes_of st = Some stated -> partition_rule st stated = true.
Proof.
  intros Hall Hclasses. destruct (each_claim_has_a_witness _ _ _ (Classes stated) Hall) as [w H].
  - unfold classes_of in Hclasses. destruct (claims st) as [| [] ?]; try discriminate.
    left. congruence.
  - now destruct w.
Qed.

Theorem check_is_sound : forall cert : certificate,
  check cert = true ->
  forall c : claim, In c (claims (asserted cert)) -> is_true (asserted cert) c.
Proof.
  intros cert [Hvalid Hall]%andb_prop c Hin. set (st := asserted cert) in *.
  pose proof (fun stated => classes_are_partitioned st _ stated Hall) as Hpartition.
  edestruct statement_is_understood as [f Hst]; [exact Hvalid | exact Hpartition |].
  destruct (each_claim_has_a_witness _ _ _ _ Hall Hin) as [w Hproves].
  destruct c; try (apply (claim_is_true Hst _ w); [discriminate | exact Hproves]).
  eapply classes_stand_first in Hin; [| exact Hvalid].
  eapply classes_claim_is_true; eauto.
Qed.
