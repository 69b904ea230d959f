(** The graph of the image of a language under a homomorphism.

    A move on a letter c becomes a path that reads h(c), with a new state after each of its letters,
    and ends with an ε-move to the old target. *)

From Workbench Require Export Maps.
From Workbench Require Import Designs Stages.

(** Puts an edge into a sorted row, unless it is there. *)
Fixpoint insert_edge (e : option N * N) (edges : list (option N * N)) : list (option N * N) :=
  match edges with
  | [] => [e]
  | first :: rest =>
      if edge_before e first then e :: edges
      else if same_label (fst e) (fst first) && (snd e =? snd first) then edges
      else first :: insert_edge e rest
  end.

(** Each move once, by source, then letter, then target. The new states are in this order. *)
Definition sorted_moves (G : graph) : list move :=
  flat_map (fun p => map (pair p) (fold_right insert_edge [] (row G p))) (below (size G)).

(** The word that a move is to read, if there is one. [images] lists the images of each letter. *)
Definition image_of (images : table (list (list N))) (x : option N) : option (list N) :=
  match x with
  | None => Some []
  | Some a => match lookup_list images a with [image] => Some image | _ => None end
  end.

(** Whether every letter on a move has an image. *)
Definition has_images (A : graph) (images : table (list (list N))) : bool :=
  forallb (fun '(_, (x, _)) => do _ <- image_of images x; true) (moves A).

(** The word on the path of a move. After [has_images] the default is never used. *)
Definition path_word (images : table (list (list N))) '((_, (x, _)) : move) : list N :=
  match image_of images x with Some image => image | None => [] end.

(** A state of the operand, or a new state on the path of a move. *)
Inductive image_state := Kept (p : N) | OnPath (s : stage move).

(** The next move on the path of [m], when [u] is still to be read and [k] is the next new state. *)
Definition onward (k : N) (m : move) (u : list N) : option N * image_state :=
  match u with
  | [] => (None, Kept (snd (snd m)))
  | c :: rest => (Some c, OnPath (Stage k m rest))
  end.

(** The operand's states come first, and start and accept as they do there. *)
Definition image_design (A : graph) (images : table (list (list N))) : design image_state :=
  let word := path_word images in
  let old_moves := sorted_moves A in
  let new_states := stages word (size A) old_moves in
  let first_move '(k, m) := (fst m, onward k m (word m)) in
  let first_moves := grouped (map first_move (placed word (size A) old_moves)) in {|
    design_states := map Kept (below (size A)) ++ map OnPath new_states;
    design_starts := map Kept (starts A);
    design_final s := match s with Kept p => accepting A p | OnPath _ => false end;
    design_next s :=
      match s with
      | Kept p => lookup_list first_moves p
      | OnPath (Stage k m rest) => [onward (N.succ k) m rest]
      end;
    design_size := size A + count new_states;
    design_number s := match s with Kept p => p | OnPath s => stage_number s end;
  |}.

(** The words h(w) for w in A, if the map passes its checks. *)
Definition image_graph (st : statement) (A : graph) (h : homomorphism) : option graph :=
  let images := grouped h in
  if is_homomorphism st h && has_images A images
  then Some (numbered (image_design A images))
  else None.

Lemma in_insert_edge e edges d : In d (insert_edge e edges) <-> In d (e :: edges).
Proof.
  induction edges as [| first rest IH]; simpl in *; [reflexivity |].
  destruct (edge_before e first); [reflexivity |].
  destruct (same_label _ _ && _) eqn:E; simpl; [| tauto].
  apply andb_prop in E as [Hlabel%same_label_spec Htarget%N.eqb_eq].
  rewrite (injective_projections _ _ Hlabel Htarget). tauto.
Qed.

Lemma in_sorted_moves {n G} p x q :
  well_formed n G -> In (p, (x, q)) (sorted_moves G) <-> edge G p x q.
Proof.
  assert (Hsort : forall e edges, In e (fold_right insert_edge [] edges) <-> In e edges).
  { induction edges as [| d rest IH]; simpl; [reflexivity |].
    rewrite in_insert_edge. simpl. tauto. }
  intros HG. unfold sorted_moves. rewrite in_flat_map. split.
  - intros (p' & _ & (e & [= -> ->] & H)%in_map_iff). now apply Hsort.
  - intros H. exists p. rewrite in_below.
    split; [eauto using source_in_range | now apply in_map, Hsort].
Qed.

Section Correctness.
  Context {n : N} {A : graph} {h : homomorphism}.
  Hypotheses (HA : well_formed n A) (Hh : map_in_range n h).
  Hypothesis Himages : has_images A (grouped h) = true.

  Let word := path_word (grouped h).
  Let D := image_design A (grouped h).
  Let new_states := stages word (size A) (sorted_moves A).

  Lemma path_word_spec p a q image :
    edge A p (Some a) q -> In (a, image) h <-> word (p, (Some a, q)) = image.
  Proof.
    intros H%(in_moves _ _ _ _ _ HA). apply (proj1 (forallb_forall _ _) Himages) in H.
    rewrite <- in_grouped. simpl in *.
    destruct (lookup_list (grouped h) a) as [| only [|]]; try discriminate. simpl. tauto.
  Qed.

  Lemma path_word_in_range p x q c : edge A p x q -> In c (word (p, (x, q))) -> c < n.
  Proof.
    destruct x as [a |]; [| easy]. intros H. revert c.
    now apply Forall_forall, (Hh a), (path_word_spec p a q).
  Qed.

  Lemma in_first_moves p e : In e (design_next D (Kept p)) <->
    exists k x q, In (k, (p, (x, q))) (placed word (size A) (sorted_moves A)) /\
      e = onward k (p, (x, q)) (word (p, (x, q))).
  Proof.
    etransitivity; [apply in_grouped |]. rewrite in_map_iff. split.
    - intros ([k [p' [x q]]] & [= -> <-] & H). now exists k, x, q.
    - intros (k & x & q & H & ->). now exists (k, (p, (x, q))).
  Qed.

  Lemma placed_edge p x q :
    edge A p x q <-> exists k, In (k, (p, (x, q))) (placed word (size A) (sorted_moves A)).
  Proof. now rewrite <- in_placed, (in_sorted_moves _ _ _ HA). Qed.

  Lemma in_image_states s : In s (design_states D) <->
    match s with Kept p => p < size A | OnPath s => In s new_states end.
  Proof.
    simpl. rewrite in_app_iff. split.
    - now intros [(p & <- & H%in_below)%in_map_iff | (t & <- & H)%in_map_iff].
    - destruct s; intros H; [left; now apply in_map, in_below | right; now apply in_map].
  Qed.

  Lemma onward_in_range k p x q u y t : onward k (p, (x, q)) u = (y, t) ->
    edge A p x q -> incl u (word (p, (x, q))) -> incl (stages_of k (p, (x, q)) u) new_states ->
    In t (design_states D) /\ forall a, y = Some a -> a < n.
  Proof.
    intros E He Hu Hstages. rewrite in_image_states. destruct u as [| c rest]; injection E as <- <-.
    - split; [exact (target_in_range _ _ HA _ _ _ He) | discriminate].
    - split; [apply Hstages; now left |]. intros a [= <-].
      apply (path_word_in_range _ _ _ _ He), Hu. now left.
  Qed.

  Lemma image_is_coherent : is_coherent n D.
  Proof.
    split.
    - intros s (p & <- & H)%in_map_iff. now apply in_image_states, (start_in_range _ _ HA).
    - intros [p | [k [p [x q]] rest]] y t Hs%in_image_states.
      + intros (k & x & q & H & E)%in_first_moves. apply (onward_in_range _ _ _ _ _ _ _ (eq_sym E)).
        * apply placed_edge. eauto.
        * apply incl_refl.
        * exact (placed_stages _ _ _ _ _ H).
      + intros [E | []]. apply in_stages in Hs as (He%(in_sorted_moves _ _ _ HA) & ? & ?).
        now apply (onward_in_range _ _ _ _ _ _ _ E).
    - intros [p | s] H%in_image_states; [simpl; lia | apply (stage_in_range _ _ _ _ H)].
    - intros [p | s] [q | t] Hs%in_image_states Ht%in_image_states E; simpl in E.
      + now f_equal.
      + apply stage_in_range in Ht. lia.
      + apply stage_in_range in Hs. lia.
      + f_equal. exact (stage_number_injective _ _ _ _ _ Hs Ht E).
  Qed.

  (** The image of the language of a state of A, and the language of each state of the design. *)
  Let image_from (p : N) (v : list N) : Prop := exists u, reads A p u /\ replaced h u v.

  Let expected (s : image_state) (v : list N) : Prop :=
    match s with
    | Kept p => image_from p v
    | OnPath (Stage _ m rest) => exists v', v = rest ++ v' /\ image_from (snd (snd m)) v'
    end.

  Lemma onward_sound k m u y t v : onward k m u = (y, t) -> expected t v ->
    exists v', prefixed y v = u ++ v' /\ image_from (snd (snd m)) v'.
  Proof. destruct u; intros [= <- <-]; simpl; [| intros (v' & -> & H)]; eauto. Qed.

  Lemma image_sound s v : design_reads D s v -> expected s v.
  Proof.
    induction 1 as [[p | s] H | [p | [k m rest]] y t v H _ IH].
    - exists []. split; now constructor.
    - discriminate.
    - apply in_first_moves in H as (k & x & q & H & E).
      assert (He : edge A p x q) by (apply placed_edge; eauto).
      destruct (onward_sound _ _ _ _ _ _ (eq_sym E) IH) as (v' & -> & u & Hu & Hv).
      exists (prefixed x u). split; [now apply accepted_later with q |].
      destruct x as [a |]; [| exact Hv]. now apply replaced_cons; [apply (path_word_spec p a q) |].
    - destruct H as [E | []]. exact (onward_sound _ _ _ _ _ _ E IH).
  Qed.

  Lemma follow_path m u v : design_reads D (Kept (snd (snd m))) v ->
    forall k s, In (onward k m u) (design_next D s) -> design_reads D s (u ++ v).
  Proof.
    intros Hv. induction u as [| c rest IH]; intros k s H.
    - exact (accepted_by_epsilon _ _ _ _ _ H Hv).
    - apply (accepted_by_letter _ _ _ _ _ _ H), (IH (N.succ k)). now left.
  Qed.

  Lemma follow_move p x q v : edge A p x q ->
    design_reads D (Kept q) v -> design_reads D (Kept p) (word (p, (x, q)) ++ v).
  Proof.
    intros [k H]%placed_edge Hv. apply (follow_path (p, (x, q)) _ _ Hv k), in_first_moves. eauto.
  Qed.

  Lemma image_complete p u : reads A p u -> forall v, replaced h u v -> design_reads D (Kept p) v.
  Proof.
    induction 1 as [p H | p [a |] q u He _ IH]; intros v Hv.
    - inversion Hv. now apply accepted_here.
    - inversion Hv as [| ? image ? v' Hin Hrest].
      apply (path_word_spec _ _ _ _ He) in Hin as <-. now apply follow_move, IH.
    - now apply (follow_move p None q), IH.
  Qed.

  Lemma image_accepts v : accepts (numbered D) v <-> exists u, accepts A u /\ replaced h u v.
  Proof.
    rewrite (numbered_accepts image_is_coherent). split.
    - intros (s & (p & <- & Hp)%in_map_iff & (u & Hu & Hv)%image_sound).
      exists u. rewrite accepts_reads. eauto.
    - intros (u & (p & Hp & Hu)%accepts_reads & Hv).
      exists (Kept p). split; [now apply in_map | now apply image_complete with u].
  Qed.
End Correctness.

Theorem image_graph_denotes st f A K h G : understood st f -> denotes (letter_count st) f A K ->
  image_graph st A h = Some G ->
  denotes (letter_count st) f G (fun v => exists w, K w /\ maps st h w v).
Proof.
  intros Hst [HA HK]. unfold image_graph. destruct (_ && _) eqn:E; intros [= <-].
  apply andb_prop in E as [Hh%homomorphism_in_range Himages].
  split; [exact (numbered_well_formed (image_is_coherent HA Hh Himages)) |].
  intros v. rewrite (image_accepts HA Hh Himages). split.
  - intros (w & Hw%HK & Hv%(maps_spec _ _ Hst Hh)). eauto.
  - intros (u & Hu & Hv). pose proof (accepted_letters _ _ _ HA Hu) as Hletters.
    destruct (word_has_spelling _ _ u (understood_classifies _ _ Hst) Hletters) as [w <-].
    exists w. split; [now apply HK | now apply (maps_spec _ _ Hst Hh)].
Qed.
