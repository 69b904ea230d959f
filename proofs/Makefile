# Checks the proof, and extracts the program verified-check from it. All goes into target/proofs.

OUT := ../target/proofs
SOURCES := $(wildcard *.v */*.v)
COQ := -R . Workbench

# Coq writes beside its sources, so it works on copies.
$(OUT)/verified-check: $(OUT)/Extract.vo $(OUT)/no-axioms reader.ml main.ml
	cp reader.ml main.ml $(OUT)
	cd $(OUT) && ocamlfind ocamlopt -w -a -c checker.mli checker.ml
	cd $(OUT) && ocamlfind ocamlopt -w +a-4-40-41-42-44-45-70 -warn-error +a -package yojson,uutf \
	    -linkpkg checker.cmx reader.ml main.ml -o verified-check

# Coq lists each axiom and each unfinished proof that the theorem rests on.
$(OUT)/no-axioms: $(OUT)/Soundness.vo
	cd $(OUT) && echo 'From Workbench Require Import Soundness. Print Assumptions check_is_sound.' > Assumptions.v
	cd $(OUT) && coqc $(COQ) Assumptions.v > assumptions.txt && cat assumptions.txt
	test "$$(cat $(OUT)/assumptions.txt)" = "Closed under the global context"
	touch $@

$(OUT)/%.vo: %.v
	mkdir -p $(@D) && cp $< $(@D)
	cd $(OUT) && coqc -w +default $(COQ) $<

$(OUT)/dependencies: $(SOURCES)
	mkdir -p $(OUT)
	coqdep $(COQ) $(SOURCES) | sed -E '/\.vio:/d; s/ [^ ]+\.(glob|v\.beautified|required_vo)//g; s#(\./)?([A-Za-z/]+\.vo)#$(OUT)/\2#g' > $@

include $(OUT)/dependencies
