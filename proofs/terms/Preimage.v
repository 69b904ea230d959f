(** The graph of the preimage of a language under a homomorphism.

    It is made of layers, each a copy of the operand's states with their ε-moves. The first layer
    starts and accepts. Each letter c has a layer for each prefix of h(c), shortest first. A run
    guesses c, follows h(c) silently through those layers, and reads c on its way back. *)

From Workbench Require Export Maps.
From Workbench Require Import Designs Stages.

(** The first layer, or a layer of an entry of the map with the rest of its image still to come. *)
Inductive layer := Home | Following (s : stage (N * list N)).

(** The stages of c followed by h(c) are one for each prefix of h(c). *)
Definition entry_word '((c, image) : N * list N) : list N := c :: image.

(** The layers after the first, numbered from 1. *)
Definition further_layers (h : homomorphism) : list (stage (N * list N)) := stages entry_word 1 h.

(** The position of a layer. *)
Definition layer_number (l : layer) : N :=
  match l with Home => 0 | Following s => stage_number s end.

(** The moves that leave a layer from its copy of the state [p]. *)
Definition layer_exits (A : graph) (h : homomorphism) (l : layer) (p : N)
    : list (option N * (layer * N)) :=
  match l with
  | Home => map (fun '(k, e) => (None, (Following (Stage k e (snd e)), p))) (placed entry_word 1 h)
  | Following (Stage _ e []) => [(Some (fst e), (Home, p))]
  | Following (Stage k e (c :: rest)) =>
      map (fun q => (None, (Following (Stage (N.succ k) e rest), q))) (targets A (Some c) p)
  end.

(** A state is a layer and a state of the operand. *)
Definition preimage_design (A : graph) (h : homomorphism) : design (layer * N) := {|
  design_states := list_prod (Home :: map Following (further_layers h)) (below (size A));
  design_starts := map (pair Home) (starts A);
  design_final '(l, p) := match l with Home => accepting A p | Following _ => false end;
  design_next '(l, p) := map (fun q => (None, (l, q))) (targets A None p) ++ layer_exits A h l p;
  design_size := (1 + count (further_layers h)) * size A;
  design_number '(l, p) := layer_number l * size A + p;
|}.

(** The words w over the map's letters with h(w) in A, if the map passes its checks. *)
Definition preimage_graph (st : statement) (A : graph) (h : homomorphism) : option graph :=
  if is_homomorphism st h then Some (numbered (preimage_design A h)) else None.

Section Correctness.
  Variables (A : graph) (h : homomorphism).

  Let D := preimage_design A h.

  (** The moves of the design, as a relation. *)
  Inductive preimage_move : layer * N -> option N -> layer * N -> Prop :=
    | within_layer l p q : edge A p None q -> preimage_move (l, p) None (l, q)
    | guess_letter k c image p : In (k, (c, image)) (placed entry_word 1 h) ->
        preimage_move (Home, p) None (Following (Stage k (c, image) image), p)
    | follow_image k e c rest p q : edge A p (Some c) q ->
        preimage_move (Following (Stage k e (c :: rest)), p) None
          (Following (Stage (N.succ k) e rest), q)
    | read_letter k e p : preimage_move (Following (Stage k e []), p) (Some (fst e)) (Home, p).

  Lemma in_preimage_moves s x t : In (x, t) (design_next D s) <-> preimage_move s x t.
  Proof.
    split.
    - destruct s as [l p].
      intros [(q & [= <- <-] & H%in_targets)%in_map_iff | H]%in_app_or; [now constructor |].
      destruct l as [| [k e [| c rest]]].
      + apply in_map_iff in H as ([k [c image]] & [= <- <-] & H). now constructor.
      + destruct H as [[= <- <-] | []]. constructor.
      + apply in_map_iff in H as (q & [= <- <-] & H%in_targets). now constructor.
    - intros [l p q H | k c image p H | k e c rest p q H | k e p]; apply in_or_app.
      + left. apply in_map_iff. exists q. now rewrite in_targets.
      + right. apply in_map_iff. now exists (k, (c, image)).
      + right. apply in_map_iff. exists q. now rewrite in_targets.
      + right. now left.
  Qed.

  Lemma in_preimage_states l p : In (l, p) (design_states D) <->
    match l with Home => True | Following s => In s (further_layers h) end /\ p < size A.
  Proof.
    etransitivity; [apply in_prod_iff |]. rewrite in_below. apply and_iff_compat_r. split.
    - now intros [<- | (s & <- & H)%in_map_iff].
    - destruct l; simpl; auto using in_map.
  Qed.

  Lemma preimage_is_coherent {n} : well_formed n A -> map_in_range n h -> is_coherent n D.
  Proof.
    intros HA Hh. split.
    - intros s (p & <- & H%(start_in_range _ _ HA))%in_map_iff. now apply in_preimage_states.
    - intros s x t Hs H%in_preimage_moves.
      destruct H as [l p q H | k c image p H | k e c rest p q H | k [c image] p];
        apply in_preimage_states in Hs as [Hl Hp]; rewrite in_preimage_states.
      + now apply (target_in_range _ _ HA) in H.
      + repeat split; try easy. apply (placed_stages _ _ _ _ _ H). now left.
      + apply (target_in_range _ _ HA) in H. apply in_stages in Hl as (_ & _ & Hlater).
        repeat split; try easy. apply Hlater. now left.
      + apply in_stages in Hl as [[Hc _]%Hh _]. split; [easy |]. now intros a [= <-].
    - intros [l p] [Hl Hp]%in_preimage_states.
      assert (layer_number l < 1 + count (further_layers h)).
      { destruct l; [unfold layer_number; lia | apply (stage_in_range _ _ _ _ Hl)]. }
      cbn [D preimage_design design_number design_size]. nia.
    - intros [l p] [m q] [Hl Hp]%in_preimage_states [Hm Hq]%in_preimage_states E. simpl in E.
      destruct (N.div_mod_unique (size A) (layer_number l) (layer_number m) p q) as [Hsame ->];
        [lia .. |].
      destruct l as [| s], m as [| t]; simpl in Hsame.
      + reflexivity.
      + apply stage_in_range in Hm. lia.
      + apply stage_in_range in Hl. lia.
      + now rewrite (stage_number_injective _ _ _ _ _ Hl Hm Hsame).
  Qed.

  Lemma preimage_sound s u : design_reads D s u ->
    match fst s with
    | Home => exists v, replaced h u v /\ reads A (snd s) v
    | Following (Stage _ e rest) =>
        exists u' v, u = fst e :: u' /\ replaced h u' v /\ reads A (snd s) (rest ++ v)
    end.
  Proof.
    unfold reads. induction 1 as [[[| s] p] H | s x t u H%in_preimage_moves _ IH].
    - exists []. split; now constructor.
    - discriminate.
    - destruct H as [[| [k e rest]] p q H | k c image p H | k e c rest p q H | k e p]; simpl in *.
      + destruct IH as (v & ? & ?). eauto using accepted_by_epsilon.
      + destruct IH as (u' & v & ? & ? & ?). eauto 6 using accepted_by_epsilon.
      + destruct IH as (u' & v & -> & ? & ?). exists (image ++ v). split; [| assumption].
        constructor; [apply (in_placed entry_word 1) |]; eauto.
      + destruct IH as (u' & v & ? & ? & ?). eauto 6 using accepted_by_letter.
      + destruct IH as (v & ? & ?). eauto.
  Qed.

  Lemma preimage_step s x t u :
    preimage_move s x t -> design_reads D t u -> design_reads D s (prefixed x u).
  Proof. intros H. now apply accepted_later, in_preimage_moves. Qed.

  Lemma follow_layers e u p rest q : walk A p rest q -> design_reads D (Home, q) u ->
    forall k, design_reads D (Following (Stage k e rest), p) (fst e :: u).
  Proof.
    induction 1 as [p | p r rest q He _ IH | p c r rest q He _ IH]; intros Hu k.
    - exact (preimage_step _ _ _ _ (read_letter k e p) Hu).
    - exact (preimage_step _ _ _ _ (within_layer _ _ _ He) (IH Hu k)).
    - exact (preimage_step _ _ _ _ (follow_image k e _ _ _ _ He) (IH Hu _)).
  Qed.

  Lemma preimage_complete u v : replaced h u v ->
    forall p, reads A p v -> design_reads D (Home, p) u.
  Proof.
    induction 1 as [| c image u v [k Hk]%(in_placed entry_word 1) _ IH]; intros p H.
    - remember [] as v eqn:E. induction H as [p H | p [a |] q v He _ IH].
      + now apply accepted_here.
      + discriminate.
      + exact (preimage_step _ _ _ _ (within_layer _ _ _ He) (IH E)).
    - apply reads_app in H as (q & Himage & Hu%IH).
      apply (preimage_step _ _ _ _ (guess_letter _ _ _ p Hk)).
      exact (follow_layers (c, image) _ _ _ _ Himage Hu k).
  Qed.

  Lemma preimage_accepts {n} u : is_coherent n D ->
    accepts (numbered D) u <-> exists v, replaced h u v /\ accepts A v.
  Proof.
    intros HD. rewrite (numbered_accepts HD). split.
    - intros (s & (p & <- & Hp)%in_map_iff & (v & Hu & Hv)%preimage_sound).
      exists v. rewrite accepts_reads. eauto.
    - intros (v & Hu & (p & Hp & Hv)%accepts_reads).
      exists (Home, p). split; [now apply in_map | now apply preimage_complete with v].
  Qed.
End Correctness.

Theorem preimage_graph_denotes st f A K h G : understood st f -> denotes (letter_count st) f A K ->
  preimage_graph st A h = Some G ->
  denotes (letter_count st) f G (fun w => exists v, maps st h w v /\ K v).
Proof.
  intros Hst [HA HK]. unfold preimage_graph. destruct (is_homomorphism st h) eqn:Hh; intros [= <-].
  apply homomorphism_in_range in Hh. pose proof (preimage_is_coherent A h HA Hh) as HD.
  split; [exact (numbered_well_formed HD) |]. intros w. rewrite (preimage_accepts _ _ _ HD). split.
  - intros (v & Hw%(maps_spec _ _ Hst Hh) & Hv%HK). eauto.
  - intros (u & Hw & Hu). pose proof (accepted_letters _ _ _ HA Hu) as Hletters.
    destruct (word_has_spelling _ _ u (understood_classifies _ _ Hst) Hletters) as [v <-].
    exists v. split; [now apply (maps_spec _ _ Hst Hh) | now apply HK].
Qed.
