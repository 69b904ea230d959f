(** The rule [partition]: the letters of a statement may stand in for the symbols that they hold.

    - member: every letter holds a symbol;
    - disjoint: no two letters hold the same symbol;
    - union: each label holds exactly the symbols of the letters that it lists;
    - cover: if any letter holds valuations, then every valuation is in a letter.

    Each obligation is checked on the samples of Contents.v, which stand for all symbols. *)

From Workbench Require Export Validate Contents.

(** The letters of the statement, and the labels of all its operands, each with its name. *)
Definition stated_letters (st : statement) (c : classes) : list named_content :=
  combine (alphabet st) (letter_contents c).

Definition stated_labels (st : statement) (c : classes) : list (text * label) :=
  flat_map (fun '(o, labels) => combine (own_alphabet o) labels)
    (combine (operands st) (operand_labels c)).

Definition content_of_label (l : text * label) : named_content := (fst l, label_content (snd l)).

Definition stated_contents (st : statement) (c : classes) : list named_content :=
  stated_letters st c ++ map content_of_label (stated_labels st c).

(** The claim speaks of each letter, label and variable exactly once. *)
Definition has_one_entry_each (st : statement) (c : classes) : bool :=
  (count (letter_contents c) =? letter_count st) &&
  (count (operand_labels c) =? count (operands st)) &&
  forallb (fun '(o, labels) => count labels =? count (own_alphabet o))
    (combine (operands st) (operand_labels c)) &&
  are_distinct (variables c).

(** The letters that a label lists are in range and strictly increasing. *)
Definition lists_letters (n : N) (l : text * label) : bool :=
  let listed := listed_letters (snd l) in
  forallb (fun a => a <? n) listed && is_sorted_by N.ltb listed.

(** The positions of the tests that a symbol passes, where the first test has position [first]. *)
Fixpoint holders_from (first : N) (tests : list (symbol -> bool)) (s : symbol) : list N :=
  match tests with
  | [] => []
  | test :: rest =>
      let later := holders_from (N.succ first) rest s in if test s then first :: later else later
  end.

(** The obligations disjoint and union for one symbol. A label is its test and its letters. *)
Definition is_classified (letters : list (symbol -> bool)) (labels : list ((symbol -> bool) * set))
    (s : symbol) : bool :=
  let holders := holders_from 0 letters s in
  (count holders <=? 1) &&
  forallb (fun '(test, listed) => Bool.eqb (test s) (existsb (has listed) holders)) labels.

(** The obligation cover. Soundness does not need it, but the format asks for it. *)
Definition covers_valuations (c : classes) (letters : list (symbol -> bool))
    (tried : list symbol) : bool :=
  let is_bits x := match x with Bits _ => true | Symbol | Characters _ => false end in
  let is_covered s :=
    match s with Valuation _ => existsb (fun test => test s) letters | Named _ => true end in
  negb (existsb is_bits (letter_contents c)) || forallb is_covered tried.

(** The four obligations, on the samples. *)
Definition meets_obligations (st : statement) (c : classes) : bool :=
  let test := membership (count (variables c)) in
  let letters := map test (stated_letters st c) in
  let labels :=
    map (fun l => (test (content_of_label l), set_of (listed_letters (snd l))))
      (stated_labels st c) in
  let tried := samples (count (variables c)) (stated_contents st c) in
  forallb (fun letter => existsb letter tried) letters &&
  forallb (is_classified letters labels) tried &&
  covers_valuations c letters tried.

Definition partition_rule (st : statement) (c : classes) : bool :=
  has_one_entry_each st c &&
  forallb (lists_letters (letter_count st)) (stated_labels st c) &&
  forallb (is_content (count (variables c))) (stated_contents st c) &&
  meets_obligations st c.

Lemma item_of_combine {A B} (xs : list A) : forall (ys : list B) n x y,
  item (combine xs ys) n = Some (x, y) <-> item xs n = Some x /\ item ys n = Some y.
Proof.
  induction xs as [| first xs IH]; intros [| second ys] n x y; simpl; try easy.
  destruct (n =? 0); [intuition congruence | apply IH].
Qed.

Lemma item_of_same_count {A B} (xs : list A) (ys : list B) n x :
  count xs = count ys -> item xs n = Some x -> exists y, item ys n = Some y.
Proof. intros E H%item_in_range. apply item_exists. now rewrite <- E. Qed.

Lemma in_holders_from tests s a : forall first, In a (holders_from first tests s) <->
  exists n test, a = first + n /\ item tests n = Some test /\ test s = true.
Proof.
  induction tests as [| test rest IH]; intros first; cbn [holders_from item].
  - split; [easy | now intros (n & test & H)].
  - transitivity ((first = a /\ test s = true) \/ In a (holders_from (N.succ first) rest s)).
    { destruct (test s); simpl; intuition congruence. }
    rewrite IH. split.
    + intros [[<- H] | (n & other & -> & H)].
      * exists 0, test. now rewrite N.add_0_r.
      * exists (N.succ n), other. rewrite (proj2 (N.eqb_neq _ _) (N.neq_succ_0 _)), N.pred_succ.
        split; [lia | exact H].
    + intros (n & other & -> & Hn & H). destruct (N.eqb_spec n 0).
      * left. split; [lia | congruence].
      * right. exists (N.pred n), other. split; [lia | auto].
Qed.

Section Soundness.
  Variables (st : statement) (c : classes).
  Hypotheses (Hclasses : classes_of st = Some c) (Hrule : partition_rule st c = true).

  Let test := membership (count (variables c)).
  Let holders := holders_from 0 (map test (stated_letters st c)).
  Let tried := samples (count (variables c)) (stated_contents st c).

  (** * What the rule has checked *)

  Lemma entries_checked :
    count (letter_contents c) = letter_count st /\ count (operand_labels c) = count (operands st) /\
    forall a o labels, item (operands st) a = Some o -> item (operand_labels c) a = Some labels ->
      count labels = count (own_alphabet o).
  Proof.
    unfold partition_rule, has_one_entry_each in Hrule. rewrite !andb_true_iff, !N.eqb_eq in Hrule.
    destruct Hrule as [[[[[[Hletters Hoperands] Hlabels] _] _] _] _]. repeat split; try assumption.
    intros a o labels Ho Ha. apply N.eqb_eq, (forallb_item _ _ a (o, labels) Hlabels).
    now apply item_of_combine.
  Qed.

  Lemma listed_checked l b :
    In l (stated_labels st c) -> In b (listed_letters (snd l)) -> b < letter_count st.
  Proof.
    unfold partition_rule in Hrule. rewrite !andb_true_iff, !forallb_forall in Hrule.
    destruct Hrule as [[[_ Hlisted] _] _]. intros [H _]%Hlisted%andb_prop Hb.
    rewrite forallb_forall in H. now apply N.ltb_lt, H.
  Qed.

  Lemma contents_checked x :
    In x (stated_contents st c) -> is_content (count (variables c)) x = true.
  Proof.
    unfold partition_rule in Hrule. rewrite !andb_true_iff, !forallb_forall in Hrule. apply Hrule.
  Qed.

  Lemma members_checked x : In x (stated_letters st c) -> exists s, test x s = true.
  Proof.
    apply andb_prop in Hrule as [_ [[H _]%andb_prop _]%andb_prop]. rewrite forallb_forall in H.
    intros (s & _ & Hs)%(in_map test)%H%existsb_exists. eauto.
  Qed.

  (** The obligations disjoint and union hold of the symbol [s]. *)
  Let classified (s : symbol) : Prop :=
    count (holders s) <= 1 /\
    forall l, In l (stated_labels st c) ->
      test (content_of_label l) s = true <->
      exists b, In b (holders s) /\ In b (listed_letters (snd l)).

  Lemma samples_checked s : In s tried -> classified s.
  Proof.
    apply andb_prop in Hrule as [_ [[_ H]%andb_prop _]%andb_prop]. rewrite forallb_forall in H.
    intros [Hdisjoint%N.leb_le Hunion]%H%andb_prop. split; [exact Hdisjoint |]. intros l Hl.
    rewrite forallb_forall in Hunion. specialize (Hunion _ (in_map _ _ _ Hl)).
    apply eqb_prop in Hunion. unfold test at 1. rewrite Hunion, existsb_exists.
    now setoid_rewrite has_set_of.
  Qed.

  (** * From the samples to all symbols *)

  Lemma letter_is_stated a x : item (stated_letters st c) a = Some x -> In x (stated_contents st c).
  Proof. intros H. apply in_or_app. left. apply in_item. eauto. Qed.

  Lemma label_is_stated l :
    In l (stated_labels st c) -> In (content_of_label l) (stated_contents st c).
  Proof. intros H. apply in_or_app. right. now apply in_map. Qed.

  Lemma in_holders a s :
    In a (holders s) <-> exists x, item (stated_letters st c) a = Some x /\ test x s = true.
  Proof.
    unfold holders. rewrite in_holders_from. setoid_rewrite item_map. split.
    - intros (n & passed & -> & Hn & H). rewrite N.add_0_l.
      destruct (item (stated_letters st c) n) as [x |]; [injection Hn as <-; eauto | easy].
    - intros (x & Hx & H). exists a, (test x). now rewrite Hx.
  Qed.

  Lemma holders_alike s t :
    alike (count (variables c)) (stated_contents st c) s t -> holders s = holders t.
  Proof.
    unfold holders, stated_contents. generalize 0.
    induction (stated_letters st c) as [| x rest IH]; intros first H; [reflexivity |].
    cbn [map holders_from]. rewrite IH by (intros y Hy; apply H; now right).
    unfold test. now rewrite (H x (or_introl eq_refl)).
  Qed.

  Lemma every_symbol_is_classified s : classified s.
  Proof.
    destruct (existsb (fun x => test x s) (stated_contents st c)) eqn:E.
    - apply existsb_exists in E as (x & Hx & Hs).
      destruct (symbol_has_sample _ _ _ _ Hx Hs) as (t & [Hone Hunion]%samples_checked & Halike).
      unfold classified. rewrite (holders_alike _ _ Halike). split; [exact Hone |].
      intros l Hl. rewrite <- (Hunion l Hl). apply eq_iff_eq_true, Halike, label_is_stated, Hl.
    - assert (Hnone : forall x, In x (stated_contents st c) -> test x s <> true).
      { intros x Hx Hs. apply not_true_iff_false in E. apply E, existsb_exists. eauto. }
      unfold classified. destruct (holders s) as [| a rest] eqn:Hholders.
      + split; [easy |]. intros l Hl%label_is_stated%Hnone. split; [easy | now intros (b & H)].
      + destruct (proj1 (in_holders a s)) as (x & Hx%letter_is_stated%Hnone & Hs); [| easy].
        rewrite Hholders. apply in_eq.
  Qed.

  (** * The meaning of letters and labels *)

  Let letter_of (s : symbol) : N := hd (letter_count st) (holders s).

  Lemma letter_holds_spec a s : letter_holds st a s <-> In a (holders s).
  Proof.
    unfold letter_holds. rewrite Hclasses, in_holders. split.
    - intros (name & Hname & x & Hx & H). exists (name, x).
      assert (Ha : item (stated_letters st c) a = Some (name, x)) by now apply item_of_combine.
      split; [exact Ha |]. apply membership_spec; eauto using contents_checked, letter_is_stated.
    - intros ([name x] & Ha & H).
      apply membership_spec in H; [| eauto using contents_checked, letter_is_stated].
      apply item_of_combine in Ha as [Hname Hx]. eauto.
  Qed.

  Lemma holder_is_the_letter a s : In a (holders s) <-> a < letter_count st /\ letter_of s = a.
  Proof.
    assert (Hrange : In a (holders s) -> a < letter_count st).
    { now intros (name & H%item_in_range & _)%letter_holds_spec. }
    destruct (every_symbol_is_classified s) as [Hone _]. unfold letter_of.
    destruct (holders s) as [| b [| other rest]]; cbn [hd In] in *.
    - lia.
    - tauto.
    - rewrite !count_cons in Hone. lia.
  Qed.

  Lemma letter_exists a : a < letter_count st -> exists x, item (stated_letters st c) a = Some x.
  Proof.
    intros [name Hname]%item_exists. destruct entries_checked as [E _].
    destruct (item_of_same_count _ _ _ _ (eq_sym E) Hname) as [x Hx].
    exists (name, x). now apply item_of_combine.
  Qed.

  Lemma letters_classify : classifies (letter_count st) letter_of.
  Proof.
    split; intros a Ha; destruct (letter_exists a Ha) as [x Hx].
    - destruct (members_checked x) as [s Hs]; [apply in_item; eauto |].
      exists s. apply holder_is_the_letter, in_holders. eauto.
    - destruct (content_is_finite _ x (contents_checked x (letter_is_stated a x Hx))) as [all Hall].
      exists all. intros s Hs. apply Hall.
      destruct (proj1 (in_holders a s)) as (y & Hy & H); [now apply holder_is_the_letter |].
      now replace x with y by congruence.
  Qed.

  Lemma label_exists a labels l own :
    item (operand_labels c) a = Some labels -> item labels l = Some own ->
    exists o name, item (operands st) a = Some o /\ item (own_alphabet o) l = Some name /\
      In (name, own) (stated_labels st c).
  Proof.
    intros Ha Hl. destruct entries_checked as (_ & Hoperands & Hlabels).
    destruct (item_of_same_count _ _ _ _ Hoperands Ha) as [o Ho].
    destruct (item_of_same_count _ _ _ _ (Hlabels _ _ _ Ho Ha) Hl) as [name Hname].
    exists o, name. repeat split; try assumption. apply in_flat_map. exists (o, labels).
    split; apply in_item; [exists a | exists l]; now apply item_of_combine.
  Qed.

  Lemma label_holds_spec a labels l own s :
    item (operand_labels c) a = Some labels -> item labels l = Some own ->
    label_holds st a l s <-> In (letter_of s) (listed_letters own).
  Proof.
    intros Ha Hl. destruct (label_exists _ _ _ _ Ha Hl) as (o & name & Ho & Hname & Hin).
    transitivity (content_holds (count (variables c)) name (label_content own) s).
    { unfold label_holds. rewrite Hclasses. split.
      - intros (? & ? & ? & ? & ? & ? & ? & ? & ?). congruence.
      - intros H. exists o, name. eauto 7. }
    rewrite <- membership_spec by exact (contents_checked _ (label_is_stated _ Hin)).
    etransitivity; [exact (proj2 (every_symbol_is_classified s) _ Hin) |].
    setoid_rewrite holder_is_the_letter. split.
    - now intros (b & [_ <-] & H).
    - intros H. exists (letter_of s). eauto using (listed_checked _ _ Hin H).
  Qed.

  Lemma item_letters_of_labels a l letters : item (letters_of_labels st a) l = Some letters <->
    exists labels own, item (operand_labels c) a = Some labels /\ item labels l = Some own /\
      letters = listed_letters own.
  Proof.
    unfold letters_of_labels. rewrite Hclasses. split.
    - destruct (item (operands st) a), (item (operand_labels c) a) as [labels |]; try easy.
      rewrite item_map. destruct (item labels l) as [own |] eqn:Hl; [intros [= <-]; eauto | easy].
    - intros (labels & own & Ha & Hl & ->).
      destruct (label_exists _ _ _ _ Ha Hl) as (o & name & -> & _). now rewrite Ha, item_map, Hl.
  Qed.

  Lemma understood_with_classes v : is_valid v st = true -> exists f, understood st f.
  Proof.
    intros Hvalid. exists letter_of. split.
    - exact letters_classify.
    - intros a s. now rewrite letter_holds_spec, holder_is_the_letter.
    - intros a l s. setoid_rewrite item_letters_of_labels. split.
      + intros H. pose proof H as (o & name & _ & _ & Hlabel). rewrite Hclasses in Hlabel.
        destruct Hlabel as (labels & own & Ha & Hl & _).
        apply (label_holds_spec _ _ _ _ _ Ha Hl) in H. eauto 7.
      + intros (letters & (labels & own & Ha & Hl & ->) & H).
        now apply (label_holds_spec _ _ _ _ _ Ha Hl).
    - intros a b (letters & [l H]%in_item & Hb)%in_concat.
      apply item_letters_of_labels in H as (labels & own & Ha & Hl & ->).
      destruct (label_exists _ _ _ _ Ha Hl) as (o & name & _ & _ & Hin).
      exact (listed_checked _ _ Hin Hb).
    - intros a A (o & Ho & H)%(valid_automaton v); [| exact Hvalid].
      destruct entries_checked as (_ & Hoperands & Hlabels).
      destruct (item_of_same_count _ _ _ _ (eq_sym Hoperands) Ho) as [labels Ha].
      unfold letters_of_labels. now rewrite Ho, Hclasses, Ha, count_map, (Hlabels _ _ _ Ho Ha).
  Qed.

  Lemma partition_rule_sound : is_true st (Classes c).
  Proof.
    cbn [is_true]. setoid_rewrite letter_holds_spec. setoid_rewrite holder_is_the_letter.
    split; [exact Hclasses |]. split; [| split].
    - intros a Ha. destruct (letter_has_member _ _ letters_classify a Ha) as [s Hs]. eauto.
    - now intros a b s [_ <-] [_ <-].
    - intros a labels l own s Ha Hl. rewrite (label_holds_spec _ _ _ _ _ Ha Hl).
      destruct (label_exists _ _ _ _ Ha Hl) as (o & name & _ & _ & Hin). split.
      + intros H. exists (letter_of s). eauto using (listed_checked _ _ Hin H).
      + now intros (b & H & _ & <-).
  Qed.
End Soundness.

Theorem statement_is_understood v st : is_valid v st = true ->
  (forall c, classes_of st = Some c -> partition_rule st c = true) -> exists f, understood st f.
Proof.
  intros Hvalid Hrule. destruct (classes_of st) as [c |] eqn:E.
  - exact (understood_with_classes st c E (Hrule c eq_refl) v Hvalid).
  - exact (understood_without_classes v st Hvalid E).
Qed.

Theorem classes_claim_is_true v st c : is_valid v st = true -> classes_of st = Some c ->
  partition_rule st c = true -> is_true st (Classes c).
Proof. intros _. apply partition_rule_sound. Qed.
