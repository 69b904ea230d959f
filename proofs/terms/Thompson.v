(** Thompson's construction: the graph of a regex.

    Token i of the postfix form has the entry state 2i and the exit state 2i + 1. So the states of a
    subexpression are consecutive, and end with its own entry and exit. *)

From Workbench Require Export Fragments.

(** The number of states that the operands of an expression's last token take up. *)
Fixpoint operand_states (r : regex) : N :=
  match r with
  | REmpty | REpsilon | RLetter _ => 0
  | RUnion x y | RConcat x y => (operand_states x + 2) + (operand_states y + 2)
  | RStar x | RPlus x | ROptional x => operand_states x + 2
  end.

(** The entry state of an expression whose states begin at [first]. *)
Definition entry_state (r : regex) (first : N) : N := first + operand_states r.

(** The rows of an expression's states, which begin at [first]. Its exit leads to [onward]. *)
Fixpoint thompson_rows (labels : table (list N)) (r : regex) (first : N) (onward : list N)
    : list (list (option N * N)) :=
  let rows := thompson_rows labels in
  let exit := entry_state r first + 1 in
  let own_rows of_entry := [of_entry; epsilons onward] in
  match r with
  | REmpty => own_rows (epsilons [])
  | REpsilon => own_rows (epsilons [exit])
  | RLetter l => own_rows (moves_on_label labels l exit)
  | RUnion x y =>
      let second := entry_state x first + 2 in
      rows x first [exit] ++ rows y second [exit] ++
      own_rows (epsilons [entry_state x first; entry_state y second])
  | RConcat x y =>
      let second := entry_state x first + 2 in
      rows x first [entry_state y second] ++ rows y second [exit] ++
      own_rows (epsilons [entry_state x first])
  | RStar x =>
      rows x first [entry_state x first; exit] ++ own_rows (epsilons [entry_state x first; exit])
  | RPlus x =>
      rows x first [entry_state x first; exit] ++ own_rows (epsilons [entry_state x first])
  | ROptional x => rows x first [exit] ++ own_rows (epsilons [entry_state x first; exit])
  end.

(** The graph of a regex. The table gives the letters of each label. *)
Definition thompson (labels : table (list N)) (r : regex) : graph :=
  let entry := operand_states r in
  let rows := table_of (thompson_rows labels r 0 []) in
  {| size := entry + 2; starts := [entry]; accepting := N.eqb (entry + 1);
     row := lookup_list rows |}.

(** * The numbered rows make a fragment *)

(** The states from [p] on have these rows. *)
Fixpoint has_rows (G : graph) (p : N) (rows : list (list (option N * N))) : Prop :=
  match rows with [] => True | first :: rest => row G p = first /\ has_rows G (p + 1) rest end.

Lemma has_rows_app G x y : forall p,
  has_rows G p (x ++ y) -> has_rows G p x /\ has_rows G (p + count x) y.
Proof.
  induction x as [| first x IH]; intros p; cbn [app has_rows].
  - unfold count. simpl. now rewrite N.add_0_r.
  - intros [E [Hx Hy]%IH]. rewrite count_cons.
    now replace (p + N.succ (count x)) with (p + 1 + count x) by lia.
Qed.

Lemma has_rows_intro G rows : forall p,
  (forall i listed, item rows i = Some listed -> row G (p + i) = listed) -> has_rows G p rows.
Proof.
  induction rows as [| first rest IH]; intros p H; [exact I | split].
  - rewrite <- (N.add_0_r p). now apply H.
  - apply IH. intros i listed E. replace (p + 1 + i) with (p + N.succ i) by lia.
    apply H. simpl. rewrite N.pred_succ. now destruct i.
Qed.

Lemma count_thompson_rows labels r : forall first onward,
  count (thompson_rows labels r first onward) = operand_states r + 2.
Proof.
  induction r; intros first onward; cbn [thompson_rows operand_states];
    rewrite ?count_app, ?IHr, ?IHr1, ?IHr2, ?N.add_assoc; reflexivity.
Qed.

Lemma has_operand_rows labels G r first onward rest :
  has_rows G first (thompson_rows labels r first onward ++ rest) ->
  has_rows G first (thompson_rows labels r first onward) /\
  has_rows G (entry_state r first + 2) rest.
Proof. intros H%has_rows_app. now rewrite count_thompson_rows, N.add_assoc in H. Qed.

Lemma rows_make_fragment labels G r : forall first onward,
  has_rows G first (thompson_rows labels r first onward) ->
  (forall p, p <= entry_state r first -> accepting G p = false) ->
  fragment labels G r (entry_state r first) (entry_state r first + 1) /\
  row G (entry_state r first + 1) = epsilons onward.
Proof.
  induction r as [| | l | x IHx y IHy | x IHx y IHy | x IH | x IH | x IH];
    intros first onward H Hrejects; cbn [thompson_rows] in H;
    set (entry := entry_state _ first) in Hrejects; fold entry in H |- *.
  (* An expression without operands. *)
  1-3: assert (E : first = entry) by (symmetry; apply N.add_0_r).
  (* An operator with two operands. *)
  4-5: assert (E : entry_state y (entry_state x first + 2) + 2 = entry)
         by (unfold entry, entry_state; cbn [operand_states]; lia).
  4-5: assert (entry_state x first + 2 <= entry_state y (entry_state x first + 2))
         by apply N.le_add_r.
  4-5: apply has_operand_rows in H as [Hx [Hy H]%has_operand_rows].
  4-5: apply IHx in Hx as [Hx Hx_exit]; [| intros; apply Hrejects; lia].
  4-5: apply IHy in Hy as [Hy Hy_exit]; [| intros; apply Hrejects; lia].
  (* An operator with one operand. *)
  6-8: assert (E : entry_state x first + 2 = entry) by (symmetry; apply N.add_assoc).
  6-8: apply has_operand_rows in H as [Hx H].
  6-8: apply IH in Hx as [Hx Hx_exit]; [| intros; apply Hrejects; lia].
  (* What is left of the rows belongs to the entry and the exit. *)
  all: rewrite E in H; destruct H as (Hentry & Hexit & _); split; [| exact Hexit].
  all: econstructor; try eassumption; (split; [apply Hrejects; lia | assumption]).
Qed.

(** * All is in range *)

Section Range.
  Variables (n : N) (labels : table (list N)).
  Hypothesis labels_in_range : forall l a, In a (lookup_list labels l) -> a < n.

  (** The move is on ε or on a letter, and leads to a state below the bound. *)
  Let is_in_range (bound : N) (e : option N * N) : Prop :=
    snd e < bound /\ forall a, fst e = Some a -> a < n.

  Lemma thompson_rows_in_range bound r : forall first onward,
    entry_state r first + 1 < bound -> Forall (fun q => q < bound) onward ->
    Forall (Forall (is_in_range bound)) (thompson_rows labels r first onward).
  Proof.
    assert (Hepsilons : forall states,
      Forall (fun q => q < bound) states -> Forall (is_in_range bound) (epsilons states)).
    { intros states H. apply Forall_map. revert H. now apply Forall_impl. }
    assert (Hlabel : forall l q,
      q < bound -> Forall (is_in_range bound) (moves_on_label labels l q)).
    { intros l q Hq. apply Forall_map, Forall_forall. intros a Ha%labels_in_range.
      split; [exact Hq | now intros ? [= <-]]. }
    induction r; intros first onward Hbound Honward; cbn [thompson_rows];
      rewrite ?Forall_app; repeat split;
      repeat first [ exact Honward | apply IHr | apply IHr1 | apply IHr2 | apply Hepsilons
                   | apply Hlabel | apply Forall_cons | apply Forall_nil ];
      unfold entry_state in *; cbn [operand_states] in *; lia.
  Qed.

  Lemma thompson_is_well_formed r : well_formed n (thompson labels r).
  Proof.
    assert (Hedge : forall p x q, edge (thompson labels r) p x q ->
      p < operand_states r + 2 /\ is_in_range (operand_states r + 2) (x, q)).
    { intros p x q. unfold edge. simpl. unfold lookup_list. rewrite lookup_table_of.
      destruct (item _ p) as [listed |] eqn:E; [| easy]. intros H. split.
      - apply item_in_range in E. now rewrite count_thompson_rows in E.
      - revert H. apply Forall_forall.
        assert (Hlisted : In listed (thompson_rows labels r 0 [])) by (apply in_item; eauto).
        revert Hlisted. apply Forall_forall, thompson_rows_in_range; [| constructor].
        unfold entry_state. lia. }
    split; cbn [thompson size starts accepting].
    - intros p [<- | []]. lia.
    - intros p <-%N.eqb_eq. lia.
    - now intros p x q [H _]%Hedge.
    - now intros p x q [_ [H _]]%Hedge.
    - intros p a q [_ [_ H]]%Hedge. now apply H.
  Qed.

  Theorem thompson_denotes f r :
    denotes n f (thompson labels r) (regex_language (label_covers f labels) r).
  Proof.
    split; [apply thompson_is_well_formed |].
    destruct (rows_make_fragment labels (thompson labels r) r 0 []) as [Hfragment Hexit].
    - apply has_rows_intro. intros i listed E. simpl. unfold lookup_list.
      now rewrite lookup_table_of, E.
    - unfold entry_state. intros p Hp. apply N.eqb_neq. lia.
    - apply (fragment_represents _ _ _ _ _ _ Hfragment);
        [reflexivity | apply N.eqb_eq | exact Hexit].
  Qed.
End Range.
