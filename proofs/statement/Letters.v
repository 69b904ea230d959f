(** The bridge from the symbols that claims speak of to the letters that the rules work on.

    In a valid statement each symbol is in at most one letter. So there is a function [letter_of],
    which gives a symbol in no letter a number beyond the alphabet. A graph *represents* a language
    if it accepts the letters of exactly the language's words. *)

From Workbench Require Export Meaning Graph.

Definition letter_count (st : statement) : N := count (alphabet st).

(** The position of a name in a list, or the length of the list if it is not there. *)
Fixpoint position_of (name : text) (names : list text) : N :=
  match names with
  | [] => 0
  | first :: rest => if same_numbers first name then 0 else N.succ (position_of name rest)
  end.

(** For each label of operand [a], the letters of which it is the union. *)
Definition letters_of_labels (st : statement) (a : N) : list (list N) :=
  match item (operands st) a, classes_of st with
  | Some o, None => map (fun name => [position_of name (alphabet st)]) (own_alphabet o)
  | Some _, Some c =>
      match item (operand_labels c) a with Some labels => map listed_letters labels | None => [] end
  | None, _ => []
  end.

(** The letters of an operand's own alphabet: in its own order, or with classes in increasing order. *)
Definition own_letters (st : statement) (a : N) : list N :=
  let listed := concat (letters_of_labels st a) in
  match classes_of st with
  | None => listed
  | Some _ => filter (has (set_of listed)) (below (letter_count st))
  end.

(** Each of this many letters holds some symbol, and only finitely many. *)
Record classifies (letters : N) (letter_of : symbol -> N) : Prop := {
  letter_has_member : forall a, a < letters -> exists s, letter_of s = a;
  letter_is_finite : forall a, a < letters -> exists all, forall s, letter_of s = a -> In s all;
}.

(** What the checks of a statement and of its classes establish. *)
Record understood (st : statement) (letter_of : symbol -> N) : Prop := {
  understood_classifies : classifies (letter_count st) letter_of;
  understood_letter : forall a s, letter_holds st a s <-> a < letter_count st /\ letter_of s = a;
  understood_label : forall a l s, label_holds st a l s <->
    exists letters, item (letters_of_labels st a) l = Some letters /\ In (letter_of s) letters;
  understood_range : forall a b, In b (concat (letters_of_labels st a)) -> b < letter_count st;
  understood_automaton : forall a A, body_of st a = Some (Automaton A) ->
    is_automaton (count (letters_of_labels st a)) A = true;
}.

Definition represents (letter_of : symbol -> N) (G : graph) (L : language symbol) : Prop :=
  forall w, L w <-> accepts G (map letter_of w).

(** What each rule is told about the graph of a term. *)
Record denotes (letters : N) (letter_of : symbol -> N) (G : graph) (L : language symbol) : Prop := {
  denotes_well_formed : well_formed letters G;
  denotes_represents : represents letter_of G L;
}.

(** The graph has the very states and moves of the machine. *)
Record mirrors (letter_of : symbol -> N) (G : graph) (M : machine symbol) : Prop := {
  mirrors_size : state_count M = size G;
  mirrors_start : forall p, is_start M p <-> In p (starts G);
  mirrors_accepting : forall p, is_accepting M p <-> accepting G p = true;
  mirrors_move : forall p x q, has_move M p x q <-> edge G p (option_map letter_of x) q;
}.

Lemma mirrors_path letter_of G M p w q : mirrors letter_of G M ->
  path M p w q <-> walk G p (map letter_of w) q.
Proof.
  intros [_ _ _ Hmove]. split.
  - induction 1 as [| ? ? ? ? H%Hmove | ? ? ? ? ? H%Hmove]; simpl; eauto using walk.
  - intros H. remember (map letter_of w) as u eqn:E. revert w E.
    induction H as [p | p q u r He _ IH | p a q u r He _ IH]; intros w E.
    + destruct w; [constructor | discriminate].
    + apply (by_epsilon M p q); [now apply Hmove | auto].
    + destruct w as [| s w]; [discriminate |]. injection E as -> E.
      apply (by_symbol M p s q); [now apply Hmove | auto].
Qed.

Lemma mirrors_represents letter_of G M : mirrors letter_of G M ->
  represents letter_of G (machine_language M).
Proof.
  intros H w. unfold machine_language, accepts, accepts_from, leads.
  setoid_rewrite (mirrors_start _ _ _ H). setoid_rewrite (mirrors_accepting _ _ _ H).
  setoid_rewrite (fun p q => mirrors_path _ _ _ p w q H).
  split; [intros (p & q & ? & ? & ?) | intros (q & (p & ? & ?) & ?)]; eauto.
Qed.

Lemma word_has_spelling letters letter_of u : classifies letters letter_of ->
  Forall (fun a => a < letters) u -> exists w, map letter_of w = u.
Proof.
  intros H. induction 1 as [| a u Ha _ [w <-]]; [now exists [] |].
  destruct (letter_has_member _ _ H a Ha) as [s <-]. now exists (s :: w).
Qed.

Section Understood.
  Context {st : statement} {letter_of : symbol -> N} (Hst : understood st letter_of).

  Lemma spells_spec u w :
    spells st u w <-> Forall (fun a => a < letter_count st) u /\ map letter_of w = u.
  Proof.
    split.
    - induction 1 as [| a s u w [? <-]%(understood_letter _ _ Hst) _ [? <-]]; auto.
    - intros [H <-]. induction w as [| s w IH]; inversion H; constructor.
      + now apply (understood_letter _ _ Hst).
      + now apply IH.
  Qed.

  Lemma for_the_word_intro u (P : list symbol -> Prop) : Forall (fun a => a < letter_count st) u ->
    (forall w, map letter_of w = u -> P w) -> for_the_word st u P.
  Proof.
    intros Hu HP. unfold for_the_word. setoid_rewrite spells_spec.
    destruct (word_has_spelling _ _ u (understood_classifies _ _ Hst) Hu). intuition eauto.
  Qed.

  Lemma in_own_letters a b : In b (own_letters st a) <-> In b (concat (letters_of_labels st a)).
  Proof.
    unfold own_letters. destruct (classes_of st); [| easy].
    rewrite filter_In, has_set_of, in_below. intuition eauto using understood_range.
  Qed.

  Lemma own_symbols_spec a s : own_symbols st a s <-> In (letter_of s) (own_letters st a).
  Proof.
    unfold own_symbols. rewrite in_own_letters, in_concat.
    setoid_rewrite (understood_label _ _ Hst). setoid_rewrite (in_item (letters_of_labels st a)).
    split; [intros (l & letters & ? & ?) | intros (letters & [l ?] & ?)]; eauto.
  Qed.
End Understood.
