(** Writes the function [check] as OCaml.

    Only Booleans, options, pairs and lists become OCaml's own. Numbers stay Coq's, so none overflows. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Workbench Require Import Checker.

Extraction "checker.ml" check.
