(** The graph of each operand and of each term, and the proof that it has the right language. *)

From Workbench Require Export Combine Junctions Operations Thompson.

(** The table that gives the letters of each label of operand [a]. *)
Definition label_table (st : statement) (a : N) : table (list N) :=
  table_of (letters_of_labels st a).

(** The moves on letters that a move of an operand stands for. *)
Definition moves_on_letters (labels : table (list N)) (e : option N * N) : list (option N * N) :=
  match e with (Some l, q) => moves_on_label labels l q | (None, q) => [(None, q)] end.

(** An automaton with each move on a label replaced by a move on each letter of the label. *)
Definition automaton_graph (labels : table (list N)) (A : automaton) : graph :=
  graph_of_automaton
    {| start := start A; accept := accept A;
       edges := map (flat_map (moves_on_letters labels)) (edges A) |}.

(** The graph of operand [a], if there is such an operand. *)
Definition operand_graph (st : statement) (a : N) : option graph :=
  let* b := body_of st a in
  match b with
  | Automaton A => Some (automaton_graph (label_table st a) A)
  | Regex tokens => let* r := parse tokens in Some (thompson (label_table st a) r)
  end.

(** The graph of all words over the statement's alphabet. *)
Definition any_word_graph (st : statement) : graph := all_words_graph (below (letter_count st)).

(** The graph of a term, if its operands exist. *)
Definition term_graph (st : statement) (t : term) : option graph :=
  let of_one (build : graph -> graph) a := let* A := operand_graph st a in Some (build A) in
  let of_two (build : graph -> graph -> graph) a b :=
    let* A := operand_graph st a in let* B := operand_graph st b in Some (build A B) in
  let prefixes A := right_quotient_graph A (any_word_graph st) in
  let suffixes A := left_quotient_graph A (any_word_graph st) in
  match t with
  | Of a => operand_graph st a
  | Union a b => of_two beside a b
  | Concat a b => of_two concat_graph a b
  | Star a => of_one star_graph a
  | Reverse a => of_one reversed a
  | AllWords a => let* _ := body_of st a in Some (all_words_graph (own_letters st a))
  | Nothing => Some (graph_of 0 [] [] [])
  | Prefixes a => of_one prefixes a
  | Suffixes a => of_one suffixes a
  | Factors a => of_one (fun A => suffixes (prefixes A)) a
  | LeftQuotient a b => of_two left_quotient_graph a b
  | RightQuotient a b => of_two right_quotient_graph a b
  | Shuffle a b => of_two shuffle_graph a b
  end.

Lemma denotes_same_language {n f G K L} : denotes n f G K -> same K L -> denotes n f G L.
Proof. intros [HG HK] H. split; [exact HG |]. intros w. now rewrite <- (H w). Qed.

Lemma denoted_word_in_range {n f G L w} :
  denotes n f G L -> L w -> Forall (fun s => In (f s) (below n)) w.
Proof.
  intros [HG HL] (q & (p & _ & [H _]%(walk_in_range _ _ _ _ _ HG)) & _)%HL.
  rewrite Forall_map in H. revert H. apply Forall_impl. intros s. apply in_below.
Qed.

Lemma nothing_denotes n f : denotes n f (graph_of 0 [] [] []) (fun _ => False).
Proof.
  split.
  - split; intros *; rewrite ?edge_graph_of, ?accepting_graph_of; intros [].
  - intros w. split; [easy | intros (q & (p & [] & _) & _)].
Qed.

Lemma in_lookup_list {A} (lists : list (list A)) i x :
  In x (lookup_list (table_of lists) i) <->
  exists listed, item lists i = Some listed /\ In x listed.
Proof.
  unfold lookup_list. rewrite lookup_table_of. split.
  - destruct (item lists i); [eauto | easy].
  - now intros (listed & -> & H).
Qed.

(** The graph has a move on a letter where the automaton has one on a label with that letter. *)
Lemma edge_automaton_graph labels A p x q : edge (automaton_graph labels A) p x q <->
  exists listed, item (edges A) p = Some listed /\
    match x with
    | None => In (None, q) listed
    | Some b => exists l, In (Some l, q) listed /\ In b (lookup_list labels l)
    end.
Proof.
  unfold automaton_graph. rewrite edge_graph_of_automaton. cbn [edges]. rewrite item_map. split.
  - intros (expanded & E & H). destruct (item (edges A) p) as [listed |]; [| discriminate].
    injection E as <-. exists listed. split; [reflexivity |].
    apply in_flat_map in H as ([[l |] r] & He & H).
    + apply in_map_iff in H as (b & [= <- <-] & Hb). eauto.
    + now destruct H as [[= <- <-] | []].
  - intros (listed & -> & H). eexists. split; [reflexivity |]. apply in_flat_map.
    destruct x as [b |].
    + destruct H as (l & He & Hb). exists (Some l, q). split; [exact He |].
      apply in_map_iff. eauto.
    + exists (None, q). simpl. auto.
Qed.

Section Operands.
  Context {st : statement} {f : symbol -> N} (Hst : understood st f).

  Lemma label_table_spec a l s : label_covers f (label_table st a) l s <-> label_holds st a l s.
  Proof. rewrite (understood_label _ _ Hst). apply in_lookup_list. Qed.

  Lemma label_table_in_range a l b : In b (lookup_list (label_table st a) l) -> b < letter_count st.
  Proof.
    intros (letters & E & H)%in_lookup_list. apply (understood_range _ _ Hst a), in_concat.
    exists letters. rewrite in_item. eauto.
  Qed.

  Lemma automaton_graph_mirrors a A :
    mirrors f (automaton_graph (label_table st a) A) (machine_of st a A).
  Proof.
    split.
    - symmetry. apply count_map.
    - reflexivity.
    - intros p. symmetry. apply has_set_of.
    - intros p [s |] q; rewrite edge_automaton_graph; simpl; [| reflexivity].
      now setoid_rewrite <- label_table_spec.
  Qed.

  Lemma automaton_graph_is_well_formed a A : body_of st a = Some (Automaton A) ->
    well_formed (letter_count st) (automaton_graph (label_table st a) A).
  Proof.
    intros HA%(understood_automaton _ _ Hst)%automaton_is_well_formed.
    set (G := automaton_graph _ A).
    assert (Hsize : size G = size (graph_of_automaton A)) by apply count_map.
    assert (Hedge : forall p x q, edge G p x q -> exists y, edge (graph_of_automaton A) p y q).
    { intros p x q (listed & E & H)%edge_automaton_graph. setoid_rewrite edge_graph_of_automaton.
      destruct x; [destruct H as (l & H & _) |]; eauto. }
    split; rewrite ?Hsize.
    - exact (start_in_range _ _ HA).
    - exact (accepting_in_range _ _ HA).
    - intros p x q [y H]%Hedge. exact (source_in_range _ _ HA _ _ _ H).
    - intros p x q [y H]%Hedge. exact (target_in_range _ _ HA _ _ _ H).
    - now intros p b q (listed & _ & l & _ & H%label_table_in_range)%edge_automaton_graph.
  Qed.

  Lemma operand_graph_denotes a G :
    operand_graph st a = Some G -> denotes (letter_count st) f G (operand_language st a).
  Proof.
    unfold operand_graph. destruct (body_of st a) as [[A | tokens] |] eqn:Hbody; [| | discriminate].
    - intros [= <-]. split; [now apply automaton_graph_is_well_formed |].
      unfold operand_language. rewrite Hbody. apply mirrors_represents, automaton_graph_mirrors.
    - destruct (parse tokens) as [r |] eqn:Hparse; intros [= <-].
      apply (denotes_same_language (thompson_denotes _ _ (label_table_in_range a) f r)).
      intros w. rewrite (regex_operand_language _ _ _ _ Hbody Hparse w).
      apply regex_language_same, label_table_spec.
  Qed.

  Lemma own_words_denotes a :
    denotes (letter_count st) f (all_words_graph (own_letters st a)) (Forall (own_symbols st a)).
  Proof.
    eapply denotes_same_language.
    - apply all_words_denotes. now intros b H%(in_own_letters Hst)%(understood_range _ _ Hst).
    - intros w. split; apply Forall_impl; intros s; apply (own_symbols_spec Hst).
  Qed.

  Lemma any_word_denotes : denotes (letter_count st) f (any_word_graph st)
    (Forall (fun s => In (f s) (below (letter_count st)))).
  Proof. apply all_words_denotes. intros a. apply in_below. Qed.

  Lemma prefixes_denotes A K : denotes (letter_count st) f A K ->
    denotes (letter_count st) f (right_quotient_graph A (any_word_graph st))
      (fun w => exists x, K (w ++ x)).
  Proof.
    intros HA. eapply denotes_same_language.
    - apply right_quotient_denotes; [apply Hst | exact HA | apply any_word_denotes].
    - intros w. split; [intros (x & _ & H); eauto |]. intros [x H]. exists x.
      now destruct (proj1 (Forall_app _ _ _) (denoted_word_in_range HA H)).
  Qed.

  Lemma suffixes_denotes A K : denotes (letter_count st) f A K ->
    denotes (letter_count st) f (left_quotient_graph A (any_word_graph st))
      (fun w => exists x, K (x ++ w)).
  Proof.
    intros HA. eapply denotes_same_language.
    - apply left_quotient_denotes; [apply Hst | exact HA | apply any_word_denotes].
    - intros w. split; [intros (x & _ & H); eauto |]. intros [x H]. exists x.
      now destruct (proj1 (Forall_app _ _ _) (denoted_word_in_range HA H)).
  Qed.
End Operands.

Theorem term_graph_denotes st f t G : understood st f -> term_graph st t = Some G ->
  denotes (letter_count st) f G (term_language st t).
Proof.
  intros Hst H. pose proof (understood_classifies _ _ Hst) as Hclassifies.
  pose proof (operand_graph_denotes Hst) as Hoperand.
  destruct t; cbn [term_graph term_language] in *; [auto | unpack; injection H as <- ..].
  - apply beside_denotes; auto.
  - apply concat_denotes; auto.
  - apply star_denotes; auto.
  - apply reversed_denotes; auto.
  - apply (own_words_denotes Hst).
  - apply nothing_denotes.
  - apply (prefixes_denotes Hst); auto.
  - apply (suffixes_denotes Hst); auto.
  - eapply denotes_same_language; [apply (suffixes_denotes Hst), (prefixes_denotes Hst); eauto |].
    intros w. now setoid_rewrite app_assoc.
  - apply left_quotient_denotes; auto.
  - apply right_quotient_denotes; auto.
  - apply shuffle_denotes; auto.
Qed.

Theorem operand_graph_mirrors st f a A G : understood st f -> body_of st a = Some (Automaton A) ->
  term_graph st (Of a) = Some G -> mirrors f G (machine_of st a A).
Proof.
  intros Hst Hbody. cbn [term_graph]. unfold operand_graph. rewrite Hbody.
  intros [= <-]. apply (automaton_graph_mirrors Hst).
Qed.
