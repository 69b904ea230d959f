(** Sets of valuations that are given by diagrams, and a few valuations that stand for all.

    There are too many valuations to try each, so all diagrams are read together, one variable at a
    time. A *place* lists the reference that each diagram has reached. What follows depends on the
    place alone, so after each variable only one way of reaching each place is kept. *)

From Workbench Require Export Meaning Distinct.

(** A diagram with its nodes in a table. *)
Record indexed_diagram := { node_table : table (N * N * N); entrance : N }.

Definition indexed (d : diagram) : indexed_diagram :=
  {| node_table := table_of (nodes d); entrance := root d |}.

(** The node that a reference stands for, unless it is false, true or out of range. *)
Definition decision (d : indexed_diagram) (reference : N) : option (N * N * N) :=
  if reference <? 2 then None else lookup (node_table d) (reference - 2).

(** The node at this reference, if there is one, tests no variable before [v]. *)
Definition tests_from (d : indexed_diagram) (v reference : N) : bool :=
  match decision d reference with Some (tested, _, _) => v <=? tested | None => true end.

(** All is in range, and each node refers only to earlier nodes that test later variables. *)
Definition is_diagram (variable_count : N) (d : diagram) : bool :=
  let table := indexed d in
  let is_node n :=
    do (v, if_false, if_true) <- lookup (node_table table) n;
    (v <? variable_count) &&
    forallb (fun next => (next <? n + 2) && tests_from table (v + 1) next) [if_false; if_true] in
  all_below (count (nodes d)) is_node && (root d <? count (nodes d) + 2).

(** Where a reference leads once the variable [v] has a value. *)
Definition advance (d : indexed_diagram) (v : N) (value : bool) (reference : N) : N :=
  match decision d reference with
  | Some (tested, if_false, if_true) =>
      if tested =? v then (if value then if_true else if_false) else reference
  | None => reference
  end.

(** Where a reference leads once the variables from [v] on have these values. *)
Fixpoint follow (d : indexed_diagram) (v : N) (values : list bool) (reference : N) : N :=
  match values with
  | [] => reference
  | value :: rest => follow d (v + 1) rest (advance d v value reference)
  end.

Definition outcome (values : list bool) (d : indexed_diagram) : N := follow d 0 values (entrance d).

(** The place that follows once the variable [v] has a value. *)
Definition next_place (ds : list indexed_diagram) (v : N) (value : bool) (place : list N) :=
  map (fun '(d, reference) => advance d v value reference) (combine ds place).

(** Each place that the first [k] variables can lead to, with values of them that do so. *)
Fixpoint places (ds : list indexed_diagram) (k : nat) : list (list N * list bool) :=
  match k with
  | O => [(map entrance ds, [])]
  | S earlier =>
      let v := N.of_nat earlier in
      let successors '(place, values) :=
        map (fun value => (next_place ds v value place, values ++ [value])) [false; true] in
      one_for_each_key (flat_map successors (places ds earlier))
  end.

Definition sample_valuations (ds : list diagram) (variable_count : N) : list (list bool) :=
  map snd (places (map indexed ds) (N.to_nat variable_count)).

(** * Reading the variables in order gives the meaning of a diagram *)

Lemma decision_spec d reference node : decision (indexed d) reference = Some node <->
  exists n, reference = n + 2 /\ item (nodes d) n = Some node.
Proof.
  unfold decision. cbn [node_table indexed]. rewrite lookup_table_of.
  destruct (N.ltb_spec reference 2); split.
  - easy.
  - intros (n & -> & _). lia.
  - intros Hnode. exists (reference - 2). split; [lia | exact Hnode].
  - intros (n & -> & Hnode). now rewrite N.add_sub.
Qed.

Lemma leads_to_true_unfolded d values reference : leads_to_true d values reference <->
  match decision (indexed d) reference with
  | Some (v, if_false, if_true) => exists value : bool,
      item values v = Some value /\ leads_to_true d values (if value then if_true else if_false)
  | None => reference = 1
  end.
Proof.
  split.
  - intros [| n v if_false if_true value Hnode Hvalue Hrest]; [reflexivity |].
    rewrite (proj2 (decision_spec d (n + 2) (v, if_false, if_true))); eauto.
  - destruct (decision (indexed d) reference) as [[[v if_false] if_true] |] eqn:E.
    + apply decision_spec in E as (n & -> & Hnode). intros (value & Hvalue & Hrest).
      eapply at_node; eassumption.
    + intros ->. constructor.
Qed.

Lemma diagram_is_ordered variable_count d reference v if_false if_true (value : bool) :
  is_diagram variable_count d = true ->
  decision (indexed d) reference = Some (v, if_false, if_true) ->
  tests_from (indexed d) (v + 1) (if value then if_true else if_false) = true.
Proof.
  intros [H _]%andb_prop (n & _ & Hnode)%decision_spec. rewrite all_below_spec in H.
  specialize (H n (item_in_range _ _ _ Hnode)). cbn [node_table indexed forallb] in H.
  rewrite lookup_table_of, Hnode in H. unpack. now destruct value.
Qed.

Lemma advance_spec variable_count d values v value reference :
  is_diagram variable_count d = true -> item values v = Some value ->
  tests_from (indexed d) v reference = true ->
  tests_from (indexed d) (v + 1) (advance (indexed d) v value reference) = true /\
  (leads_to_true d values reference <->
   leads_to_true d values (advance (indexed d) v value reference)).
Proof.
  intros Hd Hvalue. unfold advance. unfold tests_from at 1.
  destruct (decision (indexed d) reference) as [[[tested if_false] if_true] |] eqn:E.
  - intros Hfrom%N.leb_le. destruct (N.eqb_spec tested v) as [-> | Hlater].
    + split; [eapply diagram_is_ordered; eassumption |].
      rewrite (leads_to_true_unfolded d values reference), E, Hvalue.
      split; [now intros (? & [= <-] & H) | eauto].
    + split; [| reflexivity]. unfold tests_from. rewrite E. apply N.leb_le. lia.
  - unfold tests_from. now rewrite E.
Qed.

Lemma follow_spec variable_count d values : is_diagram variable_count d = true ->
  forall rest known reference, values = known ++ rest ->
    tests_from (indexed d) (count known) reference = true ->
    leads_to_true d values reference <-> follow (indexed d) (count known) rest reference = 1.
Proof.
  intros Hd. induction rest as [| value rest IH]; intros known reference E Hfrom; cbn [follow].
  - rewrite app_nil_r in E. subst known. split; [| intros ->; constructor].
    rewrite leads_to_true_unfolded. unfold tests_from in Hfrom.
    destruct (decision (indexed d) reference) as [[[v if_false] if_true] |]; [| easy].
    intros (value & Hv%item_in_range & _). unpack. lia.
  - assert (Hvalue : item values (count known) = Some value).
    { unfold count.
      now rewrite E, item_nth_error, Nat2N.id, nth_error_app2, PeanoNat.Nat.sub_diag. }
    destruct (advance_spec _ _ _ _ _ _ Hd Hvalue Hfrom) as [Hnext ->].
    specialize (IH (known ++ [value])). rewrite count_app, <- app_assoc in IH. now apply IH.
Qed.

Theorem outcome_spec variable_count d values : is_diagram variable_count d = true ->
  outcome values (indexed d) = 1 <-> leads_to_true d values (root d).
Proof.
  intros Hd. symmetry. apply (follow_spec _ _ _ Hd values []); [reflexivity |].
  unfold tests_from. destruct (decision _ _) as [[[v if_false] if_true] |]; [| reflexivity].
  apply N.leb_le, N.le_0_l.
Qed.

(** * The samples stand for all valuations *)

Lemma follow_last d values value : forall v reference,
  follow d v (values ++ [value]) reference =
  advance d (v + count values) value (follow d v values reference).
Proof.
  induction values as [| first rest IH]; intros v reference; cbn [follow app].
  - now rewrite N.add_0_r.
  - rewrite IH, count_cons. f_equal. lia.
Qed.

Lemma next_place_spec ds values value :
  next_place ds (count values) value (map (outcome values) ds) =
  map (outcome (values ++ [value])) ds.
Proof.
  unfold next_place. induction ds as [| d rest IH]; [reflexivity |]. cbn [map combine].
  rewrite IH. unfold outcome. now rewrite follow_last.
Qed.

Lemma places_sound ds k : forall place values,
  In (place, values) (places ds k) -> length values = k /\ place = map (outcome values) ds.
Proof.
  induction k as [| k IH]; intros place values.
  - now intros [[= <- <-] | []].
  - intros ([before known] & [<- ->]%IH & H)%new_pairs_included%in_flat_map.
    apply in_map_iff in H as (value & [= <- <-] & _).
    split; [apply last_length | apply next_place_spec].
Qed.

Lemma places_complete ds values :
  exists sample, In (map (outcome values) ds, sample) (places ds (length values)).
Proof.
  induction values as [| value values [sample IH]] using rev_ind.
  - exists []. now left.
  - rewrite last_length. apply (one_for_each_key_keeps _ _ (sample ++ [value])), in_flat_map.
    eexists. split; [exact IH |]. rewrite <- next_place_spec. destruct value; simpl; auto.
Qed.

Theorem valuation_has_sample ds values :
  exists sample, In sample (sample_valuations ds (count values)) /\ count sample = count values /\
    forall d, In d ds -> outcome sample (indexed d) = outcome values (indexed d).
Proof.
  destruct (places_complete (map indexed ds) values) as [sample Hin]. exists sample.
  destruct (places_sound _ _ _ _ Hin) as [Hlength Hplace].
  unfold sample_valuations, count. rewrite Nat2N.id, Hlength. repeat split.
  - exact (in_map snd _ _ Hin).
  - intros d Hd. symmetry. apply (ext_in_map Hplace), in_map, Hd.
Qed.

Lemma valuations_are_finite k :
  exists all, forall values : list bool, length values = k -> In values all.
Proof.
  induction k as [| k [all IH]].
  - exists [[]]. intros [| value rest]; simpl; [auto | easy].
  - exists (map (cons false) all ++ map (cons true) all).
    intros [| [|] rest] [= H]; apply in_or_app; auto using in_map.
Qed.
