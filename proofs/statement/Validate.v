(** What the rules take for granted about a statement: all is in range, sorted and distinct.

    A valid statement without classes is understood at once, since each letter is one symbol. *)

From Workbench Require Export Letters Distinct.

(** Whether format 1 lacks this term. *)
Definition term_needs_format_2 (t : term) : bool :=
  match t with
  | Of _ | Union _ _ | Concat _ _ | Star _ | Reverse _ | AllWords _ | Nothing => false
  | Prefixes _ | Suffixes _ | Factors _ | LeftQuotient _ _ | RightQuotient _ _ | Shuffle _ _ => true
  end.

(** Whether format 1 lacks this claim, or one of its terms. *)
Definition needs_format_2 (c : claim) : bool :=
  match c with
  | Classes _ | Image _ _ _ | Preimage _ _ _ | Shortest _ _ _ _
  | Shape _ _ | States _ _ | NoLarger _ _ => true
  | Minimal _ _ | Smaller _ _ _ => false
  | Accepts s _ | Rejects s _ | Finite s | Infinite s | NeedsStates s _ => term_needs_format_2 s
  | Equal s t | NotEqual s t | Subset s t | NotSubset s t => existsb term_needs_format_2 [s; t]
  | Intersection r s t | Difference r s t => existsb term_needs_format_2 [r; s; t]
  end.

Definition is_classes (c : claim) : bool := match c with Classes _ => true | _ => false end.

(** There is a claim, the format has every claim, and only the first may state classes. *)
Definition are_valid_claims (v : format) (listed : list claim) : bool :=
  match listed, v with
  | [], _ => false
  | _ :: _, Format1 => negb (existsb needs_format_2 listed)
  | _ :: later, Format2 => negb (existsb is_classes later)
  end.

(** How many operands a token takes. *)
Definition token_arity (t : token) : N :=
  match t with
  | TEmpty | TEpsilon | TLetter _ => 0
  | TStar | TPlus | TOptional => 1
  | TUnion | TConcat => 2
  end.

(** Whether the tokens make one regex over so many labels, if [pending] whole ones precede them. *)
Fixpoint completes_regex (labels pending : N) (tokens : list token) : bool :=
  match tokens with
  | [] => pending =? 1
  | t :: rest =>
      match t with TLetter l => l <? labels | _ => true end &&
      (token_arity t <=? pending) && completes_regex labels (pending - token_arity t + 1) rest
  end.

(** The body is well formed, and either no state has a name or each has its own. *)
Definition is_valid_operand (o : operand) : bool :=
  let labels := count (own_alphabet o) in
  let names := count (state_names o) in
  are_distinct (state_names o) &&
  match operand_body o with
  | Automaton A => ((names =? 0) || (names =? count (edges A))) && is_automaton labels A
  | Regex tokens => (names =? 0) && completes_regex labels 0 tokens
  end.

(** No alphabet repeats a symbol, and the statement has every symbol of every operand. *)
Definition has_valid_alphabets (st : statement) : bool :=
  let n := letter_count st in
  let is_letter name := position_of name (alphabet st) <? n in
  are_distinct (alphabet st) &&
  forallb (fun o => are_distinct (own_alphabet o) && forallb is_letter (own_alphabet o))
    (operands st).

(** With classes, it is the rule of Partition.v that checks the alphabets. *)
Definition is_valid (v : format) (st : statement) : bool :=
  are_valid_claims v (claims st) && forallb is_valid_operand (operands st) &&
  match classes_of st with None => has_valid_alphabets st | Some _ => true end.

Lemma forallb_item {A} (test : A -> bool) items n x :
  forallb test items = true -> item items n = Some x -> test x = true.
Proof. rewrite forallb_forall. intros H Hx. apply H, in_item. eauto. Qed.

Theorem classes_stand_first v st c :
  is_valid v st = true -> In (Classes c) (claims st) -> classes_of st = Some c.
Proof.
  intros [[H _]%andb_prop _]%andb_prop Hin. unfold classes_of, are_valid_claims in *.
  destruct (claims st) as [| first later]; [easy |].
  destruct Hin as [-> | Hin]; [reflexivity | exfalso].
  destruct v; apply negb_true_iff, not_true_iff_false in H; apply H, existsb_exists;
    exists (Classes c); simpl; auto.
Qed.

Lemma valid_automaton v st a A : is_valid v st = true -> body_of st a = Some (Automaton A) ->
  exists o, item (operands st) a = Some o /\ is_automaton (count (own_alphabet o)) A = true.
Proof.
  intros [[_ H]%andb_prop _]%andb_prop. unfold body_of.
  destruct (item (operands st) a) as [o |] eqn:Ho; [| easy]. intros [= Hbody].
  apply (forallb_item _ _ _ _ H) in Ho. unfold is_valid_operand in Ho. rewrite Hbody in Ho.
  unpack. eauto.
Qed.

Lemma item_position_of name names :
  position_of name names < count names -> item names (position_of name names) = Some name.
Proof.
  induction names as [| first rest IH]; [easy |]. rewrite count_cons. cbn [position_of item].
  destruct (same_numbers first name) eqn:E; intros H.
  - now apply same_numbers_spec in E as ->.
  - rewrite (proj2 (N.eqb_neq _ _) (N.neq_succ_0 _)), N.pred_succ. apply IH. lia.
Qed.

Lemma position_of_item name names : NoDup names ->
  forall a, item names a = Some name -> position_of name names = a.
Proof.
  induction 1 as [| first rest Hnew _ IH]; [easy |]. intros a. cbn [position_of item].
  pose proof (same_numbers_spec first name) as Hsame.
  destruct (N.eqb_spec a 0) as [-> | Ha], (same_numbers first name); intros H.
  - reflexivity.
  - injection H as E. now apply Hsame in E.
  - destruct Hnew. rewrite (proj1 Hsame eq_refl). apply in_item. eauto.
  - apply IH in H. lia.
Qed.

Section WithoutClasses.
  Variables (v : format) (st : statement).
  Hypotheses (Hvalid : is_valid v st = true) (Hplain : classes_of st = None).

  (** The letter of a name is its position in the alphabet, and a valuation is in no letter. *)
  Let letter_of (s : symbol) : N :=
    match s with Named name => position_of name (alphabet st) | Valuation _ => letter_count st end.

  Lemma alphabets_are_valid : NoDup (alphabet st) /\
    forall a o name, item (operands st) a = Some o -> In name (own_alphabet o) ->
      letter_of (Named name) < letter_count st.
  Proof.
    apply andb_prop in Hvalid as [_ H]. rewrite Hplain in H.
    apply andb_prop in H as [Hdistinct H]. split; [now apply are_distinct_sound |].
    intros a o name [_ Ho]%(forallb_item _ _ _ _ H)%andb_prop Hin.
    rewrite forallb_forall in Ho. now apply N.ltb_lt, Ho.
  Qed.

  Lemma letter_is_its_name a name s :
    item (alphabet st) a = Some name -> letter_of s = a <-> s = Named name.
  Proof.
    intros Ha. pose proof (item_in_range _ _ _ Ha) as Hrange. split.
    - intros <-. destruct s as [other | values]; simpl in *.
      + rewrite item_position_of in Ha; congruence.
      + now apply N.lt_irrefl in Hrange.
    - intros ->. apply position_of_item; [apply alphabets_are_valid | exact Ha].
  Qed.

  Lemma label_is_its_name a l s : label_holds st a l s <->
    exists letters, item (letters_of_labels st a) l = Some letters /\ In (letter_of s) letters.
  Proof.
    unfold label_holds, letters_of_labels. rewrite Hplain. split.
    - intros (o & name & -> & Hl & ->). rewrite item_map, Hl. simpl. eauto using in_eq.
    - intros (letters & Hl & Hin). destruct (item (operands st) a) as [o |] eqn:Ho; [| easy].
      rewrite item_map in Hl. destruct (item (own_alphabet o) l) as [name |] eqn:Hname; [| easy].
      injection Hl as <-. destruct Hin as [E | []]. exists o, name. repeat split; [exact Hname |].
      apply (letter_is_its_name (position_of name (alphabet st))); [| easy].
      apply item_position_of, (proj2 alphabets_are_valid a o name Ho), in_item. eauto.
  Qed.

  Theorem understood_without_classes : exists f, understood st f.
  Proof.
    exists letter_of. split; [split | | | |].
    - intros a [name H]%item_exists. exists (Named name). now apply (letter_is_its_name a name).
    - intros a [name H]%item_exists. exists [Named name].
      intros s ->%(letter_is_its_name _ _ _ H). apply in_eq.
    - intros a s. unfold letter_holds. rewrite Hplain. split.
      + intros (name & H & E%(letter_is_its_name _ _ _ H)). now apply item_in_range in H.
      + intros [[name H]%item_exists E]. apply (letter_is_its_name _ _ _ H) in E. eauto.
    - apply label_is_its_name.
    - intros a b. unfold letters_of_labels. rewrite Hplain.
      destruct (item (operands st) a) as [o |] eqn:Ho; [| easy].
      rewrite <- flat_map_concat_map, in_flat_map. intros (name & Hin & [<- | []]).
      exact (proj2 alphabets_are_valid a o name Ho Hin).
    - intros a A (o & Ho & H)%(valid_automaton v); [| exact Hvalid].
      unfold letters_of_labels. now rewrite Ho, Hplain, count_map.
  Qed.
End WithoutClasses.
