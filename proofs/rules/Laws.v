(** The laws that a derivation may cite, and what it means to be an instance of one. *)

From Coq Require Import Ascii String.
From Workbench Require Export Lists Meaning.
From Workbench Require Import Kleene.

(** The two sides of a law are regexes whose letters are read as variables. *)
Record law := { law_name : text; left_side : regex; right_side : regex }.

Local Definition named (name : string) (one other : regex) : law :=
  {| law_name := map N_of_ascii (list_ascii_of_string name);
     left_side := one; right_side := other |}.

Section Table.
Local Notation x := (RLetter 0).
Local Notation y := (RLetter 1).
Local Notation z := (RLetter 2).
Local Infix "+" := RUnion.
Local Infix "·" := RConcat (at level 40, left associativity).

(** The table is evaluated here, so that the extracted program needs no Coq strings. *)
Definition laws : list law := Eval compute in [
  named "union-associative" ((x + y) + z) (x + (y + z));
  named "union-commutative" (x + y) (y + x);
  named "union-idempotent" (x + x) x;
  named "union-empty" (x + REmpty) x;
  named "concat-associative" ((x · y) · z) (x · (y · z));
  named "epsilon-left" (REpsilon · x) x;
  named "epsilon-right" (x · REpsilon) x;
  named "empty-left" (REmpty · x) REmpty;
  named "empty-right" (x · REmpty) REmpty;
  named "distribute-left" (x · y + x · z) (x · (y + z));
  named "distribute-right" (x · z + y · z) ((x + y) · z);
  named "factor-left" (x + x · y) (x · (REpsilon + y));
  named "factor-right" (x + y · x) ((REpsilon + y) · x);
  named "unfold-left" (REpsilon + x · RStar x) (RStar x);
  named "unfold-right" (REpsilon + RStar x · x) (RStar x);
  named "star-empty" (RStar REmpty) REpsilon;
  named "star-epsilon" (RStar REpsilon) REpsilon;
  named "star-star" (RStar (RStar x)) (RStar x);
  named "star-twice" (RStar x · RStar x) (RStar x);
  named "star-commute" (x · RStar x) (RStar x · x);
  named "star-holds-epsilon" (REpsilon + RStar x) (RStar x);
  named "star-holds-body" (x + RStar x) (RStar x);
  named "star-drops-epsilon" (RStar (REpsilon + x)) (RStar x);
  named "star-drops-star" (RStar (RStar x + y)) (RStar (x + y));
  named "star-of-stars" (RStar (RStar x · RStar y)) (RStar (x + y));
  named "star-absorbs-option" ((REpsilon + x) · RStar x) (RStar x);
  named "denest-left" (RStar (RStar x · y) · RStar x) (RStar (x + y));
  named "denest-right" (RStar x · RStar (y · RStar x)) (RStar (x + y));
  named "slide" (x · RStar (y · x)) (RStar (x · y) · x);
  named "plus" (RPlus x) (x · RStar x);
  named "optional" (ROptional x) (REpsilon + x)
].
End Table.

(** Whether two regexes are the same tree. *)
Fixpoint same_regex (r s : regex) : bool :=
  match r, s with
  | REmpty, REmpty | REpsilon, REpsilon => true
  | RLetter a, RLetter b => a =? b
  | RUnion x y, RUnion x' y' | RConcat x y, RConcat x' y' => same_regex x x' && same_regex y y'
  | RStar x, RStar x' | RPlus x, RPlus x' | ROptional x, ROptional x' => same_regex x x'
  | _, _ => false
  end.

(** The side of a law, with each variable replaced by its value. *)
Fixpoint substitute (value : N -> regex) (side : regex) : regex :=
  match side with
  | REmpty => REmpty
  | REpsilon => REpsilon
  | RLetter variable => value variable
  | RUnion x y => RUnion (substitute value x) (substitute value y)
  | RConcat x y => RConcat (substitute value x) (substitute value y)
  | RStar x => RStar (substitute value x)
  | RPlus x => RPlus (substitute value x)
  | ROptional x => ROptional (substitute value x)
  end.

(** Each variable of the side, with the part of [r] that stands in the same place. *)
Fixpoint bindings (side r : regex) : list (N * regex) :=
  match side, r with
  | RLetter variable, _ => [(variable, r)]
  | RUnion x y, RUnion x' y' | RConcat x y, RConcat x' y' => bindings x x' ++ bindings y y'
  | RStar x, RStar x' | RPlus x, RPlus x' | ROptional x, ROptional x' => bindings x x'
  | _, _ => []
  end.

(** Whether one substitution turns the law's sides into [r] and [s]. If any does, so does the one
    that gives each variable its first binding. *)
Definition has_instance (cited : law) (r s : regex) : bool :=
  let found := grouped (bindings (left_side cited) r ++ bindings (right_side cited) s) in
  let value variable := hd REmpty (lookup_list found variable) in
  same_regex (substitute value (left_side cited)) r &&
  same_regex (substitute value (right_side cited)) s.

(** Whether [old] = [new] is an instance of the named law, read in either direction. *)
Definition is_instance (name : text) (old new : regex) : bool :=
  do cited <- find (fun candidate => same_numbers (law_name candidate) name) laws;
  has_instance cited old new || has_instance cited new old.

Lemma same_regex_spec r s : same_regex r s = true <-> r = s.
Proof.
  split.
  - revert s. induction r; intros [] H; try discriminate H; simpl in H; unpack; f_equal; auto.
  - intros <-. induction r; simpl; auto using N.eqb_refl, andb_true_intro.
Qed.

Section Soundness.
  Context {S : Type} (holds : N -> S -> Prop).

  (** The two sides have the same language, whatever the variables stand for. *)
  Definition law_is_true (cited : law) : Prop := forall value,
    same (regex_language holds (substitute value (left_side cited)))
         (regex_language holds (substitute value (right_side cited))).

  Lemma laws_are_true : Forall law_is_true laws.
  Proof.
    repeat apply Forall_cons; try apply Forall_nil; intros value; simpl.
    all: first
      [ simple apply concatenation_associative
      | simple apply star_commutes
      | simple apply star_slides
      | apply same_by_inclusions; auto 8 with kleene nocore ].
  Qed.

  Lemma has_instance_sound cited r s : In cited laws -> has_instance cited r s = true ->
    same (regex_language holds r) (regex_language holds s).
  Proof.
    intros Hlaw. unfold has_instance. generalize (grouped (A := regex)
      (bindings (left_side cited) r ++ bindings (right_side cited) s)).
    intros found [<-%same_regex_spec <-%same_regex_spec]%andb_prop.
    apply (proj1 (Forall_forall _ _) laws_are_true cited Hlaw).
  Qed.
End Soundness.

Theorem is_instance_sound name old new : is_instance name old new = true ->
  forall (S : Type) (holds : N -> S -> Prop),
    same (regex_language holds old) (regex_language holds new).
Proof.
  unfold is_instance. destruct (find _ laws) as [cited |] eqn:Hfound; [| discriminate].
  apply find_some in Hfound as [Hlaw _]. intros [H | H]%orb_prop S holds w.
  - now apply (has_instance_sound holds cited).
  - symmetry. now apply (has_instance_sound holds cited).
Qed.
