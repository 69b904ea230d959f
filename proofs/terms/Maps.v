(** The checks of a homomorphism, and what it does to words of letters. *)

From Workbench Require Export Letters.

(** The letter is in range and is one symbol. A class in an image would stand for several words. *)
Definition is_one_symbol (st : statement) : N -> bool :=
  let n := letter_count st in
  match classes_of st with
  | None => fun a => a <? n
  | Some c =>
      let contents := table_of (letter_contents c) in
      fun a => (a <? n) && match lookup contents a with Some Symbol => true | _ => false end
  end.

(** The map gives each of its letters one image, and every letter in it is one symbol. *)
Definition is_homomorphism (st : statement) (h : homomorphism) : bool :=
  let is_allowed := is_one_symbol st in
  is_sorted_by N.ltb (map fst h) && forallb (fun '(a, image) => forallb is_allowed (a :: image)) h.

(** Every letter in the map is below [n]. *)
Definition map_in_range (n : N) (h : homomorphism) : Prop :=
  forall a image, In (a, image) h -> a < n /\ Forall (fun b => b < n) image.

(** The second word comes from the first when each letter is replaced by its image. *)
Inductive replaced (h : homomorphism) : list N -> list N -> Prop :=
  | replaced_nil : replaced h [] []
  | replaced_cons a image u v :
      In (a, image) h -> replaced h u v -> replaced h (a :: u) (image ++ v).

Lemma one_symbol_in_range st a : is_one_symbol st a = true -> a < letter_count st.
Proof. unfold is_one_symbol. destruct (classes_of st); intros H; now unpack. Qed.

Lemma homomorphism_in_range st h : is_homomorphism st h = true -> map_in_range (letter_count st) h.
Proof.
  intros [_ H]%andb_prop a image Hin. rewrite forallb_forall in H.
  apply H in Hin. rewrite forallb_forall in Hin.
  apply (Forall_cons_iff (fun b => b < letter_count st)), Forall_forall.
  auto using one_symbol_in_range.
Qed.

Lemma maps_spec {st f h} w v : understood st f -> map_in_range (letter_count st) h ->
  maps st h w v <-> replaced h (map f w) (map f v).
Proof.
  intros Hst Hh. split.
  - intros (parts & H & ->).
    induction H as [| s part w parts (a & image & Hin & Ha & Hpart) _ IH]; [constructor |].
    apply (understood_letter _ _ Hst) in Ha as [_ <-]. apply (spells_spec Hst) in Hpart as [_ <-].
    simpl. rewrite map_app. now constructor.
  - revert v. induction w as [| s w IH]; intros v H.
    + exists []. split; [constructor |]. destruct v; [reflexivity | inversion H].
    + inversion H as [| a image u v' Hin Hrest Ea E]. symmetry in E.
      apply map_eq_app in E as (part & rest & -> & <- & <-).
      destruct (IH _ Hrest) as (parts & Hparts & ->), (Hh _ _ Hin) as [Hs Hpart].
      exists (part :: parts). split; [| reflexivity]. constructor; [| exact Hparts].
      exists (f s), (map f part). now rewrite (understood_letter _ _ Hst), (spells_spec Hst).
Qed.
