(** The graphs of a concatenation, of a star, and of all words.

    A *junction* is a new state with ε-moves from some states and to some others. *)

From Workbench Require Export Letters Postfix.

(** The ε-moves that lead through a junction, from each of [sources] to each of [onward]. *)
Definition moves_through (junction : N) (sources onward : list N) : list move :=
  map (fun p => (p, (None, junction))) sources ++ map (fun q => (junction, (None, q))) onward.

(** The states of [A], those of [B], and a junction from where [A] accepts to where [B] starts. *)
Definition concat_graph (A B : graph) : graph :=
  let in_b := N.add (size A) in
  let junction := size A + size B in
  graph_of (junction + 1) (starts A) (map in_b (accepting_states B))
    (moves A ++ map (fun '(p, (x, q)) => (in_b p, (x, in_b q))) (moves B) ++
     moves_through junction (accepting_states A) (map in_b (starts B))).

(** The states of [A], and a junction from where [A] accepts back to where it starts.
    The junction alone starts and accepts. *)
Definition star_graph (A : graph) : graph :=
  let junction := size A in
  graph_of (junction + 1) [junction] [junction]
    (moves A ++ moves_through junction (accepting_states A) (starts A)).

(** One state that starts and accepts, with a loop for each of the letters. *)
Definition all_words_graph (letters : list N) : graph :=
  graph_of 1 [0] [0] (map (fun a => (0, (Some a, 0))) letters).

(** * Accepting runs *)

(** The word [u] after the letter of a move, if the move has one. *)
Definition prepend (x : option N) (u : list N) : list N :=
  match x with Some a => a :: u | None => u end.

(** The word leads from this state to an accepting one. *)
Definition accepted_at (G : graph) (p : N) (u : list N) : Prop :=
  exists q, walk G p u q /\ accepting G q = true.

Lemma accepts_at_start G u : accepts G u <-> exists p, In p (starts G) /\ accepted_at G p u.
Proof.
  split; [intros (q & (p & ? & ?) & ?) | intros (p & ? & q & ? & ?)];
    unfold accepts, accepts_from, leads, accepted_at; eauto.
Qed.

Lemma accepted_at_once G p : accepting G p = true -> accepted_at G p [].
Proof. exists p. auto using walk_nil. Qed.

Lemma accepted_after_move G p x q u :
  edge G p x q -> accepted_at G q u -> accepted_at G p (prepend x u).
Proof. intros He (r & H & Hr). exists r. destruct x; simpl; eauto using walk. Qed.

Lemma accepted_at_induction G (P : N -> list N -> Prop) :
  (forall p, accepting G p = true -> P p []) ->
  (forall p x q u, edge G p x q -> P q u -> P p (prepend x u)) ->
  forall p u, accepted_at G p u -> P p u.
Proof.
  intros Hend Hmove p u (r & H & Hr).
  induction H as [| p q u r He | p a q u r He]; [auto | |]; apply (Hmove _ _ _ _ He); auto.
Qed.

Lemma concatenation_after_move G p x q (L : language N) u : edge G p x q ->
  concatenation (accepted_at G q) L u -> concatenation (accepted_at G p) L (prepend x u).
Proof.
  intros He (v & w & -> & Hv & Hw). exists (prepend x v), w.
  split; [now destruct x | eauto using accepted_after_move].
Qed.

(** [G] has the moves of [A], and an ε-move to the junction from where [A] accepts. *)
Lemma accepted_through_junction A G junction v :
  (forall p x q, edge A p x q -> edge G p x q) ->
  (forall p, accepting A p = true -> edge G p None junction) ->
  accepted_at G junction v -> forall p u, accepted_at A p u -> accepted_at G p (u ++ v).
Proof.
  intros Hmoves Hexit Hv. apply (accepted_at_induction A (fun p u => accepted_at G p (u ++ v))).
  - intros p Hp%Hexit. exact (accepted_after_move _ _ _ _ _ Hp Hv).
  - intros p x q u He%Hmoves H. destruct x; exact (accepted_after_move _ _ _ _ _ He H).
Qed.

Lemma in_moves_through junction sources onward p x q :
  In (p, (x, q)) (moves_through junction sources onward) <->
  (In p sources /\ x = None /\ q = junction) \/ (p = junction /\ x = None /\ In q onward).
Proof.
  unfold moves_through. rewrite in_app_iff, !in_map_iff. split.
  - intros [(r & [= <- <- <-] & H) | (r & [= <- <- <-] & H)]; auto.
  - intros [(H & -> & ->) | (-> & -> & H)]; eauto.
Qed.

(** * Concatenation *)

Section Concatenation.
  Context {n : N} {A B : graph} (HA : well_formed n A) (HB : well_formed n B).

  (** The four kinds of moves. *)
  Inductive concat_move : N -> option N -> N -> Prop :=
    | within_first p x q : edge A p x q -> concat_move p x q
    | within_second p x q : edge B p x q -> concat_move (size A + p) x (size A + q)
    | out_of_first p : accepting A p = true -> concat_move p None (size A + size B)
    | into_second q : In q (starts B) -> concat_move (size A + size B) None (size A + q).

  Lemma edge_concat p x q : edge (concat_graph A B) p x q <-> concat_move p x q.
  Proof.
    unfold concat_graph. rewrite edge_graph_of, !in_app_iff, in_moves_through, !in_map_iff.
    rewrite (in_moves _ _ _ _ _ HA), (in_accepting_states _ _ _ HA). split.
    - intros [H | [([p' [y q']] & [= <- <- <-] & H%(in_moves _ _ _ _ _ HB))
        | [(H & -> & ->) | (-> & -> & r & <- & H)]]]; now constructor.
    - intros [| p' y q' H%(in_moves _ _ _ _ _ HB) | |]; [auto | | auto 6 | eauto 9].
      right. left. now exists (p', (y, q')).
  Qed.

  Lemma accepting_concat p :
    accepting (concat_graph A B) p = true <-> exists q, size A + q = p /\ accepting B q = true.
  Proof.
    unfold concat_graph. rewrite accepting_graph_of, in_map_iff.
    now setoid_rewrite (fun q => in_accepting_states _ _ q HB).
  Qed.

  Lemma concat_is_well_formed : well_formed n (concat_graph A B).
  Proof.
    split; change (size (concat_graph A B)) with (size A + size B + 1).
    - intros p H%(start_in_range _ _ HA). lia.
    - intros p (q & <- & H%(accepting_in_range _ _ HB))%accepting_concat. lia.
    - intros p x q [? ? ? H%(source_in_range _ _ HA) | ? ? ? H%(source_in_range _ _ HB)
        | ? H%(accepting_in_range _ _ HA) |]%edge_concat; lia.
    - intros p x q [? ? ? H%(target_in_range _ _ HA) | ? ? ? H%(target_in_range _ _ HB)
        | | ? H%(start_in_range _ _ HB)]%edge_concat; lia.
    - intros p a q H%edge_concat. inversion H; subst; eauto using letter_in_range.
  Qed.

  (** What is left to read in a state of [A], in a state of [B], and in the junction. *)
  Lemma concat_remainder : forall p u, accepted_at (concat_graph A B) p u ->
    (p < size A -> concatenation (accepted_at A p) (accepts B) u) /\
    (forall q, p = size A + q -> q < size B -> accepted_at B q u) /\
    (p = size A + size B -> accepts B u).
  Proof.
    refine (accepted_at_induction _ _ _ _).
    - intros p (q & <- & Hq)%accepting_concat. pose proof (accepting_in_range _ _ HB _ Hq).
      repeat split; try lia. intros r <-%N.add_cancel_l _. now apply accepted_at_once.
    - intros p x q u He%edge_concat (Hfirst & Hsecond & Hjunction).
      destruct He as [p x q He | p x q He | p Hp | q Hq].
      + pose proof (source_in_range _ _ HA _ _ _ He). repeat split; try lia.
        eauto using concatenation_after_move, target_in_range.
      + pose proof (source_in_range _ _ HB _ _ _ He). repeat split; try lia.
        intros r <-%N.add_cancel_l _. eauto using accepted_after_move, target_in_range.
      + pose proof (accepting_in_range _ _ HA _ Hp). repeat split; try lia.
        exists [], u. auto using accepted_at_once.
      + repeat split; try lia. intros _. apply accepts_at_start. eauto using start_in_range.
  Qed.

  Lemma accepts_concat u :
    accepts (concat_graph A B) u <-> concatenation (accepts A) (accepts B) u.
  Proof.
    rewrite accepts_at_start. split.
    - intros (p & Hp & [H _]%concat_remainder).
      destruct (H (start_in_range _ _ HA _ Hp)) as (v & w & -> & Hv & Hw).
      exists v, w. rewrite (accepts_at_start A). eauto.
    - intros (v & w & -> & (p & Hp & Hv)%accepts_at_start & (q & Hq & Hw)%accepts_at_start).
      exists p. split; [exact Hp |]. apply (accepted_through_junction A _ (size A + size B)).
      + intros. now apply edge_concat, within_first.
      + intros. now apply edge_concat, out_of_first.
      + apply (accepted_after_move _ _ None (size A + q)); [now apply edge_concat, into_second |].
        clear Hq. revert q w Hw. refine (accepted_at_induction _ _ _ _).
        * intros q Hq. apply accepted_at_once, accepting_concat. eauto.
        * intros q x r w He. now apply accepted_after_move, edge_concat, within_second.
      + exact Hv.
  Qed.
End Concatenation.

Theorem concat_denotes n f A K B L :
  denotes n f A K -> denotes n f B L -> denotes n f (concat_graph A B) (concatenation K L).
Proof.
  intros [HA HK] [HB HL]. split; [now apply concat_is_well_formed |].
  intros w. rewrite (accepts_concat HA HB). split.
  - intros (x & y & -> & Hx%HK & Hy%HL). exists (map f x), (map f y). auto using map_app.
  - intros (u & v & (x & y & -> & <- & <-)%map_eq_app & Hx%HK & Hy%HL). now exists x, y.
Qed.

(** * Star *)

Section Star.
  Context {n : N} {A : graph} (HA : well_formed n A).

  Lemma edge_star p x q : edge (star_graph A) p x q <->
    edge A p x q \/ (accepting A p = true /\ x = None /\ q = size A) \/
    (p = size A /\ x = None /\ In q (starts A)).
  Proof.
    unfold star_graph. rewrite edge_graph_of, in_app_iff, in_moves_through.
    now rewrite (in_moves _ _ _ _ _ HA), (in_accepting_states _ _ _ HA).
  Qed.

  Lemma star_is_well_formed : well_formed n (star_graph A).
  Proof.
    split; change (size (star_graph A)) with (size A + 1).
    - intros p [<- | []]. lia.
    - intros p [<- | []]%accepting_graph_of. lia.
    - intros p x q
        [H%(source_in_range _ _ HA) | [[H%(accepting_in_range _ _ HA) _] | [H _]]]%edge_star; lia.
    - intros p x q [H%(target_in_range _ _ HA)
        | [(_ & _ & H) | (_ & _ & H%(start_in_range _ _ HA))]]%edge_star; lia.
    - intros p a q [H | [H | H]]%edge_star; [eauto using letter_in_range | easy | easy].
  Qed.

  (** What is left to read in a state of [A], and in the junction. *)
  Lemma star_remainder : forall p u, accepted_at (star_graph A) p u ->
    (p < size A -> concatenation (accepted_at A p) (star (accepts A)) u) /\
    (p = size A -> star (accepts A) u).
  Proof.
    refine (accepted_at_induction _ _ _ _).
    - intros p [<- | []]%accepting_graph_of. split; [lia | auto using star_of_nothing].
    - intros p x q u [He | [(Hp & -> & ->) | (-> & -> & Hq)]]%edge_star [Hinside Hjunction].
      + pose proof (source_in_range _ _ HA _ _ _ He). split; [| lia].
        eauto using concatenation_after_move, target_in_range.
      + pose proof (accepting_in_range _ _ HA _ Hp). split; [| lia].
        exists [], u. auto using accepted_at_once.
      + split; [lia |]. intros _.
        destruct (Hinside (start_in_range _ _ HA _ Hq)) as (v & w & -> & Hv & Hw).
        apply star_of_more; [apply accepts_at_start; eauto | exact Hw].
  Qed.

  Lemma accepts_star u : accepts (star_graph A) u <-> star (accepts A) u.
  Proof.
    rewrite accepts_at_start. split.
    - intros (p & [<- | []] & [_ H]%star_remainder). now apply H.
    - intros (parts & -> & Hparts). exists (size A). split; [now left |].
      induction Hparts as [| part parts (p & Hp & Hpart)%accepts_at_start _ IH].
      + apply accepted_at_once, accepting_graph_of. now left.
      + apply (accepted_after_move _ _ None p); [apply edge_star; auto |].
        apply (accepted_through_junction A _ (size A)); intros; rewrite ?edge_star; auto.
  Qed.
End Star.

Theorem star_denotes n f A K : denotes n f A K -> denotes n f (star_graph A) (star K).
Proof.
  intros [HA HK]. split; [now apply star_is_well_formed |].
  intros w. rewrite (accepts_star HA). split.
  - intros (parts & -> & H). exists (map (map f) parts). split; [apply concat_map |].
    apply Forall_map. revert H. apply Forall_impl. intros part. apply HK.
  - intros (parts & E & H). revert w E. induction H as [| part parts Hpart _ IH]; simpl.
    + intros w ->%map_eq_nil. apply star_of_nothing.
    + intros w (x & y & -> & <- & Hy%IH)%map_eq_app. apply star_of_more; [now apply HK | exact Hy].
Qed.

(** * All words *)

Lemma edge_all_words letters p x q : edge (all_words_graph letters) p x q <->
  exists a, In a letters /\ p = 0 /\ x = Some a /\ q = 0.
Proof.
  unfold all_words_graph. rewrite edge_graph_of, in_map_iff. split.
  - intros (a & [= <- <- <-] & H). eauto.
  - intros (a & H & -> & -> & ->). eauto.
Qed.

Lemma accepts_all_words letters u :
  accepts (all_words_graph letters) u <-> Forall (fun a => In a letters) u.
Proof.
  rewrite accepts_at_start. split.
  - intros (p & _ & H). revert p u H. refine (accepted_at_induction _ _ _ _); [constructor |].
    intros p x q u (a & Ha & _ & -> & _)%edge_all_words. now constructor.
  - intros H. exists 0. split; [now left |]. induction H as [| a u Ha _ IH].
    + apply accepted_at_once, accepting_graph_of. now left.
    + apply (accepted_after_move _ 0 (Some a) 0); [apply edge_all_words; eauto | exact IH].
Qed.

Theorem all_words_denotes n f letters : (forall a, In a letters -> a < n) ->
  denotes n f (all_words_graph letters) (Forall (fun s => In (f s) letters)).
Proof.
  intros Hrange. split; [| intros w; now rewrite accepts_all_words, Forall_map]. split.
  - now intros p [<- | []].
  - now intros p [<- | []]%accepting_graph_of.
  - now intros p x q (a & _ & -> & _)%edge_all_words.
  - now intros p x q (a & _ & _ & _ & ->)%edge_all_words.
  - intros p b q (a & Ha & _ & [= ->] & _)%edge_all_words. auto.
Qed.
