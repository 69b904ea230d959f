(** The rules [relation] and [bounded-relation]: simulation and bisimulation up to congruence.

    The two graphs stand side by side, and the witness lists pairs of sets of their states. A pair
    asserts that its second set accepts the words that its first accepts, and for an equality the
    converse too. The proof is by induction on the word. *)

From Workbench Require Export Combine Successors.

Definition set_pair := (list N * list N)%type.

(** The pair that a hint names. *)
Definition pair_at (listed : table set_pair) (i : N) : set_pair :=
  match lookup listed i with Some sets => sets | None => ([], []) end.

Section Obligations.
  Variables (c : sense) (G : graph) (listed : table set_pair).

  (** If the covered set holds one side of a hinted pair, the other side may be added to it. *)
  Definition use_hint (covered : set) (i : N) : set :=
    let '(U, V) := pair_at listed i in
    if has_all covered V then add_closure G covered U else
    match c with
    | Equality => if has_all covered U then add_closure G covered V else covered
    | Inclusion => covered
    end.

  (** Whether the hinted pairs show that [Y] accepts each word that [X] accepts. *)
  Definition is_covered (X Y hints : list N) : bool :=
    has_all (fold_left use_hint hints (closure G Y)) X.

  (** Whether what a pair asserts follows from the hinted pairs. *)
  Definition follows '((X, Y) : set_pair) (hints : list N) : bool :=
    is_covered X Y hints && match c with Equality => is_covered Y X hints | Inclusion => true end.

  (** The pair is true of the empty word. *)
  Definition accept_obligation '((X, Y) : set_pair) : bool :=
    match c with
    | Equality => eqb (set_accepts G X) (set_accepts G Y)
    | Inclusion => implb (set_accepts G X) (set_accepts G Y)
    end.

  (** Each letter on which a side moves leads to a pair that follows from the letter's hints. *)
  Definition step_obligation '((X, Y) : set_pair) (hints : list (option N * N)) : bool :=
    let left_moves := moves_from G X in
    let right_moves := moves_from G Y in
    let left_after := grouped left_moves in
    let right_after := grouped right_moves in
    let hints_on := grouped (on_letters hints) in
    let step_follows a :=
      follows (lookup_list left_after a, lookup_list right_after a) (lookup_list hints_on a) in
    forallb step_follows (members (set_of (map fst left_moves ++ map fst right_moves))).
End Obligations.

(** The lists agree in length, all is in range, and the hints are sorted by letter. *)
Definition is_relation (G : graph) (r : relation) : bool :=
  let pairs := count (left_sets r) in
  (count (right_sets r) =? pairs) && (count (step_hints r) =? pairs) &&
  are_sets_of_states G (left_sets r) && are_sets_of_states G (right_sets r) &&
  forallb (fun i => i <? pairs) (start_hints r) &&
  forallb (forallb (fun '(_, i) => i <? pairs)) (step_hints r) &&
  forallb (is_sorted_by (fun '(x, _) '(y, _) => negb (label_before y x))) (step_hints r).

(** The pairs of a relation, by their numbers. *)
Definition listed_pairs (r : relation) : table set_pair :=
  table_of (combine (left_sets r) (right_sets r)).

(** The start states of the two graphs, as [beside] numbers them. *)
Definition start_pair (A B : graph) : set_pair := (starts A, map (N.add (size A)) (starts B)).

(** A relation may be about the reverses of the two graphs. *)
Definition oriented (r : relation) (G : graph) : graph := if is_reversed r then reversed G else G.

(** The language of [A] equals, or is included in, that of [B]. *)
Definition relation_rule (c : sense) (A B : graph) (r : relation) : bool :=
  let A := oriented r A in
  let B := oriented r B in
  let G := beside A B in
  let listed := listed_pairs r in
  let hints := table_of (step_hints r) in
  is_relation G r && follows c G listed (start_pair A B) (start_hints r) &&
  all_below (count (left_sets r)) (fun i =>
    accept_obligation c G (pair_at listed i) &&
    step_obligation c G listed (pair_at listed i) (lookup_list hints i)).

(** The bound of a pair. *)
Definition bound_at (bounds : table N) (i : N) : N :=
  match lookup bounds i with Some b => b | None => 0 end.

(** The same, for the words shorter than [length]. Each pair is asserted only for the words shorter
    than its bound. Subtraction stops at 0. *)
Definition bounded_relation_rule (c : sense) (A B : graph) (r : relation)
    (bounds : list N) (length : N) : bool :=
  let A := oriented r A in
  let B := oriented r B in
  let G := beside A B in
  let listed := listed_pairs r in
  let hints := table_of (step_hints r) in
  let bound := table_of bounds in
  is_relation G r && (count bounds =? count (left_sets r)) &&
  forallb (fun i => length <=? bound_at bound i) (start_hints r) &&
  ((length =? 0) || follows c G listed (start_pair A B) (start_hints r)) &&
  all_below (count (left_sets r)) (fun i =>
    let b := bound_at bound i in
    forallb (fun '(_, j) => b - 1 <=? bound_at bound j) (lookup_list hints i) &&
    accept_obligation c G (pair_at listed i) &&
    ((b <? 2) || step_obligation c G listed (pair_at listed i) (lookup_list hints i))).

(** * Soundness *)

(** What is claimed of one word, given whether it is in each of two languages. *)
Definition compares (c : sense) (in_left in_right : Prop) : Prop :=
  (in_left -> in_right) /\ (c = Equality -> in_right -> in_left).

(** What a pair asserts of one word. *)
Definition is_true_of (c : sense) (G : graph) (sets : set_pair) (u : list N) : Prop :=
  compares c (accepts_from G (fst sets) u) (accepts_from G (snd sets) u).

Lemma accept_obligation_sound {n G} (HG : well_formed n G) c sets :
  accept_obligation c G sets = true -> is_true_of c G sets [].
Proof.
  destruct sets as [X Y]. unfold is_true_of, compares. simpl. rewrite <- !(set_accepts_spec HG).
  now destruct c, (set_accepts G X), (set_accepts G Y).
Qed.

Section Pairs.
  Context {n : N} {G : graph} (HG : well_formed n G) (c : sense) (listed : table set_pair).

  Let all_true (hints u : list N) := forall i, In i hints -> is_true_of c G (pair_at listed i) u.

  Lemma use_hint_sound Z i u : is_epsilon_closed G Z -> is_true_of c G (pair_at listed i) u ->
    is_epsilon_closed G (use_hint c G listed Z i) /\
    (accepts_from G (members (use_hint c G listed Z i)) u -> accepts_from G (members Z) u).
  Proof.
    intros HZ [Hforth Hback]. unfold use_hint. destruct (pair_at listed i) as [U V]. simpl in *.
    assert (Hadd : forall X Y, has_all Z Y = true -> (accepts_from G X u -> accepts_from G Y u) ->
      is_epsilon_closed G (add_closure G Z X) /\
      (accepts_from G (members (add_closure G Z X)) u -> accepts_from G (members Z) u)).
    { intros X Y HY HXY. split; [now apply (add_closure_is_closed HG) |].
      intros [H | H]%(accepts_from_add_closure HG); eauto using accepts_from_members. }
    destruct (has_all Z V) eqn:HV; [now apply (Hadd U V) |].
    destruct c; [| now split]. destruct (has_all Z U) eqn:HU; [| now split].
    apply (Hadd V U); auto.
  Qed.

  Lemma use_hints_sound hints u : all_true hints u -> forall Z, is_epsilon_closed G Z ->
    accepts_from G (members (fold_left (use_hint c G listed) hints Z)) u ->
    accepts_from G (members Z) u.
  Proof.
    unfold all_true. induction hints as [| i rest IH]; simpl; intros Htrue Z HZ H; [exact H |].
    destruct (use_hint_sound Z i u) as [Hclosed Hsound]; auto.
  Qed.

  Lemma is_covered_sound X Y hints u : all_true hints u -> is_covered c G listed X Y hints = true ->
    accepts_from G X u -> accepts_from G Y u.
  Proof.
    intros Htrue Hcovered HX. apply (accepts_from_closure HG), (use_hints_sound hints u Htrue).
    - apply (add_closure_is_closed HG), no_members_is_closed.
    - now apply (accepts_from_members G _ X).
  Qed.

  Lemma follows_sound sets hints u :
    follows c G listed sets hints = true -> all_true hints u -> is_true_of c G sets u.
  Proof.
    destruct sets as [X Y]. intros [Hforth Hback]%andb_prop Htrue. split.
    - now apply (is_covered_sound X Y hints).
    - intros E. apply (is_covered_sound Y X hints u Htrue). now rewrite E in Hback |- *.
  Qed.

  Lemma step_obligation_sound sets hints a u : step_obligation c G listed sets hints = true ->
    (forall i, In (Some a, i) hints -> is_true_of c G (pair_at listed i) u) ->
    is_true_of c G sets (a :: u).
  Proof.
    destruct sets as [X Y]. unfold step_obligation. rewrite forallb_forall. intros Hstep Htrue.
    specialize (Hstep a). rewrite in_members, has_set_of, in_app_iff in Hstep.
    assert (Hmoving : In a (map fst (moves_from G X)) \/ In a (map fst (moves_from G Y)) ->
      is_true_of c G (X, Y) (a :: u)).
    { intros Ha%Hstep. unfold is_true_of, compares. rewrite !(accepts_from_successors HG).
      apply (follows_sound _ _ u Ha). now intros i H%in_grouped%in_on_letters%Htrue. }
    split; [intros H | intros E H]; apply Hmoving; eauto using (first_letter_has_move HG).
  Qed.
End Pairs.

(** Beyond the end of the list there are only empty sets. *)
Lemma unlisted_pair_is_true c G r i u :
  count (left_sets r) <= i -> is_true_of c G (pair_at (listed_pairs r) i) u.
Proof.
  intros Hi. unfold pair_at, listed_pairs. rewrite lookup_table_of.
  destruct (item _ i) eqn:E.
  - apply item_in_range in E. unfold count, set_pair in *. rewrite combine_length in E. lia.
  - split; auto.
Qed.

Section Soundness.
  Context {n : N} {f : symbol -> N} (r : relation).

  (** The letters that the oriented graphs read for a word. *)
  Let letters_read (w : list symbol) : list N := if is_reversed r then rev (map f w) else map f w.

  Lemma count_letters_read w : count (letters_read w) = count w.
  Proof.
    unfold letters_read, count. destruct (is_reversed r); now rewrite ?rev_length, map_length.
  Qed.

  Lemma oriented_well_formed A K : denotes n f A K -> well_formed n (oriented r A).
  Proof.
    intros [HA _]. unfold oriented. destruct (is_reversed r); auto using reversed_well_formed.
  Qed.

  Lemma accepts_oriented A K w : denotes n f A K -> K w <-> accepts (oriented r A) (letters_read w).
  Proof.
    intros [HA HK]. unfold oriented, letters_read.
    destruct (is_reversed r); [rewrite (accepts_reversed HA), rev_involutive |]; apply HK.
  Qed.

  Context {A B : graph} {K L : language symbol} (HA : denotes n f A K) (HB : denotes n f B L).
  Let G := beside (oriented r A) (oriented r B).

  Let HG : well_formed n G.
  Proof. apply beside_well_formed; eauto using oriented_well_formed. Qed.

  Lemma start_pair_compares c w :
    is_true_of c G (start_pair (oriented r A) (oriented r B)) (letters_read w) ->
    compares c (K w) (L w).
  Proof.
    unfold is_true_of, compares, start_pair, G, fst, snd.
    rewrite (accepts_beside_left (oriented_well_formed _ _ HA)), accepts_beside_right.
    now rewrite (accepts_oriented _ _ w HA), (accepts_oriented _ _ w HB).
  Qed.

  Lemma relation_compares c w : relation_rule c A B r = true -> compares c (K w) (L w).
  Proof.
    intros [[_ Hstart]%andb_prop Hpairs]%andb_prop. rewrite all_below_spec in Hpairs.
    apply start_pair_compares, (follows_sound HG _ _ _ _ _ Hstart). intros i _. revert i.
    induction (letters_read w) as [| a u IH]; intros i;
      (destruct (N.lt_ge_cases i (count (left_sets r))) as [Hi | Hi];
       [| now apply unlisted_pair_is_true]);
      apply Hpairs, andb_prop in Hi as [Haccept Hstep].
    - now apply (accept_obligation_sound HG).
    - now apply (step_obligation_sound HG _ _ _ _ _ _ Hstep).
  Qed.

  Lemma bounded_relation_compares c bounds length w :
    bounded_relation_rule c A B r bounds length = true ->
    count w < length -> compares c (K w) (L w).
  Proof.
    intros [[[_ Hbounds]%andb_prop Hstart]%andb_prop Hpairs]%andb_prop Hshort.
    rewrite all_below_spec in Hpairs. rewrite forallb_forall in Hbounds.
    assert (Htrue : forall u i, count u < bound_at (table_of bounds) i ->
      is_true_of c G (pair_at (listed_pairs r) i) u).
    { induction u as [| a u IH]; intros i Hbound;
        (destruct (N.lt_ge_cases i (count (left_sets r))) as [Hi | Hi];
         [| now apply unlisted_pair_is_true]);
        apply Hpairs, andb_prop in Hi as [[Hhints Haccept]%andb_prop Hstep].
      - now apply (accept_obligation_sound HG).
      - rewrite count_cons in Hbound. rewrite forallb_forall in Hhints.
        apply orb_prop in Hstep as [Hsmall%N.ltb_lt | Hstep]; [lia |].
        apply (step_obligation_sound HG _ _ _ _ _ _ Hstep).
        intros j Hj%Hhints%N.leb_le. apply IH. lia. }
    apply orb_prop in Hstart as [Hzero%N.eqb_eq | Hstart]; [lia |].
    apply start_pair_compares, (follows_sound HG _ _ _ _ _ Hstart).
    intros i Hi%Hbounds%N.leb_le. apply Htrue. rewrite count_letters_read. lia.
  Qed.
End Soundness.

Theorem relation_rule_sound n f c A K B L r : denotes n f A K -> denotes n f B L ->
  relation_rule c A B r = true ->
  match c with Equality => same K L | Inclusion => included K L end.
Proof.
  intros HA HB Hrule.
  destruct c; intros w; destruct (relation_compares r HA HB _ w Hrule); [split |]; auto.
Qed.

Theorem bounded_relation_rule_sound n f c A K B L r bounds length :
  denotes n f A K -> denotes n f B L -> bounded_relation_rule c A B r bounds length = true ->
  forall w, refutes c K L w -> length <= count w.
Proof.
  intros HA HB Hrule w Hrefutes. apply N.nlt_ge. intros Hshort.
  destruct (bounded_relation_compares r HA HB _ _ _ w Hrule Hshort) as [Hforth Hback].
  destruct c; simpl in Hrefutes; intuition.
Qed.
