(** Facts about union, concatenation and star, from which the laws of Laws.v follow. *)

From Workbench Require Export Meaning.

Section Kleene.
  Context {S : Type}.
  Implicit Types K L M : language S.

  Local Notation nothing := (fun _ : list S => False).
  Local Notation epsilon := (fun w : list S => w = []).

  (** * Words *)

  Lemma word_in_concatenation K L x y : K x -> L y -> concatenation K L (x ++ y).
  Proof. now exists x, y. Qed.

  Lemma empty_word_in_star L : star L [].
  Proof. now exists []. Qed.

  Lemma longer_word_in_star L x y : L x -> star L y -> star L (x ++ y).
  Proof. intros Hx (parts & -> & Hparts). exists (x :: parts). auto. Qed.

  Lemma star_induction L (P : language S) :
    P [] -> (forall x y, L x -> star L y -> P y -> P (x ++ y)) -> included (star L) P.
  Proof.
    intros Hempty Hlonger w (parts & -> & Hparts).
    induction Hparts as [| x parts Hx Hparts IH]; [exact Hempty |].
    apply Hlonger; [exact Hx | now exists parts | exact IH].
  Qed.

  Lemma joined_words_in_star L x y : star L x -> star L y -> star L (x ++ y).
  Proof.
    intros (first & -> & Hfirst) (second & -> & Hsecond). exists (first ++ second).
    now rewrite concat_app, Forall_app.
  Qed.

  Local Hint Resolve word_in_concatenation empty_word_in_star longer_word_in_star : core.

  (** * Inclusions *)

  Lemma same_by_inclusions K L : included K L -> included L K -> same K L.
  Proof. split; auto. Qed.

  Lemma included_in_itself L : included L L.
  Proof. now intros w. Qed.

  Lemma nothing_included L : included nothing L.
  Proof. intros w []. Qed.

  Lemma union_included K L M : included K M -> included L M -> included (union K L) M.
  Proof. intros HK HL w [H | H]; auto. Qed.

  Lemma included_in_union_left K L M : included K L -> included K (union L M).
  Proof. left. auto. Qed.

  Lemma included_in_union_right K L M : included K M -> included K (union L M).
  Proof. right. auto. Qed.

  Lemma concatenation_monotone K L K' L' :
    included K K' -> included L L' -> included (concatenation K L) (concatenation K' L').
  Proof. intros HK HL w (x & y & -> & Hx & Hy). auto. Qed.

  Lemma included_in_first_factor K L M :
    included epsilon M -> included K L -> included K (concatenation L M).
  Proof. intros HM HL w H. rewrite <- (app_nil_r w). auto. Qed.

  Lemma included_in_second_factor K L M :
    included epsilon L -> included K M -> included K (concatenation L M).
  Proof. intros HL HM w H. exists [], w. auto. Qed.

  Lemma epsilon_included_in_star L : included epsilon (star L).
  Proof. now intros w ->. Qed.

  Lemma included_in_star K L : included K L -> included K (star L).
  Proof. intros HL w H. rewrite <- (app_nil_r w). auto. Qed.

  Lemma concatenation_included_in_star K L M :
    included K (star M) -> included L (star M) -> included (concatenation K L) (star M).
  Proof. intros HK HL w (x & y & -> & Hx & Hy). auto using joined_words_in_star. Qed.

  Lemma star_included_in_star K L : included K (star L) -> included (star K) (star L).
  Proof. intros H. apply star_induction; auto using joined_words_in_star. Qed.

  (** * The laws, or halves of laws, that need an argument of their own *)

  Lemma concatenation_associative K L M :
    same (concatenation (concatenation K L) M) (concatenation K (concatenation L M)).
  Proof.
    split.
    - intros (? & z & -> & (x & y & -> & Hx & Hy) & Hz). rewrite <- app_assoc. auto.
    - intros (x & ? & -> & Hx & y & z & -> & Hy & Hz). rewrite app_assoc. auto.
  Qed.

  Lemma epsilon_on_left L : included (concatenation epsilon L) L.
  Proof. now intros w (x & y & -> & -> & H). Qed.

  Lemma epsilon_on_right L : included (concatenation L epsilon) L.
  Proof. intros w (x & y & -> & H & ->). now rewrite app_nil_r. Qed.

  Lemma nothing_on_left L M : included (concatenation nothing L) M.
  Proof. intros w (x & y & _ & [] & _). Qed.

  Lemma nothing_on_right L M : included (concatenation L nothing) M.
  Proof. intros w (x & y & _ & _ & []). Qed.

  Lemma union_on_left K L M R : included (concatenation K M) R -> included (concatenation L M) R ->
    included (concatenation (union K L) M) R.
  Proof. intros HK HL w (x & y & -> & [Hx | Hx] & Hy); auto. Qed.

  Lemma union_on_right K L M R : included (concatenation M K) R -> included (concatenation M L) R ->
    included (concatenation M (union K L)) R.
  Proof. intros HK HL w (x & y & -> & Hx & [Hy | Hy]); auto. Qed.

  Lemma star_included_in_epsilon L : included L epsilon -> included (star L) epsilon.
  Proof. intros H. apply star_induction; [reflexivity |]. now intros x y ->%H _ ->. Qed.

  (** If KM = ML then K*M = ML*. *)
  Lemma star_simulation K L M : same (concatenation K M) (concatenation M L) ->
    same (concatenation M (star L)) (concatenation (star K) M).
  Proof.
    intros Hswap w. split.
    - intros (m & v & -> & Hm & Hv). revert m Hm. pattern v. revert v Hv. apply star_induction.
      + intros m Hm. rewrite app_nil_r. now exists [], m.
      + intros x y Hx _ IH m Hm. rewrite app_assoc.
        destruct (proj2 (Hswap (m ++ x))) as (k & m' & -> & Hk & Hm'); [auto |].
        rewrite <- app_assoc. destruct (IH m' Hm') as (v & last & -> & Hv & Hlast).
        rewrite app_assoc. auto.
    - intros (v & m & -> & Hv & Hm). pattern v. revert v Hv. apply star_induction.
      + exists m, []. now rewrite app_nil_r.
      + intros x y Hx _ (m' & v & E & Hm' & Hv). rewrite <- app_assoc, E, app_assoc.
        destruct (proj1 (Hswap (x ++ m'))) as (first & l & -> & Hfirst & Hl); [auto |].
        rewrite <- app_assoc. auto.
  Qed.

  Lemma star_commutes L : same (concatenation L (star L)) (concatenation (star L) L).
  Proof. now apply star_simulation. Qed.

  Lemma star_slides K L :
    same (concatenation K (star (concatenation L K))) (concatenation (star (concatenation K L)) K).
  Proof. apply star_simulation, concatenation_associative. Qed.

  Lemma star_unfolds_left L : included (star L) (union epsilon (concatenation L (star L))).
  Proof. apply star_induction; [now left | right; auto]. Qed.

  Lemma star_unfolds_right L : included (star L) (union epsilon (concatenation (star L) L)).
  Proof. intros w [H | H%star_commutes]%star_unfolds_left; [now left | now right]. Qed.

  Lemma star_denests_right K L :
    included (star (union K L)) (concatenation (star K) (star (concatenation L (star K)))).
  Proof.
    apply star_induction; [now exists [], [] |].
    intros x ? [Hx | Hx] _ (y & z & -> & Hy & Hz); rewrite app_assoc; [auto |].
    exists [], ((x ++ y) ++ z). auto 6.
  Qed.

  Lemma star_denests_left K L :
    included (star (union K L)) (concatenation (star (concatenation (star K) L)) (star K)).
  Proof. intros w H. now apply star_slides, star_denests_right. Qed.
End Kleene.

(** With these hints, [auto] proves an inclusion by taking its two sides apart. *)
Create HintDb kleene discriminated.
#[export] Hint Resolve
  included_in_itself nothing_included union_included included_in_union_left included_in_union_right
  concatenation_monotone included_in_first_factor included_in_second_factor
  epsilon_included_in_star included_in_star concatenation_included_in_star star_included_in_star
  epsilon_on_left epsilon_on_right nothing_on_left nothing_on_right union_on_left union_on_right
  star_included_in_epsilon star_unfolds_left star_unfolds_right star_denests_left star_denests_right
  : kleene.
