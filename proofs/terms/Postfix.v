(** Reading a list of tokens as a regex, and facts about the language of a regex. *)

From Workbench Require Export Meaning Lists.

(** An operator takes its operands from the stack, where the latest expression is on top. *)
Definition push_token (t : token) (stack : list regex) : option (list regex) :=
  match t, stack with
  | TEmpty, _ => Some (REmpty :: stack)
  | TEpsilon, _ => Some (REpsilon :: stack)
  | TLetter l, _ => Some (RLetter l :: stack)
  | TUnion, y :: x :: rest => Some (RUnion x y :: rest)
  | TConcat, y :: x :: rest => Some (RConcat x y :: rest)
  | TStar, x :: rest => Some (RStar x :: rest)
  | TPlus, x :: rest => Some (RPlus x :: rest)
  | TOptional, x :: rest => Some (ROptional x :: rest)
  | _, _ => None
  end.

(** Reads the tokens onto the stack, which must hold exactly one expression at the end. *)
Fixpoint parse_onto (stack : list regex) (tokens : list token) : option regex :=
  match tokens with
  | [] => match stack with [r] => Some r | _ => None end
  | t :: rest => let* pushed := push_token t stack in parse_onto pushed rest
  end.

(** The regex that the tokens spell, if they spell one. *)
Definition parse (tokens : list token) : option regex := parse_onto [] tokens.

(** Whether each label in a regex is below the bound. *)
Fixpoint has_labels_below (bound : N) (r : regex) : bool :=
  match r with
  | REmpty | REpsilon => true
  | RLetter l => l <? bound
  | RUnion x y | RConcat x y => has_labels_below bound x && has_labels_below bound y
  | RStar x | RPlus x | ROptional x => has_labels_below bound x
  end.

(** * Parsing is the inverse of [postfix] *)

Lemma parse_onto_postfix r : forall stack rest,
  parse_onto stack (postfix r ++ rest) = parse_onto (r :: stack) rest.
Proof.
  induction r; intros stack rest; simpl; now rewrite <- ?app_assoc, ?IHr, ?IHr1, ?IHr2.
Qed.

(** The tokens of the expressions on a stack, from the bottom up. *)
Fixpoint stack_tokens (stack : list regex) : list token :=
  match stack with [] => [] | r :: rest => stack_tokens rest ++ postfix r end.

Lemma push_token_tokens t stack pushed :
  push_token t stack = Some pushed -> stack_tokens pushed = stack_tokens stack ++ [t].
Proof.
  destruct t, stack as [| y [| x rest]]; intros [= <-]; simpl; now rewrite <- ?app_assoc.
Qed.

Lemma parse_onto_tokens tokens r : forall stack,
  parse_onto stack tokens = Some r -> postfix r = stack_tokens stack ++ tokens.
Proof.
  induction tokens as [| t rest IH]; simpl; intros stack H.
  - destruct stack as [| x [|]]; try discriminate. injection H as ->. now rewrite app_nil_r.
  - destruct (push_token t stack) as [pushed |] eqn:E; [| discriminate].
    now rewrite (IH _ H), (push_token_tokens _ _ _ E), <- app_assoc.
Qed.

Theorem parse_spec tokens r : parse tokens = Some r <-> postfix r = tokens.
Proof.
  split; [apply parse_onto_tokens |].
  intros <-. unfold parse. now rewrite <- (app_nil_r (postfix r)), parse_onto_postfix.
Qed.

Lemma regex_operand_language st a tokens r :
  body_of st a = Some (Regex tokens) -> parse tokens = Some r ->
  same (operand_language st a) (regex_language (label_holds st a) r).
Proof.
  intros Hbody Hparse w. unfold operand_language. rewrite Hbody. split.
  - intros (other & Hother%parse_spec & H). congruence.
  - intros H. exists r. now rewrite <- parse_spec.
Qed.

(** * The language of an operator depends only on the languages of its operands *)

Section Operators.
  Context {S : Type}.
  Implicit Types K L : language S.

  Lemma same_reflexive L : same L L.
  Proof. now intros w. Qed.

  Lemma union_same K K' L L' : same K K' -> same L L' -> same (union K L) (union K' L').
  Proof. intros HK HL w. unfold union. now rewrite (HK w), (HL w). Qed.

  Lemma concatenation_same K K' L L' :
    same K K' -> same L L' -> same (concatenation K L) (concatenation K' L').
  Proof.
    intros HK HL w. split; intros (x & y & E & Hx%HK & Hy%HL); now exists x, y.
  Qed.

  Lemma star_same K L : same K L -> same (star K) (star L).
  Proof.
    intros H w.
    split; intros (parts & E & Hparts); exists parts; (split; [exact E |]);
      revert Hparts; apply Forall_impl; intros part; apply H.
  Qed.

  Lemma star_of_nothing L : star L [].
  Proof. now exists []. Qed.

  Lemma star_of_more L x y : L x -> star L y -> star L (x ++ y).
  Proof. intros Hx (parts & -> & Hparts). exists (x :: parts). auto. Qed.

  Lemma regex_language_same (holds holds' : N -> S -> Prop) r :
    (forall l s, holds l s <-> holds' l s) ->
    same (regex_language holds r) (regex_language holds' r).
  Proof.
    intros H. induction r; simpl;
      auto using same_reflexive, union_same, concatenation_same, star_same.
    intros w. now setoid_rewrite H.
  Qed.
End Operators.
