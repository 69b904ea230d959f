(** A test of whether a content holds a symbol, and samples that stand for all symbols.

    Every symbol that some content holds is held by the same contents as one of the samples. *)

From Workbench Require Export Sets Characters Valuations.

(** A content, with the name of the letter or label that has it. *)
Definition named_content := (text * content)%type.

(** The ranges of code points that a content mentions. *)
Definition ranges_of (x : named_content) : list (N * N) :=
  match x with
  | ([character], Symbol) => [(character, character)]
  | (_, Characters ranges) => ranges
  | (_, Symbol) | (_, Bits _) => []
  end.

Definition diagrams_of (x : named_content) : list diagram :=
  match snd x with Bits d => [d] | Symbol | Characters _ => [] end.

Section Contents.
  Variable variable_count : N.

  Definition is_content (x : named_content) : bool :=
    match snd x with
    | Symbol => true
    | Characters ranges => are_ranges ranges
    | Bits d => is_diagram variable_count d
    end.

  (** Whether a content holds a symbol. A diagram is indexed once, before any symbol is given. *)
  Definition membership (x : named_content) : symbol -> bool :=
    match snd x with
    | Symbol => fun s =>
        match s with Named name => same_numbers name (fst x) | Valuation _ => false end
    | Characters ranges => fun s =>
        match s with Named [character] => has_character ranges character | _ => false end
    | Bits d =>
        let table := indexed d in
        fun s =>
          match s with
          | Valuation values => (outcome values table =? 1) && (count values =? variable_count)
          | Named _ => false
          end
    end.

  (** The names of the contents, the characters at their cuts, and the samples of their diagrams. *)
  Definition samples (contents : list named_content) : list symbol :=
    let cuts := cuts_of (surrogates :: flat_map ranges_of contents) in
    map (fun x => Named (fst x)) contents ++
    map (fun character => Named [character]) (members (set_of (0 :: cuts))) ++
    map Valuation (sample_valuations (flat_map diagrams_of contents) variable_count).

  (** No content tells the two symbols apart. *)
  Definition alike (contents : list named_content) (s t : symbol) : Prop :=
    forall x, In x contents -> membership x s = membership x t.

  Lemma membership_spec name c s : is_content (name, c) = true ->
    membership (name, c) s = true <-> content_holds variable_count name c s.
  Proof.
    unfold is_content, membership. destruct c as [| ranges | d]; cbn [fst snd content_holds].
    - intros _. destruct s; [rewrite same_numbers_spec |]; split; congruence.
    - intros _. split.
      + destruct s as [[| x [| y rest]] |]; try discriminate.
        intros (first & last & H)%has_character_spec. now exists x, first, last.
      + intros (x & first & last & -> & H). apply has_character_spec. eauto.
    - intros Hd. split.
      + destruct s as [| values]; [discriminate |]. intros H. unpack. exists values.
        now rewrite <- (outcome_spec _ _ _ Hd).
      + intros (values & -> & Hcount & H%(outcome_spec _ _ _ Hd)).
        now rewrite H, Hcount, !N.eqb_refl.
  Qed.

  Lemma content_is_finite x : is_content x = true ->
    exists all, forall s, membership x s = true -> In s all.
  Proof.
    destruct x as [name c]. intros Hx. setoid_rewrite (fun s => membership_spec _ _ s Hx).
    destruct c as [| ranges | d].
    - exists [Named name]. intros s ->. apply in_eq.
    - exists (map (fun x => Named [x]) (below (0x10FFFF + 1))).
      intros s (x & first & last & -> & Hlast%(ranges_are_bounded _ _ _ Hx) & Hrange & _).
      apply (in_map (fun x => Named [x])), in_below. lia.
    - destruct (valuations_are_finite (N.to_nat variable_count)) as [all Hall].
      exists (map Valuation all). intros s (values & -> & Hcount & _).
      apply in_map, Hall. unfold count in Hcount. lia.
  Qed.

  Lemma character_has_sample contents x :
    exists t, In t (samples contents) /\ alike contents (Named [x]) t.
  Proof.
    set (ranges := surrogates :: flat_map ranges_of contents).
    destruct (nearest_cut (cuts_of ranges) x) as (y & Hy & Hside). exists (Named [y]). split.
    - apply in_or_app. right. apply in_or_app. left.
      apply (in_map (fun x => Named [x])), in_members, has_set_of, Hy.
    - intros [name c] Hin.
      assert (H : forall range, In range (surrogates :: ranges_of (name, c)) ->
        in_range x range = in_range y range).
      { intros range Hrange. apply (same_side_in_range ranges _ _ _ Hside).
        destruct Hrange as [<- | Hrange]; [now left | right; apply in_flat_map; eauto]. }
      unfold membership. destruct c as [| own | d]; cbn [fst snd].
      + apply eq_true_iff_eq. rewrite !same_numbers_spec.
        destruct name as [| z [| next rest]]; try easy.
        specialize (H (z, z) (or_intror (or_introl eq_refl))). apply eq_iff_eq_true in H.
        rewrite !in_range_spec in H. cbn [fst snd] in H. split; intros [= E]; f_equal; lia.
      + apply has_character_alike. now destruct name as [| z [| next rest]].
      + reflexivity.
  Qed.

  Lemma valuation_has_alike_sample contents values : count values = variable_count ->
    exists t, In t (samples contents) /\ alike contents (Valuation values) t.
  Proof.
    intros Hcount.
    destruct (valuation_has_sample (flat_map diagrams_of contents) values)
      as (sample & Hsample & Hlength & Hsame).
    exists (Valuation sample). split.
    - do 2 (apply in_or_app; right). apply in_map. now rewrite <- Hcount.
    - intros [name [| ranges | d]] Hin; try reflexivity. unfold membership. cbn [snd].
      rewrite Hlength, Hsame; [reflexivity |]. apply in_flat_map.
      exists (name, Bits d). split; [exact Hin | apply in_eq].
  Qed.

  Theorem symbol_has_sample contents x s : In x contents -> membership x s = true ->
    exists t, In t (samples contents) /\ alike contents s t.
  Proof.
    intros Hin. unfold membership. destruct (snd x), s as [name | values]; try discriminate.
    - intros ->%same_numbers_spec. exists (Named (fst x)). split; [| easy].
      apply in_or_app. left. now apply (in_map (fun x : named_content => Named (fst x))).
    - destruct name as [| character [| next rest]]; try discriminate.
      intros _. apply character_has_sample.
    - intros H. unpack. now apply valuation_has_alike_sample.
  Qed.
End Contents.
