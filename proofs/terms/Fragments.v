(** Why Thompson's construction is right.

    A *fragment* is the part of a graph that belongs to a subexpression. This file says how its
    states are joined, whatever their numbers are, and shows that the paths from its entry to its
    exit spell exactly the words of the subexpression. Thompson.v numbers the states. *)

From Workbench Require Export Postfix Letters.

(** A row of ε-moves to these states. *)
Definition epsilons (states : list N) : list (option N * N) := map (pair None) states.

(** The moves to [q] that a move on the label [l] stands for: one for each letter of the label. *)
Definition moves_on_label (labels : table (list N)) (l q : N) : list (option N * N) :=
  map (fun a => (Some a, q)) (lookup_list labels l).

(** One of the letters of the label [l] holds the symbol [s]. *)
Definition label_covers (f : symbol -> N) (labels : table (list N)) (l : N) (s : symbol) : Prop :=
  In (f s) (lookup_list labels l).

Section Fragments.
  Variables (f : symbol -> N) (labels : table (list N)) (G : graph).

  (** The state does not accept, and has just these moves. *)
  Definition has_only (p : N) (listed : list (option N * N)) : Prop :=
    accepting G p = false /\ row G p = listed.

  (** The state does not accept, and has just the ε-moves to these states. *)
  Definition forks (p : N) (states : list N) : Prop := has_only p (epsilons states).

  (** The graph has a copy of the construction for a regex between an entry and an exit. *)
  Inductive fragment : regex -> N -> N -> Prop :=
    | empty_fragment p q : forks p [] -> fragment REmpty p q
    | epsilon_fragment p q : forks p [q] -> fragment REpsilon p q
    | letter_fragment l p q : has_only p (moves_on_label labels l q) -> fragment (RLetter l) p q
    | union_fragment x y p q px qx py qy : fragment x px qx -> fragment y py qy ->
        forks p [px; py] -> forks qx [q] -> forks qy [q] -> fragment (RUnion x y) p q
    | concat_fragment x y p q px qx py qy : fragment x px qx -> fragment y py qy ->
        forks p [px] -> forks qx [py] -> forks qy [q] -> fragment (RConcat x y) p q
    | star_fragment x p q px qx : fragment x px qx ->
        forks p [px; q] -> forks qx [px; q] -> fragment (RStar x) p q
    | plus_fragment x p q px qx : fragment x px qx ->
        forks p [px] -> forks qx [px; q] -> fragment (RPlus x) p q
    | optional_fragment x p q px qx : fragment x px qx ->
        forks p [px; q] -> forks qx [q] -> fragment (ROptional x) p q.

  (** From this state, the graph accepts the word in at most so many moves. *)
  Inductive finishes : nat -> N -> list symbol -> Prop :=
    | finishes_here k p : accepting G p = true -> finishes k p []
    | finishes_by_epsilon k p q w : edge G p None q -> finishes k q w -> finishes (S k) p w
    | finishes_by_symbol k p s q w :
        edge G p (Some (f s)) q -> finishes k q w -> finishes (S k) p (s :: w).

  (** Each word of [L] leads from [p] to [q]. *)
  Definition can_cross (L : language symbol) (p q : N) : Prop :=
    forall w, L w -> walk G p (map f w) q.

  (** Each accepting run from [p] first reads a word of [L] on its way to [q]. *)
  Definition must_cross (L : language symbol) (p q : N) : Prop :=
    forall k w, finishes k p w -> concatenation L (finishes k q) w.

  Lemma fork_edge p states x q : forks p states -> edge G p x q <-> x = None /\ In q states.
  Proof.
    intros [_ E]. unfold edge. rewrite E. unfold epsilons. rewrite in_map_iff. split.
    - now intros (r & [= <- <-] & H).
    - intros [-> H]. eauto.
  Qed.

  Lemma walk_fork {p states} q {u r} :
    forks p states -> In q states -> walk G q u r -> walk G p u r.
  Proof. intros H Hq. apply walk_epsilon. now apply (fork_edge _ _ _ _ H). Qed.

  Lemma walk_then_fork {p u q states r} :
    walk G p u q -> forks q states -> In r states -> walk G p u r.
  Proof.
    intros Hu H Hr. rewrite <- (app_nil_r u).
    apply (walk_app _ _ _ _ _ _ Hu), (walk_fork r H Hr), walk_nil.
  Qed.

  Lemma loop_can_be_crossed {L px qx q} :
    can_cross L px qx -> forks qx [px; q] -> can_cross (star L) qx q.
  Proof.
    intros HL Hloop w (parts & -> & Hparts). induction Hparts as [| part parts Hpart _ IH]; simpl.
    - apply (walk_fork q Hloop); simpl; auto using walk_nil.
    - rewrite map_app. apply (walk_fork px Hloop); simpl; eauto using walk_app.
  Qed.

  Lemma fragment_can_be_crossed r p q :
    fragment r p q -> can_cross (regex_language (label_covers f labels) r) p q.
  Proof.
    induction 1 as [p q Hp | p q Hp | l p q [_ Hp] | x y p q px qx py qy _ IHx _ IHy Hp Hx Hy
      | x y p q px qx py qy _ IHx _ IHy Hp Hx Hy | x p q px qx _ IH Hp Hx
      | x p q px qx _ IH Hp Hx | x p q px qx _ IH Hp Hx]; intros w; simpl.
    - easy.
    - intros ->. apply (walk_fork q Hp); simpl; auto using walk_nil.
    - intros (s & -> & Hs). apply (walk_letter G p (f s) q); [| apply walk_nil].
      unfold edge. rewrite Hp. apply in_map_iff. eauto.
    - intros [H%IHx | H%IHy].
      + apply (walk_fork px Hp), (walk_then_fork H Hx); simpl; auto.
      + apply (walk_fork py Hp), (walk_then_fork H Hy); simpl; auto.
    - intros (u & v & -> & Hu%IHx & Hv%IHy). rewrite map_app.
      apply (walk_fork px Hp), (walk_app _ _ _ _ _ _ Hu), (walk_fork py Hx), (walk_then_fork Hv Hy);
        simpl; auto.
    - intros (parts & -> & [| part rest Hpart%IH Hrest]); simpl.
      + apply (walk_fork q Hp); simpl; auto using walk_nil.
      + rewrite map_app. apply (walk_fork px Hp); [now left |].
        apply (walk_app _ _ _ _ _ _ Hpart), (loop_can_be_crossed IH Hx). now exists rest.
    - intros (u & v & -> & Hu%IH & Hv%(loop_can_be_crossed IH Hx)). rewrite map_app.
      apply (walk_fork px Hp); simpl; eauto using walk_app.
    - intros [-> | H%IH].
      + apply (walk_fork q Hp); simpl; auto using walk_nil.
      + apply (walk_fork px Hp), (walk_then_fork H Hx); simpl; auto.
  Qed.

  Lemma finishes_later k p w : finishes k p w -> finishes (S k) p w.
  Proof. induction 1; eauto using finishes. Qed.

  Lemma fork_takes_a_move {p states k w} : forks p states -> finishes k p w ->
    exists fewer q, k = S fewer /\ In q states /\ finishes fewer q w.
  Proof.
    intros Hp H. destruct H as [k p H | k p q w He H | k p s q w He H].
    - destruct Hp. congruence.
    - apply (fork_edge _ _ _ _ Hp) in He as [_ He]. eauto.
    - now apply (fork_edge _ _ _ _ Hp) in He.
  Qed.

  Lemma follow_one {p q k w} : forks p [q] -> finishes k p w -> finishes k q w.
  Proof.
    intros Hp (fewer & r & -> & [<- | []] & H)%(fork_takes_a_move Hp). now apply finishes_later.
  Qed.

  Lemma follow_two {p q r k w} :
    forks p [q; r] -> finishes k p w -> finishes k q w \/ finishes k r w.
  Proof.
    intros Hp (fewer & ? & -> & [<- | [<- | []]] & H%finishes_later)%(fork_takes_a_move Hp); auto.
  Qed.

  (** Each round of the loop takes a move, so the induction is on the number of moves. *)
  Lemma loop_must_be_crossed {L px qx q} :
    must_cross L px qx -> forks qx [px; q] -> must_cross (star L) qx q.
  Proof.
    intros HL Hloop k. induction k as [| k IH];
      intros w (fewer & r & [= <-] & [<- | [<- | []]] & H)%(fork_takes_a_move Hloop).
    - apply HL in H as (u & ? & -> & Hu & (v & rest & -> & Hv & Hrest)%IH).
      exists (u ++ v), rest. auto using app_assoc, star_of_more, finishes_later.
    - exists [], w. auto using star_of_nothing, finishes_later.
  Qed.

  Lemma label_must_be_crossed l p q : has_only p (moves_on_label labels l q) ->
    must_cross (regex_language (label_covers f labels) (RLetter l)) p q.
  Proof.
    intros [Hrejects Hrow] k w H. destruct H as [k p H | k p r w He H | k p s r w He H].
    - congruence.
    - unfold edge in He. rewrite Hrow in He. now apply in_map_iff in He as (a & ? & _).
    - unfold edge in He. rewrite Hrow in He. apply in_map_iff in He as (a & [= -> ->] & Ha).
      exists [s], w. simpl. eauto 6 using finishes_later.
  Qed.

  Lemma fragment_must_be_crossed r p q :
    fragment r p q -> must_cross (regex_language (label_covers f labels) r) p q.
  Proof.
    induction 1 as [p q Hp | p q Hp | l p q Hp | x y p q px qx py qy _ IHx _ IHy Hp Hx Hy
      | x y p q px qx py qy _ IHx _ IHy Hp Hx Hy | x p q px qx _ IH Hp Hx
      | x p q px qx _ IH Hp Hx | x p q px qx _ IH Hp Hx]; intros k w H.
    - now apply (fork_takes_a_move Hp) in H as (? & ? & _ & [] & _).
    - apply (follow_one Hp) in H. now exists [], w.
    - now apply (label_must_be_crossed l p q).
    - apply (follow_two Hp) in H as [H | H].
      + apply IHx in H as (u & v & -> & Hu & H%(follow_one Hx)). exists u, v.
        simpl. unfold union. auto.
      + apply IHy in H as (u & v & -> & Hu & H%(follow_one Hy)). exists u, v.
        simpl. unfold union. auto.
    - apply (follow_one Hp), IHx in H as (u & ? & -> & Hu & H).
      apply (follow_one Hx), IHy in H as (v & rest & -> & Hv & H%(follow_one Hy)).
      exists (u ++ v), rest. repeat split; [apply app_assoc | now exists u, v | exact H].
    - apply (follow_two Hp) in H as [H | H].
      + apply IH in H as (u & ? & -> & Hu & H).
        apply (loop_must_be_crossed IH Hx) in H as (v & rest & -> & Hv & H).
        exists (u ++ v), rest. simpl. auto using app_assoc, star_of_more.
      + exists [], w. simpl. auto using star_of_nothing.
    - apply (follow_one Hp), IH in H as (u & ? & -> & Hu & H).
      apply (loop_must_be_crossed IH Hx) in H as (v & rest & -> & Hv & H).
      exists (u ++ v), rest. repeat split; [apply app_assoc | now exists u, v | exact H].
    - simpl. unfold union. apply (follow_two Hp) in H as [H | H].
      + apply IH in H as (u & v & -> & Hu & H%(follow_one Hx)). exists u, v. auto.
      + exists [], w. auto.
  Qed.

  Lemma walk_finishes p u q : walk G p u q -> accepting G q = true ->
    forall w, u = map f w -> exists k, finishes k p w.
  Proof.
    intros H Hq. induction H as [p | p q u r He _ IH | p a q u r He _ IH]; intros w E.
    - destruct w; [| discriminate]. exists O. now constructor.
    - destruct (IH Hq w E) as [k H]. eauto using finishes.
    - destruct w as [| s w]; [discriminate |]. injection E as -> E.
      destruct (IH Hq w E) as [k H]. eauto using finishes.
  Qed.

  Theorem fragment_represents r p q : fragment r p q -> starts G = [p] ->
    (forall state, accepting G state = true <-> q = state) -> row G q = [] ->
    represents f G (regex_language (label_covers f labels) r).
  Proof.
    intros Hr Hstart Haccept Hrow w. unfold accepts. rewrite Hstart. split.
    - intros H%(fragment_can_be_crossed _ _ _ Hr). exists q. split; [| now apply Haccept].
      exists p. simpl. auto.
    - intros (last & (? & [<- | []] & H) & Hlast).
      destruct (walk_finishes _ _ _ H Hlast w eq_refl) as [k Hk].
      apply (fragment_must_be_crossed _ _ _ Hr) in Hk as (u & v & -> & Hu & Hv).
      destruct Hv as [| ? ? ? ? He | ? ? ? ? ? He]; [now rewrite app_nil_r | |];
        unfold edge in He; now rewrite Hrow in He.
  Qed.
End Fragments.
