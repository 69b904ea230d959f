(** The rule [derivation]: rewriting one regex into another.

    Each step replaces a subexpression by one with the same language, so no step changes the
    language of the whole. The tokens of a step are over the statement's letters, or with classes
    over the labels of the two regexes. *)

From Workbench Require Export Laws Relation Terms.

(** What comes of looking for a token in an expression. Either the token ends the subexpression
    [old], and [replace] puts another in its place, or it lies [beyond] tokens past the end. *)
Inductive location := Inside (old : regex) (replace : regex -> regex) | Outside (beyond : N).

(** Puts what was found in an operand under its [operator], or else looks further on. *)
Definition or_further (found : location) (operator : regex -> regex) (further : N -> location)
    : location :=
  match found with
  | Inside old replace => Inside old (fun new => operator (replace new))
  | Outside beyond => further beyond
  end.

(** Looks for the token at this position in the postfix form of [r]. *)
Fixpoint locate (r : regex) (position : N) : location :=
  let at_last_token rest :=
    if rest =? 0 then Inside r (fun new => new) else Outside (N.pred rest) in
  match r with
  | REmpty | REpsilon | RLetter _ => at_last_token position
  | RUnion x y =>
      or_further (locate x position) (fun new => RUnion new y)
        (fun rest => or_further (locate y rest) (RUnion x) at_last_token)
  | RConcat x y =>
      or_further (locate x position) (fun new => RConcat new y)
        (fun rest => or_further (locate y rest) (RConcat x) at_last_token)
  | RStar x => or_further (locate x position) RStar at_last_token
  | RPlus x => or_further (locate x position) RPlus at_last_token
  | ROptional x => or_further (locate x position) ROptional at_last_token
  end.

(** Whether the reason shows that the two expressions have the same language. *)
Definition justifies (labels : table (list N)) (why : reason) (old new : regex) : bool :=
  match why with
  | ByLaw name => is_instance name old new
  | ByRelation pairs => relation_rule Equality (thompson labels old) (thompson labels new) pairs
  end.

(** Whether the steps lead from [current] to [goal]. Their labels must be below [bound]. *)
Fixpoint derives (labels : table (list N)) (bound : N) (current goal : regex) (steps : list step)
    : bool :=
  match steps with
  | [] => same_regex current goal
  | next :: rest =>
      do new <- parse (becomes next);
      match locate current (last_token next) with
      | Inside old replace =>
          has_labels_below bound new && justifies labels (step_reason next) old new &&
          derives labels bound (replace new) goal rest
      | Outside _ => false
      end
  end.

(** Without classes a label has just one letter. This puts that letter in the place of the label. *)
Fixpoint over_letters (labels : table (list N)) (r : regex) : regex :=
  match r with
  | REmpty | REpsilon => r
  | RLetter l => match lookup_list labels l with a :: _ => RLetter a | [] => REmpty end
  | RUnion x y => RUnion (over_letters labels x) (over_letters labels y)
  | RConcat x y => RConcat (over_letters labels x) (over_letters labels y)
  | RStar x => RStar (over_letters labels x)
  | RPlus x => RPlus (over_letters labels x)
  | ROptional x => ROptional (over_letters labels x)
  end.

(** The table in which each of [n] letters is a label for itself. *)
Definition letters_as_labels (n : N) : table (list N) := grouped (map (fun a => (a, a)) (below n)).

(** Operand [a], if it is a regex. *)
Definition regex_operand (st : statement) (a : N) : option regex :=
  match body_of st a with Some (Regex tokens) => parse tokens | _ => None end.

(** Whether two operands have as many labels, with the same letters in turn. *)
Definition have_same_labels (st : statement) (a b : N) : bool :=
  if list_eq_dec (list_eq_dec N.eq_dec) (letters_of_labels st a) (letters_of_labels st b)
  then true else false.

(** The steps lead from the regex operand [a] to the regex operand [b]. *)
Definition derivation_rule (st : statement) (a b : N) (steps : list step) : bool :=
  do x <- regex_operand st a;
  do y <- regex_operand st b;
  match classes_of st with
  | Some _ =>
      have_same_labels st a b &&
      derives (label_table st a) (count (letters_of_labels st a)) x y steps
  | None =>
      derives (letters_as_labels (letter_count st)) (letter_count st)
        (over_letters (label_table st a) x) (over_letters (label_table st b) y) steps
  end.

Section Steps.
  Variables (n : N) (f : symbol -> N) (labels : table (list N)).
  Hypothesis labels_in_range : forall l a, In a (lookup_list labels l) -> a < n.

  Let L : regex -> language symbol := regex_language (label_covers f labels).

  (** If a subexpression was found, then replacing it by an equal one gives an equal of [r]. *)
  Let is_part_of (r : regex) (found : location) : Prop :=
    match found with
    | Inside old replace => forall new, same (L old) (L new) -> same (L r) (L (replace new))
    | Outside _ => True
    end.

  Lemma or_further_is_part r x found operator further : is_part_of x found ->
    (forall new, same (L x) (L new) -> same (L r) (L (operator new))) ->
    (forall rest, is_part_of r (further rest)) -> is_part_of r (or_further found operator further).
  Proof. destruct found; simpl; auto. Qed.

  Lemma located_is_part r : forall position, is_part_of r (locate r position).
  Proof.
    assert (Hlast : forall whole rest, is_part_of whole
      (if rest =? 0 then Inside whole (fun new => new) else Outside (N.pred rest))).
    { intros whole rest. destruct (rest =? 0); simpl; auto. }
    induction r; intros position; cbn [locate];
      repeat (eapply or_further_is_part; [solve [auto] | | intros ?]); try apply Hlast;
      unfold L; simpl; auto using same_reflexive, union_same, concatenation_same, star_same.
  Qed.

  Lemma justifies_sound why old new : justifies labels why old new = true -> same (L old) (L new).
  Proof.
    destruct why as [name | pairs]; cbn [justifies]; intros H.
    - now apply (is_instance_sound name).
    - pose proof (thompson_denotes n labels labels_in_range f) as Hdenotes.
      eapply relation_rule_sound in H; [exact H | apply Hdenotes ..].
  Qed.

  Lemma derives_sound bound goal steps : forall current,
    derives labels bound current goal steps = true -> same (L current) (L goal).
  Proof.
    induction steps as [| next rest IH]; cbn [derives]; intros current.
    - intros ->%same_regex_spec. apply same_reflexive.
    - destruct (parse (becomes next)) as [new |]; [| discriminate].
      pose proof (located_is_part current (last_token next)) as Hpart.
      destruct (locate current (last_token next)) as [old replace |]; [| discriminate].
      intros [[_ Hstep%justifies_sound%Hpart]%andb_prop Hrest%IH]%andb_prop w.
      now rewrite (Hstep w).
  Qed.
End Steps.

Lemma in_letters_as_labels n l a : In a (lookup_list (letters_as_labels n) l) <-> a = l /\ a < n.
Proof.
  unfold letters_as_labels. rewrite in_grouped, in_map_iff. split.
  - now intros (b & [= <- <-] & H%in_below).
  - intros [-> H%in_below]. eauto.
Qed.

Lemma label_has_one_letter st a l first rest : classes_of st = None ->
  lookup_list (label_table st a) l = first :: rest -> rest = [].
Proof.
  intros Hplain. unfold lookup_list, label_table, letters_of_labels.
  rewrite lookup_table_of, Hplain. destruct (item (operands st) a) as [o |]; [| discriminate].
  rewrite item_map. destruct (item (own_alphabet o) l); simpl; congruence.
Qed.

Section Operands.
  Context {st : statement} {f : symbol -> N} (Hst : understood st f).

  Lemma regex_operand_spec a r : regex_operand st a = Some r ->
    same (operand_language st a) (regex_language (label_covers f (label_table st a)) r).
  Proof.
    unfold regex_operand. destruct (body_of st a) as [[| tokens] |] eqn:Hbody; try discriminate.
    intros Hparse w. rewrite (regex_operand_language _ _ _ _ Hbody Hparse w).
    symmetry. apply regex_language_same, (label_table_spec Hst).
  Qed.

  Lemma over_letters_spec a r : classes_of st = None ->
    same (regex_language (label_covers f (label_table st a)) r)
      (regex_language (label_covers f (letters_as_labels (letter_count st)))
         (over_letters (label_table st a) r)).
  Proof.
    intros Hplain. induction r as [| | l | | | | |]; cbn [over_letters regex_language];
      auto using same_reflexive, union_same, concatenation_same, star_same.
    pose proof (label_table_in_range Hst a l) as Hrange. intros w. unfold label_covers at 1.
    destruct (lookup_list (label_table st a) l) as [| b rest] eqn:E.
    - split; [now intros (s & _ & []) | easy].
    - apply (label_has_one_letter _ _ _ _ _ Hplain) in E as ->. split.
      + intros (s & -> & [-> | []]). exists s. split; [reflexivity |].
        apply in_letters_as_labels. auto using in_eq.
      + intros (s & -> & [<- _]%in_letters_as_labels). eauto using in_eq.
  Qed.
End Operands.

Theorem derivation_rule_sound st f a b steps : understood st f ->
  derivation_rule st a b steps = true -> same (operand_language st a) (operand_language st b).
Proof.
  intros Hst. unfold derivation_rule.
  destruct (regex_operand st a) as [x |] eqn:Hx; [| discriminate].
  destruct (regex_operand st b) as [y |] eqn:Hy; [| discriminate]. intros H w.
  rewrite (regex_operand_spec Hst _ _ Hx w), (regex_operand_spec Hst _ _ Hy w).
  destruct (classes_of st) eqn:Hclasses.
  - apply andb_prop in H as [Hlabels H]. unfold have_same_labels in Hlabels.
    destruct (list_eq_dec _ _ _) as [E |] in Hlabels; [| discriminate].
    replace (label_table st b) with (label_table st a) by (unfold label_table; now rewrite E).
    exact (derives_sound _ f _ (label_table_in_range Hst a) _ _ _ _ H w).
  - rewrite (over_letters_spec Hst a x Hclasses w), (over_letters_spec Hst b y Hclasses w).
    refine (derives_sound (letter_count st) f _ _ _ _ _ _ H w).
    now intros l letter [_ Hrange]%in_letters_as_labels.
Qed.
