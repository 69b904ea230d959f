(** The rule [labelling]: a DFA whose states say where each term is.

    The DFA is called the table, and its states are rows. Each term has a column, which labels each
    row with a set of the term's states. The table may be the first term, which then has no column.
    A term accepts a word exactly if its verdict is true in the row that the word leads to. *)

From Workbench Require Export Letters Twins.

(** The start of a graph that has one start state, no ε-move, and one target for a letter. *)
Definition start_of_table (T : graph) : option N :=
  let is_deterministic_row r :=
    let by_letter := grouped (on_letters (row T r)) in
    let is_only_move '(x, q) := do a <- x; forallb (N.eqb q) (lookup_list by_letter a) in
    forallb is_only_move (row T r) in
  match starts T with
  | [first] => if all_below (size T) is_deterministic_row then Some first else None
  | _ => None
  end.

(** Two sets have the same ε-closure if each lies in that of the other. *)
Definition same_closure (G : graph) (X Y : list N) : bool :=
  has_all (closure G X) Y && has_all (closure G Y) X.

(** The step obligation. Each move of the row leads to the label that the term reaches, and the row
    has a move on each letter on which the term has one. *)
Definition row_steps_agree (T G : graph) (labels : table (list N)) (r : N) : bool :=
  let term_moves := moves_from G (lookup_list labels r) in
  let reached := grouped term_moves in
  let row_moves := on_letters (row T r) in
  forallb (fun '(a, next) => same_closure G (lookup_list reached a) (lookup_list labels next))
    row_moves &&
  has_all (set_of (map fst row_moves)) (map fst term_moves).

(** The column has a set of the term's states for each row, and meets start and step. *)
Definition is_column (T : graph) (first : N) (G : graph) (column : list (list N)) : bool :=
  let labels := table_of column in
  (count column =? size T) && are_sets_of_states G column &&
  same_closure G (starts G) (lookup_list labels first) &&
  all_below (size T) (row_steps_agree T G labels).

(** For each row, whether its label accepts. *)
Definition column_verdicts (G : graph) (column : list (list N)) : list bool :=
  map (set_accepts G) column.

(** The verdicts of each of these terms, if each has a column and no column is left over. *)
Fixpoint labelled_verdicts (T : graph) (first : N) (terms : list graph)
    (columns : list (list (list N))) : option (list (table bool)) :=
  match terms, columns with
  | [], [] => Some []
  | G :: terms, column :: columns =>
      if is_column T first G column then
        let* others := labelled_verdicts T first terms columns in
        Some (table_of (column_verdicts G column) :: others)
      else None
  | _, _ => None
  end.

(** A term's verdict in one row. *)
Definition verdict_in (r : N) (verdicts : table bool) : bool := do v <- lookup verdicts r; v.

(** The obligations for terms that have no moves on copies. [is_satisfied] says whether the claim
    is true of a word, given which terms accept it. *)
Definition table_rule (n : N) (is_satisfied : list bool -> bool) (terms : list graph)
    (w : labelling) : bool :=
  match own_table w, terms with
  | Some given, _ =>
      let T := graph_of_automaton given in
      is_automaton n given &&
      do first <- start_of_table T;
      do verdicts <- labelled_verdicts T first terms (row_labels w);
      all_below (size T) (fun r => is_satisfied (map (verdict_in r) verdicts))
  | None, T :: others =>
      do first <- start_of_table T;
      do verdicts <- labelled_verdicts T first others (row_labels w);
      all_below (size T) (fun r => is_satisfied (accepting T r :: map (verdict_in r) verdicts))
  | None, [] => false
  end.

(** The twins are checked, and the table then deals with the originals alone. *)
Definition labelling_rule (n : N) (is_satisfied : list bool -> bool) (terms : list graph)
    (w : labelling) : bool :=
  are_twins n (twins w) && forallb (respects_twins (twins w)) terms &&
  table_rule n is_satisfied (map (without_copies (twins w)) terms) w.

(** The two graphs have the same language. *)
Definition equality_labelling_rule (n : N) (A B : graph) (w : labelling) : bool :=
  let is_satisfied verdicts := match verdicts with [a; b] => eqb a b | _ => false end in
  labelling_rule n is_satisfied [A; B] w.

(** [R] accepts the words that [A] accepts and [B] does not. *)
Definition difference_labelling_rule (n : N) (R A B : graph) (w : labelling) : bool :=
  let is_satisfied verdicts :=
    match verdicts with [r; a; b] => eqb r (a && negb b) | _ => false end in
  labelling_rule n is_satisfied [R; A; B] w.

(** * Soundness *)

(** The row that a word leads to, unless a move is lacking. *)
Fixpoint row_after (T : graph) (r : N) (u : list N) : option N :=
  match u with
  | [] => Some r
  | a :: u => match targets T (Some a) r with next :: _ => row_after T next u | [] => None end
  end.

(** The verdict [v] says whether the graph accepts the word. *)
Definition is_verdict (u : list N) (G : graph) (v : bool) : Prop := accepts G u <-> v = true.

Lemma first_target T a r :
  match targets T (Some a) r with
  | next :: _ => edge T r (Some a) next
  | [] => forall next, ~ edge T r (Some a) next
  end.
Proof.
  pose proof (in_targets T (Some a) r) as H. destruct (targets T (Some a) r).
  - now intros next Hedge%H.
  - apply H. now left.
Qed.

Lemma same_closure_sound {n G} (HG : well_formed n G) X Y u :
  same_closure G X Y = true -> accepts_from G X u <-> accepts_from G Y u.
Proof.
  intros [HYX HXY]%andb_prop.
  split; intros H; apply (accepts_from_closure HG); eauto using accepts_from_members.
Qed.

Section Table.
  Context {n : N} {T : graph} (HT : well_formed n T) {first : N}.
  Hypothesis Hfirst : start_of_table T = Some first.

  Lemma table_is_deterministic : starts T = [first] /\
    forall r x q, edge T r x q -> x <> None /\ forall q', edge T r x q' -> q = q'.
  Proof.
    unfold start_of_table in Hfirst. destruct (starts T) as [| s [|]]; try discriminate.
    destruct (all_below _ _) eqn:Hrows; [| discriminate]. split; [congruence |].
    intros r x q Hedge. rewrite all_below_spec in Hrows.
    specialize (Hrows r (source_in_range _ _ HT _ _ _ Hedge)). rewrite forallb_forall in Hrows.
    apply Hrows in Hedge. destruct x as [a |]; [| discriminate]. split; [discriminate |].
    rewrite forallb_forall in Hedge. now intros q' H%in_grouped_row%Hedge%N.eqb_eq.
  Qed.

  Lemma first_in_range : first < size T.
  Proof. apply (start_in_range _ _ HT). rewrite (proj1 table_is_deterministic). now left. Qed.

  Lemma walk_in_table r u q : walk T r u q <-> row_after T r u = Some q.
  Proof.
    destruct table_is_deterministic as [_ Honly]. split.
    - induction 1 as [| r q u last H | r a q u last H _ IH]; simpl.
      + reflexivity.
      + now apply Honly in H.
      + pose proof (first_target T a r) as Hnext. destruct (targets T (Some a) r) as [| next ?].
        * now apply Hnext in H.
        * now rewrite <- (proj2 (Honly _ _ _ H) next Hnext).
    - revert r. induction u as [| a u IH]; simpl; intros r.
      + intros [= ->]. constructor.
      + pose proof (first_target T a r). destruct (targets T (Some a) r); [easy | eauto using walk].
  Qed.

  Lemma last_row_in_range u r : row_after T first u = Some r -> r < size T.
  Proof. intros H%walk_in_table. now apply (walk_in_range n T first u r), first_in_range. Qed.

  Lemma table_verdict u : is_verdict u T (do r <- row_after T first u; accepting T r).
  Proof.
    unfold is_verdict, accepts. rewrite (proj1 table_is_deterministic). split.
    - now intros (q & (p & [<- | []] & ->%walk_in_table) & Hq).
    - destruct (row_after T first u) as [q |] eqn:E; [| discriminate]. apply walk_in_table in E.
      exists q. split; [exists first |]; simpl; auto.
  Qed.

  Lemma labels_follow_rows G labels u : well_formed n G ->
    all_below (size T) (row_steps_agree T G labels) = true -> forall r, r < size T ->
    accepts_from G (lookup_list labels r) u <->
    (do last <- row_after T r u; set_accepts G (lookup_list labels last)) = true.
  Proof.
    intros HG. rewrite all_below_spec. intros Hrows.
    induction u as [| a u IH]; simpl; intros r Hr; [symmetry; apply (set_accepts_spec HG) |].
    apply Hrows, andb_prop in Hr as [Hmoves Hletters].
    rewrite forallb_forall in Hmoves. rewrite has_all_spec in Hletters.
    pose proof (first_target T a r) as Hnext. destruct (targets T (Some a) r) as [| next ?].
    - split; [| discriminate]. intros H%(first_letter_has_move HG)%Hletters%has_set_of.
      apply in_map_iff in H as ([b next] & <- & H%in_on_letters). now apply Hnext in H.
    - rewrite <- IH, (accepts_from_successors HG) by eauto using target_in_range.
      apply (same_closure_sound HG), (Hmoves (a, next)), in_on_letters, Hnext.
  Qed.

  Lemma column_verdict G column u : well_formed n G -> is_column T first G column = true ->
    is_verdict u G
      (do r <- row_after T first u; verdict_in r (table_of (column_verdicts G column))).
  Proof.
    intros HG [[[Hcount%N.eqb_eq _]%andb_prop Hstart]%andb_prop Hrows]%andb_prop.
    unfold is_verdict, accepts. rewrite (same_closure_sound HG _ _ u Hstart).
    rewrite (labels_follow_rows G _ u HG Hrows first first_in_range).
    destruct (row_after T first u) as [r |] eqn:Hr; [| reflexivity].
    apply last_row_in_range in Hr. rewrite <- Hcount in Hr. apply item_exists in Hr as [X HX].
    unfold verdict_in, column_verdicts, lookup_list. now rewrite !lookup_table_of, item_map, HX.
  Qed.

  Lemma labelled_verdicts_sound u terms : Forall (well_formed n) terms -> forall columns verdicts,
    labelled_verdicts T first terms columns = Some verdicts ->
    Forall2 (is_verdict u) terms
      match row_after T first u with
      | Some r => map (verdict_in r) verdicts
      | None => map (fun _ => false) terms
      end.
  Proof.
    induction 1 as [| G terms HG _ IH]; intros [| column columns] verdicts; simpl; try discriminate.
    - intros [= <-]. destruct (row_after T first u); constructor.
    - destruct (is_column T first G column) eqn:Hcolumn; [| discriminate].
      destruct (labelled_verdicts T first terms columns) eqn:Hothers; [| discriminate].
      intros [= <-]. apply IH in Hothers. apply (column_verdict _ _ u HG) in Hcolumn.
      destruct (row_after T first u); now constructor.
  Qed.
End Table.

Section Rule.
  Variables (n : N) (is_satisfied : list bool -> bool) (w : labelling).

  (** The terms' verdicts on the word satisfy the claim, unless they all reject it. *)
  Let claim_holds (terms : list graph) (u : list N) : Prop :=
    exists verdicts, Forall2 (is_verdict u) terms verdicts /\
      (is_satisfied verdicts = true \/ verdicts = map (fun _ => false) terms).

  Lemma table_rule_sound terms u : Forall (well_formed n) terms ->
    table_rule n is_satisfied terms w = true -> claim_holds terms u.
  Proof.
    unfold table_rule. intros Hterms. destruct (own_table w) as [given |].
    - intros [HT%automaton_is_well_formed H]%andb_prop. set (T := graph_of_automaton given) in *.
      destruct (start_of_table T) as [first |] eqn:Hfirst; [| discriminate].
      destruct (labelled_verdicts _ _ _ _) eqn:Hverdicts; [| discriminate].
      rewrite all_below_spec in H.
      eexists. split; [exact (labelled_verdicts_sound HT Hfirst u _ Hterms _ _ Hverdicts) |].
      destruct (row_after T first u) eqn:Hr; [left | now right].
      apply H, (last_row_in_range HT Hfirst _ _ Hr).
    - destruct Hterms as [| T others HT Hothers]; [discriminate |].
      destruct (start_of_table T) as [first |] eqn:Hfirst; [| discriminate].
      destruct (labelled_verdicts _ _ _ _) eqn:Hverdicts; [| discriminate].
      rewrite all_below_spec. intros H. eexists. split.
      + constructor; [exact (table_verdict HT Hfirst u) |].
        exact (labelled_verdicts_sound HT Hfirst u _ Hothers _ _ Hverdicts).
      + destruct (row_after T first u) eqn:Hr; [left | now right].
        apply H, (last_row_in_range HT Hfirst _ _ Hr).
  Qed.

  Lemma labelling_rule_sound terms u : Forall (well_formed n) terms ->
    labelling_rule n is_satisfied terms w = true -> claim_holds terms u.
  Proof.
    intros Hterms [[Htwins Hrespect]%andb_prop Htable]%andb_prop.
    apply (table_rule_sound _ (map (twin_of (table_of (twins w))) u)) in Htable.
    - destruct Htable as (verdicts & Hverdicts & Hclaim). rewrite map_map in Hclaim.
      exists verdicts. split; [clear Hclaim | exact Hclaim]. revert verdicts Hverdicts.
      induction Hterms as [| G terms HG _ IH]; inversion 1; constructor;
        apply andb_prop in Hrespect as [Hhere Hothers]; [| now apply IH].
      unfold is_verdict. now rewrite (accepts_without_copies HG Htwins Hhere).
    - apply Forall_map. revert Hterms. apply Forall_impl, without_copies_well_formed.
  Qed.
End Rule.

Lemma verdicts_cons u G terms verdicts : Forall2 (is_verdict u) (G :: terms) verdicts ->
  exists v others, verdicts = v :: others /\ (accepts G u <-> v = true) /\
    Forall2 (is_verdict u) terms others.
Proof. inversion 1. eauto. Qed.

Theorem equality_labelling_rule_sound n f A K B L w : denotes n f A K -> denotes n f B L ->
  equality_labelling_rule n A B w = true -> same K L.
Proof.
  intros [HA HK] [HB HL] Hrule x.
  apply (labelling_rule_sound _ _ _ _ (map f x)) in Hrule; [| auto].
  destruct Hrule as (verdicts & H & Hclaim).
  apply verdicts_cons in H as (a & ? & -> & Ha & H).
  apply verdicts_cons in H as (b & rest & -> & Hb & H).
  rewrite (HK x), (HL x), Ha, Hb. destruct rest, a, b, Hclaim; easy.
Qed.

Theorem difference_labelling_rule_sound n f R J A K B L w :
  denotes n f R J -> denotes n f A K -> denotes n f B L ->
  difference_labelling_rule n R A B w = true -> same J (fun x => K x /\ ~ L x).
Proof.
  intros [HR HJ] [HA HK] [HB HL] Hrule x.
  apply (labelling_rule_sound _ _ _ _ (map f x)) in Hrule; [| auto].
  destruct Hrule as (verdicts & H & Hclaim).
  apply verdicts_cons in H as (r & ? & -> & Hr & H).
  apply verdicts_cons in H as (a & ? & -> & Ha & H).
  apply verdicts_cons in H as (b & rest & -> & Hb & H).
  rewrite (HJ x), (HK x), (HL x), Hr, Ha, Hb.
  rewrite not_true_iff_false, <- negb_true_iff, <- andb_true_iff.
  destruct rest, r, a, b, Hclaim; easy.
Qed.
