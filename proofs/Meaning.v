(** What a statement means.

    This file and the data types of Certificate.v are all that you must read to know what the
    theorem of Soundness.v says. Nothing here is run, and nothing here comes from the checker. *)

From Workbench Require Export Certificate.

(** * Words and languages *)

Section Languages.
  Context {symbol : Type}.

  (** A word is a list of symbols, and a language is a property of words. *)
  Definition language := list symbol -> Prop.

  Definition same (K L : language) : Prop := forall w, K w <-> L w.
  Definition included (K L : language) : Prop := forall w, K w -> L w.
  Definition finite (L : language) : Prop := exists words, forall w, L w -> In w words.

  Definition union (K L : language) : language := fun w => K w \/ L w.
  Definition concatenation (K L : language) : language :=
    fun w => exists x y, w = x ++ y /\ K x /\ L y.
  Definition star (L : language) : language :=
    fun w => exists parts, w = concat parts /\ Forall L parts.
  Definition left_quotient (L K : language) : language := fun w => exists x, K x /\ L (x ++ w).
  Definition right_quotient (L K : language) : language := fun w => exists x, K x /\ L (w ++ x).

  Inductive interleaving : list symbol -> list symbol -> list symbol -> Prop :=
    | from_neither : interleaving [] [] []
    | from_first s x y w : interleaving x y w -> interleaving (s :: x) y (s :: w)
    | from_second s x y w : interleaving x y w -> interleaving x (s :: y) (s :: w).

  Definition shuffle (K L : language) : language :=
    fun w => exists x y, K x /\ L y /\ interleaving x y w.

  (** The word [w] shows that the two languages are not equal, or that K is not included in L. *)
  Definition refutes (claimed : sense) (K L : language) (w : list symbol) : Prop :=
    match claimed with
    | Equality => (K w /\ ~ L w) \/ (L w /\ ~ K w)
    | Inclusion => K w /\ ~ L w
    end.

  (** * Automata, by their paths *)

  (** The states are the numbers below [state_count]. A move on [None] is an ε-move. *)
  Record machine := {
    state_count : N;
    is_start : N -> Prop;
    is_accepting : N -> Prop;
    has_move : N -> option symbol -> N -> Prop;
  }.

  Inductive path (M : machine) : N -> list symbol -> N -> Prop :=
    | stay p : path M p [] p
    | by_epsilon p q w r : has_move M p None q -> path M q w r -> path M p w r
    | by_symbol p s q w r : has_move M p (Some s) q -> path M q w r -> path M p (s :: w) r.

  Definition machine_language (M : machine) : language :=
    fun w => exists p q, is_start M p /\ path M p w q /\ is_accepting M q.

  Definition is_nfa (M : machine) : Prop :=
    (forall p, is_start M p -> p < state_count M) /\
    (forall p x q, has_move M p x q -> q < state_count M).

  Definition is_epsilon_free (M : machine) : Prop := forall p q, ~ has_move M p None q.

  Definition is_deterministic (M : machine) : Prop :=
    (exists! p, is_start M p) /\ is_epsilon_free M /\
    (forall p x q r, has_move M p x q -> has_move M p x r -> q = r).

  Definition is_complete (Sigma : symbol -> Prop) (M : machine) : Prop :=
    forall p s, p < state_count M -> Sigma s -> exists q, has_move M p (Some s) q.

  Definition is_dfa (kind : dfa_kind) (Sigma : symbol -> Prop) (M : machine) : Prop :=
    is_nfa M /\ is_deterministic M /\ (kind = CompleteDfa -> is_complete Sigma M).

  Definition is_useful (M : machine) (q : N) : Prop :=
    exists p x y r, is_start M p /\ path M p x q /\ path M q y r /\ is_accepting M r.

  (** The second case lets a DFA for the empty language keep its start state. *)
  Definition is_trim (M : machine) : Prop :=
    (forall q, q < state_count M -> is_useful M q) \/
    (state_count M = 1 /\ forall p x q, ~ has_move M p x q).

  (** * Regexes, by their operators *)

  Inductive regex :=
    | REmpty | REpsilon | RLetter (label : N) | RUnion (x y : regex) | RConcat (x y : regex)
    | RStar (x : regex) | RPlus (x : regex) | ROptional (x : regex).

  (** [holds l s] says that the label [l] stands for the symbol [s], perhaps among others. *)
  Fixpoint regex_language (holds : N -> symbol -> Prop) (r : regex) : language :=
    match r with
    | REmpty => fun _ => False
    | REpsilon => fun w => w = []
    | RLetter l => fun w => exists s, w = [s] /\ holds l s
    | RUnion x y => union (regex_language holds x) (regex_language holds y)
    | RConcat x y => concatenation (regex_language holds x) (regex_language holds y)
    | RStar x => star (regex_language holds x)
    | RPlus x => concatenation (regex_language holds x) (star (regex_language holds x))
    | ROptional x => union (fun w => w = []) (regex_language holds x)
    end.
End Languages.

Arguments language : clear implicits.
Arguments machine : clear implicits.

(** A certificate writes a regex with each operator after its operands. *)
Fixpoint postfix (r : regex) : list token :=
  match r with
  | REmpty => [TEmpty]
  | REpsilon => [TEpsilon]
  | RLetter l => [TLetter l]
  | RUnion x y => postfix x ++ postfix y ++ [TUnion]
  | RConcat x y => postfix x ++ postfix y ++ [TConcat]
  | RStar x => postfix x ++ [TStar]
  | RPlus x => postfix x ++ [TPlus]
  | ROptional x => postfix x ++ [TOptional]
  end.

(** * Symbols

    A symbol is a name, such as a or if. Only in a statement with classes can it be a valuation,
    which gives a value to each Boolean variable. On a first reading, take every content to be
    [Symbol]: each letter and each label then holds just the symbol of its own name. *)

Inductive symbol := Named (name : text) | Valuation (values : list bool).

(** From this reference, the values lead to true. Reference 1 is true, and n + 2 is node n. *)
Inductive leads_to_true (d : diagram) (values : list bool) : N -> Prop :=
  | at_true : leads_to_true d values 1
  | at_node n v if_false if_true (value : bool) :
      item (nodes d) n = Some (v, if_false, if_true) -> item values v = Some value ->
      leads_to_true d values (if value then if_true else if_false) ->
      leads_to_true d values (n + 2).

Definition is_surrogate (c : N) : Prop := 0xD800 <= c <= 0xDFFF.

Definition content_holds (variable_count : N) (name : text) (c : content) (s : symbol) : Prop :=
  match c with
  | Symbol => s = Named name
  | Characters ranges =>
      exists x first last,
        s = Named [x] /\ In (first, last) ranges /\ first <= x <= last /\ ~ is_surrogate x
  | Bits d =>
      exists values,
        s = Valuation values /\ count values = variable_count /\ leads_to_true d values (root d)
  end.

Section Statement.
  Variable st : statement.

  Definition classes_of : option classes :=
    match claims st with Classes c :: _ => Some c | _ => None end.

  (** The letter [a] of the statement's alphabet holds the symbol [s]. *)
  Definition letter_holds (a : N) (s : symbol) : Prop :=
    exists name, item (alphabet st) a = Some name /\
      match classes_of with
      | None => s = Named name
      | Some c => exists content, item (letter_contents c) a = Some content /\
                    content_holds (count (variables c)) name content s
      end.

  (** The label [l] of the own alphabet of operand [a] holds the symbol [s]. *)
  Definition label_holds (a l : N) (s : symbol) : Prop :=
    exists o name, item (operands st) a = Some o /\ item (own_alphabet o) l = Some name /\
      match classes_of with
      | None => s = Named name
      | Some c => exists labels own, item (operand_labels c) a = Some labels /\
                    item labels l = Some own /\
                    content_holds (count (variables c)) name (label_content own) s
      end.

  Definition own_symbols (a : N) (s : symbol) : Prop := exists l, label_holds a l s.

  (** A list of letters stands for each word that has a symbol of each letter in turn. *)
  Definition spells : list N -> list symbol -> Prop := Forall2 letter_holds.

  Definition for_the_word (letters : list N) (P : list symbol -> Prop) : Prop :=
    (exists w, spells letters w) /\ (forall w, spells letters w -> P w).

  (** [v] is h(w): each symbol of [w] is replaced by its image. *)
  Definition maps (h : homomorphism) (w v : list symbol) : Prop :=
    let has_image s part := exists a image, In (a, image) h /\ letter_holds a s /\ spells image part in
    exists parts, Forall2 has_image w parts /\ v = concat parts.

  (** * Operands and terms *)

  Definition body_of (a : N) : option body := option_map operand_body (item (operands st) a).

  Definition machine_of (a : N) (A : automaton) : machine symbol := {|
    state_count := count (edges A);
    is_start p := In p (start A);
    is_accepting p := In p (accept A);
    has_move p x q := exists row, item (edges A) p = Some row /\
      match x with
      | None => In (None, q) row
      | Some s => exists l, In (Some l, q) row /\ label_holds a l s
      end;
  |}.

  (** Operand [a] is an automaton, and has the property [P]. *)
  Definition the_automaton (a : N) (P : machine symbol -> Prop) : Prop :=
    exists A, body_of a = Some (Automaton A) /\ P (machine_of a A).

  Definition operand_language (a : N) : language symbol := fun w =>
    match body_of a with
    | Some (Automaton A) => machine_language (machine_of a A) w
    | Some (Regex tokens) => exists r, postfix r = tokens /\ regex_language (label_holds a) r w
    | None => False
    end.

  Definition term_language (t : term) : language symbol :=
    let L := operand_language in
    match t with
    | Of a => L a
    | Union a b => union (L a) (L b)
    | Concat a b => concatenation (L a) (L b)
    | Star a => star (L a)
    | Reverse a => fun w => L a (rev w)
    | AllWords a => Forall (own_symbols a)
    | Nothing => fun _ => False
    | Prefixes a => fun w => exists x, L a (w ++ x)
    | Suffixes a => fun w => exists x, L a (x ++ w)
    | Factors a => fun w => exists x y, L a (x ++ w ++ y)
    | LeftQuotient a b => left_quotient (L a) (L b)
    | RightQuotient a b => right_quotient (L a) (L b)
    | Shuffle a b => shuffle (L a) (L b)
    end.

  (** * Claims *)

  Definition is_true (c : claim) : Prop :=
    let L := term_language in
    match c with
    | Equal s t => same (L s) (L t)
    | Subset s t => included (L s) (L t)
    | NotEqual s t => exists w, refutes Equality (L s) (L t) w
    | NotSubset s t => exists w, refutes Inclusion (L s) (L t) w
    | Shortest claimed s t letters =>
        for_the_word letters (refutes claimed (L s) (L t)) /\
        forall w, refutes claimed (L s) (L t) w -> count letters <= count w
    | Intersection r s t => same (L r) (fun w => L s w /\ L t w)
    | Difference r s t => same (L r) (fun w => L s w /\ ~ L t w)
    | Image s h t => same (L t) (fun v => exists w, L s w /\ maps h w v)
    | Preimage s h t => same (L t) (fun w => exists v, maps h w v /\ L s v)
    | Accepts s letters => for_the_word letters (L s)
    | Rejects s letters => for_the_word letters (fun w => ~ L s w)
    | Finite s => finite (L s)
    | Infinite s => ~ finite (L s)
    | Shape a Deterministic => the_automaton a is_deterministic
    | Shape a Complete => the_automaton a (is_complete (own_symbols a))
    | Shape a EpsilonFree => the_automaton a is_epsilon_free
    | Shape a Trim => the_automaton a is_trim
    | States a n => the_automaton a (fun M => state_count M = n)
    | NoLarger a b =>
        match body_of a, body_of b with
        | Some (Automaton A), Some (Automaton B) => count (edges A) <= count (edges B)
        | Some (Regex x), Some (Regex y) => count x <= count y
        | _, _ => False
        end
    | Minimal a kind =>
        the_automaton a (fun M =>
          is_dfa kind (own_symbols a) M /\
          forall other, is_dfa kind (own_symbols a) other ->
            same (machine_language other) (machine_language M) ->
            state_count M <= state_count other)
    | Smaller a b kind =>
        (forall s, own_symbols a s <-> own_symbols b s) /\
        the_automaton a (fun M => the_automaton b (fun other =>
          is_dfa kind (own_symbols a) M /\ is_dfa kind (own_symbols b) other /\
          state_count M < state_count other))
    | NeedsStates s n =>
        forall M, is_nfa M -> same (machine_language M) (L s) -> n <= state_count M
    | Classes c =>
        classes_of = Some c /\
        (forall a, a < count (alphabet st) -> exists s, letter_holds a s) /\
        (forall a b s, letter_holds a s -> letter_holds b s -> a = b) /\
        (forall a labels l own s,
           item (operand_labels c) a = Some labels -> item labels l = Some own ->
           (label_holds a l s <-> exists b, In b (listed_letters own) /\ letter_holds b s))
    end.
End Statement.
