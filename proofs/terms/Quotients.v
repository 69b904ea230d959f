(** The graphs of the right and left quotients.

    Each has the states of A, and then the pairs of states of A and B. The pairs are silent: they
    follow the product on some word x, but by ε-moves, so that x is guessed and not read. *)

From Workbench Require Export Letters.
From Workbench Require Import Pairs.

(** A state of A, or a pair. *)
Inductive quotient_state := Reading (p : N) | Guessing (s : N * N).

Section Definitions.
  Variables A B : graph.

  (** An ε-move for each move of the product. *)
  Definition silent_moves (s : N * N) : list (option N * quotient_state) :=
    map (fun e => (None, Guessing (snd e))) (product_moves A B s).

  (** The two quotients have the same states, with the same numbers. *)
  Definition quotient_design initial final next : design quotient_state := {|
    design_states := map Reading (below (size A)) ++ map Guessing (all_pairs A B);
    design_starts := initial;
    design_final := final;
    design_next := next;
    design_size := size A + size A * size B;
    design_number s := match s with Reading p => p | Guessing s => size A + pair_number B s end;
  |}.

  (** A run reads a word in A, and then guesses the rest, which B must accept. *)
  Definition right_quotient_design : design quotient_state :=
    let final s := match s with Reading _ => false | Guessing s => both_accept A B s end in
    let next s :=
      match s with
      | Reading p =>
          retargeted Reading (row A p) ++ map (fun q => (None, Guessing (p, q))) (starts B)
      | Guessing s => silent_moves s
      end in
    quotient_design (map Reading (starts A)) final next.

  (** A run guesses a word that B accepts, and then reads the rest in A. *)
  Definition left_quotient_design : design quotient_state :=
    let final s := match s with Reading p => accepting A p | Guessing _ => false end in
    let next s :=
      match s with
      | Reading p => retargeted Reading (row A p)
      | Guessing s =>
          silent_moves s ++ if accepting B (snd s) then [(None, Reading (fst s))] else []
      end in
    quotient_design (map Guessing (list_prod (starts A) (starts B))) final next.

  (** The words w such that wx is in A for some x in B. *)
  Definition right_quotient_graph : graph := numbered right_quotient_design.

  (** The words w such that xw is in A for some x in B. *)
  Definition left_quotient_graph : graph := numbered left_quotient_design.
End Definitions.

Lemma in_silent_moves A B s x r : In (x, r) (silent_moves A B s) <->
  exists y t, product_move A B s y t /\ x = None /\ r = Guessing t.
Proof.
  unfold silent_moves. rewrite in_map_iff. split.
  - intros ([y t] & [= <- <-] & H%in_product_moves). eauto.
  - intros (y & t & H%in_product_moves & -> & ->). now exists (y, t).
Qed.

Section Coherence.
  Context {n : N} {A B : graph} (HA : well_formed n A) (HB : well_formed n B).

  Let in_range (s : quotient_state) : Prop :=
    match s with Reading p => p < size A | Guessing s => In s (all_pairs A B) end.

  Lemma quotient_is_coherent initial final next :
    (forall s, In s initial -> in_range s) ->
    (forall s x t, in_range s -> In (x, t) (next s) ->
       in_range t /\ forall a, x = Some a -> a < n) ->
    is_coherent n (quotient_design A B initial final next).
  Proof.
    assert (Hstates : forall s,
      In s (map Reading (below (size A)) ++ map Guessing (all_pairs A B)) <-> in_range s).
    { intros s. rewrite in_app_iff. split.
      - now intros [(p & <- & H%in_below)%in_map_iff | (t & <- & H)%in_map_iff].
      - destruct s; intros H; [left; now apply in_map, in_below | right; now apply in_map]. }
    intros Hstart Hmove. split; simpl.
    - intros s H. now apply Hstates, Hstart.
    - intros s x t. rewrite !Hstates. apply Hmove.
    - intros [p | s] H%Hstates; simpl in H; [| apply pair_number_in_range in H]; lia.
    - intros [p | s] [q | t] Hs%Hstates Ht%Hstates E; simpl in Hs, Ht; f_equal; try lia.
      apply (pair_number_injective A B); auto. lia.
  Qed.

  Lemma reading_stays_in_range p x t : In (x, t) (retargeted Reading (row A p)) ->
    in_range t /\ forall a, x = Some a -> a < n.
  Proof.
    intros (q & H & ->)%in_retargeted.
    split; [exact (target_in_range _ _ HA _ _ _ H) |].
    intros a ->. exact (letter_in_range _ _ HA _ _ _ H).
  Qed.

  Lemma guessing_stays_in_range s x t : In s (all_pairs A B) -> In (x, t) (silent_moves A B s) ->
    in_range t /\ forall a, x = Some a -> a < n.
  Proof.
    intros Hs (y & r & H & -> & ->)%in_silent_moves.
    split; [exact (product_move_in_range _ _ _ HA HB H Hs) | discriminate].
  Qed.

  Lemma right_quotient_is_coherent : is_coherent n (right_quotient_design A B).
  Proof.
    apply quotient_is_coherent.
    - intros s (p & <- & H)%in_map_iff. now apply (start_in_range _ _ HA).
    - intros [p | s] x t Hs; [| now apply guessing_stays_in_range].
      intros [H%reading_stays_in_range | (q & [= <- <-] & H)%in_map_iff]%in_app_or; [exact H |].
      split; [| discriminate]. apply in_all_pairs. eauto using start_in_range.
  Qed.

  Lemma left_quotient_is_coherent : is_coherent n (left_quotient_design A B).
  Proof.
    apply quotient_is_coherent.
    - intros s (t & <- & H)%in_map_iff. now apply (start_pairs_in_range HA HB).
    - intros [p | [p q]] x t Hs; [apply reading_stays_in_range |].
      intros [H | H]%in_app_or; [now apply (guessing_stays_in_range (p, q)) |].
      destruct (accepting B _); [| easy]. destruct H as [[= <- <-] | []].
      now apply in_all_pairs in Hs.
  Qed.
End Coherence.

Section Languages.
  Variables A B : graph.

  Lemma right_quotient_sound s u : design_reads (right_quotient_design A B) s u ->
    match s with
    | Reading p => exists v, accepts B v /\ reads A p (u ++ v)
    | Guessing s => u = [] /\ exists v, reads A (fst s) v /\ reads B (snd s) v
    end.
  Proof.
    induction 1 as [[p | s] H | [p | s] x t u H _ IH]; simpl in H.
    - discriminate.
    - split; [reflexivity |]. exists []. now apply product_reads, accepted_here.
    - apply in_app_or in H as [(q & H & ->)%in_retargeted | (q & [= <- <-] & H)%in_map_iff].
      + destruct IH as (v & Hv & IH). exists v. rewrite prefixed_app.
        split; [exact Hv | now apply accepted_later with q].
      + destruct IH as (-> & v & Hp & Hq). exists v. rewrite accepts_reads. eauto.
    - apply in_silent_moves in H as (y & r & H & -> & ->).
      destruct IH as (-> & v & Hp & Hq). eauto using product_move_reads.
  Qed.

  Lemma right_quotient_complete p u v : accepts B v -> reads A p (u ++ v) ->
    design_reads (right_quotient_design A B) (Reading p) u.
  Proof.
    intros (q & Hq & HB)%accepts_reads (r & Hu & HA)%reads_app. rewrite <- (app_nil_r u).
    apply (accepted_along _ _ Reading A p u r); [| exact Hu |].
    { intros ? x ? H. apply in_or_app. left. apply in_retargeted. eauto. }
    apply accepted_by_epsilon with (Guessing (r, q)).
    { apply in_or_app. right. apply in_map_iff. eauto. }
    pose proof (proj2 (product_reads A B (r, q) v) (conj HA HB)) as H. clear HA HB.
    induction H as [s H | s x t v H%in_product_moves _ IH].
    - now apply accepted_here.
    - apply accepted_by_epsilon with (Guessing t); [apply in_silent_moves |]; eauto.
  Qed.

  Lemma left_quotient_sound s u : design_reads (left_quotient_design A B) s u ->
    match s with
    | Reading p => reads A p u
    | Guessing s => exists v, reads A (fst s) (v ++ u) /\ reads B (snd s) v
    end.
  Proof.
    induction 1 as [[p | s] H | [p | s] x t u H _ IH]; simpl in H.
    - now apply accepted_here.
    - discriminate.
    - apply in_retargeted in H as (q & H & ->). now apply accepted_later with q.
    - apply in_app_or in H as [(y & r & H & -> & ->)%in_silent_moves | H].
      + destruct IH as (v & Hp & Hq). exists (prefixed y v). rewrite prefixed_app.
        eauto using product_move_reads.
      + destruct (accepting B (snd s)) eqn:Hq; [| easy]. destruct H as [[= <- <-] | []].
        exists []. split; [exact IH | now apply accepted_here].
  Qed.

  Lemma left_quotient_complete p q v u : reads B q v -> reads A p (v ++ u) ->
    design_reads (left_quotient_design A B) (Guessing (p, q)) u.
  Proof.
    intros (q' & HB & Hq)%reads_walk (p' & HA & Hu)%reads_app.
    apply (walks_together A B (fun s _ => design_reads (left_quotient_design A B) (Guessing s) u))
      with (2 := HA) (3 := HB).
    - intros s x t _ H. apply accepted_by_epsilon, in_or_app. left. apply in_silent_moves. eauto.
    - apply accepted_by_epsilon with (Reading p').
      { apply in_or_app. right. simpl. rewrite Hq. now left. }
      clear HA. induction Hu as [r H | r x r' u H _ IH]; [now apply accepted_here |].
      apply accepted_later with (Reading r'); [apply in_retargeted |]; eauto.
  Qed.
End Languages.

Theorem right_quotient_denotes n f A K B L : classifies n f -> denotes n f A K -> denotes n f B L ->
  denotes n f (right_quotient_graph A B) (right_quotient K L).
Proof.
  intros Hf [HA HK] [HB HL]. pose proof (right_quotient_is_coherent HA HB) as HD.
  split; [exact (numbered_well_formed HD) |]. intros w.
  unfold right_quotient_graph. rewrite (numbered_accepts HD). split.
  - intros (x & Hx%HL & (p & Hp & H)%HK%accepts_reads). rewrite map_app in H.
    exists (Reading p). split; [now apply in_map | eauto using right_quotient_complete].
  - intros (s & (p & <- & Hp)%in_map_iff & (v & Hv & H)%right_quotient_sound).
    destruct (word_has_spelling _ _ v Hf (accepted_letters _ _ _ HB Hv)) as [x <-].
    exists x. split; [now apply HL |]. apply HK, accepts_reads. rewrite map_app. eauto.
Qed.

Theorem left_quotient_denotes n f A K B L : classifies n f -> denotes n f A K -> denotes n f B L ->
  denotes n f (left_quotient_graph A B) (left_quotient K L).
Proof.
  intros Hf [HA HK] [HB HL]. pose proof (left_quotient_is_coherent HA HB) as HD.
  split; [exact (numbered_well_formed HD) |]. intros w.
  unfold left_quotient_graph. rewrite (numbered_accepts HD). split.
  - intros (x & (q & Hq & Hx)%HL%accepts_reads & (p & Hp & H)%HK%accepts_reads).
    rewrite map_app in H. exists (Guessing (p, q)).
    split; [now apply in_map, in_prod | eauto using left_quotient_complete].
  - intros (s & ([p q] & <- & [Hp Hq]%in_prod_iff)%in_map_iff & (v & H & ?)%left_quotient_sound).
    assert (Hv : accepts B v) by (apply accepts_reads; eauto).
    destruct (word_has_spelling _ _ v Hf (accepted_letters _ _ _ HB Hv)) as [x <-].
    exists x. split; [now apply HL |]. apply HK, accepts_reads. rewrite map_app. eauto.
Qed.
